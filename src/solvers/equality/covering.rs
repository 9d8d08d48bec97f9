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
    let start = match run.is_watched() {
        true => (profits.iter().zip(&weights))
            .filter(|&(&profit, &weight)| presolve::packed_in_advance(profit, weight))
            .map(|(profit, _)| -profit)
            .sum(),
        false => 0,
    };
    narration::complemented(instance, start, run);
    let capacity = -instance.rows()[0].demand();
    let x = run.saving_from(start, |run| {
        presolve::solve(&profits, &weights, capacity, run, solver)
    });
    if let Some(x) = &x {
        narration::covered(instance, start, x, run);
    }
    Ok(presolve::answer(x))
}
