//! The numbers of units that some items reach: a row of bits after each item.

use crate::progress::{Holding, Run, Step};
use crate::solvers::toolkit::Buffer;
use crate::solvers::toolkit::bit_row::{greatest_sum, or_shifted};

/// An item's place in the instance, and its number of units.
pub type Multiple = (usize, i64);

pub struct Reachable {
    items: Buffer<Multiple>,
    /// The rows one after another, the first for no item. Each is `width` words long.
    words: Buffer<u64>,
    width: usize,
}

impl Reachable {
    /// The sums up to `limit`, and if `stops` only of the items that it takes to reach that; none
    /// if the rows might need over `most_words`, or a quarter of the memory.
    pub fn new(
        mut items: Buffer<Multiple>,
        limit: i64,
        stops: bool,
        most_words: usize,
        run: &mut Run,
    ) -> Step<Option<Self>> {
        items.retain(|item| item.1 <= limit);
        let top = limit.min(items.iter().map(|item| item.1).sum());
        let most_words = most_words.min((run.memory_left() / 32).try_into().unwrap_or(usize::MAX));
        if top / 64 >= (most_words / (items.len() + 1)) as i64 {
            return Ok(None);
        }
        let (top, mut words) = (top as usize, Buffer::<u64>::default());
        let width = top / 64 + 1;
        run.grow(&mut words, width * (items.len() + 1))?;
        words.resize(width, 0);
        words[0] = 1;
        let (mut reach, mut used) = (0, 0);
        for &(_, units) in items.iter() {
            let first = used * width;
            if stops && words[first + top / 64] >> (top % 64) & 1 == 1 {
                break;
            }
            (reach, used) = (top.min(reach + units as usize), used + 1);
            words.extend_from_within(first..);
            let (old, new) = words[first..].split_at_mut(width);
            shift_into(old, units as usize, &mut new[..=reach / 64]);
            run.spend(1 + reach / 512)?;
        }
        items.truncate(used);
        run.holding(Holding::Cells, top + 1);
        Ok(Some(Self {
            items,
            words,
            width,
        }))
    }

    /// The greatest sum that is at most `most`, which is from 0 up to the limit.
    pub fn greatest_within(&self, most: i64) -> i64 {
        self.greatest_from(0, most).unwrap_or(0)
    }

    /// The same, but none if it lies in an earlier word than `least`.
    pub fn greatest_from(&self, least: i64, most: i64) -> Option<i64> {
        let row = &self.words[self.items.len() * self.width..];
        let most = most.min(64 * self.width as i64 - 1) as usize;
        greatest_sum(row, least as usize, most).map(|sum| sum as i64)
    }

    /// Sets `x` for items that add up to a reachable sum.
    pub fn mark(&self, sum: i64, x: &mut [u64]) {
        let mut sum = sum as usize;
        for (row, &(id, units)) in self.items.iter().enumerate().rev() {
            x[id] = !self.words[row * self.width + sum / 64] >> (sum % 64) & 1;
            sum -= units as usize * x[id] as usize;
        }
    }
}

/// Sets in `new` the bits of `old`, moved up by `shift`.
#[inline]
fn shift_into(old: &[u64], shift: usize, new: &mut [u64]) {
    let (new, bits) = (&mut new[shift / 64..], shift % 64);
    new[0] |= old[0] << bits;
    or_shifted(&mut new[1..], old, bits);
}
