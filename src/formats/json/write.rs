//! Writing instances, an item to a line.

use std::fmt::Write;

use super::VERSION;
use crate::formats::{Entry, joined};
use crate::model::text::to_json;
use crate::model::{Constraint, Copies, Count, Instance, Sense};

pub fn write(entries: &[Entry], text: &mut String) {
    let (open, close) = if entries.len() == 1 {
        ("", "\n")
    } else {
        ("[\n", "\n]\n")
    };
    for (index, entry) in entries.iter().enumerate() {
        *text += if index == 0 { open } else { ",\n" };
        write_one(&entry.instance, "\n  ", text);
    }
    *text += close;
}

/// `gap` stands before each item and pair.
pub fn write_one(instance: &Instance, gap: &str, text: &mut String) {
    *text += &format!(
        "{{\"version\": {VERSION}, \"name\": {}, {}, \"items\": [",
        to_json(instance.name()),
        joined(instance.constraints().iter().filter_map(fields), ", ")
    );
    for item in 0..instance.item_count() {
        text.extend([if item == 0 { "" } else { "," }, gap]);
        let _infallible = write_item(instance, item, text);
    }
    if let Some(pairs) = instance.pairs() {
        let pairs = pairs
            .items
            .iter()
            .zip(pairs.bonuses.numbers())
            .map(|([i, j], bonus)| format!("{gap}[{}, {}, {bonus}]", i + 1, j + 1));
        *text += &format!("], \"pairs\": [{}", joined(pairs, ","));
    }
    *text += "]}";
}

/// What a constraint adds to the instance's own fields.
fn fields(constraint: &Constraint) -> Option<String> {
    let limits = joined(constraint.limits().map(|(_, limit)| limit), ", ");
    Some(match constraint {
        Constraint::Weight(row) => match row.sense {
            Sense::AtMost => format!("\"capacity\": {limits}"),
            Sense::Exactly => format!("\"capacity\": {limits}, \"exact_weight\": true"),
            Sense::AtLeast => format!("\"demand\": {limits}"),
        },
        Constraint::Capacities(_) => format!("\"capacities\": [{limits}]"),
        Constraint::Knapsacks { .. } => format!("\"knapsacks\": [{limits}]"),
        Constraint::Count(Count::AtMost(k)) => format!("\"max_items\": {k}"),
        Constraint::Count(Count::Exactly(k)) => format!("\"exact_items\": {k}"),
        Constraint::Groups(groups) if !groups.optional.contains(&true) => return None,
        Constraint::Groups(groups) => {
            let optional = groups
                .names
                .iter()
                .zip(&groups.optional)
                .filter(|(_, optional)| **optional);
            format!(
                "\"optional_groups\": [{}]",
                joined(optional.map(|(name, _)| to_json(name)), ", ")
            )
        }
    })
}

fn write_item(instance: &Instance, item: usize, text: &mut String) -> std::fmt::Result {
    text.push('{');
    if let Some(name) = instance.item_name(item) {
        write!(text, "\"name\": {}, ", to_json(name))?;
    }
    match instance.second_profits() {
        Some(second) => write!(
            text,
            "\"profits\": [{}, {}]",
            instance.profit_column().get(item),
            second.get(item)
        )?,
        None => write!(text, "\"profit\": {}", instance.profit_column().get(item))?,
    }
    if instance.has_weight_lists() {
        write!(
            text,
            ", \"weights\": [{}]",
            joined(
                instance.rows().iter().map(|row| row.weights.get(item)),
                ", "
            )
        )?;
    } else {
        write!(text, ", \"weight\": {}", instance.weight_column().get(item))?;
    }
    match instance.copies().get(item) {
        Some(Copies::UpTo(copies)) => write!(text, ", \"copies\": {copies}")?,
        Some(Copies::Unlimited) => *text += ", \"copies\": \"unlimited\"",
        None => {}
    }
    if let Some(group) = instance.group_name(item) {
        write!(text, ", \"group\": {}", to_json(group))?;
    }
    write!(text, "}}")
}
