//! The k best solutions.

use crate::analysis::what_if::{Pins, best_packings};
use crate::model::{Decimal, Instance};
use crate::solvers::{Options, SolveError};

/// One of the best solutions.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ranked {
    /// What it is worth.
    pub value: Decimal,
    /// The copies taken of each item.
    pub x: Vec<u64>,
    /// With several knapsacks, each item's 1-based knapsack, or 0.
    pub bins: Option<Vec<u32>>,
}

/// The best solutions of an instance.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ranking {
    /// The best first. With several knapsacks, they differ in which items are packed.
    pub solutions: Vec<Ranked>,
    /// False if a limit cut the search short: there may then be better ones than the last.
    pub proved: bool,
}

/// The `count` best solutions, or all if there are fewer. They are found by `auto`, and the time limit is for all of
/// them together.
///
/// # Errors
/// When the instance has several objectives, or `auto` does not take it.
pub fn best_solutions(
    instance: &Instance,
    count: usize,
    options: &Options,
) -> Result<Ranking, SolveError> {
    let found = best_packings(instance, count, &Pins::new(), options)?;
    let solutions = found.solutions.into_iter().map(|(value, solution)| Ranked {
        value: instance.profit_number(value),
        x: solution.x,
        bins: instance.has_knapsacks().then_some(solution.bins),
    });
    Ok(Ranking {
        solutions: solutions.collect(),
        proved: found.proved,
    })
}
