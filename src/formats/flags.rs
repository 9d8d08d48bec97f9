//! The reading options as the flags that set them.

use std::ops::RangeInclusive;

use super::{Blanks, DecimalMark, ReadOptions, Totals, Typed};
use crate::model::Places;

/// One reading flag with its value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Flag {
    Format(String),
    Encoding(String),
    Layout(String),
    Profit(String),
    Weight(String),
    Name(String),
    Copies(String),
    Group(String),
    Ignore(String),
    Rows(RangeInclusive<usize>),
    Decimal(DecimalMark),
    Totals(Totals),
    Blanks(Blanks),
    Round(Places),
    Capacity(Typed),
    Roll(Typed),
    Sheet(String),
    Required(String),
    Requires(String),
    Excludes(String),
    Take(String),
    Leave(String),
    Minimise,
    Rule(String),
}

impl Flag {
    /// Whether it says which column, or field, holds one of an item's own values, or holds none.
    pub fn names_field(&self) -> bool {
        matches!(
            self,
            Self::Profit(_)
                | Self::Weight(_)
                | Self::Name(_)
                | Self::Copies(_)
                | Self::Group(_)
                | Self::Ignore(_)
        )
    }

    /// The flag and its value, as they are typed. A flag that takes no value has an empty one.
    pub fn words(&self) -> (&'static str, String) {
        let lower = |choice: &dyn std::fmt::Debug| format!("{choice:?}").to_lowercase();
        match self {
            Self::Format(name) => ("--format", name.clone()),
            Self::Encoding(name) => ("--encoding", name.clone()),
            Self::Layout(template) => ("--layout", template.clone()),
            Self::Profit(column) => ("--profit", column.clone()),
            Self::Weight(column) => ("--weight", column.clone()),
            Self::Name(column) => ("--name", column.clone()),
            Self::Copies(column) => ("--copies", column.clone()),
            Self::Group(column) => ("--group", column.clone()),
            Self::Ignore(column) => ("--ignore", column.clone()),
            Self::Rows(lines) => ("--rows", format!("{}-{}", lines.start(), lines.end())),
            Self::Decimal(mark) => ("--decimal", lower(mark)),
            Self::Totals(action) => ("--totals", lower(action)),
            Self::Blanks(action) => ("--blanks", lower(action)),
            Self::Round(places) => ("--round", places.to_string()),
            Self::Capacity(capacity) => ("--capacity", capacity.to_string()),
            Self::Roll(length) => ("--roll", length.to_string()),
            Self::Sheet(name) => ("--sheet", name.clone()),
            Self::Required(column) => ("--required", column.clone()),
            Self::Requires(column) => ("--requires", column.clone()),
            Self::Excludes(column) => ("--excludes", column.clone()),
            Self::Take(item) => ("--take", item.clone()),
            Self::Leave(item) => ("--leave", item.clone()),
            Self::Minimise => ("--minimise", String::new()),
            Self::Rule(text) => ("--rule", text.clone()),
        }
    }
}

impl ReadOptions {
    /// The flags that give these options.
    pub(crate) fn flags(&self) -> Vec<Flag> {
        let Self {
            quiet: _,
            format,
            encoding,
            capacities,
            roll,
            profit,
            weights,
            name,
            ignored,
            decimal,
            totals,
            blanks,
            layout,
            round,
            rows,
            copies,
            group,
            sheet,
            required,
            requires,
            excludes,
            taken,
            left,
            minimise,
            rules,
        } = self.clone();
        let mut flags = Vec::from_iter(format.map(Flag::Format));
        flags.extend(encoding.map(Flag::Encoding));
        flags.extend(layout.map(Flag::Layout));
        flags.extend(sheet.map(Flag::Sheet));
        flags.extend(profit.map(Flag::Profit));
        flags.extend(weights.into_iter().map(Flag::Weight));
        flags.extend(name.map(Flag::Name));
        flags.extend(copies.map(Flag::Copies));
        flags.extend(group.map(Flag::Group));
        flags.extend(ignored.into_iter().map(Flag::Ignore));
        flags.extend(rows.map(Flag::Rows));
        flags.extend(decimal.map(Flag::Decimal));
        flags.extend(totals.map(Flag::Totals));
        flags.extend(blanks.map(Flag::Blanks));
        flags.extend(round.map(Flag::Round));
        flags.extend(capacities.into_iter().map(Flag::Capacity));
        flags.extend(roll.map(Flag::Roll));
        flags.extend(required.map(Flag::Required));
        flags.extend(requires.map(Flag::Requires));
        flags.extend(excludes.map(Flag::Excludes));
        flags.extend(taken.into_iter().map(Flag::Take));
        flags.extend(left.into_iter().map(Flag::Leave));
        flags.extend(minimise.then_some(Flag::Minimise));
        flags.extend(rules.into_iter().map(Flag::Rule));
        flags
    }

    /// Adds a flag that may be repeated, and replaces any other.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) fn set(&mut self, flag: Flag) {
        match flag {
            Flag::Format(name) => self.format = Some(name),
            Flag::Encoding(name) => self.encoding = Some(name),
            Flag::Layout(template) => self.layout = Some(template),
            Flag::Profit(column) => self.profit = Some(column),
            Flag::Weight(column) => self.weights.push(column),
            Flag::Name(column) => self.name = Some(column),
            Flag::Copies(column) => self.copies = Some(column),
            Flag::Group(column) => self.group = Some(column),
            Flag::Ignore(column) => self.ignored.push(column),
            Flag::Rows(lines) => self.rows = Some(lines),
            Flag::Decimal(mark) => self.decimal = Some(mark),
            Flag::Totals(action) => self.totals = Some(action),
            Flag::Blanks(action) => self.blanks = Some(action),
            Flag::Round(places) => self.round = Some(places),
            Flag::Capacity(capacity) => self.capacities.push(capacity),
            Flag::Roll(length) => self.roll = Some(length),
            Flag::Sheet(name) => self.sheet = Some(name),
            Flag::Required(column) => self.required = Some(column),
            Flag::Requires(column) => self.requires = Some(column),
            Flag::Excludes(column) => self.excludes = Some(column),
            Flag::Take(item) => self.taken.push(item),
            Flag::Leave(item) => self.left.push(item),
            Flag::Minimise => self.minimise = true,
            Flag::Rule(text) => self.rules.push(text),
        }
    }
}
