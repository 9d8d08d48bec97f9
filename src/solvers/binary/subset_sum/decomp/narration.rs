//! The pseudocode, sentences and pictures of decomp.

use std::ops::RangeInclusive;

use crate::model::text::grouped;
use crate::model::{Profit, Weight};
use crate::progress::{Explanation, Run, Say, View};
use crate::solvers::binary::subset_sum::strip_of;
use crate::solvers::toolkit::stage::{Stage, Test};
use crate::solvers::toolkit::working::changed;
use crate::solvers::toolkit::{Item, Pseudocode, Split, State, StateList};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    (
        "presolve split",
        "pack in order until s fails; A = {that sum}, B = {0}",
    ),
    (
        "remove",
        "copy each sum of A without the next item before s",
    ),
    ("add", "copy each sum of B with the next item from s on"),
    ("dominated", "  drop a sum that is in its list already"),
    ("cut", "  drop one over c, or too small to beat z"),
    ("kept", "  else keep it"),
    ("pair", "z = the largest a + b <= c; if z < c, go to 2"),
    ("end", "z is optimal"),
]);

pub fn split_found(
    packed: &[Item],
    split: Split,
    capacity: Weight,
    lists: &[StateList; 2],
    run: &mut Run,
) {
    run.milestone("split", |say| {
        format!(
            "The first {} items fit and leave {}.",
            grouped(split.place),
            say.weight(capacity - split.weight)
        )
    });
    draw(lists, 0, run);
    run.explained_step(|say| {
        let (sum, room) = (say.w(split.weight), say.w(capacity - split.weight));
        let text = format!(
            "The split solution packs {}, the items that fit in order. Its sum {sum} starts the \
             sums kept; the sums added start at 0.",
            say.items(packed.iter().map(|item| item.id))
        );
        Explanation::new("split", text).with(format!("{} - {sum} = {room}", say.w(capacity)))
    });
}

/// `sign` is -1 for the list that takes items out, and `kept` holds the sums that may stay.
#[cold]
pub fn extended(
    list: &StateList,
    item: Item,
    sign: i64,
    kept: &RangeInclusive<Weight>,
    run: &mut Run,
) {
    let (least, capacity) = (*kept.start(), *kept.end());
    let stage = Stage {
        lines: ["dominated", "cut", "kept"],
        counts: list.merge_counts(),
        is_whole: false,
        candidates: &|| list.candidates((sign * item.weight, sign * item.profit)),
        items: &|say, state| {
            let chosen = list.chosen(list.trail_of(state));
            if sign > 0 {
                say.items(chosen)
            } else {
                changed("the split solution", chosen.map(|id| (false, say.item(id))))
            }
        },
        test: &|say, state| {
            let test = Test::of_weight(say, state.weight, capacity);
            let given = format!(
                "{} A sum needs {} to beat the best with all later items.",
                test.given,
                say.w(least.max(0))
            );
            if state.weight >= least {
                return Test { given, ..test };
            }
            Test {
                given,
                result: "Even all later items cannot lift it above the best".into(),
                working: vec![format!("{} < {}", say.w(state.weight), say.w(least))],
            }
        },
        drawing: None,
    };
    let opening = |say: &Say| {
        let (line, which, way) = if sign > 0 {
            ("add", "added", "with")
        } else {
            ("remove", "kept", "without")
        };
        Explanation::new(
            line,
            format!(
                "Each sum {which} gets a copy {way} {}, of weight {}.",
                say.item(item.id),
                say.w(item.weight)
            ),
        )
        .about(say.entering(item.id))
    };
    stage.tell_as_part(&opening, run);
}

#[inline]
pub fn round_ended(
    lists: &[StateList; 2],
    round: usize,
    pair: Option<[State; 2]>,
    capacity: Weight,
    before: Profit,
    run: &mut Run,
) {
    draw(lists, round, run);
    run.explain(|say| {
        let held = format!(
            "Round {round}: the lists hold {} and {} sums.",
            grouped(lists[0].len()),
            grouped(lists[1].len())
        );
        let Some([a, b]) = pair else {
            return Explanation::new("pair", format!("{held} No pair of them can beat the best."));
        };
        let (kept, added, sum) = (say.w(a.weight), say.w(b.weight), a.weight + b.weight);
        let result = if a.profit + b.profit > before {
            "a new best"
        } else {
            "nothing better"
        };
        Explanation::new(
            "pair",
            format!(
                "{held} The fullest pair that fits is {kept} kept and {added} added: {result}."
            ),
        )
        .with(format!("{kept} + {added} = {}", say.fits(sum, capacity)))
        .with(say.versus(a.profit + b.profit, before))
        .ask(
            format!(
                "{held} What is the largest total of one from each that is within {}?",
                say.w(capacity)
            ),
            [say.w(sum)],
        )
    });
}

fn draw(lists: &[StateList; 2], round: usize, run: &mut Run) {
    run.view(|_| view(&lists[0], "Sums kept", round));
    run.view(|_| view(&lists[1], "Sums added", round));
}

fn view(list: &StateList, title: &str, round: usize) -> View {
    let strip = strip_of(format!("round {round}"), list);
    View::new(
        title,
        "A sum kept of the split solution and a sum added must together fill the knapsack.",
        strip,
    )
}
