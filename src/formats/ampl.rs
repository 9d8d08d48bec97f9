//! The data of AMPL and GNU MathProg: `param` and `set` statements. A model before `data;` is left unread.

use super::fields::tokens::{Tokens, is_word, labels, unquoted};
use super::fields::{Field, List, MOST_FIELDS, Value, assemble};
use super::format::{Columns, Reader, Reading, Writer};
use super::{Format, ReadError, ReadOptions};
use crate::model::Decimal;
use crate::model::text::{counted, quoted};

pub const FORMAT: Format = Format {
    name: "ampl",
    summary: "AMPL or GNU MathProg data, with any conflict graph",
    resembles: |text| {
        let mut tokens = Tokens::new(text, b'#');
        matches!(tokens.next(), Some("param" | "set" | "data")) && tokens.any(|token| token == ":=")
    },
    columns: Columns::Fields,
    reader: Reader::Text(read),
    holds: |_| false,
    writer: Writer::None,
};

fn read(text: &str, options: &ReadOptions) -> Reading {
    let (mut tokens, has_model) = data_section(text);
    let (mut fields, mut next) = (Vec::new(), tokens.next());
    while let Some(keyword) =
        next.filter(|&keyword| keyword != "end" && fields.len() <= MOST_FIELDS)
    {
        let (line, mut words) = (tokens.line, Vec::new());
        next = loop {
            match tokens.next() {
                Some(";") => break tokens.find(|&token| token != ";"),
                // Some published files lack the semicolon after a single number.
                Some(keyword @ ("param" | "set")) if matches!(words[..], [_, ":=", _]) => {
                    break Some(keyword);
                }
                Some(",") => {}
                Some(word) => words.push(if word == "=" { ":=" } else { word }),
                None if matches!(words[..], [_, ":=", _]) => break None,
                None => return Err(tokens.error("expected `;`, but the file ends")),
            }
        };
        let named = statement(keyword, &words).map_err(|cause| ReadError::at(line, cause))?;
        fields.extend(named.into_iter().map(|(name, value)| Field {
            name: name.into(),
            line,
            value,
        }));
    }
    let mut found = assemble(&fields, options)?;
    found.warnings.extend(has_model.then(|| {
        "the model before `data;` was not read, so its own constraints do not hold here".into()
    }));
    Ok(vec![found])
}

/// The tokens after `data;`, or all of them, and whether anything stands before it.
fn data_section(text: &str) -> (Tokens<'_>, bool) {
    let start = Tokens::new(text, b'#');
    let mut tokens = start.clone();
    let (mut before, mut previous) = (0, ";");
    while let Some(token) = tokens.next() {
        if token == "data" && matches!(previous, ";" | "}") && tokens.clone().next() == Some(";") {
            tokens.next();
            return (tokens, before > 0);
        }
        (before, previous) = (before + 1, token);
    }
    (start, false)
}

fn statement<'a>(keyword: &str, words: &[&'a str]) -> Result<Vec<(&'a str, Value<'a>)>, String> {
    let not_data = || {
        let start = [&[keyword], &words[..words.len().min(3)]]
            .concat()
            .join(" ");
        format!(
            "expected `param NAME := ..;` or `set NAME := ..;`, found {}; only data is read, not a model",
            quoted(&start)
        )
    };
    let assigned = words
        .iter()
        .position(|&word| word == ":=")
        .ok_or_else(not_data)?;
    let (mut head, body) = (words[..assigned].to_vec(), &words[assigned + 1..]);
    if body.contains(&"param") && !body.contains(&"[") && body.contains(&":=") {
        return Err("a semicolon is missing before the next `param`".into());
    }
    let mut default = None;
    if let Some(place) = head
        .iter()
        .position(|&word| word == "default")
        .filter(|&place| place + 1 < head.len())
    {
        default = head[place + 1].parse().ok();
        head.drain(place..place + 2);
    }
    Ok(match (keyword, &head[..]) {
        ("set", [name]) => {
            let members = body
                .iter()
                .copied()
                .filter(|&word| !matches!(word, "(" | ")"));
            let is_plain = members
                .clone()
                .all(|word| is_word(word) && word != "*" && !word.contains(".."));
            vec![(
                *name,
                if is_plain {
                    Value::Labels(labels(members))
                } else {
                    Value::Other
                },
            )]
        }
        ("param", [":", set, ":", names @ ..]) => {
            let mut fields = columns(names, body, default)?;
            fields.push((
                *set,
                Value::Labels(labels(body.iter().copied().step_by(names.len() + 1))),
            ));
            fields
        }
        ("param", [":", names @ ..]) => columns(names, body, default)?,
        ("param", [name]) => vec![(*name, param(body, default))],
        ("param", [name, ":", keys @ ..] | [name, "(", "tr", ")", ":", keys @ ..]) => {
            vec![(*name, table(keys, body, default).unwrap_or(Value::Other))]
        }
        ("param" | "set", [name, ..]) if !head.contains(&"{") => vec![(*name, Value::Other)],
        _ => return Err(not_data()),
    })
}

fn param<'a>(body: &[&'a str], default: Option<Decimal>) -> Value<'a> {
    if let [word] = body {
        return word.parse().map_or(Value::Other, Value::Number);
    }
    let words: Vec<&str> = body
        .iter()
        .copied()
        .filter(|&word| !matches!(word, "[" | "]"))
        .collect();
    if words.len() % 2 == 1 {
        Value::Other
    } else {
        column(&words, 2, 1, default)
    }
}

/// `param : a b :=`, whose rows are a key and a value for each name.
fn columns<'a>(
    names: &[&'a str],
    body: &[&'a str],
    default: Option<Decimal>,
) -> Result<Vec<(&'a str, Value<'a>)>, String> {
    let width = names.len() + 1;
    if names.is_empty()
        || !body.len().is_multiple_of(width)
        || !names.iter().chain(body).all(|word| is_word(word))
    {
        return Err(format!(
            "expected rows of a key and {}, up to a semicolon",
            counted(names.len(), "value")
        ));
    }
    Ok((1..)
        .zip(names)
        .map(|(place, name)| (*name, column(body, width, place, default)))
        .collect())
}

/// One place of rows that start with their key. A `.` leaves a key out.
fn column<'a>(body: &[&'a str], width: usize, place: usize, default: Option<Decimal>) -> Value<'a> {
    let rows = || body.chunks(width).filter(|row| row[place] != ".");
    match rows().map(|row| row[place].parse().ok()).collect() {
        Some(numbers) => Value::List(List {
            keys: rows().map(|row| unquoted(row[0])).collect(),
            numbers,
            default,
        }),
        None => Value::Words(
            rows()
                .map(|row| [unquoted(row[0]), unquoted(row[place])])
                .collect(),
        ),
    }
}

/// A parameter with two indices: its columns' keys, and rows of a key and a number for each.
fn table<'a>(columns: &[&'a str], body: &[&'a str], default: Option<Decimal>) -> Option<Value<'a>> {
    let rows = body.chunks_exact(columns.len() + 1);
    let row = |row: &[&str]| {
        let numbers = row[1..].iter().map(|&word| {
            if word == "." {
                default
            } else {
                word.parse().ok()
            }
        });
        Some(List {
            keys: columns.iter().map(|key| unquoted(key)).collect(),
            numbers: numbers.collect::<Option<_>>()?,
            default,
        })
    };
    rows.remainder().is_empty().then_some(Value::Table {
        keys: rows.clone().map(|row| unquoted(row[0])).collect(),
        rows: rows.map(row).collect::<Option<_>>()?,
    })
}
