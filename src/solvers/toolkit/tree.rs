//! What the tree searches share: a node's position and fate, and when to renew the global bound.

use super::Item;
use crate::model::{Profit, Weight};
use crate::progress::{Fate, Fixing, NO_VALUE, NodeId, NodeInfo, Run, Step};

/// Where a node stands in the run's tree. The default is the root.
#[derive(Clone, Copy, Default)]
pub struct TreePosition {
    pub parent: Option<NodeId>,
    pub depth: usize,
    /// What the node decides.
    pub fixing: Option<Fixing>,
}

impl TreePosition {
    #[inline]
    pub fn below(parent: NodeId, depth: usize, fixing: Option<Fixing>) -> Self {
        Self {
            parent: Some(parent),
            depth,
            fixing,
        }
    }

    /// Counts and reports a node here. Its bound is [`NO_VALUE`] if it has none.
    #[inline]
    pub fn report(self, bound: Profit, fate: Fate, run: &mut Run) -> NodeId {
        run.removed(0, usize::from(fate == Fate::Pruned));
        run.node(self.parent, self.depth, || {
            NodeInfo::new(self.fixing, (bound != NO_VALUE).then_some(bound), fate)
        })
    }
}

/// A node's fate. A new best solution is shown in preference to the others.
#[inline]
pub fn fate_of(improved: bool, branched: bool) -> Fate {
    match (improved, branched) {
        (true, _) => Fate::NewBest,
        (_, true) => Fate::Branched,
        _ => Fate::Pruned,
    }
}

/// The same for a node that may end although its bound beats `best`: it is then closed, not pruned.
#[inline]
pub fn fate_at(improved: bool, branched: bool, bound: Profit, best: Profit) -> Fate {
    match fate_of(improved, branched) {
        Fate::Pruned if bound == NO_VALUE => Fate::Infeasible,
        Fate::Pruned if bound > best => Fate::Closed,
        fate => fate,
    }
}

/// For each place, the least weight from there on. A node with less room is a leaf.
pub fn lightest_from(items: &[Item], run: &mut Run) -> Step<Vec<Weight>> {
    let mut lightest = run.table(items.len() + 1, Weight::MAX)?;
    for (place, item) in items.iter().enumerate().rev() {
        lightest[place] = lightest[place + 1].min(item.weight);
    }
    Ok(lightest)
}

/// Says when a depth-first search should work out its global bound, which costs a look at each open
/// node.
#[derive(Default)]
pub struct BoundPace {
    pub backtracks: usize,
    due: usize,
}

impl BoundPace {
    /// Counts a backtrack with this many nodes open.
    #[inline]
    pub fn is_due(&mut self, open: usize) -> bool {
        self.backtracks += 1;
        let due = self.backtracks >= self.due;
        if due {
            self.due = self.backtracks + (open / 8).max(self.backtracks / 64);
        }
        due
    }
}
