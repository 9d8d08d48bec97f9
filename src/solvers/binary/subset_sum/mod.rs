//! Algorithms for subset sum, where each profit equals its weight.

pub mod balsub;
pub mod bitset;
pub mod decomp;
pub mod mtsl;
pub mod schroeppel_shamir;
mod sums;
pub mod wordsubsum;

use std::ops::Range;

use super::presolve::Presolved;
use crate::model::{Instance, Weight};
use crate::progress::{Picture, Run, Step, VIEW_POINTS};
use crate::solvers::toolkit::{Item, Packing, Split, StateList, WeightsWithin};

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

/// Every sum of the items up to `limit`.
fn list_sums(items: &[Item], limit: Weight, run: &mut Run) -> Step<StateList> {
    let mut list = StateList::new(0, 0);
    for item in items {
        list.begin(item.id, &mut None, run)?;
        list.merge(item.weight, item.profit, &mut WeightsWithin(0..=limit), run)?;
    }
    Ok(list)
}

/// A list's sums as a strip, from the least to the greatest.
fn strip_of(label: String, list: &StateList) -> Picture {
    let states = list.states();
    let below = |sum: Weight| states.partition_point(|state| state.weight < sum);
    let [low, high] =
        [states.first(), states.last()].map(|state| state.map_or(0, |state| state.weight));
    strip(label, low, high, |sums| below(sums.end) - below(sums.start))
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
