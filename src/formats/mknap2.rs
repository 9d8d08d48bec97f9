//! Prose, then for each instance `problem NAME`, a row of `+`, `m n`, the profits, the capacities, m rows of
//! weights and the optimum.

use super::format::{Columns, Reader, Reading, Writer};
use super::orlib::{assemble, holds, weight_rows};
use super::scan::{Scanner, title};
use super::{Entry, Format, joined, put};

pub const FORMAT: Format = Format {
    name: "mknap2",
    summary: "OR-Library's SAC-94 collection, many instances to a file",
    resembles: |text| {
        let mut scanner = Scanner::new(text);
        (0..300).any(|_| {
            scanner.line().and_then(name_in).is_some() && scanner.peek().is_some_and(is_rule)
        })
    },
    columns: Columns::Fixed("the profits, then a row of weights for each capacity"),
    reader: Reader::Text(|text, _| read(text)),
    holds,
    writer: Writer::Many(write),
};

fn name_in(line: &str) -> Option<&str> {
    line.strip_prefix("problem")
        .filter(|rest| rest.starts_with(char::is_whitespace))
        .map(str::trim)
}

fn is_rule(line: &str) -> bool {
    line.starts_with("+++")
}

fn read(text: &str) -> Reading {
    let mut scanner = Scanner::new(text);
    let mut found = Vec::new();
    while let Some(line) = scanner.line() {
        let Some(name) = name_in(line).filter(|_| scanner.peek().is_some_and(is_rule)) else {
            if found.is_empty() || is_rule(line) {
                continue;
            }
            return Err(scanner.error(
                "expected `problem NAME`; the instance above has more numbers than its counts say",
            ));
        };
        scanner.line();
        let (constraints, items) = (
            scanner.count("the number of constraints")?,
            scanner.count("the number of items")?,
        );
        let profits = scanner.column(items, "a profit")?;
        let capacities = (0..constraints)
            .map(|_| scanner.number("a capacity"))
            .collect::<Result<_, _>>()?;
        let weights = weight_rows(&mut scanner, items, constraints)?;
        let mut one = assemble(profits, weights, capacities, scanner.number("the optimum")?);
        one.model.name = name.to_owned();
        found.push(one);
    }
    Ok(found)
}

fn write(entries: &[Entry], text: &mut String) {
    for Entry {
        instance, optimum, ..
    } in entries
    {
        let (profits, rows, name) = (instance.profit_column(), instance.rows(), instance.name());
        put!(
            text,
            "problem {}\n{}\n{} {}",
            title(name),
            "+".repeat(29),
            rows.len(),
            profits.len()
        );
        put!(
            text,
            "{}\n{}",
            joined(profits.numbers(), " "),
            joined(rows.iter().map(|row| row.limit), " ")
        );
        rows.iter()
            .for_each(|row| put!(text, "{}", joined(row.weights.numbers(), " ")));
        put!(text, "\n{}\n", optimum.unwrap_or_default());
    }
}
