//! Exact solvers for the knapsack family, and the library behind the `knapscope` explorer.
//!
//! [Build](Builder) an [`Instance`], [`read`] or [`open`] one, or draw one from a [`Recipe`]; choose an
//! algorithm and limits with [`Options`]; [`solve`] it, or [`solve_watched`] to follow the run; and read the
//! [`Outcome`]. [`best_solutions`] gives the runners-up, [`inspect`] says why an instance is hard, and
//! [`write()`] saves it. For many small 0-1 instances in a row, keep a [`Solver`].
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

mod analysis;
#[cfg(feature = "cli")]
mod cli;
mod formats;
mod generate;
mod library;
mod model;
mod progress;
mod solvers;
#[cfg(feature = "terminal")]
mod tui;

pub use analysis::inspect::{Diagnosis, Inspection, Measures, Rung, inspect};
pub use formats::{Blanks, DecimalMark, ReadError, ReadOptions, Totals, read};
pub use generate::{GenerateError, Recipe};
pub use library::{
    Builder, Item, Opened, Progress, Ranked, Ranking, Rule, Solver, WriteError, best_solutions,
    open, solve_watched, write,
};
pub use model::{Copies, Decimal, Instance, ModelError, NumberError, Pattern, Problem, Violation};
pub use progress::{Interrupt, Outcome, Stats, Status, Stop};
pub use solvers::{Algorithm, Options, SolveError, algorithms, solve};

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
