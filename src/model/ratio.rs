//! The objective of the ratio problem: the profit over a base cost and the items' costs.

use super::{Column, Decimal, ModelError, Places, Profit, TOTAL_LIMIT};

/// A ratio's value is rounded down to this many places, or to fewer if it may be huge.
const MOST_PLACES: Places = 9;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Ratio {
    /// None is negative. Once checked, they have at least the places of the base cost.
    pub costs: Column,
    /// Positive, so that every selection has a ratio.
    pub base_cost: Decimal,
    /// The decimal places of a value; set by the check.
    places: Places,
    /// A scaled profit times ten to this, over a scaled cost, is a scaled value.
    exponent: i32,
}

impl Ratio {
    pub fn new(costs: impl Into<Column>, base_cost: impl Into<Decimal>) -> Self {
        Self {
            costs: costs.into(),
            base_cost: base_cost.into(),
            ..Self::default()
        }
    }

    /// The base cost, scaled as the costs are.
    pub fn base(&self) -> i64 {
        self.base_cost.floor_at(self.costs.places()) as i64
    }

    pub fn places(&self) -> Places {
        self.places
    }

    /// The scaled value of a scaled profit over a positive scaled cost: rounded down, and within ±2^62.
    pub fn value(&self, profit: i128, cost: i64) -> Profit {
        let power = 10_i128.saturating_pow(self.exponent.unsigned_abs());
        let value = if self.exponent < 0 {
            profit.div_euclid(cost.into()).div_euclid(power)
        } else {
            profit.saturating_mul(power).div_euclid(cost.into())
        };
        super::constraint::clamp(value)
    }

    pub(super) fn validate(&mut self, profits: &Column) -> Result<(), ModelError> {
        if self.base_cost <= Decimal::default() {
            return Err(ModelError::new(
                "a ratio needs a `base_cost` above 0, so that every selection has a \
                     cost to divide by",
            ));
        } else if let Some(item) = self
            .costs
            .exact_numbers()
            .position(|cost| cost < Decimal::default())
        {
            return Err(ModelError::new(format!(
                "item {} has a negative `cost`; a ratio needs costs of at least 0",
                item + 1
            )));
        }
        self.costs.rescale(self.base_cost.places());
        let base = self.base_cost.floor_at(self.costs.places());
        self.costs.validate("costs", base.min(TOTAL_LIMIT.into()))?;
        for places in (0..=MOST_PLACES).rev() {
            self.places = places;
            self.exponent = (places + self.costs.places()) as i32 - profits.places() as i32;
            if self.value(profits.magnitude() + 1, self.base()) < TOTAL_LIMIT {
                return Ok(());
            }
        }
        Err(ModelError::new(
            "the profits over the `base_cost` come to more than the limit of 2^62; \
                 use a larger unit of profit",
        ))
    }
}
