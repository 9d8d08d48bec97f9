//! What settles how a file is read.

use super::Typed;
use crate::model::Decimal;
use crate::model::Places;
use std::ops::RangeInclusive;

/// The character before a number's fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum DecimalMark {
    /// As in 1,250.5
    Point,
    /// As in 1.250,5
    Comma,
}

/// What to do with a row that looks like a total.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Totals {
    /// Leave it out
    Skip,
    /// Take it as an item
    Keep,
}

/// What to do with an item that has an empty cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Blanks {
    /// Read the cell as 0
    Zero,
    /// Leave the item out
    Skip,
}

/// An option that settles what a file leaves open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Capacity,
    Profit,
    Weight,
    Decimal,
    Totals,
    Blanks,
}

/// How to read a file. By default everything is taken from its content.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ReadOptions {
    /// Whether to say nothing of how the file was read.
    pub(crate) quiet: bool,
    pub(crate) format: Option<String>,
    pub(crate) encoding: Option<String>,
    pub(crate) capacities: Vec<Typed>,
    /// The length of a roll, which makes a sheet a cutting list.
    pub(crate) roll: Option<Typed>,
    pub(crate) profit: Option<String>,
    pub(crate) weights: Vec<String>,
    pub(crate) name: Option<String>,
    pub(crate) ignored: Vec<String>,
    pub(crate) decimal: Option<DecimalMark>,
    pub(crate) totals: Option<Totals>,
    pub(crate) blanks: Option<Blanks>,
    pub(crate) layout: Option<String>,
    pub(crate) round: Option<Places>,
    /// The 1-based lines of a sheet that hold the items.
    pub(crate) rows: Option<RangeInclusive<usize>>,
    pub(crate) copies: Option<String>,
    pub(crate) group: Option<String>,
    pub(crate) sheet: Option<String>,
    pub(crate) required: Option<String>,
    pub(crate) requires: Option<String>,
    pub(crate) excludes: Option<String>,
    pub(crate) taken: Vec<String>,
    pub(crate) left: Vec<String>,
    pub(crate) minimise: bool,
    pub(crate) rules: Vec<String>,
}

impl ReadOptions {
    /// Names the format, such as `csv`, in place of detecting it.
    pub fn format(self, name: &str) -> Self {
        Self {
            format: Some(name.to_owned()),
            ..self
        }
    }

    /// Sets the capacity, in place of the file's. Call it once for each constraint or knapsack.
    pub fn capacity(mut self, capacity: impl Into<Decimal>) -> Self {
        self.capacities.push(capacity.into().into());
        self
    }

    /// Reads a sheet of lengths and quantities as cutting stock, with rolls of this length.
    pub fn roll(self, length: impl Into<Decimal>) -> Self {
        Self {
            roll: Some(length.into().into()),
            ..self
        }
    }

    /// Names a sheet's profit column, by its heading or 1-based number.
    pub fn profit_column(self, heading: &str) -> Self {
        Self {
            profit: Some(heading.to_owned()),
            ..self
        }
    }

    /// Names a sheet's weight column. Call it once for each constraint.
    pub fn weight_column(mut self, heading: &str) -> Self {
        self.weights.push(heading.to_owned());
        self
    }

    /// Leaves a sheet's column unread. Call it once for each column.
    pub fn ignore_column(mut self, heading: &str) -> Self {
        self.ignored.push(heading.to_owned());
        self
    }

    /// Sets a sheet's decimal mark, where numbers such as 1,250 leave it open.
    pub fn decimal_mark(self, mark: DecimalMark) -> Self {
        Self {
            decimal: Some(mark),
            ..self
        }
    }

    /// Says what to do with a sheet's row that looks like a total.
    pub fn totals(self, totals: Totals) -> Self {
        Self {
            totals: Some(totals),
            ..self
        }
    }

    /// Says what to do with a sheet's item that has an empty cell.
    pub fn blanks(self, blanks: Blanks) -> Self {
        Self {
            blanks: Some(blanks),
            ..self
        }
    }

    /// Names the encoding of text that is neither Unicode nor Windows-1252, such as `shift_jis`.
    pub fn encoding(self, name: &str) -> Self {
        Self {
            encoding: Some(name.to_owned()),
            ..self
        }
    }

    /// Reads the file as a stream of numbers by a template, such as `capacity (profit weight)*`.
    pub fn layout(self, template: &str) -> Self {
        Self {
            layout: Some(template.to_owned()),
            ..self
        }
    }

    /// Rounds profits to so many decimal places, and weights so that the answer still fits the true capacity.
    pub fn round(self, places: u32) -> Self {
        Self {
            round: Some(places),
            ..self
        }
    }

    /// Names the 1-based lines of a sheet that hold the items.
    pub fn rows(self, lines: RangeInclusive<usize>) -> Self {
        Self {
            rows: Some(lines),
            ..self
        }
    }

    /// Names the column that holds each item's most copies.
    pub fn copies_column(self, heading: &str) -> Self {
        Self {
            copies: Some(heading.to_owned()),
            ..self
        }
    }

    /// Names the column that holds the groups, of each of which one item is taken.
    pub fn group_column(self, heading: &str) -> Self {
        Self {
            group: Some(heading.to_owned()),
            ..self
        }
    }

    /// Names the one sheet of a workbook to read, hidden or not, by its name or 1-based number.
    pub fn sheet(self, name: &str) -> Self {
        Self {
            sheet: Some(name.to_owned()),
            ..self
        }
    }

    /// Names the column that says which items must be taken.
    pub fn required_column(self, heading: &str) -> Self {
        Self {
            required: Some(heading.to_owned()),
            ..self
        }
    }

    /// Names the column that lists the items that each item needs.
    pub fn requires_column(self, heading: &str) -> Self {
        Self {
            requires: Some(heading.to_owned()),
            ..self
        }
    }

    /// Names the column that lists the items that each item cannot go with.
    pub fn excludes_column(self, heading: &str) -> Self {
        Self {
            excludes: Some(heading.to_owned()),
            ..self
        }
    }

    /// An item, by its name or 1-based number, must be taken. Call it once for each.
    pub fn take(mut self, item: &str) -> Self {
        self.taken.push(item.to_owned());
        self
    }

    /// An item, by its name or 1-based number, must be left. Call it once for each.
    pub fn leave(mut self, item: &str) -> Self {
        self.left.push(item.to_owned());
        self
    }

    /// The profits are costs.
    pub fn minimise(self) -> Self {
        Self {
            minimise: true,
            ..self
        }
    }

    /// Adds a rule, such as `Staff days <= 900` or `count per Club <= 3`.
    pub fn rule(mut self, text: &str) -> Self {
        self.rules.push(text.to_owned());
        self
    }

    /// Whether rules take the place of a capacity, so that a sheet needs no weight.
    pub(crate) fn needs_no_weight(&self) -> bool {
        !self.rules.is_empty() && self.capacities.is_empty()
    }

    /// Whether the options add to what an instance of any format must obey.
    pub(crate) fn has_side_rules(&self) -> bool {
        self.minimise || !(self.taken.is_empty() && self.left.is_empty() && self.rules.is_empty())
    }

    /// Names the column that holds the items' names.
    pub fn name_column(self, heading: &str) -> Self {
        Self {
            name: Some(heading.to_owned()),
            ..self
        }
    }
}
