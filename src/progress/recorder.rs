//! The observer that turns a run of any length into a short stream of records.
//!
//! It takes every one of the first steps, and then lets the stride grow with the step number, so
//! the number of records grows with the logarithm of the run's length.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Event, Explanation, Fate, Node, NodeId, Note, Observer, Sample, StepNumber, View};

/// One entry of a timeline, and one line of a trace.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Record {
    Sample(Sample),
    Phase(StepNumber, String),
    Profile(super::Profile),
    Note(Note),
    Node(Node),
    Fate(StepNumber, NodeId, Fate),
    View(StepNumber, Arc<View>),
    Explanation(Arc<Explanation>),
}

/// How much detail to record.
#[derive(Clone, Copy, Debug)]
pub struct Density {
    /// Samples are this many to each e-fold of the step number, and every step up to twice this.
    pub samples: u64,
    /// The same for views; 0 for no views and no explanations.
    pub views: u64,
    /// Tree nodes recorded one by one.
    pub nodes: NodeId,
}

impl Density {
    #[cfg(any(test, feature = "cli"))]
    pub const FULL: Self = Self {
        samples: 1000,
        views: 60,
        nodes: 4000,
    };
    /// Enough for charts, without the Search screen.
    pub const CHARTS: Self = Self {
        samples: 200,
        views: 0,
        nodes: 0,
    };
}

/// Hands the records of a run to `sink`.
pub struct Recorder<F> {
    sink: F,
    density: Density,
    last_view: (StepNumber, f64),
}

impl<F: FnMut(Record)> Recorder<F> {
    pub fn new(density: Density, sink: F) -> Self {
        Self {
            sink,
            density,
            last_view: (0, 0.0),
        }
    }
}

impl<F: FnMut(Record)> Observer for Recorder<F> {
    fn observe(&mut self, event: Event) {
        (self.sink)(match event {
            Event::Bounds { .. } => return,
            Event::Sample(sample) => Record::Sample(sample),
            Event::Phase(step, name) => Record::Phase(step, name.to_owned()),
            Event::Profile(profile) => Record::Profile(profile),
            Event::Note(note) => Record::Note(note),
            Event::Node(node) => Record::Node(node),
            Event::Fate(step, id, fate) => Record::Fate(step, id, fate),
            Event::View(step, view) => Record::View(step, Arc::new(view)),
            Event::Explanation(explanation) => Record::Explanation(explanation.into()),
        });
    }

    fn next_sample(&self, step: StepNumber) -> StepNumber {
        step + (step / self.density.samples).max(1)
    }

    fn wants_views(&mut self, step: StepNumber, seconds: f64) -> bool {
        let (last_step, last_seconds) = self.last_view;
        let Some(stride) = step.checked_div(self.density.views) else {
            return false;
        };
        let wanted = step >= last_step + stride.max(1)
            || seconds - last_seconds > (seconds / self.density.views as f64).max(0.2);
        if wanted {
            self.last_view = (step, seconds);
        }
        wanted
    }

    fn wants_explanations(&self) -> bool {
        self.density.views > 0
    }

    fn wanted_nodes(&self) -> NodeId {
        self.density.nodes
    }
}
