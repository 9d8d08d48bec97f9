//! Algorithms for subset sum, where each profit equals its weight.

pub mod balsub;
pub mod bitset;
pub mod decomp;

use std::ops::Range;

use super::presolve::Presolved;
use crate::model::{Instance, Weight};
use crate::progress::{Picture, Run, VIEW_POINTS};
use crate::solvers::toolkit::{Item, Packing, Split};

/// Why the instance is not one of subset sum, if it is not.
pub fn refusal(instance: &Instance) -> Option<String> {
    let (profits, weights) = (instance.profit_column(), instance.weight_column());
    let item = (0..instance.item_count())
        .find(|&item| profits.get(item).cmp(&weights.get(item)).is_ne())?;
    Some(format!(
        "it solves subset sum, where each profit equals its weight, but {} has profit {} and weight {}",
        instance.item_label(item),
        profits.get(item),
        weights.get(item)
    ))
}

/// The split solution in the instance's order, which is offered with the bound of a full knapsack.
fn start(Presolved { items, capacity }: &Presolved, run: &mut Run) -> (Split, Packing) {
    let mut split = Split::default();
    while split.weight + items[split.place].weight <= *capacity {
        let Item { profit, weight, .. } = items[split.place];
        split = Split {
            place: split.place + 1,
            profit: split.profit + profit,
            weight: split.weight + weight,
        };
    }
    run.improve(split.profit);
    run.tighten(items[0].worth_of(*capacity));
    (split, items[..split.place].iter().collect())
}

/// The sums `low..=high` in slices; `reached` counts the reachable ones in a slice.
fn strip(
    label: String,
    low: Weight,
    high: Weight,
    reached: impl Fn(Range<Weight>) -> usize,
) -> Picture {
    let span = i128::from(high - low) + 1;
    let slices = span.min(VIEW_POINTS as i128);
    let edge = |slice: i128| low + (span * slice / slices) as Weight;
    let share = |sums: Range<Weight>| {
        (255 * reached(sums.clone()) as u64).div_ceil((sums.end - sums.start) as u64) as u8
    };
    Picture::Strip {
        label,
        low,
        high,
        shares: (0..slices)
            .map(|slice| share(edge(slice)..edge(slice + 1)))
            .collect(),
    }
}
