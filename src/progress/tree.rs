//! What a drawn tree needs beside its nodes: the branches that were never visited, and the user's own terms.

use super::event::FIRST_UNVISITED;
use super::{About, Event, Explanation, Node, NodeId, NodeInfo, Relation, Run, Say};
use crate::model::Problem;

impl Run<'_> {
    /// Ends the step on a small instance. On a large one, what has been said stays part of the step under way.
    #[inline]
    pub fn fine_step(&mut self) {
        if self.is_fine() {
            self.step();
        }
    }

    /// Says why a node met its fate, for when it is selected, and leaves the step's own explanation alone.
    pub fn explain_drawn(&mut self, id: NodeId, explain: impl FnOnce(&Say) -> Explanation) {
        if id < self.reporter.nodes_wanted
            && let Some(explanation) = self.compose(Box::new(explain))
        {
            self.send(explanation.about(About::Node(id)), true);
        }
    }

    /// Whether [`unvisited`](Self::unvisited) would do anything.
    pub fn wants_unvisited(&self) -> bool {
        self.is_fine() || self.draws_unvisited()
    }

    /// Shows a branch below `parent` that the search settles without visiting it, so that the drawn tree is a whole
    /// proof. It does not count as a node. On a small instance it is a step.
    #[cold]
    pub fn unvisited(&mut self, parent: NodeId, account: &dyn Fn(&Say) -> (NodeInfo, Explanation)) {
        let mut described = None;
        let describe = |say: &Say| {
            let (info, explanation) = account(say);
            described = Some(info);
            explanation
        };
        let explanation = self
            .wants_unvisited()
            .then(|| self.compose(Box::new(describe)))
            .flatten();
        let Some((mut explanation, info)) = explanation.zip(described) else {
            return;
        };
        if self.draws_unvisited() {
            let id = FIRST_UNVISITED + self.reporter.unvisited;
            self.reporter.unvisited += 1;
            explanation.about = Some(About::Node(id));
            self.emit(self.node_event(id, Some(parent), info));
            self.send(explanation.clone(), true);
        }
        if self.is_fine() {
            self.explain(|_| explanation);
            self.step();
        }
    }

    /// Says that the search complements no items: its fixings are the copies taken.
    pub fn name_items_directly(&mut self) {
        self.explainer.is_direct = true;
    }

    fn draws_unvisited(&self) -> bool {
        let reporter = &self.reporter;
        self.is_explained() && reporter.nodes.max(reporter.unvisited) < reporter.nodes_wanted
    }

    /// A node in the instance's terms: its bound with what presolve has fixed, and its fixings on the instance's items.
    pub(super) fn node_event(
        &self,
        id: NodeId,
        parent: Option<NodeId>,
        mut info: NodeInfo,
    ) -> Event {
        let units = &self.bounds.units;
        info.bound = info.bound.map(|bound| units.outer(bound));
        if units.minimises() {
            info.thousandths = 0;
        }
        for fixing in &mut info.fixings {
            if let Some(&(item, copies)) = self.explainer.aliases.get(fixing.item as usize) {
                fixing.relation = if fixing.value > 0 {
                    Relation::Adds
                } else {
                    Relation::Omits
                };
                (fixing.item, fixing.value) = (item, copies);
            } else if !self.explainer.is_direct && self.is_complemented(fixing.item) {
                fixing.value ^= 1;
            }
        }
        Event::Node(Node {
            step: self.reporter.step,
            id,
            parent,
            info,
        })
    }

    /// Whether presolve has packed the item in advance, so that the search chooses to take it out.
    fn is_complemented(&self, item: u32) -> bool {
        self.explainer.instance.is_some_and(|instance| {
            let weight = instance.weights().get(item as usize).copied().unwrap_or(0);
            match instance.problem() {
                Problem::Binary | Problem::Equality | Problem::Quadratic => weight < 0,
                Problem::Covering => weight > 0,
                _ => false,
            }
        })
    }
}
