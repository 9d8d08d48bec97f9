//! The pseudocode of the bounded solvers, and their sentences outside the list's stages.

use super::presolved::SplitSolution;
use crate::model::text::{counted, grouped};
use crate::model::{Profit, Weight};
use crate::progress::{Explanation, Run, View};
use crate::solvers::toolkit::{Pseudocode, split_view, working};

pub const BOUKNAP: Pseudocode = Pseudocode(&[
    ("presolve", "L = {the split solution}; z = its value"),
    (
        "type-fix",
        "fix each type of which one copy costs over the gap",
    ),
    ("type", "next type j: d = gap / cost copies may change"),
    (
        "type-bundle",
        "for bundles of 1, 2, 4, .. of d: copy L; update z",
    ),
    (
        "type-dominated",
        "  drop a state if a lighter one is worth as much",
    ),
    ("type-cut", "  drop it if its bound <= z"),
    ("type-kept", "  else keep it in L"),
    ("type-bound", "while some state's bound > z, go to 2"),
    ("type-exhausted end", "z is optimal"),
]);

pub const AUTO: Pseudocode = Pseudocode(&[
    BOUKNAP.0[0],
    BOUKNAP.0[1],
    BOUKNAP.0[2],
    BOUKNAP.0[3],
    BOUKNAP.0[4],
    BOUKNAP.0[5],
    BOUKNAP.0[6],
    (
        "type-pairing",
        "as work doubles, pair states with outside copies",
    ),
    (
        "type-count",
        "once: round c down, and bound by the copies that fit",
    ),
    BOUKNAP.0[7],
    ("*", "if that takes too long, solve the rest as 0-1"),
    BOUKNAP.0[8],
]);

/// The capacity has been rounded from `capacities[0]`, and the bound was `before`.
pub fn count_bounded(
    most: i64,
    divisor: Weight,
    capacities: [Weight; 2],
    before: Profit,
    run: &mut Run,
) {
    let bound = run.bound();
    let fall = before - bound;
    if divisor > 1 {
        run.explain_first(|say| working::capacity_rounded(say, "type-count", divisor, capacities));
    }
    if fall > 0 {
        run.milestone("cardinality", |say| {
            format!(
                "At most {} copies fit, which lowers the bound by {}.",
                grouped(most),
                say.profit(fall)
            )
        });
    }
    run.explain(|say| {
        let text = format!(
            "At most {} copies fit, so the LP is solved again with a price on each copy.",
            grouped(most)
        );
        working::bound_moved(say, Explanation::new("type-count", text), before, bound)
    });
}

pub fn all_fixed(run: &mut Run) {
    const SENTENCE: &str = "No copy outside the core can change sides and beat the best value.";
    run.note(|_| SENTENCE.into());
    run.explain(|_| Explanation::new("type-exhausted", SENTENCE));
}

pub fn handed_over(open: &[u64], run: &mut Run) {
    run.explained_step(|_| {
        let types = open.iter().filter(|&&copies| copies > 0).count();
        let text = format!(
            "The list has used up its effort. The copies of {} that can still change go to the \
             0-1 solver, singly or in bundles.",
            counted(types, "type")
        );
        Explanation::new("hand-over", text)
    });
}

pub fn split_found(start: &SplitSolution, capacity: Weight, bound: Profit, run: &mut Run) {
    let (order, slope, whole) = (&start.order, start.slope, start.order.split);
    run.milestone("split", |say| {
        format!(
            "All copies of {} fit, and {} of the split type: together {}. The LP bound is {}.",
            counted(whole.place, "type"),
            grouped(start.split_copies),
            say.value(start.profit),
            say.value(bound)
        )
    });
    run.view(|_| View {
        caption: "A mark is all copies of a type; those above the line fit.".into(),
        ..split_view(&order.items, whole.place)
    });
    run.explain(|say| {
        let types = match whole.place {
            0 => "no type whole".to_owned(),
            1..=3 => format!(
                "all of {}",
                say.items(order.items[..whole.place].iter().map(|all| all.id))
            ),
            count => format!("all of {}", counted(count, "type")),
        };
        let text = format!(
            "By falling efficiency, pack {types}, and {} of the split type, {}: weight {}, value \
             {}. The LP bound is {}.",
            start.split_copies,
            working::item_with_rate(say, slope),
            say.w(start.weight),
            say.v(start.profit),
            say.v(bound)
        );
        Explanation::new("presolve", text)
            .with(format!(
                "floor(({} - {}) / {}) = {}",
                say.w(capacity),
                say.w(whole.weight),
                say.w(slope.weight),
                start.split_copies
            ))
            .with(say.lp_bound(
                start.profit,
                capacity - start.weight,
                (slope.profit, slope.weight),
                bound,
            ))
    });
}

pub fn copies_split(count: usize, run: &mut Run) {
    run.milestone("splitting", |_| {
        format!(
            "The copies become {} of a 0-1 problem.",
            counted(count, "item")
        )
    });
}
