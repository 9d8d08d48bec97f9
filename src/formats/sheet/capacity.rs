//! The capacities that a sheet gives: in a labelled row, beside the table, or in a column.

use super::amount::is_number;
use super::cutting::is_roll;
use super::labels::{Sureness, is_hinted};
use super::layout::Layout;
use super::line::Line;
use super::roles::{Fit, Role};
use crate::formats::{Flag, ReadError, ReadOptions, Setting};
use crate::model::text::{counted, quoted};

/// A column with more different numbers than this holds no capacities.
const MOST_LISTED: usize = 10;

/// A cell that holds a capacity.
#[derive(Clone)]
pub struct Limit {
    pub line: Line,
    pub place: usize,
    pub text: String,
}

struct Labelled {
    sureness: Sureness,
    label: String,
    line: Line,
    values: Vec<(usize, String)>,
}

/// What may be the capacities, as the lines go by.
#[derive(Default)]
pub struct Limits {
    /// The first two of each sureness.
    rows: Vec<Labelled>,
    pub column: Option<usize>,
    /// The first cells of that column; once they are many, only those that differ.
    listed: Vec<Limit>,
    cells: usize,
}

/// The capacities, one for each weight or none, and where they were found.
pub type Settled = (Vec<Limit>, String);

impl Limits {
    pub fn new(layout: &Layout, options: &ReadOptions) -> Self {
        let is_roll = |&(column, heading): &(usize, &str)| {
            layout.is_cutting && layout.is_free(column) && is_roll(heading)
        };
        let of_rolls = layout
            .header
            .filled()
            .find(is_roll)
            .map(|(column, _)| column);
        let column = of_rolls
            .or(layout.fitting(Role::Capacity).first().copied())
            .filter(|_| options.capacities.is_empty());
        Self {
            column,
            ..Self::default()
        }
    }

    /// The column that gives the capacities, as far as the first lines show.
    #[cfg(any(test, feature = "terminal"))]
    pub fn column_in(head: &[Line], layout: &Layout, options: &ReadOptions) -> Option<usize> {
        let (mut limits, mut items) = (Self::new(layout, options), 0);
        for line in head {
            if line.number > layout.header.number
                && layout.places.iter().all(|&place| line.has_number(place))
            {
                limits.take_cell(line);
                items += 1;
            } else {
                limits.take_row(line, layout);
            }
        }
        limits
            .settle(layout, options, items)
            .ok()
            .and(limits.column)
    }

    fn keep(&mut self, sureness: Sureness, label: &str, line: &Line, values: &[(usize, &str)]) {
        if self
            .rows
            .iter()
            .filter(|row| row.sureness == sureness)
            .count()
            < 2
        {
            let values = values
                .iter()
                .map(|&(place, text)| (place, text.to_owned()))
                .collect();
            self.rows.push(Labelled {
                sureness,
                label: label.trim().to_owned(),
                line: line.clone(),
                values,
            });
        }
    }

    /// Notes a row such as `Budget,,48` or `Capacity: 48`, and says whether it is one.
    pub fn take_row(&mut self, line: &Line, layout: &Layout) -> bool {
        let Some((place, words)) = line.filled().find(|(_, cell)| !is_number(cell)) else {
            return false;
        };
        let (label, inline) = words.split_once([':', '=']).unwrap_or((words, ""));
        let Some(sureness) = layout
            .sureness(label)
            .filter(|_| !layout.is_piece_called_roll(line, label))
        else {
            return false;
        };
        // Left of its label, only a weight's own column holds a capacity.
        let beside = line.filled().filter(|&(column, _)| {
            column > place || layout.roles.contains(&(column, Role::Weight))
        });
        let inline = inline.trim_matches(|c: char| c.is_whitespace() || c == '*');
        let mut values: Vec<(usize, &str)> = [(place, inline)].into_iter().chain(beside).collect();
        values.retain(|&(column, cell)| is_number(cell) || line.kind(column).is_uncalculated);
        let is_profit = |&(column, _): &(usize, &str)| {
            layout.places.len() > 1 && layout.profit.plain() == Some(column)
        };
        // An item may be called "Target", and lack its weight.
        if values.is_empty()
            || (sureness == Sureness::Loose
                && line.number > layout.header.number
                && layout.name == Some(place)
                && values.iter().any(is_profit))
        {
            return false;
        }
        self.keep(sureness, label, line, &values);
        true
    }

    /// Notes a label and its number that stand to the side of the table.
    pub fn look_beside(&mut self, line: &Line, layout: &Layout) {
        let is_aside = |column: usize| {
            layout.is_free(column)
                && (layout.header.cell(column).is_empty() || line.number == layout.header.number)
        };
        for (place, label) in line
            .filled()
            .skip(1)
            .filter(|&(place, label)| is_aside(place) && (layout.is_cutting || is_hinted(label)))
        {
            if layout.sureness(label) == Some(Sureness::Sure)
                && is_aside(place + 1)
                && line.has_number(place + 1)
            {
                self.keep(
                    Sureness::Beside,
                    label,
                    line,
                    &[(place + 1, line.cell(place + 1))],
                );
            }
        }
    }

    #[inline]
    pub fn take_cell(&mut self, line: &Line) {
        let Some(place) = self.column.filter(|&place| !line.cell(place).is_empty()) else {
            return;
        };
        self.cells += 1;
        let differs = self
            .listed
            .first()
            .is_none_or(|first| first.text != line.cell(place));
        if self.listed.len() < MOST_LISTED || (differs && self.listed.len() == MOST_LISTED) {
            self.listed.push(Limit {
                line: line.clone(),
                place,
                text: line.cell(place).to_owned(),
            });
        }
    }

    /// `items` is how many there are.
    pub fn settle(
        &mut self,
        layout: &Layout,
        options: &ReadOptions,
        items: usize,
    ) -> Result<Settled, ReadError> {
        let surest = self
            .rows
            .iter()
            .map(|row| row.sureness)
            .min()
            .filter(|_| options.capacities.is_empty());
        let rows: Vec<&Labelled> = self
            .rows
            .iter()
            .filter(|row| Some(row.sureness) == surest)
            .collect();
        let settled = match rows[..] {
            // A limit that the sheet gives is never dropped for want of a weight.
            [row, ..] if layout.weights.is_empty() => {
                let why = ReadError::at(
                    row.line.number,
                    format!(
                        "{} gives a capacity, but no column is the weight",
                        quoted(&row.label)
                    ),
                );
                return Err(layout.offering(
                    why,
                    Role::Weight,
                    &layout
                        .spare()
                        .chain(layout.profit.plain())
                        .collect::<Vec<_>>(),
                ));
            }
            [] if layout.weights.is_empty() => Settled::default(),
            [] => return self.of_column(layout, items),
            [row] => (
                row.limits(layout, options)?,
                format!("{} in line {}", quoted(&row.label), row.line.number),
            ),
            [first, second, ..] => {
                let why = refusal(
                    second.line.number,
                    format!("line {} gives a capacity too", first.line.number),
                );
                let usable = [first, second]
                    .into_iter()
                    .filter_map(|row| row.limits(layout, options).ok());
                return Err(usable.fold(why, |why, limits| {
                    offering(why, limits.iter().map(|limit| &*limit.text))
                }));
            }
        };
        self.column = None;
        Ok(settled)
    }

    fn of_column(&mut self, layout: &Layout, items: usize) -> Result<Settled, ReadError> {
        let (column, listed, weights) = (self.column.take(), &self.listed, layout.weights.len());
        let Some(column) = column.filter(|_| {
            !listed.is_empty()
                && listed
                    .iter()
                    .all(|limit| limit.line.has_number(limit.place))
        }) else {
            return Ok(Settled::default());
        };
        let is_short = self.cells < items && self.cells <= MOST_LISTED;
        let is_repeated = self.cells == items
            && listed.iter().all(|limit| limit.text == listed[0].text)
            && (Role::Capacity.fit(layout.header.cell(column)) == Some(Fit::Usual)
                || is_roll(layout.header.cell(column)));
        if (is_short && self.cells == weights) || (is_repeated && weights == 1) {
            self.column = Some(column);
            Ok((listed[..weights].to_vec(), layout.describe(column)))
        } else if is_short && weights == 1 {
            let cause = format!(
                "{} holds {}, which may be as many knapsacks",
                layout.describe(column),
                counted(self.cells, "number")
            );
            Err(offering(
                refusal(listed[1].line.number, cause),
                listed.iter().map(|limit| &*limit.text),
            ))
        } else {
            Ok(Settled::default())
        }
    }
}

impl Labelled {
    fn limits(&self, layout: &Layout, options: &ReadOptions) -> Result<Vec<Limit>, ReadError> {
        let under = |weight: &super::formula::Formula| {
            self.values
                .iter()
                .find(|value| weight.plain() == Some(value.0))
        };
        let under_weights: Option<Vec<_>> = layout.weights.iter().map(under).collect();
        let is_aligned = self.values.iter().all(|(column, _)| {
            layout.numeric.contains(column) && layout.profit.plain() != Some(*column)
        });
        let values = match under_weights {
            // Limits under other columns are passed over only if the weights were chosen by flags.
            Some(values)
                if values.len() == self.values.len()
                    || (is_aligned && !options.weights.is_empty()) =>
            {
                values
            }
            _ if self.values.len() == layout.weights.len()
                && !(is_aligned && self.is_under_others(layout)) =>
            {
                self.values.iter().collect()
            }
            _ => return Err(self.misfit(layout, is_aligned)),
        };
        Ok(values
            .into_iter()
            .map(|(place, text)| Limit {
                line: self.line.clone(),
                place: *place,
                text: text.clone(),
            })
            .collect())
    }

    /// Whether a number stands apart from its label, under a column that is not read.
    fn is_under_others(&self, layout: &Layout) -> bool {
        let (first, _) = self.values[0];
        self.line.number > layout.header.number
            && first > 0
            && self.line.cell(first - 1).is_empty()
            && self.values.iter().any(|value| {
                layout.is_free(value.0) && Role::Weight.fit(layout.header.cell(value.0)).is_some()
            })
    }

    fn misfit(&self, layout: &Layout, is_aligned: bool) -> ReadError {
        let (numbers, weights) = (
            counted(self.values.len(), "number"),
            counted(layout.weights.len(), "weight"),
        );
        let cause = if self.values.len() == layout.weights.len() {
            format!(
                "{} stands under a column that is no weight",
                quoted(&self.label)
            )
        } else {
            format!(
                "{} is followed by {numbers} for {weights}",
                quoted(&self.label)
            )
        };
        let why = refusal(self.line.number, cause);
        if is_aligned {
            why.remedied_by(
                self.values
                    .iter()
                    .map(|value| Flag::Weight(layout.columns().flag_value(value.0))),
            )
        } else if layout.weights.len() == 1 {
            self.values
                .iter()
                .take(3)
                .fold(why, |why, value| offering(why, [&*value.1].into_iter()))
        } else {
            why
        }
    }
}

fn refusal(line: usize, cause: String) -> ReadError {
    ReadError::at(line, format!("{cause}; settle it with --capacity")).settled_by(Setting::Capacity)
}

fn offering<'a>(why: ReadError, capacities: impl Iterator<Item = &'a str>) -> ReadError {
    match capacities
        .map(|text| text.parse().map(Flag::Capacity))
        .collect::<Result<Vec<_>, _>>()
    {
        Ok(flags) => why.remedied_by(flags),
        Err(_) => why,
    }
}
