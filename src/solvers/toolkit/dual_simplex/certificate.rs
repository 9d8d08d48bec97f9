//! A bound from any multipliers, worked out in integers.
//!
//! For a multiplier y on each row, every solution has p·x = Σ y · (the row's sum) + (p - yA)·x. Each sum is at most its
//! limit, and each variable is within its bounds, which bounds both parts. The multipliers are first rounded to
//! multiples of 2^-shift. Rounded ones are as valid as any, and the rest is exact.
//!
//! The rounded multipliers' absolute values total at most 2^60, as does the factor on the profits. Limits, a row's terms
//! together and the profits together are each below 2^62, so no sum here reaches 2^125.

use crate::model::Profit;
use crate::solvers::toolkit::SparseRow;

const BITS: i32 = 60;

/// A bound and the reduced profits that go with it, all times 2^`shift`.
#[derive(Clone, Default)]
pub struct Certificate {
    shift: u32,
    total: i128,
    reduced: Vec<i128>,
    /// How many terms it took to work out.
    pub terms: usize,
}

impl Certificate {
    /// Bounds `profits`·x for `low <= x <= high`. With no profits at all, a negative bound proves that there is no x.
    pub fn work_out<'a>(
        &mut self,
        profits: Option<&[Profit]>,
        multipliers: impl Iterator<Item = (&'a SparseRow, f64)> + Clone,
        [low, high]: [&[i64]; 2],
    ) {
        let size: f64 = multipliers
            .clone()
            .map(|(_, multiplier)| multiplier.abs())
            .sum();
        // The size is below 2^exponent. If it is infinite or no number, the exponent is 1025.
        let exponent = (size.to_bits() >> 52 & 0x7ff) as i32 - 1022;
        let wanted = BITS - 1 - exponent;
        self.shift = wanted.clamp(0, BITS) as u32;
        // Without profits any factor will do, so it need not be the shift.
        let factor = match profits {
            Some(_) if wanted < 0 => 0.0,
            Some(_) => (1_u64 << self.shift) as f64,
            None => 2_f64.powi(wanted.clamp(-1000, 1000)) * f64::from(exponent < 1000),
        };

        self.reduced.clear();
        let unit = 1_i64 << self.shift;
        self.reduced.extend(
            profits
                .unwrap_or(&[])
                .iter()
                .map(|&profit| i128::from(profit) * i128::from(unit)),
        );
        self.reduced.resize(low.len(), 0);
        (self.total, self.terms) = (0, low.len());
        for (row, multiplier) in multipliers {
            let multiplier = i128::from((multiplier * factor) as i64);
            if multiplier != 0 {
                self.total +=
                    multiplier * i128::from(if multiplier > 0 { row.max } else { row.min });
                self.terms += row.terms.len();
                for &(variable, weight) in &row.terms {
                    self.reduced[variable as usize] -= multiplier * i128::from(weight);
                }
            }
        }
        for ((&reduced, &low), &high) in self.reduced.iter().zip(low).zip(high) {
            self.total += reduced * i128::from(if reduced > 0 { high } else { low } as u64);
        }
    }

    /// The bound, rounded down.
    pub fn bound(&self) -> i128 {
        self.total >> self.shift
    }

    /// The thousandths that [`bound`](Self::bound) has dropped.
    pub fn thousandths(&self) -> u16 {
        (((self.total - (self.bound() << self.shift)) * 1000) >> self.shift) as u16
    }

    /// How far the bound is above `needed`, for [`reach`](Self::reach).
    #[inline]
    pub fn gap(&self, needed: Profit) -> i128 {
        self.total - (i128::from(needed) << self.shift)
    }

    /// If less than `range`: how far a variable can be from its better bound, at a loss within the `gap`, which is not
    /// negative; and whether the better bound is the upper one.
    #[inline]
    pub fn reach(&self, variable: usize, range: i64, gap: i128) -> Option<(i64, bool)> {
        let reduced = self.reduced[variable];
        let loss = reduced.abs();
        (loss * i128::from(range as u64) > gap).then(|| {
            (
                if loss > gap { 0 } else { (gap / loss) as i64 },
                reduced > 0,
            )
        })
    }

    /// A variable's reduced profit, roughly.
    pub fn reduced_profit(&self, variable: usize) -> f64 {
        self.reduced[variable] as f64 / (1_u64 << self.shift) as f64
    }
}
