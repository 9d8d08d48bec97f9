//! Several algorithms on one instance. They run one after another, so that each has a core to itself.

use crate::analysis::experiments::{Experiment, Trial};
use crate::cli::outside::{self, Outside};
use std::sync::Arc;
use std::time::Duration;

use super::Recording;
use crate::analysis::bench::{Record, Subject, contradictions};
use crate::model::Instance;
use crate::solvers::{Options, algorithms_for, find};
use crate::tui::worker::News;

/// Each entrant's time, unless a flag sets a limit.
const PATIENCE: Duration = Duration::from_secs(5);
const FAVOURITES: [&str; 3] = ["minknap", "combo", "auto"];

#[derive(Default)]
pub struct Entrant {
    pub name: String,
    pub recording: Recording,
    pub started: bool,
    /// The run of an experiment, in place of the algorithm of this name.
    pub trial: Option<Trial>,
}

#[derive(Default)]
pub struct Race {
    /// The user's choice; it outlasts the instance.
    pub wanted: Vec<String>,
    pub entrants: Vec<Entrant>,
    /// What the experiment that is being raced has shown.
    pub finding: Option<String>,
    /// Answers that cannot both be right.
    pub disputes: Vec<String>,
}

impl Race {
    pub const SIZES: std::ops::RangeInclusive<usize> = 2..=4;

    pub fn reset(&mut self) {
        *self = Self {
            wanted: std::mem::take(&mut self.wanted),
            ..Self::default()
        };
    }

    /// An experiment against the plain run.
    pub fn stage(&mut self, experiments: [&Experiment; 2]) {
        let entrant = |experiment: &Experiment| {
            let name = match (experiment.key, &experiment.trial) {
                ("plain", Some(trial)) => trial.options.algorithm.clone(),
                (key, _) => key.into(),
            };
            Entrant {
                name,
                trial: experiment.trial.clone(),
                ..Entrant::default()
            }
        };
        self.reset();
        (self.entrants, self.finding) = (
            experiments.map(entrant).into(),
            Some(experiments[1].text.clone()),
        );
    }

    /// The same entrants, from the start.
    pub fn repeat(&mut self) {
        self.disputes.clear();
        for entrant in &mut self.entrants {
            (entrant.recording, entrant.started) = (Recording::default(), false);
        }
    }

    /// Chooses the entrants if there are none: those wanted that take the instance, or else `current` and some rivals.
    pub fn line_up(&mut self, instance: &Instance, current: &str, has_outside: bool) {
        if !self.entrants.is_empty() {
            return;
        }
        let able =
            |name: &&str| find(name, instance).is_ok() || (has_outside && *name == outside::NAME);
        let mut names: Vec<&str> = self
            .wanted
            .iter()
            .map(String::as_str)
            .filter(able)
            .collect();
        if names.len() < *Self::SIZES.start() {
            // The solver for rules takes nearly every problem, but a problem's own methods are the better rivals.
            let own = || {
                algorithms_for(instance.problem()).filter(|row| {
                    instance.problem().has_side_rules() || !row.problem.has_side_rules()
                })
            };
            let exact = own().filter(|row| row.exact).map(|row| row.name);
            let favourites = FAVOURITES.into_iter().filter(|name| {
                find(name, instance).is_ok_and(|row| row.problem == instance.problem())
            });
            for name in [current]
                .into_iter()
                .chain((current == outside::NAME).then_some("auto"))
                .chain(favourites)
                .chain(exact)
                .filter(able)
            {
                if names.len() < 3 && !names.contains(&name) {
                    names.push(name);
                }
            }
            // A method that proves nothing takes a place that is left.
            let others = own().map(|row| row.name).filter(able);
            let rival = others
                .filter(|_| names.len() < 3)
                .find(|name| !names.contains(name));
            names.extend(rival);
        }
        self.entrants = names
            .into_iter()
            .map(|name| Entrant {
                name: name.to_owned(),
                ..Entrant::default()
            })
            .collect();
    }

    /// Starts the next entrant, unless one is running.
    pub fn wake(&mut self, instance: &Arc<Instance>, options: &Options, solver: Option<&Outside>) {
        if !self.is_busy()
            && let Some(next) = self.entrants.iter_mut().find(|entrant| !entrant.started)
        {
            next.started = true;
            let own = options
                .clone()
                .algorithm(&next.name)
                .threads(1)
                .or_time_limit(PATIENCE);
            match (&next.trial, solver.filter(|_| next.name == outside::NAME)) {
                (Some(trial), _) => {
                    let mut options = trial.options.clone();
                    options.limits.time = own.limits.time;
                    next.recording
                        .start_timed(trial.changed.as_ref().unwrap_or(instance), options);
                }
                (None, Some(solver)) => next.recording.start_outside(instance, solver, &own),
                (None, None) => next.recording.start_timed(instance, own),
            }
        }
    }

    /// Cancels the running entrant, which will start afresh.
    pub fn rest(&mut self) {
        for entrant in self
            .entrants
            .iter_mut()
            .filter(|entrant| entrant.recording.is_running())
        {
            (entrant.recording, entrant.started) = (Recording::default(), false);
        }
    }

    pub fn is_busy(&self) -> bool {
        self.entrants
            .iter()
            .any(|entrant| entrant.recording.is_running())
    }

    pub fn receive(&mut self, instance: &Instance, news: &mut News) {
        let was_busy = self.is_busy();
        self.entrants
            .iter_mut()
            .for_each(|entrant| entrant.recording.receive(news));
        if was_busy && !self.is_busy() {
            self.compare(instance);
        }
    }

    pub fn compare(&mut self, instance: &Instance) {
        let (name, problem) = (instance.name().to_owned(), instance.problem());
        let subject = Subject {
            source: "this race".into(),
            name,
            id: String::new(),
            problem,
            minimise: instance.minimises(),
            optimum: None,
            front: None,
        };
        let record = |entrant: &Entrant| Record {
            bench: Record::VERSION,
            instance: subject.clone(),
            solver: entrant.name.clone(),
            command: None,
            settings: String::new(),
            result: entrant
                .recording
                .outcome
                .as_deref()
                .cloned()
                .map(Into::into),
            error: None,
        };
        let is_on_it = |entrant: &&Entrant| {
            entrant
                .trial
                .as_ref()
                .is_none_or(|trial| trial.changed.is_none())
        };
        self.disputes = contradictions(
            &self
                .entrants
                .iter()
                .filter(is_on_it)
                .map(record)
                .collect::<Vec<_>>(),
        );
    }
}
