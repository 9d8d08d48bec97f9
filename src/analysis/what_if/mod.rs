//! Other answers near the best one: with items forced in or out, with another capacity, and the runners-up.

#[cfg(any(test, feature = "terminal"))]
mod capacity;
mod pins;
#[cfg(feature = "terminal")]
mod rules;
#[cfg(test)]
mod tests;
mod top;

pub use crate::model::{Allowed, Pins};
#[cfg(feature = "terminal")]
pub use capacity::{CurvePoint, capacity_curve};
#[cfg(feature = "terminal")]
pub use pins::pinned;
pub use pins::solve_pinned;
#[cfg(feature = "terminal")]
pub use pins::{Variant, pinned_conflict};
#[cfg(feature = "terminal")]
pub use rules::solve_without;
#[cfg(feature = "cli")]
pub use top::Ranking;
pub use top::best_packings;
