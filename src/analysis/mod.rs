//! What can be learnt about instances and algorithms by running the solvers.

#[cfg(feature = "cli")]
pub mod bench;
#[cfg(feature = "cli")]
pub mod breakpoints;
#[cfg(feature = "cli")]
pub mod experiments;
#[cfg(feature = "cli")]
pub mod hunt;
pub mod inspect;
#[cfg(feature = "cli")]
pub mod reduce;
#[cfg(feature = "cli")]
pub mod shrink;
pub mod what_if;
