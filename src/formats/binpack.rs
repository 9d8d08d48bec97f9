//! An instance count; for each a line with its name, a line `capacity n best`, and n sizes.

use std::collections::BTreeMap;

use super::ReadError;
use super::format::{Columns, Format, Found, Reader, Reading, Writer};
use super::scan::{Scanner, shape, short};
use crate::model::{Column, Copies, Model};

pub const FORMAT: Format = Format {
    name: "binpack",
    summary: "OR-Library's bin packing files, as cutting stock; read only",
    resembles: |text| matches!(shape(text)[..], [1, 0, 3, 1]),
    columns: Columns::Fixed("the capacity as the roll, and the pieces of each size as one item"),
    reader: Reader::Text(|text, _| read(text)),
    holds: |_| false,
    writer: Writer::None,
};

fn read(text: &str) -> Reading {
    let mut scanner = Scanner::new(text);
    let (mut found, mut pieces) = (Vec::new(), 0);
    for _ in 0..scanner.count_row("the number of instances")? {
        let Some(name) = scanner.line() else {
            return Err(scanner.error("expected an instance's name, but the file ends"));
        };
        let [roll, count, _best] = scanner.row("`capacity n best`")?;
        pieces = scanner.as_count(count, "the number of pieces")?;
        let (lengths, copies) = sizes(&mut scanner, pieces)?;
        // The file's own figure is only the best that was known, so it is not kept as an optimum.
        found.push(Found {
            unread: vec!["the best known number of bins".into()],
            ..Model::cutting_stock(lengths, copies, roll)
                .named(name)
                .into()
        });
    }
    scanner.end(pieces)?;
    Ok(found)
}

/// The distinct sizes in the order of their first piece, and the pieces of each.
fn sizes(scanner: &mut Scanner, count: usize) -> Result<(Column, Vec<Copies>), ReadError> {
    let (mut lengths, mut wanted, mut places) = (Column::default(), Vec::new(), BTreeMap::new());
    for index in 0..count {
        let [size] = scanner
            .row("a size")
            .map_err(|why| short(why, index, count))?;
        let place = *places.entry(size).or_insert(wanted.len());
        if place == wanted.len() {
            lengths.push(size);
            wanted.push(0);
        }
        wanted[place] += 1;
    }
    Ok((lengths, wanted.into_iter().map(Copies::UpTo).collect()))
}
