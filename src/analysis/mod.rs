//! What can be learnt about instances and algorithms by running the solvers.

#[cfg(feature = "cli")]
pub mod bench;
pub mod inspect;
pub mod what_if;
