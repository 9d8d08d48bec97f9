//! What our own LP export adds to an instance: names in comments, and variables that are no items. Each is undone only
//! where the rows are exactly those of the export; otherwise the file is an integer program like any other.

use std::collections::HashMap;

use super::program::{Program, Row, Term};
use crate::formats::put;
use crate::model::{Constraint, Decimal, Direction};

/// Solvers limit the length of a line, so a name is spelled in pieces of this many bytes.
const PIECE: usize = 80;

/// Writes `\ key: name` for people. Where that loses anything, lines `\ key = ..` follow, with the name's bytes in
/// percent-encoding.
pub fn note_name(text: &mut String, key: &str, name: &str, shown: &str) {
    put!(text, "\\ {key}: {shown}");
    for piece in name
        .as_bytes()
        .chunks(PIECE)
        .filter(|_| shown.trim() != name)
    {
        let spelled = |&byte: &u8| {
            if byte.is_ascii_alphanumeric() {
                char::from(byte).to_string()
            } else {
                format!("%{byte:02X}")
            }
        };
        put!(
            text,
            "\\ {key} = {}",
            piece.iter().map(spelled).collect::<String>()
        );
    }
}

fn percent_decoded(spelled: &str) -> Vec<u8> {
    let mut parts = spelled.split('%');
    let mut bytes = parts.next().unwrap_or_default().as_bytes().to_vec();
    for (digits, rest) in parts.filter_map(|part| part.split_at_checked(2)) {
        bytes.extend(
            u8::from_str_radix(digits, 16)
                .into_iter()
                .chain(rest.bytes()),
        );
    }
    bytes
}

fn is_numbered(name: &str, stem: &str, number: usize) -> bool {
    name.strip_prefix(stem)
        .is_some_and(|digits| digits.parse() == Ok(number))
}

/// The number of leading variables that are named `x1`, `x2` and so on.
fn item_count(program: &Program) -> usize {
    (1..)
        .zip(&program.variables)
        .take_while(|(number, variable)| is_numbered(variable.name, "x", *number))
        .count()
}

/// Gives the instance, its items, its rules and its groups the names in the opening comments of an export.
pub fn restore_names(program: &mut Program, text: &str) {
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let mut comments = lines
        .map_while(|line| line.strip_prefix('\\'))
        .map(str::trim);
    let Some(title) = comments.next().filter(|title| {
        !title.contains('*') && program.objective == "value" && item_count(program) > 0
    }) else {
        return;
    };
    let (mut shown, mut exact) = (HashMap::new(), HashMap::<&str, Vec<u8>>::new());
    for (key, rest) in comments.filter_map(|comment| comment.split_once(' ')) {
        match (key.strip_suffix(':'), rest.strip_prefix("= ")) {
            (Some(key), _) => drop(shown.insert(key, rest.trim())),
            (None, Some(spelled)) => exact
                .entry(key)
                .or_default()
                .extend(percent_decoded(spelled)),
            _ => {}
        }
    }
    let named = |key: &str| {
        exact
            .get(key)
            .map(|bytes| String::from_utf8_lossy(bytes).into_owned())
            .or_else(|| shown.get(key).map(|name| name.to_string()))
    };
    let items = item_count(program);
    let name = |(item, variable): (usize, &super::program::Variable)| {
        named(variable.name).unwrap_or_else(|| {
            if item < items {
                String::new()
            } else {
                variable.name.into()
            }
        })
    };
    program.item_names = Some(program.variables.iter().enumerate().map(name).collect());
    program.name = title.to_owned();
    for row in &mut program.rows {
        let side = ["_least", "_most"]
            .into_iter()
            .find_map(|side| row.name.strip_suffix(side))
            .filter(|rule| rule.starts_with("rule"));
        if let Some(name) = side
            .map(|rule| named(rule).unwrap_or_default())
            .or_else(|| named(&row.name))
        {
            row.name = name;
        }
    }
}

fn keep_variables(program: &mut Program, count: usize) {
    program.variables.truncate(count);
    program
        .item_names
        .iter_mut()
        .for_each(|names| names.truncate(count));
}

fn is_row(
    row: &Row,
    terms: impl IntoIterator<Item = Term>,
    min: Option<i64>,
    max: Option<i64>,
) -> bool {
    (row.min, row.max) == (min.map(Decimal::from), max.map(Decimal::from))
        && row.terms.iter().copied().eq(terms)
}

/// Whether the variables after the items are binary, free to be either, and worth nothing.
fn are_auxiliary(program: &Program, items: usize) -> bool {
    let free = (Some(0.into()), Some(1.into()));
    items > 0
        && program.variables[items..]
            .iter()
            .all(|own| own.is_integer && own.cost == 0.into() && (own.lower, own.upper) == free)
}

/// Takes the rows and variables of several knapsacks: a row for each knapsack, a row for each item that adds up its
/// places, and then only pins.
pub fn take_knapsacks(program: &mut Program) -> Option<Constraint> {
    let items = item_count(program);
    let bins = program
        .rows
        .iter()
        .take_while(|row| row.name.starts_with("knapsack"))
        .count();
    let is_plain = program.direction == Direction::Maximise && program.constant == 0.into();
    if bins == 0
        || !is_plain
        || program.variables.len() != items * (bins + 1)
        || !are_auxiliary(program, items)
    {
        return None;
    }
    let (knapsacks, rest) = program.rows.split_at(bins);
    let (places, pins) = rest.split_at_checked(items)?;
    let variable = |item: usize, bin: usize| ((bin + 1) * items + item) as u32;
    let weights = || knapsacks[0].terms.iter().map(|term| term.1);
    let weighs = |(bin, row): (usize, &Row)| {
        row.min.is_none()
            && row.terms.len() == items
            && row
                .terms
                .iter()
                .copied()
                .eq((0..items).map(|item| variable(item, bin)).zip(weights()))
    };
    let places_once = |(item, row): (usize, &Row)| {
        let terms = (0..bins)
            .map(|bin| (variable(item, bin), 1.into()))
            .chain([(item as u32, (-1).into())]);
        is_row(row, terms, Some(0), Some(0)) && program.variables[item].is_binary()
    };
    let is_pin = |row: &Row| matches!(row.terms[..], [(item, factor)] if (item as usize) < items && factor == 1.into());
    if !(knapsacks.iter().enumerate().all(weighs)
        && places.iter().enumerate().all(places_once)
        && pins.iter().all(is_pin))
    {
        return None;
    }
    let constraint = Constraint::Knapsacks {
        weights: weights().collect(),
        capacities: knapsacks.iter().map(|row| row.max).collect::<Option<_>>()?,
    };
    program.rows.drain(..bins + items);
    keep_variables(program, items);
    Some(constraint)
}

/// Drops each `tj`, which is 1 if item j is taken at all, and links the item in its place.
pub fn drop_indicators(program: &mut Program) -> Option<()> {
    let items = item_count(program);
    let item_of = |name: &str| {
        name.strip_prefix('t')?
            .parse::<u32>()
            .ok()?
            .checked_sub(1)
            .filter(|&item| (item as usize) < items)
    };
    let owners: Vec<u32> = program.variables[items..]
        .iter()
        .map(|own| item_of(own.name))
        .collect::<Option<_>>()?;
    let has_indicator = |row: &Row| row.terms.iter().any(|term| term.0 as usize >= items);
    let rows = Vec::from_iter(program.rows.iter().filter(|row| has_indicator(row)));
    if owners.is_empty() || rows.len() != 2 * owners.len() || !are_auxiliary(program, items) {
        return None;
    }
    let mut is_tied = vec![false; owners.len()];
    for [used, unused] in rows.as_chunks().0 {
        let indicator = used.terms.get(1)?.0;
        let place = (indicator as usize).checked_sub(items)?;
        let upper = program.variables[owners[place] as usize].upper?;
        let most = unused
            .terms
            .get(1)?
            .1
            .to_i64()?
            .checked_neg()
            .filter(|&most| most > 0 && upper <= most.into())?;
        let terms = |factor: i64| [(owners[place], 1.into()), (indicator, factor.into())];
        is_tied[place] =
            is_row(used, terms(-1), Some(0), None) && is_row(unused, terms(-most), None, Some(0));
    }
    if is_tied.contains(&false) {
        return None;
    }
    program.rows.retain(|row| !has_indicator(row));
    for end in program
        .requires
        .iter_mut()
        .chain(&mut program.conflicts)
        .flatten()
    {
        *end = (*end as usize)
            .checked_sub(items)
            .map_or(*end, |place| owners[place]);
    }
    keep_variables(program, items);
    Some(())
}

/// Whether a row is named as those are that tie an item to its indicator.
pub fn ties_indicator(row: &Row) -> bool {
    let number = row
        .name
        .strip_prefix("used")
        .or_else(|| row.name.strip_prefix("unused"));
    number.is_some_and(|number| number.parse::<u32>().is_ok())
}
