//! What is left of a knapsack after fixing and bundling items, and the way back to the instance's
//! own.

use super::bundles::Bundles;
use super::gomory::{Cut, Verdict};
use super::lagrangian::{Found, Lagrangian};
use super::lattice::Lattice;
use super::reduction_narration;
use crate::model::Profit;
use crate::progress::{Run, Step, Work};
use crate::solvers::binary::presolve::Presolved;
use crate::solvers::toolkit::ordering::CHUNK;
use crate::solvers::toolkit::{Buffer, Frame, Item, Packing, Split, split_view};

/// Items past the split item that the first solution tries to add.
pub const GREEDY_REACH: usize = 4096;

pub struct Residual {
    /// The free items, under the LP's multipliers.
    pub free: Lagrangian,
    packed: Packing,
    packed_profit: Profit,
    bundles: Bundles,
    best: Packing,
}

impl Residual {
    pub fn new(knapsack: Presolved) -> Self {
        let frame = Frame::whole(knapsack.items.len());
        Self::framed(knapsack, frame, Item::default())
    }

    /// A part of an instance. Its items each fit, and may also fit together. `slope` is a guess at
    /// the split item.
    pub fn framed(Presolved { items, capacity }: Presolved, frame: Frame, slope: Item) -> Self {
        let free = Lagrangian {
            frame,
            base: Packing::with_room(frame.items),
            items: Buffer(items),
            capacity,
            split: Split::default(),
            slope,
            per_item: 0,
            lattice: Lattice::ALL,
            is_scattered: false,
        };
        let (packed, best) = Default::default();
        Self {
            free,
            packed,
            packed_profit: 0,
            bundles: Bundles::none(),
            best,
        }
    }

    /// Finds the split item, a first solution and the LP bound.
    pub fn start(&mut self, run: &mut Run) -> Step {
        run.phase("finding the split item");
        self.solve_lp(run)?;
        reduction_narration::split_found(&self.free, run);
        self.free.report_core([0, 0], run);
        run.states(1);
        run.step();
        Ok(())
    }

    /// Runs a method on the free items unless the search is over, and keeps what it finds, even if
    /// it is stopped.
    pub fn attempt<T: Default>(
        &mut self,
        run: &mut Run,
        method: impl FnOnce(&Lagrangian, &mut Found, &mut Run) -> Step<T>,
    ) -> Step<T> {
        if run.closed() {
            return Ok(T::default());
        }
        let mut found = None;
        let result = run.reduced(self.packed_profit, |run| {
            method(&self.free, &mut found, run)
        });
        if let Some(packing) = found {
            self.best = packing;
            self.best.unite(&self.packed);
        }
        result
    }

    /// [`attempt`](Self::attempt) for a method that is given an effort.
    pub fn take_turn<T: Default>(
        &mut self,
        method: fn(&Lagrangian, Work, &mut Found, &mut Run) -> Step<T>,
        effort: Work,
        run: &mut Run,
    ) -> Step<T> {
        self.attempt(run, |free, found, run| method(free, effort, found, run))
    }

    /// Fixes every item whose reduced cost exceeds the gap, and bounds by the lattice of the
    /// others, while that helps.
    pub fn reduce(&mut self, run: &mut Run) -> Step {
        while !run.closed() {
            run.phase("reduction");
            let (before, lattice) = (self.free.items.len(), self.free.lattice);
            let bound = run.bound();
            self.fix(run)?;
            let free = self.free.items.len();
            if free < before {
                reduction_narration::items_fixed(before, free, run);
                self.solve_lp(run)?;
            }
            self.free.lattice = Lattice::of(&self.free.items, run)?;
            if !run.closed() {
                run.reduced(self.packed_profit, |run| round_bound(&self.free, run));
            }
            reduction_narration::reduced(before, &self.free, bound, run);
            run.step();
            if self.free.lattice == lattice {
                break;
            }
        }
        Ok(())
    }

    /// Bounds by Gomory's cut, and fixes the items whose flip it rules out.
    pub fn cut(&mut self, run: &mut Run) -> Step<Verdict> {
        let bound = run.bound();
        let Some(cut) = self.attempt(run, Cut::new)? else {
            return Ok(Verdict::Weak);
        };
        let (verdict, before) = (cut.verdict(bound, run), self.free.items.len());
        let may_flip = cut.may_flip(run.best() - self.packed_profit);
        // Fixing pays only if it fixes many, which a sample shows.
        let sample = (before / 32..before).step_by(before / 16 + 1);
        let stay = sample
            .filter(|&place| may_flip(&self.free.items[place], place < self.free.split.place));
        if !run.closed() && (before <= 64 || stay.count() <= 10) {
            self.fix_unless(run, |_, item, packed, _| may_flip(item, packed))?;
            if self.free.items.len() < before {
                self.free.is_scattered = true;
                self.free.report_core([0, 0], run);
                reduction_narration::fixed_by_cut(before, &self.free, run);
                self.solve_lp(run)?;
            }
        }
        run.view(|_| split_view(&self.free.items, self.free.split.place));
        run.step();
        Ok(verdict)
    }

    /// Bundles equal items, if there is memory to spare. It is called at most once.
    pub fn bundle(&mut self, run: &mut Run) -> Step {
        if run.closed() || !self.free.can_be_copied(run) {
            return Ok(());
        }
        run.phase("bundling");
        let before = self.free.items.len();
        let taken = self.best.id_limit().max(self.packed.id_limit());
        self.bundles.form(&mut self.free.items, taken, run)?;

        reduction_narration::bundled(before, self.free.items.len(), run);
        self.solve_lp(run)?;
        run.step();
        Ok(())
    }

    /// The best packing found, in the instance's items.
    pub fn into_packing(self) -> Packing {
        self.bundles.undo(self.best)
    }

    /// Solves the LP over the free items, and rounds its solution greedily.
    fn solve_lp(&mut self, run: &mut Run) -> Step {
        self.free.solve_relaxation(run)?;
        let split = self.free.split;
        self.attempt(run, |free, found, run| {
            let (mut packing, mut profit, mut room) = (
                free.base.clone(),
                split.profit,
                free.capacity - split.weight,
            );
            for item in free.items[split.place..].iter().take(GREEDY_REACH) {
                if item.weight <= room {
                    packing.insert(item.id);
                    (profit, room) = (profit + item.profit, room - item.weight);
                }
            }
            if run.improve(profit) {
                *found = Some(packing);
            }
            run.tighten(free.bound_after(0));
            Ok(())
        })
    }

    /// Dembo and Hammer's test. The LP must be solved again if it has fixed any item.
    fn fix(&mut self, run: &mut Run) -> Step {
        let gap = self.free.gap(run.best() - self.packed_profit);
        let detailed = run.details(self.free.items.len());
        self.fix_unless(run, |free, &item, packed, run| {
            // The base comes first, so the capacity is final by the time that an item can be too
            // heavy.
            let (slope, room) = (free.slope, free.capacity);
            let stays = free.reduced_cost(&item) <= gap && item.weight <= room;
            if detailed && !stays {
                run.detail(|say| {
                    reduction_narration::item_fixed(say, "reduce", item, packed, slope, gap, room)
                });
            }
            stays
        })
    }

    /// Fixes each item as the base has it, unless it `stays`. That is told whether the base packs it.
    #[inline]
    fn fix_unless(
        &mut self,
        run: &mut Run,
        stays: impl Fn(&Lagrangian, &Item, bool, &mut Run) -> bool,
    ) -> Step {
        let (mut kept, count) = (0, self.free.items.len());
        for place in 0..count {
            if place % CHUNK == 0 {
                run.spend((count - place).min(CHUNK) / 2)?;
            }
            let (item, packed) = (self.free.items[place], place < self.free.split.place);
            if stays(&self.free, &item, packed, run) && item.weight <= self.free.capacity {
                self.free.items[kept] = item;
                kept += 1;
            } else if packed {
                self.packed.insert(item.id);
                self.packed_profit += item.profit;
                self.free.capacity -= item.weight;
                self.free.frame.packed += self.bundles.size(item.id) as usize;
            } else {
                self.free.frame.left_out += self.bundles.size(item.id) as usize;
            }
        }
        self.free.items.truncate(kept);
        run.fixed(self.free.frame.packed, self.free.frame.left_out);
        Ok(())
    }
}

fn round_bound(free: &Lagrangian, run: &mut Run) {
    let before = run.bound();
    if run.tighten(free.bound(run.best())) {
        reduction_narration::bound_rounded(&free.lattice, before - run.bound(), run);
    }
}
