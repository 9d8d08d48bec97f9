//! `#` comments, `n:` or `m:`, `c:`, `begin data`, lines `weight profit`, `end data`, and text to ignore.

use super::format::{Columns, Pair, Reader, Reading, Writer};
use super::scan::Scanner;
use super::{Entry, Format, put};
use crate::model::Copies;
use crate::model::Problem;
use crate::model::text::{counted, quoted};

pub const FORMAT: Format = Format {
    name: "ukp",
    summary: "PYAsUKP's unbounded instances",
    resembles: |text| {
        let mut scanner = Scanner::new(text);
        (0..100).any(|_| scanner.line().is_some_and(|line| says(line, "begin")))
    },
    columns: Columns::Pair(Pair::WEIGHT_FIRST),
    reader: Reader::Text(|text, _| read(text)),
    holds: |instance| instance.is_unpinned(Problem::Unbounded),
    writer: Writer::One(write),
};

/// Whether the line is `begin data` or `end data`.
fn says(line: &str, word: &str) -> bool {
    line.split_whitespace().eq([word, "data"])
}

fn read(text: &str) -> Reading {
    let mut scanner = Scanner::new(text);
    let (mut count, mut capacity) = (None, None);
    while let Some(line) = scanner.line().filter(|line| !says(line, "begin")) {
        match line
            .split_once(':')
            .map(|(key, value)| (key.trim(), value.trim()))
        {
            _ if line.starts_with('#') => {}
            Some(("n" | "m", value)) if count.is_none() => {
                count = Some(scanner.as_count(
                    scanner.parse(value, "the number of items")?,
                    "the number of items",
                )?);
            }
            Some(("c", value)) if capacity.is_none() => {
                capacity = Some(scanner.parse(value, "the capacity")?)
            }
            _ => {
                return Err(scanner.error(format!(
                    "expected one `n:`, one `c:` and `begin data`, found {}",
                    quoted(line)
                )));
            }
        }
    }
    let (Some(count), Some(capacity)) = (count, capacity) else {
        return Err(scanner.error("expected `n:` and `c:` before `begin data`"));
    };
    let model = scanner.items::<2>(count, "`weight profit`", [1, 0])?;
    if !scanner.line().is_some_and(|line| says(line, "end")) {
        return Err(scanner.error(format!(
            "expected `end data` after the {} that the count says",
            counted(count, "item")
        )));
    }

    Ok(vec![
        model
            .with_limits([capacity])
            .with_copies(vec![Copies::Unlimited; count])
            .into(),
    ])
}

fn write(Entry { instance, .. }: &Entry, text: &mut String) {
    put!(
        text,
        "n: {}\nc: {}\nbegin data",
        instance.item_count(),
        instance.limit()
    );
    instance
        .numbers()
        .for_each(|(profit, weight)| put!(text, "{weight}\t{profit}"));
    put!(text, "end data");
}
