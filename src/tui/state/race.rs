//! Several algorithms on one instance. They run one after another, so that each has a core to itself.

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
}

#[derive(Default)]
pub struct Race {
    /// The user's choice; it outlasts the instance.
    pub wanted: Vec<String>,
    pub entrants: Vec<Entrant>,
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

    /// Chooses the entrants if there are none: those wanted that take the instance, or else `current` and some rivals.
    pub fn line_up(&mut self, instance: &Instance, current: &str) {
        if !self.entrants.is_empty() {
            return;
        }
        let able = |name: &&str| find(name, instance).is_ok();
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
                .chain(favourites)
                .chain(exact)
                .filter(able)
            {
                if names.len() < 3 && !names.contains(&name) {
                    names.push(name);
                }
            }
            // A method that proves nothing is a better rival than none.
            let others = own().map(|row| row.name).filter(able);
            let rival = others
                .filter(|_| names.len() < *Self::SIZES.start())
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
    pub fn wake(&mut self, instance: &Arc<Instance>, options: &Options) {
        if !self.is_busy()
            && let Some(next) = self.entrants.iter_mut().find(|entrant| !entrant.started)
        {
            next.started = true;
            next.recording.start_timed(
                instance,
                options
                    .clone()
                    .algorithm(&next.name)
                    .threads(1)
                    .or_time_limit(PATIENCE),
            );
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
        self.disputes = contradictions(&self.entrants.iter().map(record).collect::<Vec<_>>());
    }
}
