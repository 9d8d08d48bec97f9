//! The relaxed pass: a list of pieces that covers every packing better than the incumbent.

use super::lists::{coarsen, cut, merge};
use super::piece::{Piece, Scaled};
use super::pieces::{PAD, Pieces};
use super::{Envelope, narration};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::Simd;

/// A list is stored at one item in so many: its neighbours would cut little more.
const STRIDE: usize = 3;
/// The decision that the LP favours is rarely cut, and is tested against only one in so many of the
/// stored lists.
const FAVOURED_STRIDE: usize = 2;

/// The work of an item, beside that of its pieces.
const STAGE_WORK: usize = 24;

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
        let [mut pieces, mut merged, mut lone, without, with] = <[Pieces; 5]>::default();
        let (mut admitted, simd, mut cell_bits) = ([without, with], Simd::fastest(), 0);
        pieces.set(Piece::default(), run)?;
        let (mut summary, mut to_come) = (Summary::default(), self.everything(run)?);
        let (count, mut free, mut storable, mut tests) = (self.stages.len(), 0, 0, 0);
        for index in 0..count {
            let mut stage = std::mem::take(&mut self.stages[index]);
            let (item, piece, allowed, rest) =
                (stage.item, stage.piece, stage.allowed, stage.rest.take());
            to_come = to_come.without(piece);
            run.spend(STAGE_WORK)?;
            let (list, goal) = (pieces.list(), self.goal(run));
            if rest.is_none() {
                lone.set(to_come, run)?;
            }
            let others = rest.as_ref().unwrap_or(&lone).list();
            let is_cut = rest.is_some() || self.passes == 0;
            tests += usize::from(rest.is_some());
            let favoured = usize::from(piece.reduced > 0);
            let is_tested =
                [0, 1].map(|side| is_cut && (side != favoured || tests % FAVOURED_STRIDE == 0));
            let mut sides = [list; 2];
            for (side, admitted) in admitted.iter_mut().enumerate() {
                let shift = [Piece::default(), piece][side];
                sides[side] = list.within(if allowed[side] {
                    goal.capacity - shift.weight
                } else {
                    -1
                });
                if is_tested[side] {
                    cut(simd, (sides[side], shift), (others, goal), admitted, run)?;
                    sides[side] = admitted.list();
                }
            }
            let going_on = sides.map(|side| side.len);
            run.removed(0, 2 * list.len - going_on[0] - going_on[1]);
            if run.sampling() {
                let choice = narration::Choice {
                    item,
                    piece,
                    allowed,
                    going_on,
                };
                narration::item_tested(self, &choice, list, others, goal, run);
            }
            storable += self.storage / count;
            if going_on.contains(&0) {
                let side = usize::from(going_on[1] > 0);
                summary.fixed += 1;
                self.settle(item, side == 1, run);
                if is_tested[side] {
                    std::mem::swap(&mut pieces, &mut admitted[side]);
                }
                pieces.truncate(going_on[side]);
            } else {
                if PAD + list.len <= storable && free % STRIDE == 0 {
                    stage.rest = Some(Pieces::stored(list, run)?);
                    (storable, self.stored) = (storable - PAD - list.len, self.stored + list.len);
                }
                self.stages[free] = stage;
                free += 1;
                merge(simd, sides, piece, count as Scaled, &mut merged, run)?;
                std::mem::swap(&mut pieces, &mut merged);
                let cell = coarsen(simd, &mut pieces, width, &mut cell_bits, run)?;
                summary.cell = summary.cell.max(cell);
                narration::pieces_merged(self, pieces.list().len, cell, run);
            }
            if let Some(rest) = rest {
                self.stored -= rest.list().len;
                rest.release(run);
            }
            let len = pieces.list().len;
            summary.peak = summary.peak.max(len);
            run.states(len);
            run.step();
            if len == 0 {
                break;
            }
        }
        let goal = self.goal(run);
        let reached = pieces
            .list()
            .iter()
            .map(|piece| piece.within(goal.capacity))
            .max();
        self.tighten(goal, reached.map_or(-1, |profit| profit - goal.profit), run);
        for pieces in [pieces, merged, lone].into_iter().chain(admitted) {
            pieces.release(run);
        }
        self.stages.truncate(free);
        self.stages.reverse();
        self.passes += 1;
        Ok(summary)
    }
}
