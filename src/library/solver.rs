//! A 0-1 solver that is kept from one instance to the next.

use crate::model::{ITEM_LIMIT, TOTAL_LIMIT};
use crate::progress::{Limits, Run, default_memory_limit};
use crate::solvers::SolveError;
use crate::solvers::binary::auto::solve_columns;
use crate::solvers::toolkit::spares::Spares;
use crate::solvers::toolkit::{Buffer, total};

/// Solves many 0-1 instances in a row, as the pricing step of column generation does.
///
/// It runs `auto` and checks each solution, like [`solve`](crate::solve), but takes plain slices and
/// keeps its working memory. Once it has seen instances of some size it allocates nothing for more
/// of them, unless one is so hard that it takes about a millisecond or more.
///
/// ```
/// let mut solver = knapscope::Solver::default();
/// let weights = [10, 12, 15, 14, 17, 21];
/// assert_eq!(solver.solve(&[15, 16, 19, 17, 19, 23], &weights, 48)?, 58);
/// assert_eq!(solver.x(), [0, 1, 1, 0, 0, 1]);
/// assert_eq!(solver.solve(&[15, 16, -3, 17, 0, 0], &weights, 48)?, 48);
/// # Ok::<(), knapscope::SolveError>(())
/// ```
#[derive(Debug)]
pub struct Solver {
    spares: Spares,
    limits: Limits,
    x: Vec<u64>,
}

impl Default for Solver {
    fn default() -> Self {
        Self {
            spares: Spares::default(),
            limits: Limits {
                memory: Some(default_memory_limit()),
                ..Limits::default()
            },
            x: Vec::new(),
        }
    }
}

impl Solver {
    /// The optimal value. Numbers may have any sign.
    ///
    /// # Errors
    ///
    /// [`SolveError::Refused`] if the slices differ in length, if the magnitudes in one total 2^62 or
    /// more, if no selection fits, or if the proof needs more than half of the machine's memory.
    pub fn solve(
        &mut self,
        profits: &[i64],
        weights: &[i64],
        capacity: i64,
    ) -> Result<i64, SolveError> {
        self.x.clear();
        check_columns(profits, weights)?;
        let room = capacity.clamp(-TOTAL_LIMIT, TOTAL_LIMIT - 1);
        let (old, mut run) = (std::mem::take(&mut self.x), Run::unprofiled(&self.limits));
        let x = self.spares.lend(|| {
            drop(Buffer(old));
            solve_columns(profits, weights, room, &mut run)
        });
        let Some(x) = x else {
            return Err(SolveError::Refused(format!(
                "no selection fits a capacity of {capacity}"
            )));
        };
        if !run.closed() {
            return Err(SolveError::Refused(
                "the proof needs more memory than there is; `solve` returns the best solution found".into(),
            ));
        }
        if total(profits, &x) != run.best() || total(weights, &x) > capacity {
            return Err(SolveError::Internal("the solution fails the check".into()));
        }
        self.x = x;
        Ok(run.best())
    }

    /// The solution of the latest [`solve`](Self::solve): 1 for each item that is packed, else 0. It
    /// is empty after an error.
    pub fn x(&self) -> &[u64] {
        &self.x
    }
}

fn check_columns(profits: &[i64], weights: &[i64]) -> Result<(), SolveError> {
    let magnitude = |column: &[i64]| {
        column
            .iter()
            .map(|number| u128::from(number.unsigned_abs()))
            .sum::<u128>()
    };
    let fault = if profits.len() != weights.len() {
        format!(
            "there are {} profits but {} weights",
            profits.len(),
            weights.len()
        )
    } else if profits.len() > ITEM_LIMIT {
        format!(
            "there are {} items, and the most is {ITEM_LIMIT}",
            profits.len()
        )
    } else if magnitude(profits).max(magnitude(weights)) >= TOTAL_LIMIT as u128 {
        "the profits, and the weights, must total below 2^62 in magnitude; scale them down"
            .to_owned()
    } else {
        return Ok(());
    };
    Err(SolveError::Refused(fault))
}
