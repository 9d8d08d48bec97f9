//! The items that a better packing could flip, handed out by rising reduced cost and sorted only as
//! far as needed.

use super::lagrangian::{Lagrangian, ReducedCost};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::Buffer;
use crate::solvers::toolkit::ordering::{CHUNK, fold, partition, select};

/// Intervals up to this long are sorted rather than partitioned.
const SHORT: usize = 20;

/// A reduced cost with its low bits dropped. A sum of these is never more than the true sum with
/// its low bits dropped.
pub type Coarse = u32;

/// A reduced cost in the high bits and the item's place in the low ones, so that flips order as
/// plain numbers.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Flip(u64);

impl Flip {
    pub fn reduced_cost(self) -> Coarse {
        (self.0 >> 32) as Coarse
    }

    pub fn place(self) -> usize {
        self.0 as u32 as usize
    }

    fn lead(&self, other: &Self) -> i128 {
        (other.0 as i64 - self.0 as i64).into()
    }
}

#[derive(Default)]
struct Queue {
    flips: Buffer<Flip>,
    taken: usize,
    sorted: usize,
    /// Where the unsorted intervals end, the nearest on top; the last one's end is left out.
    ends: Buffer<usize>,
}

impl Queue {
    #[inline]
    fn peek(&mut self, run: &mut Run) -> Step<Option<Flip>> {
        if self.taken == self.sorted && self.taken < self.flips.len() {
            let mut end = self.ends.pop().unwrap_or(self.flips.len());
            while end - self.taken > SHORT {
                self.ends.push(end);
                end = self.taken + partition(&mut self.flips[self.taken..end], Flip::lead, run)?;
            }
            self.flips[self.taken..end].sort_unstable();
            self.sorted = end;
        }
        Ok(self.flips.get(self.taken).copied())
    }
}

pub struct Flips {
    /// The items of the base, and the others.
    sides: [Queue; 2],
    dropped_bits: u32,
}

impl Flips {
    /// The flips whose reduced cost is at most `gap`, which is not negative.
    pub fn new(lp: &Lagrangian, gap: ReducedCost, run: &mut Run) -> Step<Self> {
        let dropped_bits = (ReducedCost::BITS - gap.leading_zeros()).saturating_sub(30);
        let mut sides = [Queue::default(), Queue::default()];
        for (side, places) in sides
            .iter_mut()
            .zip([0..lp.split.place, lp.split.place..lp.items.len()])
        {
            for (first, chunk) in places
                .clone()
                .step_by(CHUNK)
                .zip(lp.items[places].chunks(CHUNK))
            {
                run.grow(&mut side.flips, chunk.len())?;
                for (place, item) in (first..).zip(chunk) {
                    let cost = lp.reduced_cost(item);
                    if cost <= gap {
                        side.flips
                            .push(Flip(((cost >> dropped_bits) as u64) << 32 | place as u64));
                    }
                }
                run.spend(chunk.len() / 2)?;
            }
        }
        Ok(Self {
            sides,
            dropped_bits,
        })
    }

    /// Keeps `count` flips, as many from one side as from the other, so that the reduced costs of a
    /// random half total about `centre`.
    pub fn sample(&mut self, count: usize, centre: ReducedCost, run: &mut Run) -> Step {
        let largest = self.coarse(centre.saturating_mul(4) / count as ReducedCost);
        let shortest = self
            .sides
            .iter()
            .map(|side| side.flips.len())
            .min()
            .unwrap_or(0)
            .min(count / 2);
        for Queue { flips, .. } in &mut self.sides {
            let wanted = flips.len().min(count - shortest);
            let cheap = fold(
                flips,
                0,
                |cheap, flip| cheap + usize::from(i64::from(flip.reduced_cost()) <= largest),
                run,
            )?
            .max(wanted);
            select(flips, cheap, Flip::lead, run)?;
            (0..wanted).for_each(|k| flips[k] = flips[(2 * k + 1) * cheap / (2 * wanted)]);
            flips.truncate(wanted);
        }
        Ok(())
    }

    /// A gap in the units of [`Flip::reduced_cost`]; negative if it is.
    #[inline]
    pub fn coarse(&self, cost: ReducedCost) -> i64 {
        (cost >> self.dropped_bits).clamp(-1, 1 << 30) as i64
    }

    /// At most the true reduced cost of a flip.
    pub fn fine(&self, flip: Flip) -> ReducedCost {
        ReducedCost::from(flip.reduced_cost()) << self.dropped_bits
    }

    /// A number in the units of [`Flip::reduced_cost`], in those of the relaxation.
    pub fn refined(&self, coarse: i64) -> ReducedCost {
        ReducedCost::from(coarse) << self.dropped_bits
    }

    /// Takes the cheapest flip; the sides take turns among equals.
    #[inline]
    pub fn pop(&mut self, run: &mut Run) -> Step<Option<Flip>> {
        let heads = [self.sides[0].peek(run)?, self.sides[1].peek(run)?];
        let rank = |side: usize| {
            (
                heads[side].map_or(Coarse::MAX, Flip::reduced_cost),
                self.sides[side].taken,
            )
        };
        let side = usize::from(rank(1) <= rank(0));
        self.sides[side].taken += usize::from(heads[side].is_some());
        Ok(heads[side])
    }

    /// How many flips each side has handed out.
    pub fn taken(&self) -> [usize; 2] {
        [self.sides[0].taken, self.sides[1].taken]
    }

    /// The flips that have not been handed out.
    pub fn waiting(&self) -> impl Iterator<Item = Flip> {
        self.sides
            .iter()
            .flat_map(|side| &side.flips[side.taken..])
            .copied()
    }
}
