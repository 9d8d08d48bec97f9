//! The default 0-1 solver, `auto`, and the methods that it chooses among.

mod bracket;
mod bundles;
mod cardinality;
pub mod envelope;
mod flips;
mod four_lists;
mod gomory;
mod guided_split;
mod lagrangian;
mod lattice;
mod narration;
mod portfolio;
mod reduction_narration;
mod residual;
mod short;
mod sift;
mod sweep;
#[cfg(test)]
mod tests;
mod turns;
mod two_lists;
mod two_rates;
mod window;

pub use narration::PSEUDOCODE;
pub use portfolio::auto as solve;
pub use sift::{enter, solve_columns};

use crate::progress::Work;
use crate::solvers::toolkit::thresholds;

/// With fewer items sifting costs more than it saves.
const FEWEST_SIFTED: usize = 16;

thresholds! {
    struct Thresholds {
        fewest_sifted: usize = FEWEST_SIFTED, lowered 2;
        /// Up to so many items are sifted by sorting them.
        most_sorted: usize = short::MOST_ITEMS, lowered 5;
        /// With fewer items there is no cut, so that a small example shows the two lists.
        fewest_cut: usize = FEWEST_SIFTED, lowered 0;
        /// With fewer free items the lists end sooner than the cut is made.
        fewest_free_cut: usize = 12, lowered 0;
        /// How many of so many items the guess at the split item looks at.
        sample: fn(usize) -> usize = |items| 4096.max(items / 400), lowered |_| 8;
        /// The effort of the first attempt, and what each item adds to it.
        first: Work = 5_000, lowered 1;
        per_item: Work = 1, lowered 0;
        /// The effort of the first attempt after a cut that has closed most of the gap.
        after_cut: Work = 400, lowered 1;
        /// The effort of a round from which the envelope and the expanding core take part.
        heavy: Work = 100_000, lowered 0;
        /// A table is filled once it costs at most so many times the work so far. The second factor
        /// holds after a round that found nothing better, when only the proof is likely to be
        /// missing.
        table: [Work; 2] = [8, 32], lowered [0, 1];
        /// Whether the cardinality cases are searched even if they promise no stronger cuts.
        always_count: bool = false, lowered true;
    }
}
