//! `n capacity`, then n lines `profit weight`.

use super::format::{Reader, Reading, Writer};
use super::scan::{Scanner, shape};
use super::{Entry, Format, put};

pub const FORMAT: Format = Format {
    name: "coursera",
    summary: "`n capacity`, then lines `profit weight`",
    resembles: |text| matches!(shape(text)[..], [2] | [2, 2, ..]),
    reader: Reader::Text(|text, _| read(text)),
    holds: |instance| instance.is_plain(),
    writer: Writer::One(write),
};

fn read(text: &str) -> Reading {
    let mut scanner = Scanner::new(text);
    let [count, capacity] = scanner.row("`n capacity`")?;
    let count = scanner.as_count(count, "the number of items")?;
    let model = scanner
        .items::<2>(count, "`profit weight`", [0, 1])?
        .with_limits([capacity]);
    scanner.end(count)?;
    Ok(vec![model.into()])
}

fn write(Entry { instance, .. }: &Entry, text: &mut String) {
    put!(text, "{} {}", instance.item_count(), instance.limit());
    instance
        .numbers()
        .for_each(|(profit, weight)| put!(text, "{profit} {weight}"));
}
