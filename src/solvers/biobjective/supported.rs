//! The first phase: the points of the front that are best for some weighted sum of the profits.

use super::front::Front;
use super::{Columns, Pair, narration};
use crate::model::{Profit, TOTAL_LIMIT, Weight};
use crate::progress::{Run, Step};
use crate::solvers::binary::auto;
use crate::solvers::binary::presolve::narration::infeasible;
use crate::solvers::toolkit::{ItemId, Packing, positive_total};

/// Finds the most of each profit, which also settles the run's value and bound. Returns whether
/// anything is feasible.
pub fn find_ends(columns: Columns, front: &mut Front, run: &mut Run) -> Step<bool> {
    run.phase("the two ends");
    run.tighten(positive_total(columns.profits[0]));
    let (found, bound) = best_for(columns, [1, 0], front, run)?;
    run.tighten(bound);
    run.spend(1)?;
    if found.is_none() {
        let lightest: Weight = columns.weights.iter().map(|&weight| weight.min(0)).sum();
        infeasible(columns.capacity, (columns.capacity - lightest).into(), run);
        return Ok(false);
    }
    narration::end_found(front, "first", found, run);
    let (found, _) = best_for(columns, [0, 1], front, run)?;
    narration::end_found(front, "second", found, run);
    run.spend(1).map(|()| true)
}

/// Looks beyond the line between each two neighbouring points, until there is nothing beyond any.
pub fn find_corners(columns: Columns, front: &mut Front, run: &mut Run) -> Step {
    run.phase("weighted sums");
    let size: i128 = columns
        .profits
        .iter()
        .copied()
        .flatten()
        .map(|&profit| i128::from(profit.abs()))
        .sum();
    let mut stretches: Vec<[Pair; 2]> = front
        .pairs()
        .windows(2)
        .map(|ends| [ends[0], ends[1]])
        .collect();
    while let Some([left, right]) = stretches.pop() {
        // The corners only guide the second phase, so factors that are too large may lose their
        // last bits.
        let mut factors = [left[1] - right[1], right[0] - left[0]];
        while i128::from(factors[0].max(factors[1])) * size >= TOTAL_LIMIT.into() {
            factors = factors.map(|factor| factor / 2);
        }
        let (found, _) = best_for(columns, factors, front, run)?;
        let sum = |pair: Pair| factors[0] * pair[0] + factors[1] * pair[1];
        let between = |pair: &Pair| {
            left[0] < pair[0] && pair[0] < right[0] && left[1] > pair[1] && pair[1] > right[1]
        };
        let corner = found.filter(|pair| between(pair) && sum(*pair) > sum(left));
        if let Some(middle) = corner {
            stretches.extend([[middle, right], [left, middle]]);
        }
        narration::stretch_searched(front, [left, right], run);
        narration::sum_solved(factors, [left, right], found, corner.is_some(), run);
        run.step();
        run.spend(1)?;
    }
    Ok(())
}

/// Offers the best solution for a weighted sum to the front, and returns it with the sum's bound.
fn best_for(
    columns: Columns,
    factors: Pair,
    front: &mut Front,
    run: &mut Run,
) -> Step<(Option<Pair>, Profit)> {
    let Columns {
        profits: [first, second],
        weights,
        capacity,
    } = columns;
    let (x, bound) = run.aside(|side| {
        side.claim::<Profit>(2 * weights.len())?;
        let sums: Vec<Profit> = first
            .iter()
            .zip(second)
            .map(|(a, b)| factors[0] * a + factors[1] * b)
            .collect();
        Step::Ok((
            auto::solve_columns(&sums, weights, capacity, side),
            side.bound(),
        ))
    })?;
    let Some(x) = x else { return Ok((None, bound)) };
    let packing: Packing = (0..x.len() as ItemId)
        .filter(|&id| x[id as usize] > 0)
        .collect();
    let pair = [first, second].map(|profits| packing.ids().map(|id| profits[id as usize]).sum());
    if front.lacks(pair) {
        front.insert(pair, &packing, true, run)?;
    }
    Ok((Some(pair), bound))
}
