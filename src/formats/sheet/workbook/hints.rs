//! What the workbook crate does not tell of a sheet: its hidden rows, its merged cells, and whether it was calculated.

use std::collections::HashMap;
use std::io::{BufReader, Cursor, Read};
use std::ops::Range;

use quick_xml::events::{BytesStart, Event};

use super::{MOST_CELLS, damaged, too_many_cells};
use crate::formats::ReadError;

type Archive<'a> = zip::ZipArchive<Cursor<&'a [u8]>>;

/// Rows and columns count from 0.
#[derive(Clone, Default)]
pub struct Hints {
    /// In rising order.
    hidden: Vec<Range<u32>>,
    /// The last row of each merged cell, by its first row and column.
    pub merged: HashMap<(u32, u32), u32>,
    /// Whether the file asks the next program that opens it to calculate its formulas.
    pub asks_to_calculate: bool,
}

impl Hints {
    pub fn hides(&self, row: u32) -> bool {
        self.hidden
            .get(self.hidden.partition_point(|rows| rows.end <= row))
            .is_some_and(|rows| rows.contains(&row))
    }
}

/// Visits the opening tags of a part, with their local names. A part that is missing has none.
fn each_tag(
    archive: &mut Archive,
    path: &str,
    visit: &mut dyn FnMut(&str, &BytesStart),
) -> Result<(), ReadError> {
    let Ok(part) = archive.by_name(path) else {
        return Ok(());
    };
    let (mut reader, mut buffer) = (
        quick_xml::Reader::from_reader(BufReader::new(part)),
        Vec::new(),
    );
    reader.config_mut().check_end_names = false;
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) | Event::Empty(tag) => visit(tag.local_name().as_ref(), &tag),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = tag.attributes();
    let found = attributes
        .with_checks(false)
        .map_while(Result::ok)
        .find(|attribute| attribute.key.local_name().as_ref() == name);
    found.map(|attribute| attribute.value.into_owned())
}

fn number(tag: &BytesStart, name: &str) -> Option<u32> {
    attribute(tag, name)?.parse().ok()
}

fn is_set(tag: &BytesStart, name: &str) -> bool {
    matches!(attribute(tag, name).as_deref(), Some("1" | "true"))
}

/// The row and column of a cell such as `D12`.
fn position(cell: &str) -> Option<(u32, u32)> {
    let (letters, digits) = cell.split_at(
        cell.find(|c: char| !c.is_ascii_uppercase())
            .filter(|at| (1..=3).contains(at))?,
    );
    let column = letters.bytes().fold(0, |column, letter| {
        column * 26 + u32::from(letter - b'A') + 1
    });
    Some((digits.parse::<u32>().ok()?.checked_sub(1)?, column - 1))
}

/// One for each sheet, in order.
pub fn of_xlsx(archive: &mut Archive) -> Result<Vec<Hints>, ReadError> {
    let (mut ids, mut paths, mut asks_to_calculate) = (Vec::new(), HashMap::new(), false);
    each_tag(archive, "xl/workbook.xml", &mut |name, tag| match name {
        "sheet" => ids.push(attribute(tag, "id")),
        "calcPr" => asks_to_calculate = is_set(tag, "fullCalcOnLoad"),
        _ => {}
    })?;
    each_tag(archive, "xl/_rels/workbook.xml.rels", &mut |_, tag| {
        paths.extend(attribute(tag, "Id").zip(attribute(tag, "Target")))
    })?;
    let (mut all, mut seen) = (Vec::new(), std::collections::HashSet::new());
    for id in ids {
        let target = id.and_then(|id| paths.get(&id)).map_or("", String::as_str);
        let path = target
            .strip_prefix('/')
            .map_or_else(|| format!("xl/{target}"), str::to_owned);
        if !target.is_empty() && !seen.insert(path.clone()) {
            return Err(damaged("two of its sheets are the same part"));
        }
        let (mut hints, mut row) = (
            Hints {
                asks_to_calculate,
                ..Hints::default()
            },
            0_u32,
        );
        each_tag(archive, &path, &mut |name, tag| match name {
            "row" => {
                row = number(tag, "r").unwrap_or(row.saturating_add(1));
                hints
                    .hidden
                    .extend(is_set(tag, "hidden").then(|| row.saturating_sub(1)..row));
            }
            "mergeCell" => hints.merged.extend(attribute(tag, "ref").and_then(|range| {
                let (first, last) = range.split_once(':')?;
                Some((position(first)?, position(last)?.0))
            })),
            _ => {}
        })?;
        all.push(hints);
    }
    Ok(all)
}

/// Also refuses sheets that expand to too many cells, since a row or a cell may say that it is repeated.
pub fn of_ods(archive: &mut Archive) -> Result<Vec<Hints>, ReadError> {
    // Each sheet's hints, and the rows and columns that its values reach.
    let mut all: Vec<(Hints, u32, u32)> = Vec::new();
    let (mut rows, mut column) = (0..0_u32, 0_u32);
    each_tag(
        archive,
        "content.xml",
        &mut |name, tag| match (name, all.last_mut()) {
            ("table", _) => {
                all.push(Default::default());
                rows = 0..0;
            }
            ("table-row", Some((hints, ..))) => {
                (rows, column) = (
                    rows.end
                        ..rows
                            .end
                            .saturating_add(number(tag, "number-rows-repeated").unwrap_or(1)),
                    0,
                );
                hints.hidden.extend(
                    attribute(tag, "visibility")
                        .filter(|state| state != "visible")
                        .map(|_| rows.clone()),
                );
            }
            ("table-cell" | "covered-table-cell", Some((hints, height, width))) => {
                let spanned = number(tag, "number-rows-spanned").filter(|&count| count > 1);
                hints.merged.extend(
                    spanned
                        .map(|count| ((rows.start, column), rows.start.saturating_add(count - 1))),
                );
                column = column.saturating_add(number(tag, "number-columns-repeated").unwrap_or(1));
                if ["value-type", "value", "formula"]
                    .iter()
                    .any(|name| attribute(tag, name).is_some())
                {
                    (*height, *width) = (rows.end, column.max(*width));
                }
            }
            _ => {}
        },
    )?;
    let cells = all
        .iter()
        .map(|&(_, height, width)| u128::from(height) * u128::from(width));
    if cells.sum::<u128>() > MOST_CELLS as u128 {
        return Err(too_many_cells());
    }
    Ok(all.into_iter().map(|(hints, ..)| hints).collect())
}

/// The hidden rows, from the records of the workbook's stream.
pub fn of_xls(bytes: &[u8]) -> Result<Vec<Hints>, ReadError> {
    const PASSWORD: u16 = 0x2f;
    const SHEET: u16 = 0x85;
    const ROW: u16 = 0x208;
    const BEGIN: u16 = 0x809;
    const NUMBERS: u16 = 0xbd;
    let encrypted = || ReadError::new("this workbook is encrypted; save it without a password");
    let (mut file, mut stream) = (
        cfb::CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?,
        Vec::new(),
    );
    if file.exists("EncryptedPackage") {
        return Err(encrypted());
    } else if let Ok(part) = file.open_stream("Workbook") {
        part.take(bytes.len() as u64)
            .read_to_end(&mut stream)
            .map_err(damaged)?;
    }
    let (mut all, mut starts, mut sheet, mut at) = (Vec::<Hints>::new(), HashMap::new(), None, 0);
    while let Some(&[a, b, c, d]) = stream.get(at..at + 4) {
        let end = at + 4 + usize::from(u16::from_le_bytes([c, d]));
        match (
            u16::from_le_bytes([a, b]),
            stream.get(at + 4..end).unwrap_or_default(),
            sheet,
        ) {
            (SHEET, &[a, b, c, d, ..], _) => {
                starts.insert(u32::from_le_bytes([a, b, c, d]) as usize, all.len());
                all.push(Hints::default());
            }
            // The workbook crate subtracts these columns unchecked.
            (NUMBERS, &[_, _, a, b, .., c, d], _)
                if !(u16::from_le_bytes([a, b])..u16::MAX)
                    .contains(&u16::from_le_bytes([c, d])) =>
            {
                return Err(damaged("a run of its cells ends before it begins"));
            }
            (PASSWORD, ..) => return Err(encrypted()),
            (BEGIN, ..) => sheet = starts.get(&at).copied().or(sheet),
            (ROW, record @ &[a, b, ..], Some(sheet))
                if record.get(12).is_some_and(|flags| flags & 0x20 != 0) =>
            {
                let row = u32::from(u16::from_le_bytes([a, b]));
                all[sheet].hidden.push(row..row + 1);
            }
            _ => {}
        }
        at = end;
    }
    Ok(all)
}
