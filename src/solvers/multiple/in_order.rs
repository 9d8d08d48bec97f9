//! The default solver's first attempt with many items per knapsack: mulknap's root, on the
//! instance's own columns.
//!
//! The merged knapsack's items are put into the knapsacks in the instance's order, and subset sum
//! over the next few closes each knapsack exactly. Nothing is copied or sorted.

use super::filling::Filler;
use super::{Thresholds, narration};
use crate::model::{Instance, Solution, Weight};
use crate::progress::Run;
use crate::solvers::binary::auto;
use crate::solvers::toolkit::{Item, ItemId};

/// How often the window is tried, each time four times as wide.
const WIDENINGS: usize = 6;

/// A solution, whose value has been offered to the run; none if the instance does not suit the
/// method.
pub fn fill(instance: &Instance, run: &mut Run) -> Option<Solution> {
    let (profits, weights, limits) = (
        instance.profits(),
        instance.weights(),
        instance.capacities(),
    );
    let (lightest, heaviest) = weights
        .iter()
        .fold((1, 0), |(least, most), &w| (w.min(least), w.max(most)));
    let window = Thresholds::of(run).window;
    if weights.len() < window * limits.len()
        || lightest < 1
        || limits.iter().any(|&limit| limit < 0)
    {
        return None;
    }
    run.phase("pouring");
    run.claim::<(u64, u32)>(weights.len()).ok()?;
    // Where profit is weight, any items that fill the knapsacks are optimal.
    let (subset_sum, capacity) = (profits == weights, instance.capacity());
    let (x, mut value, bound) = if subset_sum {
        let total = profits.iter().sum();
        (Some(vec![1; weights.len()]), total, capacity.min(total))
    } else {
        run.aside(|side| {
            (
                auto::solve_columns(profits, weights, capacity, side),
                side.best(),
                side.bound(),
            )
        })
    };
    let (mut x, mut bins) = (x?, vec![0; weights.len()]);
    let mut order: Vec<(Weight, u32)> = limits.into_iter().zip(1..).collect();
    order.sort_unstable();
    let (mut next, mut waiting, mut filler) = (0, Vec::<Item>::new(), Filler::default());
    let item = |id: usize| Item {
        profit: profits[id],
        weight: weights[id],
        id: id as ItemId,
    };
    for (place, &(mut room, number)) in order.iter().enumerate() {
        let reserve = if place + 1 == order.len() && !subset_sum {
            0
        } else {
            heaviest
        };
        while let Some(one) = waiting.pop_if(|one| room - one.weight >= reserve) {
            (bins[one.id as usize], room) = (number, room - one.weight);
        }
        while waiting.is_empty()
            && next < x.len()
            && room - weights[next] * x[next] as Weight >= reserve
        {
            (bins[next], room) = (
                number * x[next] as u32,
                room - weights[next] * x[next] as Weight,
            );
            next += 1;
        }
        // A knapsack smaller than most items needs a wider choice.
        for width in (0..WIDENINGS).map(|times| window << (2 * times)) {
            while next < x.len() && waiting.len() < width {
                waiting.extend((x[next] > 0).then(|| item(next)));
                next += 1;
            }
            match filler.fill(&waiting, |_| true, (room, heaviest), run) {
                Ok(weight) if weight < room && next < x.len() => {}
                Ok(_) => break,
                Err(_) => filler.chosen.clear(),
            }
        }
        filler.extract(&mut waiting, |one| bins[one.id as usize] = number);
    }
    for id in waiting
        .iter()
        .map(|one| one.id as usize)
        .chain(next..x.len())
    {
        value -= profits[id] * std::mem::take(&mut x[id]) as i64;
    }
    run.tighten(bound);
    run.improve(value);
    narration::filled_in_order(run, order.len(), value, bound);

    let loading = (0..bins.len())
        .filter(|&id| bins[id] > 0)
        .map(|id| (item(id), bins[id] as usize - 1));
    narration::best_of_instance(run, instance, loading);
    run.step();
    Some(Solution {
        patterns: Vec::new(),
        x,
        bins,
    })
}
