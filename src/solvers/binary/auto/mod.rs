//! The default 0-1 solver, `auto`, and the methods that it chooses among.

mod bracket;
mod bundles;
mod cardinality;
pub mod envelope;
mod guided_split;
mod narration;

mod lagrangian;
mod lattice;
mod portfolio;
mod reduction_narration;
mod residual;
mod sift;
mod sweep;
#[cfg(test)]
mod tests;
mod turns;
mod two_lists;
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
        /// How many of so many items the guess at the split item looks at.
        sample: fn(usize) -> usize = |items| 4096.max(items / 400), lowered |_| 8;
        /// The effort of the first attempt, and what each item adds to it.
        first: Work = 5_000, lowered 1;
        per_item: Work = 1, lowered 0;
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
