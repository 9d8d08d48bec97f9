//! How to solve: the algorithm, its settings and the limits.

use crate::model::{Profit, Solution};
use std::time::Duration;

use crate::progress::{Interrupt, Limits, Settings};

/// The algorithm and the limits of a solve. The default is `auto` on one thread, within half of the machine's memory.
#[derive(Clone, Debug)]
#[must_use]
pub struct Options {
    pub(crate) algorithm: String,
    pub(crate) limits: Limits,
    pub(crate) settings: Settings,
    pub(crate) given: Given,
}

/// What a run is told before it begins.
#[derive(Clone, Debug, Default)]
pub(crate) struct Given {
    /// The first incumbent.
    pub start: Option<Solution>,
    /// A bound on the optimum, which is believed: only a proved one may be given.
    pub bound: Option<Profit>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            algorithm: "auto".into(),
            limits: Limits::default(),
            settings: Settings::default(),
            given: Given::default(),
        }
    }
}

impl Options {
    /// Chooses an algorithm by its [name](crate::Algorithm::name).
    pub fn algorithm(mut self, name: &str) -> Self {
        self.algorithm = name.to_owned();
        self
    }

    /// Stops after this long.
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.limits.time = Some(limit);
        self
    }

    /// Sets a time limit unless there is one.
    #[cfg(feature = "cli")]
    pub(crate) fn or_time_limit(mut self, limit: Duration) -> Self {
        self.limits.time.get_or_insert(limit);
        self
    }

    /// Stops after this much [work](crate::Stats::work), at the same point on every machine.
    pub fn work_limit(mut self, limit: u64) -> Self {
        self.limits.work = Some(limit);
        self
    }

    /// Stops rather than hold more than this many bytes beside the instance.
    pub fn memory_limit(mut self, bytes: u64) -> Self {
        self.limits.memory = Some(bytes);
        self
    }

    /// Stops when `interrupt` is raised.
    pub fn interrupt(mut self, interrupt: &Interrupt) -> Self {
        self.limits.interrupt = interrupt.clone();
        self
    }

    /// Lets an algorithm that can share its search use this many threads.
    pub fn threads(mut self, threads: usize) -> Self {
        self.settings.threads = threads.clamp(1, 1024);
        self
    }

    /// The relative error, between 0 and 1, that an approximation scheme may make. The default is 0.1.
    pub fn epsilon(mut self, epsilon: f64) -> Self {
        self.settings.epsilon = epsilon;
        self
    }

    /// The length of `balev`'s list in steps, in place of the paper's formula.
    pub fn list_steps(mut self, steps: u32) -> Self {
        self.settings.list_steps = Some(steps);
        self
    }

    /// Makes `kolesar`, `greenberg-hegerich` and `cascading-tree` prune by their bounds as they are, as the papers
    /// do, without rounding them down to a value that a solution can have. Other algorithms refuse it.
    pub fn unrounded(mut self) -> Self {
        self.settings.unrounded = true;
        self
    }
}
