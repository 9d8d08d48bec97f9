//! Running until something happens. Where the timeline has passed over steps, the solver runs again to find the first.

use std::sync::Arc;

use super::Recording;
use crate::model::{Instance, Profit};
use crate::progress::{Event, Interrupt, Observer, Sample, StepNumber};
use crate::solvers::solve_observed;
use crate::solvers::toolkit::Pseudocode;
use crate::tui::worker::{News, Worker};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Until {
    BetterSolution,
    BoundMoves,
    /// A 0-based line of the pseudocode.
    Line(usize),
}

/// An [`Until`] from some step on.
#[derive(Clone, Copy)]
pub struct Condition {
    pub until: Until,
    pub from: Sample,
    pub pseudocode: Pseudocode,
}

impl Condition {
    fn moves(&self, best: Option<Profit>, bound: Option<Profit>) -> bool {
        match self.until {
            Until::BetterSolution => best != self.from.best,
            Until::BoundMoves => bound != self.from.bound,
            Until::Line(_) => false,
        }
    }

    fn reaches(&self, key: &str) -> bool {
        self.pseudocode.line_of(key).map(Until::Line) == Some(self.until)
    }

    /// The first recorded step that meets it.
    fn first_recorded(&self, recording: &Recording) -> Option<StepNumber> {
        let timeline = &recording.timeline;
        let moved = timeline
            .samples
            .iter()
            .filter(|sample| self.moves(sample.best, sample.bound))
            .map(|sample| sample.step);
        let reached = timeline
            .explanations
            .iter()
            .filter(|one| self.reaches(&one.line))
            .map(|one| one.step);
        moved.chain(reached).find(|&step| step > self.from.step)
    }
}

#[derive(Default)]
pub struct Seeker(Worker<Option<StepNumber>>);

struct Search {
    condition: Condition,
    /// The steps in which the condition may first be met.
    first: StepNumber,
    last: StepNumber,
    found: Option<StepNumber>,
    interrupt: Interrupt,
}

impl Observer for Search {
    fn observe(&mut self, event: Event) {
        let (step, is_met) = match event {
            Event::Sample(sample) => (sample.step, self.condition.moves(sample.best, sample.bound)),
            Event::Explanation(one) => (one.step, self.condition.reaches(&one.line)),
            _ => return,
        };
        if self.found.is_none()
            && !self.interrupt.is_raised()
            && is_met
            && (self.first..=self.last).contains(&step)
        {
            self.found = Some(step);
        }
        if self.found.is_some() || step > self.last {
            self.interrupt.raise();
        }
    }

    fn next_sample(&self, step: StepNumber) -> StepNumber {
        (step + 1).max(self.first)
    }

    fn wants_explanations(&self) -> bool {
        true
    }
}

impl Seeker {
    /// The first step that meets the condition, or none if no step does; itself none while that is being searched for.
    pub fn start(
        &mut self,
        condition: Condition,
        instance: &Arc<Instance>,
        recording: &Recording,
    ) -> Option<Option<StepNumber>> {
        let (timeline, recorded) = (&recording.timeline, condition.first_recorded(recording));
        let last = recorded.unwrap_or(timeline.last_step());
        // The best value and the bound never move back, so they first moved after the sample before.
        let before = match condition.until {
            Until::Line(_) => condition.from.step,
            _ if recorded.is_none() => last,
            _ => timeline
                .samples_until(last - 1)
                .last()
                .map_or(0, |sample| sample.step)
                .max(condition.from.step),
        };
        let sampled =
            timeline.samples_until(last).len() - timeline.samples_until(before.min(last)).len();
        let Some(options) = recording
            .repeatable()
            .filter(|_| (sampled as u64) < last.saturating_sub(before))
        else {
            return Some(recorded);
        };
        let instance = Arc::clone(instance);
        self.0.start(move |post| {
            let mut search = Search {
                condition,
                first: before + 1,
                last,
                found: None,
                interrupt: post.interrupt.clone(),
            };
            solve_observed(&instance, &post.limit(&options), &mut search)
                .map_err(|why| why.to_string())?;
            post.send(search.found.or(recorded));
            Ok(())
        });
        None
    }

    pub fn is_busy(&self) -> bool {
        self.0.is_busy()
    }

    pub fn cancel(&mut self) {
        self.0.cancel();
    }

    pub fn receive(&mut self, news: &mut News) -> Option<Option<StepNumber>> {
        self.0.receive(news).pop()
    }
}
