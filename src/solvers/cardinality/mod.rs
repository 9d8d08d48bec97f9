//! The 0-1 problem with at most, or exactly, k items.
//!
//! The LP relaxation prices weight and count, and lists over an expanding core do the rest (see
//! `shared::FlipSearch`). The default solver first drops an upper limit that the LP does not need, since the
//! optimum without it often keeps it. The model is that of Kellerer, Pferschy and Pisinger (2004), section 9.7;
//! their table over profit and count becomes one list of undominated states per count.

mod curve;
#[cfg(test)]
mod tests;

use super::algorithm::BOOK;
use super::binary::{auto, presolve};
use super::toolkit::{FlipSearch, Rules, common_divisor};
use super::{Algorithm, Answer, SolveError};
use crate::model::Problem::Cardinality;
use crate::model::text::{counted, grouped};
use crate::model::{Count, Instance, Profit};
use crate::progress::Run;

pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm::default_for(
        Cardinality,
        auto,
        "The 0-1 solver if the limit is idle, else cardinality-lists",
    ),
    Algorithm::exact("cardinality-lists", Cardinality, lists).described(
        "Expanding core",
        BOOK,
        "A state list per number of items, over a core by reduced profit",
    ),
];

fn auto(instance: &Instance, run: &mut Run) -> Result<Answer, SolveError> {
    Ok(enter(instance, true, run))
}

fn lists(instance: &Instance, run: &mut Run) -> Result<Answer, SolveError> {
    Ok(enter(instance, false, run))
}

fn enter(instance: &Instance, drop_idle_limit: bool, run: &mut Run) -> Answer {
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
        count: instance.count(),
    };
    let x = solve(rules, drop_idle_limit, run);
    run.exhibit(|_| curve::optimum_against_count(rules));
    presolve::answer(x)
}

fn solve(rules: Rules, drop_idle_limit: bool, run: &mut Run) -> Option<Vec<u64>> {
    run.tighten(rules.profits.iter().map(|&profit| profit.max(0)).sum());
    let too_few = matches!(rules.count, Some(Count::Exactly(k)) if k > rules.profits.len() as u64);
    let Some(prices) = (if too_few {
        None
    } else {
        rules.prices(run).ok()?
    }) else {
        run.note(|_| "No selection of an allowed number of items is within the capacity.".into());
        run.prove();
        return None;
    };
    let idle = drop_idle_limit && prices.per_item == 0;
    let search = FlipSearch::new(rules, prices, run);
    let free = match rules.count {
        Some(Count::AtMost(limit)) if idle && !run.closed() => without_limit(rules, limit, run),
        _ => None,
    };
    let value = run.best();
    let x = search.solve(run);
    if run.best() > value { x } else { free.or(x) }
}

/// Solves the 0-1 problem for a bound, and returns its solution if that keeps the limit and is a new best.
fn without_limit(rules: Rules, limit: u64, run: &mut Run) -> Option<Vec<u64>> {
    run.phase("without the limit");
    let (x, bound) = run.aside(|side| {
        (
            presolve::solve(
                rules.profits,
                rules.weights,
                rules.capacity,
                side,
                auto::solve,
            ),
            side.bound(),
        )
    });
    let x = x?;
    let (count, value) = (
        x.iter().sum::<u64>(),
        rules
            .profits
            .iter()
            .zip(&x)
            .map(|(p, &x)| p * x as Profit)
            .sum(),
    );
    let better = count <= limit && run.improve(value);
    run.tighten(bound);
    run.milestone("idle-limit", |say| {
        let (count, limit) = (counted(count, "item"), grouped(limit));
        format!(
            "The LP does not need the limit of {limit}. Without it, {count} give {}.",
            say.value(value)
        )
    });
    run.step();
    better.then_some(x)
}
