//! One of the two lists: undominated sets of flips by rising weight and profit.

use std::hint::select_unpredictable;

use super::flips::{Coarse, Flip};
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::Buffer;
use crate::solvers::toolkit::ordering::stretch;

/// States handled between two looks at the limits.
const CHUNK: usize = 1 << 14;

/// A set of flips: what it does to the base, what it loses, and its newest [`Link`].
#[derive(Clone, Copy, Default)]
pub struct State {
    pub weight: Weight,
    pub profit: Profit,
    pub loss: Coarse,
    pub link: u32,
}

/// A flipped item's place, and the link of the flips before it. Link 0 is the empty set.
#[derive(Clone, Copy, Default)]
pub struct Link {
    pub place: u32,
    pub earlier: u32,
}

/// The buffers that a merge writes to. They are kept at full length, so that it can write without branching.
#[derive(Default)]
pub struct Workspace {
    spare: Buffer<State>,
    links: Buffer<Link>,
    linked: usize,
}

#[derive(Default)]
pub struct List {
    buffer: Buffer<State>,
    len: usize,
}

impl Workspace {
    /// The places that the state with this link has flipped.
    pub fn places(&self, link: u32) -> impl Iterator<Item = usize> {
        let entry = |link: u32| (link > 0).then(|| self.links[link as usize]);
        std::iter::successors(entry(link), move |last| entry(last.earlier))
            .map(|link| link.place as usize)
    }

    /// Whether merging a list of this length is sure to stay within the memory limit.
    pub fn has_room(&self, len: usize, run: &Run) -> bool {
        let bytes = (4 * len + 256) * (size_of::<State>() + size_of::<Link>());
        run.memory_left() / 2 > bytes as u64 && self.linked + 2 * len < u32::MAX as usize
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

    /// Drops the states that have lost more than `limit`.
    #[inline]
    pub fn prune(&mut self, limit: Coarse, run: &mut Run) -> Step {
        let mut kept = 0;
        for first in (0..self.len).step_by(CHUNK) {
            let states = &mut self.buffer[..self.len.min(first + CHUNK)];
            run.spend((states.len() - first) / 4)?;
            for index in first..states.len() {
                let state = states[index];
                states[kept] = state;
                kept += usize::from(state.loss <= limit);
            }
        }
        run.removed(0, self.len - kept);
        self.len = kept;
        Ok(())
    }

    /// The states of the two lists that together gain most within `room`, if they gain more than `needed`.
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

    /// Merges the list with its copy that also takes `flip`, and keeps the states that have lost at most `limit`.
    pub fn merge(
        &mut self,
        flip: Flip,
        (weight, profit): (Weight, Profit),
        limit: Coarse,
        space: &mut Workspace,
        run: &mut Run,
    ) -> Step {
        let old = &self.buffer[..self.len];
        let (mut stay, mut shift, mut kept, mut rising, mut top) = (0, 0, 0, 0, Profit::MIN);
        while stay + shift < 2 * old.len() {
            let chunk = (2 * old.len() - stay - shift).min(CHUNK);
            run.spend(chunk)?;
            stretch(&mut space.spare, kept + chunk, run)?;
            stretch(&mut space.links, space.linked + chunk + 1, run)?;
            let (merged, links, mut linked) =
                (&mut space.spare[..], &mut space.links[..], space.linked);
            for _ in 0..chunk {
                let is_new = match (old.get(stay), old.get(shift)) {
                    // Of two equal states the one that has lost less must win; see the module's proof.
                    (Some(a), Some(b)) if a.weight == b.weight + weight => {
                        (b.profit + profit, a.loss) > (a.profit, b.loss + flip.loss())
                    }
                    (Some(a), Some(b)) => b.weight + weight < a.weight,
                    (a, _) => a.is_none(),
                };
                let (from, mask) = (
                    old[select_unpredictable(is_new, shift, stay)],
                    -i64::from(is_new),
                );
                let state = State {
                    weight: from.weight + (weight & mask),
                    profit: from.profit + (profit & mask),
                    loss: from.loss + (flip.loss() & mask as Coarse),
                    link: select_unpredictable(is_new, linked as u32 + 1, from.link),
                };
                let keep = (state.profit > top) & (state.loss <= limit);
                merged[kept] = state;
                links[linked + 1] = Link {
                    place: flip.place() as u32,
                    earlier: from.link,
                };
                rising += usize::from(state.profit > top);
                top = top.max(state.profit);
                kept += usize::from(keep);
                linked += usize::from(keep & is_new);
                shift += usize::from(is_new);
                stay += usize::from(!is_new);
            }
            space.linked = linked;
        }
        run.removed(2 * old.len() - rising, rising - kept);
        std::mem::swap(&mut self.buffer, &mut space.spare);
        self.len = kept;
        Ok(())
    }
}
