//! MiniZinc data: assignments `name = value;` of numbers, arrays and enumerations.

use std::collections::HashMap;

use super::fields::tokens::{Tokens, is_word, labels};
use super::fields::{Field, MOST_FIELDS, Value, assemble};
use super::format::{Columns, Reader, Reading, Writer};
use super::{Format, ReadOptions};
use crate::model::text::quoted;

pub const FORMAT: Format = Format {
    name: "dzn",
    summary: "MiniZinc data",
    resembles: |text| {
        let mut tokens = Tokens::new(text, b'%');
        let assigns =
            |tokens: &mut Tokens| tokens.next().is_some_and(is_name) && tokens.next() == Some("=");
        assigns(&mut tokens)
            && tokens.any(|token| token == ";")
            && assigns(&mut tokens)
            && text.contains('[')
    },
    columns: Columns::Fields,
    reader: Reader::Text(read),
    holds: |_| false,
    writer: Writer::None,
};

/// The numbers that names stand for, and the sizes of the sets.
type Sizes<'a> = HashMap<&'a str, usize>;

fn is_name(token: &str) -> bool {
    token.starts_with(char::is_alphabetic) && token.chars().all(|c| c.is_alphanumeric() || c == '_')
}

fn read(text: &str, options: &ReadOptions) -> Reading {
    let (mut tokens, mut fields, mut sizes) = (Tokens::new(text, b'%'), Vec::new(), Sizes::new());
    while let Some(name) = tokens
        .find(|&token| token != ";")
        .filter(|_| fields.len() <= MOST_FIELDS)
    {
        let line = tokens.line;
        if !is_name(name) || tokens.next() != Some("=") {
            return Err(tokens.error(format!(
                "expected `name = value;`, found {}; only data is read, not a model",
                quoted(name)
            )));
        }
        let words: Vec<&str> = tokens.by_ref().take_while(|&token| token != ";").collect();
        let field = Field {
            name: name.into(),
            line,
            value: value(&words, &sizes).unwrap_or(Value::Other),
        };
        let times = |bracket: &str| words.iter().filter(|&&word| word == bracket).count();
        if words.is_empty()
            || words.contains(&"=")
            || times("[") != times("]")
            || times("{") != times("}")
        {
            return Err(field.error("lacks its value, a closing bracket or its semicolon"));
        }
        let size = if let Value::Labels(members) = &field.value {
            Some(members.len())
        } else {
            size(&words, &sizes)
        };
        sizes.extend(size.map(|size| (name, size)));
        fields.push(field);
    }
    Ok(vec![assemble(&fields, options)?])
}

fn value<'a>(words: &[&'a str], sizes: &Sizes) -> Option<Value<'a>> {
    Some(match words {
        [number] => Value::Number(number.parse().ok()?),
        ["[", "|", "|", "]"] => Value::of_rows(std::iter::empty()),
        ["[", "|", rows @ .., "|", "]"] => Value::of_rows(
            rows.split(|&word| word == "|")
                .map(|row| list(row).unwrap_or(Value::Other)),
        ),
        ["[", entries @ .., "]"] => list(entries)?,
        ["{", members @ .., "}"] => Value::Labels(labels(between_commas(members)?)),
        [
            call @ ("array1d" | "array2d"),
            "(",
            arguments @ ..,
            "]",
            ")",
        ] => {
            let open = arguments.iter().position(|&word| word == "[")?;
            let entries = list(&arguments[open + 1..])?;
            if *call == "array1d" {
                return Some(entries);
            }
            let (Value::List(all), mut ranges) =
                (entries, arguments[..open].split(|&word| word == ","))
            else {
                return None;
            };
            let (height, width) = (size(ranges.next()?, sizes)?, size(ranges.next()?, sizes)?);
            if width == 0 || height.checked_mul(width)? != all.numbers.len() {
                return None;
            }
            Value::of_rows(
                all.numbers
                    .chunks(width)
                    .map(|row| Value::List(row.to_vec().into())),
            )
        }
        _ => return None,
    })
}

fn list<'a>(words: &[&'a str]) -> Option<Value<'a>> {
    Some(Value::of_words(labels(between_commas(words)?)))
}

/// The entries, if each is one word and commas part them.
fn between_commas<'a>(words: &[&'a str]) -> Option<Vec<&'a str>> {
    let entry = |pair: &[&'a str]| {
        (is_word(pair[0]) && pair.get(1).is_none_or(|&comma| comma == ",")).then_some(pair[0])
    };
    words.chunks(2).map(entry).collect()
}

/// A count, or the size of a range or of a named set.
fn size(words: &[&str], sizes: &Sizes) -> Option<usize> {
    let number = |word: &str| word.parse().ok().or_else(|| sizes.get(word).copied());
    if let ["anon_enum", "(", count, ")"] = words {
        return number(count);
    }
    let text = Some(words).filter(|words| words.len() <= 3)?.concat();
    match text.split_once("..") {
        Some((first, last)) => number(last)?.checked_add(1)?.checked_sub(number(first)?),
        None => number(&text),
    }
}
