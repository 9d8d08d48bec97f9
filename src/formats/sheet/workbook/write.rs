//! Writing rows as a plain xlsx workbook of one sheet.

use std::io::{self, Cursor, Write};

use zip::write::SimpleFileOptions;

use super::super::export::Cell;
use super::MOST_ROWS;
use crate::model::text::xml_escaped;

pub fn write(rows: &mut dyn Iterator<Item = Vec<Cell>>) -> Result<Vec<u8>, String> {
    let mut xml = String::new();
    for row in rows.take(MOST_ROWS) {
        xml += "<row>";
        xml.extend(row.iter().map(cell_xml));
        xml += "</row>";
    }
    if rows.next().is_some() {
        return Err("a sheet holds at most 1,048,576 rows; write CSV instead".into());
    }
    archive(&xml).map_err(|why| why.to_string())
}

fn archive(rows: &str) -> io::Result<Vec<u8>> {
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
        (Cell::Number(number), text) if text.len() <= 15 => format!("<c><v>{number}</v></c>"),
        (Cell::Written(_, number), _)
            if number.floor_at(number.places()).unsigned_abs() < 10_u128.pow(15) =>
        {
            format!("<c><v>{number}</v></c>")
        }
        (_, text) if text.is_empty() => "<c/>".into(),
        (_, text) => format!(
            r#"<c t="inlineStr"><is><t>{}</t></is></c>"#,
            xml_escaped(&text)
        ),
    }
}
