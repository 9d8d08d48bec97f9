//! The optimum as a function of the capacity.

use crate::model::{Decimal, Form, Instance, Order, Profit, Weight};
use crate::progress::Status;
use crate::solvers::{Options, solve};

/// Points on each side of the instance's own capacity.
const HALF: i128 = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CurvePoint {
    /// Of the first constraint, or of all knapsacks together.
    pub capacity: Weight,
    pub value: Profit,
    pub proved: bool,
}

/// Solves with every limit scaled alike, from none to double, coarsely first. `options` limit each solve.
pub fn capacity_curve(instance: &Instance, options: &Options, mut report: impl FnMut(CurvePoint)) {
    let mut shares: Vec<i128> = (0..=2 * HALF).collect();
    shares.order_by_key(|share| std::cmp::Reverse(share.trailing_zeros()));
    let (options, mut seen) = (options.clone().algorithm("auto"), Vec::new());
    for share in shares
        .into_iter()
        .take_while(|_| !options.limits.interrupt.is_raised())
    {
        let scaled = |limit: Decimal, places| {
            Decimal::new(limit.floor_at(places).saturating_mul(share) / HALF, places)
        };
        let limits = instance
            .model()
            .limits()
            .map(|(weights, limit)| scaled(limit, weights.places()));
        let mut model = instance.model().clone().with_limits(limits);
        if instance.has_front() {
            model.objective.form = Form::Linear;
        }
        let Some(other) = model
            .finish()
            .ok()
            .filter(|other| !seen.contains(&other.capacity()))
        else {
            continue;
        };
        seen.push(other.capacity());
        if let Ok(outcome) = solve(&other, &options)
            && let Some(value) = other.scaled_profit(outcome.value)
        {
            report(CurvePoint {
                capacity: other.capacity(),
                value,
                proved: outcome.status == Status::Optimal,
            });
        }
    }
}
