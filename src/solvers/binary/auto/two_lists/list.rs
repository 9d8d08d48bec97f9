//! One of the two lists: undominated sets of flips by rising weight and profit.

use std::hint::select_unpredictable;

use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};
use crate::solvers::binary::auto::flips::{Coarse, Flip};
use crate::solvers::toolkit::ordering::stretch;
use crate::solvers::toolkit::{Buffer, History, Trail};

/// States handled between two checks of the limits.
const CHUNK: usize = 1 << 14;

/// A set of flips: its change to the base, its total reduced cost, and its node in the history.
#[derive(Clone, Copy, Default)]
pub struct State {
    pub weight: Weight,
    pub profit: Profit,
    pub cost: Coarse,
    pub node: u32,
}

/// The buffers that a merge writes to. They are kept at full length, so that it can write without
/// branching.
#[derive(Default)]
pub struct Workspace {
    spare: Buffer<State>,
    history: History,
    recorded: usize,
}

#[derive(Default)]
pub struct List {
    buffer: Buffer<State>,
    len: usize,
}

impl Workspace {
    /// The list before the last merge, which had this length.
    pub fn previous(&self, len: usize) -> &[State] {
        &self.spare[..len]
    }

    /// The places that the state at this node has flipped.
    pub fn places(&self, node: u32) -> impl Iterator<Item = usize> {
        self.history
            .changes(Trail::at(node))
            .map(|place| place as usize)
    }

    /// Whether merging a list of this length is sure to stay within the memory limit.
    pub fn has_room(&self, len: usize, run: &Run) -> bool {
        let bytes = (4 * len + 256) * (size_of::<State>() + size_of::<Trail>());
        run.memory_left() / 2 > bytes as u64 && self.recorded + 2 * len < u32::MAX as usize
    }
}

impl List {
    /// The list of the empty set.
    pub fn new(run: &mut Run) -> Step<Self> {
        let mut buffer = Buffer::default();
        stretch(&mut buffer, 1, run)?;
        Ok(Self { buffer, len: 1 })
    }

    #[inline]
    pub fn states(&self) -> &[State] {
        &self.buffer[..self.len]
    }

    /// Drops the states whose reduced cost is over `limit`.
    #[inline]
    pub fn prune(&mut self, limit: Coarse, run: &mut Run) -> Step {
        let mut kept = 0;
        for first in (0..self.len).step_by(CHUNK) {
            let states = &mut self.buffer[..self.len.min(first + CHUNK)];
            run.spend((states.len() - first) / 4)?;
            for index in first..states.len() {
                let state = states[index];
                states[kept] = state;
                kept += usize::from(state.cost <= limit);
            }
        }
        run.removed(0, self.len - kept);
        self.len = kept;
        Ok(())
    }

    /// The states of the two lists that together gain most within `room`, if they gain more than
    /// `needed`.
    #[inline]
    pub fn best_pair(
        &self,
        other: &Self,
        room: Weight,
        mut needed: Profit,
        run: &mut Run,
    ) -> Step<Option<[State; 2]>> {
        let (rising, falling, mut best) = (self.states(), other.states(), None);
        let (mut up, mut down) = (0, falling.len().wrapping_sub(1));
        while up < rising.len() && down < falling.len() {
            let mut steps = 0;
            while let (Some(one), Some(two), true) =
                (rising.get(up), falling.get(down), steps < CHUNK)
            {
                let fits = one.weight + two.weight <= room;
                let gain = select_unpredictable(fits, one.profit + two.profit, Profit::MIN);
                if gain > needed {
                    (needed, best) = (gain, Some((up, down)));
                }
                up += usize::from(fits);
                down = down.wrapping_sub(usize::from(!fits));
                steps += 1;
            }
            run.spend(steps)?;
        }
        Ok(best.map(|(up, down)| [rising[up], falling[down]]))
    }

    /// Merges the list with its copy that also takes `flip`, and keeps the states whose reduced
    /// cost is at most `limit`. This is a tuned twin of `StateList::merge`: it has no branches, and
    /// its states carry a reduced cost, which also breaks ties.
    pub fn merge(
        &mut self,
        flip: Flip,
        (weight, profit): (Weight, Profit),
        limit: Coarse,
        space: &mut Workspace,
        run: &mut Run,
    ) -> Step {
        let len = self.len;
        // A sentinel, which is heavier than every state with or without the flip.
        stretch(&mut self.buffer, len + 1, run)?;
        let old = &mut self.buffer[..=len];
        old[len].weight = Weight::MAX - weight.max(0);
        let (mut stay, mut shift, mut kept, mut rising, mut top) = (0, 0, 0, 0, Profit::MIN);
        while stay + shift < 2 * len {
            let chunk = (2 * len - stay - shift).min(CHUNK);
            run.spend(chunk)?;
            stretch(&mut space.spare, kept + chunk + 1, run)?;
            let nodes = space.history.nodes_mut(space.recorded + chunk + 1, run)?;
            let (merged, mut recorded) = (&mut space.spare[..], space.recorded);
            let end = stay + shift + chunk;
            while stay + shift < end {
                let (plain, from) = (old[stay], old[shift]);
                let flipped = State {
                    weight: from.weight + weight,
                    profit: from.profit.wrapping_add(profit),
                    cost: from.cost.wrapping_add(flip.reduced_cost()),
                    node: recorded as u32 + 1,
                };
                let (stays, shifts) = (
                    plain.weight <= flipped.weight,
                    flipped.weight <= plain.weight,
                );
                // Of two equal states the one of lower reduced cost must win; see the module's proof.
                let is_better =
                    flipped.profit > plain.profit - i64::from(flipped.cost < plain.cost);
                let is_new = !stays | (shifts & is_better);
                let state = State {
                    weight: plain.weight.min(flipped.weight),
                    profit: select_unpredictable(is_new, flipped.profit, plain.profit),
                    cost: select_unpredictable(is_new, flipped.cost, plain.cost),
                    node: select_unpredictable(is_new, flipped.node, plain.node),
                };
                let keep = (state.profit > top) & (state.cost <= limit);
                merged[kept] = state;
                nodes[recorded] = Trail::at(from.node).then(Some(flip.place() as u32));
                rising += usize::from(state.profit > top);
                top = top.max(state.profit);
                kept += usize::from(keep);
                recorded += usize::from(keep & is_new);
                shift += usize::from(shifts);
                stay += usize::from(stays);
            }
            space.recorded = recorded;
        }
        run.removed(2 * len - rising, rising - kept);
        std::mem::swap(&mut self.buffer, &mut space.spare);
        self.len = kept;
        Ok(())
    }
}
