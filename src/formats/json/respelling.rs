//! Another program's items, written again in our own spelling.

use serde_json::value::RawValue;

use super::raw::{Entries, entries, is_list, is_object, list, number, respelled, text_of};
use crate::formats::fields::MOST_FIELDS;
use crate::formats::fields::roles::{Roles, is_ignored};
use crate::formats::obey::refusal;
use crate::formats::{Flag, ReadError, ReadOptions, joined};
use crate::model::text::{quoted, to_json};

const OF_ITEMS: [&str; 8] = [
    "name",
    "profit",
    "profits",
    "weight",
    "weights",
    "copies",
    "min_copies",
    "group",
];

/// One instance on its way into our spelling.
#[derive(Default)]
pub struct Respelling {
    pub fields: Vec<String>,
    pub taken: String,
    /// The names of all fields, and of those that were left out.
    pub names: Vec<String>,
    pub unread: Vec<String>,
    /// Whether it has names or shapes that are not ours. Only then may a field be unknown.
    pub is_foreign: bool,
    pub has_pairs: bool,
    pub has_weight_lists: bool,
    /// The field of the items that the objective reads.
    pub objective_field: Option<&'static str>,
    /// Why no item has a profit or a weight, in case that is an error.
    pub missing: Option<ReadError>,
}

impl Respelling {
    /// Writes the items, and returns their number.
    pub fn items(&mut self, value: &RawValue, options: &ReadOptions) -> Result<usize, ReadError> {
        // An object of items has their names as its keys.
        let items: Vec<(Option<String>, &RawValue)> = if is_object(value) {
            self.is_foreign = true;
            entries(value)
                .into_iter()
                .map(|(name, item)| (Some(to_json(&name)), item))
                .collect()
        } else {
            list(value).into_iter().map(|item| (None, item)).collect()
        };
        let written = if items.first().is_some_and(|(_, item)| is_list(item)) {
            self.pairs(&items, options)?
        } else {
            self.objects(&items, options)?
        };
        self.fields
            .push(format!("\"items\":[{}]", written.join(",")));
        Ok(items.len())
    }

    /// Items that are two numbers, and perhaps a name.
    fn pairs(
        &mut self,
        items: &[(Option<String>, &RawValue)],
        options: &ReadOptions,
    ) -> Result<Vec<String>, ReadError> {
        let mut unfit = options.flags();
        unfit.retain(|flag| matches!(flag, Flag::Name(_) | Flag::Copies(_) | Flag::Group(_)));
        if !unfit.is_empty() {
            return Err(refusal(&unfit, "to items that are bare pairs"));
        }
        (self.is_foreign, self.has_pairs) = (true, true);
        let pair = |(index, (key, item)): (usize, &(Option<String>, &RawValue))| {
            let (numbers, names): (Vec<&RawValue>, Vec<&RawValue>) = list(item)
                .into_iter()
                .partition(|value| number(value).is_some());
            match (&numbers[..], &names[..]) {
                ([profit, weight], [] | [_])
                    if names.iter().all(|name| text_of(name).is_some()) =>
                {
                    let name = key
                        .as_deref()
                        .or(names.first().map(|name| name.get()))
                        .unwrap_or("null");
                    Ok(format!(
                        "{{\"name\":{name},\"profit\":{},\"weight\":{}}}",
                        respelled(profit),
                        respelled(weight)
                    ))
                }
                _ => Err(ReadError::new(format!(
                    "item {} is {}; expected two numbers, and perhaps a name",
                    index + 1,
                    quoted(item.get())
                ))),
            }
        };
        items.iter().enumerate().map(pair).collect()
    }

    fn objects(
        &mut self,
        items: &[(Option<String>, &RawValue)],
        options: &ReadOptions,
    ) -> Result<Vec<String>, ReadError> {
        let (mut keys, mut numeric) = (Vec::<String>::new(), Vec::new());
        for (index, (_, item)) in items.iter().enumerate() {
            if !is_object(item) {
                return Err(ReadError::new(format!(
                    "item {} is {}; expected an object, as item 1 is",
                    index + 1,
                    quoted(item.get())
                )));
            }
            for (key, value) in entries(item) {
                if keys.len() > MOST_FIELDS {
                    return Err(ReadError::new(
                        "the items have more fields than the limit of 1,000",
                    ));
                } else if !keys.iter().any(|known| *known == key) {
                    keys.push(key.into_owned());
                    numeric.push(number(value).is_some());
                }
            }
        }
        let names: Vec<&str> = keys.iter().map(String::as_str).collect();
        let roles = Roles::find(
            &names,
            &|field| Some(names[field]) != self.objective_field,
            options,
        )?;
        let objective_field = self.objective_field;
        let is_read = |field: usize| {
            roles.has(field)
                || Some(names[field]) == objective_field
                || (names[field] == "min_copies" && !is_ignored(names[field], options))
        };
        self.is_foreign |=
            (0..names.len()).any(|field| roles.has(field) && !OF_ITEMS.contains(&names[field]));
        // A field of ours that a flag has replaced is no fault.
        self.is_foreign |= options.profit.is_some() || !options.weights.is_empty();
        self.missing = roles.missing(&names, &|field| {
            numeric[field] && !is_ignored(names[field], options)
        });
        self.taken = roles.taken(&names);
        self.unread.extend(
            (0..names.len())
                .filter(|&field| !is_read(field))
                .map(|field| keys[field].clone()),
        );
        let written = items
            .iter()
            .map(|(key, item)| self.object(key.as_deref(), &entries(item), &names, &roles, options))
            .collect();
        self.names.extend(keys);
        Ok(written)
    }

    fn object(
        &mut self,
        key: Option<&str>,
        fields: &Entries,
        names: &[&str],
        roles: &Roles,
        options: &ReadOptions,
    ) -> String {
        // A key that stands twice is written twice, and then refused.
        let values = |field: Option<usize>| {
            fields
                .iter()
                .filter(move |(name, _)| field.is_some_and(|field| name == names[field]))
                .map(|(_, value)| *value)
        };
        let mut written = Vec::new();
        let mut put = |name: &str, value: String| written.push(format!("\"{name}\":{value}"));
        values(roles.profit).for_each(|value| {
            put(
                if is_list(value) { "profits" } else { "profit" },
                respelled(value),
            )
        });
        if let [field] = roles.weights[..] {
            for value in values(Some(field)) {
                self.has_weight_lists |= is_list(value);
                put(
                    if is_list(value) { "weights" } else { "weight" },
                    respelled(value),
                );
            }
        } else if !roles.weights.is_empty() {
            self.has_weight_lists = true;
            put(
                "weights",
                format!(
                    "[{}]",
                    joined(
                        roles
                            .weights
                            .iter()
                            .flat_map(|&field| values(Some(field)))
                            .map(respelled),
                        ","
                    )
                ),
            );
        }
        values(roles.copies).for_each(|value| put("copies", respelled(value)));
        values(
            names
                .iter()
                .position(|&name| name == "min_copies" && !is_ignored(name, options)),
        )
        .for_each(|value| put("min_copies", respelled(value)));
        if let Some(own) = self.objective_field {
            let written = |value: &RawValue| {
                if own == "cost" {
                    respelled(value)
                } else {
                    value.get().into()
                }
            };
            values(names.iter().position(|&name| name == own))
                .for_each(|value| put(own, written(value)));
        }
        values(roles.group).for_each(|value| put("group", value.get().into()));
        values(roles.name).for_each(|value| put("name", value.get().into()));
        key.filter(|_| roles.name.is_none())
            .inspect(|key| put("name", key.to_string()));
        format!("{{{}}}", written.join(","))
    }
}
