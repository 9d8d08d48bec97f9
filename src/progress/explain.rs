//! How an algorithm explains. Every step gets an [`explain`](Run::explain) before it ends. A step that is made of finer
//! ones, such as a row of cells, announces them with [`details`](Run::details) and gives each a [`detail`](Run::detail).
//!
//! On a small instance each finer step is a step of its own. On a large one they are passed over, unless the observer
//! asks for those of one step. The closures run only for an observer that wants them, and must not change the search.

use super::{About, Alias, Event, Explanation, NodeId, Run, Say, StepNumber, Units, View};
use crate::model::Instance;

/// An instance of up to this many items is small.
const FEW_ITEMS: usize = 20;
/// Finer steps are steps of their own up to this step, and while one step has at most that many.
const LAST_FINE_STEP: StepNumber = 2_000;
const MOST_FINE_STEPS: usize = 200;
/// The most parts that are kept of one step.
pub const MOST_PARTS: usize = 400;

/// What becomes of the finer steps of the step under way.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Detail {
    #[default]
    Skipped,
    Steps,
    /// They are parts of the step, of which this many more are kept.
    Parts(usize),
}

#[derive(Default)]
pub(super) struct Explainer<'a> {
    /// None unless the observer wants explanations.
    pub instance: Option<&'a Instance>,
    pub aliases: Vec<Alias>,
    pub detail: Detail,
    /// What has been said of the step under way.
    pending: Option<Box<Explanation>>,
}

impl<'a> Run<'a> {
    /// Explains the run in the instance's terms, if the observer wants that.
    pub fn explained(mut self, instance: &'a Instance) -> Self {
        self.explainer.instance = self
            .observer
            .as_ref()
            .filter(|observer| observer.wants_explanations())
            .map(|_| instance);
        self
    }

    /// Whether explanations are wanted of this run at all: only then need a narration keep anything between steps.
    #[inline]
    pub fn is_explained(&self) -> bool {
        self.explainer.instance.is_some()
    }

    /// Says why the step under way went as it did. A second call in one step adds to the first.
    #[inline]
    pub fn explain(&mut self, explain: impl FnOnce(&Say) -> Explanation) {
        if self.sampling()
            && let Some(explanation) = self.compose(explain)
        {
            self.add_to_step(explanation);
        }
    }

    /// Says why a node met its fate. This explains the step too, and is kept for every node that is drawn.
    #[inline]
    pub fn explain_node(&mut self, id: NodeId, explain: impl FnOnce(&Say) -> Explanation) {
        let is_drawn = id < self.reporter.nodes_wanted;
        if (is_drawn || self.sampling())
            && let Some(explanation) = self.compose(explain)
        {
            let explanation = explanation.about(About::Node(id));
            if self.sampling() {
                self.add_to_step(explanation.clone());
            }
            if is_drawn {
                self.send(explanation, true);
            }
        }
    }

    /// Announces about `count` finer steps within the step under way. Returns whether they are wanted.
    #[inline]
    pub fn details(&mut self, count: usize) -> bool {
        self.is_explained() && self.plan_details(count)
    }

    /// One finer step, after [`details`](Self::details).
    #[inline]
    pub fn detail(&mut self, explain: impl FnOnce(&Say) -> Explanation) {
        if self.explainer.detail != Detail::Skipped {
            self.take_detail(explain);
        }
    }

    /// The picture for the next [`detail`](Self::detail), drawn if that is a step of its own.
    #[inline]
    pub fn detail_view(&mut self, draw: impl FnOnce(&Units) -> View) {
        if self.explainer.detail == Detail::Steps {
            self.view(draw);
        }
    }

    /// A step that only an explained run takes: for what comes before the search, such as presolve.
    #[inline]
    pub fn explained_step(&mut self, explain: impl FnOnce(&Say) -> Explanation) {
        if self.is_explained() {
            self.explain(explain);
            self.step();
        }
    }

    /// Whether the finer steps that [`details`](Self::details) has announced are steps of their own.
    pub fn details_are_steps(&self) -> bool {
        self.explainer.detail == Detail::Steps
    }

    /// Solves a transformed problem, whose ids stand for these items.
    pub fn aliased<T>(
        &mut self,
        aliases: impl Iterator<Item = Alias>,
        solve: impl FnOnce(&mut Self) -> T,
    ) -> T {
        if self.is_explained() {
            self.explainer.aliases = aliases.collect();
        }
        let result = solve(self);
        self.explainer.aliases.clear();
        result
    }

    /// Whether the step under way is one of the first steps on a small instance, all of which get a picture.
    pub(super) fn is_fine(&self) -> bool {
        self.explainer
            .instance
            .is_some_and(|instance| instance.item_count() <= FEW_ITEMS)
            && self.reporter.step < LAST_FINE_STEP
    }

    /// Sends what has been said of the step that is being sampled.
    pub(super) fn send_explanation(&mut self) {
        if let Some(explanation) = self.explainer.pending.take() {
            self.send(*explanation, false);
        }
    }

    #[cold]
    fn plan_details(&mut self, count: usize) -> bool {
        let step = self.reporter.step;
        self.explainer.detail = match self.explainer.detail {
            _ if self.is_fine() && count <= MOST_FINE_STEPS => Detail::Steps,
            parts @ Detail::Parts(_) => parts,
            _ if self
                .observer
                .as_ref()
                .is_some_and(|observer| observer.wants_parts(step)) =>
            {
                Detail::Parts(MOST_PARTS)
            }
            _ => Detail::Skipped,
        };
        self.explainer.detail != Detail::Skipped
    }

    #[cold]
    fn take_detail(&mut self, explain: impl FnOnce(&Say) -> Explanation) {
        if self.explainer.detail == Detail::Steps {
            self.explain(explain);
            self.step();
            self.explainer.detail = Detail::Steps;
        } else if let Detail::Parts(left @ 1..) = self.explainer.detail
            && let Some(part) = self.compose(explain)
        {
            self.explainer.detail = Detail::Parts(left - 1);
            self.send(part, true);
        }
    }

    #[cold]
    pub(super) fn compose(
        &mut self,
        explain: impl FnOnce(&Say) -> Explanation,
    ) -> Option<Explanation> {
        let instance = self.explainer.instance?;
        Some(self.off_the_clock(|run| {
            explain(&Say {
                units: &run.bounds.units,
                instance,
                aliases: &run.explainer.aliases,
            })
        }))
    }

    pub(super) fn add_to_step(&mut self, explanation: Explanation) {
        let whole = match self.explainer.pending.take() {
            Some(earlier) => earlier.then(explanation),
            None => explanation,
        };
        self.explainer.pending = Some(Box::new(whole));
    }

    pub(super) fn send(&mut self, explanation: Explanation, part: bool) {
        let event = Event::Explanation(Box::new(Explanation {
            step: self.reporter.step,
            part,
            ..explanation
        }));
        self.off_the_clock(|run| run.emit(event));
    }
}
