//! Expknap: depth-first branch and bound from the split solution, over a core that grows as it is
//! reached.
//!
//! While the packing fits, the search branches on adding the next item after the split item; while
//! it is overweight, on taking out the next one before it. The bound is U0. Items are reduced by
//! Dembo and Hammer's test, and sorted, only when the search gets to them. O(2^n) nodes at worst,
//! in O(n) space.
//! Source: Pisinger (1995), as in Kellerer, Pferschy and Pisinger (2004), figures 5.2 and 5.11.
//!
//! Departure: a postponed interval is partitioned further rather than sorted whole.

mod narration;

pub use narration::PSEUDOCODE;

use super::presolve::Presolved;
use crate::model::{Profit, Weight};
use crate::progress::{NodeId, Run, Step};
use crate::solvers::toolkit::{BoundPace, Item, ItemId, LazyOrder, Packing, Side, fate_of};

/// A node: the split solution, with decisions on the nearest items of each side.
#[derive(Clone, Copy)]
struct Node {
    profit: Profit,
    /// Negative while overweight.
    room: Weight,
    decided: [usize; 2],
}

impl Node {
    /// The side whose next item is branched on.
    fn side(&self) -> Side {
        if self.room >= 0 {
            Side::LeftOut
        } else {
            Side::Packed
        }
    }
}

struct PrimalDualSearch {
    order: LazyOrder,
    capacity: Weight,
    /// Each side's core items, the nearest to the split item first.
    core: [Vec<Item>; 2],
    /// The open nodes, each with the item that it keeps and the current path flips.
    open: Vec<(Node, Item)>,
    /// What the incumbent flips in the split solution.
    flips: Vec<ItemId>,
    /// Used only for reports, and valid until a step is skimmed: at each depth of the path, the
    /// node, the item that it branches on, and that item's value in the next child.
    ancestors: Vec<(NodeId, ItemId, bool)>,
    /// How many nodes have been reported one by one.
    reported: NodeId,
}

pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    let capacity = knapsack.capacity;
    let Ok(order) = LazyOrder::new(knapsack.items, knapsack.capacity, run) else {
        return Packing::default();
    };
    let (core, open, flips, ancestors) = Default::default();
    let mut search = PrimalDualSearch {
        order,
        capacity,
        core,
        open,
        flips,
        ancestors,
        reported: 0,
    };
    search.start(run);
    if search.branch(run).is_ok() {
        run.prove();
    }
    let mut packing: Packing = search.order.items[..search.order.split.place]
        .iter()
        .collect();
    search.flips.iter().for_each(|&id| packing.toggle(id));
    packing
}

impl PrimalDualSearch {
    /// The forward and backward greedy solutions: add one item, or swap one for the split item.
    fn start(&mut self, run: &mut Run) {
        let (split, split_item) = (self.order.split, self.order.split_item);
        let (packed, left_out) = self.order.items.split_at(split.place);
        let room = self.capacity - split.weight;
        run.improve(split.profit);
        run.tighten(split.profit + split_item.worth_of(room));
        if let Some(added) = left_out
            .iter()
            .filter(|item| item.weight <= room)
            .max_by_key(|item| item.profit)
            && run.improve(split.profit + added.profit)
        {
            self.flips = vec![added.id];
        }
        let removable = packed
            .iter()
            .filter(|item| item.weight >= split_item.weight - room);
        if let Some(removed) = removable.min_by_key(|item| item.profit)
            && run.improve(split.profit + split_item.profit - removed.profit)
        {
            self.flips = vec![removed.id, split_item.id];
        }
        narration::split(run, self);
        self.order.report(run);
        run.step();
    }

    /// Primal-Dual-Branch.
    #[inline(never)]
    fn branch(&mut self, run: &mut Run) -> Step {
        run.phase("primal-dual branching");
        let (split, mut pace) = (self.order.split, BoundPace::default());
        let mut node = Node {
            profit: split.profit,
            room: self.capacity - split.weight,
            decided: [0; 2],
        };
        while !run.closed() {
            if let Some(child) = self.visit(node, run)? {
                node = child;
                continue;
            }
            if pace.is_due(self.open.len()) {
                self.tighten(run)?;
            }
            let Some((sibling, _)) = self.open.pop() else {
                return Ok(());
            };
            node = sibling;
        }
        let Node {
            profit,
            room,
            decided: [packed, left_out],
        } = node;
        narration::left_open(
            self,
            Node {
                profit,
                room,
                decided: [packed, left_out],
            },
            run,
        );
        Ok(())
    }

    /// Bounds a node. If it survives, the child that keeps the next item is opened and the one that
    /// flips it returned.
    #[inline(always)]
    fn visit(&mut self, node: Node, run: &mut Run) -> Step<Option<Node>> {
        let better = node.room >= 0 && run.improve(node.profit);
        if better {
            self.flips = self.open.iter().map(|(_, item)| item.id).collect();
        }
        let side = node.side();
        // An index that is worked out at run time would keep the node out of the registers.
        let (adds, [packed, left_out]) = (side == Side::LeftOut, node.decided);
        let item = self.item(side, if adds { left_out } else { packed }, run)?;
        let hopeful = item.filter(|item| item.slack(node.profit - run.best() - 1, node.room) >= 0);
        let id = run.next_node();
        let is_infeasible = item.is_none() & (node.room < 0);
        if !run.skims(hopeful.is_none() & !better & !is_infeasible) {
            let fate = fate_of(better, hopeful.is_some());
            narration::node(
                self,
                id,
                node.profit,
                node.room,
                (node.decided[0], node.decided[1]),
                fate,
                run,
            );
        }
        run.spend(1)?;
        let Some(item) = hopeful else { return Ok(None) };
        let decided = [packed + usize::from(!adds), left_out + usize::from(adds)];
        run.grow(&mut self.open, 1)?;
        self.open.push((Node { decided, ..node }, item));
        let sign = if adds { 1 } else { -1 };
        let (profit, room) = (
            node.profit + sign * item.profit,
            node.room - sign * item.weight,
        );
        Ok(Some(Node {
            profit,
            room,
            decided,
        }))
    }

    /// A side's core item, for which the core may have to grow.
    #[inline(always)]
    fn item(&mut self, side: Side, index: usize, run: &mut Run) -> Step<Option<Item>> {
        if index == self.core[side as usize].len() {
            self.grow_core(side, run)?;
        }
        Ok(self.core[side as usize].get(index).copied())
    }

    #[cold]
    #[inline(never)]
    fn grow_core(&mut self, side: Side, run: &mut Run) -> Step {
        if run.looks() {
            narration::expand(self, side, run)
        } else {
            self.expand(side, |_, _| {}, run)
        }
    }

    /// Adds to the core the side's next item that passes Dembo and Hammer's test. `tested` hears of
    /// each test.
    #[inline(always)]
    fn expand(&mut self, side: Side, tested: impl Fn(&Item, bool), run: &mut Run) -> Step {
        let (split, slope) = (self.order.split, self.order.split_item);
        let (surplus, room) = (split.profit - run.best() - 1, self.capacity - split.weight);
        let sign = if side == Side::LeftOut { 1 } else { -1 };
        let may_flip = |item: &Item| {
            let passes = slope.slack(surplus + sign * item.profit, room - sign * item.weight) >= 0;
            tested(item, passes);
            passes
        };
        if let Some(item) = self.order.peek(side, may_flip, run)? {
            let core = &mut self.core[side as usize];
            run.grow(core, 1)?;
            core.push(item);
            self.order.take(side);
        }
        self.order.report(run);
        Ok(())
    }

    /// Offers the greatest bound of the open nodes.
    #[cold]
    fn tighten(&self, run: &mut Run) -> Step {
        let bounds = self.open.iter().map(|(node, flipped)| {
            let side = node.side() as usize;
            node.profit
                + self.core[side]
                    .get(node.decided[side])
                    .unwrap_or(flipped)
                    .worth_of(node.room)
        });
        run.tighten(bounds.max().unwrap_or(run.best()));
        run.spend(self.open.len())
    }
}
