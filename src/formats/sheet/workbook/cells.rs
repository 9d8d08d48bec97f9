//! A workbook's cells as lines of text.

use std::collections::BTreeMap;

use calamine::{Data, ExcelDateTime};

use super::super::line::{Kind, Line};
use super::hints::Hints;
use super::{MOST_COLUMNS, damaged, too_many_cells};
use crate::formats::ReadError;

/// Stands for a formula that has no value.
const FORMULA: &str = "=…";

/// Lines being gathered from cells that come in order.
pub struct Gathering<'a> {
    hints: &'a Hints,
    cells_left: &'a mut usize,
    lines: Vec<Line>,
    /// The 0-based row being filled, and its cells.
    row: u32,
    cells: Vec<(String, Kind)>,
    /// For each column with a merged cell that reaches further down: its rows, and what it holds.
    merged: BTreeMap<usize, (u32, u32, (String, Kind))>,
    /// The line and column of each formula whose value may only be a stand-in.
    suspects: Vec<(usize, usize)>,
    has_calculated: bool,
}

impl<'a> Gathering<'a> {
    pub fn new(hints: &'a Hints, cells_left: &'a mut usize) -> Self {
        let (lines, row, cells, merged, suspects, has_calculated) = Default::default();
        Self {
            hints,
            cells_left,
            lines,
            row,
            cells,
            merged,
            suspects,
            has_calculated,
        }
    }

    /// `lacks_value` says that the file surely stores none for the cell.
    pub fn push(
        &mut self,
        (row, column): (u32, u32),
        value: &Data,
        is_formula: bool,
        lacks_value: bool,
    ) -> Result<(), ReadError> {
        let is_uncalculated = is_formula && lacks_value;
        let (text, is_number) = match shown(value) {
            Some(shown) => shown,
            None if is_formula => (if is_uncalculated { FORMULA } else { "" }.to_owned(), false),
            None => return Ok(()),
        };
        if row > self.row {
            self.end_row()?;
            self.row = row;
        }
        let place = column as usize;
        if row < self.row || !(self.cells.len()..MOST_COLUMNS).contains(&place) {
            return Err(damaged("its cells are out of order"));
        } else if is_formula
            && (*value == Data::Empty || (self.hints.asks_to_calculate && text == "0"))
        {
            self.suspects.push((self.lines.len(), place));
        } else {
            self.has_calculated |= is_formula;
        }
        let cell = (
            text,
            Kind {
                is_number,
                is_uncalculated,
                continues: false,
            },
        );
        if let Some(&last) = self.hints.merged.get(&(row, column)) {
            self.merged.insert(place, (row, last, cell.clone()));
        }
        self.cells.resize(place, Default::default());
        self.cells.push(cell);
        Ok(())
    }

    fn end_row(&mut self) -> Result<(), ReadError> {
        if self.cells.is_empty() {
            return Ok(());
        }
        self.merged.retain(|_, (_, last, _)| *last >= self.row);
        for (&place, (_, _, (text, kind))) in self
            .merged
            .iter()
            .filter(|(_, (first, ..))| *first < self.row)
        {
            self.cells
                .resize(self.cells.len().max(place + 1), Default::default());
            self.cells[place] = (
                text.clone(),
                Kind {
                    continues: true,
                    ..*kind
                },
            );
        }
        // A long text that is shared or merged is copied for each of its cells, so it counts as several.
        let size = self.cells.iter().map(|(text, _)| 1 + text.len() / 32).sum();
        *self.cells_left = self
            .cells_left
            .checked_sub(size)
            .ok_or_else(too_many_cells)?;
        let number = self.row as usize + 1;
        self.lines.push(Line {
            number,
            cells: self.cells.iter().map(|(text, _)| text).collect(),
            kinds: self.cells.drain(..).map(|(_, kind)| kind).collect(),
            is_hidden: self.hints.hides(self.row),
            follows_gap: self
                .lines
                .last()
                .is_some_and(|last| last.number + 1 < number),
        });
        Ok(())
    }

    /// Some programs store 0, or nothing, for every formula. One other value shows that the sheet was calculated.
    pub fn finish(mut self) -> Result<Vec<Line>, ReadError> {
        self.end_row()?;
        for same_line in self
            .suspects
            .chunk_by(|a, b| a.0 == b.0)
            .filter(|_| !self.has_calculated)
        {
            let line = &mut self.lines[same_line[0].0];
            same_line
                .iter()
                .for_each(|&(_, place)| line.kinds[place].is_uncalculated = true);
            line.cells = line
                .cells
                .iter()
                .zip(&line.kinds)
                .map(|(text, kind)| if kind.is_uncalculated { FORMULA } else { text })
                .collect();
        }
        Ok(self.lines)
    }
}

/// A cell's text, and whether it is stored as a number. A fraction keeps the 15 digits that a spreadsheet shows.
fn shown(value: &Data) -> Option<(String, bool)> {
    Some(match value {
        Data::Empty => return None,
        Data::Int(whole) => (whole.to_string(), true),
        Data::Float(number) if number.fract() == 0.0 => (number.to_string(), true),
        Data::Float(number) => (
            format!("{number:.14e}")
                .parse()
                .unwrap_or(*number)
                .to_string(),
            true,
        ),
        Data::String(text) => (text.clone(), false),
        Data::Bool(truth) => (truth.to_string(), false),
        Data::Error(error) => (error.to_string(), false),
        Data::DateTime(time) if time.is_duration() || time.as_f64() < 1.0 => {
            (duration(time.as_f64() * 86_400.0), false)
        }
        Data::DateTime(time) => (date(time), false),
        Data::DateTimeIso(text) => (text.trim_end_matches("T00:00:00").replace('T', " "), false),
        Data::DurationIso(text) => (
            iso_seconds(text).map_or_else(|| text.clone(), duration),
            false,
        ),
    })
}

/// As `h:mm:ss`, to the millisecond.
fn duration(seconds: f64) -> String {
    let (sign, total) = (
        if seconds < 0.0 { "-" } else { "" },
        (seconds.abs() * 1000.0).round() as u64,
    );
    let fraction = if total % 1000 == 0 {
        String::new()
    } else {
        format!(".{:03}", total % 1000)
    };
    format!(
        "{sign}{}:{:02}:{:02}{fraction}",
        total / 3_600_000,
        total / 60_000 % 60,
        total / 1000 % 60
    )
}

fn date(time: &ExcelDateTime) -> String {
    // Spreadsheets know no year after 9999.
    if !(0.0..2_958_466.0).contains(&time.as_f64()) {
        return format!("day {}", time.as_f64());
    }
    let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
    format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
        .trim_end_matches(" 00:00:00")
        .to_owned()
}

/// The seconds of a duration such as `PT04H30M00S`.
fn iso_seconds(text: &str) -> Option<f64> {
    let (days, time) = text.strip_prefix('P')?.split_once('T')?;
    let part = |part: &str| {
        let unit = [('D', 86_400.0), ('H', 3600.0), ('M', 60.0), ('S', 1.0)]
            .into_iter()
            .find(|(mark, _)| part.ends_with(*mark))?;
        Some(part.strip_suffix(unit.0)?.parse::<f64>().ok()? * unit.1)
    };
    let days = if days.is_empty() {
        0.0
    } else {
        part(days).filter(|_| days.ends_with('D'))?
    };
    Some(
        days + time
            .split_inclusive(char::is_alphabetic)
            .map(part)
            .sum::<Option<f64>>()?,
    )
}
