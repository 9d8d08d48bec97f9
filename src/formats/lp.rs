//! Writing CPLEX LP, which `linear` reads. Item j is the variable `xj`, or `xj_k` in knapsack k; its name is a comment.

use super::format::{Columns, Reader, Writer};
use super::{Entry, Format, linear, put};
use crate::model::Headed;
use crate::model::{Column, Constraint, Copies, Count, Decimal, Instance, Sense};
use std::collections::BTreeSet;

pub const FORMAT: Format = Format {
    name: "lp",
    summary: "An integer program in CPLEX LP",
    resembles: linear::resembles_lp,
    columns: Columns::Fixed(""),
    reader: Reader::Text(|text, _| linear::read_lp(text)),
    holds: |instance| {
        !instance.has_front()
            && !instance.problem().has_own_form()
            && instance.item_count() > 0
            && flagged(instance)
                .iter()
                .all(|&item| instance.allowed(item as usize).most < u64::MAX)
    },
    writer: Writer::One(write),
};

type Term = (Decimal, String);

fn write(Entry { instance, .. }: &Entry, text: &mut String) {
    put!(text, "\\ {}", comment(instance.name()));
    let weights =
        (0..instance.rows().len()).map(|row| (format!("weight{}", row + 1), Headed::Weight(row)));
    for (statement, column) in [("value".to_owned(), Headed::Profit)]
        .into_iter()
        .chain(weights)
    {
        instance
            .own_heading(column)
            .inspect(|heading| put!(text, "\\ {statement} is {}", comment(heading)));
    }
    write_names(instance, text);
    put!(
        text,
        "{}",
        if instance.minimises() {
            "Minimize"
        } else {
            "Maximize"
        }
    );
    let bonuses = instance
        .pairs()
        .into_iter()
        .flat_map(|pairs| pairs.bonuses.numbers())
        .enumerate()
        .map(|(pair, bonus)| (bonus, format!("y{}", pair + 1)));
    statement(
        text,
        "value",
        terms(instance.profit_column(), "").chain(bonuses),
        "",
    );
    put!(text, "Subject To");
    for constraint in instance.constraints() {
        write_constraint(constraint, instance, text);
    }
    link_pairs(instance, text);
    for item in flagged(instance) {
        let (x, most) = (item + 1, instance.allowed(item as usize).most);
        put!(
            text,
            " used{x}: x{x} - t{x} >= 0\n unused{x}: x{x} - {most} t{x} <= 0"
        );
    }
    for (x, allowed) in instance
        .pins()
        .keys()
        .map(|&item| (item + 1, instance.allowed(item)))
    {
        if allowed.least > 0 {
            put!(text, " take{x}: x{x} >= {}", allowed.least);
        }
        if instance.pins()[&(x - 1)].most < u64::MAX {
            put!(text, " leave{x}: x{x} <= {}", allowed.most);
        }
    }
    variables(instance, text);
    put!(text, "End");
}

fn write_names(instance: &Instance, text: &mut String) {
    let mut note = |stem: &str, number: usize, name: &str| {
        if !name.is_empty() {
            linear::note_name(text, &format!("{stem}{number}"), name, &comment(name));
        }
    };
    (0..instance.item_count())
        .for_each(|item| note("x", item + 1, instance.item_name(item).unwrap_or_default()));
    (1..)
        .zip(instance.sum_rules())
        .for_each(|(number, rule)| note("rule", number, &rule.name));
    let groups = instance
        .groups()
        .into_iter()
        .flat_map(|groups| &groups.names);
    (1..)
        .zip(groups)
        .for_each(|(number, name)| note("group", number, name));
}

/// Printable ASCII on one short line, without the characters that open or close a block comment.
fn comment(name: &str) -> String {
    name.chars()
        .take(200)
        .map(|c| {
            if (' '..='~').contains(&c) && !matches!(c, '\\' | '*') {
                c
            } else {
                '?'
            }
        })
        .collect()
}

fn terms(column: &Column, suffix: &str) -> impl Iterator<Item = Term> {
    column
        .numbers()
        .enumerate()
        .map(move |(item, number)| (number, format!("x{}{suffix}", item + 1)))
}

fn statement(text: &mut String, name: &str, terms: impl IntoIterator<Item = Term>, ending: &str) {
    *text += &format!(" {name}:");
    for (index, (factor, variable)) in terms.into_iter().enumerate() {
        let (factor, wrap) = (factor.to_string(), if index % 4 == 3 { "\n  " } else { "" });
        let (sign, size) = factor
            .strip_prefix('-')
            .map_or(('+', &*factor), |size| ('-', size));
        *text += &format!("{wrap} {sign} {size} {variable}");
    }
    put!(text, "{ending}");
}

fn write_constraint(constraint: &Constraint, instance: &Instance, text: &mut String) {
    let items = instance.item_count();
    let one = |item: usize| (Decimal::from(1), format!("x{}", item + 1));
    match constraint {
        Constraint::Weight(_) | Constraint::Capacities(_) => {
            for (number, row) in (1..).zip(constraint.rows()) {
                let relation = match row.sense {
                    Sense::AtMost => "<=",
                    Sense::Exactly => "=",
                    Sense::AtLeast => ">=",
                };
                statement(
                    text,
                    &format!("weight{number}"),
                    terms(&row.weights, ""),
                    &format!(" {relation} {}", row.limit),
                );
            }
        }
        Constraint::Knapsacks {
            weights,
            capacities,
        } => {
            for (bin, limit) in (1..).zip(capacities) {
                statement(
                    text,
                    &format!("knapsack{bin}"),
                    terms(weights, &format!("_{bin}")),
                    &format!(" <= {limit}"),
                );
            }
            for item in 1..=items {
                let places = (1..=capacities.len()).map(|bin| (1.into(), format!("x{item}_{bin}")));
                statement(
                    text,
                    &format!("once{item}"),
                    places.chain([((-1).into(), format!("x{item}"))]),
                    " = 0",
                );
            }
        }
        Constraint::ByCount { .. } => unreachable!("the format does not hold a capacity by count"),
        Constraint::NoCapacity(_) => {}
        Constraint::Rules(rules) => {
            for (number, rule) in (1..).zip(rules) {
                let term = |(item, weight): (u32, i64)| {
                    (
                        Decimal::new(weight, rule.places()),
                        format!("x{}", item + 1),
                    )
                };
                let nothing = rule.terms(items).next().is_none().then_some((0, 0));
                let sides = [("least", ">=", rule.min), ("most", "<=", rule.max)];
                for (side, relation, limit) in sides
                    .into_iter()
                    .filter_map(|side| Some((side.0, side.1, side.2?)))
                {
                    statement(
                        text,
                        &format!("rule{number}_{side}"),
                        rule.terms(items).chain(nothing).map(term),
                        &format!(" {relation} {limit}"),
                    );
                }
            }
        }
        Constraint::Requires(links) => {
            for (number, link) in (1..).zip(links).filter(|(_, [one, other])| one != other) {
                let [one, other] = link.map(|item| taken(instance, item));
                put!(text, " requires{number}: {one} - {other} <= 0");
            }
        }
        Constraint::Conflicts(links) => {
            for (number, link) in (1..).zip(links) {
                match link.map(|item| taken(instance, item)) {
                    [one, other] if one == other => {
                        put!(text, " conflict{number}: x{} <= 0", link[0] + 1)
                    }
                    [one, other] => put!(text, " conflict{number}: {one} + {other} <= 1"),
                }
            }
        }
        Constraint::Count(Count::AtLeast(k)) => statement(
            text,
            "least_count",
            (0..items).map(one),
            &format!(" >= {k}"),
        ),
        Constraint::Count(Count::AtMost(k)) => {
            statement(text, "count", (0..items).map(one), &format!(" <= {k}"))
        }
        Constraint::Count(Count::Exactly(k)) => {
            statement(text, "exact_count", (0..items).map(one), &format!(" = {k}"))
        }
        Constraint::Groups(groups) => {
            let mut members = vec![Vec::new(); groups.names.len()];
            groups
                .of_item
                .iter()
                .enumerate()
                .for_each(|(item, &group)| members[group as usize].push(one(item)));
            for (group, members) in members.into_iter().enumerate() {
                let ending = if groups.optional[group] {
                    " <= 1"
                } else {
                    " = 1"
                };
                statement(text, &format!("group{}", group + 1), members, ending);
            }
        }
    }
}

/// The variable that is 1 if the item is taken at all: `tj` where it has several copies.
fn taken(instance: &Instance, item: u32) -> String {
    format!(
        "{}{}",
        if instance.allowed(item as usize).most > 1 {
            't'
        } else {
            'x'
        },
        item + 1
    )
}

/// The linked items that have several copies.
fn flagged(instance: &Instance) -> BTreeSet<u32> {
    let linked = instance
        .requirements()
        .iter()
        .chain(instance.exclusions())
        .flatten();
    linked
        .copied()
        .filter(|&item| instance.allowed(item as usize).most > 1)
        .collect()
}

/// Makes `yp` the product of the two variables of pair p.
fn link_pairs(instance: &Instance, text: &mut String) {
    for (pair, [i, j]) in (1..).zip(instance.pairs().into_iter().flat_map(|pairs| &pairs.items)) {
        let (i, j) = (i + 1, j + 1);
        put!(
            text,
            " first{pair}: y{pair} - x{i} <= 0\n second{pair}: y{pair} - x{j} <= 0\n both{pair}: x{i} + x{j} - y{pair} <= 1"
        );
    }
}

fn variables(instance: &Instance, text: &mut String) {
    let bins = if instance.has_knapsacks() {
        instance.limits().count()
    } else {
        0
    };
    if !instance.copies().is_empty() {
        put!(text, "Bounds");
    }
    for (item, copies) in (1..).zip(instance.copies()) {
        match copies {
            Copies::UpTo(most) => put!(text, " 0 <= x{item} <= {most}"),
            Copies::Unlimited => put!(text, " x{item} >= 0"),
        }
    }
    put!(
        text,
        "{}",
        if instance.copies().is_empty() {
            "Binary"
        } else {
            "General"
        }
    );
    for item in 1..=instance.item_count() {
        put!(text, " x{item}");
        (1..=bins).for_each(|bin| put!(text, " x{item}_{bin}"));
    }
    (1..=instance.pairs().map_or(0, |pairs| pairs.items.len()))
        .for_each(|pair| put!(text, " y{pair}"));
    let flags = flagged(instance);
    if !flags.is_empty() {
        put!(text, "Binary");
    }
    flags.iter().for_each(|item| put!(text, " t{}", item + 1));
}
