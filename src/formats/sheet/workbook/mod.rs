//! Workbooks: each visible sheet that holds a table is an instance.

mod cells;
mod hints;
mod open;
mod write;

use std::sync::Arc;

use super::line::Line;
use super::source::Source;
use super::survey::Survey;
use crate::formats::format::{Found, Reading};
use crate::formats::{Flag, ReadError, ReadOptions};
use crate::model::text::{quoted, unknown};
use open::Workbook;

pub use write::write;

/// The rows and columns that a sheet can have.
pub const MOST_ROWS: usize = 1 << 20;
const MOST_COLUMNS: usize = 1 << 14;
/// The cells of a workbook, with the empty ones to their left.
const MOST_CELLS: usize = 50_000_000;

fn damaged(why: impl std::fmt::Display) -> ReadError {
    ReadError::new(format!("this is not a readable workbook: {why}"))
}

fn too_many_cells() -> ReadError {
    ReadError::new("the workbook has more cells than the limit of 50,000,000")
}

/// The name of the format, if the bytes begin as a workbook does.
pub fn workbook_format(bytes: &[u8]) -> Option<&'static str> {
    if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Some("xls");
    }
    let has_mimetype = || {
        zip::ZipArchive::new(std::io::Cursor::new(bytes))
            .is_ok_and(|archive| archive.index_for_name("mimetype").is_some())
    };
    bytes
        .starts_with(b"PK\x03\x04")
        .then(|| if has_mimetype() { "ods" } else { "xlsx" })
}

/// The sheets to read, and the names of the hidden ones that are passed over.
fn wanted(
    workbook: &Workbook,
    options: &ReadOptions,
) -> Result<(Vec<usize>, Vec<String>), ReadError> {
    let sheets = &workbook.sheets;
    let Some(given) = &options.sheet else {
        let hidden = sheets
            .iter()
            .filter(|sheet| sheet.is_hidden)
            .map(|sheet| sheet.name.clone());
        return Ok((
            (0..sheets.len())
                .filter(|&place| !sheets[place].is_hidden)
                .collect(),
            hidden.collect(),
        ));
    };
    let numbered = || {
        given
            .parse::<usize>()
            .ok()?
            .checked_sub(1)
            .filter(|&place| place < sheets.len())
    };
    let place = sheets
        .iter()
        .position(|sheet| sheet.name.to_lowercase() == given.to_lowercase())
        .or_else(numbered);
    let place = place.ok_or_else(|| {
        let why = ReadError::new(unknown(
            "sheet",
            given,
            sheets.iter().map(|sheet| sheet.name.as_str()),
        ));
        offering(why, sheets.iter().map(|sheet| &sheet.name))
    })?;
    Ok((vec![place], Vec::new()))
}

fn offering<'a>(why: ReadError, sheets: impl Iterator<Item = &'a String>) -> ReadError {
    sheets.take(4).fold(why, |why, name| {
        why.remedied_by([Flag::Sheet(name.clone())])
    })
}

/// Whether a sheet is a table of items, whatever may be wrong with it: a third of its first rows have their numbers.
fn is_table(survey: &Survey) -> bool {
    let Some(layout) = survey.layout.as_ref().filter(|layout| layout.is_usable()) else {
        return false;
    };
    let rows = || {
        survey
            .head
            .iter()
            .filter(|line| line.number > layout.header.number && !line.is_empty())
    };
    let is_item = |line: &&Line| layout.places.iter().all(|&place| line.has_number(place));
    3 * rows().filter(is_item).count() > rows().count()
}

pub fn read(format: &str, bytes: &[u8], options: &ReadOptions) -> Reading {
    let mut workbook = Workbook::open(format, bytes)?;
    let (places, hidden) = wanted(&workbook, options)?;
    let (mut found, mut empty, mut faults, mut remarks) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for place in places {
        let name = workbook.sheets[place].name.clone();
        let survey = Survey::of(Source::Stored(workbook.lines(place)?), options);
        if survey.layout.is_none() && options.sheet.is_none() {
            remarks.extend((!survey.head.is_empty()).then(|| {
                format!(
                    "passed over the sheet {}, which has no header",
                    quoted(&name)
                )
            }));
            continue;
        }
        let (is_table, has_items) = (
            is_table(&survey),
            survey
                .layout
                .as_ref()
                .is_some_and(|layout| layout.has_items),
        );
        match survey.read(options) {
            Ok(one) if one.model.item_count() == 0 => empty.push((name, one)),
            Ok(one) => found.push((name, one)),
            Err(why) => faults.push((is_table, has_items, name, why)),
        }
    }
    // A fault in a table of items is never passed over for another sheet's sake.
    let worst = faults
        .iter()
        .min_by_key(|(is_table, has_items, ..)| (!is_table, !has_items));
    if let Some((_, _, name, why)) = worst.filter(|fault| fault.0 || found.is_empty()) {
        let mut why = why.clone();
        why.cause += &format!(" (sheet {})", quoted(name));
        if found.len() + faults.len() > 1 {
            why.remedies
                .iter_mut()
                .filter(|flags| flags.iter().any(|flag| matches!(flag, Flag::Rows(_))))
                .for_each(|flags| flags.push(Flag::Sheet(name.clone())));
        }
        return Err(offering(why, found.iter().map(|(name, _)| name)));
    } else if found.is_empty() {
        found.append(&mut empty);
    }
    if found.is_empty() {
        let cause = "no visible sheet has a header such as `name, profit, weight`; name the columns by number with --profit and --weight";
        return Err(offering(ReadError::new(cause), hidden.iter()));
    }
    remarks.extend(hidden.iter().map(|name| {
        format!(
            "passed over the hidden sheet {}; --sheet reads it",
            quoted(name)
        )
    }));
    remarks.extend(
        empty
            .iter()
            .map(|(name, _)| format!("passed over the sheet {}, which has no items", quoted(name))),
    );
    remarks.extend(
        faults
            .iter()
            .map(|(_, _, name, why)| format!("passed over the sheet {}: {why}", quoted(name))),
    );
    let several = found.len() > 1;
    let mut found: Vec<Found> = found
        .into_iter()
        .map(|(name, one)| in_sheet(one, name, several))
        .collect();
    found[0].remarks.append(&mut remarks);
    Ok(found)
}

fn in_sheet(mut found: Found, name: String, is_one_of_several: bool) -> Found {
    if is_one_of_several {
        found
            .remarks
            .iter_mut()
            .for_each(|remark| *remark += &format!(" (sheet {})", quoted(&name)));
        found.model.name.clone_from(&name);
    }
    if let Some(table) = found.table.as_mut().and_then(Arc::get_mut) {
        table.sheet = Some(name);
    }
    found
}

/// The first sheet that holds a table; failing that, the first with a header, or with anything.
#[cfg(any(test, feature = "terminal"))]
pub fn first_survey(
    format: &str,
    bytes: &[u8],
    options: &ReadOptions,
) -> Result<(String, Survey<'static>), ReadError> {
    let mut workbook = Workbook::open(format, bytes)?;
    let rank = |survey: &Survey| {
        (
            is_table(survey),
            survey.layout.as_ref().map(|layout| layout.has_items),
            !survey.head.is_empty(),
        )
    };
    let mut best: Option<(String, Survey)> = None;
    for place in wanted(&workbook, options)?.0 {
        let survey = Survey::of(Source::Stored(workbook.lines(place)?), options);
        if best
            .as_ref()
            .is_none_or(|(_, best)| rank(&survey) > rank(best))
        {
            best = Some((workbook.sheets[place].name.clone(), survey));
        }
    }
    best.ok_or_else(|| ReadError::new("the workbook has no visible sheet"))
}
