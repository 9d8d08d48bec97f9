//! Best-first branch and bound: the open node with the highest Dantzig bound is branched on next.
//!
//! The three algorithms differ only in how they branch. Each takes O(n) a node and up to O(2^n)
//! nodes, all of which it may have to hold.
//!
//! Departure: bounds are rounded down to the profits' last decimal place before they prune, unless
//! the run asks for unrounded ones.

pub mod cascading_tree;
pub mod greenberg_hegerich;
pub mod kolesar;
mod narration;
mod subproblem;

use std::collections::BinaryHeap;

use self::subproblem::{Decision, Relaxed, Subproblem};
use super::fallback::search_sorted;
use super::presolve::Presolved;
use crate::model::Profit;
use crate::progress::{Fate, NodeId, Run, Step, Stop};
use crate::solvers::toolkit::{Packing, discard};

/// Creates the children of the selected node, whose relaxed solution is not integer.
type Branching = fn(&mut BestFirstSearch, Relaxed, &mut Run) -> Step;

/// An open node. The greatest comes first: the highest bound, and then the newest.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Open {
    bound: Profit,
    thousandths: u16,
    /// Whether the bound counts as above `bound`: it is unrounded, and not whole.
    is_above: bool,
    id: NodeId,
    depth: u32,
    decisions: usize,
}

struct BestFirstSearch<'a> {
    /// The selected node, as far as a branching rule has narrowed it.
    node: Subproblem<'a>,
    /// The selected node's number, its depth and how many items it fixes.
    selected: Option<(NodeId, u32, usize)>,
    open: BinaryHeap<Open>,
    best: &'a mut Packing,
    /// Whether a node leaves out the items that are heavier than its room.
    drops_heavy: bool,
}

fn solve(knapsack: Presolved, drops_heavy: bool, branch: Branching, run: &mut Run) -> Packing {
    search_sorted(knapsack, run, |sorted, capacity, best, run| {
        let node = Subproblem::new(sorted, capacity, run)?;
        let mut search = BestFirstSearch {
            node,
            selected: None,
            open: BinaryHeap::new(),
            best,
            drops_heavy,
        };
        run.phase("branching");
        narration::root(run, sorted);
        let searched = search.explore(branch, run);
        let bytes = search.open.capacity() * size_of::<Open>();
        discard(search.open, bytes);
        searched
    })
}

impl BestFirstSearch<'_> {
    fn explore(&mut self, branch: Branching, run: &mut Run) -> Step {
        self.add_child(run)?;
        while let Some(relaxed) = self.select(run)? {
            branch(self, relaxed, run)?;
        }
        Ok(())
    }

    /// Moves to the open node of highest bound; none once that cannot beat the incumbent.
    fn select(&mut self, run: &mut Run) -> Step<Option<Relaxed>> {
        let Some(top) = self
            .open
            .peek()
            .filter(|top| (top.bound, top.is_above) > (run.best(), false))
        else {
            narration::exhausted(run, self);
            run.removed(0, self.open.len());
            run.open_nodes(0);
            if !self.open.is_empty() {
                run.fine_step();
            }
            return Ok(None);
        };
        run.tighten(top.bound);
        run.fate(top.id, Fate::Branched);
        self.node.load(top.decisions, run)?;
        self.selected = Some((top.id, top.depth, self.node.fixed_count()));
        self.open.pop();
        run.open_nodes(self.open.len());
        self.node.relax(self.drops_heavy, run).map(Some)
    }

    /// Two children: one without the item at `place`, and one with it.
    fn branch_on(&mut self, place: usize, run: &mut Run) -> Step {
        self.child_with(Decision::leave(place), run)?;
        self.child_with(Decision::pack(place), run)
    }

    fn child_with(&mut self, decision: Decision, run: &mut Run) -> Step {
        self.node.push(decision, run)?;
        self.add_child(run)?;
        self.node.pop();
        Ok(())
    }

    /// Bounds the subproblem as it now stands, as a child of the selected node.
    fn add_child(&mut self, run: &mut Run) -> Step {
        let relaxed = (self.node.room >= 0)
            .then(|| self.node.relax(self.drops_heavy, run))
            .transpose()?;
        let is_above =
            run.settings.unrounded && relaxed.is_some_and(|relaxed| relaxed.has_remainder);
        let fate = match relaxed {
            None => Fate::Infeasible,
            Some(relaxed) if (relaxed.bound, is_above) <= (run.best(), false) => Fate::Pruned,
            Some(relaxed) if relaxed.fractional.is_none() => {
                self.offer(&self.node.greedy().collect::<Vec<_>>(), run);
                Fate::NewBest
            }
            Some(_) => Fate::Open,
        };
        let (parent, depth, inherited) =
            self.selected.map_or((None, 0, 0), |(id, depth, fixed)| {
                (Some(id), depth + 1, fixed)
            });
        let id = run.node(parent, depth as usize, || {
            narration::describe(&self.node, inherited, relaxed, fate)
        });
        narration::bounded(run, id, self, inherited, relaxed, fate);
        match relaxed.filter(|_| fate == Fate::Open) {
            Some(Relaxed {
                bound, thousandths, ..
            }) => {
                self.make_room(run)?;
                let decisions = self.node.save(run)?;
                self.open.push(Open {
                    bound,
                    thousandths,
                    is_above,
                    id,
                    depth,
                    decisions,
                });
            }
            None => run.removed(0, usize::from(fate == Fate::Pruned)),
        }
        run.open_nodes(self.open.len());
        run.step();
        Ok(())
    }

    /// Offers the subproblem's packed items together with the free ones at `places`.
    fn offer(&mut self, places: &[usize], run: &mut Run) {
        let items = self
            .node
            .packed()
            .chain(places.iter().map(|&place| self.node.item(place)));
        if run.improve(items.clone().map(|item| item.profit).sum()) {
            *self.best = items.collect();
        }
    }

    fn make_room(&mut self, run: &mut Run) -> Step {
        if self.open.len() == self.open.capacity() {
            let more = (self.open.len() / 8).max(4);
            run.claim::<Open>(more)?;
            if self.open.try_reserve_exact(more).is_err() {
                return run.claim::<Open>(usize::MAX).and(Err(Stop::Memory));
            }
        }
        Ok(())
    }
}
