//! How an algorithm reports. Within a step: set gauges (`gauges.rs`), add notes and views (`notes.rs`), then
//! call `step`.
//!
//! The observer hears only of the steps that it asks for. No closure may change the search:
//! a watched run does the same work as a silent one.

use std::time::{Duration, Instant};

use super::depths::Depths;
use super::explain::Detail;
use super::rate_limit::RateLimit;
use super::{Event, Frontier, Holding, NodeId, Observer, Run, Sample, StepNumber};

/// No step before this one is skimmed.
const CLOSELY_WATCHED: StepNumber = 1 << 16;
/// A slow run is sampled this often, or every thousandth of its age if that is rarer.
const PULSE_SECONDS: f64 = 0.04;

#[derive(Default)]
pub(super) struct Reporter {
    /// The step under way; the first is 1.
    pub step: StepNumber,
    due: StepNumber,
    /// The next step that is not skimmed; never after `due`.
    pub look: StepNumber,
    pub views_wanted: bool,
    pub nodes_wanted: NodeId,
    /// The run's own nodes, which are numbered; nested searches' are counted apart.
    pub nodes: u64,
    /// The branches that have been drawn without being nodes.
    pub unvisited: u64,
    pub gauges: Sample,
    /// The least and greatest frontier since the last sample.
    pub low: u64,
    pub high: u64,
    pub size: u64,
    pub dominated: u64,
    pub cut: u64,
    pub holding: Option<Holding>,
    pub depths: Depths,
    pub phase: &'static str,
    overhead: Duration,
    pub notes: RateLimit,
    pub bests: RateLimit,
    pub milestones: RateLimit,
    pub phases: RateLimit,
    pub exhibits: RateLimit,
}

impl Reporter {
    pub fn new(observer: Option<&mut (dyn Observer + '_)>) -> Self {
        let silent = Self {
            step: 1,
            due: StepNumber::MAX,
            look: StepNumber::MAX,
            low: u64::MAX,
            ..Self::default()
        };
        let Some(observer) = observer else {
            return silent;
        };
        Self {
            due: 1,
            look: 0,
            views_wanted: observer.wants_views(1, 0.0),
            nodes_wanted: observer.wanted_nodes(),
            ..silent
        }
    }

    /// The run's own nodes and those of nested searches.
    pub fn all_nodes(&self) -> u64 {
        self.nodes + self.gauges.nested.map_or(0, |nested| nested.nodes)
    }

    /// The stride is irregular, so that it cannot fall in with the rhythm of a search.
    #[cold]
    pub fn plan_look(&mut self) {
        let closely = self.step < CLOSELY_WATCHED || self.nodes < self.nodes_wanted;
        let stride = if closely {
            1
        } else {
            1 + (self.step.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 54)
        };
        self.look = self.due.min(self.step + stride);
    }

    /// Asks for a sample at `step`, if none is due before.
    pub fn hurry(&mut self, step: StepNumber) {
        (self.due, self.look) = (self.due.min(step), self.look.min(step));
    }
}

impl Run<'_> {
    /// Ends a step.
    #[inline]
    pub fn step(&mut self) {
        if self.sampling() {
            self.sample();
        }
        self.reporter.step += 1;
        self.explainer.detail = Detail::Skipped;
    }

    /// Whether the step under way will be sampled: a gauge that is dear to compute can wait for that.
    #[inline]
    pub fn sampling(&self) -> bool {
        self.reporter.step >= self.reporter.due
    }

    /// Solving time so far, without the time spent reporting.
    pub fn seconds(&self) -> f64 {
        self.budget
            .started
            .elapsed()
            .saturating_sub(self.reporter.overhead)
            .as_secs_f64()
    }

    /// Makes the step under way one that is sampled.
    pub fn begin_last_step(&mut self) {
        if self.is_watched() {
            self.reporter.hurry(self.reporter.step);
        }
    }

    /// Ends the last step with a sample, whatever the observer asked for.
    pub fn last_step(&mut self) {
        if self.is_watched() {
            self.reporter.views_wanted = self.reporter.nodes_wanted > 0;
            self.sample();
        }
    }

    /// Brings the next sample forward when the steps have become slow.
    pub(super) fn keep_pace(&mut self) {
        if self.is_watched() {
            let now = self.seconds();
            if now - self.reporter.gauges.seconds > PULSE_SECONDS.max(now / 1000.0) {
                self.reporter.hurry(self.reporter.step + 1);
            }
        }
    }

    #[cold]
    pub(super) fn report(&mut self, event: impl FnOnce(&Self) -> Event) {
        self.off_the_clock(|run| {
            let event = event(run);
            run.emit(event);
        });
    }

    /// Does something whose time is not the solver's.
    pub(super) fn off_the_clock<T>(&mut self, task: impl FnOnce(&mut Self) -> T) -> T {
        let began = Instant::now();
        let result = task(self);
        self.reporter.overhead += began.elapsed();
        result
    }

    #[cold]
    fn sample(&mut self) {
        if let Some(view) = self
            .reporter
            .views_wanted
            .then(|| {
                let own = self.reporter.nodes;
                self.reporter
                    .depths
                    .view(own, self.reporter.all_nodes() - own)
            })
            .flatten()
        {
            self.show(Box::new(|_| view));
        }
        self.send_explanation();
        let seconds = self.seconds().max(self.reporter.gauges.seconds);
        let (bytes, profile) = self.sample_profile(seconds);
        profile
            .into_iter()
            .for_each(|profile| self.report(|_| Event::Profile(profile)));
        let (best, bound) = self.outer_bounds();
        let r = &mut self.reporter;
        let frontier = r.holding.map(|holding| Frontier {
            holding,
            size: r.size,
            low: r.low.min(r.size),
            high: r.high.max(r.size),
            dominated: r.dominated,
            cut: r.cut,
        });
        r.gauges = Sample {
            step: r.step,
            work: self.budget.work,
            seconds,
            best,
            bound,
            frontier,
            nodes: r.all_nodes(),
            peak_states: self.stats.peak_states,
            bytes: Some(bytes),
            ..r.gauges
        };
        (r.low, r.high) = (u64::MAX, 0);
        if let Some(observer) = &mut self.observer {
            r.due = observer.next_sample(r.step);
            r.views_wanted = observer.wants_views(r.due, seconds);
        }
        self.report(|run| Event::Sample(run.reporter.gauges));
    }
}
