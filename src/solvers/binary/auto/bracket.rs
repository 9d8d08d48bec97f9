//! A guess at the split item's efficiency, by bisection over 32-bit copies of some or all items.
//!
//! Floating point only gives a guess: the sweeps that use the guess are exact, and notice if it is
//! wrong.

use super::Thresholds;
use super::sweep::Columns;
use crate::model::Weight;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::{Buffer, Item, Simd};

/// The copies are padded to a multiple of this, so that vector loops have no tail.
const PADDING: usize = 64;
/// The bracket reaches at least this many mean weights to each side, to give the first solution a
/// choice.
const MARGIN: Weight = 4;
/// The search covers the efficiencies from the inverse of this up to it.
const STEEPEST: i64 = 1 << 30;
/// An upper bound on the rounding error of a [`Key`].
const KEY_ERROR: Key = 8;

/// The bits of a positive efficiency in single precision, which order as it does.
type Key = i32;

/// Efficiencies, and weights in a unit of 2^`unit_bits` in which they total below 2^32.
struct FloatCopy {
    keys: Buffer<Key>,
    weights: Buffer<u32>,
    unit_bits: u32,
}

/// Two efficiencies, the higher first, between which the split item's very likely lies.
pub fn bracket(simd: Simd, columns: Columns, capacity: Weight, run: &mut Run) -> Step<[Item; 2]> {
    let count = columns.profits.len();
    let stride = count.div_ceil((Thresholds::of(run).sample)(count));
    let size = count.div_ceil(stride);
    run.claim::<(Key, u32)>(size)?;
    run.spend(size / 2)?;
    let sample: [Buffer<i64>; 2];
    let (columns, capacity) = if stride == 1 {
        (columns, capacity)
    } else {
        sample = [columns.profits, columns.weights]
            .map(|column| column.iter().step_by(stride).copied().collect());
        let share = i128::from(capacity) * size as i128 / count as i128;
        (
            Columns {
                profits: &sample[0],
                weights: &sample[1],
            },
            share as Weight,
        )
    };
    let [high, low] = simd.compile(
        #[inline(always)]
        || {
            let copy = FloatCopy::of(columns);
            let total = copy.weight_above(Key::MIN);
            let (room, mean) = (
                (capacity >> copy.unit_bits).min(total),
                total / size as Weight,
            );
            // For a sample, over three standard deviations of the weight that it has above any one
            // efficiency.
            let margin = if stride == 1 {
                mean * MARGIN + total / 256
            } else {
                2 * total / size.isqrt() as Weight
            };
            let [less, more] = [room - margin, room + margin];
            let [high, low] = copy.bisect(less.max(1), more.min(total - 1));
            [(less > 0).then_some(high), (more < total).then_some(low)]
        },
    );
    Ok([
        high.map_or(Item::INFINITE_SLOPE, |key| slope(key + KEY_ERROR, 1)),
        low.map_or(Item::ZERO_SLOPE, |key| slope(key - KEY_ERROR, 0)),
    ])
}

impl FloatCopy {
    #[inline(always)]
    fn of(columns: Columns) -> Self {
        let bits = |column: &[i64]| {
            i64::BITS
                - column
                    .iter()
                    .fold(0, |bits, number| bits | number)
                    .leading_zeros()
        };
        let (count, widths) = (
            columns.weights.len(),
            [bits(columns.profits), bits(columns.weights)],
        );
        let (unit_bits, len) = (
            (widths[1] + count.ilog2()).saturating_sub(30),
            count.next_multiple_of(PADDING),
        );
        let mut copy = Self {
            keys: Buffer::filled(len, 0),
            weights: Buffer::filled(len, 0),
            unit_bits,
        };
        match widths[0].max(widths[1]) {
            ..32 => copy.fill(columns, |number| number as i32 as f32),
            _ => copy.fill(columns, |number| number as f32),
        }
        copy
    }

    #[inline(always)]
    fn fill(&mut self, Columns { profits, weights }: Columns, float: impl Fn(i64) -> f32) {
        let (copies, half) = (
            self.keys.iter_mut().zip(self.weights.iter_mut()),
            1 << self.unit_bits >> 1,
        );
        for ((key, units), (&profit, &weight)) in copies.zip(profits.iter().zip(weights)) {
            *key = (float(profit) / float(weight.max(1))).to_bits() as Key;
            *units = ((weight.max(0) + half) >> self.unit_bits) as u32;
        }
    }

    #[inline(always)]
    fn weight_above(&self, key: Key) -> Weight {
        let mut sum = 0;
        for (&own, &weight) in self.keys.iter().zip(self.weights.iter()) {
            sum += weight & u32::from(own > key).wrapping_neg();
        }
        sum.into()
    }

    /// A key with a little less than the first weight above it, and one with a little more than the
    /// second.
    #[inline(always)]
    fn bisect(&self, less: Weight, more: Weight) -> [Key; 2] {
        let (key, little) = (
            |efficiency: f32| efficiency.to_bits() as Key,
            (more - less).abs() / 2,
        );
        // Each end is a key and the weight above it, which at first is not known.
        let (mut low, mut high) = (
            (key(1.0 / STEEPEST as f32), 1 << 40),
            (key(STEEPEST as f32), -(1 << 40)),
        );
        // The outermost keys that have a weight between the two above them.
        let mut inside: Option<[Key; 2]> = None;
        loop {
            let [after_low, before_high] = inside.unwrap_or([high.0, low.0]);
            let middle = if low.1 - more > little && after_low - low.0 > KEY_ERROR {
                low.0.midpoint(after_low)
            } else if less - high.1 > little && high.0 - before_high > KEY_ERROR {
                before_high.midpoint(high.0)
            } else {
                return [high.0, low.0];
            };
            match self.weight_above(middle) {
                weight if weight > more => low = (middle, weight),
                weight if weight < less => high = (middle, weight),
                _ => inside = Some([after_low.min(middle), before_high.max(middle)]),
            }
        }
    }
}

/// A fraction that the narrow sweep can take, a little above the efficiency of a key if `up` is 1
/// and below it if 0.
fn slope(key: Key, up: i64) -> Item {
    let (efficiency, one) = (f64::from(f32::from_bits(key as u32)), STEEPEST);
    match efficiency < 1.0 {
        true => Item::slope((efficiency * one as f64) as i64 + up, one),
        false => Item::slope(one, (one as f64 / efficiency) as i64 + 1 - up),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::Recipe;
    use crate::solvers::toolkit::find_split;

    #[test]
    fn every_kernel_gives_the_same_narrow_bracket_round_the_split_item() {
        for (seed, (items, range)) in
            (0..).zip([(50, 1000), (3000, 1 << 25), (900, 1 << 45), (20_000, 1000)].repeat(5))
        {
            let recipe = Recipe {
                items,
                range: Some(range),
                seed,
                ..Recipe::new("uncorrelated")
            };
            let (instance, run) = (recipe.generate().unwrap(), &mut Run::unlimited());
            let columns = Columns {
                profits: instance.profits(),
                weights: instance.weights(),
            };
            let mut all: Vec<Item> = (0..items).map(|id| columns.item(id)).collect();
            let place = find_split(&mut all, instance.capacity(), |_, _| {}, run)
                .unwrap()
                .place;
            let [high, low] = bracket(Simd::fastest(), columns, instance.capacity(), run).unwrap();
            let inside =
                |item: &Item| high.by_efficiency(item).is_le() && item.by_efficiency(&low).is_le();
            assert!(
                inside(&all[place])
                    && all.iter().filter(|item| inside(item)).count() < 30 + items / 4
            );
            for simd in Simd::available() {
                assert_eq!(
                    bracket(simd, columns, instance.capacity(), run).unwrap(),
                    [high, low],
                    "{simd:?}"
                );
            }
        }
    }
}
