//! n, the capacity, then n lines `profit weight`.

use super::format::{Columns, Pair, Reader, Reading, Writer};
use super::scan::{Scanner, read_pairs, shape};
use super::{Entry, Format, put, put_pairs};

pub const FORMAT: Format = Format {
    name: "kplib",
    summary: "n, the capacity, then lines `profit weight`",
    resembles: |text| matches!(shape(text)[..], [1, 1] | [1, 1, 2, ..]),
    columns: Columns::Pair(Pair::PROFIT_FIRST),
    reader: Reader::Text(|text, _| read(text)),
    holds: |instance| instance.is_plain(),
    writer: Writer::One(write),
};

fn read(text: &str) -> Reading {
    let mut scanner = Scanner::new(text);
    let count = scanner.count_row("the number of items")?;
    let [capacity] = scanner.row("the capacity")?;
    read_pairs(scanner, count, capacity)
}

fn write(Entry { instance, .. }: &Entry, text: &mut String) {
    put!(text, "{}\n{}\n", instance.item_count(), instance.limit());
    put_pairs(instance, text);
}
