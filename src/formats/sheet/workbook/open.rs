//! The sheets of an xlsx, ods or xls file, within the limits on what it expands to.

use std::io::{self, Cursor, Read};

use calamine::{Data, DataRef, Ods, Range, Reader, SheetVisible, Xls, XlsOptions, Xlsx, XlsxError};

use super::super::line::Line;
use super::cells::Gathering;
use super::hints::{self, Hints};
use super::{MOST_CELLS, damaged};
use crate::formats::ReadError;

const EXPANSION_LIMIT: u64 = 1 << 30;

type Bytes<'a> = Cursor<&'a [u8]>;

enum Book<'a> {
    Xlsx(Box<Xlsx<Bytes<'a>>>),
    Ods(Box<Ods<Bytes<'a>>>),
    Xls(Box<Xls<Bytes<'a>>>),
}

pub struct Sheet {
    pub name: String,
    pub is_hidden: bool,
    hints: Hints,
}

pub struct Workbook<'a> {
    book: Book<'a>,
    pub sheets: Vec<Sheet>,
    cells_left: usize,
}

impl<'a> Workbook<'a> {
    pub fn open(format: &str, bytes: &'a [u8]) -> Result<Self, ReadError> {
        let cursor = Cursor::new(bytes);
        let (hints, book) = match format {
            "xls" => {
                let mut limits = XlsOptions::default();
                limits.max_cells = MOST_CELLS;
                let hints = hints::of_xls(bytes)?;
                // The crate trusts some of the lengths in a record, and panics if they are wrong.
                let book = std::panic::catch_unwind(|| Xls::new_with_options(cursor, limits));
                (
                    hints,
                    Book::Xls(Box::new(
                        book.map_err(|_| damaged("a record is cut short"))?
                            .map_err(damaged)?,
                    )),
                )
            }
            "ods" => (
                hints::of_ods(&mut unpacked(bytes)?)?,
                Book::Ods(Box::new(Ods::new(cursor).map_err(damaged)?)),
            ),
            _ => (
                hints::of_xlsx(&mut unpacked(bytes)?)?,
                Book::Xlsx(Box::new(Xlsx::new(cursor).map_err(damaged)?)),
            ),
        };
        let listed = match &book {
            Book::Xlsx(book) => book.sheets_metadata(),
            Book::Ods(book) => book.sheets_metadata(),
            Book::Xls(book) => book.sheets_metadata(),
        };
        let hints = hints
            .into_iter()
            .chain(std::iter::repeat_with(Hints::default));
        let sheet = |(sheet, hints): (&calamine::Sheet, _)| Sheet {
            name: sheet.name.clone(),
            is_hidden: sheet.visible != SheetVisible::Visible,
            hints,
        };
        Ok(Self {
            sheets: listed.iter().zip(hints).map(sheet).collect(),
            book,
            cells_left: MOST_CELLS,
        })
    }

    /// The rows of a sheet that are not empty.
    pub fn lines(&mut self, place: usize) -> Result<Vec<Line>, ReadError> {
        let Sheet { name, hints, .. } = &mut self.sheets[place];
        if let Book::Xls(book) = &self.book {
            let merged = book.merge_cells_by_sheet_name(name).unwrap_or_default();
            hints
                .merged
                .extend(merged.iter().map(|range| (range.start, range.end.0)));
        }
        let mut rows = Gathering::new(hints, &mut self.cells_left);
        match &mut self.book {
            Book::Xlsx(book) => {
                let mut cells = match book.worksheet_cells_reader(name) {
                    Err(XlsxError::NotAWorksheet(_)) => return Ok(Vec::new()),
                    other => other.map_err(damaged)?,
                };
                while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
                    let lacks_value = cell.value == DataRef::Empty;
                    rows.push(
                        cell.pos,
                        &cell.value.into(),
                        cell.formula.is_some(),
                        lacks_value,
                    )?;
                }
            }
            Book::Ods(book) => {
                let (values, formulas) = (
                    book.worksheet_range(name).map_err(damaged)?,
                    book.worksheet_formula(name).map_err(damaged)?,
                );
                push_ranges(&mut rows, &values, &formulas)?;
            }
            Book::Xls(book) => push_ranges(
                &mut rows,
                &book.worksheet_range(name).map_err(damaged)?,
                &Range::empty(),
            )?,
        }
        rows.finish()
    }
}

fn push_ranges(
    rows: &mut Gathering,
    values: &Range<Data>,
    formulas: &Range<String>,
) -> Result<(), ReadError> {
    let starts = [values.start(), formulas.start()].into_iter().flatten();
    let ends = [values.end(), formulas.end()].into_iter().flatten();
    let Some((top, left)) = starts.reduce(|a, b| (a.0.min(b.0), a.1.min(b.1))) else {
        return Ok(());
    };
    let (bottom, right) = ends.fold((0, 0), |a, b| (a.0.max(b.0), a.1.max(b.1)));
    for position in (top..=bottom).flat_map(|row| (left..=right).map(move |column| (row, column))) {
        let is_formula = formulas
            .get_value(position)
            .is_some_and(|formula| !formula.is_empty());
        rows.push(
            position,
            values.get_value(position).unwrap_or(&Data::Empty),
            is_formula,
            false,
        )?;
    }
    Ok(())
}

/// Unpacks everything once, because an archive's own word on its sizes cannot be trusted.
fn unpacked(bytes: &[u8]) -> Result<zip::ZipArchive<Bytes<'_>>, ReadError> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut left = EXPANSION_LIMIT;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let size = if part.size() > left {
            part.size()
        } else {
            io::copy(&mut part.take(left + 1), &mut io::sink()).map_err(damaged)?
        };
        left = left.checked_sub(size).ok_or_else(|| {
            ReadError::new("the workbook expands to more than the limit of 1 GiB")
        })?;
    }
    Ok(archive)
}
