//! The sentences and pictures of combo.

use super::surrogate::Case;
use crate::model::text::{counted, grouped};
use crate::model::{Profit, Weight};
use crate::progress::{Mark, Run, Series, Unit, View};
use crate::solvers::binary::core_search::CoreSearch;
use crate::solvers::toolkit::plot;

pub fn core_chosen(items: usize, run: &mut Run) {
    run.milestone("initial-core", |_| {
        format!(
            "The first core is {} that fit together: the split item, good swaps, the lightest and the heaviest.",
            counted(items, "item")
        )
    });
}

pub fn capacity_rounded(search: &CoreSearch, divisor: Weight, unusable: Weight, run: &mut Run) {
    let (states, capacity) = (grouped(search.list.len()), search.capacity);
    run.milestone("divisibility", |say| match (divisor, unusable) {
        (1, _) => {
            format!("{states} states, so try divisibility: the weights have no common divisor.")
        }
        (_, 0) => format!(
            "{states} states, so try divisibility: {} divides every weight, and the capacity too.",
            say.weight(divisor)
        ),
        _ => format!(
            "{states} states. Every weight is a multiple of {}, so the capacity shrinks to {}.",
            say.weight(divisor),
            say.weight(capacity)
        ),
    });
}

pub fn paired(states: usize, gain: Profit, first: bool, run: &mut Run) {
    if first || gain > 0 {
        run.milestone("pairing", |say| {
            let result = if gain > 0 {
                format!("gains {}", say.profit(gain))
            } else {
                "finds nothing better".to_owned()
            };
            format!(
                "Pairing the {} states with single items outside the core {result}.",
                grouped(states)
            )
        });
    }
}

pub fn counts_bounded(
    states: usize,
    [fewest, in_split, most]: [usize; 3],
    fall: Profit,
    run: &mut Run,
) {
    run.milestone("cardinality", |say| {
        let reason = match (most == in_split, fewest > in_split) {
            (true, _) => format!("At most {} items fit", grouped(most)),
            (_, true) => format!("A better packing needs at least {} items", grouped(fewest)),
            _ => format!(
                "A packing has either up to {} items or more",
                grouped(in_split)
            ),
        };
        let effect = if fall > 0 {
            format!("lowers the bound by {}", say.profit(fall))
        } else {
            "does not lower the bound".to_owned()
        };
        format!(
            "{} states: a hard one. {reason}, which {effect}.",
            grouped(states)
        )
    });
}

pub fn multiplier_chosen(
    case: Case,
    tried: Vec<(Weight, Profit)>,
    best: (Weight, Profit),
    run: &mut Run,
) {
    run.exhibit(|_| multiplier_view(case, tried, best));
}

fn multiplier_view(case: Case, mut tried: Vec<(Weight, Profit)>, best: (Weight, Profit)) -> View {
    tried.sort_unstable();
    let series = vec![
        Series::new("bound", Mark::Line, tried.clone()),
        Series::new("tried", Mark::Markers, tried),
        Series::new("chosen", Mark::Markers, [best]),
    ];
    let title = format!(
        "Multiplier: at {} {} items",
        if case.sign > 0 { "most" } else { "least" },
        grouped(case.count)
    );
    plot(
        title,
        "Every multiplier gives a valid bound; the search looks for the lowest.",
        [
            ("added to each weight", Unit::Weight),
            ("LP bound", Unit::Value),
        ],
        series,
    )
}
