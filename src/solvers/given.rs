//! Beginning a run from a solution or a bound that is already known.

use super::options::Given;
use super::{Answer, SolveError};
use crate::model::Totals;
use crate::model::{Instance, Profit, check};
use crate::progress::Run;

/// An algorithm always maximises.
fn as_gain(instance: &Instance, value: Profit) -> Profit {
    if instance.minimises() { -value } else { value }
}

/// Checks the start and tells the run of its value, which is returned as a gain, and of the bound.
pub fn begin(
    given: &Given,
    instance: &Instance,
    run: &mut Run,
) -> Result<Option<Profit>, SolveError> {
    if let Some(bound) = given.bound {
        run.tighten(as_gain(instance, bound));
    }
    let Some(start) = &given.start else {
        return Ok(None);
    };
    if instance.has_front() {
        return Err(SolveError::Refused(
            "a front cannot begin from one solution; leave the start out".into(),
        ));
    }
    let totals = check(instance, start).map_err(|why| {
        SolveError::Refused(format!("the start is no solution of this instance: {why}"))
    })?;
    let gain = as_gain(instance, totals.value);
    run.improve(gain);
    Ok(Some(gain))
}

/// An algorithm returns only what it has found itself, so the start stands unless that is a better solution.
pub fn end(given: &Given, start_gain: Profit, instance: &Instance, answer: Answer) -> Answer {
    let start = given
        .start
        .as_ref()
        .and_then(|start| check(instance, start).ok());
    let is_better = |found: Totals| match (instance.ratio(), &start) {
        // Two ratios may differ only beyond the places of their values.
        (Some(_), Some(start)) => {
            i128::from(found.sums[0]) * i128::from(start.sums[1])
                > i128::from(start.sums[0]) * i128::from(found.sums[1])
        }
        _ => as_gain(instance, found.value) > start_gain,
    };
    let better = answer
        .solution
        .filter(|found| check(instance, found).is_ok_and(is_better));
    Answer {
        solution: better.or_else(|| given.start.clone()),
        ..answer
    }
}
