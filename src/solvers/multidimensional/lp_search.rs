//! Depth-first LP branch and bound over one program.
//!
//! Each node is warm-started from its parent's tableau and fixes items by their reduced profits. Of
//! identical items that stand next to each other, leaving out one leaves out all that are still
//! free.

use super::incumbent::Incumbent;
use super::subtree::Subtree;
use super::{Thresholds, leaves, narration};
use crate::progress::{NodeId, Run, Step};
use crate::solvers::toolkit::program::BinaryProgram;
use crate::solvers::toolkit::simplex::{Lp, Node, WHOLE};
use crate::solvers::toolkit::{Simd, TreePosition, fate_at, vectorised};

/// The tableaus of open nodes take at most this many bytes; the others are worked out again from
/// the root.
const SNAPSHOT_BYTES: u64 = 16 << 20;
/// Nodes between two calls of [`Context::poll`].
const POLL_NODES: usize = 64;

/// Where a program stands in the whole search.
pub struct Context<'a> {
    pub incumbent: &'a Incumbent,
    pub root: TreePosition,
    /// Called now and then.
    pub poll: &'a dyn Fn(&mut Run),
    /// Whether subtrees may go to the search in single precision.
    pub may_hand_over: bool,
    /// This much of a node's gap, times the square of the constraints that its LP meets exactly, counts as lost. Unless it is
    /// 0, the search may miss solutions.
    pub reserve: f64,
}

impl<'a> Context<'a> {
    /// The context of a search that is part of no other.
    pub fn alone(incumbent: &'a Incumbent) -> Self {
        Self {
            incumbent,
            root: TreePosition::default(),
            poll: &|_| {},
            may_hand_over: false,
            reserve: 0.0,
        }
    }
}

#[derive(Clone, Copy)]
struct Decision {
    item: usize,
    packed: bool,
}

/// A node that waits for its sibling's subtree.
struct Open {
    decision: Decision,
    parent: NodeId,
    /// The decisions above it.
    depth: usize,
}

struct LpSearch<'a> {
    lp: Lp<'a>,
    context: &'a Context<'a>,
    node: Node,
    root: Node,
    path: Vec<Decision>,
    open: Vec<Open>,
    /// A ring of the open nodes' parents, each with its node's number.
    snapshots: Vec<(Option<NodeId>, Node)>,
    ring: usize,
    can_enumerate: bool,
}

/// Finds the program's best solution, if it beats the incumbent.
pub fn search(program: &BinaryProgram, context: &Context, run: &mut Run) -> Step {
    run.scratch(|run| {
        let (lp, node) = Lp::new(program, run)?;
        run.claim::<u8>(Node::footprint(program) + 48 * program.len())?;
        let ring = ((run.memory_left() / 2).min(SNAPSHOT_BYTES) as usize
            / Node::footprint(program))
        .clamp(1, 256);
        let ring = 1 << ring.ilog2();
        let can_enumerate = Thresholds::of(run).enumerates
            && (0..program.len())
                .all(|item| program.weights(item).iter().all(|&weight| weight >= 0));
        let (path, open, snapshots) = Default::default();
        LpSearch {
            lp,
            context,
            node,
            root: Node::empty(),
            path,
            open,
            snapshots,
            ring,
            can_enumerate,
        }
        .explore(run)
    })
}

impl LpSearch<'_> {
    fn explore(&mut self, run: &mut Run) -> Step {
        let mut parent = self.context.root.parent;
        for visited in 1_usize.. {
            if visited.is_multiple_of(POLL_NODES) {
                (self.context.poll)(run);
            }
            let (id, branching) = self.visit(parent, run)?;
            let decision = if let Some(decision) = branching {
                self.postpone(
                    Decision {
                        packed: !decision.packed,
                        ..decision
                    },
                    id,
                    run,
                )?;
                parent = Some(id);
                decision
            } else if let Some(open) = self.open.pop().filter(|_| !run.closed()) {
                self.restore(&open);
                parent = Some(open.parent);
                open.decision
            } else {
                break;
            };
            self.path.push(decision);
            decide(&mut self.node, self.lp.program, decision);
        }
        Ok(())
    }

    /// Bounds and reduces the node. Returns its number and, unless it is done with, its first
    /// child.
    fn visit(&mut self, parent: Option<NodeId>, run: &mut Run) -> Step<(NodeId, Option<Decision>)> {
        let (program, best) = (self.lp.program, self.context.incumbent.value());
        let gain = self.lp.solve(&mut self.node, best, run)?;
        let (bound, gap) = (
            self.lp.rounded(&self.node, gain),
            gain - self.lp.needed(&self.node, best),
        );
        let tight = self.node.basic_items().count().saturating_sub(1) as f64;
        let (whole_gap, gap) = (gap, gap - self.context.reserve * tight * tight);
        let (mut is_better, mut branching, mut enumerated, mut nested) = (false, None, None, None);
        let (fixed, free) = (self.node.residual.profit, self.lp.reduced.len());
        if gap >= 0.0 {
            self.lp.fix_by_reduced_profits(&mut self.node, gap);

            if self.can_enumerate && self.lp.reduced.len() <= leaves::MOST_FREE {
                enumerated = Some(self.lp.reduced.len());
                is_better = leaves::enumerate(
                    program,
                    &mut self.node,
                    &mut self.lp.reduced,
                    gap,
                    self.context.incumbent,
                    run,
                )?;
            } else if let Some(decision) = self.choose() {
                nested = self.hand_over(whole_gap, run)?;
                is_better = nested.is_some() && self.context.incumbent.value() > best;
                branching = nested.is_none().then_some(decision);
            } else {
                is_better = self.offer_solution(run);
                // If the rounded LP solution does not meet the bound, the search branches on any
                // free item.
                let doubtful = self
                    .node
                    .solution()
                    .last()
                    .filter(|_| bound > self.context.incumbent.value());
                branching = doubtful.map(|(item, value)| Decision {
                    item,
                    packed: value > 0.5,
                });
            }
        }
        let fate = fate_at(is_better, branching.is_some(), bound, best);
        let (root, last) = (self.context.root, self.path.last());
        let fixing = last
            .map(|last| (program.ids[last.item], u64::from(last.packed)).into())
            .or(root.fixing);
        let id = TreePosition {
            parent,
            depth: root.depth + self.path.len(),
            fixing,
        }
        .report(bound, fate, run);
        run.explain_node(id, |say| {
            let in_lp = |decision: Decision| {
                self.node
                    .solution()
                    .find(|&(item, _)| item == decision.item)
            };
            let visit = narration::Visit {
                fixing,
                is_root: last.is_none(),
                items: program.len(),
                fixed,
                gain,
                bound,
                reduced: free - self.lp.reduced.len(),
                enumerated,
                nested,
                branching: branching
                    .and_then(in_lp)
                    .map(|(item, value)| (program.ids[item], value)),
            };
            narration::node(say, &visit, self.context.incumbent.value(), fate)
        });
        run.open_nodes(self.open.len());
        run.step();
        Ok((id, branching))
    }

    /// Searches all below the node in single precision, if it suits that, and returns the number of nodes.
    fn hand_over(&self, gap: f64, run: &mut Run) -> Step<Option<u64>> {
        if !self.context.may_hand_over || run.work() < Thresholds::of(run).work_in_view {
            return Ok(None);
        }
        let subtree = Subtree {
            program: self.lp.program,
            node: &self.node,
            free: &self.lp.reduced,
            gap,
            context: self.context,
        };
        let nodes = subtree.search(Simd::fastest(), run)?;
        run.improve(self.context.incumbent.value());
        Ok(nodes)
    }

    /// The fractional item with the greatest product of penalties, and its child of the lower
    /// penalty.
    fn choose(&self) -> Option<Decision> {
        vectorised(
            #[inline(always)]
            || {
                let (mut choice, mut highest) = (None, -1.0);
                for (item, row, value) in self
                    .node
                    .basic_items()
                    .filter(|basic| (WHOLE..1.0 - WHOLE).contains(&basic.2))
                {
                    let [down, up] = self.node.unit_penalties(row);
                    let (down, up) = (down * value, up * (1.0 - value));
                    if down * up > highest {
                        (choice, highest) = (
                            Some(Decision {
                                item,
                                packed: up < down,
                            }),
                            down * up,
                        );
                    }
                }
                choice
            },
        )
    }

    /// Rounds the LP solution, and offers it if it is feasible in exact numbers.
    #[cold]
    fn offer_solution(&self, run: &mut Run) -> bool {
        let (program, mut residual) = (self.lp.program, self.node.residual.clone());
        let chosen = || {
            self.node
                .solution()
                .filter(|&(_, value)| value > 0.5)
                .map(|(item, _)| item)
        };
        chosen().for_each(|item| residual.shift(program, item, 1));
        self.context.incumbent.offer(
            &residual,
            || program.packing(self.node.packed().chain(chosen())),
            run,
        )
    }

    fn postpone(&mut self, decision: Decision, parent: NodeId, run: &mut Run) -> Step {
        if self.path.is_empty() {
            self.root.copy_from(&self.node);
        }
        let slot = self.open.len() & (self.ring - 1);
        if slot == self.snapshots.len() {
            run.claim::<u8>(Node::footprint(self.lp.program))?;
            self.snapshots.push((None, Node::empty()));
        }
        self.snapshots[slot].0 = Some(parent);
        self.snapshots[slot].1.copy_from(&self.node);
        self.open.push(Open {
            decision,
            parent,
            depth: self.path.len(),
        });
        Ok(())
    }

    /// Goes back to an open node's parent.
    fn restore(&mut self, open: &Open) {
        self.path.truncate(open.depth);
        let (owner, snapshot) = &mut self.snapshots[self.open.len() & (self.ring - 1)];
        if owner.take() == Some(open.parent) {
            std::mem::swap(&mut self.node, snapshot);
        } else {
            self.node.copy_from(&self.root);
            self.path
                .iter()
                .for_each(|&decision| decide(&mut self.node, self.lp.program, decision));
        }
    }
}

/// Fixes an item. Leaving it out also leaves out the free items identical to it, by symmetry.
#[inline]
fn decide(node: &mut Node, program: &BinaryProgram, Decision { item, packed }: Decision) {
    node.fix(program, item, packed);
    if !packed {
        let before = (0..item)
            .rev()
            .take_while(|&other| program.are_identical(item, other));
        for same in before.chain(
            (item + 1..program.len()).take_while(|&other| program.are_identical(item, other)),
        ) {
            node.fixed[same].get_or_insert(false);
        }
    }
}
