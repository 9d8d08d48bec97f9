//! Presolve for the multiple knapsack problem.
//!
//! An item of negative weight enlarges whichever knapsack holds it, so no rule settles it in
//! advance. Every placement of such items is tried, under the bound of the merged knapsack.

use super::greedy::next_fit;
use super::presolved::{Bin, Presolved};
use super::{explanations, narration};
use crate::model::{Instance, Profit, Solution, Weight};
use crate::progress::{Run, Step};
use crate::solvers::binary::{auto, presolve};
use crate::solvers::toolkit::Item;
use crate::solvers::{Answer, SolveError};

/// An algorithm that has finished its proof when it returns without a stop.
type Solver = fn(&mut Presolved, &mut Run) -> Step;

/// Each item's 1-based knapsack, or 0.
type Bins = Vec<u32>;

pub fn enter(instance: &Instance, run: &mut Run, solver: Solver) -> Result<Answer, SolveError> {
    run.tighten(instance.profits().iter().map(|&profit| profit.max(0)).sum());
    let mut best = None;
    if search(instance, &mut best, run, solver).is_ok() {
        run.prove();
    }
    let solution = |bins: Bins| Solution {
        patterns: Vec::new(),
        x: bins.iter().map(|&bin| u64::from(bin > 0)).collect(),
        bins,
    };
    Ok(best.map(solution).map(Answer::from).unwrap_or_default())
}

fn search(instance: &Instance, best: &mut Option<Bins>, run: &mut Run, solver: Solver) -> Step {
    let (profits, weights, limits) = (
        instance.profits(),
        instance.weights(),
        instance.capacities(),
    );
    let mut placed: Vec<(usize, u32)> = (0..weights.len())
        .filter(|&id| weights[id] < 0)
        .map(|id| (id, 1))
        .collect();
    if !placed.is_empty() {
        narration::negative_weights(run, placed.len());
        let bound = run.aside(|side| {
            presolve::solve(profits, weights, instance.capacity(), side, auto::solve);
            side.bound()
        });
        run.tighten(bound);
    }
    let free: Profit = profits
        .iter()
        .zip(weights)
        .map(|(&p, &w)| if w == 0 { p.max(0) } else { 0 })
        .sum();
    while !run.closed() {
        let (mut rooms, mut fixed) = (limits.clone(), free);
        for &(id, number) in placed.iter().filter(|place| place.1 > 0) {
            rooms[number as usize - 1] -= weights[id];
            fixed += profits[id];
        }
        if rooms.iter().all(|&room| room >= 0) {
            let solve =
                |run: &mut Run| run.scratch(|run| solve_positive(instance, &rooms, run, solver));
            let (found, ended) = if placed.is_empty() {
                run.reduced(fixed, solve)
            } else {
                run.restricted(fixed, solve)
            };
            if let Some(mut bins) = found {
                placed.iter().for_each(|&(id, number)| bins[id] = number);
                *best = Some(bins);
            }
            ended?;
        }
        // The next placement in lexicographic order: each item takes the knapsacks 1 to m, and then
        // is left out if its profit is negative.
        let carries = placed.iter_mut().all(|(id, number)| {
            *number = (*number + 1) % (limits.len() as u32 + 1);
            *number += u32::from(*number == 0 && profits[*id] >= 0);
            *number == 1
        });
        if carries {
            break;
        }
        run.spend(limits.len() + placed.len())?;
    }
    Ok(())
}

/// Solves for the items of positive weight. There are bins only if they improve on the run's best
/// value.
fn solve_positive(
    instance: &Instance,
    rooms: &[Weight],
    run: &mut Run,
    solver: Solver,
) -> (Option<Bins>, Step) {
    let (profits, weights) = (instance.profits(), instance.weights());
    let mut numbers: Vec<u32> = (1..=rooms.len() as u32).collect();
    numbers.sort_by_key(|&number| rooms[number as usize - 1]);
    let capacities: Vec<Weight> = numbers
        .iter()
        .map(|&number| rooms[number as usize - 1])
        .collect();
    let largest = capacities[capacities.len() - 1];
    let mut presolved = Presolved {
        items: Vec::new(),
        id_limit: profits.len(),
        heaviest: 0,
        capacities,
        numbers,
        best: None,
    };
    let items = (0..)
        .zip(profits)
        .zip(weights)
        .map(|((id, &profit), &weight)| Item { profit, weight, id });
    let items = items.filter(|item| item.profit > 0 && (1..=largest).contains(&item.weight));
    // Beside the items: the best loading, one being built, and the lists that it is built from.
    let ended = run
        .claim::<(Item, [(Item, Bin); 2], Item)>(profits.len())
        .and_then(|()| {
            presolved.items.reserve_exact(profits.len());
            presolved.items.extend(items.clone());
            presolved.heaviest = presolved
                .items
                .iter()
                .map(|item| item.weight)
                .max()
                .unwrap_or(0);
            narration::node_loading(run, &presolved, std::iter::empty());
            explanations::ordered(run, &presolved);
            let ended = solver(&mut presolved, run);
            if ended.is_err() {
                let mut loading = Vec::new();
                next_fit(items, &mut presolved.capacities.clone(), &mut loading);
                presolved.offer(loading, run);
            }
            ended
        });
    let bins = presolved
        .best
        .or_else(|| run.improve(0).then(Vec::new))
        .map(|loading| {
            let mut bins: Bins = profits
                .iter()
                .zip(weights)
                .map(|(&p, &w)| u32::from(w == 0 && p > 0))
                .collect();
            loading
                .into_iter()
                .for_each(|(item, bin)| bins[item.id as usize] = presolved.numbers[bin]);
            bins
        });
    (bins, ended)
}
