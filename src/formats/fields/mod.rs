//! Data as named numbers, lists and tables, which MiniZinc, AMPL, Pabulib and some JSON files hold. The names decide
//! what each field is.

mod assemble;
mod items;
pub mod roles;
pub mod tokens;

use std::borrow::Cow;

use crate::model::Decimal;

pub use assemble::assemble;

/// The most fields that a file may have.
pub const MOST_FIELDS: usize = 1000;

pub struct Field<'a> {
    pub name: Cow<'a, str>,
    pub line: usize,
    pub value: Value<'a>,
}

pub enum Value<'a> {
    Number(Decimal),
    List(List<'a>),
    /// Rows of one length and with the same keys. `keys` are those of the rows.
    Table {
        keys: Vec<&'a str>,
        rows: Vec<List<'a>>,
    },
    Labels(Vec<Cow<'a, str>>),
    /// A word for each key.
    Words(Vec<[&'a str; 2]>),
    Other,
}

#[derive(Clone, Default)]
pub struct List<'a> {
    /// One for each number, or none where the position says which item it is.
    pub keys: Vec<&'a str>,
    pub numbers: Vec<Decimal>,
    /// The number of every key that is missing.
    pub default: Option<Decimal>,
}

impl From<Vec<Decimal>> for List<'_> {
    fn from(numbers: Vec<Decimal>) -> Self {
        Self {
            numbers,
            ..Self::default()
        }
    }
}

impl<'a> Value<'a> {
    /// A list if every word is a number, and labels otherwise.
    pub fn of_words(words: Vec<Cow<'a, str>>) -> Self {
        match words
            .iter()
            .map(|word| word.parse().ok())
            .collect::<Option<Vec<Decimal>>>()
        {
            Some(numbers) => Self::List(numbers.into()),
            None => Self::Labels(words),
        }
    }

    /// A table without keys, if the rows are lists of one length.
    pub fn of_rows(rows: impl Iterator<Item = Self>) -> Self {
        let rows: Option<Vec<List>> = rows
            .map(|row| {
                if let Self::List(list) = row {
                    Some(list)
                } else {
                    None
                }
            })
            .collect();
        match rows {
            Some(rows)
                if rows
                    .iter()
                    .all(|row| row.numbers.len() == rows[0].numbers.len()) =>
            {
                Self::Table {
                    keys: Vec::new(),
                    rows,
                }
            }
            _ => Self::Other,
        }
    }
}
