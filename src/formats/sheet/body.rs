//! The rows of a sheet: items, a labelled capacity, and what only looks like an item.

use super::Line;
use super::amount::Amount;
use super::layout::{Layout, words};
use super::numbers::Numbers;
use super::totals::{Label, sums};
use crate::formats::format::Found;
use crate::formats::{Blanks, ReadError, ReadOptions, Setting, Totals, joined};
use crate::model::text::{counted, quoted};
use crate::model::{Constraint, Copies, Decimal, GroupIndex, ITEM_LIMIT, Items, Model, Order, Row};

const CAPACITY_WORDS: [&str; 3] = ["capacity", "budget", "limit"];
/// Words that may stand beside those.
const QUALIFIERS: [&str; 8] = [
    "total",
    "max",
    "maximum",
    "available",
    "knapsack",
    "weight",
    "cost",
    "the",
];

/// The columns of [`Numbers`]; the weights follow.
const CAPACITIES: usize = 0;
const COPIES: usize = 1;
const PROFITS: usize = 2;

pub struct Body<'a> {
    layout: Layout,
    options: &'a ReadOptions,
    /// The cells that an item's profit and weights are in.
    places: Vec<usize>,
    numbers: Numbers,
    names: Vec<String>,
    groups: GroupIndex,
    unlimited: Vec<usize>,
    /// The line of each item.
    lines: Vec<usize>,
    capacity_line: Option<usize>,
    passed_over: Vec<usize>,
    /// The lines that were skipped as totals.
    totals: Vec<usize>,
    /// The items that are totals if their numbers say so.
    suspects: Vec<usize>,
}

impl<'a> Body<'a> {
    pub fn new(layout: Layout, options: &'a ReadOptions, between_commas: bool) -> Self {
        let places: Vec<usize> = std::iter::once(layout.profit)
            .chain(layout.weights.iter().copied())
            .collect();
        let numbers = Numbers::new(PROFITS + places.len(), options.decimal, between_commas);
        let (names, groups, unlimited, lines, passed_over, totals, suspects) = Default::default();
        Self {
            layout,
            options,
            places,
            numbers,
            names,
            groups,
            unlimited,
            lines,
            capacity_line: None,
            passed_over,
            totals,
            suspects,
        }
    }

    pub fn push(&mut self, line: &Line) -> Result<(), ReadError> {
        let header = &self.layout.header;
        let numeric = self
            .places
            .iter()
            .all(|&place| line.cell(place).bytes().any(|byte| byte.is_ascii_digit()));
        if line.number <= header.number || (!numeric && line.filled().eq(header.filled())) {
            return self.take_capacity(line).map(drop);
        } else if !numeric && (self.take_capacity(line)? || line.filled().next().is_none()) {
            return Ok(());
        }
        let fault = |cause: String| Err(ReadError::at(line.number, cause));
        let blank = self
            .places
            .iter()
            .copied()
            .find(|&place| !numeric && line.cell(place).is_empty());
        let (label, width) = (self.label(line), self.layout.header.cells.len());
        let kind = if self.options.totals == Some(Totals::Keep) {
            Label::Item
        } else {
            Label::of(label)
        };
        if !numeric
            && (label.starts_with('#')
                || self.places.iter().all(|&place| line.cell(place).is_empty()))
        {
            self.passed_over.push(line.number);
            return Ok(());
        } else if kind == Label::Total {
            self.totals.push(line.number);
            return self.may_skip_total(
                line.number,
                &format!("{} looks like a total", quoted(label)),
            );
        } else if width > 0
            && line.typed.is_empty()
            && (width..line.cells.len()).any(|place| !line.cell(place).is_empty())
        {
            return fault(format!(
                "there are more cells than the header's {width}; put quotes round a cell that holds the separator"
            ));
        } else if self.lines.len() == ITEM_LIMIT {
            return fault("there are more items than the limit of 10,000,000".into());
        }
        let blank = blank.or(self
            .layout
            .copies
            .filter(|&place| line.cell(place).is_empty()));
        match (blank, self.options.blanks) {
            (Some(place), None) => fault(format!(
                "{} is empty; fill it in, or use --blanks zero or --blanks skip",
                self.layout.describe(place)
            ))
            .map_err(|why| why.settled_by(Setting::Blanks)),
            (Some(_), Some(Blanks::Skip)) => {
                self.passed_over.push(line.number);
                Ok(())
            }
            _ => {
                let is_nameless = |place| line.cell(place).is_empty();
                let follows_name = self.names.last().is_some_and(|name| !name.is_empty());
                if kind == Label::Suspect
                    || (follows_name && self.layout.name.is_some_and(is_nameless))
                {
                    self.suspects.push(self.lines.len());
                }
                self.take_item(line)
            }
        }
    }

    fn may_skip_total(&self, line: usize, cause: &str) -> Result<(), ReadError> {
        let settle = "leave it out with --totals skip, or take it as an item with --totals keep";
        let fault =
            || ReadError::at(line, format!("{cause}; {settle}")).settled_by(Setting::Totals);
        self.options.totals.map(drop).ok_or_else(fault)
    }

    /// The item's name or, without one, the row's first cell.
    fn label<'l>(&self, line: &'l Line) -> &'l str {
        let name = self
            .layout
            .name
            .map(|place| line.cell(place))
            .filter(|name| !name.is_empty());
        name.or_else(|| line.filled().next().map(|(_, cell)| cell))
            .unwrap_or_default()
    }

    fn take_item(&mut self, line: &Line) -> Result<(), ReadError> {
        let copies = self.layout.copies.map(|place| (COPIES, place));
        for (column, place) in (PROFITS..).zip(self.places.iter().copied()).chain(copies) {
            match line.cell(place) {
                "" => self.numbers.push(column, Decimal::default()),
                cell if column == COPIES
                    && matches!(&*cell.to_lowercase(), "unlimited" | "inf" | "∞") =>
                {
                    self.unlimited.push(self.lines.len());
                    self.numbers.push(column, Decimal::default());
                }
                cell => self
                    .numbers
                    .read(column, line, place, cell, || self.layout.describe(place))?,
            }
        }
        match self.layout.group.map(|place| line.cell(place)) {
            Some("") => {
                return Err(ReadError::at(
                    line.number,
                    "the group is empty; fill it in, or use --ignore group",
                ));
            }
            Some(group) => self.groups.push(unescaped(group)),
            None => {}
        }
        self.names.extend(
            self.layout
                .name
                .map(|place| unescaped(line.cell(place)).to_owned()),
        );
        self.lines.push(line.number);
        Ok(())
    }

    /// Reads a row such as `Budget,,48` or `Capacity: 48`, and says whether it is one.
    fn take_capacity(&mut self, line: &Line) -> Result<bool, ReadError> {
        let Some((place, words)) = line.filled().find(|(_, cell)| Amount::parse(cell).is_err())
        else {
            return Ok(false);
        };
        let (label, inline) = words.split_once([':', '=']).unwrap_or((words, ""));
        // Left of its label, only a weight's own column holds a capacity.
        let beside = line
            .filled()
            .filter(|(column, _)| *column > place || self.layout.weights.contains(column));
        let mut values: Vec<(usize, &str)> = std::iter::once((place, inline.trim()))
            .chain(beside)
            .collect();
        values.retain(|(_, cell)| Amount::parse(cell).is_ok());
        if !is_capacity(label) || values.is_empty() {
            return Ok(false);
        } else if !self.options.capacities.is_empty() {
            return Ok(true);
        }
        let under_weights: Option<Vec<_>> = self
            .layout
            .weights
            .iter()
            .map(|&column| values.iter().copied().find(|value| value.0 == column))
            .collect();
        let fault = |cause: String| {
            Err(ReadError::at(
                line.number,
                format!("{cause}; settle it with --capacity"),
            ))
        };
        if let Some(earlier) = self.capacity_line.replace(line.number) {
            return fault(format!("line {earlier} gives a capacity too"));
        } else if values.len() != self.layout.weights.len() {
            return fault(format!(
                "{} is followed by {} for {}",
                quoted(label),
                counted(values.len(), "number"),
                counted(self.layout.weights.len(), "weight")
            ));
        }
        for (place, cell) in under_weights.unwrap_or(values) {
            self.numbers
                .read(CAPACITIES, line, place, cell, || "the capacity".into())?;
        }
        Ok(true)
    }

    pub fn finish(mut self) -> Result<Found, ReadError> {
        let has_decimal_commas = self.numbers.have_decimal_commas();
        let mut columns = std::mem::take(&mut self.numbers).finish()?;
        let whole = |(number, &line): (Decimal, &usize)| {
            Copies::of(number)
                .ok_or_else(|| ReadError::at(line, format!("{number} is no number of copies")))
        };
        let mut copies = columns[COPIES]
            .numbers()
            .zip(&self.lines)
            .map(whole)
            .collect::<Result<Vec<_>, _>>()?;
        self.unlimited
            .iter()
            .for_each(|&item| copies[item] = Copies::Unlimited);
        let mut breaks = [&self.totals[..], &self.passed_over].concat();
        breaks.order();
        let sums = sums(&columns[PROFITS..], &self.lines, &breaks, &self.suspects);
        if let Some(&first) = sums
            .first()
            .filter(|_| self.options.totals != Some(Totals::Keep))
        {
            self.may_skip_total(self.lines[first], "this row is the sum of those above")?;
            if self.layout.group.is_some() {
                let cause = "this row is the sum of those above, but has a group; delete it, or use --totals keep";
                return Err(ReadError::at(self.lines[first], cause));
            }
            self.totals
                .extend(sums.iter().map(|&item| self.lines[item]));
            self.totals.order();
            self.names = without(self.names, &sums).collect();
            copies = without(copies, &sums).collect();
            for column in &mut columns[PROFITS..] {
                *column = without(column.numbers(), &sums).collect();
            }
        }
        let limits: Vec<Decimal> = columns[CAPACITIES].numbers().collect();
        let mut columns = columns.into_iter().skip(PROFITS);
        let profits = columns.next().unwrap_or_default();
        let limit = |row: usize| limits.get(row).copied().unwrap_or_default();
        let mut rows: Vec<Row> = columns
            .enumerate()
            .map(|(row, weights)| Row::new(weights, limit(row)))
            .collect();
        let weight = if rows.len() == 1 {
            Constraint::Weight(rows.remove(0))
        } else {
            Constraint::Capacities(rows)
        };
        let mut model = Model {
            items: Items {
                names: self.names,
                copies,
            },
            ..Model::new(profits, weight)
        };
        model.constraints.extend(
            self.layout
                .group
                .map(|_| Constraint::Groups(self.groups.into())),
        );
        let groups = self.layout.group.map(|place| {
            format!(
                "exactly one item of each {} is taken; --ignore drops that column",
                self.layout.describe(place)
            )
        });
        let passed_over = self.passed_over.first().map(|first| {
            format!(
                "passed over {} without both numbers, first line {first}",
                counted(self.passed_over.len(), "row")
            )
        });
        let copies = self.layout.copies.map(|place| {
            format!(
                "an item can be taken as often as {} says; --ignore drops that column",
                self.layout.describe(place)
            )
        });
        let totals = self.totals.first().map(|_| {
            let more = if self.totals.len() > 20 {
                " and more"
            } else {
                ""
            };
            let lines = joined(self.totals.iter().take(20), ", ");
            format!(
                "skipped {}: line {lines}{more}",
                counted(self.totals.len(), "total")
            )
        });
        let remarks = [self.layout.remark(), copies, groups, passed_over, totals]
            .into_iter()
            .flatten()
            .collect();
        Ok(Found {
            lacks_capacity: limits.is_empty(),
            has_decimal_commas,
            remarks,
            ..model.into()
        })
    }
}

fn is_capacity(label: &str) -> bool {
    let words = words(label);
    let among = |list: &[&str]| {
        words
            .iter()
            .filter(|word| list.contains(&word.as_str()))
            .count()
    };
    let most = words.len() == 2 && words[0].starts_with("max");
    (among(&CAPACITY_WORDS) > 0 || most)
        && among(&CAPACITY_WORDS) + among(&QUALIFIERS) == words.len()
}

/// `places` are in rising order.
fn without<T>(values: impl IntoIterator<Item = T>, places: &[usize]) -> impl Iterator<Item = T> {
    values
        .into_iter()
        .enumerate()
        .filter(|(place, _)| places.binary_search(place).is_err())
        .map(|(_, value)| value)
}

/// Undoes the apostrophe that keeps an exported name from being a formula.
fn unescaped(cell: &str) -> &str {
    cell.strip_prefix('\'')
        .filter(|rest| rest.starts_with(['=', '+', '-', '@']))
        .unwrap_or(cell)
}
