//! xlsx: read cell by cell, within a limit on what the archive expands to, and written plainly.

use std::io::{self, Cursor, Read, Write};

use calamine::{DataRef, Reader, Xlsx};
use zip::write::SimpleFileOptions;

use super::body::Body;
use super::export::{self, Cell};
use super::layout::Layout;
use super::{HEAD_ROWS, Line};
use crate::formats::format::Found;
use crate::formats::format::Reading;
use crate::formats::{ReadError, ReadOptions};
use crate::model::Instance;
use crate::model::text::{quoted, xml_escaped};

/// The rows and columns that a sheet can have.
pub const MOST_ROWS: usize = 1 << 20;
const MOST_COLUMNS: usize = 1 << 14;
const EXPANSION_LIMIT: u64 = 1 << 30;

fn damaged(why: impl std::fmt::Display) -> ReadError {
    ReadError::new(format!("this is not a readable xlsx workbook: {why}"))
}

pub fn read(bytes: &[u8], options: &ReadOptions) -> Reading {
    check_expansion(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut found, mut first_fault) = (Vec::new(), None);
    for name in workbook.sheet_names() {
        let within = |mut why: ReadError| {
            why.cause += &format!(" (sheet {})", quoted(&name));
            why
        };
        let mut head = Vec::new();
        each_line(&mut workbook, &name, HEAD_ROWS, |line| {
            head.push(line.clone());
            Ok(())
        })?;
        match Layout::find(&head, options) {
            Some(Ok(layout)) => {
                let mut body = Body::new(layout, options, false);
                each_line(&mut workbook, &name, usize::MAX, |line| body.push(line))
                    .map_err(within)?;
                found.push((name.clone(), body.finish().map_err(within)?));
            }
            Some(Err(why)) => drop(first_fault.get_or_insert(within(why))),
            None => {}
        }
    }
    if found.is_empty() {
        return Err(first_fault.unwrap_or_else(|| {
            ReadError::new(
                "no sheet has a header such as `name, profit, weight`; name the columns with --profit and --weight",
            )
        }));
    }
    let several = found.len() > 1;
    let mut found: Vec<Found> = found
        .into_iter()
        .map(|(name, one)| {
            if several {
                Found {
                    model: one.model.named(name),
                    ..one
                }
            } else {
                one
            }
        })
        .collect();
    found[0]
        .remarks
        .extend(first_fault.map(|why| format!("passed over a sheet: {why}")));
    Ok(found)
}

/// Unpacks everything once, because an archive's own word on its sizes cannot be trusted.
fn check_expansion(bytes: &[u8]) -> Result<(), ReadError> {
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
    Ok(())
}

fn each_line(
    workbook: &mut Xlsx<Cursor<&[u8]>>,
    sheet: &str,
    most: usize,
    mut take: impl FnMut(&Line) -> Result<(), ReadError>,
) -> Result<(), ReadError> {
    let mut cells = match workbook.worksheet_cells_reader(sheet) {
        Err(calamine::XlsxError::NotAWorksheet(_)) => return Ok(()),
        other => other.map_err(damaged)?,
    };
    let (mut line, mut taken) = (Line::default(), 0);
    while let Some(cell) = cells.next_cell().map_err(damaged)? {
        let (number, column) = (
            cell.get_position().0 as usize + 1,
            cell.get_position().1 as usize,
        );
        let Some((text, typed)) = shown(cell.get_value()) else {
            continue;
        };
        if number > line.number {
            take(&line)?;
            line = Line {
                number,
                ..Line::default()
            };
            taken += 1;
        }
        if taken > most {
            return Ok(());
        } else if number < line.number || !(line.cells.len()..MOST_COLUMNS).contains(&column) {
            return Err(damaged("its cells are out of order"));
        }
        (line.cells.len()..column).for_each(|_| line.cells.push_field(""));
        line.cells.push_field(&text);
        line.typed.resize(column, false);
        line.typed.push(typed);
    }
    take(&line)
}

/// A cell's text, and whether it is stored as a number. A fraction keeps the 15 digits that a spreadsheet shows.
fn shown(value: &DataRef) -> Option<(String, bool)> {
    Some(match value {
        DataRef::Empty => return None,
        DataRef::Int(whole) => (whole.to_string(), true),
        DataRef::Float(number) if number.fract() == 0.0 => (number.to_string(), true),
        DataRef::Float(number) => (
            format!("{number:.14e}")
                .parse()
                .unwrap_or(*number)
                .to_string(),
            true,
        ),
        DataRef::String(text) => (text.clone(), false),
        DataRef::SharedString(text) => ((*text).to_owned(), false),
        DataRef::Bool(truth) => (truth.to_string(), false),
        DataRef::Error(error) => (error.to_string(), false),
        DataRef::DateTime(_) | DataRef::DateTimeIso(_) | DataRef::DurationIso(_) => {
            ("a date".into(), false)
        }
    })
}

pub fn write(instance: &Instance) -> io::Result<Vec<u8>> {
    const SCHEMAS: &str = "http://schemas.openxmlformats.org";
    const TYPES: &str = "application/vnd.openxmlformats-";
    let link = |kind: &str, target: &str| {
        format!(
            r#"<Relationships xmlns="{SCHEMAS}/package/2006/relationships"><Relationship Id="r1" Type="{SCHEMAS}/officeDocument/2006/relationships/{kind}" Target="{target}"/></Relationships>"#
        )
    };
    let part = |path: &str, kind: &str| {
        format!(
            r#"<Override PartName="/xl/{path}.xml" ContentType="{TYPES}officedocument.spreadsheetml.{kind}+xml"/>"#
        )
    };
    let overrides = part("workbook", "sheet.main") + &part("worksheets/sheet1", "worksheet");
    let rows: String = export::rows(instance)
        .map(|row| {
            format!(
                "<row>{}</row>",
                row.iter().map(cell_xml).collect::<String>()
            )
        })
        .collect();
    let files = [
        (
            "[Content_Types].xml",
            format!(
                r#"<Types xmlns="{SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="{TYPES}package.relationships+xml"/>{overrides}</Types>"#
            ),
        ),
        ("_rels/.rels", link("officeDocument", "xl/workbook.xml")),
        (
            "xl/_rels/workbook.xml.rels",
            link("worksheet", "worksheets/sheet1.xml"),
        ),
        (
            "xl/workbook.xml",
            format!(
                r#"<workbook xmlns="{SCHEMAS}/spreadsheetml/2006/main" xmlns:r="{SCHEMAS}/officeDocument/2006/relationships"><sheets><sheet name="Items" sheetId="1" r:id="r1"/></sheets></workbook>"#
            ),
        ),
        (
            "xl/worksheets/sheet1.xml",
            format!(
                r#"<worksheet xmlns="{SCHEMAS}/spreadsheetml/2006/main"><sheetData>{rows}</sheetData></worksheet>"#
            ),
        ),
    ];
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (path, xml) in files {
        archive.start_file(path, SimpleFileOptions::default())?;
        archive.write_all(format!(r#"<?xml version="1.0" encoding="UTF-8"?>{xml}"#).as_bytes())?;
    }
    Ok(archive.finish()?.into_inner())
}

/// A number of more digits than a spreadsheet keeps is stored as text.
fn cell_xml(cell: &Cell) -> String {
    match (cell, cell.to_string()) {
        (Cell::Number(_), text) if text.len() <= 15 => format!("<c><v>{text}</v></c>"),
        (_, text) => format!(
            r#"<c t="inlineStr"><is><t>{}</t></is></c>"#,
            xml_escaped(&text)
        ),
    }
}
