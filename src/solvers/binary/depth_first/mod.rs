//! The current path of a depth-first search that decides on the items in order.

pub mod narration;
pub mod unvisited;

use std::ops::Range;

use self::narration::{Account, Visit};
use super::fallback::search_sorted;
use super::presolve::Presolved;
use crate::model::{Profit, Weight};
use crate::progress::{Fate, NodeId, Run, Step};
use crate::solvers::toolkit::{BoundPace, ItemId, Packing, SortedItems, fate_of};

/// The last node reported, and how many items it has decided on.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Shown {
    id: Option<NodeId>,
    decided: usize,
}

pub struct Path<'a> {
    pub sorted: &'a SortedItems,
    pub profit: Profit,
    pub room: Weight,
    /// The place of the first free item.
    pub next: usize,
    /// The places of the packed items. Where packing comes first, each stands for the open node
    /// that leaves it out.
    stack: Vec<(usize, Shown)>,
    shown: Shown,
    pace: BoundPace,
    /// Whether the nodes count as the run's tree.
    reports_nodes: bool,
    /// The items of the best solution that this search has found.
    pub found: Option<Vec<ItemId>>,
}

impl<'a> Path<'a> {
    pub fn new(sorted: &'a SortedItems, capacity: Weight) -> Self {
        let (stack, shown, pace) = Default::default();
        Self {
            sorted,
            profit: 0,
            room: capacity,
            next: 0,
            stack,
            shown,
            pace,
            reports_nodes: true,
            found: None,
        }
    }

    /// Keeps the nodes out of the run's tree.
    pub fn hide_nodes(&mut self) {
        self.reports_nodes = false;
    }

    pub fn backtracks(&self) -> usize {
        self.pace.backtracks
    }

    /// The places of the packed items, in order.
    pub fn packed(&self) -> impl DoubleEndedIterator<Item = usize> + Clone {
        self.stack.iter().map(|&(place, _)| place)
    }

    /// Reports the decisions since the last node as a new node, and ends a step.
    #[inline(always)]
    pub fn visit(&mut self, bound: Profit, fate: Fate, account: Account, run: &mut Run) -> Step {
        self.visit_among(self.stack.len(), bound, fate, account, run)
    }

    /// [`visit`](Self::visit), for a search that keeps its own `open` nodes.
    #[inline(always)]
    pub fn visit_among(
        &mut self,
        open: usize,
        bound: Profit,
        fate: Fate,
        account: Account,
        run: &mut Run,
    ) -> Step {
        let before = self.shown;
        if self.reports_nodes && (before.id.is_none() || before.decided != self.next) {
            self.shown = Shown {
                id: Some(run.next_node()),
                decided: self.next,
            };
        }
        if !run.skims((fate == Fate::Pruned) & self.reports_nodes) {
            let visit = Visit {
                decided: before.decided,
                bound,
                best: run.best(),
                fate,
            };
            narration::node(self, before.id, open, visit, account, run);
        }
        run.spend(1)
    }

    /// Packs the next item, or leaves it out.
    #[inline]
    pub fn decide(&mut self, packs: bool, run: &mut Run) -> Step {
        if packs {
            run.grow(&mut self.stack, 1)?;
            self.stack.push((self.next, self.shown));
            self.profit += self.sorted.items[self.next].profit;
            self.room -= self.sorted.items[self.next].weight;
        }
        self.next += 1;
        Ok(())
    }

    pub fn shown(&self) -> Shown {
        self.shown
    }

    /// Frees the items from `place` on, and goes back to the node that was [`shown`](Self::shown)
    /// there.
    #[inline]
    pub fn return_to(&mut self, place: usize, shown: Shown) {
        while let Some((last, _)) = self.stack.pop_if(|entry| entry.0 >= place) {
            self.profit -= self.sorted.items[last].profit;
            self.room += self.sorted.items[last].weight;
        }
        (self.next, self.shown) = (place, shown);
    }

    /// A forward move: packs the items before `end`, a node each, and leaves out the one there.
    #[inline(always)]
    pub fn advance(&mut self, end: usize, bound: Profit, run: &mut Run) -> Step {
        while self.next < end {
            self.decide(true, run)?;
            self.visit(bound, Fate::Branched, &narration::packed, run)?;
        }
        self.next = (end + 1).min(self.sorted.items.len());
        Ok(())
    }

    /// Offers the packed items together with those at `more`, and gives the fate of a leaf that
    /// does so.
    #[inline(always)]
    pub fn record(&mut self, more: Range<usize>, run: &mut Run) -> Step<Fate> {
        let better = self.offer(self.profit + self.sorted.profit(more.clone()), more, run)?;
        Ok(fate_of(better, false))
    }

    /// Offers the packed items together with those at `places`, worth `value` in all.
    #[inline(always)]
    pub fn offer(
        &mut self,
        value: Profit,
        places: impl Iterator<Item = usize>,
        run: &mut Run,
    ) -> Step<bool> {
        let better = run.improve(value);
        if better {
            self.keep(places.collect(), run)?;
        }
        Ok(better)
    }

    #[cold]
    fn keep(&mut self, more: Vec<usize>, run: &mut Run) -> Step {
        self.found = Some(
            self.packed()
                .chain(more)
                .map(|place| self.sorted.items[place].id)
                .collect(),
        );
        run.spend(self.stack.len() / 4)
    }

    /// Leaves out the last item packed and returns its place; none once the search is complete.
    #[inline]
    pub fn backtrack(&mut self, run: &mut Run) -> Step<Option<usize>> {
        if self.pace.is_due(self.stack.len()) {
            self.tighten(run)?;
        }
        let Some(&(place, shown)) = self.stack.last().filter(|_| !run.closed()) else {
            unvisited::left_open(self, run);
            return Ok(None);
        };
        self.return_to(place, shown);
        self.next += 1;
        Ok(Some(place))
    }

    /// Offers the greatest Dantzig bound of the open nodes.
    #[cold]
    fn tighten(&self, run: &mut Run) -> Step {
        let (mut profit, mut room, mut bound) = (self.profit, self.room, run.best());
        for place in self.packed().rev() {
            profit -= self.sorted.items[place].profit;
            room += self.sorted.items[place].weight;
            bound = bound.max(profit + self.sorted.dantzig(place + 1, room));
            run.spend(1)?;
            if bound >= run.bound() {
                break;
            }
        }
        run.tighten(bound);
        Ok(())
    }
}

/// Runs a depth-first `search` over the whole instance.
pub fn search_depth_first(
    knapsack: Presolved,
    run: &mut Run,
    search: fn(&mut Path, &mut Run) -> Step,
) -> Packing {
    search_sorted(knapsack, run, |sorted, capacity, best, run| {
        run.phase("depth-first search");
        narration::root(run, sorted, capacity);
        let mut path = Path::new(sorted, capacity);
        let searched = search(&mut path, run);
        best.extend(path.found.into_iter().flatten());
        searched
    })
}
