//! The columns that a rule can name: those of the user's table, and then the instance's own.

use crate::formats::sheet::{Table, Values};
use crate::formats::{Blanks, ReadError};
use crate::model::text::{quoted, unknown};
use crate::model::{Column, Constraint, Groups, Model};

enum Own<'a> {
    Numbers(&'a Column),
    Names,
    Groups(&'a Groups),
}

/// The table's columns keep their numbers, and the instance's follow.
pub struct Columns<'a> {
    pub model: &'a Model,
    pub table: Option<&'a Table>,
    /// Each with what it is called.
    own: Vec<(Vec<String>, Own<'a>)>,
}

impl<'a> Columns<'a> {
    /// A table of another number of items is no longer this model's.
    pub fn new(model: &'a Model, table: Option<&'a Table>) -> Self {
        let called = |words: &[&str], heading: &str| {
            let bare = heading.split(" (").next().unwrap_or_default();
            words
                .iter()
                .chain(&[heading, bare])
                .filter(|name| !name.is_empty())
                .map(|name| name.to_string())
                .collect()
        };
        let headings = &model.headings;
        let mut own = vec![(
            called(&["profit"], &headings.profit),
            Own::Numbers(&model.objective.profits),
        )];
        let has_limit = model.limits().next().is_some();
        let weights: Vec<_> = model
            .weight_columns()
            .filter(|weights| has_limit || weights.values().iter().any(|&weight| weight != 0))
            .collect();
        for (index, &column) in weights.iter().enumerate() {
            let word = if weights.len() > 1 {
                format!("weight {}", index + 1)
            } else {
                "weight".into()
            };
            own.push((
                called(
                    &[&word, &word.replace(' ', "")],
                    headings.weights.get(index).map_or("", String::as_str),
                ),
                Own::Numbers(column),
            ));
        }
        own.extend(
            (!model.items.names.is_empty())
                .then(|| (called(&["name"], &headings.name), Own::Names)),
        );
        for constraint in &model.constraints {
            if let Constraint::Groups(groups) = constraint {
                own.push((called(&["group"], &headings.group), Own::Groups(groups)));
            }
        }
        Self {
            model,
            table: table.filter(|table| table.item_count() == model.item_count()),
            own,
        }
    }

    fn own(&self, column: usize) -> Result<&(Vec<String>, Own<'a>), &'a Table> {
        match self.table {
            Some(table) if column < table.width() => Err(table),
            table => Ok(&self.own[column - table.map_or(0, Table::width)]),
        }
    }

    pub fn find(&self, name: &str) -> Result<usize, String> {
        let own = || {
            self.own.iter().position(|(names, _)| {
                names
                    .iter()
                    .any(|own| own.to_lowercase() == name.to_lowercase())
            })
        };
        match self.table {
            Some(table) => table
                .find(name)
                .or_else(|why| own().map(|place| table.width() + place).ok_or(why)),
            None => own().ok_or_else(|| {
                unknown(
                    "column",
                    name,
                    self.own
                        .iter()
                        .flat_map(|(names, _)| names)
                        .map(String::as_str),
                )
            }),
        }
    }

    pub fn describe(&self, column: usize) -> String {
        self.own(column).map_or_else(
            |table| table.describe(column),
            |(names, _)| quoted(&names[0]),
        )
    }

    pub fn values(&self, column: usize, blanks: Option<Blanks>) -> Result<Values, ReadError> {
        match self.own(column) {
            Ok((_, Own::Numbers(numbers))) => Ok(Values::from((*numbers).clone())),
            Ok(_) => Err(ReadError::new(format!(
                "{} holds no numbers to add up",
                self.describe(column)
            ))),
            Err(table) => table.values(column, blanks),
        }
    }

    pub fn texts(&self, column: usize) -> Result<Vec<String>, ReadError> {
        match self.own(column) {
            Ok((_, Own::Numbers(numbers))) => Ok(numbers
                .exact_numbers()
                .map(|number| number.to_string())
                .collect()),
            Ok((_, Own::Names)) => Ok(self.model.items.names.clone()),
            Ok((_, Own::Groups(groups))) => Ok(groups
                .of_item
                .iter()
                .map(|&group| groups.names[group as usize].clone())
                .collect()),
            Err(table) => table.texts(column),
        }
    }
}
