//! A name, n, n profits, the strict upper triangle of bonuses by rows, `0`, the capacity, n weights, comments.

use crate::model::Problem;
use std::collections::HashMap;

use super::format::{Columns, Reader, Reading, Writer};
use super::scan::{Scanner, shape, title};
use super::{Entry, Format, joined, put};
use crate::model::{Column, Decimal, Model, Pairs, Profit};

/// The triangle is written in full, so its size is limited.
const MOST_WRITTEN: usize = 20_000;

pub const FORMAT: Format = Format {
    name: "qkp",
    summary: "Billionnet and Soutif's quadratic instances",
    resembles: |text| {
        // A heading above a column of amounts has this shape too, with one number on every line.
        matches!(shape(text)[..], [0, 1, profits @ (1..), (1..)] if profits > 1 || read(text).is_ok())
            && !text.trim_start().starts_with(['{', '['])
    },
    columns: Columns::Fixed("the profits and the bonuses first, the weights last"),
    reader: Reader::Text(|text, _| read(text)),
    holds: |instance| {
        instance.is_unpinned(Problem::Quadratic)
            && (1..=MOST_WRITTEN).contains(&instance.item_count())
    },
    writer: Writer::One(write),
};

fn read(text: &str) -> Reading {
    let mut scanner = Scanner::new(text);
    let name = scanner.line().unwrap_or_default();
    let count = scanner.count_row("the number of items")?;
    let profits = scanner.column(count, "a profit")?;
    let (mut pairs, mut bonuses) = (Vec::new(), Column::default());
    for pair in (0..count as u32).flat_map(|i| (i + 1..count as u32).map(move |j| [i, j])) {
        let bonus = scanner.number("a bonus of the triangle")?;
        if bonus != Decimal::default() {
            pairs.push(pair);
            bonuses.push(bonus);
        }
    }
    let what = format!("`0` after the triangle of the {count} items that the count says");
    if scanner.row(&what)? != [Decimal::default()] {
        return Err(scanner.error(format!("expected {what}")));
    }
    let [capacity] = scanner.row("the capacity")?;
    let weights = scanner.column(count, "a weight")?;
    if scanner.peek().is_some_and(|rest| shape(rest) != [0]) {
        scanner.end(count)?;
    }
    Ok(vec![
        Model::binary(profits, weights, capacity)
            .named(name)
            .with_pairs(pairs, bonuses)
            .into(),
    ])
}

fn write(Entry { instance, .. }: &Entry, text: &mut String) {
    let count = instance.item_count() as u32;
    let mut bonuses: HashMap<[u32; 2], Profit> = HashMap::new();
    for ([i, j], bonus) in instance.pairs().into_iter().flat_map(Pairs::iter) {
        *bonuses.entry([i.min(j), i.max(j)]).or_default() += bonus;
    }
    put!(
        text,
        "{}\n{count}\n{}",
        title(instance.name()),
        joined(instance.profit_column().numbers(), " ")
    );
    for i in 0..count {
        let row = (i + 1..count)
            .map(|j| instance.profit_number(bonuses.get(&[i, j]).copied().unwrap_or(0)));
        put!(text, "{}", joined(row, " "));
    }
    put!(
        text,
        "0\n{}\n{}",
        instance.limit(),
        joined(instance.weight_column().numbers(), " ")
    );
}
