//! Lining the fields up with the items, by position or by key.

use std::collections::HashMap;

use super::{Field, List, Value};
use crate::formats::ReadError;
use crate::model::text::{counted, quoted};
use crate::model::{Decimal, Link, NumberError};

impl<'a> Field<'a> {
    pub fn error(&self, cause: &str) -> ReadError {
        ReadError::at(self.line, format!("{} {cause}", quoted(&self.name)))
    }

    pub fn list(&self) -> Result<&List<'a>, ReadError> {
        let not_a_number =
            |(word, why): (&str, NumberError)| format!("holds {}, which is {why}", quoted(word));
        match &self.value {
            Value::List(list) => Ok(list),
            Value::Labels(labels) => {
                let word = labels
                    .iter()
                    .find_map(|word| Some((&**word, word.parse::<Decimal>().err()?)));
                Err(self
                    .error(&word.map_or("is a set, not a list of numbers".into(), not_a_number)))
            }
            Value::Words(words) => {
                let word = words
                    .iter()
                    .find_map(|[_, word]| Some((*word, word.parse::<Decimal>().err()?)));
                Err(self.error(&word.map_or_else(String::new, not_a_number)))
            }
            _ => Err(self.error("is not a plain list with one number for each item")),
        }
    }
}

/// The things that lists have a number for: the items, or the constraints.
pub struct Index<'a> {
    pub count: usize,
    /// None where they go by position.
    pub keys: Vec<&'a str>,
    places: HashMap<&'a str, u32>,
}

impl<'a> Index<'a> {
    pub fn new(keys: Vec<&'a str>, count: usize) -> Self {
        Self {
            count,
            places: keys.iter().copied().zip(0..).collect(),
            keys,
        }
    }

    pub fn repeats(&self) -> bool {
        self.places.len() < self.keys.len()
    }

    pub fn has_key(&self, key: &str) -> bool {
        self.places.contains_key(key)
    }

    /// A list of `field`, in this order.
    pub fn arrange(&self, list: &List, field: &Field) -> Result<Vec<Decimal>, ReadError> {
        if self.keys.is_empty() || (list.keys.is_empty() && list.default.is_none()) {
            let cause = || {
                format!(
                    "has {}, where {} are needed",
                    counted(list.numbers.len(), "number"),
                    self.count
                )
            };
            return if list.numbers.len() == self.count {
                Ok(list.numbers.clone())
            } else {
                Err(field.error(&cause()))
            };
        }
        let mut numbers = vec![None; self.count];
        for (key, &number) in list.keys.iter().zip(&list.numbers) {
            let place = self.places.get(key).ok_or_else(|| {
                field.error(&format!("has {}, which the other fields lack", quoted(key)))
            })?;
            if numbers[*place as usize].replace(number).is_some() {
                return Err(field.error(&format!("has {} twice", quoted(key))));
            }
        }
        let filled = |(number, key): (Option<Decimal>, &&str)| {
            number
                .or(list.default)
                .ok_or_else(|| field.error(&format!("has no number for {}", quoted(key))))
        };
        numbers.into_iter().zip(&self.keys).map(filled).collect()
    }

    /// A word for each item.
    pub fn labels(&self, field: &Field) -> Result<Vec<String>, ReadError> {
        match &field.value {
            Value::Labels(labels) if labels.len() == self.count => {
                Ok(labels.iter().map(|label| label.to_string()).collect())
            }
            Value::Labels(labels) => Err(field.error(&format!(
                "has {} for {}",
                counted(labels.len(), "name"),
                counted(self.count, "item")
            ))),
            Value::Words(words) => {
                let by_key: HashMap<&str, &str> =
                    words.iter().map(|&[key, word]| (key, word)).collect();
                let word = |key: &&str| {
                    by_key
                        .get(key)
                        .map(|word| word.to_string())
                        .ok_or_else(|| field.error(&format!("has nothing for {}", quoted(key))))
                };
                self.keys.iter().map(word).collect()
            }
            _ => Ok(self
                .arrange(field.list()?, field)?
                .iter()
                .map(Decimal::to_string)
                .collect()),
        }
    }

    /// The lists of weights in a field, with their keys if it is a table. A square table without keys has a row for each.
    pub fn weights<'f>(
        &self,
        field: &Field<'f>,
    ) -> Result<(Vec<&'f str>, Vec<Vec<Decimal>>), ReadError> {
        let Value::Table { keys, rows } = &field.value else {
            return Ok((Vec::new(), vec![self.arrange(field.list()?, field)?]));
        };
        let first = rows
            .first()
            .filter(|row| !row.numbers.is_empty())
            .ok_or_else(|| field.error("is empty"))?;
        if first.numbers.len() == self.count && first.keys.iter().all(|key| self.has_key(key)) {
            return Ok((
                keys.clone(),
                rows.iter()
                    .map(|row| self.arrange(row, field))
                    .collect::<Result<_, _>>()?,
            ));
        }
        let column = |place: usize| List {
            keys: keys.clone(),
            numbers: rows.iter().map(|row| row.numbers[place]).collect(),
            default: None,
        };
        let columns = (0..first.numbers.len()).map(|place| self.arrange(&column(place), field));
        Ok((first.keys.clone(), columns.collect::<Result<_, _>>()?))
    }

    /// Pairs of items: a set of their keys, or a table of their numbers from 1.
    pub fn links(&self, field: &Field) -> Result<Vec<Link>, ReadError> {
        let unknown =
            |word: &str| field.error(&format!("names {}, which is no item", quoted(word)));
        let numbered = |number: &Decimal| {
            let item = number
                .to_count()
                .filter(|&number| (1..=self.count as u64).contains(&number));
            item.map(|number| number as u32 - 1)
                .ok_or_else(|| unknown(&number.to_string()))
        };
        let ends: Result<Vec<u32>, _> = match &field.value {
            Value::Labels(keys) if keys.len() % 2 == 0 => keys
                .iter()
                .map(|key| self.places.get(&**key).copied().ok_or_else(|| unknown(key)))
                .collect(),
            Value::Table { keys, rows }
                if keys.is_empty() && rows.iter().all(|row| row.numbers.len() == 2) =>
            {
                rows.iter()
                    .flat_map(|row| &row.numbers)
                    .map(numbered)
                    .collect()
            }
            Value::List(list) if list.numbers.is_empty() => Ok(Vec::new()),
            _ => Err(field.error("must list pairs of items")),
        };
        Ok(ends?.as_chunks().0.to_vec())
    }
}
