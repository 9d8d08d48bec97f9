//! Solving with some items' copies held within a range.

use crate::model::{Form, Instance, Pins, Profit, Solution};
use crate::progress::Status;
use crate::solvers::{Options, SolveError, solve_only};

/// The best solution that obeys some pins.
#[derive(Clone, Debug)]
pub struct Variant {
    pub status: Status,
    pub best: Option<(Profit, Solution)>,
}

/// The instance with these pins beside its own. With two objectives, the first alone stays.
pub fn pinned(instance: &Instance, pins: &Pins) -> Result<Instance, SolveError> {
    let mut model = instance.model().clone();
    pins.iter()
        .for_each(|(&item, &allowed)| model.pin(item, allowed));
    if instance.has_front() {
        model.objective.form = Form::Linear;
    }
    model
        .finish()
        .map_err(|why| SolveError::Refused(why.to_string()))
}

pub fn solve_pinned(
    instance: &Instance,
    pins: &Pins,
    options: &Options,
) -> Result<Variant, SolveError> {
    let outcome = solve_only(&pinned(instance, pins)?, &options.clone().algorithm("auto"))?;
    Ok(Variant {
        status: outcome.status,
        best: instance
            .scaled_profit(outcome.value)
            .zip(outcome.solution()),
    })
}

/// The names of some rules that cannot hold together, where the instance with these pins is infeasible.
/// The pin on `forced` is left unnamed.
#[cfg(feature = "terminal")]
pub fn pinned_conflict(
    instance: &Instance,
    pins: &Pins,
    forced: Option<usize>,
    options: &Options,
) -> Vec<String> {
    use crate::model::RuleId;
    let Ok(all) = pinned(instance, pins) else {
        return Vec::new();
    };
    let own = forced.and_then(|item| {
        Some(if pins.get(&item)?.least > 0 {
            RuleId::Taken(item)
        } else {
            RuleId::Barred(item)
        })
    });
    let (rules, _) = crate::solvers::clashing_rules(&all, options);
    rules
        .into_iter()
        .filter(|&rule| Some(rule) != own)
        .map(|rule| all.rule_name(rule))
        .collect()
}
