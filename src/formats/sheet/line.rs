//! One row of cells.

use csv::StringRecord;

use super::amount::is_number;

#[derive(Clone, Debug, Default)]
pub struct Line {
    /// From 1.
    pub number: usize,
    pub cells: StringRecord,
    /// What a workbook knows of each cell; empty for text.
    pub kinds: Vec<Kind>,
    pub is_hidden: bool,
    /// Whether empty lines were passed over just before it.
    pub follows_gap: bool,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Kind {
    /// It is stored as a number, so its point is a decimal point.
    pub is_number: bool,
    /// It is merged with the cell above, and repeats that.
    pub continues: bool,
    /// It is a formula whose value the file does not hold.
    pub is_uncalculated: bool,
}

impl Line {
    #[inline]
    pub fn cell(&self, column: usize) -> &str {
        let cell = self.cells.get(column).unwrap_or_default();
        // Unicode's trimming is slow enough to show in a sheet of a million rows.
        let bare = |byte: Option<&u8>| byte.is_none_or(u8::is_ascii_graphic);
        if bare(cell.as_bytes().first()) && bare(cell.as_bytes().last()) {
            cell
        } else {
            cell.trim()
        }
    }

    /// A cell without the apostrophe that keeps exported text from being a formula.
    pub fn text(&self, column: usize) -> &str {
        let cell = self.cell(column);
        cell.strip_prefix('\'')
            .filter(|rest| rest.starts_with(['=', '+', '-', '@']))
            .unwrap_or(cell)
    }

    #[inline]
    pub fn kind(&self, column: usize) -> Kind {
        self.kinds.get(column).copied().unwrap_or_default()
    }

    /// The cells that are not empty, with their columns.
    pub fn filled(&self) -> impl Iterator<Item = (usize, &str)> {
        self.cells
            .iter()
            .map(str::trim)
            .enumerate()
            .filter(|(_, cell)| !cell.is_empty())
    }

    pub fn is_empty(&self) -> bool {
        self.filled().next().is_none()
    }

    /// Whether a cell holds a number, or would once it is calculated.
    pub fn has_number(&self, column: usize) -> bool {
        is_number(self.cell(column)) || self.kind(column).is_uncalculated
    }

    /// The columns that hold numbers.
    pub fn numbers(&self) -> impl Iterator<Item = usize> {
        self.filled()
            .map(|(column, _)| column)
            .filter(|&column| self.has_number(column))
    }
}
