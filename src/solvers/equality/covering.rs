//! Presolve for the covering problem: it becomes a 0-1 problem.

use super::narration;
use crate::model::Instance;
use crate::progress::Run;
use crate::solvers::binary::presolve::{self, Solver};
use crate::solvers::{Answer, SolveError};

/// The least cost of at least the demand is the most negated cost within the negated demand.
pub fn enter(instance: &Instance, run: &mut Run, solver: Solver) -> Result<Answer, SolveError> {
    if run.claim::<i64>(2 * instance.item_count()).is_err() {
        run.tighten(instance.profits().iter().map(|&cost| (-cost).max(0)).sum());
        return Ok(Answer::default());
    }
    let [profits, weights]: [Vec<i64>; 2] = [instance.profits(), instance.weights()]
        .map(|column| column.iter().map(|number| -number).collect());
    narration::complemented(instance, run);
    let x = presolve::solve(
        &profits,
        &weights,
        -instance.rows()[0].demand(),
        run,
        solver,
    );
    Ok(presolve::answer(x))
}
