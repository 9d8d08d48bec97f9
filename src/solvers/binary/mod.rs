//! The 0-1 problem. It imports the toolkit, and no other problem.

mod approximation;
pub mod auto;
mod balancing;
pub mod balknap;
pub mod bellman;
pub mod best_first;
pub mod ckpp;
pub mod combo;
mod core_search;
mod depth_first;
pub mod dp_profits;
pub mod expknap;
mod fallback;
pub mod fixed_core;
pub mod fptas;
pub mod greedy;
pub mod horowitz_sahni;
pub mod large_small;
pub mod lists;
pub mod meet_in_the_middle;
pub mod minknap;
pub mod mt1;
pub mod mth;
pub mod nemhauser_ullmann;
pub mod online;
pub mod presolve;
mod profit_table;
pub mod ptas;
mod row;
pub mod subproblem;
pub mod subset_sum;
#[cfg(test)]
pub mod tests;
#[cfg(test)]
mod worked_examples;
#[cfg(test)]
mod worked_schemes;
