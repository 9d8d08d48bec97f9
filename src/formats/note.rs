//! Saying how a file was read, and what in it looks wrong.

use super::format::Found;
use super::{Entry, Format, ReadOptions, joined};
use crate::model::text::{counted, grouped, quoted};
use crate::model::{Column, Instance, Problem, Sense, check};

/// A list in a note ends after this many.
const MOST_LISTED: usize = 6;
const MOST_UNREAD: usize = 100;

/// What was taken and left in one instance, as the note says it.
pub fn roles(found: &Found) -> String {
    let unread = (!found.unread.is_empty())
        .then(|| format!("left unread: {}", listed(&found.unread, MOST_UNREAD, ", ")));
    joined(
        [found.taken.clone()]
            .into_iter()
            .filter(|taken| !taken.is_empty())
            .chain(unread),
        "; ",
    )
}

/// The one note on a file. `roles` has an entry for each instance.
pub fn note(format: &Format, entries: &[Entry], roles: &[String], options: &ReadOptions) -> String {
    let mut parts = match entries {
        [Entry { instance, .. }] => vec![contents(instance), limits(instance, options)],
        _ => {
            let counts = || entries.iter().map(|entry| entry.instance.item_count());
            let (least, most) = (counts().min().unwrap_or(0), counts().max().unwrap_or(0));
            let from = if least < most {
                format!("{} to ", grouped(least))
            } else {
                String::new()
            };
            let limits = match entries.first() {
                Some(first) if !options.capacities.is_empty() => limits(&first.instance, options),
                _ => "each with its own limits".into(),
            };
            vec![
                format!(
                    "{} of {from}{}",
                    counted(entries.len(), "instance"),
                    counted(most, "item")
                ),
                limits,
            ]
        }
    };
    if roles.iter().all(|own| *own == roles[0]) {
        parts.extend(roles.first().filter(|roles| !roles.is_empty()).cloned());
    } else {
        let each = entries
            .iter()
            .zip(roles)
            .map(|(entry, own)| format!("in {}, {own}", quoted(entry.instance.name())));
        parts.push(listed(&each.collect::<Vec<_>>(), MOST_LISTED, "; "));
    }
    format!("read as `{}`: {}", format.name, parts.join("; "))
}

fn listed(all: &[String], most: usize, between: &str) -> String {
    let more = (all.len() > most).then(|| format!("and {} more", grouped(all.len() - most)));
    joined(all.iter().take(most).cloned().chain(more), between)
}

fn contents(instance: &Instance) -> String {
    let counts = [
        (
            instance.groups().map_or(0, |groups| groups.names.len()),
            "group",
        ),
        (instance.requirements().len(), "requirement"),
        (instance.exclusions().len(), "conflict"),
        (
            instance.sum_rules().len() + instance.counts().count(),
            "rule",
        ),
        (instance.pins().len(), "pin"),
    ];
    let counts = counts
        .into_iter()
        .filter(|(count, _)| *count > 0)
        .map(|(count, noun)| counted(count, noun));
    let all = joined(
        [counted(instance.item_count(), "item")]
            .into_iter()
            .chain(counts),
        ", ",
    );
    match instance.problem() {
        Problem::Binary => all,
        problem if instance.minimises() && !instance.has_rolls() => {
            format!("{all} ({problem}, minimising)")
        }
        problem => format!("{all} ({problem})"),
    }
}

fn limits(instance: &Instance, options: &ReadOptions) -> String {
    let all: Vec<String> = instance.limits().map(|limit| limit.grouped()).collect();
    let word = match (all.len(), instance.rows().first().map(|row| row.sense)) {
        (0, _) => return "no capacity".into(),
        _ if instance.has_capacity_by_count() => "capacities by count",
        _ if instance.has_rolls() => "rolls of",
        (_, Some(Sense::AtLeast)) => "demand",
        (_, Some(Sense::Exactly)) => "exact weight",
        (1, _) => "capacity",
        (_, None) => "knapsacks of",
        _ => "capacities",
    };
    let source = if options.capacities.is_empty() {
        ""
    } else {
        " as given"
    };
    format!("{word} {}{source}", listed(&all, MOST_LISTED, " / "))
}

/// What looks wrong in the instances, a sentence for each kind of fault.
pub fn warnings(entries: &[Entry]) -> Vec<String> {
    let tests: [fn(&Entry) -> Option<String>; 5] = [
        fit,
        negative_weights,
        zero_weights,
        negative_profits,
        own_selection,
    ];
    let first_of = |test: fn(&Entry) -> Option<String>| {
        let mut failed = entries
            .iter()
            .filter_map(|entry| Some((entry.instance.name(), test(entry)?)));
        let (name, warning) = failed.next()?;
        Some(match (entries.len(), failed.count()) {
            (1, _) => warning,
            (_, 0) => format!("in {}, {warning}", quoted(name)),
            (_, more) => format!(
                "in {}, {warning}; likewise in {}",
                quoted(name),
                counted(more, "other instance")
            ),
        })
    };
    tests.into_iter().filter_map(first_of).collect()
}

fn fit(Entry { instance, .. }: &Entry) -> Option<String> {
    if instance.has_rolls() {
        let is_too_long = |&item: &usize| {
            instance.weights()[item] > instance.capacity() && instance.allowed(item).most > 0
        };
        let item = (0..instance.item_count()).find(is_too_long)?;
        return Some(format!(
            "{} is longer than a roll; check the roll and the unit of the lengths",
            instance.item_label(item)
        ));
    }
    let (columns, capacities) = (
        Vec::from_iter(instance.model().limits().map(|(column, _)| column)),
        instance.capacities(),
    );
    let has_signs = || {
        instance
            .weight_columns()
            .any(|column| column.values().iter().any(|&weight| weight < 0))
    };
    if instance.item_count() == 0
        || !instance.has_limit()
        || instance.has_demand()
        || has_signs()
        || instance.has_capacity_by_count()
    {
        return None;
    }
    let largest = capacities.iter().max().copied()?;
    let fits = |item: usize| {
        if instance.has_knapsacks() {
            instance.weights()[item] <= largest
        } else {
            columns
                .iter()
                .zip(&capacities)
                .all(|(column, &capacity)| column.values()[item] <= capacity)
        }
    };
    let advice = "check the capacity and the unit of the weights";
    if !(0..instance.item_count()).any(fits) {
        Some(format!(
            "nothing fits: each item alone is too heavy; {advice}"
        ))
    } else if instance.is_plain()
        && instance.item_count() > 1
        && instance.weights().iter().sum::<i64>() <= largest
    {
        Some(format!("all the items fit together; {advice}"))
    } else {
        None
    }
}

/// "1 item has …: a" or "3 items have …, the first being a", of the items that a column marks.
fn marked(
    instance: &Instance,
    column: &Column,
    is_marked: fn(i64) -> bool,
    what: &str,
) -> Option<String> {
    let mut items = column
        .values()
        .iter()
        .enumerate()
        .filter(|(_, value)| is_marked(**value));
    let first = items.next()?.0;
    let label = instance
        .item_name(first)
        .map_or_else(|| instance.item_label(first), quoted);
    Some(match items.count() {
        0 => format!("{label} has {what}"),
        more => format!("{label} and {} have {what}", counted(more, "other item")),
    })
}

fn negative_weights(Entry { instance, .. }: &Entry) -> Option<String> {
    let mut columns = instance.weight_columns();
    columns.find_map(|column| {
        marked(
            instance,
            column,
            |weight| weight < 0,
            "a negative weight or price",
        )
    })
}

/// Beside other rules or weights, an item that weighs nothing is usual.
fn zero_weights(Entry { instance, .. }: &Entry) -> Option<String> {
    if instance.problem().has_side_rules()
        || instance.has_weight_lists()
        || instance.groups().is_some()
    {
        return None;
    }
    marked(
        instance,
        instance.weight_column(),
        |weight| weight == 0,
        "a weight or price of zero",
    )
}

fn negative_profits(Entry { instance, .. }: &Entry) -> Option<String> {
    if instance.problem().has_side_rules() || instance.pairs().is_some() {
        return None;
    }
    let what = if instance.minimises() {
        "a negative cost"
    } else {
        "a negative profit"
    };
    marked(
        instance,
        instance.profit_column(),
        |profit| profit < 0,
        what,
    )
}

fn own_selection(entry: &Entry) -> Option<String> {
    let why = check(&entry.instance, entry.selection.as_ref()?).err()?;
    Some(format!(
        "the selection stored in the file is not feasible as read: {why}"
    ))
}
