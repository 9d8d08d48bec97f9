//! The words and punctuation of MiniZinc's and AMPL's data.

use std::borrow::Cow;

use crate::formats::ReadError;

const PUNCTUATION: &[u8] = b";:=,()[]{}|";

#[derive(Clone)]
pub struct Tokens<'a> {
    rest: &'a str,
    /// The character that starts a comment to the end of the line. `/* */` is a comment too.
    comment: u8,
    /// The line of the token last taken.
    pub line: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, comment: u8) -> Self {
        Self {
            rest: text,
            comment,
            line: 1,
        }
    }

    pub fn error(&self, cause: impl Into<String>) -> ReadError {
        ReadError::at(self.line, cause)
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    fn pass_blanks_and_comments(&mut self) {
        loop {
            let rest = self.rest;
            let length = match rest.as_bytes() {
                [first, ..] if *first == self.comment => rest.find('\n').unwrap_or(rest.len()),
                [b'/', b'*', ..] => rest[2..].find("*/").map_or(rest.len(), |at| at + 4),
                _ => rest.len() - rest.trim_start().len(),
            };
            if length == 0 {
                return;
            }
            self.line += self
                .take(length)
                .bytes()
                .filter(|&byte| byte == b'\n')
                .count();
        }
    }

    /// The length of the text in quotes that comes next. It ends with its line at the latest.
    fn quoted_length(&self, quote: u8) -> usize {
        let mut is_escaped = false;
        let closes = |byte: u8| {
            let closes = byte == b'\n' || (byte == quote && !is_escaped);
            is_escaped = byte == b'\\' && !is_escaped;
            closes
        };
        let end = self.rest.bytes().skip(1).position(closes).map(|at| at + 1);
        end.map_or(self.rest.len(), |end| {
            end + usize::from(self.rest.as_bytes()[end] == quote)
        })
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        self.pass_blanks_and_comments();
        let length = match *self.rest.as_bytes() {
            [] => return None,
            [b':', b'=', ..] => 2,
            [quote @ (b'"' | b'\''), ..] => self.quoted_length(quote),
            [first, ..] if PUNCTUATION.contains(&first) => 1,
            _ => {
                let ends = |&(at, c): &(usize, char)| {
                    c.is_whitespace()
                        || u8::try_from(c)
                            .is_ok_and(|byte| byte == self.comment || PUNCTUATION.contains(&byte))
                        || (c == '/' && self.rest[at..].starts_with("/*"))
                };
                self.rest
                    .char_indices()
                    .find(ends)
                    .map_or(self.rest.len(), |(at, _)| at)
            }
        };
        Some(self.take(length))
    }
}

pub fn is_word(token: &str) -> bool {
    token
        .bytes()
        .next()
        .is_some_and(|first| !PUNCTUATION.contains(&first))
}

/// A word without its quotes.
pub fn unquoted(word: &str) -> &str {
    ['"', '\'']
        .into_iter()
        .find_map(|quote| word.strip_prefix(quote)?.strip_suffix(quote))
        .unwrap_or(word)
}

pub fn labels<'a>(words: impl IntoIterator<Item = &'a str>) -> Vec<Cow<'a, str>> {
    words
        .into_iter()
        .map(|word| unquoted(word).into())
        .collect()
}
