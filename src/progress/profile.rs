//! Work, time and memory by phase.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::memory::Bytes;
use super::{Run, StepNumber, Work};

/// What comes before the first phase that an algorithm names.
const START: &str = "start";

/// What a named part of an algorithm has used, over all the times that it ran.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Phase {
    pub name: Cow<'static, str>,
    pub work: Work,
    pub seconds: f64,
    /// The most memory held meanwhile, with what earlier phases left.
    pub peak_bytes: Bytes,
}

/// Times are left out, so that two runs of one search differ only in their outcomes' own `seconds`.
impl PartialEq for Phase {
    fn eq(&self, other: &Self) -> bool {
        (&self.name, self.work, self.peak_bytes) == (&other.name, other.work, other.peak_bytes)
    }
}

/// The phases at the end of a step, in the order in which they first ran.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Profile {
    pub step: StepNumber,
    /// The place of the phase that is under way.
    pub current: usize,
    pub phases: Vec<Phase>,
}

#[derive(Default)]
pub(super) struct Profiler {
    /// A nested search's phases are part of the one that it runs in.
    pub is_nested: bool,
    phases: Vec<Phase>,
    current: usize,
    /// The run's work and time that the phases account for.
    accounted: (Work, f64),
    /// The most memory held since the last sample, and in the whole run, as far as it is accounted for.
    sample_peak: Bytes,
    pub peak: Bytes,
    /// Whether the phase has changed since the last sample.
    is_untold: bool,
}

impl Profiler {
    fn enter(&mut self, name: &'static str) {
        self.is_untold = true;
        self.current = self
            .phases
            .iter()
            .position(|phase| phase.name == name)
            .unwrap_or_else(|| {
                self.phases.push(Phase {
                    name: name.into(),
                    work: 0,
                    seconds: 0.0,
                    peak_bytes: 0,
                });
                self.phases.len() - 1
            });
    }
}

impl Run<'_> {
    pub(super) fn enter_phase(&mut self, name: &'static str) {
        let profiler = &self.profiler;
        if profiler.is_nested
            || profiler
                .phases
                .get(profiler.current)
                .is_some_and(|phase| phase.name == name)
        {
            return;
        }
        if !profiler.phases.is_empty() || self.work() > 0 {
            self.account(self.seconds());
        }
        self.profiler.enter(name);
    }

    /// Charges what has been used since the last call to the phase under way.
    fn account(&mut self, seconds: f64) {
        let (work, bytes, profiler) = (
            self.budget.work,
            self.budget.memory.take_peak(),
            &mut self.profiler,
        );
        if profiler.phases.is_empty() {
            profiler.enter(START);
        }
        let (phase, seconds) = (
            &mut profiler.phases[profiler.current],
            seconds.max(profiler.accounted.1),
        );
        phase.work += work - profiler.accounted.0;
        phase.seconds += seconds - profiler.accounted.1;
        for peak in [
            &mut phase.peak_bytes,
            &mut profiler.sample_peak,
            &mut profiler.peak,
        ] {
            *peak = bytes.max(*peak);
        }
        profiler.accounted = (work, seconds);
    }

    /// For a sample: the most memory held since the previous one, and the profile if the phase has changed meanwhile.
    pub(super) fn sample_profile(&mut self, seconds: f64) -> (Bytes, Option<Profile>) {
        if self.profiler.phases.is_empty() && self.work() == 0 {
            return (self.budget.memory.peak(), None);
        }
        self.account(seconds);
        let profiler = &mut self.profiler;
        let profile = std::mem::take(&mut profiler.is_untold).then(|| Profile {
            step: self.reporter.step,
            current: profiler.current,
            phases: profiler.phases.clone(),
        });
        (std::mem::take(&mut profiler.sample_peak), profile)
    }

    /// The phases of a run that has ended after `seconds`, with a solution of so many bytes.
    pub fn final_phases(&mut self, seconds: f64, solution: Bytes) -> Vec<Phase> {
        self.budget.memory.note(solution);
        self.account(seconds);
        self.profiler.phases.clone()
    }
}
