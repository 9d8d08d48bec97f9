//! Solving an instance, silently or watched.

use super::clash::with_conflict;
use super::verify::{run_and_verify, solve_only};
use super::{Options, SolveError, find};
use crate::model::Instance;
use crate::progress::{Observer, Outcome};

/// Solves an instance. A limit that stops the run is no error: the outcome then holds the best solution and a valid bound.
///
/// # Errors
/// When the algorithm is unknown or does not take this instance.
pub fn solve(instance: &Instance, options: &Options) -> Result<Outcome, SolveError> {
    solve_only(instance, options).map(|outcome| with_conflict(outcome, instance, options))
}

/// Solves as [`solve`] does, with the same work and answer, and reports to `observer`.
pub fn solve_observed(
    instance: &Instance,
    options: &Options,
    observer: &mut dyn Observer,
) -> Result<Outcome, SolveError> {
    let algorithm = find(&options.algorithm, instance)?;
    let outcome = run_and_verify(
        instance,
        options,
        algorithm,
        Some(observer),
        algorithm.entry,
    )?;
    Ok(with_conflict(outcome, instance, options))
}
