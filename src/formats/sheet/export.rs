//! Instances and solutions as rows of cells.

use super::roles::{Fit, Role};
use crate::model::Headed;
use std::fmt;

use crate::model::text::printable;
use crate::model::{Constraint, Copies, Decimal, Form, Instance, Sense};
#[cfg(feature = "cli")]
use crate::progress::Outcome;

pub enum Cell {
    Text(String),
    Number(Decimal),
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => f.write_str(text),
            Self::Number(number) => number.fmt(f),
        }
    }
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

/// A line of CSV. Text that a spreadsheet would take for a formula gets an apostrophe.
pub fn csv_line(cells: &[Cell]) -> String {
    let field = |cell: &Cell| match cell {
        Cell::Number(number) => number.to_string(),
        Cell::Text(text) => {
            let text = printable(text);
            let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) {
                "'"
            } else {
                ""
            };
            if text.contains([',', ';', '"']) {
                format!("\"{guard}{}\"", text.replace('"', "\"\""))
            } else {
                format!("{guard}{text}")
            }
        }
    };
    crate::formats::joined(cells.iter().map(field), ",") + "\n"
}

pub fn holds(instance: &Instance) -> bool {
    let holds = |constraint: &Constraint| match constraint {
        Constraint::Weight(row) => row.sense == Sense::AtMost,
        Constraint::Capacities(rows) => rows.len() > 1 && rows[0].sense == Sense::AtMost,
        Constraint::Groups(groups) => !groups.optional.contains(&true),
        Constraint::Knapsacks { .. }
        | Constraint::NoCapacity(_)
        | Constraint::Count(_)
        | Constraint::Requires(_)
        | Constraint::Conflicts(_)
        | Constraint::Rules(_) => false,
    };
    instance.objective().form == Form::Linear
        && instance.pins().is_empty()
        && !instance.minimises()
        && instance.constraints().iter().all(holds)
}

/// Our own word for each column, with the column if the user may have another.
fn columns(instance: &Instance) -> Vec<(String, Option<Headed>)> {
    let mut columns = vec![
        ("name".into(), Some(Headed::Name)),
        ("profit".into(), Some(Headed::Profit)),
    ];
    columns.extend(
        instance
            .second_profits()
            .map(|_| ("second profit".into(), None)),
    );
    columns.extend((0..instance.weight_columns().count()).map(|row| {
        let word = if instance.has_weight_lists() {
            format!("weight {}", row + 1)
        } else {
            "weight".into()
        };
        (word, Some(Headed::Weight(row)))
    }));
    columns.extend(
        instance
            .copies()
            .first()
            .map(|_| ("copies".into(), Some(Headed::Copies))),
    );
    columns.extend(
        instance
            .groups()
            .map(|_| ("group".into(), Some(Headed::Group))),
    );
    columns
}

/// The user's headings. One that would not be read back in its role has our word before it, as in "weight 2: Staff".
fn readable_headings(instance: &Instance) -> Vec<Cell> {
    let heading = |(word, column): (String, Option<Headed>)| {
        let own = column.and_then(|column| instance.own_heading(column));
        let fits = |role: Role, own: &str| {
            role.fit(own) == Some(Fit::Usual)
                || (role.fit(own) == Some(Fit::Other) && role == Role::Name)
        };
        let role = [
            Role::Name,
            Role::Profit,
            Role::Weight,
            Role::Copies,
            Role::Group,
        ]
        .into_iter()
        .find(|role| role.word() == word);
        Cell::Text(match own {
            Some(own) if role.is_some_and(|role| fits(role, &own)) => own,
            Some(own) => format!("{word}: {own}"),
            None => word,
        })
    };
    columns(instance).into_iter().map(heading).collect()
}

fn item_cells(instance: &Instance, item: usize) -> Vec<Cell> {
    let columns = instance
        .objective()
        .columns()
        .chain(instance.weight_columns());
    let mut cells = vec![instance.item_name(item).unwrap_or_default().into()];
    cells.extend(columns.map(|column| Cell::Number(column.get(item))));
    cells.extend(instance.copies().get(item).map(|&copies| match copies {
        Copies::UpTo(copies) => Cell::Number(Decimal::new(copies, 0)),
        Copies::Unlimited => "unlimited".into(),
    }));
    cells.extend(instance.group_name(item).map(Cell::from));
    cells
}

/// The header, the items, and a labelled capacity.
pub fn rows(instance: &Instance) -> impl Iterator<Item = Vec<Cell>> {
    let limits = instance.limits().map(Cell::Number);
    let capacity = ["capacity".into(), "".into()]
        .into_iter()
        .chain(limits)
        .collect();
    [readable_headings(instance)]
        .into_iter()
        .chain((0..instance.item_count()).map(|item| item_cells(instance, item)))
        .chain([capacity])
}

/// The chosen items of an outcome; with two objectives, those of each point of the front. Scripts rely on our own
/// headings, so the user's are used only if `own_headings`.
#[cfg(feature = "cli")]
pub fn solution_csv(instance: &Instance, outcome: &Outcome, own_headings: bool) -> String {
    let heading = |(word, column): (String, Option<Headed>)| {
        Cell::Text(
            column
                .filter(|_| own_headings)
                .and_then(|column| instance.own_heading(column))
                .unwrap_or(word),
        )
    };
    let mut header: Vec<Cell> = outcome
        .front
        .iter()
        .map(|_| "point")
        .chain(["item"])
        .map(Cell::from)
        .collect();
    header.extend(
        columns(instance)
            .into_iter()
            .map(heading)
            .chain(["taken".into()])
            .chain(outcome.bins.as_ref().map(|_| "knapsack".into())),
    );
    let mut text = csv_line(&header);
    let count = |count: u64| Cell::Number(Decimal::new(count, 0));
    for (point, x) in (1..).zip(outcome.front_x.as_deref().unwrap_or(outcome.x.as_slice())) {
        for (item, &taken) in x
            .iter()
            .enumerate()
            .take(instance.item_count())
            .filter(|(_, taken)| **taken > 0)
        {
            let mut cells: Vec<Cell> = outcome
                .front
                .iter()
                .map(|_| point)
                .chain([item as u64 + 1])
                .map(count)
                .collect();
            cells.extend(item_cells(instance, item).into_iter().chain([count(taken)]));
            cells.extend(
                outcome
                    .bins
                    .as_ref()
                    .and_then(|bins| bins.get(item))
                    .map(|&bin| count(bin.into())),
            );
            text += &csv_line(&cells);
        }
    }
    text
}
