//! Exact solvers for the knapsack family, and the library behind the `knapscope` explorer.
//!
//! Build an [`Instance`], [`read`] one or draw one from a [`Recipe`]; choose an algorithm and limits with
//! [`Options`]; [`solve`] it, or [`solve_watched`] to follow the bounds; and read the [`Outcome`].
//!
//! ```
//! use knapscope::{Instance, Options, Status, solve};
//!
//! let instance = Instance::binary([(15, 10), (16, 12), (19, 15), (17, 14), (19, 17), (23, 21)], 48)?;
//! let outcome = solve(&instance, &Options::default())?;
//! assert_eq!(outcome.status, Status::Optimal);
//! assert_eq!(outcome.value, Some(58.into()));
//! assert_eq!(outcome.x, Some(vec![0, 1, 1, 0, 0, 1]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! With `default-features = false` none of the terminal crates are built.

// Much of the crate is private and called only by the explorer.
#![cfg_attr(not(feature = "terminal"), allow(dead_code, unused_imports))]

mod analysis;
#[cfg(feature = "cli")]
mod cli;
mod formats;
mod generate;
mod model;
mod progress;
mod solvers;
#[cfg(feature = "terminal")]
mod tui;
mod watch;

pub use formats::{ReadError, ReadOptions, read};
pub use generate::{GenerateError, Recipe};
pub use model::{Decimal, Instance, ModelError, NumberError, Problem};
pub use progress::{Interrupt, Outcome, Stats, Status, Stop};
pub use solvers::{Algorithm, Options, SolveError, algorithms, solve};
pub use watch::{Progress, solve_watched};

/// The `knapscope` command. It is no part of the library's interface.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub fn main() -> std::process::ExitCode {
    #[cfg(feature = "terminal")]
    return cli::run(tui::run);
    #[cfg(not(feature = "terminal"))]
    cli::run(|_| {
        Err(cli::Failure::Input(
            "this build has no explorer; use `knapscope solve`".into(),
        ))
    })
}
