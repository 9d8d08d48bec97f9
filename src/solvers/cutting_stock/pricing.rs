//! Whole-number prices, and the pattern that is worth most at them: a bounded knapsack problem, split into bundles for
//! the default 0-1 solver.

use super::plan::Presolved;
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};
use crate::solvers::binary::subproblem::knapsack;
use crate::solvers::toolkit::pattern_lp::Pattern;
use crate::solvers::toolkit::{Item, bundle_sizes, common_divisor, simple_fraction};

/// Prices are kept as fractions if they have a common denominator of at most this.
pub const GREATEST_DENOMINATOR: i64 = 5_000;
/// The pieces that one roll might hold are worth less than this together, as the 0-1 solver requires.
const GREATEST_TOTAL: f64 = (1_u64 << 60) as f64;

/// A price for each length, in `1 / scale` of a roll. Any prices give a valid bound, so they may be rounded.
pub struct Prices {
    pub values: Vec<Profit>,
    /// A common denominator or, without a small one, a power of ten.
    pub scale: Profit,
}

impl Prices {
    /// `most` has the pieces of each length that a roll can hold, and `pieces` is the number wanted in all.
    pub fn near(proposed: &[f64], most: &[i64], pieces: i64) -> Self {
        let price = |(&price, &most): (&f64, &i64)| {
            if most > 0 && price > 0.0 {
                price.min(1.0)
            } else {
                0.0
            }
        };
        let proposed: Vec<f64> = proposed.iter().zip(most).map(price).collect();
        let total: f64 = proposed
            .iter()
            .zip(most)
            .map(|(price, &most)| price * most as f64)
            .sum();
        let fits = |scale: &i64| *scale == 1 || (total + 1.0) * (*scale as f64) < GREATEST_TOTAL;
        // Beside very many pieces a tiny price counts, and must not pass for 0.
        let denominator =
            common_denominator(&proposed).filter(|scale| fits(scale) && pieces < 1 << 30);
        // Rounding then costs the bound less than a hundred-thousandth of a roll.
        let digits = (pieces.max(1).ilog10() + 6).min(18);
        let scale = denominator
            .or_else(|| {
                (0..=digits)
                    .rev()
                    .map(|digits| 10_i64.pow(digits))
                    .find(fits)
            })
            .unwrap_or(1);
        let half = if denominator.is_some() { 0.5 } else { 0.0 };
        Self {
            values: proposed
                .iter()
                .map(|price| (price * scale as f64 + half) as Profit)
                .collect(),
            scale,
        }
    }

    pub fn worth(&self, pattern: &Pattern) -> Profit {
        pattern
            .iter()
            .map(|&(place, count)| self.values[place as usize] * count)
            .sum()
    }
}

fn common_denominator(numbers: &[f64]) -> Option<i64> {
    numbers.iter().try_fold(1, |common, &number| {
        let (_, own) = simple_fraction(number, GREATEST_DENOMINATOR)?;
        Some(common / common_divisor([common, own]) * own)
            .filter(|&common| common <= GREATEST_DENOMINATOR)
    })
}

/// The patterns with between `least` and `most` pieces of each length, and the best of them.
struct Family {
    least: Vec<i64>,
    most: Vec<i64>,
    best: Pattern,
}

impl Family {
    /// The least pieces fit the roll. The best pattern is filled up with worthless pieces, so none of the family holds it
    /// and more.
    fn new(
        least: Vec<i64>,
        most: Vec<i64>,
        presolved: &Presolved,
        prices: &Prices,
        run: &mut Run,
    ) -> Step<Self> {
        let lengths = &presolved.lengths;
        let mut room = presolved.roll
            - least
                .iter()
                .zip(lengths)
                .map(|(count, length)| count * length)
                .sum::<Weight>();
        let sizes = |place: usize| {
            bundle_sizes((most[place] - least[place]).min(room / lengths[place]) as u64)
                .map(move |size| (place, size as i64))
        };
        let bundles: Vec<(usize, i64)> = (0..lengths.len()).flat_map(sizes).collect();
        let item = |(id, &(place, size)): (usize, &(usize, i64))| Item {
            profit: prices.values[place] * size,
            weight: lengths[place] * size,
            id: id as u32,
        };
        let mut counts = least.clone();
        for id in knapsack(bundles.iter().enumerate().map(item), room, run)?
            .packing
            .ids()
        {
            let (place, size) = bundles[id as usize];
            counts[place] += size;
            room -= size * lengths[place];
        }
        for place in (0..lengths.len()).rev() {
            let more = (most[place] - counts[place]).min(room / lengths[place]);
            counts[place] += more;
            room -= more * lengths[place];
        }
        let best = (0..).zip(counts).filter(|piece| piece.1 > 0).collect();
        Ok(Self { least, most, best })
    }
}

/// The best pattern with at most `most` of each length that is not `barred`. If it is worth no more than a roll, a barred
/// one may be returned instead.
///
/// Where a family's best pattern is barred, the others fall into families by the first length of which they have less.
pub fn best_pattern(
    presolved: &Presolved,
    prices: &Prices,
    most: &[i64],
    barred: &dyn Fn(&Pattern) -> bool,
    run: &mut Run,
) -> Step<Pattern> {
    run.scratch(|run| {
        let mut families = vec![Family::new(
            vec![0; most.len()],
            most.to_vec(),
            presolved,
            prices,
            run,
        )?];
        while let Some(place) =
            (0..families.len()).max_by_key(|&place| prices.worth(&families[place].best))
        {
            run.spend(families.len())?;
            let Family {
                mut least,
                most,
                best,
            } = families.swap_remove(place);
            if prices.worth(&best) <= prices.scale || !barred(&best) {
                return Ok(best);
            }
            for (place, count) in best
                .into_iter()
                .map(|(place, count)| (place as usize, count))
            {
                if count > least[place] {
                    run.claim::<i64>(2 * most.len() + 32)?;
                    let mut fewer = most.clone();
                    fewer[place] = count - 1;
                    families.push(Family::new(least.clone(), fewer, presolved, prices, run)?);
                    least[place] = count;
                }
            }
        }
        Ok(Pattern::new())
    })
}
