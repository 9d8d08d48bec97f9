//! The numbers of a sheet, which must agree on their units and can settle each other's decimal mark.

use super::Line;
use super::amount::Amount;
use crate::formats::{DecimalMark, ReadError, Setting};
use crate::model::text::quoted;
use crate::model::{Column, Decimal};

/// A cell such as `1,250`, whose value depends on the decimal mark.
struct Doubt {
    column: usize,
    index: usize,
    readings: [Decimal; 2],
}

/// Columns of numbers being read.
#[derive(Default)]
pub struct Numbers {
    columns: Vec<Column>,
    units: Vec<String>,
    given: Option<DecimalMark>,
    /// Between commas, `1.250` is taken with a decimal point unless some cell has a comma.
    between_commas: bool,
    seen_point: bool,
    seen_comma: bool,
    doubts: Vec<Doubt>,
    first_doubt: Option<ReadError>,
}

impl Numbers {
    pub fn new(columns: usize, given: Option<DecimalMark>, between_commas: bool) -> Self {
        let (columns, units) = (
            vec![Column::default(); columns],
            vec![String::new(); columns],
        );
        Self {
            columns,
            units,
            given,
            between_commas,
            ..Self::default()
        }
    }

    pub fn push(&mut self, column: usize, number: Decimal) {
        self.columns[column].push(number);
    }

    /// Appends the number in `text`, which is in cell `place` of the line; `what` names it for a message.
    #[inline]
    pub fn read(
        &mut self,
        column: usize,
        line: &Line,
        place: usize,
        text: &str,
        what: impl Fn() -> String,
    ) -> Result<(), ReadError> {
        let typed = line.typed.get(place) == Some(&true);
        let fraction = text.bytes().rev().position(|byte| byte == b'.');
        let certain = typed
            || fraction.is_none()
            || (fraction != Some(3) && self.given != Some(DecimalMark::Comma));
        let number = match text.parse() {
            Ok(number) if certain => {
                self.seen_point |= !typed && fraction.is_some();
                number
            }
            _ => self.interpret(column, text, |cause| {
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
        fault: impl Fn(String) -> ReadError,
    ) -> Result<Decimal, ReadError> {
        let amount = Amount::parse(text).map_err(|why| fault(format!("is {why}")))?;
        if self.units[column].is_empty() {
            amount.unit.clone_into(&mut self.units[column]);
        } else if !amount.unit.is_empty() && amount.unit != self.units[column] {
            return Err(fault(format!(
                "is in another unit than the cells above, which are in {}",
                quoted(&self.units[column])
            )));
        }
        if let Some(mark) = self.given {
            return amount
                .by(mark)
                .ok_or_else(|| fault("does not have the mark that --decimal names".into()));
        }
        self.seen_point |= amount.by_comma.is_none();
        self.seen_comma |= amount.by_point.is_none();
        match (amount.by_point, amount.by_comma) {
            (Some(by_point), Some(by_comma)) if by_point != by_comma => {
                self.between_commas &= !text.contains(',');
                self.doubts.push(Doubt {
                    column,
                    index: self.columns[column].len(),
                    readings: [by_point, by_comma],
                });
                self.first_doubt.get_or_insert_with(|| {
                    fault(format!("is {by_point} or {by_comma}; settle it with --decimal point or --decimal comma"))
                        .settled_by(Setting::Decimal)
                });
                Ok(Decimal::default())
            }
            (by_point, by_comma) => Ok(by_point.or(by_comma).unwrap_or_default()),
        }
    }

    pub fn have_decimal_commas(&self) -> bool {
        self.seen_comma
    }

    /// The columns, once the other cells have settled each doubtful one.
    pub fn finish(mut self) -> Result<Vec<Column>, ReadError> {
        let Some(unsettled) = self.first_doubt else {
            return Ok(self.columns);
        };
        let reading = match (
            self.seen_point || (self.between_commas && !self.seen_comma),
            self.seen_comma,
        ) {
            (true, false) => 0,
            (false, true) => 1,
            _ => return Err(unsettled),
        };
        self.doubts
            .iter()
            .for_each(|doubt| self.columns[doubt.column].set(doubt.index, doubt.readings[reading]));
        Ok(self.columns)
    }
}
