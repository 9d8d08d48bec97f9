//! The tokens of an LP file.

use std::cmp::Ordering;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Number,
    Name,
    Plus,
    Minus,
    Colon,
    /// How the left side may compare with the right, beside being equal.
    Relation(Ordering),
    Other,
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub line: usize,
    pub starts_line: bool,
    /// Whether not even a blank stands before it on its line.
    pub is_flush: bool,
}

#[derive(Clone)]
pub struct Tokens<'a> {
    rest: &'a str,
    line: usize,
    is_first: bool,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            rest: text,
            line: 1,
            is_first: true,
        }
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        let (mut lines, mut in_comment) = (0, false);
        let start = self.rest.find(|c: char| {
            lines += usize::from(c == '\n');
            in_comment = c == '\\' || (in_comment && c != '\n');
            !in_comment && !c.is_whitespace()
        })?;
        let (before, rest) = self.rest.split_at(start);
        let (kind, length) = match rest.as_bytes() {
            [b'<', b'=', ..] | [b'=', b'<', ..] => (Kind::Relation(Ordering::Less), 2),
            [b'>', b'=', ..] | [b'=', b'>', ..] => (Kind::Relation(Ordering::Greater), 2),
            [b'=', b'=', ..] => (Kind::Relation(Ordering::Equal), 2),
            [b'<', ..] => (Kind::Relation(Ordering::Less), 1),
            [b'>', ..] => (Kind::Relation(Ordering::Greater), 1),
            [b'=', ..] => (Kind::Relation(Ordering::Equal), 1),
            [b'-', b'>', ..] => (Kind::Other, 2),
            [b'+', ..] => (Kind::Plus, 1),
            [b'-', ..] => (Kind::Minus, 1),
            [b':', ..] => (Kind::Colon, 1),
            // A comma would otherwise start a name, and make `2,5 x` two terms.
            [b'[' | b']' | b'*' | b'^' | b',', ..] => (Kind::Other, 1),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
                (Kind::Number, number_length(rest.as_bytes()))
            }
            _ => (Kind::Name, name_length(rest)),
        };
        let (text, rest) = rest.split_at(length);
        let is_first = std::mem::take(&mut self.is_first);
        (self.rest, self.line) = (rest, self.line + lines);
        Some(Token {
            kind,
            text,
            line: self.line,
            starts_line: is_first || lines > 0,
            is_flush: is_first || before.ends_with('\n'),
        })
    }
}

fn number_length(bytes: &[u8]) -> usize {
    let mantissa = bytes
        .iter()
        .take_while(|byte| matches!(byte, b'0'..=b'9' | b'.'))
        .count();
    let marks = match bytes[mantissa..] {
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => 2,
        [b'e' | b'E', b'0'..=b'9', ..] => 1,
        _ => return mantissa,
    };
    mantissa
        + marks
        + bytes[mantissa + marks..]
            .iter()
            .take_while(|byte| byte.is_ascii_digit())
            .count()
}

/// Inside a name's own brackets, as in `x[a-b]`, only a blank ends it.
fn name_length(text: &str) -> usize {
    let mut depth = 0_usize;
    let ends = |c: char| {
        let ends = c.is_whitespace() || (depth == 0 && "+-:<>=\\*^]".contains(c));
        depth = match c {
            '[' | '(' => depth + 1,
            ']' | ')' => depth.saturating_sub(1),
            _ => depth,
        };
        ends
    };
    text.find(ends).unwrap_or(text.len())
}
