//! One algorithm on one instance, or on some seeds of a recipe.

use serde::{Deserialize, Serialize};

use super::digest;
#[cfg(feature = "terminal")]
use crate::generate::{GenerateError, Recipe};
use crate::model::{Decimal, Instance};
use crate::progress::{Outcome, Stats, Status, Stop};
use crate::solvers::{Options, SolveError, solve};

/// A run shorter than this, in seconds, is timed [`REPEATS`] times more.
#[cfg(feature = "terminal")]
const BRIEF: f64 = 0.002;
#[cfg(feature = "terminal")]
const REPEATS: u32 = 5;

/// An outcome without its solution.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Measurement {
    pub status: Status,
    pub stopped_by: Option<Stop>,
    pub value: Option<Decimal>,
    pub bound: Option<Decimal>,
    /// With two objectives, a digest of the front.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub front: Option<String>,
    pub seconds: f64,
    /// Work, nodes, peak states and core size; none for an outside solver.
    pub stats: Option<Stats>,
}

impl Measurement {
    /// Whether the run proved its answer.
    pub fn is_solved(&self) -> bool {
        matches!(self.status, Status::Optimal | Status::Infeasible)
    }

    /// The quickest of `repeats` runs, or of fewer once a limit has stopped one.
    pub fn best_of<E>(repeats: u32, mut once: impl FnMut() -> Result<Self, E>) -> Result<Self, E> {
        let mut best = once()?;
        for _ in 1..repeats {
            if best.stopped_by.is_some() {
                break;
            }
            let again = once()?;
            if again.stopped_by.is_some() {
                break;
            }
            best.seconds = best.seconds.min(again.seconds);
        }
        Ok(best)
    }
}

impl From<Outcome> for Measurement {
    fn from(
        Outcome {
            status,
            stopped_by,
            value,
            bound,
            front,
            front_points,
            seconds,
            stats,
            ..
        }: Outcome,
    ) -> Self {
        let front = front
            .map(|front| digest(&front))
            .or(front_points.map(|front| digest(&front)));
        Self {
            status,
            stopped_by,
            value,
            bound,
            front,
            seconds,
            stats: Some(stats),
        }
    }
}

/// Solves an instance `repeats` times, and keeps the shortest time.
pub fn measure(
    instance: &Instance,
    options: &Options,
    repeats: u32,
) -> Result<Measurement, SolveError> {
    Measurement::best_of(repeats, || solve(instance, options).map(Measurement::from))
}

/// A brief run with the shortest of several times, because cold caches could be most of the first.
#[cfg(feature = "terminal")]
pub fn measure_warm<'a>(
    mut run: Measurement,
    instance: &dyn Fn() -> Option<std::borrow::Cow<'a, Instance>>,
    options: &Options,
) -> Measurement {
    if run.stopped_by.is_none()
        && run.seconds < BRIEF
        && let Some(instance) = instance()
        && let Ok(Measurement {
            stopped_by: None,
            seconds,
            ..
        }) = measure(&instance, options, REPEATS)
    {
        run.seconds = run.seconds.min(seconds);
    }
    run
}

/// Why a recipe could not be measured.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg(feature = "terminal")]
pub enum CellError {
    #[error(transparent)]
    Generate(#[from] GenerateError),
    #[error(transparent)]
    Solve(#[from] SolveError),
}

/// Measures `seeds` instances of a recipe, from its own seed on, one as each is asked for. The limits of `options`
/// hold for each. Once their interrupt is raised the iterator ends, without the run that it cut short.
#[cfg(feature = "terminal")]
pub fn measure_cell<'a>(
    recipe: &Recipe,
    seeds: u64,
    options: &'a Options,
) -> impl Iterator<Item = Result<(Recipe, Measurement), CellError>> + use<'a> {
    let going = || !options.limits.interrupt.is_raised();
    let first = recipe.clone();
    (0..seeds)
        .take_while(move |_| going())
        .map(move |offset| {
            let recipe = Recipe {
                seed: first.seed.wrapping_add(offset),
                ..first.clone()
            };
            let measurement = measure(&recipe.generate()?, options, 1)?;
            Ok((recipe, measurement))
        })
        .take_while(move |_| going())
}

#[cfg(all(test, feature = "terminal"))]
mod tests {
    use super::*;
    use crate::progress::Interrupt;

    #[test]
    fn a_brief_run_does_not_keep_a_cold_time() {
        let (instance, options) = (
            Recipe {
                items: 5,
                ..Recipe::new("uncorrelated")
            }
            .generate()
            .unwrap(),
            Options::default(),
        );
        let cold = Measurement {
            seconds: 0.99 * BRIEF,
            ..measure(&instance, &options, 1).unwrap()
        };
        let warm = measure_warm(
            cold.clone(),
            &|| Some(std::borrow::Cow::Borrowed(&instance)),
            &options,
        );
        assert!(warm.seconds < cold.seconds && warm.stats == cold.stats);
    }

    #[test]
    fn a_cell_measures_each_seed_until_it_is_interrupted() {
        let interrupt = Interrupt::default();
        let options = Options::default()
            .algorithm("minknap")
            .interrupt(&interrupt);
        let mut cell = measure_cell(
            &Recipe {
                seed: 7,
                ..Recipe::new("circle")
            },
            5,
            &options,
        );
        for seed in [7, 8] {
            let (recipe, measurement) = cell.next().unwrap().unwrap();
            let outcome = solve(&recipe.generate().unwrap(), &options).unwrap();
            assert_eq!(
                (recipe.seed, measurement.value, measurement.stats),
                (seed, outcome.value, Some(outcome.stats))
            );
        }
        interrupt.raise();
        assert!(cell.next().is_none());
    }
}
