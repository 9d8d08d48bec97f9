//! `n 2`, the capacity, n lines `weight first second`, and perhaps the size of the front and its points.

use super::format::{Found, Reader, Reading, Writer};
use super::scan::{Scanner, shape, short};
use super::{Entry, Format, put};
use crate::model::{Column, Model, Order};

pub const FORMAT: Format = Format {
    name: "mobkp",
    summary: "`n 2`, the capacity, then lines `weight first second`",
    resembles: |text| matches!(shape(text)[..], [2, 1, ..]),
    reader: Reader::Text(|text, _| read(text)),
    holds: |instance| instance.has_front(),
    writer: Writer::One(write),
};

fn read(text: &str) -> Reading {
    let mut scanner = Scanner::new(text);
    let [count, objectives] = scanner.row("`n 2`")?;
    let count = scanner.as_count(count, "the number of items")?;
    if objectives != 2.into() {
        return Err(scanner.error(format!("expected 2 objectives, found {objectives}")));
    }
    let [capacity] = scanner.row("the capacity")?;
    let [mut firsts, mut seconds, mut weights] = <[Column; 3]>::default();
    for index in 0..count {
        let [weight, first, second] = scanner
            .row("`weight first second`")
            .map_err(|why| short(why, index, count))?;
        weights.push(weight);
        firsts.push(first);
        seconds.push(second);
    }
    let model = Model::binary(firsts, weights, capacity).with_second_profits(seconds);
    let after = format!("the size of the front, after the {count} items that the count says");
    let points = if scanner.peek().is_some() {
        scanner.count_row(&after)?
    } else {
        0
    };
    let mut front = (0..points)
        .map(|_| scanner.row("a point of the front"))
        .collect::<Result<Vec<_>, _>>()?;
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
    put!(text, "{} 2\n{}", instance.item_count(), instance.limit());
    let seconds = instance
        .second_profits()
        .into_iter()
        .flat_map(Column::numbers);
    instance
        .numbers()
        .zip(seconds)
        .for_each(|((first, weight), second)| put!(text, "{weight} {first} {second}"));
    if !front.is_empty() {
        put!(text, "{}", front.len());
        front
            .iter()
            .rev()
            .for_each(|[first, second]| put!(text, "{first} {second}"));
    }
}
