//! The knapsack of a travelling-thief file: lines `KEY: value`, the cities, then `ITEMS SECTION` and lines
//! `index profit weight city`.

use super::Format;
use super::format::{Columns, Found, Reader, Reading, Writer};
use super::scan::Scanner;

const COUNT: &str = "NUMBER OF ITEMS";
const CAPACITY: &str = "CAPACITY OF KNAPSACK";

pub const FORMAT: Format = Format {
    name: "ttp",
    summary: "The knapsack of a travelling-thief file",
    resembles: |text| {
        let mut scanner = Scanner::new(text);
        (0..20).any(|_| {
            scanner
                .line()
                .and_then(keyed)
                .is_some_and(|(key, _)| key == CAPACITY)
        })
    },
    columns: Columns::Fixed("profit `PROFIT`, weight `WEIGHT`"),
    reader: Reader::Text(|text, _| read(text)),
    holds: |_| false,
    writer: Writer::None,
};

/// The words with single blanks between them.
fn spaced(words: &str) -> String {
    super::joined(words.replace('_', " ").split_whitespace(), " ")
}

fn keyed(line: &str) -> Option<(String, &str)> {
    let (key, value) = line.split_once(':')?;
    Some((spaced(key), value.trim()))
}

fn read(text: &str) -> Reading {
    let mut scanner = Scanner::new(text);
    let (mut name, mut count, mut capacity) = ("", None, None);
    let heading = loop {
        let line = scanner
            .line()
            .ok_or_else(|| scanner.error("expected `ITEMS SECTION`, but the file ends"))?;
        match keyed(line) {
            _ if line.starts_with("ITEMS") && spaced(line).starts_with("ITEMS SECTION") => {
                break line;
            }
            Some((key, value)) if key == "PROBLEM NAME" => name = value,
            Some((key, value)) if key == COUNT => {
                count = Some(scanner.parse(value, "the number of items")?)
            }
            Some((key, value)) if key == CAPACITY => {
                capacity = Some(scanner.parse(value, "the capacity")?)
            }
            _ => {}
        }
    };
    let (Some(count), Some(capacity)) = (count, capacity) else {
        return Err(scanner.error(format!(
            "expected `{COUNT}:` and `{CAPACITY}:` before the items"
        )));
    };
    let places = if heading.find("WEIGHT") < heading.find("PROFIT") {
        [2, 1]
    } else {
        [1, 2]
    };
    let count = scanner.as_count(count, "the number of items")?;
    let model = scanner.items::<4>(count, "`index profit weight city`", places)?;
    if scanner.peek().is_some_and(|line| line.trim_end() == "EOF") {
        scanner.line();
    }
    scanner.end(count)?;
    Ok(vec![Found {
        unread: vec!["the cities, the speeds and the rent, so there is no tour".into()],
        ..model.named(name).with_limits([capacity]).into()
    }])
}
