//! JSON as other programs write it: other names for the fields, bare pairs, and numbers in quotes. It is written again
//! in our own spelling and then read as that, so every field of ours may be mixed in. Parallel arrays are named fields.

use serde_json::value::RawValue;

use super::arrays;
use super::raw::{Entries, entries, is_list, is_object, list, number, respelled};
use super::respelling::Respelling;
use crate::formats::fields::roles::{self, CAPACITY, COUNT, is_ignored, plain};
use crate::formats::format::{Found, Pair, Reading};
use crate::formats::obey::order_pair;
use crate::formats::{Flag, ReadError, ReadOptions};
use crate::model::text::{counted, quoted};

const LIMITS: [&str; 6] = [
    "capacity",
    "capacities",
    "knapsacks",
    "demand",
    "capacity_by_count",
    "roll",
];
/// Our fields that change the problem, beside those.
pub const RULES: [&str; 10] = [
    "exact_weight",
    "max_items",
    "exact_items",
    "min_items",
    "minimise",
    "requires",
    "conflicts",
    "rules",
    "optional_groups",
    "pairs",
];

/// `strict` is what our own spelling made of the text; it stands where this reader knows no better.
pub fn read(text: &str, strict: Option<ReadError>, options: &ReadOptions) -> Reading {
    let values = serde_json::Deserializer::from_str(text)
        .into_iter()
        .collect::<Result<Vec<&RawValue>, _>>()?;
    let instances = match values[..] {
        [only] if is_list(only) && !list(only).first().is_some_and(|first| is_item(first)) => {
            list(only)
        }
        _ => values,
    };
    let mut lines = arrays::Lines::new(text);
    let one = |value: &RawValue| {
        let fields = if is_list(value) {
            vec![("items".into(), value)]
        } else {
            entries(value)
        };
        match items_among(&fields) {
            Some(items) => read_items(&fields, items, strict.as_ref(), options).map_err(|why| {
                let first = list(fields[items].1)
                    .first()
                    .copied()
                    .filter(|_| why.line().is_none() && why.cause.starts_with("item 1 "));
                first.map_or(why.clone(), |first| {
                    ReadError::at(lines.of(first), why.cause)
                })
            }),
            None if fields.iter().any(|(_, value)| is_list(value)) => {
                arrays::read(&mut lines, &fields, options)
            }
            None => Err(strict
                .clone()
                .unwrap_or_else(|| ReadError::new("expected an instance with `items`"))),
        }
    };
    instances.into_iter().map(one).collect()
}

/// Whether an element of the file's outermost list is an item, not an instance.
fn is_item(value: &RawValue) -> bool {
    let fields = entries(value);
    let is_flat = |name: &str, value: &RawValue| {
        !(is_list(value) || is_object(value))
            && name != "capacity"
            && name != "roll"
            && name != "version"
    };
    is_list(value) || (fields.len() > 1 && fields.iter().all(|(name, value)| is_flat(name, value)))
}

/// The place of the field that has an object or a pair for each item.
fn items_among(fields: &Entries) -> Option<usize> {
    let first = |value: &RawValue| {
        value
            .get()
            .trim_start_matches('[')
            .trim_start()
            .bytes()
            .next()
    };
    let is_named = |(name, value): &(&str, &RawValue)| {
        let holds_items = is_object(value)
            || (is_list(value)
                && list(value)
                    .first()
                    .is_none_or(|item| is_object(item) || is_list(item)));
        plain(name).is_empty() && holds_items
    };
    let has_objects = |(name, value): &(&str, &RawValue)| {
        *name != "rules" && is_list(value) && first(value) == Some(b'{')
    };
    let all = || fields.iter().map(|(name, value)| (&**name, *value));
    all()
        .position(|field| is_named(&field))
        .or_else(|| all().position(|field| has_objects(&field)))
}

fn read_items(
    fields: &Entries,
    items: usize,
    strict: Option<&ReadError>,
    options: &ReadOptions,
) -> Result<Found, ReadError> {
    let mut own = Respelling {
        is_foreign: fields[items].0 != "items",
        objective_field: objective_field(fields, options),
        ..Respelling::default()
    };
    let count = own.items(fields[items].1, options)?;
    own.other_fields(fields, items, count, options)?;
    roles::check_ignored(
        &Vec::from_iter(own.names.iter().map(String::as_str)),
        options,
    )?;
    let is_fault =
        |name: &&String| !is_ignored(name, options) && (!own.is_foreign || is_nearly_ours(name));
    if let Some(name) = own.unread.iter().find(is_fault) {
        let cause = format!("unknown field {}", quoted(name));
        let why = strict
            .filter(|why| why.cause.starts_with(&cause))
            .cloned()
            .unwrap_or_else(|| ReadError::new(cause));
        return Err(match own.missing {
            Some(missing) => missing
                .remedies
                .into_iter()
                .fold(why, ReadError::remedied_by),
            None if is_nearly_ours(name) => why,
            None => why.remedied_by([Flag::Ignore(name.clone())]),
        });
    }
    let respelled = super::read(&format!("{{{}}}", own.fields.join(","))).map_err(|why| {
        let cause = why
            .cause
            .rsplit_once(" (column ")
            .map_or(&*why.cause, |(cause, _)| cause);
        match (
            own.missing
                .take()
                .filter(|_| own.is_foreign && cause.contains("has no")),
            strict,
        ) {
            (Some(missing), _) => missing,
            (_, Some(strict)) if strict.cause.starts_with(cause) => strict.clone(),
            _ => ReadError::new(cause),
        }
    })?;
    let mut found = respelled.into_iter().next().unwrap_or_default();
    (found.taken, found.unread) = (
        own.taken,
        own.unread.iter().map(|name| quoted(name)).collect(),
    );
    if own.has_pairs {
        order_pair(&mut found, Pair::PROFIT_FIRST, options)?;
    }
    Ok(found)
}

/// The field of the items that goes with the instance's `objective`, if that is one of ours.
pub fn objective_field(fields: &Entries, options: &ReadOptions) -> Option<&'static str> {
    let (_, value) = fields
        .iter()
        .find(|(name, _)| name == "objective" && !is_ignored(name, options))?;
    super::objective::item_field(&super::raw::text_of(value)?)
}

/// Whether an unknown name may be a slip for a field that changes the problem.
pub fn is_nearly_ours(name: &str) -> bool {
    let ours = || {
        RULES
            .iter()
            .chain(&["min_copies", "copies", "demand", "capacity_by_count"])
    };
    let typed = name.chars().take(60).collect::<String>().to_lowercase();
    ours().any(|own| strsim::damerau_levenshtein(own, &typed) <= 1 + own.len() / 9)
}

impl Respelling {
    fn other_fields(
        &mut self,
        fields: &Entries,
        items: usize,
        count: usize,
        options: &ReadOptions,
    ) -> Result<(), ReadError> {
        let names: Vec<&str> = fields.iter().map(|(name, _)| &**name).collect();
        let is_free = |field: usize| field != items && !is_ignored(names[field], options);
        let has_limit =
            (0..names.len()).any(|field| is_free(field) && LIMITS.contains(&names[field]));
        let could_be = |field: usize| {
            !has_limit
                && is_free(field)
                && names[field] != "base_cost"
                && (number(fields[field].1).is_some() || is_list(fields[field].1))
        };
        let capacity = Some(roles::usual(&names, CAPACITY, &could_be))
            .filter(|found| found.len() == 1)
            .map(|found| found[0]);
        self.is_foreign |= capacity.is_some();
        for (field, (name, value)) in fields
            .iter()
            .enumerate()
            .filter(|(field, _)| *field != items)
        {
            self.names.push(name.to_string());
            let is_capacity = capacity == Some(field)
                || (self.is_foreign && matches!(&**name, "capacity" | "capacities"));
            let (name, value) = match &**name {
                _ if !is_free(field) => {
                    self.unread.push(name.to_string());
                    continue;
                }
                _ if is_capacity && self.has_weight_lists && !is_list(value) => {
                    self.unread.push(name.to_string());
                    continue;
                }
                _ if is_capacity => {
                    self.taken += &format!(", capacity {}", quoted(name));
                    match list(value)[..] {
                        _ if self.has_weight_lists => ("capacities", respelled(value)),
                        [] => ("capacity", respelled(value)),
                        [only] => ("capacity", respelled(only)),
                        _ => ("knapsacks", respelled(value)),
                    }
                }
                "name" | "optional_groups" => (&**name, value.get().to_owned()),
                "requires" | "conflicts" => (&**name, super::raw::references(value, 2)),
                "objective" | "base_cost" if self.objective_field.is_some() => {
                    (&**name, respelled(value))
                }
                "rules" => ("rules", super::raw::rules(value)),
                own if own == "version" || LIMITS.contains(&own) || RULES.contains(&own) => {
                    (own, respelled(value))
                }
                other => {
                    match number(value).filter(|_| COUNT.contains(&&*plain(other))) {
                        Some(stated) if stated.to_count() == Some(count as u64) => {}
                        Some(stated) => {
                            return Err(ReadError::new(format!(
                                "the count {} is {stated}, but the file lists {}",
                                quoted(other),
                                counted(count, "item")
                            )));
                        }
                        None => self.unread.push(other.to_owned()),
                    }
                    continue;
                }
            };
            self.fields.push(format!("\"{name}\":{value}"));
        }
        Ok(())
    }
}
