//! The numbers of a sheet, which must agree on their units and can settle each other's decimal mark.

use super::amount::{Amount, Duration};
use super::line::Line;
use super::ratio::Ratio;
use crate::formats::{DecimalMark, Flag, ReadError, Setting};
use crate::model::text::quoted;
use crate::model::{Column, Decimal};

/// A cell such as `1,250`, whose value depends on the decimal mark.
struct Doubt {
    column: usize,
    index: usize,
    readings: [Decimal; 2],
}

/// One column as it is written.
#[derive(Clone, Debug)]
pub struct Values {
    pub column: Column,
    /// Empty, a currency, a measure or `%`; `h:mm` or `h:mm:ss` for durations.
    pub unit: String,
    /// Durations are held in the unit of their last part, and this many make that of their first.
    pub divisor: i64,
    /// How many of the numbers that are not zero have a unit.
    with_unit: usize,
    /// The refusal, if a unit that changes a number's value turns out to be on only some of them.
    if_mixed: Option<ReadError>,
}

impl From<Column> for Values {
    fn from(column: Column) -> Self {
        Self {
            column,
            unit: String::new(),
            divisor: 1,
            with_unit: 0,
            if_mixed: None,
        }
    }
}

impl Values {
    pub fn ratio(&self, item: usize) -> Option<Ratio> {
        Ratio::from(self.column.exact(item)).times(Ratio::new(1, self.divisor.into()))
    }

    fn take_unit(
        &mut self,
        unit: &str,
        is_zero: bool,
        fault: &dyn Fn(String) -> ReadError,
    ) -> Result<(), ReadError> {
        self.with_unit += usize::from(!unit.is_empty() && !is_zero);
        if self.unit.is_empty() && !unit.is_empty() {
            unit.clone_into(&mut self.unit);
            let kind = if unit == "%" {
                Some("percentage")
            } else {
                unit.contains(':').then_some("duration")
            };
            self.if_mixed = kind.map(|kind| {
                fault(format!(
                    "is a {kind}, and other cells there are plain numbers; write them all alike"
                ))
            });
        } else if !unit.is_empty() && unit != self.unit {
            return Err(fault(format!(
                "is in another unit than the cells above, which are in {}",
                quoted(&self.unit)
            )));
        }
        Ok(())
    }
}

/// What is known of a sheet's decimal mark.
#[derive(Clone, Copy, Debug, Default)]
pub struct Marks {
    pub given: Option<DecimalMark>,
    /// Between commas, `1.250` is taken with a decimal point unless some cell has a comma.
    pub between_commas: bool,
    pub seen_point: bool,
    pub seen_comma: bool,
}

/// Columns of numbers being read.
#[derive(Default)]
pub struct Numbers {
    columns: Vec<Values>,
    pub marks: Marks,
    doubts: Vec<Doubt>,
    first_doubt: Option<ReadError>,
}

impl Numbers {
    pub fn new(columns: usize, marks: Marks) -> Self {
        Self {
            columns: vec![Column::default().into(); columns],
            marks,
            ..Self::default()
        }
    }

    #[inline]
    pub fn push(&mut self, column: usize, number: Decimal) {
        self.columns[column].column.push(number);
    }

    /// Appends the number in `text`, which is in cell `place` of the line; `what` names it for a message.
    #[inline]
    pub fn read(
        &mut self,
        column: usize,
        line: &Line,
        place: usize,
        text: &str,
        what: &dyn Fn() -> String,
    ) -> Result<(), ReadError> {
        let kind = line.kind(place);
        let fraction = text.bytes().rev().position(|byte| byte == b'.');
        let certain = kind.is_number
            || fraction.is_none()
            || (fraction != Some(3) && self.marks.given != Some(DecimalMark::Comma));
        let number = match text.parse() {
            _ if kind.is_uncalculated => return Err(uncalculated(line, &what())),
            Ok(number) if certain => {
                self.marks.seen_point |= !kind.is_number && fraction.is_some();
                number
            }
            _ => self.interpret(column, text, &|cause| {
                ReadError::at(
                    line.number,
                    format!("{} in {} {cause}", quoted(text), what()),
                )
            })?,
        };
        self.push(column, number);
        Ok(())
    }

    fn interpret(
        &mut self,
        column: usize,
        text: &str,
        fault: &dyn Fn(String) -> ReadError,
    ) -> Result<Decimal, ReadError> {
        let (values, zero) = (&mut self.columns[column], Decimal::default());
        if let Some(Duration { count, divisor }) = Duration::parse(text) {
            values.take_unit(
                if divisor == 60 { "h:mm" } else { "h:mm:ss" },
                count == zero,
                fault,
            )?;
            values.divisor = divisor;
            return Ok(count);
        }
        let amount = Amount::parse(text).map_err(|why| fault(format!("is {why}")))?;
        values.take_unit(
            &amount.unit,
            amount.by_point.or(amount.by_comma) == Some(zero),
            fault,
        )?;
        if let Some(mark) = self.marks.given {
            return amount
                .by(mark)
                .ok_or_else(|| fault("does not have the mark that --decimal names".into()));
        }
        self.marks.seen_point |= amount.by_comma.is_none();
        self.marks.seen_comma |= amount.by_point.is_none();
        match (amount.by_point, amount.by_comma) {
            (Some(by_point), Some(by_comma)) if by_point != by_comma => {
                self.marks.between_commas &= !text.contains(',');
                self.doubts.push(Doubt {
                    column,
                    index: values.column.len(),
                    readings: [by_point, by_comma],
                });
                self.first_doubt.get_or_insert_with(|| {
                    fault(format!("is {by_point} or {by_comma}; settle it with --decimal point or --decimal comma"))
                        .settled_by(Setting::Decimal)
                        .remedied_by([Flag::Decimal(DecimalMark::Point)])
                        .remedied_by([Flag::Decimal(DecimalMark::Comma)])
                });
                Ok(zero)
            }
            (by_point, by_comma) => Ok(by_point.or(by_comma).unwrap_or_default()),
        }
    }

    /// The columns, once the other cells have settled each doubtful one.
    pub fn finish(mut self) -> Result<Vec<Values>, ReadError> {
        if let Some(unsettled) = self.first_doubt {
            let Marks {
                seen_point,
                seen_comma,
                between_commas,
                ..
            } = self.marks;
            let reading = match (seen_point || (between_commas && !seen_comma), seen_comma) {
                (true, false) => 0,
                (false, true) => 1,
                _ => return Err(unsettled),
            };
            for doubt in &self.doubts {
                self.columns[doubt.column]
                    .column
                    .set(doubt.index, doubt.readings[reading]);
            }
        }
        for values in &mut self.columns {
            let not_zero = |column: &Column| {
                column
                    .exact_numbers()
                    .filter(|&number| number != Decimal::default())
                    .count()
            };
            if let Some(why) = values
                .if_mixed
                .take()
                .filter(|_| not_zero(&values.column) > values.with_unit)
            {
                return Err(why);
            }
        }
        Ok(self.columns)
    }
}

pub fn uncalculated(line: &Line, what: &str) -> ReadError {
    ReadError::at(
        line.number,
        format!(
            "{what} holds a formula that was never calculated; open the file in a spreadsheet program, recalculate it and save it"
        ),
    )
}
