//! The pseudocode and sentences of the cardinality solvers, and the picture of the optimum against the number of
//! items.

use crate::model::text::{counted, grouped};
use crate::model::{Count, Profit};
use crate::progress::{Explanation, Mark, NO_VALUE, Run, Series, Unit, View, Work, spread};
use crate::solvers::toolkit::{Pseudocode, Rules, plot};

pub const LISTS: Pseudocode = Pseudocode(&[
    (
        "presolve multipliers",
        "solve the LP: prices r on weight and m on the count",
    ),
    (
        "next-flip",
        "copy each state with the flip of least |p - r w - m|",
    ),
    (
        "layer-cut",
        "  drop a state if the flips it needs cost too much",
    ),
    (
        "layer-dominated",
        "  drop it if one with as many items dominates it",
    ),
    ("layer-kept", "  else keep it in the list for its count"),
    ("layer-bound", "while states and flips are left, go to 2"),
    ("end", "z is optimal"),
]);

pub const AUTO: Pseudocode = Pseudocode(&[
    LISTS.0[0],
    (
        "idle-limit",
        "if m = 0, solve without the limit for a bound",
    ),
    LISTS.0[1],
    LISTS.0[2],
    LISTS.0[3],
    LISTS.0[4],
    ("layer-bound", "while states and flips are left, go to 3"),
    LISTS.0[6],
]);

/// The counts tried, and the work that each may take.
const COUNTS: usize = 25;
const EFFORT: Work = 400_000;

/// Solves for counts from none to all. A count that takes too long shows its best value and its
/// bound.
fn optimum_against_count(rules: Rules) -> View {
    let items = rules.profits.len();
    let (own, rule, word): (_, fn(u64) -> Count, _) = match rules.count {
        Some(Count::Exactly(k)) => (k, Count::Exactly, "exactly"),
        Some(Count::AtMost(k)) => (k, Count::AtMost, "at most"),
        None | Some(Count::AtLeast(_)) => (0, Count::AtMost, "at most"),
    };
    let own = own.min(items as u64);
    let mut counts: Vec<u64> = spread(items + 1, COUNTS)
        .map(|count| count as u64)
        .chain([own])
        .collect();
    counts.sort_unstable();
    counts.dedup();
    let (mut values, mut bounds) = (Vec::new(), Vec::new());
    for count in counts.into_iter().filter(|_| items as Work <= EFFORT) {
        let mut side = Run::unlimited();
        side.capped(EFFORT, |side| {
            super::solve(
                Rules {
                    count: Some(rule(count)),
                    ..rules
                },
                true,
                side,
            )
        });
        if side.best() != NO_VALUE {
            values.push((count as i64, side.best()));
            bounds.extend((!side.closed()).then(|| (count as i64, side.bound())));
        }
    }
    let marked = values.iter().copied().find(|point| point.0 == own as i64);
    let mut series = vec![
        Series::new("best value", Mark::Line, values),
        Series::new("this k", Mark::Markers, marked),
    ];
    series.extend(
        (!bounds.is_empty()).then(|| Series::new("bound, where unproved", Mark::Dots, bounds)),
    );
    plot(
        "The optimum against k",
        "What another number of items would be worth.",
        [
            (&format!("k: {word} this many items"), Unit::Count),
            ("optimum", Unit::Value),
        ],
        series,
    )
}

pub fn solved(rules: Rules, run: &mut Run) {
    run.exhibit(|_| optimum_against_count(rules));
}

pub fn infeasible(run: &mut Run) {
    const SENTENCE: &str = "No selection of an allowed number of items is within the capacity.";
    run.note(|_| SENTENCE.into());
    run.explained_step(|_| Explanation::new("presolve", SENTENCE));
}

pub fn solved_without_limit(limit: u64, count: u64, value: Profit, run: &mut Run) {
    run.milestone("idle-limit", |say| {
        let (count, limit) = (counted(count, "item"), grouped(limit));
        format!(
            "The LP does not need the limit of {limit}. Without it, {count} give {}.",
            say.value(value)
        )
    });
    run.explain(|say| {
        let (relation, result) = if count <= limit {
            ("<=", "which keeps the limit")
        } else {
            (">", "too many, so that is only a bound")
        };
        let text = format!(
            "The LP puts no price on the count, so solve without the limit: {} from {}, {result}.",
            say.v(value),
            counted(count, "item")
        );
        Explanation::new("idle-limit", text).with(format!("{count} {relation} {limit}"))
    });
}
