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
pub const LAST_FINE_STEP: StepNumber = 2_000;
const MOST_FINE_STEPS: usize = 200;
/// The most parts that are kept of one step.
pub const MOST_PARTS: usize = 400;

/// The rare paths take their closures boxed, so that each is compiled once and not for every caller.
pub(super) type Explain<'a> = Box<dyn FnOnce(&Say) -> Explanation + 'a>;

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
    /// Whether fixings are about the items as they are, whatever the problem's own presolve would complement.
    pub is_direct: bool,
    /// What has been said of the step under way.
    pub pending: Option<Box<Explanation>>,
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
        if self.sampling() {
            self.explain_step(Box::new(explain));
        }
    }

    /// Says why a node met its fate. This explains the step too, and is kept for every node that is drawn.
    #[inline]
    pub fn explain_node(&mut self, id: NodeId, explain: impl FnOnce(&Say) -> Explanation) {
        if id < self.reporter.nodes_wanted || self.sampling() {
            self.explain_fate(id, Box::new(explain));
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
            self.take_detail(Box::new(explain));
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

    /// The first part of a step: a step of its own on a small instance, and otherwise the start of the step's account.
    #[inline]
    pub fn explain_first(&mut self, explain: impl FnOnce(&Say) -> Explanation) {
        if self.details(1) && self.details_are_steps() {
            self.detail(explain);
        } else {
            self.explain(explain);
        }
    }

    /// As [`view`](Self::view), for a picture that names items.
    #[inline]
    pub fn named_view(&mut self, draw: impl FnOnce(&Say) -> View) {
        if let Some(instance) = self.explainer.instance {
            let aliases = std::mem::take(&mut self.explainer.aliases);
            self.view(|units| {
                draw(&Say {
                    units,
                    instance,
                    aliases: &aliases,
                })
            });
            self.explainer.aliases = aliases;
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

    /// An item's name for a picture or a note; its number unless the run is explained.
    #[cold]
    pub fn item_name(&self, id: u32) -> String {
        self.label(&|say| say.item(id))
            .unwrap_or_else(|| format!("item {}", u64::from(id) + 1))
    }

    /// Words for a picture or a note that name items; none unless the run is explained.
    pub fn label(&self, write: &dyn Fn(&Say) -> String) -> Option<String> {
        Some(write(&Say {
            units: &self.bounds.units,
            instance: self.explainer.instance?,
            aliases: &self.explainer.aliases,
        }))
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
    fn explain_step(&mut self, explain: Explain) {
        if let Some(explanation) = self.compose(explain) {
            self.add_to_step(explanation);
        }
    }

    #[cold]
    fn explain_fate(&mut self, id: NodeId, explain: Explain) {
        let Some(explanation) = self.compose(explain) else {
            return;
        };
        let explanation = explanation.about(About::Node(id));
        if self.sampling() {
            self.add_to_step(explanation.clone());
        }
        if id < self.reporter.nodes_wanted {
            self.send(explanation, true);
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
    fn take_detail(&mut self, explain: Explain) {
        if self.explainer.detail == Detail::Steps {
            if self.sampling() {
                self.explain_step(explain);
            }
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
    pub(super) fn compose(&mut self, explain: Explain) -> Option<Explanation> {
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
