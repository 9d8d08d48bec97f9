//! Reading numbers from text, by lines or as a stream, with errors that say what was expected.

use super::ReadError;
use super::format::Found;
use super::format::Reading;
use crate::model::text::{counted, grouped, quoted};
use crate::model::{Column, Decimal, ITEM_LIMIT, Model};

/// A cursor over the words of a text. It passes over blank lines.
#[derive(Clone)]
pub struct Scanner<'a> {
    /// The lines after the current one, and what is unread of that.
    ahead: &'a str,
    current: &'a str,
    line: usize,
    /// Whether commas, semicolons and quotes part words too.
    commas: bool,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            ahead: text,
            current: "",
            line: 0,
            commas: false,
        }
    }

    pub fn with_commas(self) -> Self {
        Self {
            commas: true,
            ..self
        }
    }

    pub fn error(&self, cause: impl Into<String>) -> ReadError {
        ReadError::at(self.line.max(1), cause)
    }

    #[inline]
    fn parts(&self, c: char) -> bool {
        c.is_whitespace() || (self.commas && matches!(c, ',' | ';' | '"'))
    }

    /// The unread part of the current line or, if there is none, the next line with a word on it.
    #[inline]
    pub fn peek(&mut self) -> Option<&'a str> {
        loop {
            self.current = self.current.trim_start_matches(|c| self.parts(c));
            if !self.current.is_empty() {
                return Some(self.current);
            } else if self.ahead.is_empty() {
                return None;
            }
            let end = self
                .ahead
                .bytes()
                .position(|byte| byte == b'\n')
                .map_or(self.ahead.len(), |at| at + 1);
            (self.current, self.ahead) = self.ahead.split_at(end);
            self.line += 1;
        }
    }

    /// Takes what [`peek`](Self::peek) sees.
    pub fn line(&mut self) -> Option<&'a str> {
        let line = self.peek()?.trim_end_matches(|c| self.parts(c));
        self.current = "";
        Some(line)
    }

    #[inline]
    fn word_on_line(&mut self) -> Option<&'a str> {
        let rest = self.current.trim_start_matches(|c| self.parts(c));
        let (word, rest) = rest.split_at(rest.find(|c| self.parts(c)).unwrap_or(rest.len()));
        self.current = rest;
        Some(word).filter(|word| !word.is_empty())
    }

    #[inline]
    pub fn word(&mut self, what: &str) -> Result<&'a str, ReadError> {
        self.peek();
        self.word_on_line()
            .ok_or_else(|| self.error(format!("expected {what}, but the file ends")))
    }

    #[inline]
    pub fn parse(&self, word: &str, what: &str) -> Result<Decimal, ReadError> {
        word.parse()
            .map_err(|why| self.error(format!("expected {what}, but {} is {why}", quoted(word))))
    }

    /// The next number, on whatever line.
    #[inline]
    pub fn number(&mut self, what: &str) -> Result<Decimal, ReadError> {
        let word = self.word(what)?;
        self.parse(word, what)
    }

    /// The next `count` numbers. Memory follows the numbers found, never the count claimed.
    pub fn column(&mut self, count: usize, what: &str) -> Result<Column, ReadError> {
        (0..count).map(|_| self.number(what)).collect()
    }

    /// A number as a count of things, within the limit on items.
    pub fn as_count(&self, number: Decimal, what: &str) -> Result<usize, ReadError> {
        let count = number
            .to_i64()
            .and_then(|count| usize::try_from(count).ok())
            .filter(|&count| count <= ITEM_LIMIT);
        count.ok_or_else(|| {
            self.error(format!(
                "{what} must be a whole number within the limit of 10,000,000, not {number}"
            ))
        })
    }

    pub fn count(&mut self, what: &str) -> Result<usize, ReadError> {
        let number = self.number(what)?;
        self.as_count(number, what)
    }

    /// A line of exactly `N` numbers.
    #[inline]
    pub fn row<const N: usize>(&mut self, what: &str) -> Result<[Decimal; N], ReadError> {
        let mut numbers = [Decimal::default(); N];
        self.fill_row(&mut numbers, what).map(|()| numbers)
    }

    /// The same for a line of as many numbers as there are places.
    #[inline]
    pub fn fill_row(&mut self, numbers: &mut [Decimal], what: &str) -> Result<(), ReadError> {
        let Some(line) = self.peek() else {
            return Err(self.error(format!("expected {what}, but the file ends")));
        };
        let misfit = |scanner: &Self| {
            scanner.error(format!("expected {what}, found {}", quoted(line.trim())))
        };
        for number in numbers {
            let word = self.word_on_line().ok_or_else(|| misfit(self))?;
            *number = self.parse(word, what)?;
        }
        if self.word_on_line().is_some() {
            Err(misfit(self))
        } else {
            Ok(())
        }
    }

    /// Takes the next line if it is just `N` plain whole numbers, as nearly all of a large file's are.
    #[inline]
    fn plain_row<const N: usize>(&mut self) -> Option<[i64; N]> {
        let (mut rest, mut numbers) = (
            Some(self.ahead.as_bytes()).filter(|_| self.current.is_empty())?,
            [0; N],
        );
        for (place, number) in numbers.iter_mut().enumerate() {
            // Eighteen digits cannot overflow.
            let digits = rest
                .iter()
                .take(18)
                .take_while(|byte| byte.is_ascii_digit())
                .count();
            *number = rest[..digits]
                .iter()
                .fold(0, |sum, byte| sum * 10 + i64::from(byte - b'0'));
            let ends = match *rest.get(digits).filter(|_| digits > 0)? {
                b'\n' => place + 1 == N,
                byte => {
                    place + 1 < N && (matches!(byte, b' ' | b'\t') || (self.commas && byte == b','))
                }
            };
            rest = Some(&rest[digits + 1..]).filter(|_| ends)?;
        }
        (self.ahead, self.line) = (&self.ahead[self.ahead.len() - rest.len()..], self.line + 1);
        Some(numbers)
    }

    /// A line that holds only a count.
    pub fn count_row(&mut self, what: &str) -> Result<usize, ReadError> {
        let [number] = self.row(what)?;
        self.as_count(number, what)
    }

    /// `count` lines of `N` numbers, with the profit and the weight at the given places. The capacity is left at 0.
    pub fn items<const N: usize>(
        &mut self,
        count: usize,
        what: &str,
        [profit, weight]: [usize; 2],
    ) -> Result<Model, ReadError> {
        let (mut profits, mut weights) = (Column::default(), Column::default());
        for index in 0..count {
            let row: [Decimal; N] = match self.plain_row() {
                Some(row) => row.map(Decimal::from),
                None => self.row(what).map_err(|why| short(why, index, count))?,
            };
            profits.push(row[profit]);
            weights.push(row[weight]);
        }
        Ok(Model::binary(profits, weights, 0))
    }

    /// Requires the end of the text, but for a known solution: a 0 or a 1 for each item, on one line or one to a line.
    pub fn end_with_selection(&mut self, model: Model) -> Result<Found, ReadError> {
        let (count, mut ahead) = (model.item_count(), self.clone().with_commas());
        ahead.peek();
        let first_line = ahead.line;
        let taken = |_| {
            ahead
                .number("")
                .ok()?
                .to_count()
                .filter(|&copies| copies <= 1)
        };
        let x: Option<Vec<u64>> = (0..count).map(taken).collect();
        // Two on a line could as well be an item that the count missed.
        let is_laid_out =
            (ahead.line == first_line && count != 2) || ahead.line + 1 == first_line + count;
        let selection = x
            .filter(|_| count > 0 && is_laid_out && ahead.peek().is_none())
            .map(Into::into);
        if selection.is_none() {
            self.end(count)?;
        }
        Ok(Found {
            selection,
            ..model.into()
        })
    }

    /// Requires the end of the text, after the `count` items that it announced.
    pub fn end(&mut self, count: usize) -> Result<(), ReadError> {
        match self.line() {
            Some(line) => Err(self.error(format!(
                "the count says {}, but the file goes on with {}",
                counted(count, "item"),
                quoted(line)
            ))),
            None => Ok(()),
        }
    }
}

/// Adds to an error which of the announced items was being read.
pub fn short(mut why: ReadError, index: usize, count: usize) -> ReadError {
    why.cause += &format!(
        " (item {} of the {} that the count says)",
        grouped(index + 1),
        grouped(count)
    );
    why
}

/// For each of the first four lines with words, how many numbers it holds; 0 if it holds anything else.
pub fn shape(text: &str) -> Vec<usize> {
    let mut scanner = Scanner::new(text);
    let numeric = |word: &str| {
        word.trim_start_matches(['-', '+', '.'])
            .starts_with(|c: char| c.is_ascii_digit())
            && !word.contains([',', ';'])
    };
    let numbers = |line: &str| {
        let words = || line.split_whitespace().take(100);
        if words().all(numeric) {
            words().count()
        } else {
            0
        }
    };
    std::iter::from_fn(|| scanner.line())
        .take(4)
        .map(numbers)
        .collect()
}

/// A name as one line that no reader takes for anything else.
pub fn title(name: &str) -> String {
    let name = crate::model::text::printable(name);
    let prefix = if name.starts_with(char::is_alphabetic) {
        ""
    } else {
        "instance"
    };
    format!("{prefix}{}", name.replace([',', ';', '"'], "_"))
}

/// Reads `count` lines `profit weight`, and what may follow them, to the end of the file.
pub fn read_pairs(mut scanner: Scanner, count: usize, capacity: Decimal) -> Reading {
    let model = scanner
        .items::<2>(count, "`profit weight`", [0, 1])?
        .with_limits([capacity]);
    Ok(vec![scanner.end_with_selection(model)?])
}
