//! The detail that a long run's timeline has passed over, recovered by running again up to the cursor.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::Recording;
use crate::model::Instance;
use crate::progress::{Event, Observer, Record, StepNumber, Timeline};
use crate::solvers::solve_observed;
use crate::tui::worker::{News, Post, Worker};

/// Steps recovered on each side of the cursor.
const REACH: StepNumber = 50;

#[derive(Default)]
pub struct Probe {
    /// A sample, the views and the explanation for every step of a short stretch.
    pub detail: Timeline,
    asked: Option<RangeInclusive<StepNumber>>,
    /// The step whose finer steps have been asked for.
    pub opened: Option<StepNumber>,
    worker: Worker<Timeline>,
}

struct Close<'a> {
    opened: StepNumber,
    steps: RangeInclusive<StepNumber>,
    detail: Timeline,
    post: &'a Post<Timeline>,
}

impl Observer for Close<'_> {
    fn observe(&mut self, event: Event) {
        match event {
            Event::Sample(sample) if sample.step > *self.steps.end() => self.post.interrupt.raise(),
            Event::Sample(sample) if self.steps.contains(&sample.step) => {
                self.detail.push(Record::Sample(sample))
            }
            Event::View(step, view) if self.steps.contains(&step) => {
                self.detail.push(Record::View(step, Arc::new(view)))
            }
            Event::Explanation(one) if self.steps.contains(&one.step) => {
                self.detail.push(Record::Explanation(one.into()))
            }
            _ => {}
        }
    }

    fn wants_explanations(&self) -> bool {
        true
    }

    fn wants_parts(&self, step: StepNumber) -> bool {
        step == self.opened
    }

    fn next_sample(&self, step: StepNumber) -> StepNumber {
        // A sample holds the extremes since the one before, so one is taken just outside the stretch.
        (step + 1).max(self.steps.start() - 1)
    }

    fn wants_views(&mut self, step: StepNumber, _: f64) -> bool {
        self.steps.contains(&step)
    }
}

impl Probe {
    /// Whether the steps next to `step` have been asked for.
    pub fn covers(&self, step: StepNumber) -> bool {
        self.asked.as_ref().is_some_and(|asked| {
            asked.contains(&step.saturating_sub(1).max(1))
                && asked.contains(&step.saturating_add(1))
        })
    }

    /// False if the run cannot be repeated: it came from a trace, or used several threads.
    pub fn start(
        &mut self,
        instance: &Arc<Instance>,
        recording: &Recording,
        step: StepNumber,
    ) -> bool {
        let Some(options) = recording.repeatable() else {
            return false;
        };
        self.opened = Some(step);
        let steps = step.saturating_sub(REACH).max(1)..=step + REACH;
        self.asked = Some(steps.clone());
        // The last step of a stopped run is not the same step of one that goes on.
        let steps =
            *steps.start()..=(*steps.end()).min(recording.timeline.last_step().saturating_sub(1));
        let instance = Arc::clone(instance);
        self.worker.start(move |post| {
            let mut close = Close {
                opened: step,
                steps,
                detail: Timeline::default(),
                post,
            };
            solve_observed(&instance, &post.limit(&options), &mut close)
                .map_err(|why| why.to_string())?;
            post.send(close.detail);
            Ok(())
        });
        true
    }

    pub fn is_busy(&self) -> bool {
        self.worker.is_busy()
    }

    pub fn cancel(&mut self) {
        self.worker.cancel();
    }

    pub fn receive(&mut self, news: &mut News) {
        if let Some(detail) = self.worker.receive(news).pop() {
            self.detail = detail;
        }
    }
}
