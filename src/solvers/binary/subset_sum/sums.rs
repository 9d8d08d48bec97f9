//! The reachable sums as bits, and the items behind one of them.

use std::ops::Range;

use crate::model::Weight;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::bit_row::{greatest_sum, or_shifted};
use crate::solvers::toolkit::ordering::stretch;
use crate::solvers::toolkit::{Buffer, Item};

/// Words updated at a time.
const BLOCK: usize = 256;

/// The reachable sums up to a limit.
pub struct Sums {
    pub words: Buffer<u64>,
    pub limit: usize,
    /// No sum is greater than this.
    pub reach: usize,
}

/// A sum of the first half that the second half completes to `target`.
pub fn divide(halves: [&[Item]; 2], target: Weight, run: &mut Run) -> Step<Weight> {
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
    pub fn new(limit: Weight, run: &mut Run) -> Step<Self> {
        let limit = usize::try_from(limit).unwrap_or(usize::MAX);
        let mut words = Buffer::table(limit / 64 + 1, 0, run)?;
        words[0] = 1;
        Ok(Self {
            words,
            limit,
            reach: 0,
        })
    }

    /// Raises the limit. No sum may have been lost to the old one.
    pub fn widen(&mut self, limit: Weight, run: &mut Run) -> Step {
        let limit = usize::try_from(limit).unwrap_or(usize::MAX);
        stretch(&mut self.words, limit / 64 + 1, run)?;
        self.limit = limit;
        Ok(())
    }

    pub fn add(&mut self, weight: Weight, run: &mut Run) -> Step {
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
            or_shifted(&mut words[start..end], &source, bits);
            run.spend(len / 8)?;
            end = start;
        }
        words[shift] |= words[0] << bits;
        words[self.limit / 64] &= u64::MAX >> (63 - self.limit % 64);
        run.spend(1)
    }

    pub fn contains(&self, sum: usize) -> bool {
        self.words[sum / 64] >> (sum % 64) & 1 == 1
    }

    pub fn greatest(&self) -> Weight {
        self.greatest_within(self.reach as Weight)
    }

    pub fn greatest_within(&self, most: Weight) -> Weight {
        let most = self.reach.min(usize::try_from(most).unwrap_or(usize::MAX));
        // Bit 0 is always set.
        greatest_sum(&self.words, 0, most).unwrap_or(0) as Weight
    }

    pub fn count(&self, sums: Range<Weight>) -> usize {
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
