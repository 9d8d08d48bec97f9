//! The handle that every algorithm holds while it works.

use super::bounds::BoundTracker;
use super::budget::Budget;
use super::explain::Explainer;
use super::profile::Profiler;
use super::report::Reporter;
use super::{Event, Interrupt, Limits, Observer, Stats, Units};

/// Choices that some algorithms take.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// The relative error that an approximation scheme may make.
    pub epsilon: f64,
    pub threads: usize,
    /// The steps of Balev's list, in place of the paper's formula.
    pub list_steps: Option<u32>,
    /// Whether a best-first tree prunes by its bounds as they are, without rounding them down.
    pub unrounded: bool,
    /// Gives every solver its lowered thresholds, so that tiny instances reach each of its stages.
    #[cfg(test)]
    pub lowered: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            epsilon: 0.1,
            threads: 1,
            list_steps: None,
            unrounded: false,
            #[cfg(test)]
            lowered: false,
        }
    }
}

/// One solve: its limits (`budget.rs`), its best value and bound (`bounds.rs`) and its events (`report.rs`).
pub struct Run<'a> {
    /// None while nobody watches.
    pub(super) observer: Option<&'a mut dyn Observer>,
    pub(super) budget: Budget,
    pub(super) bounds: BoundTracker,
    pub(super) reporter: Reporter,
    pub(super) explainer: Explainer<'a>,
    pub(super) stats: Stats,
    pub(super) profiler: Profiler,
    pub(super) stand_in: Option<String>,
    pub settings: Settings,
}

impl<'a> Run<'a> {
    pub fn new(
        observer: Option<&'a mut dyn Observer>,
        units: Units,
        limits: &Limits,
        settings: Settings,
    ) -> Self {
        Self::with_budget(observer, units, Budget::new(limits), settings)
    }

    /// A silent run without limits, for a part that is used on its own.
    pub fn unlimited() -> Self {
        Self::until(&Interrupt::default())
    }

    /// The same, but for an interrupt.
    pub fn until(interrupt: &Interrupt) -> Self {
        let limits = Limits {
            interrupt: interrupt.clone(),
            ..Limits::default()
        };
        Self::new(None, Units::default(), &limits, Settings::default())
    }

    /// A silent run that keeps no profile, and so allocates nothing.
    pub fn unprofiled(limits: &Limits) -> Self {
        let mut run = Self::new(None, Units::default(), limits, Settings::default());
        (run.profiler.is_nested, run.budget.memory.is_rough) = (true, true);
        run
    }

    fn with_budget(
        mut observer: Option<&'a mut dyn Observer>,
        units: Units,
        budget: Budget,
        settings: Settings,
    ) -> Self {
        let reporter = Reporter::new(observer.as_deref_mut());
        Self {
            observer,
            budget,
            bounds: BoundTracker::new(units),
            reporter,
            explainer: Explainer::default(),
            stats: Stats::default(),
            profiler: Profiler::default(),
            stand_in: None,
            settings,
        }
    }

    #[inline]
    pub fn is_watched(&self) -> bool {
        self.observer.is_some()
    }

    pub(super) fn emit(&mut self, event: Event) {
        if let Some(observer) = &mut self.observer {
            observer.observe(event);
        }
    }

    /// Solves another problem, unseen, under this run's limits. It frees all that it claims.
    pub fn aside<T>(&mut self, solve: impl FnOnce(&mut Run) -> T) -> T {
        let mut side = Run::with_budget(None, Units::default(), self.budget.clone(), self.settings);
        side.profiler.is_nested = true;
        let result = side.scratch(solve);
        self.budget = side.budget;
        self.stats.peak_states = self.stats.peak_states.max(side.stats.peak_states);
        self.count_nested(side.stats.peak_states);
        self.keep_pace();
        result
    }

    /// Says that the chosen algorithm cannot take the instance, and names the one that runs in its place.
    pub fn hand_over_to(&mut self, algorithm: impl Into<String>) {
        self.stand_in = Some(algorithm.into());
    }

    /// The algorithm that has run in place of the chosen one, if any has.
    pub fn stand_in(&self) -> Option<&str> {
        self.stand_in.as_deref()
    }

    /// What the run has counted so far.
    pub fn stats(&self) -> Stats {
        Stats {
            work: self.budget.work,
            nodes: Some(self.reporter.all_nodes()).filter(|&nodes| nodes > 0),
            peak_bytes: Some(self.profiler.peak.max(self.budget.memory.peak())),
            ..self.stats
        }
    }

    /// The memory limit in bytes.
    pub fn memory_limit(&self) -> u64 {
        self.budget.memory_limit
    }
}
