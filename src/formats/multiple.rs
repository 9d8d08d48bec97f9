//! m, n, m capacities, then n lines `weight profit`.

use super::format::{Columns, Pair, Reader, Reading, Writer};
use super::scan::{Scanner, shape};
use super::{Entry, Format, put};
use crate::model::Problem;

pub const FORMAT: Format = Format {
    name: "multiple",
    summary: "m, n, m capacities, then lines `weight profit`",
    resembles: |text| matches!(shape(text)[..], [1, 1, 1, ..]),
    columns: Columns::Pair(Pair::WEIGHT_FIRST),
    reader: Reader::Text(|text, _| read(text)),
    holds: |instance| instance.is_unpinned(Problem::Multiple),
    writer: Writer::One(write),
};

fn read(text: &str) -> Reading {
    let mut scanner = Scanner::new(text);
    let knapsacks = scanner.count_row("the number of knapsacks")?;
    if knapsacks == 0 {
        return Err(scanner.error("there must be at least one knapsack"));
    }
    let count = scanner.count_row("the number of items")?;
    let capacities = (0..knapsacks)
        .map(|_| scanner.row("a capacity").map(|[capacity]| capacity))
        .collect::<Result<_, _>>()?;
    let model = scanner
        .items::<2>(count, "`weight profit`", [1, 0])?
        .with_knapsacks(capacities);
    scanner.end(count)?;
    Ok(vec![model.into()])
}

fn write(Entry { instance, .. }: &Entry, text: &mut String) {
    let knapsacks = Vec::from_iter(instance.limits());
    put!(
        text,
        "{}\n{}\n{}",
        knapsacks.len(),
        instance.item_count(),
        super::joined(&knapsacks, "\n")
    );
    instance
        .numbers()
        .for_each(|(profit, weight)| put!(text, "{weight}\t{profit}"));
}
