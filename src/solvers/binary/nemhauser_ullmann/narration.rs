//! The pseudocode, sentences and pictures of the list without bounds.

use crate::model::text::{counted, grouped};
use crate::model::{Profit, Weight};
use crate::progress::{Explanation, Run, Say};
use crate::solvers::toolkit::stage::{Drawing, Stage, Test};
use crate::solvers::toolkit::working::item_with_rate;
use crate::solvers::toolkit::{Item, Pseudocode, State, StateList};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    (
        "enter *",
        "L = {(0, 0)}; for each item j: copy each state with j",
    ),
    (
        "dominated",
        "  drop a state if a lighter one is worth as much",
    ),
    ("cut", "  drop it if it is over the capacity c"),
    ("kept", "  else keep it"),
    ("listed", "  L = the states kept"),
    ("last end", "the heaviest state of L is optimal"),
]);

pub fn started(run: &mut Run) {
    run.milestone("start", |_| {
        "The list starts with the empty packing. No bound will cut it.".into()
    });
}

#[cold]
pub fn merged(
    list: &StateList,
    item: Item,
    capacity: Weight,
    part: Option<&str>,
    before: Profit,
    run: &mut Run,
) {
    let (counts, best) = (list.merge_counts(), run.best());
    let stage = Stage {
        lines: ["dominated", "cut", "kept"],
        counts,
        is_whole: false,
        candidates: &|| list.candidates((item.weight, item.profit)),
        items: &|say, state| say.items(list.chosen(list.trail_of(state))),
        test: &|say, state| Test::of_weight(say, state.weight, capacity),
        drawing: Some(Drawing {
            title: &part.map_or("State list".into(), |part| format!("States of the {part}")),
            caption: "A state goes if it is too heavy or dominated.",
            capacity,
            slope: Item::INFINITE_SLOPE,
            cut_line: &|_| None,
        }),
    };
    let opening = |say: &Say| {
        let text = format!(
            "Next{} is {}: each state gets a copy with it.",
            part.map(|part| format!(" in the {part}"))
                .unwrap_or_default(),
            item_with_rate(say, item)
        );
        Explanation::new("enter", text).about(say.entering(item.id))
    };
    stage.tell(&opening, run);
    run.explain(|say| {
        let mut text = format!(
            "Of {} states, the list keeps {}.",
            grouped(counts.tested),
            grouped(counts.after)
        );
        if best > before {
            text += &format!(" Its best alone gives {}, a new best.", say.v(best));
        }
        Explanation::new("listed", text).with(format!(
            "2 * {} - {} = {}",
            counts.before,
            counts.tested - counts.after,
            counts.after
        ))
    });
}

pub fn finished(list: &StateList, best: State, capacity: Weight, run: &mut Run) {
    let states = counted(list.len(), "undominated state");
    run.milestone("listed", |_| {
        format!("The last list has {states}: the optimum for every capacity up to the given one.")
    });
    run.explained_step(|say| {
        let text = format!(
            "The heaviest of the {states} is also the most profitable: {}, worth {}.",
            say.items(list.chosen(best.trail)),
            say.value(best.profit)
        );
        Explanation::new("last", text).with(say.fits(best.weight, capacity))
    });
}
