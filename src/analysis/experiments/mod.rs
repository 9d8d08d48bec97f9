//! Diagnosis by experiment: an algorithm is run again with one thing changed, and its work is compared.

mod changes;
mod sentences;

use std::sync::Arc;
use std::time::{Duration, Instant};

use serde::Serialize;

use crate::model::{Instance, Problem};
use crate::progress::{Outcome, Status, Stop, Work};
use crate::solvers::{Options, SolveError, algorithms, find, solve_only};
use changes::CHANGES;
use sentences::{effort, is_finished, profile, share};

/// A run is easy if it takes no more than this, and [`EASY_WORK_PER_ITEM`] for each item.
const EASY_WORK: Work = 10_000;
const EASY_WORK_PER_ITEM: Work = 20;
/// Once the experiments have taken this many times the limit of one run, no further one begins.
const RUNS_IN_BUDGET: u32 = 5;
/// The algorithms that are tried beside `auto` on a 0-1 instance; another problem tries as many of its own.
const BINARY_RIVALS: [&str; 3] = ["combo", "minknap", "envelope"];

/// One run.
#[derive(Clone, Debug, Serialize)]
pub struct Experiment {
    /// A stable word for scripts: what was changed, or the name of another algorithm.
    pub key: &'static str,
    pub work: Work,
    /// Whether it ended before a limit stopped it.
    pub finished: bool,
    pub text: String,
    /// None if it could not be made.
    #[serde(skip)]
    #[cfg_attr(not(feature = "terminal"), allow(dead_code))]
    pub trial: Option<Trial>,
}

/// How to make an experiment's run again.
#[derive(Clone, Debug)]
pub struct Trial {
    /// The instance, if that is what was changed.
    pub changed: Option<Arc<Instance>>,
    pub options: Options,
}

/// Where an algorithm's work goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Cause {
    /// The optimum as the first incumbent removes over half of the work.
    Finding,
    Proving,
    /// The instance is easy.
    None,
}

#[derive(Clone, Debug, Default, Serialize)]
pub struct Experiments {
    pub experiments: Vec<Experiment>,
    /// Absent if the limits left it open.
    pub cause: Option<Cause>,
}

struct Series<'a> {
    instance: &'a Instance,
    options: &'a Options,
    plain: Outcome,
    deadline: Option<Instant>,
    done: Experiments,
    report: &'a mut dyn FnMut(&Experiment),
}

/// Runs the experiments for the algorithm of `options`, each within its limits. `report` hears of each as it ends.
pub fn experiments(
    instance: &Instance,
    options: &Options,
    report: &mut dyn FnMut(&Experiment),
) -> Result<Experiments, SolveError> {
    let budget = options
        .limits
        .time
        .and_then(|each: Duration| each.checked_mul(RUNS_IN_BUDGET));
    let deadline = budget.and_then(|budget| Instant::now().checked_add(budget));
    let plain = solve_only(instance, options)?;
    let is_easy = is_finished(&plain)
        && plain.stats.work <= EASY_WORK + EASY_WORK_PER_ITEM * instance.item_count() as Work;
    let done = Experiments {
        cause: is_easy.then_some(Cause::None),
        ..Experiments::default()
    };
    let mut series = Series {
        instance,
        options,
        plain: plain.clone(),
        deadline,
        done,
        report,
    };
    let ending = if is_easy {
        ": the instance is easy for it".into()
    } else {
        profile(&plain)
    };
    series.record(
        "plain",
        Trial::of(options),
        &plain,
        format!("{} {}{ending}.", plain.algorithm, effort(&plain)),
    );

    let default = series.by("auto");
    let auto = (plain.algorithm != "auto")
        .then(|| solve_only(instance, &default))
        .transpose()?;
    let known = [Some(&plain), auto.as_ref()].into_iter().flatten();
    match known
        .clone()
        .find(|outcome| outcome.status == Status::Optimal && !instance.has_front())
    {
        Some(optimal) => series.give(optimal)?,
        None => series.cannot_give(
            known
                .clone()
                .any(|outcome| outcome.status == Status::Infeasible),
        ),
    }
    if let Some(auto) = &auto {
        series.record(
            "auto",
            Trial::of(&default),
            auto,
            format!("auto {}{}.", effort(auto), share(auto, &plain)),
        );
    }
    if !is_easy {
        series.change_numbers()?;
        series.try_rivals()?;
    }
    Ok(series.done)
}

impl Trial {
    fn of(options: &Options) -> Self {
        Self {
            changed: None,
            options: options.clone(),
        }
    }
}

impl Series<'_> {
    fn push(&mut self, experiment: Experiment) {
        (self.report)(&experiment);
        self.done.experiments.push(experiment);
    }

    fn record(&mut self, key: &'static str, trial: Trial, outcome: &Outcome, text: String) {
        self.push(Experiment {
            key,
            work: outcome.stats.work,
            finished: is_finished(outcome),
            text,
            trial: Some(trial),
        });
    }

    fn compare(
        &mut self,
        key: &'static str,
        change: &str,
        trial: Trial,
        outcome: &Outcome,
        ending: &str,
    ) {
        let text = format!(
            "{change}, {} {}{}{ending}.",
            outcome.algorithm,
            effort(outcome),
            share(outcome, &self.plain)
        );
        self.record(key, trial, outcome, text);
    }

    /// Another algorithm within the same limits.
    fn by(&self, algorithm: &str) -> Options {
        let mut options = Options::default()
            .algorithm(algorithm)
            .threads(self.options.settings.threads);
        options.limits = self.options.limits.clone();
        options
    }

    /// A run that is left out when the budget is spent, or when an algorithm for a special case refuses it.
    fn attempt(&self, trial: &Trial) -> Result<Option<Outcome>, SolveError> {
        if self.options.limits.interrupt.is_raised()
            || self
                .deadline
                .is_some_and(|deadline| Instant::now() > deadline)
        {
            return Ok(None);
        }
        match solve_only(
            trial.changed.as_deref().unwrap_or(self.instance),
            &trial.options,
        ) {
            Err(why @ SolveError::Internal(_)) => Err(why),
            other => Ok(other.ok()),
        }
    }

    /// Gives the optimum as the first incumbent, and then its value as the first bound.
    fn give(&mut self, optimal: &Outcome) -> Result<(), SolveError> {
        let mut trial = Trial::of(self.options);
        trial.options.given.start = optimal.solution();
        let started = solve_only(self.instance, &trial.options)?;
        self.done.cause = self.done.cause.or(cause_of(&self.plain, &started));
        let ending = match self.done.cause {
            Some(Cause::Finding) => ": the difficulty is finding it",
            Some(Cause::Proving) => ": the difficulty is proving it",
            Some(Cause::None) | None => "",
        };
        self.compare(
            "optimum-given",
            "Given the optimum at the start",
            trial,
            &started,
            ending,
        );

        let mut trial = Trial::of(self.options);
        trial.options.given.bound = self.instance.scaled_profit(optimal.value);
        if self.done.cause != Some(Cause::None)
            && let Some(bounded) = self.attempt(&trial)?
        {
            self.compare(
                "bound-given",
                "Given the optimal value as its bound",
                trial,
                &bounded,
                "",
            );
        }
        Ok(())
    }

    fn cannot_give(&mut self, is_infeasible: bool) {
        let why = match is_infeasible {
            true => "the instance is infeasible",
            false if self.instance.has_front() => "a front has no single optimum",
            false => "none was proved within the limits; raise --time-limit or --work-limit",
        };
        let text = format!("The optimum could not be given: {why}.");
        self.push(Experiment {
            key: "optimum-given",
            work: 0,
            finished: false,
            text,
            trial: None,
        });
    }

    fn change_numbers(&mut self) -> Result<(), SolveError> {
        for change in CHANGES {
            let Some(changed) = (change.apply)(self.instance) else {
                continue;
            };
            let trial = Trial {
                changed: Some(changed.into()),
                options: self.options.clone(),
            };
            if let Some(outcome) = self.attempt(&trial)? {
                self.compare(change.key, change.words, trial, &outcome, "");
            }
        }
        Ok(())
    }

    /// Other exact algorithms, each until it has done as much work as the plain run.
    fn try_rivals(&mut self) -> Result<(), SolveError> {
        let problem = self.instance.problem();
        let own = algorithms()
            .filter(|row| row.problem == problem && row.exact)
            .map(|row| row.name);
        let names: Vec<_> = if problem == Problem::Binary {
            BINARY_RIVALS.into()
        } else {
            own.collect()
        };
        let is_rival = |name: &&str| {
            !["auto", &self.plain.algorithm].contains(name) && find(name, self.instance).is_ok()
        };
        for name in Vec::from_iter(names.into_iter().filter(is_rival).take(BINARY_RIVALS.len())) {
            let trial = Trial::of(&self.by(name));
            if let Some(outcome) = self.attempt(&Trial::of(
                &trial.options.clone().work_limit(self.plain.stats.work),
            ))? {
                let text = match outcome.stopped_by {
                    Some(Stop::Work) => format!(
                        "{name} has not finished after as much work as the plain run, {} units.",
                        crate::model::text::grouped(self.plain.stats.work)
                    ),
                    _ => format!(
                        "{name} {}{}.",
                        effort(&outcome),
                        share(&outcome, &self.plain)
                    ),
                };
                self.record(name, trial, &outcome, text);
            }
        }
        Ok(())
    }
}

/// A stopped run's work is a lower bound, which may or may not settle the question.
fn cause_of(plain: &Outcome, started: &Outcome) -> Option<Cause> {
    if started.stats.work.saturating_mul(2) < plain.stats.work {
        is_finished(started).then_some(Cause::Finding)
    } else {
        is_finished(plain).then_some(Cause::Proving)
    }
}
