//! An instance as parallel arrays, such as `{"values": [..], "weights": [..], "capacity": 9}`.

use serde_json::value::RawValue;

use super::foreign::{RULES, is_nearly_ours};
use super::raw::{Entries, is_list, list, number, text_of};
use crate::formats::fields::roles::is_ignored;
use crate::formats::fields::{Field, MOST_FIELDS, Value, assemble};
use crate::formats::format::Found;
use crate::formats::{ReadError, ReadOptions};
use crate::model::text::quoted;

/// `lines` finds the line of each value.
pub fn read(
    lines: &mut Lines,
    entries: &Entries,
    options: &ReadOptions,
) -> Result<Found, ReadError> {
    let (mut fields, mut name) = (Vec::new(), String::new());
    for (key, raw) in entries.iter().take(MOST_FIELDS + 1) {
        match text_of(raw).filter(|_| key == "name") {
            Some(text) => name = text,
            None => fields.push(Field {
                name: key.clone(),
                line: lines.of(raw),
                value: value(raw),
            }),
        }
    }
    let mut found = assemble(&fields, options)?;
    let changes_the_problem = |field: &&Field| {
        let is_ours = RULES.contains(&&*field.name)
            || field.name == "knapsacks"
            || field.name == "roll"
            || (field.name == "objective"
                && super::foreign::objective_field(entries, options).is_some())
            || is_nearly_ours(&field.name);
        is_ours && found.unread.contains(&quoted(&field.name)) && !is_ignored(&field.name, options)
    };
    if let Some(field) = fields.iter().find(changes_the_problem) {
        return Err(
            field.error("is not read beside parallel arrays; write `items` as a list of objects")
        );
    }
    found.model.name = name;
    Ok(found)
}

fn value(raw: &RawValue) -> Value<'static> {
    let words = |raw: &RawValue| {
        let word = |value: &RawValue| {
            text_of(value)
                .unwrap_or_else(|| value.get().to_owned())
                .into()
        };
        if is_list(raw) {
            Value::of_words(list(raw).into_iter().map(word).collect())
        } else {
            Value::Other
        }
    };
    match (number(raw), list(raw)) {
        (Some(number), _) => Value::Number(number),
        (None, rows) if rows.first().is_some_and(|row| is_list(row)) => {
            Value::of_rows(rows.into_iter().map(words))
        }
        _ => words(raw),
    }
}

/// Counts the lines of a text up to one value after another.
pub struct Lines<'a> {
    rest: &'a str,
    line: usize,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            rest: text,
            line: 1,
        }
    }

    pub fn of(&mut self, value: &RawValue) -> usize {
        let offset = value
            .get()
            .as_ptr()
            .addr()
            .saturating_sub(self.rest.as_ptr().addr());
        if let Some((passed, rest)) = self.rest.split_at_checked(offset) {
            (self.line, self.rest) = (self.line + passed.matches('\n').count(), rest);
        }
        self.line
    }
}
