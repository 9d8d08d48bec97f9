//! What a rule costs: how much better the best selection is without it.

use std::collections::BTreeSet;

use super::{Pins, Variant, solve_pinned};
use crate::model::{Instance, RuleId};
use crate::solvers::Options;

/// None where no solver takes the instance without that rule, or nothing then limits its value.
pub fn solve_without(
    instance: &Instance,
    rule: RuleId,
    pins: &Pins,
    options: &Options,
) -> Option<Variant> {
    let freer = instance
        .model()
        .clone()
        .without(&BTreeSet::from([rule]))
        .finish()
        .ok()?;
    solve_pinned(&freer, pins, options).ok()
}
