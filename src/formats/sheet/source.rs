//! Where a table's lines come from.

use std::borrow::Cow;
use std::collections::VecDeque;

use super::HEAD_ROWS;
use super::line::Line;
use super::parting::{Parting, Visit};
use crate::formats::{ReadError, ReadOptions};

/// The header must be within this many bytes, unless `--rows` says where to look.
pub const HEAD_BYTES: usize = 1 << 22;
/// A table of more cells than this is not turned.
const MOST_TURNED: usize = 1 << 21;

#[derive(Debug)]
pub enum Source<'a> {
    Text(Cow<'a, str>, Parting),
    Stored(Vec<Line>),
}

impl Source<'_> {
    pub fn each_line(&self, visit: Visit) -> Result<(), ReadError> {
        match self {
            Self::Text(text, parting) => parting.each_line(text, visit),
            Self::Stored(lines) => {
                for line in lines {
                    if !visit(line)? {
                        break;
                    }
                }
                Ok(())
            }
        }
    }

    pub fn parting(&self) -> Option<Parting> {
        match self {
            Self::Text(_, parting) => Some(*parting),
            Self::Stored(_) => None,
        }
    }

    /// The lines among which the header is: the first, or those around the first of `--rows`.
    pub fn head(&self, options: &ReadOptions) -> Vec<Line> {
        let first_item = options.rows.as_ref().map_or(0, |rows| *rows.start());
        let (mut head, mut wanted) = (VecDeque::new(), HEAD_ROWS);
        let mut keep = |line: &Line| {
            if line.number >= first_item {
                wanted -= 1;
            } else if head.len() == HEAD_ROWS {
                // The first half stays, for a header far above the chosen rows.
                head.remove(HEAD_ROWS / 2);
            }
            head.push_back(line.clone());
            Ok(wanted > 0)
        };
        let _reported_later = match self {
            Self::Text(text, parting) if first_item == 0 => {
                parting.each_line(&text[..text.floor_char_boundary(HEAD_BYTES)], &mut keep)
            }
            _ => self.each_line(&mut keep),
        };
        head.into()
    }

    /// The table with its columns as lines, if it has few enough lines for its items to run across.
    pub fn turned(&self) -> Option<Source<'static>> {
        let (mut lines, mut width) = (Vec::new(), 0);
        let is_small =
            |lines: usize, width: usize| lines < HEAD_ROWS && lines * width <= MOST_TURNED;
        let mut keep = |line: &Line| {
            width = width.max(line.cells.len());
            lines.push(line.clone());
            Ok(is_small(lines.len(), width))
        };
        self.each_line(&mut keep).ok()?;
        let column = |column: usize| Line {
            number: column + 1,
            cells: lines.iter().map(|line| line.cell(column)).collect(),
            kinds: lines.iter().map(|line| line.kind(column)).collect(),
            ..Line::default()
        };
        is_small(lines.len(), width).then(|| Source::Stored((0..width).map(column).collect()))
    }

    pub fn into_owned(self) -> Source<'static> {
        match self {
            Self::Text(text, parting) => Source::Text(text.into_owned().into(), parting),
            Self::Stored(lines) => Source::Stored(lines),
        }
    }
}
