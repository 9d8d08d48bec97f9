//! A number as a spreadsheet shows it: with separators, a currency, a unit or brackets.

use crate::formats::DecimalMark;
use crate::model::{Decimal, NumberError};

const CURRENCIES: &str = "$€£¥₹₽₩₺₪₫₴฿¢￥";
/// Words that may stand beside a number. None can be taken for a multiplier, as `k` and `m` can.
const UNITS: [&str; 13] = [
    "kg", "g", "lb", "lbs", "oz", "h", "hrs", "hours", "days", "kr", "zł", "Kč", "Fr",
];
const CODES: [&str; 16] = [
    "USD", "EUR", "GBP", "JPY", "CNY", "CHF", "CAD", "AUD", "NZD", "INR", "SEK", "NOK", "DKK",
    "PLN", "BRL", "ZAR",
];

/// A cell's value if its decimal mark is a point, and if it is a comma; at least one is present.
#[derive(Debug, PartialEq, Eq)]
pub struct Amount<'a> {
    pub by_point: Option<Decimal>,
    pub by_comma: Option<Decimal>,
    pub unit: &'a str,
}

impl<'a> Amount<'a> {
    pub fn parse(cell: &'a str) -> Result<Self, NumberError> {
        let cell = cell
            .strip_prefix("=\"")
            .and_then(|rest| rest.strip_suffix('"'))
            .unwrap_or(cell)
            .trim_start_matches('\'');
        let Some(first) = cell.find(|c: char| c.is_ascii_digit()) else {
            return Self::accounting_zero(cell);
        };
        let first = first
            - usize::from(
                cell[..first].ends_with(['.', ',']) && !cell[..first].contains(char::is_alphabetic),
            );
        let end = cell
            .rfind(|c: char| c.is_ascii_digit())
            .map_or(first, |last| last + 1);
        let (before, figures, after) = (&cell[..first], &cell[first..end], &cell[end..]);
        let signs = before
            .chars()
            .chain(after.chars())
            .filter(|c| matches!(c, '-' | '−' | '('))
            .count();
        let bare =
            |side: &'a str| side.trim_matches(|c: char| c.is_whitespace() || "+-−().".contains(c));
        let unit = match (bare(before), bare(after)) {
            (unit, "") | ("", unit)
                if is_unit(unit) && signs <= 1 && before.contains('(') == after.contains(')') =>
            {
                unit
            }
            _ => return Err(NumberError::Malformed),
        };
        let sign = if signs == 1 { "-" } else { "" };
        let [by_point, by_comma] = [('.', ','), (',', '.')].map(|(mark, group)| {
            plain(figures, mark, group).map(|text| format!("{sign}{text}").parse())
        });
        match (
            by_point.unwrap_or(Err(NumberError::Malformed)),
            by_comma.unwrap_or(Err(NumberError::Malformed)),
        ) {
            (Err(NumberError::Malformed), Err(why)) | (Err(why), Err(_)) => Err(why),
            (by_point, by_comma) => Ok(Self {
                by_point: by_point.ok(),
                by_comma: by_comma.ok(),
                unit,
            }),
        }
    }

    /// The accounting format shows zero as a dash beside the currency. A dash alone may mean "unknown".
    fn accounting_zero(cell: &'a str) -> Result<Self, NumberError> {
        let unit = cell
            .strip_prefix('-')
            .or(cell.strip_suffix('-'))
            .map(str::trim);
        let unit = unit.filter(|unit| !unit.is_empty() && is_unit(unit) && !UNITS.contains(unit));
        let zero = Some(Decimal::default());
        unit.map(|unit| Self {
            by_point: zero,
            by_comma: zero,
            unit,
        })
        .ok_or(NumberError::Malformed)
    }

    pub fn by(&self, mark: DecimalMark) -> Option<Decimal> {
        if mark == DecimalMark::Point {
            self.by_point
        } else {
            self.by_comma
        }
    }
}

fn is_unit(text: &str) -> bool {
    let word = text.trim_end_matches('.');
    let sign = text.trim_start_matches(['R', 'U', 'S', 'A', 'C']);
    text.is_empty()
        || UNITS.contains(&word)
        || CODES.contains(&word)
        || (sign.chars().count() == 1 && CURRENCIES.contains(sign))
}

/// The figures without thousands separators and with a point, if they are well formed for these marks.
fn plain(figures: &str, mark: char, group: char) -> Option<String> {
    let (whole, tail) = figures.split_at(figures.find([mark, 'e', 'E']).unwrap_or(figures.len()));
    let groups: Vec<&str> = whole
        .split(|c: char| c == group || c.is_whitespace() || matches!(c, '\'' | '’'))
        .collect();
    if let [first, middle @ .., last] = &groups[..] {
        // Indian grouping has pairs before the last three digits.
        let regular = middle.iter().all(|part| part.len() == 3)
            || (first.len() < 3 && middle.iter().all(|part| part.len() == 2));
        if !regular
            || tail.contains(['e', 'E'])
            || last.len() != 3
            || !(1..=3).contains(&first.len())
            || first.starts_with('0')
        {
            return None;
        }
    }
    (!tail.contains(group)).then(|| groups.concat() + &tail.replacen(mark, ".", 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn both(cell: &str) -> Option<String> {
        let shown =
            |number: Option<Decimal>| number.map_or("-".into(), |number| number.to_string());
        Amount::parse(cell)
            .ok()
            .map(|amount| format!("{} | {}", shown(amount.by_point), shown(amount.by_comma)))
    }

    #[test]
    fn each_mark_gives_its_own_reading_or_none() {
        let cases = [
            ("1,250", "1250 | 1.25"),
            ("0,250", "- | 0.25"),
            ("$1,234,567.5", "1234567.5 | -"),
            ("1 234,50 €", "- | 1234.5"),
            ("1'234.5 CHF", "1234.5 | -"),
            ("12,34,567", "1234567 | -"),
            ("(12)", "-12 | -12"),
            ("−.5", "-0.5 | -"),
            ("1,5E+02", "- | 150"),
            ("1.250e3", "1250 | -"),
            ("10 kg", "10 | 10"),
            ("$-", "0 | 0"),
            ("-   €", "0 | 0"),
        ];
        for (cell, readings) in cases {
            assert_eq!(both(cell).as_deref(), Some(readings), "{cell}");
        }
    }

    #[test]
    fn what_may_mean_something_else_is_refused() {
        for cell in [
            "5k", "2 M", "15%", "10-12", "1.2.3", "12 34", "about 5", "--5", "(5", "3/4", "n/a",
            "<5", "5 MIO", "-",
        ] {
            assert_eq!(both(cell), None, "{cell}");
        }
    }
}
