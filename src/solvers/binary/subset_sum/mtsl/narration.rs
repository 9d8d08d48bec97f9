//! The pseudocode, sentences and pictures of MTSL.

use super::mts::{Tail, Visit};
use crate::model::Weight;
use crate::model::text::{counted, grouped};
use crate::progress::{Explanation, Fate, NodeId, Run, Say, Units, View};
use crate::solvers::binary::subset_sum::strip_of;
use crate::solvers::toolkit::{Bound, Item, Pseudocode, Split, verbs};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("split *", "pack in order until s fails; d = 45"),
    ("core", "core = items s - d to s + d, by falling weight"),
    ("lists", "list the sums of its lightest items"),
    ("prune", "at a node: prune if the rest cannot beat z"),
    ("leaf", "  add the greatest listed sum that fits; update z"),
    (
        "branch",
        "  if an unlisted item fits: pack it, then leave it",
    ),
    (
        "double",
        "if z < c and items are outside: double d, go to 2",
    ),
    ("end", "z is optimal"),
]);

pub fn split_found(run: &mut Run, split: Split, capacity: Weight) {
    let room = capacity - split.weight;
    let sentence = |say: &Units| {
        format!(
            "In the given order, the split solution has {} and leaves {}.",
            counted(split.place, "item"),
            say.weight(room)
        )
    };
    run.milestone("split", sentence);
    run.explain(|say| {
        Explanation::new("split", sentence(say)).with(format!(
            "{} - {} = {}",
            say.w(capacity),
            say.w(split.weight),
            say.w(room)
        ))
    });
}

pub fn core_chosen(run: &mut Run, size: usize, count: usize, packed: Split, capacity: Weight) {
    let sentence = || match size == count {
        true => format!("The core is all {}.", counted(count, "item")),
        false => format!(
            "The core is {} of the {}, around the split item.",
            grouped(size),
            counted(count, "item")
        ),
    };
    run.milestone("core", |_| sentence());
    run.explain(|say| {
        if packed.place == 0 {
            return Explanation::new("core", sentence());
        }
        let room = capacity - packed.weight;
        Explanation::new(
            "core",
            format!(
                "{} Those before it stay packed, and leave {}.",
                sentence(),
                say.weight(room)
            ),
        )
        .with(format!(
            "{} - {} = {}",
            say.w(capacity),
            say.w(packed.weight),
            say.w(room)
        ))
    });
}

pub fn listed(run: &mut Run, items: &[Item], tails: [&Tail; 2]) {
    for tail in tails {
        run.exhibit(|_| {
            let strip = strip_of(format!("{} lightest", items.len() - tail.first), &tail.sums);
            View::new(
                "Listed sums",
                "The light items' sums, which a node looks up.",
                strip,
            )
        });
    }
    run.explain(|say| {
        let [all, small] = tails.map(|tail| format!("{} up to {} from the {}", counted(tail.sums.len(), "sum"), say.weight(tail.limit), counted(items.len() - tail.first, "lightest item")));
        Explanation::new("lists", format!("The first list has {all}, so the tree need not branch on those. The second, for nodes with little room, has {small}."))
    });
}

#[inline]
pub fn visited(run: &mut Run, id: NodeId, visit: &Visit, fate: Fate) {
    let best = run.best();
    run.explain_node(id, |say| {
        let (line, premise) = premise(say, visit, fate);
        let worth = |weight| visit.rate.worth_of(weight);
        let value = say.v(worth(visit.weight));
        let formula = format!(
            "{value} + min({}, {})",
            say.p(worth(visit.room)),
            say.p(worth(visit.rest))
        );
        let filled = visit.looked_up.map(|sum| {
            format!(
                "{value} + {} = {}",
                say.p(worth(sum)),
                say.v(worth(visit.weight + sum))
            )
        });
        Bound::of(visit.bound, formula)
            .after(filled)
            .judge(say, line, &premise, best, fate)
    });
}

fn premise(say: &Say, visit: &Visit, fate: Fate) -> (&'static str, String) {
    let decision = visit.fixing.map_or("At the root".into(), |fixing| {
        format!(
            "{} {}",
            verbs(say)[usize::from(fixing.value == 0)],
            say.item(fixing.item)
        )
    });
    let facts = format!("{decision}: {} of room is left.", say.weight(visit.room));
    let Some(sum) = visit.looked_up else {
        return (
            "prune",
            format!(
                "{facts} The later items that fit weigh {} in all.",
                say.weight(visit.rest)
            ),
        );
    };
    let list = if visit.uses_small_sums {
        "second"
    } else {
        "first"
    };
    let cover = if visit.is_leaf {
        ", and covers every later item that fits"
    } else {
        ""
    };
    let line = if fate == Fate::Branched {
        "branch"
    } else {
        "leaf"
    };
    (
        line,
        format!("{facts} The {list} list adds {}{cover}.", say.weight(sum)),
    )
}

pub fn core_solved(run: &mut Run, is_whole: bool) {
    let text = match (run.closed(), is_whole) {
        (true, _) => "The core's solution meets the bound, so no other item is needed.",
        (_, true) => "The core was the whole instance, so no selection fills the knapsack further.",
        _ => "The core does not fill the knapsack, so it is doubled and solved anew.",
    };
    run.explained_step(|_| Explanation::new("double", text));
}
