//! Which column holds what.

use super::columns::Columns;
use super::formula::Formula;
use super::header;
use super::line::Line;
use super::roles::words;
use super::roles::{Fit, Role, is_identifier};
use crate::formats::{Flag, ReadError, ReadOptions, Setting};
use crate::model::Order;
use std::collections::HashSet;

/// A refusal offers at most this many columns.
pub const MOST_OFFERED: usize = 4;

/// Where a sheet keeps what.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    pub header: Line,
    /// The cells of the header or, without one, of the first item.
    pub width: usize,
    /// Every column that has a role; it may have several.
    pub roles: Vec<(usize, Role)>,
    pub profit: Formula,
    pub weights: Vec<Formula>,
    /// The columns that the profit and the weights come from, in rising order.
    pub places: Vec<usize>,
    pub name: Option<usize>,
    pub copies: Option<usize>,
    pub group: Option<usize>,
    /// The columns in which the first items have something, and those in which they mostly have numbers.
    pub filled: Vec<usize>,
    pub numeric: Vec<usize>,
    /// Whether a line under the header has numbers in the places, as far as those are known.
    pub has_items: bool,
    /// Why the roles are not all settled.
    pub fault: Option<ReadError>,
    /// Whether the sheet is a cutting list. Its weight is then the length, which also stands in for the profit.
    pub is_cutting: bool,
}

impl Layout {
    /// The layout under the line that looks most like a header; none if no line does.
    pub fn find(head: &[Line], options: &ReadOptions, may_be_single: bool) -> Option<Self> {
        let cutting = super::cutting::header(head, options);
        let header = cutting
            .cloned()
            .or_else(|| header::find(head, options, may_be_single))?;
        let is_chosen = |line: &Line| {
            options
                .rows
                .as_ref()
                .is_none_or(|rows| rows.contains(&line.number))
        };
        let below: Vec<&Line> = head
            .iter()
            .filter(|line| line.number > header.number && is_chosen(line))
            .collect();
        let items: Vec<&Line> = below
            .iter()
            .copied()
            .filter(|line| line.numbers().next().is_some())
            .take(10)
            .collect();
        let widest = items.iter().map(|line| line.cells.len()).max().unwrap_or(0);
        let mostly = |column: &usize| {
            2 * items.iter().filter(|line| line.has_number(*column)).count() > items.len()
        };
        let mut layout = Self {
            width: if header.number > 0 {
                header.cells.len()
            } else {
                items.first().map_or(0, |line| line.cells.len())
            },
            header,
            filled: (0..widest)
                .filter(|&column| items.iter().any(|line| !line.cell(column).is_empty()))
                .collect(),
            numeric: (0..widest).filter(mostly).collect(),
            is_cutting: cutting.is_some() || options.roll.is_some(),
            ..Self::default()
        };
        layout.fault = match layout.is_cutting {
            true => layout
                .assign_for_cutting(options)
                .and_then(|()| layout.check_roll_unit(head, options)),
            false => layout.assign(options),
        }
        .err();
        let is_item = |line: &&&Line| {
            layout.places.iter().all(|&place| line.has_number(place))
                && line.numbers().next().is_some()
        };
        let first_item = below.iter().find(is_item);
        layout.has_items = first_item.is_some();
        if layout.name.is_none() {
            let is_text =
                |line: &Line, column: usize| layout.is_free(column) && !line.has_number(column);
            let text = || {
                first_item.and_then(|line| {
                    line.filled()
                        .map(|(column, _)| column)
                        .find(|&column| is_text(line, column))
                })
            };
            // Where items name each other, a column whose values repeat holds no names.
            let has_links = layout
                .column(Role::Requires)
                .or(layout.column(Role::Excludes))
                .is_some();
            let is_distinct = |column: usize| {
                items
                    .iter()
                    .map(|line| line.cell(column))
                    .collect::<HashSet<_>>()
                    .len()
                    == items.len()
            };
            let distinct = first_item.filter(|_| has_links).and_then(|line| {
                line.filled()
                    .map(|(column, _)| column)
                    .find(|&column| is_text(line, column) && is_distinct(column))
            });
            layout.name = layout
                .fitting(Role::Name)
                .first()
                .copied()
                .or(distinct)
                .or_else(text);
            layout
                .roles
                .extend(layout.name.map(|column| (column, Role::Name)));
        }
        Some(layout)
    }

    pub fn is_usable(&self) -> bool {
        self.fault.is_none() && self.has_items
    }

    pub fn columns(&self) -> Columns<'_> {
        Columns(&self.header)
    }

    pub fn describe(&self, column: usize) -> String {
        self.columns().describe(column)
    }

    pub fn column(&self, role: Role) -> Option<usize> {
        self.roles
            .iter()
            .find(|(_, own)| *own == role)
            .map(|(column, _)| *column)
    }

    pub fn is_free(&self, column: usize) -> bool {
        self.roles.iter().all(|(taken, _)| *taken != column)
    }

    /// The unread columns of numbers, but for those that only number the rows.
    pub fn spare(&self) -> impl Iterator<Item = usize> {
        self.numeric
            .iter()
            .copied()
            .filter(|&column| self.is_free(column) && !is_identifier(self.header.cell(column)))
    }

    /// The flags that leave these columns unread, beside those that the options do.
    pub fn ignoring(&self, columns: &[usize], options: &ReadOptions) -> Vec<Flag> {
        let more = columns
            .iter()
            .map(|&column| self.columns().flag_value(column));
        options
            .ignored
            .iter()
            .cloned()
            .chain(more)
            .map(Flag::Ignore)
            .collect()
    }

    /// Adds a way on for each of the first columns that could have this role.
    pub fn offering(&self, why: ReadError, role: Role, columns: &[usize]) -> ReadError {
        let flag = role.flag().unwrap_or(Flag::Ignore);
        let setting = [
            (Role::Profit, Setting::Profit),
            (Role::Weight, Setting::Weight),
        ]
        .into_iter()
        .find(|pair| pair.0 == role);
        let why = why.settled_by(setting.map(|pair| pair.1));
        // A heading that speaks of another role comes last.
        let mut columns = columns.to_vec();
        let is_price = |heading: &str| words(heading).iter().any(|word| word == "price");
        let speaks_otherwise = |heading: &str| match role {
            Role::Profit => Role::Weight.fit(heading).is_some() || is_price(heading),
            _ => Role::Profit.fit(heading).is_some(),
        };
        columns.order_by_key(|&column| speaks_otherwise(self.header.cell(column)));
        columns.iter().take(MOST_OFFERED).fold(why, |why, &column| {
            why.remedied_by([flag(self.columns().flag_value(column))])
        })
    }

    /// The free columns that fit a role best.
    pub fn fitting(&self, role: Role) -> Vec<usize> {
        let free = self
            .header
            .filled()
            .filter(|(column, _)| self.is_free(*column));
        let mut fits: Vec<(Fit, usize)> = free
            .filter_map(|(column, heading)| Some((role.fit(heading)?, column)))
            .collect();
        fits.retain(|(fit, column)| {
            *fit != Fit::Rare
                || matches!(role, Role::Capacity | Role::Name)
                || self.numeric.contains(column)
        });
        let best = fits.iter().map(|(fit, _)| *fit).min();
        fits.into_iter()
            .filter(|(fit, _)| Some(*fit) == best)
            .map(|(_, column)| column)
            .collect()
    }
}
