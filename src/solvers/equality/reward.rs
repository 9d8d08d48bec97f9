//! The equality problem as a 0-1 problem: each unit of weight earns a reward so large that only
//! exact fills count.
//!
//! Subset sum first finds one exact fill, or proves that there is none. The reward is the distance
//! from that fill's value to the sum of the positive profits, so no lighter packing can beat it, and
//! every better value is an exact fill's own.

use super::narration;
use crate::model::{Instance, Profit, Solution, TOTAL_LIMIT};
use crate::progress::Run;
use crate::solvers::binary::auto;
use crate::solvers::binary::presolve::{self, Solver};
use crate::solvers::toolkit::total;
use crate::solvers::{Answer, SolveError};

/// Whether the rewarded profits are sure to stay well within the limit on totals.
pub fn fits(instance: &Instance) -> bool {
    let size = |column: &[i64]| i128::from(column.iter().map(|number| number.abs()).sum::<i64>());
    size(instance.profits()) * (size(instance.weights()) + 1) < i128::from(TOTAL_LIMIT / 4)
}

pub fn enter(instance: &Instance, run: &mut Run, solver: Solver) -> Result<Answer, SolveError> {
    if !fits(instance) {
        return Err(SolveError::Refused(
            "a 0-1 algorithm needs the total profit times the total weight of an `exact_weight` instance below 2^60; \
             use `auto` or `equality-lists`"
                .into(),
        ));
    }
    let (profits, weights, capacity) =
        (instance.profits(), instance.weights(), instance.capacity());
    let Some(fill) = exact_fill(instance, run) else {
        return Ok(Answer::default());
    };
    let value = total(profits, &fill);
    // Profits that equal the weights reward weight already.
    let reward = if profits == weights {
        0
    } else {
        super::positive_total(profits) - value
    };
    run.improve(value);
    narration::reward_set(value, reward, run);
    run.step();
    let rewarded: Vec<Profit> = profits
        .iter()
        .zip(weights)
        .map(|(profit, weight)| profit + reward * weight)
        .collect();
    let x = run.reduced(-reward * capacity, |run| {
        presolve::solve(&rewarded, weights, capacity, run, solver)
    });
    let better = x.filter(|x| total(weights, x) == capacity && total(profits, x) > value);
    Ok(Solution::from(better.unwrap_or(fill)).into())
}

/// Any selection that weighs the capacity. Without one, the run is stopped or has proved that there
/// is none.
pub fn exact_fill(instance: &Instance, run: &mut Run) -> Option<Vec<u64>> {
    let (weights, capacity) = (instance.weights(), instance.capacity());
    if !super::may_be_feasible(instance, run) || run.claim::<Profit>(2 * weights.len()).is_err() {
        return None;
    }
    run.phase("finding an exact fill");
    let (fill, fullest) = run.aside(|side| {
        (
            presolve::solve(weights, weights, capacity, side, auto::solve),
            side.bound(),
        )
    });
    if fullest < capacity {
        narration::no_exact_fill(fullest, capacity, run);
        run.prove();
    }
    fill.filter(|x| total(weights, x) == capacity)
}
