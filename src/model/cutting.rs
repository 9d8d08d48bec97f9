//! Cutting stock: the capacity is the length of a roll, an item's weight is its length, and its copies are the pieces
//! that are wanted. A solution is a list of patterns, and its value is the number of rolls.

use serde::{Deserialize, Serialize};

use super::checker::{Violation, require, total};
use super::text::counted;
use super::{
    Column, Copies, Decimal, Direction, Form, Instance, Model, ModelError, Profit, Solution,
    TOTAL_LIMIT,
};

/// One way to cut a roll, and how many rolls are cut so.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Pattern {
    /// The pieces of each item in one roll, in the instance's order.
    pub x: Vec<u64>,
    /// The number of rolls.
    pub times: u64,
}

impl Solution {
    /// The solution that cuts these patterns. Its `x` has the pieces cut of each of the `items`.
    pub fn cutting(patterns: Vec<Pattern>, items: usize) -> Self {
        let mut x = vec![0_u64; items];
        for pattern in &patterns {
            for (all, pieces) in x.iter_mut().zip(&pattern.x) {
                *all = all.saturating_add(pieces.saturating_mul(pattern.times));
            }
        }
        Self {
            patterns,
            ..x.into()
        }
    }
}

impl Model {
    /// Without `copies`, one piece of each length is wanted. The profits are all 0, and mean nothing.
    pub fn cutting_stock(
        lengths: impl Into<Column>,
        copies: Vec<Copies>,
        roll: impl Into<Decimal>,
    ) -> Self {
        let lengths = lengths.into();
        let mut model = Self::binary(vec![0; lengths.len()], lengths, roll).with_copies(copies);
        (model.objective.form, model.objective.direction) = (Form::Rolls, Direction::Minimise);
        model
    }

    /// Gives every item its copies, and checks that the pieces are finitely many and each has a length.
    pub(super) fn validate_pieces(&mut self) -> Result<(), ModelError> {
        self.items.copies.resize(self.item_count(), Copies::UpTo(1));
        if !self.items.pins.is_empty() {
            return Err(ModelError::new(
                "with a `roll` every piece is cut, so no item can be taken or left; \
                     change its `copies` instead",
            ));
        }
        let mut length = 0_i128;
        for (item, (copies, weight)) in self
            .items
            .copies
            .iter()
            .zip(self.weight_column().values())
            .enumerate()
        {
            let (Copies::UpTo(copies), 1..) = (*copies, *weight) else {
                return Err(ModelError::new(format!(
                    "with a `roll`, item {} needs a `weight` above 0 and a whole number of \
                         `copies`",
                    item + 1
                )));
            };
            length += i128::from(copies) * i128::from(*weight);
        }
        if length >= TOTAL_LIMIT.into() {
            return Err(ModelError::new(
                "the lengths of all pieces add up to more than the limit of 2^62 \
                     (about 4.6e18); use a larger unit",
            ));
        }
        Ok(())
    }
}

/// The number of rolls, if each pattern fits one and at least the wanted pieces are cut.
pub(super) fn check(instance: &Instance, solution: &Solution) -> Result<Profit, Violation> {
    let (items, mut rolls) = (instance.item_count(), 0_i128);
    let mut cut = vec![0_u128; items];
    for (number, pattern) in (1..).zip(&solution.patterns) {
        require!(
            pattern.x.len() == items,
            "pattern {number} has {} entries for {}",
            pattern.x.len(),
            counted(items, "item")
        );
        let length = instance
            .weight_column()
            .unscale(total(instance.weights(), &pattern.x));
        require!(
            length <= instance.limit(),
            "pattern {number} has the length {length}, and a roll only {}",
            instance.limit()
        );
        for (all, &pieces) in cut.iter_mut().zip(&pattern.x) {
            *all = all.saturating_add(u128::from(pieces) * u128::from(pattern.times));
        }
        rolls += i128::from(pattern.times);
    }
    for (item, &pieces) in cut.iter().enumerate() {
        let wanted = instance.allowed(item).most;
        require!(
            pieces >= wanted.into(),
            "the patterns cut {} of {}, which needs {wanted}",
            counted(pieces, "piece"),
            instance.item_label(item)
        );
    }
    require!(
        solution.x.iter().map(|&pieces| u128::from(pieces)).eq(cut),
        "`x` is not what the `patterns` cut of each item"
    );
    require!(rolls <= Profit::MAX.into(), "the value is beyond 2^63");
    Ok(rolls as Profit)
}
