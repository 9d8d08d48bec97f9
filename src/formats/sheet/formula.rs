//! Columns that are computed from others, as in `cost * [return %]`.

use super::numbers::Values;
use super::ratio::Ratio;
use crate::formats::{Flag, ReadError};
use crate::model::text::quoted;
use crate::model::{Column, Decimal, Places};

const MOST_BYTES: usize = 500;
const OPERATORS: [char; 4] = ['+', '-', '*', '/'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Step {
    Column(usize),
    Number(Ratio),
    Negate,
    Invert,
    Add,
    Multiply,
}

/// A column, or arithmetic on columns.
#[derive(Clone, Debug, Default)]
pub struct Formula {
    /// In postfix order.
    steps: Vec<Step>,
    /// As it was typed; empty for a plain column.
    pub text: String,
}

/// A formula's value for each item.
pub struct Computed {
    pub column: Column,
    /// Durations that are no exact decimals of their first part are multiplied by this, to count in a smaller unit.
    pub factor: i64,
}

/// What a formula is computed from.
pub struct Inputs<'a> {
    pub values: &'a dyn Fn(usize) -> &'a Values,
    /// Each item's line, for a message; empty if the items have none.
    pub lines: &'a [usize],
    pub count: usize,
    pub round: Option<Places>,
}

impl Formula {
    pub fn column(column: usize) -> Self {
        Self {
            steps: vec![Step::Column(column)],
            text: String::new(),
        }
    }

    /// `find` gives the column of a name.
    pub fn parse(text: &str, find: &dyn Fn(&str) -> Result<usize, String>) -> Result<Self, String> {
        if text.len() > MOST_BYTES {
            return Err(format!(
                "a computed column is limited to {MOST_BYTES} bytes"
            ));
        }
        let mut parser = Parser {
            rest: text,
            steps: Vec::new(),
            find,
        };
        let parsed = parser.sum().and_then(|()| match parser.rest.trim() {
            "" => Ok(()),
            rest => Err(format!(
                "expected + - * or / before {}; square brackets quote a heading",
                quoted(rest)
            )),
        });
        parsed.map_err(|why| format!("in {}: {why}", quoted(text)))?;
        Ok(match parser.steps[..] {
            [Step::Column(column)] => Self::column(column),
            _ => Self {
                steps: parser.steps,
                text: text.trim().to_owned(),
            },
        })
    }

    pub fn columns(&self) -> impl Iterator<Item = usize> {
        self.steps.iter().filter_map(|step| {
            if let Step::Column(column) = step {
                Some(*column)
            } else {
                None
            }
        })
    }

    /// The column, if it is no more than that.
    pub fn plain(&self) -> Option<usize> {
        self.columns().next().filter(|_| self.steps.len() == 1)
    }

    pub fn compute(&self, inputs: &Inputs) -> Result<Computed, ReadError> {
        if let Some(values) = self.plain().map(inputs.values) {
            return Ok(in_exact_unit(values));
        }
        let (mut column, mut stack) = (Column::default(), Vec::new());
        for item in 0..inputs.count {
            let fault = |cause: &str| match inputs.lines.get(item) {
                Some(&line) => ReadError::at(line, format!("{} {cause}", quoted(&self.text))),
                None => ReadError::new(format!(
                    "for item {}, {} {cause}",
                    item + 1,
                    quoted(&self.text)
                )),
            };
            let value = self
                .value(&|place| (inputs.values)(place).ratio(item), &mut stack)
                .map_err(fault)?;
            column.push(match inputs.round {
                Some(places) => value
                    .rounding_alike(places)
                    .ok_or_else(|| fault(TOO_LONG))?,
                None => value.to_decimal().ok_or_else(|| {
                    fault("is no exact decimal; --round says how many places to keep")
                        .remedied_by([Flag::Round(4)])
                })?,
            });
        }
        Ok(Computed { column, factor: 1 })
    }

    fn value(
        &self,
        cell: &dyn Fn(usize) -> Option<Ratio>,
        stack: &mut Vec<Ratio>,
    ) -> Result<Ratio, &'static str> {
        for &step in &self.steps {
            let value = match step {
                Step::Column(column) => cell(column),
                Step::Number(number) => Some(number),
                Step::Negate => stack.pop().and_then(Ratio::negated),
                Step::Invert if stack.last().is_some_and(|last| last.is_zero()) => {
                    return Err("divides by zero");
                }
                Step::Invert => stack.pop().and_then(Ratio::inverse),
                Step::Add => stack.pop().zip(stack.pop()).and_then(|(a, b)| a.plus(b)),
                Step::Multiply => stack.pop().zip(stack.pop()).and_then(|(a, b)| a.times(b)),
            };
            stack.push(value.ok_or(TOO_LONG)?);
        }
        stack.pop().ok_or(TOO_LONG)
    }
}

const TOO_LONG: &str = "has more digits than the limit of 35";

/// The values in the largest of their units in which each is an exact decimal.
fn in_exact_unit(values: &Values) -> Computed {
    let scaled = |factor: i64| {
        let number = |item| {
            values
                .ratio(item)?
                .times(Decimal::from(factor).into())?
                .to_decimal()
        };
        Some(Computed {
            column: (0..values.column.len())
                .map(number)
                .collect::<Option<_>>()?,
            factor,
        })
    };
    let larger = [1, 60]
        .into_iter()
        .filter(|&factor| factor < values.divisor)
        .find_map(scaled);
    larger.unwrap_or_else(|| Computed {
        column: values.column.clone(),
        factor: values.divisor,
    })
}

struct Parser<'a> {
    rest: &'a str,
    steps: Vec<Step>,
    find: &'a dyn Fn(&str) -> Result<usize, String>,
}

impl Parser<'_> {
    fn eat(&mut self, marks: &[char]) -> Option<char> {
        let rest = self.rest.trim_start();
        self.rest = rest.strip_prefix(marks)?;
        rest.chars().next()
    }

    fn sum(&mut self) -> Result<(), String> {
        self.product()?;
        while let Some(sign) = self.eat(&['+', '-']) {
            self.product()?;
            self.steps.extend((sign == '-').then_some(Step::Negate));
            self.steps.push(Step::Add);
        }
        Ok(())
    }

    fn product(&mut self) -> Result<(), String> {
        self.operand()?;
        while let Some(sign) = self.eat(&['*', '/']) {
            self.operand()?;
            self.steps.extend((sign == '/').then_some(Step::Invert));
            self.steps.push(Step::Multiply);
        }
        Ok(())
    }

    fn operand(&mut self) -> Result<(), String> {
        let step = match self.eat(&['-', '(', '[']) {
            Some('-') => self.operand().map(|()| Step::Negate)?,
            Some('(') => {
                return self.sum().and_then(|()| {
                    self.eat(&[')'])
                        .map(drop)
                        .ok_or("a `(` is never closed".into())
                });
            }
            Some(_) => {
                let end = closing_bracket(self.rest).ok_or("a `[` is never closed")?;
                let column = (self.find)(self.rest[..end].trim())?;
                self.rest = &self.rest[end + 1..];
                Step::Column(column)
            }
            None => {
                let end = self
                    .rest
                    .find(|c| OPERATORS.contains(&c) || "()[".contains(c))
                    .unwrap_or(self.rest.len());
                let (word, rest) = self.rest.split_at(end);
                self.rest = rest;
                self.word(word.trim())?
            }
        };
        self.steps.push(step);
        Ok(())
    }

    fn word(&self, word: &str) -> Result<Step, String> {
        let number = word.strip_suffix('%').map_or_else(
            || word.parse::<Decimal>(),
            |share| format!("{}e-2", share.trim()).parse(),
        );
        match number {
            Ok(number) => Ok(Step::Number(number.into())),
            Err(_) if word.is_empty() => {
                Err("expected a column or a number after each operator".into())
            }
            Err(_) => (self.find)(word).map(Step::Column),
        }
    }
}

/// The place of the `]` that closes a `[` just before the text.
pub fn closing_bracket(text: &str) -> Option<usize> {
    let mut depth = 1;
    text.bytes().position(|byte| {
        depth += i32::from(byte == b'[') - i32::from(byte == b']');
        depth == 0
    })
}
