//! Where a run starts from: the first solution and the first bound that stand at the end of a step.

use crate::model::Profit;
use crate::progress::{Event, Observer, StepNumber};

#[derive(Default)]
pub struct Opening {
    pub solution: Option<Profit>,
    pub bound: Option<Profit>,
}

impl Observer for Opening {
    fn observe(&mut self, event: Event) {
        if let Event::Sample(sample) = event {
            (self.solution, self.bound) =
                (self.solution.or(sample.best), self.bound.or(sample.bound));
        }
    }

    fn next_sample(&self, step: StepNumber) -> StepNumber {
        if self.solution.and(self.bound).is_some() {
            StepNumber::MAX
        } else {
            step + 1
        }
    }
}
