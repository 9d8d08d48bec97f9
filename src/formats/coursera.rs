//! `n capacity`, then n lines `profit weight`. Unicauca's files are these too, some with a solution after the items.

use super::format::{Columns, Pair, Reader, Reading, Writer};
use super::scan::{Scanner, read_pairs, shape};
use super::{Entry, Format, put, put_pairs};

pub const FORMAT: Format = Format {
    name: "coursera",
    summary: "`n capacity`, then lines `profit weight`; also Unicauca's files",
    resembles: |text| matches!(shape(text)[..], [2] | [2, 2, ..]),
    columns: Columns::Pair(Pair::PROFIT_FIRST),
    reader: Reader::Text(|text, _| read(text)),
    holds: |instance| instance.is_plain(),
    writer: Writer::One(write),
};

fn read(text: &str) -> Reading {
    let mut scanner = Scanner::new(text);
    let [count, capacity] = scanner.row("`n capacity`")?;
    let count = scanner.as_count(count, "the number of items")?;
    read_pairs(scanner, count, capacity)
}

fn write(Entry { instance, .. }: &Entry, text: &mut String) {
    put!(text, "{} {}", instance.item_count(), instance.limit());
    put_pairs(instance, text);
}
