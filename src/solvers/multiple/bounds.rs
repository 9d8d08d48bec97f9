//! The bounds of Kellerer, Pferschy and Pisinger (2004), section 10.2: the LP's, the surrogate bound of one merged
//! knapsack, and the Lagrangian bound at Hung and Fisk's multipliers, under which an item may go into several knapsacks.

use crate::model::{Instance, Order, Profit, TOTAL_LIMIT};
use crate::progress::{Run, Step};
use crate::solvers::binary::subproblem::knapsack;
use crate::solvers::toolkit::{Item, NamedBounds, SortedItems};

pub fn bounds(instance: &Instance, found: &mut NamedBounds, run: &mut Run) -> Step {
    let mut capacities = instance.capacities();
    capacities.order();
    let (Some(0..), Some(&largest)) = (capacities.first().copied(), capacities.last()) else {
        return Ok(());
    };
    if instance.weights().iter().any(|&weight| weight < 0) {
        return Ok(());
    }
    let useful = Item::all_of(instance).filter(|item| item.profit > 0 && item.weight <= largest);
    let (free, items): (Vec<Item>, Vec<Item>) = useful.partition(|item| item.weight == 0);
    let free: Profit = free.iter().map(|item| item.profit).sum();
    let (sorted, merged) = (SortedItems::new(items, run)?, instance.capacity());
    found.push(("LP", free + sorted.dantzig(0, merged)));
    let surrogate = knapsack(sorted.items.iter().copied(), merged, run)?;
    found.push(("surrogate", free + surrogate.value));

    // Profits and multipliers are times the split item's weight, which makes (10.13) whole.
    let Some(split) = sorted.items.get(sorted.fitting(0, merged)) else {
        return Ok(());
    };
    if split.slack(sorted.profit(0..sorted.items.len()), 0) >= TOTAL_LIMIT.into() {
        return Ok(());
    }
    let multiplier = |item: &Item| split.reduced_profit(item).max(0);
    let priced = sorted.items.iter().map(|item| Item {
        profit: item.profit * split.weight - multiplier(item) as Profit,
        ..*item
    });
    let mut sum: i128 = sorted.items.iter().map(multiplier).sum();
    for equal in capacities.chunk_by(|a, b| a == b) {
        sum += i128::from(knapsack(priced.clone(), equal[0], run)?.value) * equal.len() as i128;
    }
    found.push((
        "Lagrangian",
        free + (sum / i128::from(split.weight)) as Profit,
    ));
    Ok(())
}
