//! `groups items constraints`, the capacities, and for each group its number and a line `profit weights` for each of
//! its items. Text may follow.

use super::format::{Columns, Found, Reader, Reading, Writer};
use super::scan::{Scanner, shape};
use super::{Entry, Format, joined, put};
use crate::model::{Column, Constraint, GroupIndex, ITEM_LIMIT, Instance, Model, Problem, Row};

pub const FORMAT: Format = Format {
    name: "mmkp",
    summary: "Khan's multidimensional multiple-choice instances",
    // `shape` counts up to 100 numbers on a line.
    resembles: |text| matches!(shape(text)[..], [3, limits @ (1..), 1, numbers] if numbers == (limits + 1).min(100)),
    columns: Columns::Fixed("on each item's line the profit, then the weights"),
    reader: Reader::Text(|text, _| read(text)),
    holds: |instance| group_size(instance).is_some(),
    writer: Writer::One(write),
};

fn read(text: &str) -> Reading {
    let mut scanner = Scanner::new(text);
    let [groups, size, constraints] = scanner.row("`groups items constraints`")?;
    let groups = scanner.as_count(groups, "the number of groups")?;
    let size = scanner.as_count(size, "the number of items in a group")?;
    let constraints = scanner.as_count(constraints, "the number of constraints")?;
    if constraints == 0 || !(1..=ITEM_LIMIT).contains(&groups.saturating_mul(size)) {
        return Err(
            scanner.error("there must be a constraint, and from 1 item to the limit of 10,000,000")
        );
    }
    let capacity = |_| Ok(Row::new(Column::default(), scanner.number("a capacity")?));
    let mut rows: Vec<Row> = (0..constraints)
        .map(capacity)
        .collect::<Result<_, super::ReadError>>()?;
    let (mut profits, mut members, mut first) = (Column::default(), GroupIndex::default(), 0);
    for group in 0..groups {
        let what = format!(
            "the number of group {} of the {groups} that the count says",
            group + 1
        );
        let number = scanner.count_row(&what)?;
        if group == 0 {
            first = number;
        } else if number != first + group {
            return Err(scanner.error(format!("expected {what}, found {number}")));
        }
        let name = number.to_string();
        for _ in 0..size {
            profits.push(scanner.number("a profit")?);
            for row in &mut rows {
                row.weights.push(scanner.number("a weight")?);
            }
            members.push(&name);
        }
    }
    let has_text = scanner
        .peek()
        .is_some_and(|line| line.starts_with(char::is_alphabetic));
    if !has_text {
        scanner.end(profits.len())?;
    }
    let model =
        Model::new(profits, Constraint::Capacities(rows)).with(Constraint::Groups(members.into()));
    Ok(vec![Found {
        unread: Vec::from_iter(has_text.then(|| "the text after the items".into())),
        ..model.into()
    }])
}

/// The one size of the groups, if each needs an item and they follow one another.
fn group_size(instance: &Instance) -> Option<usize> {
    let groups = instance
        .groups()
        .filter(|_| instance.is_unpinned(Problem::MultidimensionalChoice))?;
    let size = instance
        .item_count()
        .checked_div(groups.names.len())
        .filter(|&size| size > 0)?;
    let in_order = groups
        .of_item
        .iter()
        .enumerate()
        .all(|(item, &group)| group as usize == item / size);
    (in_order && !groups.optional.contains(&true)).then_some(size)
}

fn write(Entry { instance, .. }: &Entry, text: &mut String) {
    let (size, rows) = (group_size(instance).unwrap_or(1), instance.rows());
    put!(
        text,
        "{} {size} {}\n{}",
        instance.item_count() / size,
        rows.len(),
        joined(instance.limits(), " ")
    );
    for (item, profit) in instance.profit_column().numbers().enumerate() {
        if item % size == 0 {
            put!(text, "{}", item / size + 1);
        }
        let weights = rows.iter().map(|row| row.weights.get(item));
        put!(text, "{profit} {}", joined(weights, " "));
    }
}
