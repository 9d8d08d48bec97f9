//! JSON values kept as their text, so that no number passes through floating point.

use std::borrow::Cow;
use std::fmt;

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use crate::formats::joined;
use crate::model::Decimal;
use crate::model::text::to_json;

/// An object's fields in their order, with any that repeat.
pub type Entries<'a> = Vec<(Cow<'a, str>, &'a RawValue)>;

#[derive(Deserialize)]
struct Key<'a>(#[serde(borrow)] Cow<'a, str>);

struct InOrder;

impl<'a> Visitor<'a> for InOrder {
    type Value = Entries<'a>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<Entries<'a>, A::Error> {
        let mut entries = Vec::new();
        while let Some((Key(name), value)) = map.next_entry()? {
            entries.push((name, value));
        }
        Ok(entries)
    }
}

pub fn is_list(value: &RawValue) -> bool {
    value.get().starts_with('[')
}

pub fn is_object(value: &RawValue) -> bool {
    value.get().starts_with('{')
}

/// None for what is no object.
pub fn entries(value: &RawValue) -> Entries<'_> {
    serde_json::Deserializer::from_str(value.get())
        .deserialize_map(InOrder)
        .unwrap_or_default()
}

/// None for what is no list.
pub fn list(value: &RawValue) -> Vec<&RawValue> {
    serde_json::from_str(value.get()).unwrap_or_default()
}

pub fn text_of(value: &RawValue) -> Option<String> {
    serde_json::from_str(value.get()).ok()
}

/// A number, with or without quotes.
pub fn number(value: &RawValue) -> Option<Decimal> {
    value.get().trim_matches('"').trim().parse().ok()
}

/// A number, or a list or table of them, with each written plainly. Anything else stays as it is.
pub fn respelled(value: &RawValue) -> String {
    rewritten(value, 2, number)
}

/// The same for lists of items, in which a number in quotes is a name.
pub fn references(value: &RawValue, depth: usize) -> String {
    rewritten(value, depth, |value| value.get().parse().ok())
}

fn rewritten(value: &RawValue, depth: usize, number: fn(&RawValue) -> Option<Decimal>) -> String {
    if is_list(value) && depth > 0 {
        return format!(
            "[{}]",
            joined(
                list(value)
                    .into_iter()
                    .map(|inner| rewritten(inner, depth - 1, number)),
                ","
            )
        );
    }
    number(value).map_or_else(|| value.get().to_owned(), |number| number.to_string())
}

/// The field `rules` with its numbers written plainly.
pub fn rules(value: &RawValue) -> String {
    let field = |(name, value): (Cow<str>, &RawValue)| {
        let value = match &*name {
            "name" => value.get().to_owned(),
            "items" => references(value, 1),
            _ => respelled(value),
        };
        format!("{}:{value}", to_json(&name))
    };
    let rule = |rule: &RawValue| {
        if is_object(rule) {
            format!("{{{}}}", joined(entries(rule).into_iter().map(field), ","))
        } else {
            rule.get().to_owned()
        }
    };
    if is_list(value) {
        format!("[{}]", joined(list(value).into_iter().map(rule), ","))
    } else {
        value.get().to_owned()
    }
}
