//! The neighbours of an instance that the experiments try.

use crate::model::{Instance, Model, Profit};

pub struct Change {
    pub key: &'static str,
    /// The start of a sentence.
    pub words: &'static str,
    /// None where the change does not apply, alters nothing, or makes the numbers too large.
    pub apply: fn(&Instance) -> Option<Instance>,
}

pub const CHANGES: [Change; 3] = [
    Change {
        key: "capacity-nudged",
        words: "With each limit raised by 1%, or by one unit if that is more",
        apply: nudged,
    },
    Change {
        key: "numbers-rounded",
        words: "With the numbers rounded to about a thousandth of the largest",
        apply: rounded,
    },
    Change {
        key: "ties-broken",
        words: "With each profit raised by a different fraction of its last digit",
        apply: untied,
    },
];

fn nudged(instance: &Instance) -> Option<Instance> {
    let raised = instance.model().limits().map(|(column, limit)| {
        let limit = limit.floor_at(column.places());
        column.unscale(limit.saturating_add((limit.abs() / 100).max(1)))
    });
    instance
        .has_limit()
        .then(|| instance.model().clone().with_limits(raised).finish().ok())?
}

fn rounded(instance: &Instance) -> Option<Instance> {
    let (profits, weights) = (instance.profits(), instance.weights());
    let (profit_unit, weight_unit) = (third_digit(profits), third_digit(weights));
    let in_units = |numbers: &[i64], unit: i64| -> Vec<i64> {
        numbers
            .iter()
            .map(|&number| number.signum() * ((number.abs() + unit / 2) / unit).max(1))
            .collect()
    };
    let model = || {
        Model::binary(
            in_units(profits, profit_unit),
            in_units(weights, weight_unit),
            instance.capacity() / weight_unit,
        )
    };
    (instance.is_plain() && profit_unit.max(weight_unit) > 1).then(|| model().finish().ok())?
}

fn untied(instance: &Instance) -> Option<Instance> {
    // A multiple of the item's number spreads the additions without a random generator.
    let spread = |(item, profit): (Profit, &Profit)| {
        profit.checked_mul(1000)?.checked_add(item * 617 % 1000)
    };
    let profits = instance.is_plain().then(|| {
        (0..)
            .zip(instance.profits())
            .map(spread)
            .collect::<Option<Vec<_>>>()
    })??;
    Model::binary(profits, instance.weights().to_vec(), instance.capacity())
        .finish()
        .ok()
}

/// The power of ten that leaves the largest number from 317 to 3,162.
fn third_digit(numbers: &[i64]) -> i64 {
    let largest = numbers.iter().map(|number| number.abs()).max().unwrap_or(0);
    (largest / 3163)
        .checked_ilog10()
        .map_or(1, |digits| 10_i64.pow(digits + 1))
}
