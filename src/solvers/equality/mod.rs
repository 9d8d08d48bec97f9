//! The 0-1 problem whose weight must equal the capacity, and the one whose weight must reach a
//! demand.
//!
//! Covering is the 0-1 problem with every number negated, so every 0-1 algorithm solves it as it is
//! (Kellerer, Pferschy and Pisinger 2004, section 13.3.3). Equality becomes a 0-1 problem through a
//! reward for weight (section 13.3.4), or is solved by lists of its own where that reward would
//! pass the limit on totals.

pub mod covering;
mod greedy;
mod narration;
pub mod reward;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

use super::algorithm::BOOK;
use super::binary::{auto, presolve};
use super::toolkit::{FlipSearch, Rules, common_divisor, positive_total};
use super::{Algorithm, Answer, SolveError};
use crate::model::Problem::{Covering, Equality};
use crate::model::{Instance, Weight};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::total;

pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm::default_for(
        Equality,
        auto,
        "The default 0-1 solver, with a reward for weight",
    )
    .explained_by(narration::AUTO),
    Algorithm::exact("equality-lists", Equality, lists)
        .described(
            "Expanding core",
            BOOK,
            "The best profit of each reachable weight, over a core by reduced profit",
        )
        .explained_by(narration::LISTS),
    Algorithm::default_for(
        Covering,
        |instance, run| covering::enter(instance, run, auto::solve),
        "The default 0-1 solver, on what to leave out",
    )
    .explained_by(narration::COVERING),
    Algorithm::greedy(
        Covering,
        greedy::enter,
        BOOK,
        "By rising cost per weight; at most twice the optimum",
    )
    .explained_by(greedy::PSEUDOCODE),
];

fn auto(instance: &Instance, run: &mut Run) -> Result<Answer, SolveError> {
    if reward::fits(instance) {
        return reward::enter(instance, run, auto::solve);
    }
    let Some(fill) = reward::exact_fill(instance, run) else {
        return Ok(Answer::default());
    };
    run.improve(total(instance.profits(), &fill));
    narration::reward_too_large(run);
    Ok(presolve::answer(
        search(instance, run).unwrap_or(None).or(Some(fill)),
    ))
}

fn lists(instance: &Instance, run: &mut Run) -> Result<Answer, SolveError> {
    let x = if may_be_feasible(instance, run) {
        search(instance, run).unwrap_or(None)
    } else {
        None
    };
    Ok(presolve::answer(x))
}

fn search(instance: &Instance, run: &mut Run) -> Step<Option<Vec<u64>>> {
    let (profits, mut weights, mut capacity) = (
        instance.profits(),
        Cow::from(instance.weights()),
        instance.capacity(),
    );
    // If the profitable items are too light, the multiplier of the capacity is negative; negating
    // the weights makes it positive.
    if profits
        .iter()
        .zip(&*weights)
        .map(|(&p, &w)| if p > 0 { w } else { 0 })
        .sum::<Weight>()
        < capacity
    {
        run.claim::<Weight>(weights.len())?;
        (weights, capacity) = (weights.iter().map(|weight| -weight).collect(), -capacity);
    }
    let rules = Rules {
        profits,
        weights: &weights,
        capacity,
        exact_weight: true,
        negated: matches!(weights, Cow::Owned(_)),
        count: None,
    };
    Ok(rules
        .multipliers(run)?
        .and_then(|multipliers| FlipSearch::new(rules, multipliers, run).solve(run)))
}

/// Reports a first bound, or proves from the range and the divisors of the weights that no sum is
/// the capacity.
fn may_be_feasible(instance: &Instance, run: &mut Run) -> bool {
    let (row, weights, capacity) = (&instance.rows()[0], instance.weights(), instance.capacity());
    let [least, most]: [Weight; 2] =
        [Ord::min, Ord::max].map(|part| weights.iter().map(|&w| part(w, 0)).sum());
    let divisor = common_divisor(weights.iter().map(|weight| weight.abs()));
    if !(least..=most).contains(&capacity) {
        narration::out_of_range(least, most, capacity, run);
    } else if row.demand() != capacity || capacity % divisor != 0 {
        narration::not_divisible(divisor, run);
    } else {
        run.tighten(positive_total(instance.profits()));
        return true;
    }
    run.prove();
    false
}
