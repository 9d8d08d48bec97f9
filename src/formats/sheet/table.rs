//! The user's own table, kept beside the instance that was read from it.

use super::amount::is_missing;
use super::layout::Layout;
use super::line::Line;
use super::numbers::{Marks, Numbers, Values, uncalculated};
use super::source::Source;
use crate::formats::{Blanks, Flag, ReadError, Setting};
use crate::model::Decimal;

#[derive(Debug)]
pub struct Table {
    pub(super) source: Source<'static>,
    pub(super) layout: Layout,
    /// The line of each item, in rising order.
    pub(super) lines: Vec<usize>,
    pub(super) marks: Marks,
    /// What a capacity of each weight is multiplied by, where durations count in a smaller unit.
    pub capacity_factors: Vec<i64>,
    /// Its name in a workbook.
    pub sheet: Option<String>,
}

impl Table {
    pub fn item_count(&self) -> usize {
        self.lines.len()
    }

    pub fn lines(&self) -> &[usize] {
        &self.lines
    }

    pub fn width(&self) -> usize {
        self.layout
            .filled
            .last()
            .map_or(0, |last| last + 1)
            .max(self.layout.width)
    }

    pub fn has_decimal_commas(&self) -> bool {
        self.marks.seen_comma || self.marks.given == Some(crate::formats::DecimalMark::Comma)
    }

    /// The column that has this heading or number.
    pub fn find(&self, name: &str) -> Result<usize, String> {
        self.layout.existing(self.layout.columns().find(name)?)
    }

    /// A column as a message names it.
    pub fn describe(&self, column: usize) -> String {
        self.layout.describe(column)
    }

    /// Visits each item's line, with the item.
    pub(super) fn each_item(
        &self,
        visit: &mut dyn FnMut(usize, &Line) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        let mut item = 0;
        self.source.each_line(&mut |line| {
            if self.lines.get(item) == Some(&line.number) {
                visit(item, line)?;
                item += 1;
            }
            Ok(item < self.lines.len())
        })
    }

    /// Each item's text in a column.
    pub fn texts(&self, column: usize) -> Result<Vec<String>, ReadError> {
        let mut texts = Vec::new();
        self.each_item(&mut |_, line| {
            texts.push(line.text(column).to_owned());
            if line.kind(column).is_uncalculated {
                Err(uncalculated(line, &self.describe(column)))
            } else {
                Ok(())
            }
        })?;
        Ok(texts)
    }

    /// Each item's number in a column.
    pub fn values(&self, column: usize, blanks: Option<Blanks>) -> Result<Values, ReadError> {
        let mut numbers = Numbers::new(1, self.marks);
        self.each_item(&mut |_, line| match line.cell(column) {
            cell if !is_missing(cell) || line.kind(column).is_uncalculated => {
                numbers.read(0, line, column, cell, &|| self.describe(column))
            }
            _ if blanks == Some(Blanks::Zero) => {
                numbers.push(0, Decimal::default());
                Ok(())
            }
            _ => {
                let why = ReadError::at(
                    line.number,
                    format!(
                        "{} has no number for a rule to add up; fill it in",
                        self.describe(column)
                    ),
                );
                // In place of `--blanks skip`, this would bring back the rows that it left out.
                Err(if blanks.is_none() {
                    why.settled_by(Setting::Blanks)
                        .remedied_by([Flag::Blanks(Blanks::Zero)])
                } else {
                    why
                })
            }
        })?;
        Ok(numbers.finish()?.remove(0))
    }
}
