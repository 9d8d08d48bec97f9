//! A text as a stream of numbers. Blanks, semicolons, brackets and commas part them, and `#` starts a comment.

use crate::formats::{DecimalMark, Flag, ReadError};
use crate::model::text::quoted;
use crate::model::{Decimal, Solution};

#[derive(Clone)]
pub struct Numbers<'a> {
    rest: &'a str,
    /// The line of the word last taken, and whether that was the first on it.
    line: usize,
    pub starts_line: bool,
    decimal_commas: bool,
    left: usize,
}

impl<'a> Numbers<'a> {
    pub fn new(text: &'a str, mark: Option<DecimalMark>) -> Result<Self, ReadError> {
        if mark.is_none() {
            check_commas(text)?;
        }
        let decimal_commas = mark == Some(DecimalMark::Comma);
        let mut numbers = Self {
            rest: text,
            line: 1,
            starts_line: true,
            decimal_commas,
            left: usize::MAX,
        };
        let mut ahead = numbers.clone();
        numbers.left = std::iter::from_fn(|| ahead.word()).count();
        Ok(numbers)
    }

    pub fn left(&self) -> usize {
        self.left
    }

    pub fn has_decimal_commas(&self) -> bool {
        self.decimal_commas
    }

    pub fn error(&self, cause: impl Into<String>) -> ReadError {
        ReadError::at(self.line, cause)
    }

    fn word(&mut self) -> Option<&'a str> {
        let commas = !self.decimal_commas;
        let parts = |c: char| {
            c.is_whitespace()
                || matches!(c, ';' | '[' | ']' | '(' | ')' | '"' | '#')
                || (commas && c == ',')
        };
        let (mut lines, mut in_comment) = (0, false);
        let start = self.rest.find(|c: char| {
            lines += usize::from(c == '\n');
            in_comment = c == '#' || (in_comment && c != '\n');
            !in_comment && !parts(c)
        })?;
        let rest = &self.rest[start..];
        let (word, rest) = rest.split_at(rest.find(parts).unwrap_or(rest.len()));
        (self.rest, self.line, self.starts_line) = (rest, self.line + lines, lines > 0);
        self.left -= 1;
        Some(word)
    }

    pub fn next(&mut self, what: &str) -> Result<Decimal, ReadError> {
        let word = self
            .word()
            .ok_or_else(|| self.error(format!("expected {what}, but the file ends")))?;
        let number = match self.decimal_commas {
            true if word.contains('.') => {
                return Err(self.error(format!(
                    "{} has a point, beside decimal commas",
                    quoted(word)
                )));
            }
            true => word.replace(',', ".").parse(),
            false => word.parse(),
        };
        number.map_err(|why| self.error(format!("expected {what}, but {} is {why}", quoted(word))))
    }

    /// Takes the rest if it is a 0 or a 1 for each item, on a line of its own.
    pub fn selection(&mut self, count: usize) -> Option<Solution> {
        // Two such numbers could as well be an item that the count missed.
        let mut ahead = Some(self.clone()).filter(|_| self.left == count && count > 2)?;
        let taken = |item: usize| {
            let number = ahead.next("").ok()?.to_count()?;
            (number <= 1 && ahead.starts_line == (item == 0)).then_some(number)
        };
        let x: Vec<u64> = (0..count).map(taken).collect::<Option<_>>()?;
        *self = ahead;
        Some(x.into())
    }
}

/// Refuses commas between digits where blanks or semicolons part numbers too.
fn check_commas(text: &str) -> Result<(), ReadError> {
    if !text.contains(',') {
        return Ok(());
    }
    let is_digit = |c: char| c.is_ascii_digit();
    for (number, line) in (1..).zip(text.lines()) {
        let line = line.split('#').next().unwrap_or_default();
        let words = || {
            line.split(|c: char| c.is_whitespace() || c == ';')
                .filter(|word| word.contains(is_digit))
        };
        let has_comma = |word: &&str| {
            word.split_once(',').is_some_and(|(left, right)| {
                left.ends_with(is_digit) && right.starts_with(is_digit)
            }) && !word.contains(['[', '('])
        };
        if let Some(word) = words().find(has_comma).filter(|_| words().count() > 1) {
            let cause = format!(
                "{} is ambiguous: --decimal comma reads it as one number with a fraction, and --decimal point as two numbers",
                quoted(word)
            );
            let why = ReadError::at(number, cause);
            // Neither would read a separator of thousands as it is meant.
            let may_group = word.split(',').skip(1).all(|digits| {
                digits
                    .split('.')
                    .next()
                    .is_some_and(|digits| digits.len() == 3)
            });
            return Err(if may_group {
                why
            } else {
                why.remedied_by([Flag::Decimal(DecimalMark::Comma)])
            });
        }
    }
    Ok(())
}
