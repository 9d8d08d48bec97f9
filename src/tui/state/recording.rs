//! One run: its timeline as it arrives from the worker, and how it ended.

use crate::cli::outside::{self, Outside};
use std::sync::Arc;

use crate::model::Instance;
use crate::progress::{Density, Outcome, Record, Recorder, Timeline};
use crate::solvers::{Options, solve, solve_observed};
use crate::tui::worker::{News, Worker};

/// A timed run is first rehearsed for this long, so that it does not pay for cold caches.
const WARM_UP: std::time::Duration = std::time::Duration::from_millis(20);

#[allow(clippy::large_enum_variant, reason = "the worker boxes each report")]
enum Report {
    Record(Record),
    Outcome(Outcome),
}

#[derive(Default)]
pub struct Recording {
    pub algorithm: String,
    pub timeline: Timeline,
    /// None while the solver runs, after an error, and for a trace that was cut short.
    pub outcome: Option<Arc<Outcome>>,
    /// The options of a run that was made here, and so can be made again.
    pub options: Option<Options>,
    worker: Worker<Report>,
}

impl Recording {
    /// Cancels the run that was being recorded, and records another.
    pub fn start(&mut self, instance: &Arc<Instance>, options: Options) {
        self.record(instance, options, Density::FULL, false);
    }

    /// The same for a run whose time is compared with others.
    pub fn start_timed(&mut self, instance: &Arc<Instance>, options: Options) {
        self.record(instance, options, Density::CHARTS, true);
    }

    fn record(
        &mut self,
        instance: &Arc<Instance>,
        options: Options,
        density: Density,
        warm_up: bool,
    ) {
        self.replace(options.algorithm.clone(), Timeline::default(), None);
        self.options = Some(options.clone());
        let instance = Arc::clone(instance);
        self.worker.start(move |post| {
            let options = post.limit(&options);
            if warm_up {
                solve(&instance, &options.clone().time_limit(WARM_UP))
                    .map_err(|why| why.to_string())?;
            }
            let mut recorder = Recorder::new(density, |record| post.send(Report::Record(record)));
            let outcome = solve_observed(&instance, &options, &mut recorder)
                .map_err(|why| why.to_string())?;
            post.send(Report::Outcome(outcome));
            Ok(())
        });
    }

    /// The same for the user's own solver.
    pub fn start_outside(&mut self, instance: &Arc<Instance>, solver: &Outside, options: &Options) {
        self.replace(outside::NAME.into(), Timeline::default(), None);
        let (instance, solver, options) = (Arc::clone(instance), solver.clone(), options.clone());
        self.worker.start(move |post| {
            match solver.watch(&instance, &post.limit(&options), &mut |record| {
                post.send(Report::Record(record))
            }) {
                Ok(outcome) => post.send(Report::Outcome(outcome)),
                // The user has stopped it, and its last note says the rest.
                Err(_) if post.interrupt.is_raised() => {}
                Err(why) => return Err(why),
            }
            Ok(())
        });
    }

    /// Cancels the run that was being recorded, and shows a stored one.
    pub fn replace(&mut self, algorithm: String, timeline: Timeline, outcome: Option<Outcome>) {
        self.worker.cancel();
        (self.algorithm, self.timeline, self.outcome, self.options) =
            (algorithm, timeline, outcome.map(Arc::new), None);
    }

    /// The options that give the same steps again; none if the run came from a trace, or used several threads.
    pub fn repeatable(&self) -> Option<Options> {
        let mut options = self
            .options
            .clone()
            .filter(|options| options.settings.threads == 1)?;
        options.limits.time = None;
        Some(options)
    }

    /// The algorithm's name, with the one that ran in its place.
    pub fn method(&self) -> String {
        let handed_over = self
            .outcome
            .as_ref()
            .filter(|outcome| outcome.solved_by.is_some());
        handed_over.map_or_else(|| self.algorithm.clone(), |outcome| outcome.method())
    }

    pub fn is_running(&self) -> bool {
        self.worker.is_busy()
    }

    /// The solver ends with the best that it has.
    pub fn stop(&self) {
        self.worker.stop();
    }

    pub fn receive(&mut self, news: &mut News) {
        for report in self.worker.receive(news) {
            match report {
                Report::Record(record) => self.timeline.push(record),
                Report::Outcome(outcome) => self.outcome = Some(Arc::new(outcome)),
            }
        }
    }
}
