//! n, then n lines `id profit weight`, then the capacity.

use super::format::{Columns, Pair, Reader, Reading, Writer};
use super::scan::{Scanner, shape};
use super::{Entry, Format, put};

pub const FORMAT: Format = Format {
    name: "jooken",
    summary: "n, lines `id profit weight`, then the capacity",
    resembles: |text| matches!(shape(text)[..], [1, 3] | [1, 3, 1] | [1, 3, 3, ..]),
    columns: Columns::Pair(Pair::AFTER_ID),
    reader: Reader::Text(|text, _| read(text)),
    holds: |instance| instance.is_plain(),
    writer: Writer::One(write),
};

fn read(text: &str) -> Reading {
    let mut scanner = Scanner::new(text);
    let count = scanner.count_row("the number of items")?;
    let model = scanner.items::<3>(count, "`id profit weight`", [1, 2])?;
    let [capacity] = scanner.row(&format!(
        "the capacity after the {count} items that the count says"
    ))?;
    scanner.end(count)?;
    Ok(vec![model.with_limits([capacity]).into()])
}

fn write(Entry { instance, .. }: &Entry, text: &mut String) {
    put!(text, "{}", instance.item_count());
    instance
        .numbers()
        .enumerate()
        .for_each(|(id, (profit, weight))| put!(text, "{id} {profit} {weight}"));
    put!(text, "{}", instance.limit());
}
