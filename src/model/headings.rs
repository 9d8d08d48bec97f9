//! What the user calls an instance's columns, and the units that go with them.

use serde::{Deserialize, Serialize};

use super::text::printable;
use super::{Decimal, Instance};

const CURRENCIES: &str = "$€£¥₹₽₩₺₪₫₴฿¢￥円元";
const CODES: [&str; 20] = [
    "USD", "EUR", "GBP", "JPY", "CNY", "CHF", "CAD", "AUD", "NZD", "INR", "SEK", "NOK", "DKK",
    "PLN", "BRL", "ZAR", "kr", "zł", "Kč", "Fr",
];
/// Each measure's spellings. None can be taken for a multiplier, as `k` and `m` can.
const MEASURES: [&[&str]; 16] = [
    &["kg", "Kg", "KG", "kgs"],
    &["g"],
    &["lb", "lbs"],
    &["oz"],
    &["h", "hr", "hrs", "hour", "hours"],
    &["min", "mins", "minutes"],
    &["days", "day"],
    &["l", "litres", "liters"],
    &["ml"],
    &["km"],
    &["cm"],
    &["kB"],
    &["MB"],
    &["GB"],
    &["kcal"],
    &["pts", "points"],
];

/// Each is empty where the user has no word of their own. A unit stands in brackets, as in "Cost (€)".
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Headings {
    #[serde(skip_serializing_if = "String::is_empty")]
    pub name: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub profit: String,
    /// One for each column of weights, or none.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub weights: Vec<String>,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub copies: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub group: String,
}

/// A column that may have a heading.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Headed {
    Name,
    Profit,
    /// From 0.
    Weight(usize),
    Copies,
    Group,
}

fn is_currency_sign(text: &str) -> bool {
    let sign = text.trim_start_matches(['R', 'U', 'S', 'A', 'C']);
    sign.chars().count() == 1 && CURRENCIES.contains(sign)
}

pub fn is_currency(text: &str) -> bool {
    is_currency_sign(text) || CODES.contains(&text)
}

/// The usual spelling of a currency or a measure; none for other text.
pub fn known_unit(text: &str) -> Option<&str> {
    let measure = MEASURES.iter().find(|spellings| spellings.contains(&text));
    measure
        .map(|spellings| spellings[0])
        .or(is_currency(text).then_some(text))
}

/// Whether two units are known to differ. A sign and a code may name the same currency.
pub fn units_differ(one: &str, other: &str) -> bool {
    known_unit(one)
        .zip(known_unit(other))
        .is_some_and(|(one, other)| {
            one != other
                && !(is_currency(one)
                    && is_currency(other)
                    && is_currency_sign(one) != is_currency_sign(other))
        })
}

/// The last known unit that a heading has in brackets.
pub fn unit_of(heading: &str) -> Option<&str> {
    let bracketed = heading
        .split(['(', '['])
        .skip(1)
        .filter_map(|rest| Some(rest.split_once([')', ']'])?.0.trim()));
    bracketed.filter(|unit| known_unit(unit).is_some()).last()
}

impl Instance {
    /// The user's own heading, printable.
    pub(crate) fn own_heading(&self, column: Headed) -> Option<String> {
        let own = &self.model().headings;
        let heading = match column {
            Headed::Name => &own.name,
            Headed::Profit => &own.profit,
            Headed::Weight(index) => own.weights.get(index)?,
            Headed::Copies => &own.copies,
            Headed::Group => &own.group,
        };
        (!heading.is_empty()).then(|| printable(heading))
    }

    /// The user's heading, or else our own word.
    pub(crate) fn heading(&self, column: Headed) -> String {
        self.own_heading(column).unwrap_or_else(|| match column {
            Headed::Name => "name".into(),
            Headed::Profit if self.minimises() => "cost".into(),
            Headed::Profit => self.profit_word(),
            Headed::Weight(index) if self.has_weight_lists() => format!("weight {}", index + 1),
            Headed::Weight(_) => "weight".into(),
            Headed::Copies => "copies".into(),
            Headed::Group => "group".into(),
        })
    }

    /// The user's headings of the first `most` weights, as one.
    #[cfg(feature = "cli")]
    pub(crate) fn own_weight_headings(&self, most: usize) -> Option<String> {
        let headings = (0..self.weight_columns().count().min(most))
            .map(|index| self.heading(Headed::Weight(index)));
        (!self.model().headings.weights.is_empty())
            .then(|| headings.collect::<Vec<_>>().join(" / "))
    }

    /// The column that a limit is on; several knapsacks share one.
    #[cfg(feature = "cli")]
    pub(crate) fn limited_by(&self, limit: usize) -> Headed {
        Headed::Weight(if self.has_knapsacks() || self.has_capacity_by_count() {
            0
        } else {
            limit
        })
    }

    /// A number with its column's unit, as in "£1,150" and "12 kg".
    pub(crate) fn amount(&self, column: Headed, number: Decimal) -> String {
        let (heading, figures) = (
            self.own_heading(column).unwrap_or_default(),
            number.grouped(),
        );
        match (unit_of(&heading), figures.strip_prefix('-')) {
            (None, _) => figures,
            (Some(unit), _) if !is_currency_sign(unit) || "円元¢".contains(unit) => {
                format!("{figures} {unit}")
            }
            (Some(sign), Some(size)) => format!("-{sign}{size}"),
            (Some(sign), None) => format!("{sign}{figures}"),
        }
    }
}
