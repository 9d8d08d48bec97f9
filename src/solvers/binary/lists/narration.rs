//! The pseudocode, sentences and pictures of the lists with bounds.

use super::LpCutoff;
use crate::model::text::counted;
use crate::model::{Profit, Weight};
use crate::progress::{Explanation, Run, Say};
use crate::solvers::toolkit::stage::{self, Candidate, Drawing, Stage, Test};
use crate::solvers::toolkit::working::{against_best, bound_at, item_with_rate};
use crate::solvers::toolkit::{Item, Packing, Pseudocode, SortedItems, StateList, split_view};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    (
        "presolve start",
        "sort by p/w; z = the greedy value; L = {(0, 0)}",
    ),
    ("enter", "for each item j: copy each state with j; update z"),
    (
        "dominated",
        "  drop a state if a lighter one is worth as much",
    ),
    ("cut", "  drop it if too heavy, or if its LP bound <= z"),
    ("kept", "  else keep it in L"),
    ("bound", "  stop if L is empty"),
    ("end", "z is optimal"),
]);

pub fn started(
    sorted: &SortedItems,
    capacity: Weight,
    value: Profit,
    greedy: &Packing,
    run: &mut Run,
) {
    let bound = run.bound();
    run.milestone("start", |say| {
        format!(
            "The greedy packing is worth {}, and the LP bound is {}.",
            say.value(value),
            say.value(bound)
        )
    });
    run.view(|_| split_view(&sorted.items, sorted.fitting(0, capacity)));
    run.explain(|say| {
        let split = sorted.fitting(0, capacity);
        let (bound, statement) = bound_at(say, sorted.profit(0..split), capacity - sorted.weight(0..split), sorted.items[split]);
        let text = format!(
            "The greedy packing, {}, is worth {}; the LP bound is {}. The list starts with the empty state.",
            say.items(greedy.ids()), say.v(value), say.v(bound)
        );
        Explanation::new("start", text).with(statement + &against_best(say, bound, value))
    });
}

/// `before` is the best value before the item.
#[cold]
pub(super) fn merged(
    list: &StateList,
    item: Item,
    split: usize,
    before: Profit,
    cutoff: &LpCutoff,
    run: &mut Run,
) {
    let LpCutoff {
        sorted,
        capacity,
        next,
        incumbent,
        ..
    } = *cutoff;
    let shift = (item.weight, item.profit);
    let stage = Stage {
        lines: ["dominated", "cut", "kept"],
        counts: list.merge_counts(),
        is_whole: true,
        candidates: &|| list.candidates(shift),
        items: &|say, state| say.items(list.chosen(list.trail_of(state))),
        test: &|say, state| test(say, state, cutoff),
        drawing: Some(Drawing {
            title: "State list",
            caption: "A state goes if too heavy, dominated or below the cut line.",
            capacity,
            slope: sorted.items[split],
            cut_line: &|weight| {
                (weight <= capacity)
                    .then(|| incumbent + 1 - sorted.dantzig(next, capacity - weight))
            },
        }),
    };
    let opening = |say: &Say| {
        let text = format!(
            "Next is {}: each state gets a copy with it.",
            item_with_rate(say, item)
        );
        stage::with_new_best(
            say,
            Explanation::new("enter", text),
            item.profit,
            before,
            incumbent,
        )
        .about(say.entering(item.id))
    };
    stage.tell(&opening, run);
}

fn test(say: &Say, state: &Candidate, cutoff: &LpCutoff) -> Test {
    let LpCutoff {
        sorted,
        capacity,
        next,
        incumbent,
        ..
    } = *cutoff;
    let given = format!(
        "The capacity is {} and the best value {}; the later items may fill its room.",
        say.w(capacity),
        say.v(incumbent)
    );
    let room = capacity - state.weight;
    if room < 0 {
        return Test {
            given,
            ..Test::of_weight(say, state.weight, capacity)
        };
    }
    let whole = next..sorted.fitting(next, room);
    let bound = state.profit + sorted.dantzig_at(whole.clone(), room);
    let (mut sum, mut fillers) = (say.v(state.profit), Vec::new());
    if !whole.is_empty() {
        sum += &format!(" + {}", say.p(sorted.profit(whole.clone())));
        fillers.push(match whole.len() {
            ..=2 => say.items(sorted.items[whole.clone()].iter().map(|item| item.id)),
            count => counted(count, "item"),
        });
    }
    let rest = room - sorted.weight(whole.clone());
    if let Some(part) = sorted.items.get(whole.end).filter(|_| rest > 0) {
        sum = say.floor(&format!(
            "{sum} + {} * {} / {}",
            say.w(rest),
            say.p(part.profit),
            say.w(part.weight)
        ));
        fillers.push(format!("part of {}", say.item(part.id)));
    }
    let (result, statement) = if fillers.is_empty() {
        (
            format!("Nothing can be added, so it stays at {}", say.v(bound)),
            sum,
        )
    } else {
        (
            format!("With {} it reaches {}", fillers.join(" and "), say.v(bound)),
            format!("{sum} = {}", say.v(bound)),
        )
    };
    Test {
        given,
        result: format!("{result}, against the best {}", say.v(incumbent)),
        working: vec![statement + &against_best(say, bound.into(), incumbent)],
    }
}

#[inline]
pub fn item_ended(states: usize, items: usize, run: &mut Run) {
    let (bound, best) = (run.bound(), run.best());
    run.explain(|say| stage::summary(say, "bound", states, bound, best));
    if states == 0 {
        run.note(|_| {
            format!(
                "After {} no state can beat the best value.",
                counted(items, "item")
            )
        });
    }
}
