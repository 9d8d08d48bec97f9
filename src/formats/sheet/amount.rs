//! A number as a spreadsheet shows it: with separators, a currency, a unit or brackets.

use crate::formats::DecimalMark;
use crate::model::headings::{is_currency, known_unit};
use crate::model::{Decimal, NumberError};

/// What people and programs write for a value that they do not have.
const MISSING: [&str; 16] = [
    "n/a", "n.a.", "na", "#n/a", "null", "none", "nan", "tbd", "tbc", "unknown", "k.a.", "?", "-",
    "--", "–", "—",
];

/// Whether a cell is empty, or says that it has no value.
pub fn is_missing(cell: &str) -> bool {
    cell.is_empty() || MISSING.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

#[inline]
pub fn has_digit(cell: &str) -> bool {
    cell.bytes().any(|byte| byte.is_ascii_digit())
        || cell.chars().any(|c| narrow(c).is_ascii_digit())
}

/// Whether a cell holds a number or a duration.
pub fn is_number(cell: &str) -> bool {
    has_digit(cell) && (cell.parse::<Decimal>().is_ok() || Duration::parse(cell).is_some())
        || Amount::parse(cell).is_ok()
}

/// The ASCII form of a full-width character or an Arabic-Indic digit.
fn narrow(c: char) -> char {
    let from = |zero: char, ascii: u8| char::from(ascii + (u32::from(c) - u32::from(zero)) as u8);
    match c {
        '！'..='～' => from('！', b'!'),
        '٠'..='٩' => from('٠', b'0'),
        '۰'..='۹' => from('۰', b'0'),
        _ => c,
    }
}

/// A time such as `1:30` or `1:30:00`.
pub struct Duration {
    /// In the unit of its last part.
    pub count: Decimal,
    /// How many of those make the unit of its first part.
    pub divisor: i64,
}

impl Duration {
    pub fn parse(cell: &str) -> Option<Self> {
        let (leading, last) = cell.rsplit_once(':')?;
        let whole = |text: &str| {
            text.bytes()
                .all(|byte| byte.is_ascii_digit())
                .then(|| text.parse::<u32>().ok().map(i128::from))?
        };
        let sixtieths = |text: &str| whole(text).filter(|&count| text.len() == 2 && count < 60);
        let (leading, divisor) = match leading.split_once(':') {
            Some((hours, minutes)) => (whole(hours)? * 60 + sixtieths(minutes)?, 3600),
            None => (whole(leading)?, 60),
        };
        let (last, fraction) = last.split_once('.').unwrap_or((last, "0"));
        let count = format!("{}.{fraction}", leading * 60 + sixtieths(last)?);
        whole(fraction)
            .and(count.parse().ok())
            .map(|count| Self { count, divisor })
    }
}

/// A cell's value if its decimal mark is a point, and if it is a comma; at least one is present.
#[derive(Debug, PartialEq, Eq)]
pub struct Amount {
    pub by_point: Option<Decimal>,
    pub by_comma: Option<Decimal>,
    /// A percentage has the unit `%`, and its value is the fraction.
    pub unit: String,
}

impl Amount {
    pub fn parse(cell: &str) -> Result<Self, NumberError> {
        if cell.is_ascii() {
            Self::parse_narrow(cell)
        } else {
            Self::parse_narrow(&cell.chars().map(narrow).collect::<String>())
        }
    }

    fn parse_narrow<'a>(cell: &'a str) -> Result<Self, NumberError> {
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
                if (unit.is_empty() || unit == "%" || known_unit(unit).is_some())
                    && signs <= 1
                    && before.contains('(') == after.contains(')') =>
            {
                unit
            }
            _ => return Err(NumberError::Malformed),
        };
        let sign = if signs == 1 { "-" } else { "" };
        let [by_point, by_comma] = [('.', ','), (',', '.')].map(|(mark, group)| {
            plain(figures, mark, group).map(|text| {
                let number: Decimal = format!("{sign}{text}").parse()?;
                if unit == "%" {
                    format!("{number}e-2").parse()
                } else {
                    Ok(number)
                }
            })
        });
        match (
            by_point.unwrap_or(Err(NumberError::Malformed)),
            by_comma.unwrap_or(Err(NumberError::Malformed)),
        ) {
            (Err(NumberError::Malformed), Err(why)) | (Err(why), Err(_)) => Err(why),
            (by_point, by_comma) => Ok(Self {
                by_point: by_point.ok(),
                by_comma: by_comma.ok(),
                unit: known_unit(unit).unwrap_or(unit).to_owned(),
            }),
        }
    }

    /// The accounting format shows zero as a dash beside the currency. A dash alone may mean "unknown".
    fn accounting_zero(cell: &str) -> Result<Self, NumberError> {
        let unit = cell
            .strip_prefix('-')
            .or(cell.strip_suffix('-'))
            .map(str::trim);
        let unit = unit.filter(|unit| is_currency(unit));
        let zero = Some(Decimal::default());
        unit.map(|unit| Self {
            by_point: zero,
            by_comma: zero,
            unit: unit.to_owned(),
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
            ("12,5 %", "- | 0.125"),
            ("１，２５０．５", "1250.5 | -"),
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
            "5k", "2 M", "15%%", "10-12", "1.2.3", "12 34", "about 5", "--5", "(5", "3/4", "n/a",
            "<5", "5 MIO", "-",
        ] {
            assert_eq!(both(cell), None, "{cell}");
        }
    }
}
