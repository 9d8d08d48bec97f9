//! From named fields to a model.

use std::collections::HashSet;

use super::items::Index;
use super::roles::{self, CAPACITY, COUNT, Names, Roles, is_ignored, plain};
use super::{Field, MOST_FIELDS, Value};
use crate::formats::format::{Found, constraint};
use crate::formats::{Flag, ReadError, ReadOptions, joined};
use crate::model::text::{counted, quoted};
use crate::model::{Column, Constraint, Copies, Decimal, GroupIndex, Model};

const CONFLICTS: Names = &[&["conflict", "e", "edge", "incompatible", "incompatibilitie"]];
const REQUIRES: Names = &[&["require"]];

/// The fields, and which of them have been read.
struct Data<'a> {
    fields: &'a [Field<'a>],
    names: Vec<&'a str>,
    is_read: Vec<bool>,
    options: &'a ReadOptions,
}

pub fn assemble(fields: &[Field], options: &ReadOptions) -> Result<Found, ReadError> {
    let mut seen = HashSet::new();
    if fields.len() > MOST_FIELDS {
        return Err(ReadError::new(
            "there are more fields than the limit of 1,000",
        ));
    } else if let Some(field) = fields.iter().find(|field| !seen.insert(&field.name)) {
        return Err(field.error("is given twice"));
    }
    let names: Vec<&str> = fields.iter().map(|field| &*field.name).collect();
    roles::check_ignored(&names, options)?;
    // A set under a single letter, such as the vertices `V`, is no list of values.
    let per_item = |field: usize| match fields[field].value {
        Value::Number(_) => false,
        Value::Labels(_) => names[field].len() > 1,
        _ => true,
    };
    let roles = Roles::find(&names, &per_item, options)?;
    let is_numeric = |field: usize| {
        matches!(fields[field].value, Value::List(_) | Value::Table { .. })
            && !is_ignored(names[field], options)
    };
    if let Some(why) = roles.missing(&names, &is_numeric) {
        return Err(why);
    }
    let is_read = (0..fields.len()).map(|field| roles.has(field)).collect();
    Data {
        fields,
        names,
        is_read,
        options,
    }
    .into_found(&roles)
}

impl<'a> Data<'a> {
    fn is_free(&self, field: usize) -> bool {
        !self.is_read[field] && !is_ignored(self.names[field], self.options)
    }

    fn take(&mut self, field: usize) -> &'a Field<'a> {
        self.is_read[field] = true;
        &self.fields[field]
    }

    fn into_found(mut self, roles: &Roles) -> Result<Found, ReadError> {
        let (fields, profit) = (self.fields, &self.fields[roles.profit.unwrap_or(0)]);
        let items = self.items(profit, roles)?;
        let profits: Column = items.arrange(profit.list()?, profit)?.into_iter().collect();
        let (mut keys, mut weights) = (Vec::new(), Vec::<Column>::new());
        for &field in &roles.weights {
            let (own, lists) = items.weights(&fields[field])?;
            keys.extend(own);
            weights.extend(lists.into_iter().map(Column::from_iter));
        }
        keys.truncate(if keys.len() == weights.len() {
            keys.len()
        } else {
            0
        });
        let mut taken = roles.taken(&self.names);
        if weights.len() > roles.weights.len() && weights.len() == items.count && keys.is_empty() {
            taken += " with a row for each capacity";
        }
        self.check_counts(items.count, weights.len())?;
        let capacities = self.capacities(&Index::new(keys, weights.len()), &mut taken)?;
        let lacks_capacity = capacities.is_empty();
        let mut model = Model::new(profits, constraint(weights, capacities));
        model.items.names = self.item_names(&items, roles)?;
        if let Some(field) = roles.copies.map(|field| &fields[field]) {
            let copies = items
                .arrange(field.list()?, field)?
                .into_iter()
                .map(Copies::of)
                .collect::<Option<_>>();
            model.items.copies =
                copies.ok_or_else(|| field.error("must be whole and not negative"))?;
        } else {
            taken += ", each item at most once";
        }
        if let Some(field) = roles.group {
            let mut groups = GroupIndex::default();
            items
                .labels(&fields[field])?
                .iter()
                .for_each(|label| groups.push(label));
            model = model.with(Constraint::Groups(groups.into()));
        }
        for (names, role) in [(REQUIRES, "requirements"), (CONFLICTS, "conflicts")] {
            let is_free = |field: usize| {
                self.is_free(field) && !matches!(fields[field].value, Value::Number(_))
            };
            for field in roles::usual(&self.names, names, &is_free) {
                let ignore = [Flag::Ignore(self.names[field].into())];
                let links = items.links(self.take(field)).map_err(|why| {
                    if self.names[field].len() == 1 {
                        why.remedied_by(ignore)
                    } else {
                        why
                    }
                })?;
                taken += &format!(", {role} {}", quoted(self.names[field]));
                model = if names == REQUIRES {
                    model.with_requires(links)
                } else {
                    model.with_conflicts(links)
                };
            }
        }
        let unread = (0..fields.len())
            .filter(|&field| !self.is_read[field])
            .map(|field| quoted(self.names[field]));
        Ok(Found {
            lacks_capacity,
            taken,
            unread: unread.collect(),
            ..model.into()
        })
    }

    /// The items: the members of a set that has all the keys of the profits, or else what the profits list.
    fn items(&mut self, profit: &'a Field<'a>, roles: &Roles) -> Result<Index<'a>, ReadError> {
        let profits = profit.list()?;
        if profits.keys.is_empty() && profits.default.is_none() {
            return Ok(Index::new(Vec::new(), profits.numbers.len()));
        }
        let mut keys = profits.keys.clone();
        if profits.default.is_some() {
            let mut seen: HashSet<&str> = keys.iter().copied().collect();
            let weights = roles
                .weights
                .iter()
                .filter_map(|&field| self.fields[field].list().ok());
            keys.extend(
                weights
                    .flat_map(|list| &list.keys)
                    .filter(|key| seen.insert(key)),
            );
        }
        for (field, own) in self.fields.iter().enumerate() {
            if let Value::Labels(members) = &own.value
                && members.len() >= keys.len()
                && (self.is_free(field) || roles.name == Some(field))
                && !CONFLICTS[0].contains(&&*plain(&own.name))
            {
                let set = Index::new(
                    members.iter().map(|member| &**member).collect(),
                    members.len(),
                );
                if !set.repeats() && keys.iter().all(|key| set.has_key(key)) {
                    self.take(field);
                    return Ok(set);
                }
            }
        }
        let count = keys.len();
        Ok(Index::new(keys, count))
    }

    fn item_names(&mut self, items: &Index, roles: &Roles) -> Result<Vec<String>, ReadError> {
        let is_given = self.options.name.is_some()
            || roles
                .name
                .is_some_and(|field| matches!(self.fields[field].value, Value::Words(_)));
        if !items.keys.is_empty() && !is_given {
            let fields = self.fields;
            let is_the_set = |field: usize| matches!(&fields[field].value, Value::Labels(members) if members.iter().eq(&items.keys));
            roles
                .name
                .inspect(|&field| self.is_read[field] = is_the_set(field));
            let are_positions = (1_usize..)
                .zip(&items.keys)
                .all(|(number, key)| key.parse() == Ok(number));
            return Ok(items
                .keys
                .iter()
                .filter(|_| !are_positions)
                .map(|key| key.to_string())
                .collect());
        }
        let has_labels = |field: &usize| matches!(&self.fields[*field].value, Value::Labels(labels) if labels.len() == items.count);
        let others = Vec::from_iter(
            (0..self.fields.len())
                .filter(|&field| self.is_free(field))
                .filter(has_labels),
        );
        match (roles.name, &others[..]) {
            (Some(field), _)
                if is_given
                    || !matches!(self.fields[field].value, Value::Other | Value::Table { .. }) =>
            {
                items.labels(&self.fields[field])
            }
            (None, &[field]) => items.labels(self.take(field)),
            (unfit, _) => {
                unfit.inspect(|&field| self.is_read[field] = false);
                Ok(Vec::new())
            }
        }
    }

    /// A count that matches neither the items nor the constraints is an error.
    fn check_counts(&mut self, items: usize, constraints: usize) -> Result<(), ReadError> {
        for (field, own) in self.fields.iter().enumerate() {
            let (Value::Number(number), name) = (&own.value, plain(&own.name)) else {
                continue;
            };
            let is = |count: usize| number.to_count() == Some(count as u64);
            let counts_items = COUNT.contains(&&*name) && self.is_free(field);
            if (counts_items || name == "m") && (is(items) || (constraints > 1 && is(constraints)))
            {
                self.take(field);
            } else if counts_items {
                return Err(own.error(&format!(
                    "is a count of {number}, but there are numbers for {}",
                    counted(items, "item")
                )));
            }
        }
        Ok(())
    }

    fn capacities(
        &mut self,
        constraints: &Index,
        taken: &mut String,
    ) -> Result<Vec<Decimal>, ReadError> {
        let is_number = |field: usize| matches!(self.fields[field].value, Value::Number(_));
        if !self.options.capacities.is_empty() {
            return Ok(Vec::new());
        }
        // A list under a single letter may be anything, unless the weights are a table.
        let could_be = |field: usize| {
            self.is_free(field)
                && (is_number(field) || constraints.count > 1 || self.names[field].len() > 1)
        };
        let named = roles::usual(&self.names, CAPACITY, &could_be);
        let &[field] = &named[..] else {
            let numbers =
                (0..self.fields.len()).filter(|&field| self.is_free(field) && is_number(field));
            return self.offer_capacities(
                &if named.is_empty() {
                    numbers.collect()
                } else {
                    named
                },
                constraints.count,
            );
        };
        *taken += &format!(", capacity {}", quoted(self.names[field]));
        let own = self.take(field);
        match &own.value {
            Value::Number(capacity) if constraints.count == 1 => Ok(vec![*capacity]),
            Value::Number(_) => Ok(Vec::new()),
            Value::List(list) if constraints.count == 1 => Ok(list.numbers.clone()),
            Value::List(list) => constraints.arrange(list, own),
            _ => Err(own
                .error("is not a plain number, or a list of them")
                .needing_capacities(constraints.count)),
        }
    }

    fn offer_capacities(&self, fields: &[usize], needed: usize) -> Result<Vec<Decimal>, ReadError> {
        let number = |&field: &usize| {
            if let Value::Number(number) = self.fields[field].value {
                Some((field, number))
            } else {
                None
            }
        };
        let numbers: Vec<_> = fields.iter().filter_map(number).take(10).collect();
        if numbers.is_empty() {
            return Ok(Vec::new());
        }
        let listed = joined(
            numbers
                .iter()
                .map(|&(field, number)| format!("{} is {number}", quoted(self.names[field]))),
            " and ",
        );
        let why = ReadError::new(format!(
            "the names do not say which field is the capacity ({listed}); give it with --capacity"
        ));
        Err(match numbers[..] {
            [(_, number)] if needed == 1 => why.remedied_by([Flag::Capacity(number.into())]),
            _ => why,
        }
        .needing_capacities(needed))
    }
}
