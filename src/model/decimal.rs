//! Exact decimal numbers, read from and written as text.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::value::RawValue;

use super::Places;

const MOST_DIGITS: i64 = 36;
const MOST_PLACES: i64 = 30;

/// An exact decimal number, such as `0.1`.
///
/// ```
/// use knapscope::Decimal;
///
/// let budget: Decimal = "2.5e3".parse()?;
/// assert_eq!(budget, Decimal::from(2500));
/// # Ok::<(), knapscope::NumberError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Decimal {
    /// Never ends in a zero that `places` could drop, so equal numbers have equal fields.
    digits: i128,
    places: Places,
}

/// Why a text is no [`Decimal`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NumberError {
    /// Not digits with an optional sign, point and exponent.
    #[error("not a number")]
    Malformed,
    /// Too large, or too precise.
    #[error("beyond the limit of 36 digits and 30 decimal places")]
    TooLong,
}

impl Decimal {
    /// The number `digits / 10^places`.
    pub(crate) fn new(digits: impl Into<i128>, mut places: Places) -> Self {
        let mut digits = digits.into();
        while places > 0 && digits % 10 == 0 {
            digits /= 10;
            places -= 1;
        }
        Self { digits, places }
    }

    pub(crate) fn places(self) -> Places {
        self.places
    }

    /// The number times `10^places`, rounded down; saturates.
    #[inline]
    pub(crate) fn floor_at(self, places: Places) -> i128 {
        match places.cmp(&self.places) {
            Ordering::Equal => self.digits,
            Ordering::Greater => self
                .digits
                .saturating_mul(10_i128.saturating_pow(places - self.places)),
            Ordering::Less => self
                .digits
                .div_euclid(10_i128.saturating_pow(self.places - places)),
        }
    }

    /// The number times `10^places`, rounded up; saturates.
    pub(crate) fn ceil_at(self, places: Places) -> i128 {
        self.floor_at(places)
            .saturating_add(i128::from(self.places > places))
    }

    /// The product, if it is within the limit on digits.
    pub(crate) fn times(self, factor: i64) -> Option<Self> {
        let digits = self.digits.checked_mul(factor.into())?;
        (digits.unsigned_abs() < 10_u128.pow(MOST_DIGITS as u32))
            .then(|| Self::new(digits, self.places))
    }

    /// The difference, unless it has over 38 digits.
    #[cfg(feature = "cli")]
    pub(crate) fn minus(self, other: Self) -> Option<Self> {
        let places = self.places.max(other.places);
        let scaled = |number: Self| {
            number
                .digits
                .checked_mul(10_i128.checked_pow(places - number.places)?)
        };
        Some(Self::new(
            scaled(self)?.checked_sub(scaled(other)?)?,
            places,
        ))
    }

    /// The number as an integer, if it is whole and in range.
    pub fn to_i64(self) -> Option<i64> {
        i64::try_from(self.digits).ok().filter(|_| self.places == 0)
    }

    /// The number as a count, if it is whole and not negative.
    pub(crate) fn to_count(self) -> Option<u64> {
        self.to_i64().and_then(|whole| u64::try_from(whole).ok())
    }

    /// The number in floating point, rounded.
    pub fn to_f64(self) -> f64 {
        self.digits as f64 / 10_f64.powi(self.places as i32)
    }

    /// The number with commas between the thousands.
    pub(crate) fn grouped(self) -> String {
        super::text::grouped(self)
    }

    fn parse_general(text: &str) -> Result<Self, NumberError> {
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let power = exponent.strip_prefix(['-', '+']).unwrap_or(exponent);
        let all_digits = [whole, fraction, power]
            .iter()
            .all(|part| part.bytes().all(|b| b.is_ascii_digit()));
        if !all_digits || power.is_empty() || whole.len() + fraction.len() == 0 {
            return Err(NumberError::Malformed);
        }
        let figures = || whole.bytes().chain(fraction.bytes());
        let written = whole.len() + fraction.len();
        let leading = figures().take_while(|&b| b == b'0').count();
        if leading == written {
            return Ok(Self::default());
        }
        let trailing = figures().rev().take_while(|&b| b == b'0').count();
        let significant = written - leading - trailing;
        let exponent: i32 = exponent.parse().map_err(|_| NumberError::TooLong)?;
        let shift = i64::from(exponent) + trailing as i64 - fraction.len() as i64;
        if significant as i64 + shift.max(0) > MOST_DIGITS || -shift > MOST_PLACES {
            return Err(NumberError::TooLong);
        }
        let digits = figures()
            .skip(leading)
            .take(significant)
            .fold(0_i128, |sum, b| sum * 10 + i128::from(b - b'0'));
        let digits = digits * 10_i128.pow(shift.max(0) as u32);
        Ok(Self {
            digits: if text.starts_with('-') {
                -digits
            } else {
                digits
            },
            places: (-shift).max(0) as Places,
        })
    }
}

impl FromStr for Decimal {
    type Err = NumberError;

    #[inline]
    fn from_str(text: &str) -> Result<Self, NumberError> {
        text.parse::<i64>()
            .map(Self::from)
            .or_else(|_| Self::parse_general(text))
    }
}

impl From<i64> for Decimal {
    fn from(whole: i64) -> Self {
        Self {
            digits: whole.into(),
            places: 0,
        }
    }
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        // Only one side is scaled up, and if that saturates it is beyond any 36-digit number.
        let places = self.places.max(other.places);
        self.floor_at(places).cmp(&other.floor_at(places))
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.places == 0 {
            return self.digits.fmt(f);
        }
        let places = self.places as usize;
        let mut text = format!("{:0width$}", self.digits.unsigned_abs(), width = places + 1);
        text.insert(text.len() - places, '.');
        f.pad_integral(self.digits >= 0, "", &text)
    }
}

impl Serialize for Decimal {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        RawValue::from_string(self.to_string())
            .map_err(serde::ser::Error::custom)?
            .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Decimal {
    /// Reads the number's own text, because serde_json would pass it through `f64`.
    #[inline]
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = <&RawValue>::deserialize(deserializer)?.get();
        text.parse().map_err(|why| {
            serde::de::Error::custom(format!("{} is {why}", super::text::quoted(text)))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_read_exactly() {
        let pairs = [
            ("0.10", "0.1"),
            ("-.5", "-0.5"),
            ("1.5E+3", "1500"),
            ("15e-4", "0.0015"),
            ("+7.", "7"),
            ("-0.0e99999999999", "0"),
            ("9007199254740993.5", "9007199254740993.5"),
        ];
        for (text, shown) in pairs {
            assert_eq!(text.parse::<Decimal>().unwrap().to_string(), shown);
        }
    }

    #[test]
    fn other_text_is_refused() {
        for text in ["", ".", "-", "1e", "1,5", "NaN", "1.2.3", "--1", "0x10"] {
            assert_eq!(
                text.parse::<Decimal>(),
                Err(NumberError::Malformed),
                "{text}"
            );
        }
        for text in ["1e36", "1e-31", "1e99999999999"] {
            assert_eq!(text.parse::<Decimal>(), Err(NumberError::TooLong), "{text}");
        }
    }

    #[test]
    fn rounding_goes_the_named_way_below_zero_too() {
        let number = Decimal::new(-25, 1);
        assert_eq!(
            (number.floor_at(0), number.ceil_at(0), number.ceil_at(2)),
            (-3, -2, -250)
        );
        assert!(number < Decimal::from(-2) && number > Decimal::from(-3));
    }
}
