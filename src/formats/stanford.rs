//! `capacity n`, then n lines `profit weight`.

use super::format::{Columns, Pair, Reader, Reading, Writer};
use super::scan::{Scanner, read_pairs, shape};
use super::{Entry, Format, put, put_pairs};

pub const FORMAT: Format = Format {
    name: "stanford",
    summary: "`capacity n`, then lines `profit weight`",
    resembles,
    columns: Columns::Pair(Pair::PROFIT_FIRST),
    reader: Reader::Text(|text, _| read(text)),
    holds: |instance| instance.is_plain(),
    writer: Writer::One(write),
};

/// Only the number of lines tells this from `coursera`, and where n is the capacity they are the same.
fn resembles(text: &str) -> bool {
    if !matches!(shape(text)[..], [2] | [2, 2, ..]) {
        return false;
    }
    let Ok([capacity, count]) = Scanner::new(text).row("") else {
        return false;
    };
    let has_lines = |count: u64| {
        let lines = || {
            text.lines()
                .filter(|line| !line.trim_start().is_empty())
                .count() as u64
        };
        count < text.len() as u64 && [count + 1, count + 2].contains(&lines())
    };
    capacity != count && count.to_count().is_some_and(has_lines)
}

fn read(text: &str) -> Reading {
    let mut scanner = Scanner::new(text);
    let [capacity, count] = scanner.row("`capacity n`")?;
    let count = scanner.as_count(count, "the number of items")?;
    read_pairs(scanner, count, capacity)
}

fn write(Entry { instance, .. }: &Entry, text: &mut String) {
    put!(text, "{} {}", instance.limit(), instance.item_count());
    put_pairs(instance, text);
}
