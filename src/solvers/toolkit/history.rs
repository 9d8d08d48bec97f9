//! The history of a state list: each state's changes to a base solution, in a tree that all states
//! share.

use super::ordering::stretch;
use super::{Buffer, thresholds};
use crate::progress::{Run, Step};

/// What a search can do to its base solution, in the search's own numbering.
pub type Change = u32;

/// States or nodes handled between two checks of the limits.
const CHUNK: usize = 1 << 14;
thresholds! {
    pub(super) struct Thresholds {
        /// The tree is pruned at this size at the earliest, and then whenever it has grown by this
        /// factor.
        first_pruning: usize = 1 << 16, lowered 0;
        growth: usize = 4, lowered 0;
        /// The factor for a packed history.
        packed_growth: usize = 3, lowered 0;
    }
}

/// A state's changes: those up to a node of the tree, and perhaps one more that is not in the tree
/// yet.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Trail {
    /// 1-based; 0 is the base solution.
    node: u32,
    /// The change plus one; 0 is none.
    last: u32,
}

impl Trail {
    /// The changes up to a node of the tree.
    #[inline]
    pub fn at(node: u32) -> Self {
        Self { node, last: 0 }
    }

    /// One more change. The history must have [settled](History::settle) the previous one.
    #[inline]
    pub fn then(self, change: Option<Change>) -> Self {
        Self {
            last: change.map_or(0, |change| change + 1),
            ..self
        }
    }
}

#[derive(Default)]
pub struct History {
    nodes: Buffer<Trail>,
    prune_at: usize,
}

impl History {
    /// Ends a stage: records the newest changes of every live state, and now and then forgets dead
    /// branches. After a stop the history cannot be read.
    pub fn settle<S: AsMut<Trail>>(&mut self, lists: &mut [Vec<S>], run: &mut Run) -> Step {
        for chunk in lists.iter_mut().flat_map(|list| list.chunks_mut(CHUNK)) {
            run.spend(chunk.len() / 4)?;
            run.grow(&mut self.nodes, chunk.len())?;
            if self.nodes.len() + chunk.len() >= u32::MAX as usize {
                return run.claim::<Trail>(usize::MAX);
            }
            for trail in chunk
                .iter_mut()
                .map(S::as_mut)
                .filter(|trail| trail.last != 0)
            {
                self.nodes.push(*trail);
                *trail = Trail::at(self.nodes.len() as u32);
            }
        }
        if self.nodes.len() >= self.prune_at.max(Thresholds::of(run).first_pruning) {
            run.scratch(|run| self.prune(lists, run))?;
        }
        Ok(())
    }

    fn prune<S: AsMut<Trail>>(&mut self, lists: &mut [Vec<S>], run: &mut Run) -> Step {
        let mut new_number = Buffer(run.table(self.nodes.len() + 1, 0_u32)?);
        for chunk in lists.iter_mut().flat_map(|list| list.chunks_mut(CHUNK)) {
            run.spend(chunk.len() / 4)?;
            chunk
                .iter_mut()
                .for_each(|state| new_number[state.as_mut().node as usize] = 1);
        }
        for (number, chunk) in self.nodes.chunks(CHUNK).enumerate().rev() {
            run.spend(chunk.len() / 4)?;
            for (offset, trail) in chunk.iter().enumerate().rev() {
                new_number[trail.node as usize] |= new_number[number * CHUNK + offset + 1];
            }
        }
        new_number[0] = 0;
        let mut kept = 0;
        for first in (0..self.nodes.len()).step_by(CHUNK) {
            let chunk = first..self.nodes.len().min(first + CHUNK);
            run.spend(chunk.len() / 4)?;
            for old in chunk {
                let trail = self.nodes[old];
                self.nodes[kept] = Trail {
                    node: new_number[trail.node as usize],
                    ..trail
                };
                kept += usize::from(new_number[old + 1] != 0);
                new_number[old + 1] = kept as u32;
            }
        }
        self.nodes.truncate(kept);
        for chunk in lists.iter_mut().flat_map(|list| list.chunks_mut(CHUNK)) {
            run.spend(chunk.len() / 4)?;
            chunk
                .iter_mut()
                .map(S::as_mut)
                .for_each(|trail| trail.node = new_number[trail.node as usize]);
        }
        self.prune_at = Thresholds::of(run).growth * self.nodes.len();
        Ok(())
    }

    /// At least `len` nodes, for a branch-free merge that writes them itself and never calls
    /// [`settle`](Self::settle). Node `k` is at index `k - 1`.
    #[inline]
    pub fn nodes_mut(&mut self, len: usize, run: &mut Run) -> Step<&mut [Trail]> {
        stretch(&mut self.nodes, len, run)?;
        Ok(&mut self.nodes)
    }

    /// Gives the memory back to the run.
    pub fn release(self, run: &mut Run) {
        run.disown(&self.nodes);
    }

    /// The changes of a live state, the newest first.
    pub fn changes(&self, trail: Trail) -> impl Iterator<Item = Change> {
        std::iter::successors(Some(trail), |trail| {
            Some(self.nodes[trail.node.checked_sub(1)? as usize])
        })
        .filter_map(|trail| trail.last.checked_sub(1))
    }
}
