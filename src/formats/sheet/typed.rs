//! A capacity as a person types it, with the separators and signs that a sheet's cells may have.

use std::fmt;
use std::str::FromStr;

use super::amount::Amount;
use crate::formats::DecimalMark;
use crate::model::text::quoted;
use crate::model::{Decimal, NumberError};

/// A number whose value may depend on the decimal mark.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Typed {
    text: String,
    by_point: Option<Decimal>,
    by_comma: Option<Decimal>,
}

impl Typed {
    /// The value as knapscope itself writes numbers: with a decimal point, and commas between the thousands.
    pub fn by_point(&self) -> Result<Decimal, String> {
        self.by_point
            .ok_or_else(|| format!("{} needs a point as its decimal mark", quoted(&self.text)))
    }

    /// The currency or measure that was typed with it, or nothing.
    pub fn unit(&self) -> String {
        Amount::parse(&self.text)
            .map(|amount| amount.unit)
            .unwrap_or_default()
    }

    /// The value beside a file; `commas` says that its numbers have decimal commas.
    pub fn settle(&self, given: Option<DecimalMark>, commas: bool) -> Result<Decimal, String> {
        match (given, self.by_point, self.by_comma) {
            (Some(DecimalMark::Comma), _, Some(by_comma)) => Ok(by_comma),
            (None, None, Some(by_comma)) if commas => Ok(by_comma),
            (None, Some(by_point), Some(by_comma)) if commas && by_point != by_comma => {
                let (small, large) = (by_point.min(by_comma), by_point.max(by_comma));
                let padding = if small.places() == 3 { "0" } else { "" };
                Err(format!(
                    "{} is ambiguous beside decimal commas; write {large} or {small}{padding}",
                    quoted(&self.text)
                ))
            }
            _ => self.by_point(),
        }
    }
}

impl From<Decimal> for Typed {
    fn from(number: Decimal) -> Self {
        Self {
            text: number.to_string(),
            by_point: Some(number),
            by_comma: Some(number),
        }
    }
}

impl FromStr for Typed {
    type Err = NumberError;

    fn from_str(text: &str) -> Result<Self, NumberError> {
        let Amount {
            by_point,
            by_comma,
            unit,
        } = Amount::parse(text)?;
        // A capacity of 50% could be a share of the total weight.
        if unit == "%" {
            return Err(NumberError::Malformed);
        }
        Ok(Self {
            text: text.to_owned(),
            by_point,
            by_comma,
        })
    }
}

impl fmt::Display for Typed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
