//! A tuned twin of [`History`](super::History), for lists whose every stage is one yes-or-no
//! decision. It records a state once in 32 stages, where `History` records every changed state at
//! every stage. With `History` in its place, merges of dense lists take 20% to 45% longer.
//!
//! A trail holds the decisions of the current block of 32 stages, and the index of a trail saved at
//! the end of the previous block. States share saved trails, and those that no state reaches are
//! collected. So a solution can be read off at any moment, in time proportional to the number of
//! stages.

use super::history::Thresholds;
use super::{Buffer, ItemId};
use crate::progress::{Run, Step, Stop};

const BLOCK: usize = 32;
/// Trails handled between two checks of the limits.
const CHUNK: usize = 1 << 14;

/// One bit per stage of the current block, above the 1-based index of the saved trail before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct PackedTrail(u64);

impl PackedTrail {
    /// This trail with the decision of [`PackedHistory::decision`] added.
    #[inline]
    pub fn with(self, decision: Self) -> Self {
        Self(self.0 | decision.0)
    }

    fn parent(self) -> usize {
        self.0 as u32 as usize
    }

    fn reparented(self, parent: u32) -> Self {
        Self(self.0 >> 32 << 32 | u64::from(parent))
    }
}

/// Where [`PackedHistory::collect`] has moved the saved trails.
pub struct Renumbering(Buffer<u32>);

impl Renumbering {
    pub fn apply(&self, trail: &mut PackedTrail) {
        *trail = trail.reparented(self.0[trail.parent()]);
    }
}

/// The item of each stage, and the saved trails.
#[derive(Default)]
pub struct PackedHistory {
    stages: Vec<ItemId>,
    saved: Buffer<PackedTrail>,
    collect_at: usize,
}

impl PackedHistory {
    /// Whether [`save`](Self::save) must come before the next stage.
    #[inline]
    pub fn block_is_full(&self) -> bool {
        !self.stages.is_empty() && self.stages.len().is_multiple_of(BLOCK)
    }

    /// Starts a stage that decides on `item`, with room made by [`reserve`](Self::reserve).
    #[inline]
    pub fn push_stage(&mut self, item: ItemId) {
        self.stages.push(item);
    }

    /// The bit of the states that choose the current stage's item.
    #[inline]
    pub fn decision(&self) -> PackedTrail {
        PackedTrail(1 << (32 + (self.stages.len() - 1) % BLOCK))
    }

    /// Makes room for the next stage with `live` trails.
    #[inline]
    pub fn reserve(&mut self, live: usize, run: &mut Run) -> Step {
        run.grow(&mut self.stages, 1)?;
        if self.block_is_full() {
            if self.saved.len() + live >= u32::MAX as usize {
                return run.claim::<PackedTrail>(usize::MAX).and(Err(Stop::Memory));
            }
            run.grow(&mut self.saved, live)?;
        }
        Ok(())
    }

    /// Ends a block for one live trail.
    #[inline]
    pub fn save(&mut self, trail: &mut PackedTrail) {
        self.saved.push(*trail);
        *trail = PackedTrail(self.saved.len() as u64);
    }

    /// Whether it is time for [`collect`](Self::collect).
    pub fn needs_collecting(&self, run: &Run) -> bool {
        self.saved.len() >= self.collect_at.max(Thresholds::of(run).first_pruning)
    }

    /// Drops the saved trails that none of `live` reaches, and returns how those are renumbered.
    pub fn collect(
        &mut self,
        live: impl Iterator<Item = PackedTrail>,
        run: &mut Run,
    ) -> Step<Renumbering> {
        let mut renumbered = Buffer(run.table(self.saved.len() + 1, 0_u32)?);
        let pace = |index: usize, run: &mut Run| {
            run.spend(if index % CHUNK == CHUNK - 1 {
                CHUNK / 2
            } else {
                0
            })
        };
        for (index, trail) in live.enumerate() {
            pace(index, run)?;
            renumbered[trail.parent()] = 1;
        }
        let mut kept = 0;
        for (index, trail) in self.saved.iter().enumerate().rev() {
            pace(index, run)?;
            kept += renumbered[index + 1] as usize;
            renumbered[trail.parent()] |= renumbered[index + 1];
        }
        renumbered[0] = 0;
        // A stop must leave the old trails readable, so the survivors move to a new vector.
        let mut survivors = Buffer::default();
        run.grow(&mut survivors, kept)?;
        for (index, trail) in self.saved.iter().enumerate() {
            pace(index, run)?;
            if renumbered[index + 1] != 0 {
                survivors.push(trail.reparented(renumbered[trail.parent()]));
                renumbered[index + 1] = survivors.len() as u32;
            }
        }
        run.unclaim::<u32>(renumbered.len());
        run.disown(&self.saved);
        self.saved = survivors;
        self.collect_at = Thresholds::of(run).packed_growth * kept;
        Ok(Renumbering(renumbered))
    }

    /// The items that a live trail has chosen.
    pub fn chosen(&self, trail: PackedTrail) -> impl Iterator<Item = ItemId> {
        let trails = std::iter::successors(Some(trail), |trail| {
            Some(self.saved[trail.parent().checked_sub(1)?])
        });
        self.stages
            .chunks(BLOCK)
            .rev()
            .zip(trails)
            .flat_map(|(block, trail)| {
                block
                    .iter()
                    .enumerate()
                    .filter(move |(stage, _)| trail.0 >> (32 + stage) & 1 == 1)
                    .map(|(_, &item)| item)
            })
    }
}
