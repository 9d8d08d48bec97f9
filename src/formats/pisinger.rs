//! Blocks of a name, `n N`, `c C`, `z Z`, `time T`, N lines `i,profit,weight,x`, and `-----`.

use super::format::{Columns, Found, Pair, Reader, Reading, Writer};
use super::scan::{Scanner, title};
use super::{Entry, Format, ReadError, put};
use crate::model::Decimal;
use crate::model::text::{counted, quoted};

pub const FORMAT: Format = Format {
    name: "pisinger",
    summary: "Pisinger's test files, many instances to a file",
    resembles: |text| {
        let mut scanner = Scanner::new(text).with_commas();
        scanner.line().is_some() && keyed(&mut scanner, "n").is_ok()
    },
    columns: Columns::Pair(Pair::AFTER_ID),
    reader: Reader::Text(|text, _| read(text)),
    holds: |instance| instance.is_plain(),
    writer: Writer::Many(write),
};

fn read(text: &str) -> Reading {
    let mut scanner = Scanner::new(text).with_commas();
    let mut found = Vec::new();
    while let Some(name) = scanner.line() {
        let count = keyed(&mut scanner, "n")?;
        let count = scanner.as_count(count, "the number of items")?;
        let (capacity, optimum) = (keyed(&mut scanner, "c")?, keyed(&mut scanner, "z")?);
        keyed(&mut scanner, "time")?;
        let model = scanner
            .items::<4>(count, "`i,profit,weight,x`", [1, 2])?
            .named(name)
            .with_limits([capacity]);
        if let Some(line) = scanner.line().filter(|line| !line.starts_with("--")) {
            return Err(scanner.error(format!(
                "expected `-----` after the {} that the count says, found {}",
                counted(count, "item"),
                quoted(line)
            )));
        }
        found.push(Found {
            optimum: Some(optimum).filter(|&optimum| optimum != Decimal::default()),
            ..model.into()
        });
    }
    Ok(found)
}

fn keyed(scanner: &mut Scanner, key: &str) -> Result<Decimal, ReadError> {
    let what = format!("`{key}` and a number");
    match scanner.word(&what)? {
        word if word == key => scanner.row(&what).map(|[number]| number),
        word => Err(scanner.error(format!("expected {what}, found {}", quoted(word)))),
    }
}

/// An unknown optimum is written as 0, and the solution column is all zeros.
fn write(entries: &[Entry], text: &mut String) {
    for Entry {
        instance, optimum, ..
    } in entries
    {
        let (name, optimum) = (title(instance.name()), optimum.unwrap_or_default());
        put!(
            text,
            "{name}\nn {}\nc {}\nz {optimum}\ntime 0.00",
            instance.item_count(),
            instance.limit()
        );
        (1..)
            .zip(instance.numbers())
            .for_each(|(number, (profit, weight))| put!(text, "{number},{profit},{weight},0"));
        put!(text, "-----\n");
    }
}
