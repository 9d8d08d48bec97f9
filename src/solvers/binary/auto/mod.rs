//! The default 0-1 solver, `auto`, and the methods that it chooses among.

mod bracket;
mod bundles;
mod count_prices;
pub mod envelope;
mod guided_split;
mod kernel;
mod lattice;
mod portfolio;
mod priced;
mod residual;
mod sieve;
mod sift;
#[cfg(test)]
mod tests;
mod turns;
mod two_lists;
mod window;

pub use portfolio::auto as solve;
pub use sift::{enter, solve_columns};
