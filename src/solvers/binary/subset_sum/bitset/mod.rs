//! Wordsubsum: one bit for each sum up to the capacity; an item shifts the bits and ors them in.
//!
//! O(nc / 64) time. The solution comes from halving the items, in O(n + c / 64) space.
//! Source: Pisinger (2003), as in Kellerer, Pferschy and Pisinger (2004), section 4.1.1.
//!
//! Departures: it stops at an exact fill. The halves' sums are matched one at a time, which adds
//! O(c log n) at worst; the book reverses one table and ands the words.

mod narration;

pub use narration::PSEUDOCODE;

use std::ops::Range;

use crate::model::Weight;
use crate::progress::{Holding, Run, Step};
use crate::solvers::binary::fallback::with_fallback;
use crate::solvers::binary::presolve::Presolved;
use crate::solvers::binary::row::{Across, recover_by_halves};
use crate::solvers::toolkit::{Buffer, Item, Packing, vectorised};

/// Words updated at a time.
const BLOCK: usize = 256;

/// The reachable sums up to a limit.
struct Sums {
    words: Buffer<u64>,
    limit: usize,
    /// No sum is greater than this.
    reach: usize,
}

pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    with_fallback(knapsack, run, |Presolved { items, capacity }, run| {
        run.phase("shifting bits");
        let (mut sums, mut used) = (Sums::new(*capacity, run)?, 0);
        narration::start(run, &sums);
        run.step();
        while used < items.len() && !run.closed() {
            let item = items[used];
            used += 1;
            let before = narration::before(run, &sums);
            sums.add(item.weight, run)?;
            let greatest = sums.greatest();
            run.improve(item.worth_of(greatest));
            run.holding(Holding::Cells, sums.reach + 1);
            narration::shifted(run, &sums, item, before, greatest);
            run.step();
        }
        run.prove();
        let best = sums.greatest();
        narration::greatest_sum(run, used, best, *capacity);
        run.step();
        sums.words.release(run)?;
        recover_by_halves(&items[..used], Across::Sum, best, run, divide)
    })
}

/// A sum of the first half that the second half completes to `target`.
fn divide(halves: [&[Item]; 2], target: Weight, run: &mut Run) -> Step<Weight> {
    let mut sums = [Sums::new(target, run)?, Sums::new(target, run)?];
    for (sums, items) in sums.iter_mut().zip(halves) {
        items
            .iter()
            .try_for_each(|item| sums.add(item.weight, run))?;
    }
    let share = matching_share(&sums, run)?;
    sums.into_iter()
        .try_for_each(|sums| sums.words.release(run))?;
    Ok(share)
}

fn matching_share([first, second]: &[Sums; 2], run: &mut Run) -> Step<Weight> {
    for (index, mut word) in first.words.iter().copied().enumerate() {
        run.spend(1 + word.count_ones() as usize / 8)?;
        while word != 0 {
            let share = 64 * index + word.trailing_zeros() as usize;
            if second.contains(first.limit - share) {
                return Ok(share as Weight);
            }
            word &= word - 1;
        }
    }
    Ok(0)
}

impl Sums {
    fn new(limit: Weight, run: &mut Run) -> Step<Self> {
        let limit = usize::try_from(limit).unwrap_or(usize::MAX);
        let mut words = Buffer::table(limit / 64 + 1, 0, run)?;
        words[0] = 1;
        Ok(Self {
            words,
            limit,
            reach: 0,
        })
    }

    fn add(&mut self, weight: Weight, run: &mut Run) -> Step {
        let Some(weight) = usize::try_from(weight)
            .ok()
            .filter(|&weight| weight <= self.limit)
        else {
            return Ok(());
        };
        self.reach = self.limit.min(self.reach + weight);
        let (words, shift, bits) = (&mut self.words, weight / 64, weight % 64);
        let (mut end, mut source) = (self.reach / 64 + 1, [0; BLOCK + 1]);
        while end > shift + 1 {
            let len = (end - shift - 1).min(BLOCK);
            let start = end - len;
            source[..=len].copy_from_slice(&words[start - shift - 1..end - shift]);
            vectorised(
                #[inline(always)]
                || {
                    for ((word, below), same) in
                        words[start..end].iter_mut().zip(&source).zip(&source[1..])
                    {
                        *word |= same << bits | below >> 1 >> (63 - bits);
                    }
                },
            );
            run.spend(len / 8)?;
            end = start;
        }
        words[shift] |= words[0] << bits;
        words[self.limit / 64] &= u64::MAX >> (63 - self.limit % 64);
        run.spend(1)
    }

    fn contains(&self, sum: usize) -> bool {
        self.words[sum / 64] >> (sum % 64) & 1 == 1
    }

    fn greatest(&self) -> Weight {
        let index = self.words[..=self.reach / 64]
            .iter()
            .rposition(|&word| word != 0)
            .unwrap_or(0);
        (64 * index + self.words[index].ilog2() as usize) as Weight
    }

    fn count(&self, sums: Range<Weight>) -> usize {
        let (first, last) = (sums.start as usize, sums.end as usize - 1);
        let words = &self.words[first / 64..=last / 64];
        let outside = (words[0] & !(u64::MAX << (first % 64))).count_ones()
            + (words[words.len() - 1] >> (last % 64) >> 1).count_ones();
        words
            .iter()
            .map(|word| word.count_ones() as usize)
            .sum::<usize>()
            - outside as usize
    }
}
