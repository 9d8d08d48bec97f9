//! One number per item, scaled to integers by a common power of ten.

use super::{Decimal, ModelError, Places};

/// The absolute values of a column sum to less than this, so that two totals add without overflow.
pub const TOTAL_LIMIT: i64 = 1 << 62;

/// A column of exact numbers.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Column {
    values: Vec<i64>,
    places: Places,
    /// Every number, once one does not fit in `values`. They can still be rounded; [`Column::validate`] refuses them.
    overflow: Vec<Decimal>,
}

impl Column {
    /// A column of integers that are already scaled by `10^places`.
    pub const fn scaled(values: Vec<i64>, places: Places) -> Self {
        Self {
            values,
            places,
            overflow: Vec::new(),
        }
    }

    /// Appends a number, rescaling the earlier ones if it has more decimal places.
    #[inline]
    pub fn push(&mut self, number: Decimal) {
        if number.places() > self.places {
            self.rescale(number.places());
        }
        match i64::try_from(number.floor_at(self.places)) {
            Ok(value) if self.overflow.is_empty() => self.values.push(value),
            _ => self.push_overflowing(number),
        }
    }

    #[cold]
    fn push_overflowing(&mut self, number: Decimal) {
        self.keep_unscaled();
        self.overflow.push(number);
        self.values.push(0);
    }

    fn keep_unscaled(&mut self) {
        if self.overflow.is_empty() {
            self.overflow = self.numbers().collect();
        }
    }

    /// Replaces one number.
    pub fn set(&mut self, index: usize, number: Decimal) {
        self.push(number);
        self.values.swap_remove(index);
        if !self.overflow.is_empty() {
            self.overflow.swap_remove(index);
        }
    }

    /// Scales up to at least `places` decimal places.
    pub fn rescale(&mut self, places: Places) {
        if places <= self.places {
            return;
        }
        let factor = 10_i128.pow(places - self.places);
        let scaled = |value: i64| i64::try_from(i128::from(value).saturating_mul(factor));
        if self.values.iter().any(|&value| scaled(value).is_err()) {
            self.keep_unscaled();
        }
        for value in &mut self.values {
            *value = scaled(*value).unwrap_or(0);
        }
        self.places = places;
    }

    /// One entry of a column that has not been validated, and may have overflowed.
    pub fn exact(&self, index: usize) -> Decimal {
        self.overflow
            .get(index)
            .copied()
            .unwrap_or_else(|| self.get(index))
    }

    /// Every such entry.
    pub fn exact_numbers(&self) -> impl Iterator<Item = Decimal> {
        (0..self.len()).map(|index| self.exact(index))
    }

    /// Whether the scaled numbers total less than [`TOTAL_LIMIT`].
    pub fn is_within_limit(&self) -> bool {
        self.validate("", 0).is_ok()
    }

    pub fn values(&self) -> &[i64] {
        &self.values
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    pub fn places(&self) -> Places {
        self.places
    }

    /// One entry in the user's units.
    pub fn get(&self, index: usize) -> Decimal {
        self.unscale(self.values[index])
    }

    /// One entry for a table: grouped, and with as many places as the others unless those are many.
    #[cfg(feature = "cli")]
    pub fn cell(&self, index: usize) -> String {
        let number = self.get(index);
        let missing = if self.places > 4 {
            0
        } else {
            self.places - number.places()
        };
        let point = if missing > 0 && number.places() == 0 {
            "."
        } else {
            ""
        };
        number.grouped() + point + &"0".repeat(missing as usize)
    }

    /// Every entry in the user's units.
    pub fn numbers(&self) -> impl Iterator<Item = Decimal> {
        self.values.iter().map(|&value| self.unscale(value))
    }

    /// A sum of this column's entries in the user's units.
    pub fn unscale(&self, scaled: impl Into<i128>) -> Decimal {
        Decimal::new(scaled, self.places)
    }

    /// The sum of the absolute values.
    pub(super) fn magnitude(&self) -> i128 {
        self.values
            .iter()
            .map(|v| i128::from(v.unsigned_abs()))
            .sum()
    }

    /// Refuses a column whose total, with `extra` added, is beyond [`TOTAL_LIMIT`].
    pub(super) fn validate(&self, what: &str, extra: i128) -> Result<(), ModelError> {
        if self.overflow.is_empty() && self.magnitude() + extra < i128::from(TOTAL_LIMIT) {
            return Ok(());
        }
        let advice = match self.places {
            0 => "use a larger unit".to_owned(),
            places => format!(
                "that is after scaling {places} decimal places to whole numbers, so round to fewer"
            ),
        };
        Err(ModelError::new(format!(
            "the {what} add up to more than the limit of 2^62 (about 4.6e18); {advice}"
        )))
    }
}

impl From<Vec<i64>> for Column {
    fn from(values: Vec<i64>) -> Self {
        Self::scaled(values, 0)
    }
}

impl FromIterator<Decimal> for Column {
    fn from_iter<I: IntoIterator<Item = Decimal>>(numbers: I) -> Self {
        let mut column = Self::default();
        numbers.into_iter().for_each(|number| column.push(number));
        column
    }
}
