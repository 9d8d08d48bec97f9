//! A linear program as its file states it.

use std::collections::HashMap;

use crate::formats::arithmetic::sum;
use crate::model::text::quoted;
use crate::model::{Decimal, Direction, ITEM_LIMIT, Link};

/// The cause of a fault, to which the reader adds the line.
pub type Parsed<T = ()> = Result<T, String>;

/// A variable's number, and its coefficient.
pub type Term = (u32, Decimal);

/// MIP solvers take a bound of this size, or more, as none.
const INFINITY: f64 = 1e20;

#[derive(Clone, Default)]
pub struct Variable<'a> {
    pub name: &'a str,
    pub cost: Decimal,
    /// None stands for no bound.
    pub lower: Option<Decimal>,
    pub upper: Option<Decimal>,
    pub is_integer: bool,
}

impl Variable<'_> {
    pub fn narrow(&mut self, lower: Option<Decimal>, upper: Option<Decimal>) {
        self.lower = self.lower.max(lower);
        self.upper = self.upper.into_iter().chain(upper).min();
    }

    pub fn make_binary(&mut self) {
        self.is_integer = true;
        self.narrow(Some(0.into()), Some(1.into()));
    }

    /// Whether it can be nothing but 0 or 1.
    pub fn is_binary(&self) -> bool {
        self.is_integer
            && self.lower >= Some(0.into())
            && self.upper.is_some_and(|upper| upper <= 1.into())
    }
}

#[derive(Clone, Default)]
pub struct Row {
    pub name: String,
    pub terms: Vec<Term>,
    pub min: Option<Decimal>,
    pub max: Option<Decimal>,
}

#[derive(Clone, Default)]
pub struct Program<'a> {
    pub name: String,
    pub direction: Direction,
    pub objective: &'a str,
    /// What the objective adds whatever is taken.
    pub constant: Decimal,
    pub variables: Vec<Variable<'a>>,
    pub rows: Vec<Row>,
    pub requires: Vec<Link>,
    pub conflicts: Vec<Link>,
    /// The items' names, where they are not those of the variables.
    pub item_names: Option<Vec<String>>,
    numbers: HashMap<&'a str, u32>,
}

impl<'a> Program<'a> {
    pub fn find(&self, name: &str) -> Option<u32> {
        self.numbers.get(name).copied()
    }

    /// The variable of this name, which is added if it is new.
    pub fn variable(&mut self, name: &'a str) -> Result<u32, String> {
        let number = *self
            .numbers
            .entry(name)
            .or_insert(self.variables.len() as u32);
        if number as usize == ITEM_LIMIT {
            return Err("there are more variables than the limit of 10,000,000".into());
        } else if number as usize == self.variables.len() {
            self.variables.push(Variable {
                name,
                lower: Some(0.into()),
                ..Variable::default()
            });
        }
        Ok(number)
    }

    /// Adds up the terms of a variable that stands more than once in a row.
    pub fn merge_terms(&mut self) -> Result<(), String> {
        let mut places = vec![usize::MAX; self.variables.len()];
        for row in &mut self.rows {
            let mut merged: Vec<Term> = Vec::with_capacity(row.terms.len());
            for &(variable, factor) in &row.terms {
                match merged
                    .get_mut(places[variable as usize])
                    .filter(|known| known.0 == variable)
                {
                    Some(known) => known.1 = added(known.1, factor)?,
                    None => {
                        places[variable as usize] = merged.len();
                        merged.push((variable, factor));
                    }
                }
            }
            row.terms = merged;
        }
        Ok(())
    }
}

pub fn added(one: Decimal, other: Decimal) -> Result<Decimal, String> {
    sum(one, other).ok_or_else(|| "a sum is beyond the limit of 36 digits".into())
}

pub fn number(word: &str) -> Result<Decimal, String> {
    word.parse()
        .map_err(|why| format!("{} is {why}", quoted(word)))
}

/// One side of a range.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bound {
    Finite(Decimal),
    Infinite { is_negative: bool },
}

impl Bound {
    pub fn parse(word: &str) -> Result<Self, String> {
        match word.parse::<f64>() {
            Ok(size) if size.abs() >= INFINITY => Ok(Self::Infinite {
                is_negative: size < 0.0,
            }),
            _ => number(word).map(Self::Finite),
        }
    }

    pub fn lower(self) -> Result<Option<Decimal>, String> {
        self.on_side(true)
    }

    pub fn upper(self) -> Result<Option<Decimal>, String> {
        self.on_side(false)
    }

    fn on_side(self, is_lower: bool) -> Result<Option<Decimal>, String> {
        match self {
            Self::Finite(number) => Ok(Some(number)),
            Self::Infinite { is_negative } if is_negative == is_lower => Ok(None),
            Self::Infinite { .. } => {
                Err("nothing can reach this limit: from 1e20 on it is infinite".into())
            }
        }
    }
}
