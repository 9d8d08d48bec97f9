//! What kind of instance this is, and why it is hard.

mod class;
mod diagnoses;
mod ladder;
mod lineup;
mod measures;
mod opening;
#[cfg(test)]
mod tests;

use serde::Serialize;

pub use diagnoses::Diagnosis;
pub use ladder::Rung;
pub use lineup::Lineup;
pub use measures::Measures;
use opening::Opening;

use crate::model::{Decimal, Instance, Problem};
use crate::progress::{Run, Status};
use crate::solvers::{Options, SolveError, solve, solve_observed};

/// What kind of instance this is, and why it is hard. With `serde_json` it is the line that `inspect --json` prints.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Inspection {
    /// The instance's name.
    pub name: String,
    /// The problem that it poses.
    pub problem: Problem,
    /// The number of items.
    pub items: usize,
    /// The generator class that the numbers are nearest to.
    pub class: Option<&'static str>,
    /// How far `auto` came within the limits.
    pub status: Status,
    /// Its best value.
    pub value: Option<Decimal>,
    /// Bounds and the values of solutions, the highest first.
    pub bounds: Vec<Rung>,
    /// Figures that tell one kind of instance from another.
    pub measures: Measures,
    /// Why the instance is hard or easy.
    pub diagnoses: Vec<Diagnosis>,
}

/// Describes an instance. `options` limit the solve that the bounds are compared with; the rest takes O(n log n) time,
/// and beyond the 0-1 problem a fixed amount of work at most.
///
/// # Errors
/// When `auto` does not take the instance, or the interrupt is raised.
pub fn inspect(instance: &Instance, options: &Options) -> Result<Inspection, SolveError> {
    let (auto, mut opening) = (options.clone().algorithm("auto"), Opening::default());
    // The 0-1 problem has the classic bounds to compare with; the others have what `auto` starts from.
    let outcome = if instance.is_plain() {
        solve(instance, &auto)
    } else {
        solve_observed(instance, &auto, &mut opening)
    }?;
    let run = &mut Run::until(&options.limits.interrupt);
    let stopped = |stop: crate::Stop| {
        SolveError::Refused(format!("the inspection was stopped by {}", stop.cause()))
    };
    let lineup = Lineup::new(instance, run).map_err(stopped)?;
    let ladder = ladder::Ladder::new(&lineup, run)
        .map_err(stopped)?
        .filter(|_| instance.is_plain());
    let own = match instance.is_plain() {
        true => Vec::new(),
        false => ladder::own_rungs(instance, options),
    };
    let measures = Measures::new(instance, &lineup, Some(&outcome));
    Ok(Inspection {
        name: instance.name().to_owned(),
        problem: instance.problem(),
        items: instance.item_count(),
        class: class::nearest(instance, &measures),
        status: outcome.status,
        value: outcome.value,
        bounds: ladder::rungs(instance, ladder.as_ref(), own, &lineup, &opening, &outcome),
        diagnoses: diagnoses::diagnose(instance, &lineup, ladder.as_ref(), &measures, &outcome),
        measures,
    })
}
