//! Instance classes. One recipe gives the same instance on every platform and in every release.

mod binary;
mod cutting_stock;
mod family;
mod linked;
mod multidimensional;
mod multiple;
mod multiple_choice;
mod objectives;
mod random;
mod recipe;
mod rules;
mod subset_sum;

pub use random::Random;
#[cfg(test)]
pub use random::rounds;
pub use recipe::{GenerateError, Recipe};

use crate::model::{Model, Problem};

/// Each problem's classes, in the order that lists show them.
const SECTIONS: &[&[Class]] = &[
    binary::CLASSES,
    subset_sum::CLASSES,
    multidimensional::CLASSES,
    multiple_choice::CLASSES,
    multiple::CLASSES,
    family::CLASSES,
    linked::CLASSES,
    rules::CLASSES,
    objectives::CLASSES,
    cutting_stock::CLASSES,
];

/// A family of instances.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub struct Class {
    pub name: &'static str,
    pub problem: Problem,
    pub summary: &'static str,
    /// The range when the recipe gives none; none if the class has no use for one.
    pub default_range: Option<i64>,
    /// What the recipe's `constraints` (`-m`) counts, and its default; none if the class has no use for it.
    pub constraints: Option<(&'static str, usize)>,
    pub draw: fn(&Parameters, &mut Random) -> Result<Model, GenerateError>,
}

/// A recipe's numbers, within the limits and with the class's defaults filled in.
pub struct Parameters {
    pub items: usize,
    pub range: i64,
    pub constraints: usize,
    /// In millionths; none if the class's own rule for the capacity applies.
    fill: Option<i64>,
}

impl Parameters {
    /// The share of `total` that the fill asks for, rounded down; none if no fill was given.
    pub fn filled(&self, total: i128) -> Option<i64> {
        self.fill
            .map(|fill| (total * i128::from(fill) / 1_000_000).min(i64::MAX.into()) as i64)
    }

    /// The fill's share of the total weight, or half of it.
    pub fn capacity(&self, weights: &[i64]) -> i64 {
        let total: i128 = weights.iter().map(|&weight| i128::from(weight)).sum();
        self.filled(total)
            .unwrap_or((total / 2).min(i64::MAX.into()) as i64)
    }
}

/// Every class.
pub fn classes() -> impl Iterator<Item = &'static Class> + Clone {
    SECTIONS.iter().copied().flatten()
}
