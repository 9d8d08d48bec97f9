//! The Lagrangian bound for a limit on the count: a multiplier is taken from the profit of each
//! unit counted, and added back for each unit allowed.

use crate::model::Profit;
use crate::progress::{Run, Step};

/// The LP relaxation at one multiplier: its value rounded down, and the count of its solution
/// without the fraction.
pub struct CountedLp {
    pub bound: Profit,
    pub count: i64,
}

/// The least bound that an integer multiplier from 1 to `largest` gives, when no solution counts
/// more than `most`.
pub fn count_bound(
    most: i64,
    largest: Profit,
    run: &mut Run,
    mut relax: impl FnMut(Profit, &mut Run) -> Step<CountedLp>,
) -> Step<Profit> {
    let (mut low, mut high, mut bracketed) = (1, largest, false);
    let mut bound = i128::from(run.bound());
    while low <= high && bound > run.best().into() {
        let multiplier = if bracketed {
            low + (high - low) / 2
        } else {
            low.saturating_mul(3).min(high)
        };
        let lp = relax(multiplier, run)?;
        bound = bound.min(i128::from(lp.bound) + i128::from(multiplier) * i128::from(most));
        if lp.count >= most {
            low = multiplier + 1;
        } else {
            (high, bracketed) = (multiplier - 1, true);
        }
    }
    Ok(bound as Profit)
}
