//! `n t`, the capacity, n lines of a weight and t profits, and perhaps the size of the front and its points.

use super::format::{Columns, Found, Reader, Reading, Writer};
use super::scan::{Scanner, shape, short};
use super::{Entry, Format, joined, put};
use crate::model::{Column, Decimal, Model, Order, PROFIT_LIMIT, Problem};

pub const FORMAT: Format = Format {
    name: "mobkp",
    summary: "`n t`, the capacity, then lines of a weight and t profits",
    resembles: |text| matches!(shape(text)[..], [2, 1, ..]),
    columns: Columns::Fixed("on each line the weight, then the profits"),
    reader: Reader::Text(|text, _| read(text)),
    holds: |instance| {
        instance.is_unpinned(Problem::Biobjective) || instance.is_unpinned(Problem::Multiobjective)
    },
    writer: Writer::One(write),
};

fn read(text: &str) -> Reading {
    let mut scanner = Scanner::new(text);
    let [count, objectives] = scanner.row("`n t`")?;
    let count = scanner.as_count(count, "the number of items")?;
    let Some(objectives) = objectives
        .to_count()
        .map(|count| count as usize)
        .filter(|count| (2..=PROFIT_LIMIT).contains(count))
    else {
        return Err(scanner.error(format!(
            "expected 2 objectives or more, up to 1,000, found {objectives}"
        )));
    };
    let [capacity] = scanner.row("the capacity")?;
    let what = if objectives == 2 {
        "`weight first second`".into()
    } else {
        format!("a weight and {objectives} profits")
    };
    let (mut columns, mut line) = (
        vec![Column::default(); objectives + 1],
        vec![Decimal::default(); objectives + 1],
    );
    for index in 0..count {
        scanner
            .fill_row(&mut line, &what)
            .map_err(|why| short(why, index, count))?;
        columns
            .iter_mut()
            .zip(&line)
            .for_each(|(column, &number)| column.push(number));
    }
    let (weights, firsts) = (columns.remove(0), columns.remove(0));
    let model = Model::binary(firsts, weights, capacity).with_further_profits(columns);
    let after = format!("the size of the front, after the {count} items that the count says");
    let points = if scanner.peek().is_some() {
        scanner.count_row(&after)?
    } else {
        0
    };
    let mut front = Vec::new();
    for _ in 0..points {
        scanner.fill_row(&mut line[1..], "a point of the front")?;
        front.push(line[1..].to_vec());
    }
    front.order();
    scanner.end(count)?;
    Ok(vec![Found {
        front,
        ..model.into()
    }])
}

fn write(
    Entry {
        instance, front, ..
    }: &Entry,
    text: &mut String,
) {
    let objectives = || instance.objective().columns();
    put!(
        text,
        "{} {}\n{}",
        instance.item_count(),
        objectives().count(),
        instance.limit()
    );
    for (item, weight) in instance.weight_column().numbers().enumerate() {
        put!(
            text,
            "{weight} {}",
            joined(objectives().map(|profits| profits.get(item)), " ")
        );
    }
    if !front.is_empty() {
        put!(text, "{}", front.len());
        front
            .iter()
            .rev()
            .for_each(|point| put!(text, "{}", joined(point, " ")));
    }
}
