//! The solvers: a folder per problem, the toolkit that they share, and the table that lists their algorithms.

mod algorithm;
mod answer;
pub mod binary;
mod biobjective;
mod bounded;
mod cardinality;
mod clash;
mod collapsing;
mod conflict;
mod cutting_stock;
mod equality;
mod general;
mod given;
mod max_min;
pub mod multidimensional;
mod multidimensional_choice;
mod multiobjective;
mod multiple;
mod multiple_choice;
mod options;
pub mod pins;
mod precedence;
mod quadratic;
mod ratio;
mod sharing;
mod solve;
mod special;
mod table;
#[cfg(test)]
pub mod tests;
pub mod toolkit;
mod unbounded;
mod verify;

pub use algorithm::Algorithm;
pub use answer::{Answer, SolveError};
#[cfg(feature = "terminal")]
pub use clash::clashing_rules;
pub use options::Options;
pub use solve::{solve, solve_observed};
#[cfg(any(test, feature = "terminal"))]
pub use table::algorithms_for;
pub use table::{algorithms, find, own_bounds};
pub use verify::solve_only;
#[cfg(feature = "terminal")]
pub use verify::verify_given;
