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

use diagnoses::Diagnosis;
pub use ladder::Rung;
pub use lineup::Lineup;
pub use measures::Measures;
use opening::Opening;

use crate::model::{Decimal, Instance, Problem};
use crate::progress::{Run, Status};
use crate::solvers::{Options, SolveError, solve, solve_observed};

/// With `serde_json` this is the line that `inspect --json` prints.
#[derive(Serialize)]
pub struct Inspection {
    pub name: String,
    pub problem: Problem,
    pub items: usize,
    /// The generator class that the numbers are nearest to.
    pub class: Option<&'static str>,
    /// How far `auto` came within the limits, and its best value.
    pub status: Status,
    pub value: Option<Decimal>,
    pub bounds: Vec<Rung>,
    pub measures: Measures,
    pub diagnoses: Vec<Diagnosis>,
}

/// `options` limit the solve that the bounds are compared with; the rest takes O(n log n) time.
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
    let measures = Measures::new(instance, &lineup, &outcome);
    Ok(Inspection {
        name: instance.name().to_owned(),
        problem: instance.problem(),
        items: instance.item_count(),
        class: class::nearest(instance, &measures),
        status: outcome.status,
        value: outcome.value,
        bounds: ladder::rungs(instance, ladder.as_ref(), &lineup, &opening, &outcome),
        diagnoses: diagnoses::diagnose(instance, &lineup, ladder.as_ref(), &measures, &outcome),
        measures,
    })
}
