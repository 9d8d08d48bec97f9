//! Presolve for the quadratic problem.
//!
//! An item of negative weight starts packed, and choosing it means taking it out, which turns the
//! sign of its bonuses. Nothing else can be settled by sign, since a bonus may outweigh any
//! negative profit.

use super::presolved::{Chosen, Presolved};
use super::{narration, sparse};
use crate::model::{Instance, Pairs, Profit, Solution, TOTAL_LIMIT, Weight};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::{Item, ItemId, in_order, sort_by_efficiency};
use crate::solvers::{Answer, SolveError};

/// An algorithm. It keeps its best solution in the second argument, and has finished its proof
/// unless it is stopped.
type Solver = fn(Presolved, &mut Chosen, &mut Run) -> Step;

pub fn enter(instance: &Instance, run: &mut Run, solver: Solver) -> Result<Answer, SolveError> {
    presolve_and_solve(instance, run, solver, false)
}

/// The same, but an instance that suits the search by minimum cuts goes there, and no matrix is built.
pub fn enter_with_cuts(
    instance: &Instance,
    run: &mut Run,
    solver: Solver,
) -> Result<Answer, SolveError> {
    presolve_and_solve(instance, run, solver, true)
}

fn presolve_and_solve(
    instance: &Instance,
    run: &mut Run,
    solver: Solver,
    may_cut: bool,
) -> Result<Answer, SolveError> {
    let (profits, weights) = (instance.profits(), instance.weights());
    let pairs = instance.pairs().into_iter().flat_map(Pairs::iter);
    let room = instance.capacity() - weights.iter().map(|&weight| weight.min(0)).sum::<Weight>();
    let room = room.min(TOTAL_LIMIT);
    if room < 0 {
        narration::infeasible(run);
        run.prove();
        return Ok(Answer::default());
    }
    run.tighten(
        profits
            .iter()
            .copied()
            .chain(pairs.clone().map(|pair| pair.1))
            .map(|profit| profit.max(0))
            .sum(),
    );
    let is_complemented = |item: usize| weights[item] < 0;
    let sign = |item: usize| if is_complemented(item) { -1 } else { 1 };

    let pairs = pairs.map(|([i, j], bonus)| (i as usize, j as usize, bonus));
    let mut linear: Vec<Profit> = (0..profits.len())
        .map(|item| sign(item) * profits[item])
        .collect();
    let mut start: Profit = (0..profits.len())
        .filter(|&item| is_complemented(item))
        .map(|item| profits[item])
        .sum();
    for (i, j, bonus) in pairs
        .clone()
        .filter(|&(i, j, _)| is_complemented(i) || is_complemented(j))
    {
        linear[i] += if is_complemented(j) {
            sign(i) * bonus
        } else {
            0
        };
        linear[j] += if is_complemented(i) {
            sign(j) * bonus
        } else {
            0
        };
        start += if is_complemented(i) && is_complemented(j) {
            bonus
        } else {
            0
        };
    }
    let pairs = pairs.map(|(i, j, bonus)| (i, j, sign(i) * sign(j) * bonus));
    let items = (0..)
        .zip(linear)
        .zip(weights)
        .map(|((id, profit), weight)| Item {
            profit,
            weight: weight.abs(),
            id,
        });
    let items: Vec<Item> = items.collect();
    let mut best = Chosen::new();
    run.reduced(start, |run| {
        run.improve(0);
        let ended = greedy(&items, pairs.clone(), room, &mut best, run).and_then(|()| {
            if may_cut && sparse::suits(items.len(), pairs.clone().map(|pair| pair.2), run) {
                sparse::solve(&items, pairs, room, &mut best, run)
            } else {
                solver(Presolved::new(&items, pairs, room, run)?, &mut best, run)
            }
        });
        if ended.is_ok() {
            run.prove();
        }
    });
    let mut x: Vec<u64> = (0..profits.len())
        .map(|item| is_complemented(item).into())
        .collect();
    best.into_iter().for_each(|id| x[id as usize] ^= 1);
    Ok(Solution::from(x).into())
}

/// A first solution that needs no matrix: each item counts half of its bonuses.
fn greedy(
    items: &[Item],
    pairs: impl Iterator<Item = (usize, usize, Profit)> + Clone,
    room: Weight,
    best: &mut Chosen,
    run: &mut Run,
) -> Step {
    run.claim::<Item>(2 * items.len())?;
    let mut estimates = items.to_vec();
    pairs.clone().for_each(|(i, j, bonus)| {
        [i, j]
            .into_iter()
            .for_each(|item| estimates[item].profit += bonus / 2)
    });
    estimates.retain(|item| item.profit > 0);
    sort_by_efficiency(&mut estimates, run)?;
    let chosen: Vec<ItemId> = in_order(&estimates, room).map(|item| item.id).collect();
    let mut packed = vec![false; items.len()];
    chosen.iter().for_each(|&id| packed[id as usize] = true);
    let bonuses: Profit = pairs
        .filter(|&(i, j, _)| packed[i] && packed[j])
        .map(|pair| pair.2)
        .sum();
    if run.improve(
        bonuses
            + chosen
                .iter()
                .map(|&id| items[id as usize].profit)
                .sum::<Profit>(),
    ) {
        *best = chosen;
    }
    Ok(())
}
