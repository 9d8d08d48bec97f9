//! The marked cells of a table. Each kind has its own brackets, so that none depends on colour.

use std::collections::HashMap;

use super::Table;
use crate::progress::{About, Cell};
use crate::tui::draw::Ink;
use crate::tui::state::App;

/// The longest path that is traced from a selected cell.
const LONGEST_PATH: usize = 400;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Current,
    Source,
    Rejected,
    Path,
    Changed,
}

impl Role {
    /// The glyphs on either side of the number, its ink, and the legend's words.
    pub fn look(self) -> (char, char, Ink, &'static str) {
        match self {
            Self::Current => ('[', ']', Ink::Selected, "[this]"),
            Self::Source => ('(', ')', Ink::Accent, "(came from)"),
            Self::Rejected => ('<', '>', Ink::Bound, "<not used>"),
            Self::Path => ('{', '}', Ink::Core, "{path back}"),
            Self::Changed => (' ', '*', Ink::Good, "changed*"),
        }
    }
}

#[derive(Default)]
pub struct Marks {
    current: Option<Cell>,
    /// The cells that it was chosen among, the winner first.
    sources: Vec<Cell>,
    /// Each cell is followed by the one that it came from.
    pub path: Vec<Cell>,
    /// The cells that have an explanation of their own.
    pub explained: HashMap<Cell, Option<Cell>>,
}

impl Marks {
    /// `walked` is the algorithm's own walk back; the path from a selected cell takes its place.
    pub fn new(app: &App, table: &Table, walked: &[Cell]) -> Self {
        let explained = app.explained().filter_map(|one| match &one.about {
            Some(About::Cell { at, from }) => Some((*at, from.first().copied())),
            _ => None,
        });
        let mut marks = Self {
            explained: explained.collect(),
            path: walked.to_vec(),
            ..Self::default()
        };
        if let Some(About::Cell { at, from }) = app.marked() {
            (marks.current, marks.sources) = (Some(*at), from.clone());
            marks.path = match app.search.selected {
                Some(_) => marks.trace(table, *at),
                None => [*at].into_iter().chain(from.first().copied()).collect(),
            };
        }
        marks
    }

    /// A cell without an explanation has come from the one above, if it holds the same.
    fn trace(&self, table: &Table, start: Cell) -> Vec<Cell> {
        let source = |&cell @ (row, column): &Cell| {
            let above = || {
                let above = (row.checked_sub(1)?, column);
                (table.stacked && table.entry(above)? == table.entry(cell)?).then_some(above)
            };
            self.explained.get(&cell).copied().unwrap_or_else(above)
        };
        std::iter::successors(Some(start), source)
            .take(LONGEST_PATH)
            .collect()
    }

    /// The cells to keep in view, the most important first.
    pub fn anchors(&self) -> Vec<Cell> {
        match self.current {
            Some(current) => [current]
                .into_iter()
                .chain(self.sources.iter().copied())
                .collect(),
            None => self.path.iter().rev().copied().collect(),
        }
    }

    pub fn role(&self, cell: Cell) -> Option<Role> {
        match self.sources.iter().position(|&source| source == cell) {
            _ if self.current == Some(cell) => Some(Role::Current),
            Some(0) => Some(Role::Source),
            Some(_) => Some(Role::Rejected),
            None => self.path.contains(&cell).then_some(Role::Path),
        }
    }
}
