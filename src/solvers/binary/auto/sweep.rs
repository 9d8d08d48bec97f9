//! One sweep over an instance's columns, which sorts its items into three kinds by two lines.

use super::lagrangian::ReducedCost;
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::Simd;
use crate::solvers::toolkit::{Buffer, Item, ItemId};

/// Items whose test results share one word.
const BLOCK: usize = 64;
/// Items swept between two checks of the limits.
const CHUNK: usize = 32 * BLOCK;
/// Numbers below this multiply without overflow in vector lanes.
const NARROW: i64 = 1 << 31;

#[derive(Clone, Copy)]
pub struct Columns<'a> {
    pub profits: &'a [Profit],
    pub weights: &'a [Weight],
}

/// An item is above the line if p - λw, times the denominator of λ, is more than `level`.
#[derive(Clone, Copy)]
pub struct Line {
    pub slope: Item,
    pub level: ReducedCost,
}

/// The totals of the items above the upper line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Totals {
    pub count: usize,
    pub profit: Profit,
    pub weight: Weight,
    /// Every profit and weight less one, or-ed together: negative unless all are positive.
    bits: i64,
}

impl Columns<'_> {
    pub fn item(&self, id: usize) -> Item {
        Item {
            profit: self.profits[id],
            weight: self.weights[id],
            id: id as ItemId,
        }
    }

    /// Adds up the items above `upper`, and collects those that are only above `lower`; none unless
    /// all numbers are positive. If `x` is given, it gains a 1 for each item above `upper` and a 0
    /// for every other.
    pub fn sweep(
        &self,
        simd: Simd,
        [upper, lower]: [Line; 2],
        mut x: Option<&mut Vec<u64>>,
        run: &mut Run,
    ) -> Step<Option<(Totals, Buffer<Item>)>> {
        let mut narrow = [upper, lower]
            .iter()
            .all(|line| line.slope.profit.max(line.slope.weight) < NARROW);
        let (mut totals, mut between) = (Totals::default(), Buffer::default());
        for first in (0..self.profits.len()).step_by(CHUNK) {
            let ids = first..self.profits.len().min(first + CHUNK);
            let chunk = Columns {
                profits: &self.profits[ids.clone()],
                weights: &self.weights[ids.clone()],
            };
            let (before, mut words) = (totals, [[0; 2]; CHUNK / BLOCK]);
            if narrow {
                let [upper, lower] = [upper, lower].map(Line::narrow_test);
                totals = simd.compile(
                    #[inline(always)]
                    || chunk.classify(before, &mut words, upper, lower),
                );
                narrow = totals.bits < NARROW;
            }
            if !narrow {
                totals = chunk.classify(before, &mut words, upper.wide_test(), lower.wide_test());
            }
            if totals.bits < 0 {
                return Ok(None);
            }
            run.grow(
                &mut between,
                words
                    .iter()
                    .map(|[_, inside]| inside.count_ones() as usize)
                    .sum(),
            )?;
            for ([above, mut inside], start) in words.into_iter().zip(ids.clone().step_by(BLOCK)) {
                if let Some(x) = &mut x {
                    let bits = (0..BLOCK.min(ids.end - start)).map(|lane| above >> lane & 1);
                    simd.compile(
                        #[inline(always)]
                        || x.extend(bits),
                    );
                }
                while inside != 0 {
                    between.push(self.item(start + inside.trailing_zeros() as usize));
                    inside &= inside - 1;
                }
            }
            run.spend(ids.len() / 4)?;
        }
        Ok(Some((totals, between)))
    }

    /// Sets two words for each block: the items above `upper`, and those only above `lower`.
    #[inline(always)]
    fn classify(
        &self,
        mut totals: Totals,
        words: &mut [[u64; 2]],
        upper: impl Fn(Profit, Weight) -> bool,
        lower: impl Fn(Profit, Weight) -> bool,
    ) -> Totals {
        for ((profits, weights), word) in self
            .profits
            .chunks(BLOCK)
            .zip(self.weights.chunks(BLOCK))
            .zip(words)
        {
            let (mut high, mut low) = (0, 0);
            for (lane, (&profit, &weight)) in profits.iter().zip(weights).enumerate() {
                let above = upper(profit, weight);
                high |= u64::from(above) << lane;
                low |= u64::from(lower(profit, weight)) << lane;
                totals.profit += profit & -i64::from(above);
                totals.weight += weight & -i64::from(above);
                totals.bits |= (profit - 1) | (weight - 1);
            }
            totals.count += high.count_ones() as usize;
            *word = [high, low & !high];
        }
        totals
    }
}

impl Line {
    #[inline(always)]
    fn wide_test(self) -> impl Fn(Profit, Weight) -> bool {
        move |profit, weight| self.slope.slack(profit, -weight) > self.level
    }

    /// The same for a slope below [`NARROW`], and an item that is not above it.
    #[inline(always)]
    fn narrow_test(self) -> impl Fn(Profit, Weight) -> bool + Copy {
        let level = self.level.clamp(i64::MIN.into(), i64::MAX.into()) as i64;
        let product = |a: i64, b: i64| (u64::from(a as u32) * u64::from(b as u32)) as i64;
        move |profit, weight| {
            product(profit, self.slope.weight) - product(weight, self.slope.profit) > level
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::Random;

    #[test]
    fn every_kernel_sorts_the_items_as_the_exact_test_does() {
        let mut random = Random::new(1);
        for range in [5, 1000, NARROW, NARROW + 500_000, 1 << 45].repeat(6) {
            let count = 2 + random.below(3 * CHUNK);
            let [profits, weights] = [(); 2].map(|()| {
                (0..count)
                    .map(|_| random.between(1, range))
                    .collect::<Vec<_>>()
            });
            let columns = Columns {
                profits: &profits,
                weights: &weights,
            };
            let lines = [0, 1].map(|id| Line {
                slope: columns.item(id),
                level: random.between(-1, 1) as ReducedCost * ReducedCost::from(range),
            });
            let is_above = |line: Line, id: usize| line.wide_test()(profits[id], weights[id]);
            let above: Vec<u64> = (0..count).map(|id| is_above(lines[0], id).into()).collect();
            let between = (0..count)
                .filter(|&id| above[id] == 0 && is_above(lines[1], id))
                .map(|id| columns.item(id));
            let total = |column: &[i64]| {
                column
                    .iter()
                    .zip(&above)
                    .map(|(number, &taken)| number * taken as i64)
                    .sum()
            };
            for simd in Simd::available() {
                let mut x = Vec::new();
                let (totals, items) = columns
                    .sweep(simd, lines, Some(&mut x), &mut Run::unlimited())
                    .unwrap()
                    .unwrap();
                assert_eq!(
                    (&x, items.to_vec()),
                    (&above, between.clone().collect()),
                    "{simd:?}"
                );
                assert_eq!(
                    (totals.profit, totals.weight),
                    (total(&profits), total(&weights)),
                    "{simd:?}"
                );
            }
        }
    }
}
