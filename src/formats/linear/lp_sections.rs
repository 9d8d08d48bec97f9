//! The headings of an LP file, by which it is recognised.

use super::lp_tokens::{Kind, Token, Tokens};
use crate::model::Direction;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Section {
    Objective(Direction),
    Rows,
    Bounds,
    Integers,
    Binaries,
    /// One that is read only if it is empty.
    Unsupported,
    End,
}

/// The section that a line's first two words open, and how many of them its heading takes.
pub fn heading(first: &str, second: &str) -> Option<(Section, usize)> {
    Some(
        match (&*first.to_ascii_lowercase(), &*second.to_ascii_lowercase()) {
            ("max" | "maximize" | "maximise" | "maximum", _) => {
                (Section::Objective(Direction::Maximise), 1)
            }
            ("min" | "minimize" | "minimise" | "minimum", _) => {
                (Section::Objective(Direction::Minimise), 1)
            }
            ("subject", "to") | ("such", "that") | ("lazy", "constraints") | ("user", "cuts") => {
                (Section::Rows, 2)
            }
            ("st" | "s.t." | "st.", _) => (Section::Rows, 1),
            ("bound" | "bounds", _) => (Section::Bounds, 1),
            ("general", "constraints") => (Section::Unsupported, 2),
            ("gen" | "general" | "generals" | "int" | "integer" | "integers", _) => {
                (Section::Integers, 1)
            }
            ("bin" | "binary" | "binaries", _) => (Section::Binaries, 1),
            ("semi", "-") => (Section::Unsupported, 3),
            ("semi" | "semis" | "sos" | "pwlobj", _) => (Section::Unsupported, 1),
            ("end", _) => (Section::End, 1),
            _ => return None,
        },
    )
}

pub fn resembles(text: &str) -> bool {
    let mut tokens = Tokens::new(text);
    let opens = tokens
        .next()
        .is_some_and(|first| matches!(heading(first.text, ""), Some((Section::Objective(_), _))));
    // A sheet may begin with "Maximum", so a later section must follow, or a relation after lp_solve's `max:`.
    let is_relation = |token: &Token| matches!(token.kind, Kind::Relation(_));
    let opens_section = |token: &Token| {
        token.starts_line
            && matches!(
                heading(token.text, "to"),
                Some((
                    Section::Rows | Section::Integers | Section::Binaries | Section::End,
                    _
                ))
            )
    };
    opens
        && (tokens.clone().any(|token| opens_section(&token))
            || (tokens.next().is_some_and(|colon| colon.kind == Kind::Colon)
                && tokens.any(|token| is_relation(&token))))
}
