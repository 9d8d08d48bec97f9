//! The sentences and pictures of the equality and covering solvers.

use crate::model::{Profit, Weight};
use crate::progress::Run;

pub fn complemented(run: &mut Run) {
    run.note(|_| {
        "Everything starts packed, and a 0-1 problem decides what the demand can do without.".into()
    });
}

pub fn out_of_range(least: Weight, most: Weight, run: &mut Run) {
    run.note(|say| {
        format!(
            "Every selection weighs from {} to {}.",
            say.weight(least),
            say.weight(most)
        )
    });
}

pub fn not_divisible(divisor: Weight, run: &mut Run) {
    run.note(|say| {
        format!(
            "Every weight is a multiple of {}, and the capacity is not.",
            say.weight(divisor)
        )
    });
}

pub fn reward_set(value: Profit, reward: Profit, run: &mut Run) {
    run.milestone("reward", |say| {
        let (value, reward) = (say.value(value), say.profit(reward));
        format!(
            "An exact fill is worth {value}. From here each unit of weight earns {reward}, so only exact fills beat it."
        )
    });
}

pub fn no_exact_fill(fullest: Weight, run: &mut Run) {
    run.note(|say| {
        format!(
            "No selection within the capacity weighs over {}.",
            say.weight(fullest)
        )
    });
}
