//! Exact fractions for computed columns. An operation gives nothing if its result has over 38 digits.

use crate::model::{Decimal, Places};

/// In lowest terms, with a positive denominator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ratio {
    numerator: i128,
    denominator: i128,
}

fn gcd(any: i128, positive: i128) -> i128 {
    let (mut a, mut b) = (positive, any.rem_euclid(positive));
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

impl From<Decimal> for Ratio {
    fn from(number: Decimal) -> Self {
        Self::new(
            number.floor_at(number.places()),
            10_i128.pow(number.places()),
        )
    }
}

impl Ratio {
    /// The denominator is positive.
    pub fn new(numerator: i128, denominator: i128) -> Self {
        let divisor = gcd(numerator, denominator);
        Self {
            numerator: numerator / divisor,
            denominator: denominator / divisor,
        }
    }

    pub fn is_zero(self) -> bool {
        self.numerator == 0
    }

    pub fn negated(self) -> Option<Self> {
        Some(Self {
            numerator: self.numerator.checked_neg()?,
            ..self
        })
    }

    pub fn plus(self, other: Self) -> Option<Self> {
        let shared = gcd(self.denominator, other.denominator);
        let (own, others) = (self.denominator / shared, other.denominator / shared);
        let numerator = self
            .numerator
            .checked_mul(others)?
            .checked_add(other.numerator.checked_mul(own)?)?;
        Some(Self::new(numerator, self.denominator.checked_mul(others)?))
    }

    pub fn times(self, other: Self) -> Option<Self> {
        let (one, two) = (
            Self::new(self.numerator, other.denominator),
            Self::new(other.numerator, self.denominator),
        );
        Some(Self::new(
            one.numerator.checked_mul(two.numerator)?,
            one.denominator.checked_mul(two.denominator)?,
        ))
    }

    /// Nothing for zero, too.
    pub fn inverse(self) -> Option<Self> {
        let denominator = self.numerator.checked_abs().filter(|&size| size > 0)?;
        Some(Self {
            numerator: self.denominator * self.numerator.signum(),
            denominator,
        })
    }

    /// The digits down to so many places, rounded down, and whether that is all of it.
    fn digits(self, most: Places) -> Option<(i128, Places, bool)> {
        let (mut digits, mut rest) = (
            self.numerator.div_euclid(self.denominator),
            self.numerator.rem_euclid(self.denominator),
        );
        let mut places = 0;
        while rest != 0 && places < most {
            rest = rest.checked_mul(10)?;
            digits = digits
                .checked_mul(10)?
                .checked_add(rest / self.denominator)?;
            (rest, places) = (rest % self.denominator, places + 1);
        }
        (digits.unsigned_abs() < 10_u128.pow(35)).then_some((digits, places, rest == 0))
    }

    /// The same number, if it has an end within a decimal's limits.
    pub fn to_decimal(self) -> Option<Decimal> {
        let (digits, places, is_whole) = self.digits(30)?;
        is_whole.then(|| Decimal::new(digits, places))
    }

    /// A decimal that rounds to so many places as this does, whether up, down or to the nearest.
    pub fn rounding_alike(self, places: Places) -> Option<Decimal> {
        let (digits, places, is_whole) = self.digits(places + 1)?;
        Some(Decimal::new(
            digits * 10 + i128::from(!is_whole),
            places + 1,
        ))
    }
}
