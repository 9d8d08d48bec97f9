//! Writing instances, an item to a line.

use super::rules::{written_links, written_rules};
use crate::model::Allowed;
use crate::model::Form;
use std::fmt::Write;

use super::VERSION;
use crate::formats::{Entry, joined};
use crate::model::text::to_json;
use crate::model::{Constraint, Count, Instance, Sense};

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
    let own = instance
        .constraints()
        .iter()
        .filter_map(|constraint| fields(instance, constraint, gap));
    let direction = (instance.minimises() != (instance.has_demand() || instance.has_rolls()))
        .then(|| format!("\"minimise\": {}", instance.minimises()));
    let headings = &instance.model().headings;
    let headings =
        (*headings != Default::default()).then(|| format!("\"headings\": {}", to_json(headings)));
    let fields: String = headings
        .into_iter()
        .chain(super::objective::written(instance))
        .chain(own)
        .chain(direction)
        .map(|field| field + ", ")
        .collect();
    *text += &format!(
        "{{\"version\": {VERSION}, \"name\": {}, {fields}\"items\": [",
        to_json(instance.name())
    );
    // Without a limit on them, weights are read only beside a sum.
    let has_weights =
        instance.has_limit() || (instance.has_weights() && instance.model().has_rules());
    for item in 0..instance.item_count() {
        text.extend([if item == 0 { "" } else { "," }, gap]);
        let _infallible = write_item(instance, item, has_weights, text);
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
fn fields(instance: &Instance, constraint: &Constraint, gap: &str) -> Option<String> {
    let limits = joined(constraint.limits().map(|(_, limit)| limit), ", ");
    Some(match constraint {
        Constraint::Weight(_) if instance.has_rolls() => format!("\"roll\": {limits}"),
        Constraint::ByCount { .. } => format!("\"capacity_by_count\": [{limits}]"),
        Constraint::Weight(row) => match row.sense {
            Sense::AtMost => format!("\"capacity\": {limits}"),
            Sense::Exactly => format!("\"capacity\": {limits}, \"exact_weight\": true"),
            Sense::AtLeast => format!("\"demand\": {limits}"),
        },
        Constraint::NoCapacity(_) => return None,
        Constraint::Requires(links) => {
            format!("\"requires\": [{}]", written_links(instance.model(), links))
        }
        Constraint::Conflicts(links) => format!(
            "\"conflicts\": [{}]",
            written_links(instance.model(), links)
        ),
        Constraint::Rules(rules) => format!(
            "\"rules\": [{}]",
            written_rules(instance.model(), rules, gap)
        ),
        Constraint::Count(Count::AtLeast(k)) => format!("\"min_items\": {k}"),
        Constraint::Capacities(rows) if rows[0].sense == Sense::Exactly => {
            format!("\"capacities\": [{limits}], \"exact_weight\": true")
        }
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

fn write_item(
    instance: &Instance,
    item: usize,
    has_weights: bool,
    text: &mut String,
) -> std::fmt::Result {
    text.push('{');
    if let Some(name) = instance.item_name(item) {
        write!(text, "\"name\": {}, ", to_json(name))?;
    }
    let profits = || {
        instance
            .objective()
            .columns()
            .map(|column| column.get(item))
    };
    match &instance.objective().form {
        Form::Rolls => {}
        Form::Biobjective(_) | Form::Multiobjective(_) | Form::MaxMin(_) => {
            write!(text, "\"profits\": [{}]", joined(profits(), ", "))?
        }
        Form::Linear | Form::Quadratic(_) | Form::Sharing(_) | Form::Ratio(_) => {
            write!(text, "\"profit\": {}", instance.profit_column().get(item))?
        }
    }
    if instance.has_rolls() {
        write!(text, "\"weight\": {}", instance.weight_column().get(item))?;
    } else if instance.has_weight_lists() {
        write!(
            text,
            ", \"weights\": [{}]",
            joined(
                instance.rows().iter().map(|row| row.weights.get(item)),
                ", "
            )
        )?;
    } else if has_weights {
        write!(text, ", \"weight\": {}", instance.weight_column().get(item))?;
    }
    let Allowed { least, most } = instance.allowed(item);
    match most {
        1 if instance.copies().is_empty() => {}
        u64::MAX => *text += ", \"copies\": \"unlimited\"",
        _ => write!(text, ", \"copies\": {most}")?,
    }
    if least > 0 {
        write!(text, ", \"min_copies\": {least}")?;
    }
    if let Some(ratio) = instance.ratio() {
        write!(text, ", \"cost\": {}", ratio.costs.get(item))?;
    }
    if let Some(share) = instance.share_name(item) {
        write!(text, ", \"share\": {}", to_json(share))?;
    }
    if let Some(group) = instance.group_name(item) {
        write!(text, ", \"group\": {}", to_json(group))?;
    }
    write!(text, "}}")
}
