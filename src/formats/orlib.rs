//! A stream of numbers: perhaps an instance count, then for each `n m optimum`, the profits, m rows of
//! weights and m capacities.

use super::format::{Columns, Found, Reader, Reading, Writer};
use super::scan::{Scanner, shape};
use super::{Entry, Format, ReadError, joined, put};
use crate::model::Problem;
use crate::model::{Column, Constraint, Decimal, Instance, Model, Row};

pub const FORMAT: Format = Format {
    name: "orlib",
    summary: "OR-Library's multidimensional files, many instances to a file",
    resembles: |text| {
        matches!(
            shape(text)[..],
            [(3..), (1..), ..] | [1, (3..), (1..), ..] | [(4..)] | [1, (4..)]
        )
    },
    columns: Columns::Fixed("the profits, then a row of weights for each capacity"),
    reader: Reader::Text(|text, _| read(text)),
    holds,
    writer: Writer::Many(write),
};

pub fn holds(instance: &Instance) -> bool {
    instance.is_unpinned(Problem::Multidimensional)
        && instance.count().is_none()
        && instance.item_count() > 0
}

/// A count on a line of its own is an instance count; otherwise both readings are tried, the one without first.
fn read(text: &str) -> Reading {
    let counted = shape(text).first() == Some(&1);
    read_all(text, counted).or_else(|why| read_all(text, !counted).map_err(|_| why))
}

fn read_all(text: &str, counted: bool) -> Reading {
    let mut scanner = Scanner::new(text);
    let instances = if counted {
        scanner.count("the number of instances")?
    } else {
        1
    };
    let found = (0..instances)
        .map(|_| read_one(&mut scanner))
        .collect::<Result<Vec<_>, _>>()?;
    scanner.end(found.last().map_or(0, |last| last.model.item_count()))?;
    Ok(found)
}

fn read_one(scanner: &mut Scanner) -> Result<Found, ReadError> {
    let (items, constraints) = (
        scanner.count("the number of items")?,
        scanner.count("the number of constraints")?,
    );
    let optimum = scanner.number("the optimum, or 0")?;
    let profits = scanner.column(items, "a profit")?;
    let weights = weight_rows(scanner, items, constraints)?;
    let capacities = (0..constraints)
        .map(|_| scanner.number("a capacity"))
        .collect::<Result<_, _>>()?;
    Ok(assemble(profits, weights, capacities, optimum))
}

pub fn weight_rows(
    scanner: &mut Scanner,
    items: usize,
    constraints: usize,
) -> Result<Vec<Column>, ReadError> {
    if items == 0 || constraints == 0 {
        return Err(scanner.error("there must be at least one item and one constraint"));
    }
    let what = format!("a weight (the counts say {constraints} rows of {items})");
    (0..constraints)
        .map(|_| scanner.column(items, &what))
        .collect()
}

/// An optimum of 0 means that none is known.
pub fn assemble(
    profits: Column,
    weights: Vec<Column>,
    capacities: Vec<Decimal>,
    optimum: Decimal,
) -> Found {
    let rows = weights
        .into_iter()
        .zip(capacities)
        .map(|(weights, limit)| Row::new(weights, limit))
        .collect();
    let model = Model::new(profits, Constraint::Capacities(rows));
    Found {
        optimum: Some(optimum).filter(|&optimum| optimum != Decimal::default()),
        ..model.into()
    }
}

fn write(entries: &[Entry], text: &mut String) {
    put!(text, "{}", entries.len());
    for Entry {
        instance, optimum, ..
    } in entries
    {
        let (profits, rows) = (instance.profit_column(), instance.rows());
        put!(
            text,
            "{} {} {}\n{}",
            profits.len(),
            rows.len(),
            optimum.unwrap_or_default(),
            joined(profits.numbers(), " ")
        );
        rows.iter()
            .for_each(|row| put!(text, "{}", joined(row.weights.numbers(), " ")));
        put!(text, "{}", joined(rows.iter().map(|row| row.limit), " "));
    }
}
