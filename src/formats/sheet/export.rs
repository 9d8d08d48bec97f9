//! Instances and solutions as rows of cells.

use super::links::NEVER;
use super::roles::{Fit, Role};
use crate::model::Headed;
use crate::model::{Allowed, ItemIndex};
use std::collections::HashMap;
use std::fmt;

use crate::model::text::printable;
use crate::model::{Constraint, Copies, Decimal, Form, Instance, Sense};
#[cfg(feature = "cli")]
use crate::progress::Outcome;

pub enum Cell {
    Text(String),
    Number(Decimal),
    /// A number as the user wrote it.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    Written(String, Decimal),
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) | Self::Written(text, _) => f.write_str(text),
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
    separated_line(cells, ",", ".")
}

/// The same with another separator, and another decimal mark in our own numbers.
pub fn separated_line(cells: &[Cell], separator: &str, mark: &str) -> String {
    let enclosed = |text: String| {
        if text.contains(separator) {
            format!("\"{text}\"")
        } else {
            text
        }
    };
    let field = |cell: &Cell| match cell {
        Cell::Number(number) => enclosed(number.to_string().replace('.', mark)),
        Cell::Written(text, _) => enclosed(printable(text)),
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
    crate::formats::joined(cells.iter().map(field), separator) + "\n"
}

pub fn holds(instance: &Instance) -> bool {
    let holds = |constraint: &Constraint| match constraint {
        Constraint::Weight(row) => row.sense == Sense::AtMost,
        Constraint::Capacities(rows) => rows.len() > 1 && rows[0].sense == Sense::AtMost,
        Constraint::Groups(groups) => !groups.optional.contains(&true),
        Constraint::Knapsacks { .. }
        | Constraint::ByCount { .. }
        | Constraint::NoCapacity(_)
        | Constraint::Count(_)
        | Constraint::Rules(_) => false,
        Constraint::Requires(_) | Constraint::Conflicts(_) => true,
    };
    if instance.has_rolls() {
        return true;
    }
    instance.objective().form == Form::Linear
        && instance
            .pins()
            .keys()
            .map(|&item| instance.allowed(item))
            .all(|allowed| allowed.least <= allowed.most)
        && !instance.minimises()
        && instance.constraints().iter().all(holds)
}

/// Our own word for each column, with the column if the user may have another.
fn columns(instance: &Instance) -> Vec<(String, Option<Headed>)> {
    let mut columns = vec![
        ("name".into(), Some(Headed::Name)),
        (instance.profit_word(), Some(Headed::Profit)),
    ];
    columns.extend(instance.further_columns().map(|(word, _)| (word, None)));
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
    columns.extend(instance.shares().map(|_| ("share".into(), None)));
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
    let columns = [instance.profit_column()]
        .into_iter()
        .chain(instance.further_columns().map(|(_, column)| column))
        .chain(instance.weight_columns());
    let mut cells = vec![instance.item_name(item).unwrap_or_default().into()];
    cells.extend(columns.map(|column| Cell::Number(column.get(item))));
    cells.extend(instance.copies().get(item).map(|&copies| match copies {
        Copies::UpTo(copies) => Cell::Number(Decimal::new(copies, 0)),
        Copies::Unlimited => "unlimited".into(),
    }));
    cells.extend(
        instance
            .group_name(item)
            .or(instance.share_name(item))
            .map(Cell::from),
    );
    cells
}

/// The columns of the pins and the links, each with its heading and the cells that are not empty.
fn rule_columns(instance: &Instance) -> Vec<(&'static str, HashMap<usize, String>)> {
    let pin = |(&item, allowed): (&usize, &Allowed)| match (allowed.least, allowed.most) {
        (_, 0) => (item, NEVER.to_owned()),
        (1, _) => (item, "yes".into()),
        (least, _) => (item, least.to_string()),
    };
    let mut columns = vec![(
        "mandatory",
        instance.pins().iter().map(pin).collect::<HashMap<_, _>>(),
    )];
    let linked = [
        ("requires", instance.requirements()),
        ("excludes", instance.exclusions()),
    ];
    if linked.iter().any(|(_, links)| !links.is_empty()) {
        // Where a name would not find its item again, all go by a column of numbers.
        let index = ItemIndex::new(instance.model());
        let is_plain = |name: &str| {
            !name.contains([';', ','])
                && name.starts_with(char::is_alphanumeric)
                && printable(name).trim() == name
        };
        let by_name = linked
            .iter()
            .flat_map(|(_, links)| *links)
            .all(|link| index.unique_name(link[1] as usize).is_some_and(is_plain));
        columns.extend((!by_name).then(|| {
            (
                "id",
                (0..instance.item_count())
                    .map(|item| (item, (item + 1).to_string()))
                    .collect(),
            )
        }));
        for (heading, links) in linked {
            let mut cells: HashMap<usize, String> = HashMap::new();
            for [item, other] in links.iter().map(|link| link.map(|item| item as usize)) {
                let (cell, name) = (
                    cells.entry(item).or_default(),
                    instance.item_name(other).filter(|_| by_name),
                );
                *cell += if cell.is_empty() { "" } else { "; " };
                *cell += &name.map_or_else(|| (other + 1).to_string(), str::to_owned);
            }
            columns.push((heading, cells));
        }
    }
    columns.retain(|(_, cells)| !cells.is_empty());
    columns
}

/// The header, the items, and a labelled capacity.
pub fn rows(instance: &Instance) -> impl Iterator<Item = Vec<Cell>> {
    let limits = || instance.limits().map(Cell::Number);
    // A roll stands above the header, where it tells a reader that no profit is missing.
    let roll = instance
        .has_rolls()
        .then(|| ["roll".into()].into_iter().chain(limits()).collect());
    let capacity = roll.is_none().then(|| {
        ["capacity".into(), "".into()]
            .into_iter()
            .chain(limits())
            .collect()
    });
    let without_profit = |mut row: Vec<Cell>| {
        if instance.has_rolls() {
            row.remove(1);
        }
        row
    };
    roll.into_iter()
        .chain(item_rows(instance).map(without_profit))
        .chain(capacity)
}

/// The header and the items.
pub fn item_rows(instance: &Instance) -> impl Iterator<Item = Vec<Cell>> {
    let (mut header, rules) = (readable_headings(instance), rule_columns(instance));
    header.extend(rules.iter().map(|(heading, _)| Cell::from(*heading)));
    let row = move |item: usize| {
        let mut row = item_cells(instance, item);
        row.extend(
            rules
                .iter()
                .map(|(_, cells)| Cell::from(cells.get(&item).map_or("", String::as_str))),
        );
        row
    };
    [header]
        .into_iter()
        .chain((0..instance.item_count()).map(row))
}

/// The chosen items of an outcome; with several objectives, those of each point of the front. Scripts rely on our own
/// headings, so the user's are used only if `own_headings`.
#[cfg(feature = "cli")]
pub fn solution_csv(instance: &Instance, outcome: &Outcome, own_headings: bool) -> String {
    if instance.has_rolls() {
        return crate::formats::patterns::rows(instance, outcome, own_headings)
            .iter()
            .map(|row| csv_line(row))
            .collect();
    }
    let heading = |(word, column): (String, Option<Headed>)| {
        Cell::Text(
            column
                .filter(|_| own_headings)
                .and_then(|column| instance.own_heading(column))
                .unwrap_or(word),
        )
    };
    let mut header: Vec<Cell> = outcome
        .front_x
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
                .front_x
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
