//! The 0-1 problem with at most, or exactly, k items.
//!
//! The LP relaxation gives multipliers for weight and count, and lists over an expanding core do
//! the rest (see `toolkit::FlipSearch`). The default solver first drops an upper limit that the LP
//! does not need, since the optimum without it often keeps it. The model is that of Kellerer,
//! Pferschy and Pisinger (2004), section 9.7; their table over profit and count becomes one list of
//! undominated states per count.

mod greedy;
mod narration;
#[cfg(test)]
mod tests;

use super::algorithm::BOOK;
use super::binary::{presolve, subproblem};
use super::toolkit::{FlipSearch, Rules, common_divisor, positive_total, total};
use super::{Algorithm, Answer};
use crate::model::Problem::Cardinality;
use crate::model::{Count, Instance};
use crate::progress::Run;

pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm::default_for(
        Cardinality,
        |instance, run| Ok(enter(instance, true, run)),
        "The 0-1 solver if the limit is idle, else cardinality-lists",
    )
    .explained_by(narration::AUTO),
    Algorithm::exact("cardinality-lists", Cardinality, |instance, run| {
        Ok(enter(instance, false, run))
    })
    .described(
        "Expanding core",
        BOOK,
        "A state list per number of items, over a core by reduced profit",
    )
    .explained_by(narration::LISTS),
    Algorithm::greedy(
        Cardinality,
        |instance, run| Ok(approximate(instance, run)),
        BOOK,
        "Rounds the LP's solution; at least half of the optimum",
    )
    .explained_by(greedy::PSEUDOCODE),
];

fn approximate(instance: &Instance, run: &mut Run) -> Answer {
    presolve::answer(greedy::solve(instance, run).map(|items| {
        let mut x = vec![0; instance.item_count()];
        items.iter().for_each(|item| x[item.id as usize] = 1);
        x
    }))
}

fn enter(instance: &Instance, drop_inactive_limit: bool, run: &mut Run) -> Answer {
    let (profits, weights, capacity) =
        (instance.profits(), instance.weights(), instance.capacity());
    let capacity =
        capacity - capacity.rem_euclid(common_divisor(weights.iter().map(|weight| weight.abs())));
    let capacity = capacity.max(-crate::model::TOTAL_LIMIT);
    let rules = Rules {
        profits,
        weights,
        capacity,
        exact_weight: false,
        negated: false,
        count: instance.count(),
    };
    let x = solve(rules, drop_inactive_limit, run);
    narration::solved(rules, run);
    presolve::answer(x)
}

fn solve(rules: Rules, drop_inactive_limit: bool, run: &mut Run) -> Option<Vec<u64>> {
    run.tighten(positive_total(rules.profits));
    let too_few = matches!(rules.count, Some(Count::Exactly(k)) if k > rules.profits.len() as u64);
    let Some(multipliers) = (if too_few {
        None
    } else {
        rules.multipliers(run).ok()?
    }) else {
        narration::infeasible(run);
        run.prove();
        return None;
    };
    let inactive = drop_inactive_limit && multipliers.per_item == 0;
    let search = FlipSearch::new(rules, multipliers, run);
    let free = match rules.count {
        Some(Count::AtMost(limit)) if inactive && !run.closed() => without_limit(rules, limit, run),
        _ => None,
    };
    let value = run.best();
    let x = search.solve(run);
    if run.best() > value { x } else { free.or(x) }
}

/// Solves the 0-1 problem for a bound, and returns its solution if that keeps the limit and is a
/// new best.
fn without_limit(rules: Rules, limit: u64, run: &mut Run) -> Option<Vec<u64>> {
    run.phase("without the limit");
    let (x, bound) = subproblem::signed(rules.profits, rules.weights, rules.capacity, run);
    let x = x?;
    let (count, value) = (x.iter().sum::<u64>(), total(rules.profits, &x));
    let better = count <= limit && run.improve(value);
    run.tighten(bound);
    narration::solved_without_limit(limit, count, value, run);
    run.step();
    better.then_some(x)
}
