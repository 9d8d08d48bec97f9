//! The LP relaxation of a 0-1 problem with an exact weight or a rule on the count, solved through
//! its dual.
//!
//! For a multiplier λ on weight, the best selection takes the items of greatest reduced profit p -
//! λw. Its value is convex in λ. The lines of a selection that fits and one that does not intersect
//! at the next λ to try, in exact fractions, until no selection lies above the intersection.

use super::Item;
use crate::model::{Count, Profit, Weight};
use crate::progress::{Run, Step};

/// A 0-1 problem with numbers of any sign.
#[derive(Clone, Copy)]
pub struct Rules<'a> {
    pub profits: &'a [Profit],
    pub weights: &'a [Weight],
    pub capacity: Weight,
    /// The weight must equal the capacity. The items of positive profit must then weigh at least
    /// that.
    pub exact_weight: bool,
    /// Whether the weights and the capacity are the negatives of the instance's, which only explanations need to know.
    pub negated: bool,
    /// An exact count is at most the number of items.
    pub count: Option<Count>,
}

/// The optimal multipliers, and a selection within the capacity that is best at them.
pub struct Multipliers {
    /// The multiplier of the capacity.
    pub slope: Item,
    /// The multiplier of the count, times the slope's weight.
    pub per_item: i128,
    pub packed: Vec<bool>,
    pub profit: Profit,
    pub weight: Weight,
}

/// An item's reduced profit at a slope, times the slope's weight, and its position.
type Candidate = (i128, u32);

impl Rules<'_> {
    #[inline]
    pub fn reduced_profit(&self, item: usize, slope: Item) -> i128 {
        slope.slack(self.profits[item], -self.weights[item])
    }

    /// None if even the lightest selection is too heavy.
    pub fn multipliers(&self, run: &mut Run) -> Step<Option<Multipliers>> {
        run.phase("pricing");
        run.claim::<bool>(3 * self.profits.len())?;
        run.scratch(|run| {
            let mut ranking = Vec::new();
            run.grow(
                &mut ranking,
                if self.count.is_some() {
                    self.profits.len()
                } else {
                    0
                },
            )?;
            let mut heavy = self.best_at(Item::ZERO_SLOPE, &mut ranking, run)?;
            if heavy.weight <= self.capacity {
                return Ok(Some(heavy));
            }
            let mut light = self.best_at(Item::INFINITE_SLOPE, &mut ranking, run)?;
            while light.weight <= self.capacity {
                let slope = Item::slope(heavy.profit - light.profit, heavy.weight - light.weight);
                let next = self.best_at(slope, &mut ranking, run)?;
                if slope.slack(next.profit - light.profit, light.weight - next.weight) <= 0 {
                    let start = Multipliers {
                        slope,
                        per_item: next.per_item,
                        ..light
                    };
                    return Ok(Some(self.approach(start, &heavy.packed)));
                }
                let replaced = if next.weight <= self.capacity {
                    &mut light
                } else {
                    &mut heavy
                };
                *replaced = next;
            }
            Ok(None)
        })
    }

    fn best_at(
        &self,
        slope: Item,
        ranking: &mut Vec<Candidate>,
        run: &mut Run,
    ) -> Step<Multipliers> {
        let items = self.profits.len();
        run.spend(items)?;
        let mut best = Multipliers {
            slope,
            per_item: 0,
            packed: vec![false; items],
            profit: 0,
            weight: 0,
        };
        let exactly = matches!(self.count, Some(Count::Exactly(_)));
        let candidates = (0..items).map(|item| (self.reduced_profit(item, slope), item as u32));
        let candidates = candidates.filter(|candidate| exactly || candidate.0 > 0);
        let mut pack = |item: usize| {
            best.packed[item] = true;
            best.profit += self.profits[item];
            best.weight += self.weights[item];
        };
        if let Some(Count::AtMost(count) | Count::Exactly(count)) = self.count {
            ranking.clear();
            ranking.extend(candidates);
            let count = count.min(ranking.len() as u64) as usize;
            if count < ranking.len() {
                best.per_item = ranking
                    .select_nth_unstable_by(count, |a, b| b.0.cmp(&a.0))
                    .1
                    .0;
            } else if exactly {
                best.per_item = ranking
                    .iter()
                    .map(|candidate| candidate.0)
                    .min()
                    .unwrap_or(0);
            }
            ranking[..count]
                .iter()
                .for_each(|candidate| pack(candidate.1 as usize));
        } else {
            candidates.for_each(|candidate| pack(candidate.1 as usize));
        }
        Ok(best)
    }

    /// Makes those exchanges towards `heavy` that fit. Both selections are best at the multipliers,
    /// so every step is.
    fn approach(&self, mut light: Multipliers, heavy: &[bool]) -> Multipliers {
        let (mut next_out, mut next_in) = (0, 0);
        loop {
            let differing = |from: &mut usize, wanted: bool| {
                let found = (*from..heavy.len())
                    .find(|&item| heavy[item] == wanted && light.packed[item] != wanted);
                *from = found.map_or(heavy.len(), |item| item + 1);
                found
            };
            let (out, into) = (
                differing(&mut next_out, false),
                differing(&mut next_in, true),
            );
            if out.is_none() && into.is_none() {
                return light;
            }
            let change = |column: &[i64]| {
                into.map_or(0, |item| column[item]) - out.map_or(0, |item| column[item])
            };
            if change(self.weights) >= 0 && light.weight + change(self.weights) <= self.capacity {
                light.weight += change(self.weights);
                light.profit += change(self.profits);
                out.into_iter()
                    .chain(into)
                    .for_each(|item| light.packed[item] ^= true);
            }
        }
    }
}
