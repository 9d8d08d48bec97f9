//! The cardinality bound in Lagrangian form: each unit of count pays a price, and the allowed count is paid back.

use crate::model::Profit;
use crate::progress::{Run, Step};

/// The LP relaxation at one price: its value rounded down, and the count of its solution without the fraction.
pub struct CountedLp {
    pub bound: Profit,
    pub count: i64,
}

/// The least bound that a whole price from 1 to `dearest` gives, when no solution counts more than `most`.
pub fn count_bound(
    most: i64,
    dearest: Profit,
    run: &mut Run,
    mut relax: impl FnMut(Profit, &mut Run) -> Step<CountedLp>,
) -> Step<Profit> {
    let (mut low, mut high, mut bracketed) = (1, dearest, false);
    let mut bound = i128::from(run.bound());
    while low <= high && bound > run.best().into() {
        let price = if bracketed {
            low + (high - low) / 2
        } else {
            low.saturating_mul(3).min(high)
        };
        let lp = relax(price, run)?;
        bound = bound.min(i128::from(lp.bound) + i128::from(price) * i128::from(most));
        if lp.count >= most {
            low = price + 1;
        } else {
            (high, bracketed) = (price - 1, true);
        }
    }
    Ok(bound as Profit)
}
