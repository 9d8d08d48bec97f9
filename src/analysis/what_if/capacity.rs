//! The optimum as a function of the capacity.

use super::{Pins, solve_pinned};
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
/// A solve that a limit stops before it has chosen anything says nothing of its capacity, and gives no point.
pub fn capacity_curve(
    instance: &Instance,
    pins: &Pins,
    options: &Options,
    mut report: impl FnMut(CurvePoint),
) {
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
        if let Some((value, status)) = best_of(&other, pins, &options) {
            report(CurvePoint {
                capacity: other.capacity(),
                value,
                proved: status == Status::Optimal,
            });
        }
    }
}

fn best_of(instance: &Instance, pins: &Pins, options: &Options) -> Option<(Profit, Status)> {
    let (status, value, x) = if pins.is_empty() {
        let outcome = solve(instance, options).ok()?;
        (
            outcome.status,
            instance.scaled_profit(outcome.value)?,
            outcome.x?,
        )
    } else {
        let variant = solve_pinned(instance, pins, options).ok()?;
        let (value, solution) = variant.best?;
        (variant.status, value, solution.x)
    };
    let mut free = x
        .iter()
        .enumerate()
        .filter(|(item, _)| !pins.contains_key(item));
    (status == Status::Optimal || free.any(|(_, &taken)| taken > 0)).then_some((value, status))
}
