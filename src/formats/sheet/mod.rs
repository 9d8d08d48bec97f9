//! Tables as people keep them: a header row somewhere near the top, and an item to a row.
//!
//! A `Source` gives lines of cells, `survey` finds their `Layout`, and `Body` reads the items.

mod account;
mod amount;
#[cfg(feature = "cli")]
mod answer;
mod assignment;
mod body;
mod capacity;
mod columns;
mod cutting;
mod export;
mod extent;
mod finish;
mod formula;
#[cfg(any(test, feature = "terminal"))]
mod grid;
mod header;
mod labels;
mod layout;
mod line;
mod links;
mod numbers;
mod parting;
mod ratio;
mod refusal;
mod roles;
mod source;
mod survey;
mod table;
mod totals;
mod typed;
mod workbook;

use super::Format;
use super::format::{Reader, Writer};

#[cfg(feature = "cli")]
pub use answer::Answer;
pub use export::csv_line;
#[cfg(feature = "cli")]
pub use export::{Cell, solution_csv};
pub use table::Table;
pub use typed::Typed;
pub use workbook::workbook_format;
pub(super) use {
    amount::Amount,
    formula::{Formula, Inputs, closing_bracket},
    numbers::Values,
};
#[cfg(any(test, feature = "terminal"))]
pub use {
    grid::{Grid, grid},
    roles::Role,
};

/// The header must be among this many rows.
const HEAD_ROWS: usize = 200;

pub const CSV: Format = Format {
    name: "csv",
    summary: "A table with commas, semicolons, tabs, bars or blanks between its cells",
    resembles: |_| false,
    columns: super::format::Columns::Sheet,
    reader: Reader::Text(|text, options| Ok(vec![survey::of_text(text, options).read(options)?])),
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
    reader: Reader::Bytes(|bytes, options| workbook::read("xlsx", bytes, options)),
    holds: |instance| export::holds(instance) && instance.item_count() < workbook::MOST_ROWS - 2,
    writer: Writer::Bytes(|entry| workbook::write(&mut export::rows(&entry.instance))),
};

pub const ODS: Format = Format {
    name: "ods",
    summary: "An OpenDocument workbook; read only",
    reader: Reader::Bytes(|bytes, options| workbook::read("ods", bytes, options)),
    holds: |_| false,
    writer: Writer::None,
    ..XLSX
};

pub const XLS: Format = Format {
    name: "xls",
    summary: "An Excel 97-2003 workbook; read only",
    reader: Reader::Bytes(|bytes, options| workbook::read("xls", bytes, options)),
    ..ODS
};
