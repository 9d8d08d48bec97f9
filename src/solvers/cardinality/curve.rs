//! The picture of the optimum against the number of items.

use crate::model::Count;
use crate::progress::{Axis, Mark, NO_VALUE, Picture, Run, Series, Unit, View, Work, spread};
use crate::solvers::toolkit::Rules;

/// The counts tried, and the work that each may take.
const COUNTS: usize = 25;
const EFFORT: Work = 400_000;

/// Solves for counts from none to all. A count that takes too long shows its best value and its bound.
pub fn optimum_against_count(rules: Rules) -> View {
    let items = rules.profits.len();
    let (own, rule, word): (_, fn(u64) -> Count, _) = match rules.count {
        Some(Count::Exactly(k)) => (k, Count::Exactly, "exactly"),
        Some(Count::AtMost(k)) => (k, Count::AtMost, "at most"),
        None => (0, Count::AtMost, "at most"),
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
    let (x, y) = (
        Axis::new(format!("k: {word} this many items"), Unit::Count),
        Axis::new("optimum", Unit::Value),
    );
    View::new(
        "The optimum against k",
        "What another number of items would be worth.",
        Picture::Plot { x, y, series },
    )
}
