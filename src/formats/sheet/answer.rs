//! An answer for a colleague: the user's own rows with the choice beside them, the totals, and the rules.

use super::amount::Amount;
use super::export::{Cell, item_rows, separated_line};
use super::line::Line;
use super::parting::Parting;
use super::table::Table;
use super::workbook;
use crate::formats::{DecimalMark, Entry};
use crate::model::{Decimal, Headed, Instance, RuleId, Sum};
use crate::progress::Outcome;

type Rows = Vec<Vec<Cell>>;

pub struct Answer<'a> {
    instance: &'a Instance,
    table: Option<&'a Table>,
    outcome: &'a Outcome,
}

fn count(count: impl Into<i128>) -> Cell {
    Cell::Number(Decimal::new(count, 0))
}

impl<'a> Answer<'a> {
    pub fn new(entry: &'a Entry, outcome: &'a Outcome) -> Self {
        Self {
            instance: &entry.instance,
            table: entry.table.as_deref(),
            outcome,
        }
    }

    /// With the semicolons and decimal commas of a sheet that had them.
    pub fn csv(&self) -> Result<Vec<u8>, String> {
        let has_semicolons = self
            .table
            .is_some_and(|table| table.source.parting() == Some(Parting::Separator(b';')));
        let (separator, mark) = (
            if has_semicolons { ";" } else { "," },
            if self.table.is_some_and(Table::has_decimal_commas) {
                ","
            } else {
                "."
            },
        );
        Ok(self
            .rows()?
            .iter()
            .map(|row| separated_line(row, separator, mark))
            .collect::<String>()
            .into_bytes())
    }

    pub fn xlsx(&self) -> Result<Vec<u8>, String> {
        workbook::write(&mut self.rows()?.into_iter())
    }

    fn rows(&self) -> Result<Rows, String> {
        if self.instance.has_rolls() {
            return Ok(crate::formats::patterns::answer(
                self.instance,
                self.outcome,
            ));
        }
        let mut rows = match self.table {
            Some(table) => self.own_rows(table)?,
            None => {
                let choices = [self.choice_headings(&Line::default())]
                    .into_iter()
                    .chain((0..).map(|item| self.choice(item)));
                item_rows(self.instance)
                    .zip(choices)
                    .map(|(row, choice)| row.into_iter().chain(choice).collect())
                    .collect()
            }
        };
        for part in [self.totals(), self.rules()] {
            rows.push(Vec::new());
            rows.extend(part);
        }
        Ok(rows)
    }

    fn choice_headings(&self, header: &Line) -> Vec<Cell> {
        let is_used = header
            .filled()
            .any(|(_, heading)| heading.eq_ignore_ascii_case("taken"));
        let taken = if is_used { "taken now" } else { "taken" };
        [taken]
            .into_iter()
            .chain(self.outcome.bins.as_ref().map(|_| "knapsack"))
            .map(Cell::from)
            .collect()
    }

    fn choice(&self, item: usize) -> Vec<Cell> {
        let taken = self
            .outcome
            .x
            .as_ref()
            .and_then(|x| x.get(item))
            .map(|&taken| count(taken));
        let bin = self
            .outcome
            .bins
            .as_ref()
            .and_then(|bins| bins.get(item))
            .filter(|&&bin| bin > 0);
        taken
            .into_iter()
            .chain(bin.map(|&bin| count(bin)))
            .collect()
    }

    /// Every line of the table, titles and footers too.
    fn own_rows(&self, table: &Table) -> Result<Rows, String> {
        let (header, mut width, mut rows, mut item) = (&table.layout.header, 0, Rows::new(), 0);
        let mut measure = |line: &Line| {
            width = width.max(line.filled().last().map_or(0, |(column, _)| column + 1));
            Ok(true)
        };
        table
            .source
            .each_line(&mut measure)
            .map_err(|why| why.to_string())?;
        if header.number == 0 {
            rows.push(
                (0..width)
                    .map(|_| "".into())
                    .chain(self.choice_headings(header))
                    .collect(),
            );
        }
        let mut copy = |line: &Line| {
            rows.extend(line.follows_gap.then(Vec::new));
            let mut row: Vec<Cell> = (0..width)
                .map(|column| own_cell(table, line, column))
                .collect();
            if line.number == header.number {
                row.extend(self.choice_headings(header));
            } else if table.lines.get(item) == Some(&line.number) {
                row.extend(self.choice(item));
                item += 1;
            }
            rows.push(row);
            Ok(true)
        };
        table
            .source
            .each_line(&mut copy)
            .map_err(|why| why.to_string())?;
        Ok(rows)
    }

    fn checked(&self) -> Option<crate::model::Totals> {
        crate::model::check(self.instance, &self.outcome.solution()?).ok()
    }

    fn totals(&self) -> Rows {
        let (instance, outcome) = (self.instance, self.outcome);
        let total = |column: Headed, number: Decimal| {
            vec![
                Cell::Text(format!("total {}", instance.heading(column))),
                Cell::Number(number),
            ]
        };
        let mut rows = vec![vec![
            "status".into(),
            Cell::Text(outcome.status.to_string()),
        ]];
        let sums = self
            .checked()
            .map(|totals| instance.named_sums(&totals))
            .unwrap_or_default();
        rows.extend(outcome.value.map(|value| {
            if sums.is_empty() {
                total(Headed::Profit, value)
            } else {
                vec!["value".into(), Cell::Number(value)]
            }
        }));
        rows.extend(
            sums.into_iter()
                .map(|(name, sum)| vec![Cell::Text(name), Cell::Number(sum)]),
        );
        rows.extend(
            outcome
                .bound
                .filter(|&bound| outcome.value != Some(bound))
                .map(|bound| vec!["bound".into(), Cell::Number(bound)]),
        );
        if let Some(x) = &outcome.x {
            for (index, weights) in instance
                .weight_columns()
                .enumerate()
                .filter(|_| instance.has_weights())
            {
                let load = weights
                    .values()
                    .iter()
                    .zip(x)
                    .map(|(&weight, &taken)| i128::from(weight) * i128::from(taken));
                rows.push(total(
                    Headed::Weight(index),
                    weights.unscale(load.sum::<i128>()),
                ));
            }
            rows.push(vec![
                "items taken".into(),
                count(x.iter().map(|&taken| i128::from(taken)).sum::<i128>()),
            ]);
        }
        rows.extend(
            outcome
                .conflict
                .iter()
                .flatten()
                .map(|name| vec!["in conflict".into(), name.as_str().into()]),
        );
        rows
    }

    /// The slack is the distance to the nearer limit.
    fn rules(&self) -> Rows {
        let (instance, x) = (self.instance, self.outcome.x.as_deref());
        let row = |name: String,
                   sum: Option<Decimal>,
                   min: Option<Decimal>,
                   max: Option<Decimal>| {
            let slack = sum.and_then(|sum| {
                [
                    min.and_then(|min| sum.minus(min)),
                    max.and_then(|max| max.minus(sum)),
                ]
                .into_iter()
                .flatten()
                .min()
            });
            [Cell::Text(name)]
                .into_iter()
                .chain([sum, min, max, slack].map(|number| number.map_or("".into(), Cell::Number)))
                .collect()
        };
        let mut rows = vec![Vec::from(
            ["rule", "sum", "least", "most", "slack"].map(Cell::from),
        )];
        if instance.has_knapsacks() {
            let totals = self.checked();
            for (index, limit) in instance.limits().enumerate() {
                let load = totals
                    .as_ref()
                    .map(|totals| instance.weight_column().unscale(totals.loads[index]));
                rows.push(row(
                    format!("knapsack {}", index + 1),
                    load,
                    None,
                    Some(limit),
                ));
            }
        }
        if let Some(totals) = self.checked().filter(|_| instance.has_capacity_by_count()) {
            let name = || {
                format!(
                    "capacity for {}",
                    crate::model::text::counted(totals.count, "item")
                )
            };
            rows.extend(
                instance
                    .loads(&totals)
                    .map(|(load, limit)| row(name(), Some(load), None, Some(limit))),
            );
        }
        rows.extend(instance.sums().iter().map(|sum: &Sum| {
            row(
                instance.rule_name(sum.id),
                x.map(|x| sum.of(x)),
                sum.min,
                sum.max,
            )
        }));
        let is_no_sum = |id: &RuleId| {
            matches!(
                id,
                RuleId::Requires(_) | RuleId::Conflict(_) | RuleId::Taken(_) | RuleId::Barred(_)
            )
        };
        rows.extend(
            instance
                .rule_ids()
                .into_iter()
                .filter(is_no_sum)
                .map(|id| vec![Cell::Text(instance.rule_name(id))]),
        );
        rows
    }
}

/// A cell is a number if the workbook said so, or if it is one in a column of numbers. A code such as 007 stays text.
fn own_cell(table: &Table, line: &Line, column: usize) -> Cell {
    let text = line.text(column);
    let mark = if table.has_decimal_commas() {
        DecimalMark::Comma
    } else {
        DecimalMark::Point
    };
    let is_read = table.layout.places.contains(&column);
    let is_code = text.starts_with('0') && text.as_bytes().get(1).is_some_and(u8::is_ascii_digit);
    let is_plain = text
        .trim_start_matches('-')
        .bytes()
        .all(|byte| byte.is_ascii_digit() || b".,".contains(&byte));
    let number = if line.kind(column).is_number {
        text.parse().ok()
    } else {
        let amount = Amount::parse(text).ok().filter(|_| {
            is_plain && !is_code && line.kinds.is_empty() && table.layout.name != Some(column)
        });
        // Only the columns that were read have settled their decimal mark.
        amount
            .filter(|amount| is_read || !text.contains(',') || amount.by_point.is_none())
            .and_then(|amount| amount.by(mark))
    };
    number.map_or_else(
        || text.into(),
        |number| Cell::Written(text.to_owned(), number),
    )
}
