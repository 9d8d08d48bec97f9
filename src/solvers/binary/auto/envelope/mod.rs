//! Envelope: a coarse run of the dynamic programme from one end of the items bounds a finer one
//! from the other.
//!
//! The items are ordered by weight. A *relaxed* pass merges neighbouring states into pieces, and
//! stores its list at every third item. For a piece A of one pass and a piece B that the opposite
//! pass stored for the other items, with A.w + B.w <= c, no packing is worth more than min(A.p +
//! B.p, A.v + B.v + λc). So each pass cuts the next, which can afford narrower cells. *Exact*
//! passes, cut in the same way, find the solutions. The incumbent is optimal once a relaxed list is
//! empty, or an exact pass has dropped nothing that could beat it.
//!
//! A pass of width B takes O(nB). It suits weights that form clusters, where the LP bound is far
//! off.

mod dominance;
mod exact;
mod exact_narration;
mod kernels;
mod lists;
mod narration;
mod partners;
mod piece;
mod pieces;
mod relaxed;

pub use narration::PSEUDOCODE;

use piece::{Goal, Piece, Scale, Scaled};
use pieces::Pieces;

use super::guided_split::totals;
use super::lagrangian::{Found, Lagrangian};
use super::residual::Residual;
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step, Work};
use crate::solvers::binary::presolve::Presolved;
use crate::solvers::toolkit::ordering::{copied, fold, sort_by_key};
use crate::solvers::toolkit::{Item, Packing, allow_for_fragmentation, discard, thresholds};

/// An exact pass holds this many times fewer states than the relaxed one before it.
const NARROWER: usize = 40;

thresholds! {
    struct Thresholds {
        /// The pieces that the first pass may hold.
        first_width: usize = 64, lowered 1;
        /// The most bytes of one pass's stored lists, for so many items. Beyond that only some
        /// items get a list.
        most_stored: fn(u64) -> u64 = |_| 600 << 20, lowered |items| 240 * items;
    }
}

pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    let mut residual = Residual::new(knapsack);
    let _stopped = run.scratch(|run| refine(&mut residual, run));
    residual.into_packing()
}

fn refine(residual: &mut Residual, run: &mut Run) -> Step {
    residual.start(run)?;
    allow_for_fragmentation(run)?;
    residual.attempt(run, |free, found, run| {
        let mut envelope = Envelope::new(free, run)?;
        while !run.closed() {
            envelope.advance(found, run)?;
        }
        Ok(())
    })
}

/// A free item, and the list that the opposite pass stored for the items after it.
#[derive(Clone, Default)]
struct Stage {
    item: Item,
    piece: Piece,
    /// Its place by falling profit.
    rank: u32,
    /// Whether dominance lets it be left out, and packed.
    allowed: [bool; 2],
    rest: Option<Pieces>,
}

pub struct Envelope {
    /// In the order of the next pass.
    stages: Vec<Stage>,
    /// The highest rank.
    ranks: usize,
    /// The split item, and the scale that it gives.
    slope: Item,
    scale: Scale,
    total_profit: Profit,
    /// What the passes have packed for good, and the room beside it.
    packed: Packing,
    packed_profit: Profit,
    capacity: Weight,
    /// The numbers of items packed and left out for good.
    fixed: [usize; 2],
    passes: usize,
    width: usize,
    /// The pieces that one pass may store, and those that the stages hold now.
    storage: usize,
    stored: usize,
    last_work: Work,
}

impl Envelope {
    /// Sets up the passes under the LP's multipliers.
    pub fn new(lp: &Lagrangian, run: &mut Run) -> Step<Self> {
        run.phase("dominance");
        let total_profit = totals(&lp.items, run)?.profit;
        let scale = Scale::new(lp.slope, total_profit, lp.capacity);
        let mut items = copied(&lp.items, run)?;
        sort_by_key(
            &mut items,
            |item| (i128::from(item.weight) << 62) - i128::from(item.profit),
            run,
        )?;
        let mut stages = Vec::new();
        run.grow(&mut stages, items.len())?;
        for &item in &items {
            run.spend(1)?;
            let piece = scale.exact(item.weight, item.profit);
            stages.push(Stage {
                item,
                piece,
                allowed: [true; 2],
                ..Stage::default()
            });
        }
        run.release(items);
        let at = Thresholds::of(run);
        let width = at.first_width;
        let stored_bytes = (run.memory_left() / 3).min((at.most_stored)(stages.len() as u64));
        let mut envelope = Self {
            ranks: 0,
            slope: lp.slope,
            scale,
            total_profit,
            packed: Packing::default(),
            packed_profit: 0,
            capacity: lp.capacity,
            fixed: [lp.frame.packed, lp.frame.left_out],
            passes: 0,
            stored: 0,
            width,
            storage: stored_bytes as usize / size_of::<Piece>(),
            last_work: (stages.len() * width) as Work,
            stages,
        };
        envelope.rank(run)?;
        Ok(envelope)
    }

    fn light_first(&self) -> bool {
        self.passes.is_multiple_of(2)
    }

    /// Whether a few gaps between neighbouring weights make up most of their range.
    pub fn has_clusters(&self, run: &mut Run) -> Step<bool> {
        let (Some(first), Some(last)) = (self.stages.first(), self.stages.last()) else {
            return Ok(false);
        };
        let range = first.item.weight.abs_diff(last.item.weight);
        // Of evenly spread weights, hardly any gap is six times the mean.
        let wide = (range / self.stages.len() as u64 + 1).saturating_mul(6);
        let add = |(sum, previous): (u64, Weight), stage: &Stage| {
            let gap = previous.abs_diff(stage.item.weight);
            (if gap > wide { sum + gap } else { sum }, stage.item.weight)
        };
        Ok(fold(&self.stages, (0, first.item.weight), add, run)?.0 > range / 4 * 3)
    }

    /// About the work of the next [`advance`](Self::advance).
    pub fn next_cost(&self) -> Work {
        self.last_work + self.last_work / 2
    }

    /// One relaxed pass, and an exact one back along it.
    pub fn advance(&mut self, found: &mut Found, run: &mut Run) -> Step {
        let (began, light_first) = (run.work(), self.light_first());
        run.leave_core(self.fixed[0], self.fixed[1]);
        self.rule_out(run)?;
        run.phase(if light_first {
            "relaxed, light first"
        } else {
            "relaxed, heavy first"
        });
        let bound = run.bound();
        let summary = self.relaxed_pass(self.width, run)?;
        narration::relaxed_pass_ended(self, &summary, bound, run);
        if !run.closed() {
            run.phase(if light_first {
                "exact, heavy first"
            } else {
                "exact, light first"
            });
            let (before, width) = (run.best(), self.width.div_ceil(NARROWER));
            let dropped = run.scratch(|run| self.exact_pass(width, found, run))?;

            exact_narration::exact_pass_ended(width, dropped, run.best() - before, run);
        }
        self.width = (3 * self.width).div_ceil(2).min(1 << 40);
        self.last_work = run.work() - began;
        Ok(())
    }

    /// The one piece that covers all subsets of the free items.
    fn everything(&self, run: &mut Run) -> Step<Piece> {
        let gain = |stage: &Stage| Piece {
            weight: 0,
            reduced: stage.piece.reduced.max(0),
            ..stage.piece
        };
        fold(
            &self.stages,
            Piece::default(),
            |sum, stage| sum.plus(gain(stage)),
            run,
        )
    }

    fn goal(&self, run: &Run) -> Goal {
        let profit = (run.best() + 1 - self.packed_profit).clamp(0, self.total_profit + 1);
        Goal {
            capacity: self.scale.worth(self.capacity),
            profit: profit << self.scale.bits,
        }
    }

    /// Lowers the bound, given that no better packing exceeds the goal by more than `surplus`.
    fn tighten(&self, goal: Goal, surplus: Scaled, run: &mut Run) {
        if surplus < 0 {
            run.prove();
        } else {
            let goal = self.packed_profit + (goal.profit >> self.scale.bits);
            run.tighten(goal.saturating_add(surplus >> self.scale.bits));
        }
    }

    /// Fixes an item for good.
    fn settle(&mut self, item: Item, packed: bool, run: &mut Run) {
        if packed {
            self.packed.insert(item.id);
            self.packed_profit += item.profit;
            self.capacity -= item.weight;
        }
        self.fixed[usize::from(!packed)] += 1;
        run.fixed(self.fixed[0], self.fixed[1]);
    }
}

impl Drop for Envelope {
    fn drop(&mut self) {
        let bytes = self.stages.len() * size_of::<Stage>() + self.stored * size_of::<Piece>();
        discard(std::mem::take(&mut self.stages), bytes);
    }
}
