//! Spreadsheets as people keep them: a header row somewhere near the top, and an item to a row.

mod amount;
mod body;
mod delimited;
mod export;
mod layout;
mod numbers;
mod totals;
mod typed;
mod workbook;

use csv::StringRecord;

use super::Format;
use super::format::{Reader, Writer};

pub use export::csv_line;
#[cfg(feature = "cli")]
pub use export::{Cell, solution_csv};
pub use typed::Typed;

/// The header must be among this many rows.
const HEAD_ROWS: usize = 200;

pub const CSV: Format = Format {
    name: "csv",
    summary: "A sheet with commas, semicolons or tabs between its cells",
    resembles: |_| false,
    columns: super::format::Columns::Sheet,
    reader: Reader::Text(delimited::read),
    holds: export::holds,
    writer: Writer::One(|entry, text| {
        export::rows(&entry.instance).for_each(|row| *text += &csv_line(&row))
    }),
};

pub const XLSX: Format = Format {
    name: "xlsx",
    summary: "An Excel workbook, an instance to each sheet that has a header",
    resembles: |_| false,
    columns: super::format::Columns::Sheet,
    reader: Reader::Bytes(workbook::read),
    holds: |instance| export::holds(instance) && instance.item_count() < workbook::MOST_ROWS - 2,
    writer: Writer::Bytes(|entry| workbook::write(&entry.instance).map_err(|why| why.to_string())),
};

/// One row of cells.
#[derive(Clone, Debug, Default)]
struct Line {
    number: usize,
    cells: StringRecord,
    /// The cells that a workbook stores as numbers; their point is a decimal point.
    typed: Vec<bool>,
}

impl Line {
    #[inline]
    fn cell(&self, column: usize) -> &str {
        let cell = self.cells.get(column).unwrap_or_default();
        // Unicode's trimming is slow enough to show in a sheet of a million rows.
        let bare = |byte: Option<&u8>| byte.is_none_or(u8::is_ascii_graphic);
        if bare(cell.as_bytes().first()) && bare(cell.as_bytes().last()) {
            cell
        } else {
            cell.trim()
        }
    }

    /// The cells that are not empty, with their columns.
    fn filled(&self) -> impl Iterator<Item = (usize, &str)> {
        self.cells
            .iter()
            .map(str::trim)
            .enumerate()
            .filter(|(_, cell)| !cell.is_empty())
    }
}
