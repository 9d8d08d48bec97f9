//! Where the items end, so that a refusal can offer to leave out a footer or a second table, and never an item.

use std::ops::RangeInclusive;

use crate::formats::Flag;

/// What a row that is neither a total, a capacity nor a comment has in the places of an item's numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Numbers,
    /// Numbers in some.
    Partial,
    /// Words in some, and nothing in the others.
    Broken,
    /// Words in all.
    Words,
}

#[derive(Default)]
pub struct Extent {
    /// The lines of the first table's first and last rows of numbers.
    lines: Option<(usize, usize)>,
    rows: usize,
    /// The first row above those that has some of its numbers, and so may be an item.
    first_partial: Option<usize>,
    /// Whether something else has begun below it.
    is_closed: bool,
    /// Whether broken rows follow the last row of numbers.
    has_footer: bool,
    gaps: usize,
    /// The last line before the latest gap, the first after it, and the rows since.
    latest_gap: (usize, usize, usize),
}

impl Extent {
    #[inline]
    pub fn observe(&mut self, line: usize, shape: Shape, follows_gap: bool, places: usize) {
        match (self.lines, shape) {
            _ if self.is_closed => {}
            (None, Shape::Numbers) => (self.lines, self.rows) = (Some((line, line)), 1),
            (None, Shape::Partial) => self.first_partial = self.first_partial.or(Some(line)),
            (None, _) => {}
            (Some((first, last)), Shape::Numbers) => {
                if follows_gap {
                    (self.gaps, self.latest_gap) = (self.gaps + 1, (last, line, 0));
                }
                self.latest_gap.2 += 1;
                (self.lines, self.rows, self.has_footer) =
                    (Some((first, line)), self.rows + 1, false);
            }
            // A word in the only column may be a slip; after a gap it begins something else.
            (_, Shape::Words) if places > 1 || (follows_gap && self.gaps == 0) => {
                self.is_closed = true
            }
            _ => self.has_footer = true,
        }
    }

    pub fn lines(&self) -> Option<RangeInclusive<usize>> {
        self.lines
            .map(|(first, last)| self.first_partial.unwrap_or(first)..=last)
    }

    /// The flag that keeps out a second table and, if `footer_too`, rows that lack a number.
    pub fn guard(&self, footer_too: bool) -> Option<Flag> {
        self.lines()
            .filter(|_| self.is_closed || (footer_too && self.has_footer))
            .map(Flag::Rows)
    }

    /// A warning of a few last rows that stand apart from all the others.
    pub fn remark(&self) -> Option<String> {
        let ((first, _), (before, after, rows)) = (self.lines?, self.latest_gap);
        (self.gaps == 1 && rows <= 3 && self.rows > 2 * rows)
            .then(|| format!("what stands apart from line {after} on is read as items too; --rows {first}-{before} leaves it out"))
    }
}
