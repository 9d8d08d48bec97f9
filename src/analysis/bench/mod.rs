//! Measuring algorithms on instances: the engine of `bench` and of the Sweep screen.

mod check;
mod measure;
mod record;
mod summary;

pub use check::contradictions;
pub use measure::{Measurement, measure};
#[cfg(feature = "terminal")]
pub use measure::{measure_cell, measure_warm};
pub use record::{Record, Subject, digest};
pub use summary::{Row, geometric_means, summarise};
