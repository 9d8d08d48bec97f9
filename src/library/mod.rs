//! What only a program that uses the crate calls: the commands' abilities, in the user's units.

mod builder;
mod files;
mod item;
mod objective;
mod ranking;
mod rule;
mod solver;
mod watch;

pub use builder::Builder;
pub use files::{Opened, WriteError, open, write};
pub use item::Item;
pub use ranking::{Ranked, Ranking, best_solutions};
pub use rule::Rule;
pub use solver::Solver;
pub use watch::{Progress, solve_watched};
