//! The library's view of a solve in progress.

use std::ops::Range;

use crate::model::{Decimal, Instance};
use crate::progress::{Density, Outcome, Record, Recorder};
use crate::solvers::{Options, SolveError, solve_observed};

/// The state of a solve at the end of a step.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The algorithm's own count: items merged, nodes visited or rows filled.
    pub step: u64,
    /// The [work](crate::Stats::work) so far.
    pub work: u64,
    /// Solving time so far.
    pub seconds: f64,
    /// The value of the best solution found.
    pub best: Option<Decimal>,
    /// No solution is better than this.
    pub bound: Option<Decimal>,
    /// The states, table cells or open nodes held.
    pub held: Option<u64>,
    /// The part of the algorithm that is under way, in two or three words.
    pub phase: Option<String>,
    /// The items being enumerated, as 0-based places in the order in which the algorithm ranks them.
    pub core: Option<Range<usize>>,
    /// What has happened since the previous report, in sentences.
    pub notes: Vec<String>,
}

/// Solves as [`solve`](crate::solve) does, with the same work and answer, and reports on the way.
///
/// Reports come at each of the first steps and then ever more rarely; the last is at the end.
///
/// ```
/// use knapscope::{Options, Recipe, solve_watched};
///
/// let instance = Recipe::new("weakly-correlated").generate()?;
/// let mut bounds = Vec::new();
/// let outcome = solve_watched(&instance, &Options::default(), |progress| bounds.extend(progress.bound))?;
/// assert_eq!(bounds.last(), outcome.value.as_ref());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// When the algorithm is unknown or does not take this instance.
pub fn solve_watched(
    instance: &Instance,
    options: &Options,
    mut watch: impl FnMut(&Progress),
) -> Result<Outcome, SolveError> {
    let (mut notes, mut phase) = (Vec::new(), None);
    let mut recorder = Recorder::new(Density::CHARTS, |record| match record {
        Record::Note(note) => notes.push(note.text),
        Record::Phase(_, name) => phase = Some(name),
        Record::Sample(sample) => watch(&Progress {
            step: sample.step,
            work: sample.work,
            seconds: sample.seconds,
            best: sample.best.map(|best| instance.profit_number(best)),
            bound: sample.bound.map(|bound| instance.profit_number(bound)),
            held: sample.frontier.map(|frontier| frontier.size),
            phase: phase.clone(),
            core: sample.core.map(|core| core.first..core.end),
            notes: std::mem::take(&mut notes),
        }),
        _ => {}
    });
    solve_observed(instance, options, &mut recorder)
}
