//! The relaxed pass: a list of pieces that covers every packing better than the incumbent.

use super::lists::{Admitted, coarsen, merge};
use super::piece::{Piece, Scaled};
use super::{Envelope, Stage, narration};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::Buffer;
use crate::solvers::toolkit::ordering::{CHUNK, copied, fold, stretch};

/// A list is stored at one item in so many: its neighbours would cut little more.
const STRIDE: usize = 2;
/// The decision that the LP favours is rarely cut, and is tested against only one in so many of the
/// stored lists.
const FAVOURED_STRIDE: usize = 4;

/// The work of an item, beside that of its pieces.
const STAGE_WORK: usize = 8;

/// What a pass has done, for its report.
#[derive(Default)]
pub struct Summary {
    /// The widest cell that neighbours were merged in; 0 if none were.
    pub cell: Scaled,
    pub peak: usize,
    pub fixed: usize,
}

impl Envelope {
    /// Goes through the items with at most `width` pieces, fixes those that it can, leaves its
    /// lists behind as the envelope for the opposite direction, and reverses the order of the
    /// items.
    pub(super) fn relaxed_pass(&mut self, width: usize, run: &mut Run) -> Step<Summary> {
        let (mut buffer, mut len, mut sides) = (Buffer::default(), 1, <[Admitted; 2]>::default());
        stretch(&mut buffer, len, run)?;
        let (mut summary, mut to_come) = (Summary::default(), self.everything(run)?);
        let (count, mut free, mut storable, mut tests) = (self.stages.len(), 0, 0, 0);
        for index in 0..count {
            let Stage {
                item,
                piece,
                rank,
                allowed,
                rest,
            } = std::mem::take(&mut self.stages[index]);
            to_come = to_come.without(piece);
            run.spend(STAGE_WORK)?;
            let (list, goal) = (&buffer[..len], self.goal(run));
            let others = rest.as_deref().unwrap_or(std::slice::from_ref(&to_come));
            tests += usize::from(rest.is_some());
            for (side, shift) in [Piece::default(), piece].into_iter().enumerate() {
                let list = if allowed[side] { list } else { &[] };
                let favoured = side == usize::from(piece.reduced > 0);
                match (rest.is_some() || self.passes == 0)
                    && (!favoured || tests % FAVOURED_STRIDE == 0)
                {
                    true => sides[side].fill(list, shift, others, goal, run)?,
                    false => sides[side].carry(list, shift, goal, run)?,
                }
            }
            let [without, with] = sides.each_ref().map(Admitted::pieces);
            run.removed(0, 2 * len - without.len() - with.len());
            if run.sampling() {
                let choice = narration::Choice {
                    item,
                    piece,
                    allowed,
                    going_on: [without.len(), with.len()],
                };
                narration::item_tested(self, &choice, list, others, goal, run);
            }
            storable += self.storage / count;
            if with.is_empty() || without.is_empty() {
                summary.fixed += 1;
                self.settle(item, !with.is_empty(), run);
                len = with.len() + without.len();
                let (survivors, shift) = if with.is_empty() {
                    (without, Piece::default())
                } else {
                    (with, piece)
                };
                for (places, chunk) in buffer.chunks_mut(CHUNK).zip(survivors.chunks(CHUNK)) {
                    places
                        .iter_mut()
                        .zip(chunk)
                        .for_each(|(place, survivor)| *place = survivor.minus(shift));
                    run.spend(chunk.len() / 8)?;
                }
            } else {
                let stored = if len <= storable && free % STRIDE == 0 {
                    Some(copied(list, run)?)
                } else {
                    None
                };
                let pieces = stored.as_ref().map_or(0, Vec::len);
                (storable, self.stored) = (storable - pieces, self.stored + pieces);
                self.stages[free] = Stage {
                    item,
                    piece,
                    rank,
                    allowed,
                    rest: stored,
                };
                free += 1;
                len = merge(&sides, count as Scaled, &mut buffer, run)?;
                // A list that no stored list has cut at this item may be wider, since much of it
                // may yet be cut.
                let most = if rest.is_some() || self.passes == 0 {
                    width
                } else {
                    width + width / 2
                };
                let cell;
                (cell, len) = coarsen(&mut buffer[..len], most, run)?;
                summary.cell = summary.cell.max(cell);
                narration::pieces_merged(self, len, cell, run);
            }
            self.stored -= rest.as_ref().map_or(0, Vec::len);
            rest.into_iter().for_each(|rest| run.release(rest));
            summary.peak = summary.peak.max(len);
            run.states(len);
            run.step();
            if len == 0 {
                break;
            }
        }
        let goal = self.goal(run);
        let reached = fold(
            &buffer[..len],
            None,
            |most, piece| most.max(Some(piece.within(goal.capacity))),
            run,
        )?;
        self.tighten(goal, reached.map_or(-1, |profit| profit - goal.profit), run);
        for pieces in [&buffer, &sides[0].buffer, &sides[1].buffer] {
            run.disown(pieces);
        }
        self.stages.truncate(free);
        self.stages.reverse();
        self.passes += 1;
        Ok(summary)
    }
}
