//! Combo's step 3: a bound on the number of items, surrogate-relaxed into the capacity.
//!
//! Adding μ times "at most k items" to the capacity gives a knapsack with weights w + μ and
//! capacity c + kμ. A negative μ does the same for "at least k items".

use super::narration;
use crate::model::{Profit, TOTAL_LIMIT, Weight};
use crate::progress::{NO_VALUE, Run, Step, Work};
use crate::solvers::binary::core_search::CoreSearch;
use crate::solvers::binary::{minknap, presolve};
use crate::solvers::toolkit::{Item, Packing, fewest_items_above, find_split, most_items_within};

/// The surrogate problem may take this many times the work done before it.
const EFFORT: Work = 4;

#[derive(Clone, Copy)]
pub struct Case {
    /// 1 for "at most `count` items", -1 for "at least".
    pub sign: Weight,
    pub count: usize,
}

/// The relaxed problem at one multiplier, without the items that its weights make free.
struct Relaxed {
    items: Vec<Item>,
    capacity: Weight,
    free_profit: Profit,
    free_count: usize,
}

/// Lowers the bound, and raises the incumbent if the relaxation's solution fits the real knapsack.
pub fn tighten(search: &mut CoreSearch, run: &mut Run) -> Step {
    run.phase("cardinality bound");
    let (before, in_split) = (run.bound(), search.split().place);
    let effort = run.work() * EFFORT;
    let (most, fewest, bound) = run.scratch(|run| {
        run.claim::<Item>(2 * search.items().len())?;
        let most = most_items_within(search.items(), search.capacity, run)?;
        let fewest = fewest_items_above(search.items(), run.best(), run)?;
        let mut bound = NO_VALUE;
        let mut case = |sign, count| solve_case(Case { sign, count }, effort, search, run);
        if fewest <= in_split {
            bound = bound.max(case(1, in_split)?);
        }
        if most > in_split && bound < before {
            bound = bound.max(case(-1, in_split + 1)?);
        }
        Ok((most, fewest, bound))
    })?;
    run.tighten(bound);
    narration::counts_bounded(search.list.len(), [fewest, in_split, most], before, run);
    run.step();
    Ok(())
}

/// A bound on the packings of this case that beat the incumbent.
fn solve_case(case: Case, effort: Work, search: &mut CoreSearch, run: &mut Run) -> Step<Profit> {
    let (multiplier, lp_bound) = best_multiplier(case, search, run)?;
    narration::case_bounded(case, search.capacity, multiplier, lp_bound, run);
    if lp_bound <= run.best() || multiplier == 0 {
        return Ok(lp_bound);
    }
    let Relaxed {
        mut items,
        capacity,
        free_profit,
        ..
    } = relax(case, multiplier, search, Vec::new());
    items.retain(|item| item.weight <= capacity);
    let incumbent = run.best() - free_profit;
    let (mut packing, found, bound) = run.aside(|side| {
        side.improve(incumbent);
        let packing: Packing = side.capped(effort, |side| {
            presolve::solve_positive(items, capacity, side, minknap::solve)
        });
        (packing, side.best() > incumbent, side.bound())
    });
    if found {
        search
            .items()
            .iter()
            .filter(|item| item.weight + multiplier <= 0)
            .for_each(|item| packing.insert(item.id));
        search.offer(packing, run);
    }
    Ok(lp_bound.min(bound + free_profit))
}

/// Searches for the integer multiplier at which the LP solution stops breaking the case's count.
fn best_multiplier(case: Case, search: &CoreSearch, run: &mut Run) -> Step<(Weight, Profit)> {
    let items = search.items();
    let heaviest = items.iter().map(|item| item.weight).max().unwrap_or(1);
    let most_profitable = items.iter().map(|item| item.profit).max().unwrap_or(1);
    // Keeps the relaxed weights' total below 2^62.
    let headroom = (TOTAL_LIMIT - 1 - items.iter().map(|item| item.weight).sum::<Weight>())
        / (items.len() as Weight + 1);
    let largest = if case.sign > 0 {
        heaviest.saturating_mul(most_profitable)
    } else {
        heaviest
    }
    .min(headroom);
    let (mut low, mut high, mut bracketed) = (0, largest, false);
    let (mut best, mut tried, mut buffer) = ((0, run.bound()), Vec::new(), Vec::new());
    while low <= high && best.1 > run.best() {
        let size = if bracketed {
            low + (high - low) / 2
        } else {
            low.saturating_mul(4).max(heaviest / 4).min(high)
        };
        let multiplier = case.sign * size;
        let mut relaxed = relax(case, multiplier, search, buffer);
        let (bound, whole_items) = lp_solution(&mut relaxed, run)?;
        buffer = relaxed.items;
        tried.push((multiplier, bound));
        if bound < best.1 || (bound == best.1 && best.0 == 0) {
            best = (multiplier, bound);
        }
        if (whole_items >= case.count) == (case.sign > 0) {
            low = size + 1;
        } else {
            (high, bracketed) = (size - 1, true);
        }
    }
    narration::multiplier_chosen(case, tried, best, run);
    Ok(best)
}

fn relax(case: Case, multiplier: Weight, search: &CoreSearch, mut items: Vec<Item>) -> Relaxed {
    items.clear();
    let mut relaxed = Relaxed {
        items,
        capacity: search.capacity + case.count as Weight * multiplier,
        free_profit: 0,
        free_count: 0,
    };
    for item in search.items() {
        let weight = item.weight + multiplier;
        if weight > 0 {
            relaxed.items.push(Item { weight, ..*item });
        } else {
            relaxed.capacity -= weight;
            relaxed.free_profit += item.profit;
            relaxed.free_count += 1;
        }
    }
    relaxed
}

/// Dantzig's bound, and how many whole items reach it. The capacity is not negative, since the case
/// has a packing.
fn lp_solution(relaxed: &mut Relaxed, run: &mut Run) -> Step<(Profit, usize)> {
    let split = find_split(&mut relaxed.items, relaxed.capacity, |_, _| {}, run)?;
    let fraction = relaxed
        .items
        .get(split.place)
        .map_or(0, |item| item.worth_of(relaxed.capacity - split.weight));
    Ok((
        relaxed.free_profit + split.profit + fraction,
        relaxed.free_count + split.place,
    ))
}
