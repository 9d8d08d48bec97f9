//! From a rule's text to the sums that it limits.

use std::collections::HashMap;

use super::columns::Columns;
use super::syntax::{self, unquoted};
use crate::formats::sheet::{Amount, Formula, Inputs, Values};
use crate::formats::{ReadError, ReadOptions, Typed};
use crate::model::headings::units_differ;
use crate::model::text::{quoted, unknown};
use crate::model::{Column, Decimal, Rule};

/// Near misses are looked for among this many values.
const MOST_COMPARED: usize = 10_000;

/// The rules that a text stands for.
pub struct Meaning {
    pub rules: Vec<Rule>,
    /// The columns that it reads.
    pub columns: Vec<usize>,
    pub remarks: Vec<String>,
}

pub fn meaning(text: &str, columns: &Columns, options: &ReadOptions) -> Result<Meaning, ReadError> {
    interpret(text.trim(), columns, options).map_err(|mut why| {
        why.cause = format!("in the rule {}: {}", quoted(text), why.cause);
        why
    })
}

fn interpret(text: &str, columns: &Columns, options: &ReadOptions) -> Result<Meaning, ReadError> {
    let parts = syntax::parse(text).map_err(ReadError::new)?;
    let (formula, per) = sum_and_per(parts.sum.trim(), columns).map_err(ReadError::new)?;
    let mut used: Vec<usize> = formula
        .iter()
        .flat_map(Formula::columns)
        .chain(per)
        .collect();
    let (weights, factor, unit) = match &formula {
        Some(formula) => weights(formula, columns, options)
            .map(|(weights, factor, unit)| (Some(weights), factor, unit))?,
        None => (None, 1, String::new()),
    };
    let limit = |text: Option<&str>| {
        text.map(|text| limit(text, &unit, factor, columns, options))
            .transpose()
            .map_err(ReadError::new)
    };
    let (min, max) = (limit(parts.min)?, limit(parts.max)?);

    let mut members: Vec<u32> = (0..columns.model.item_count() as u32).collect();
    for &(heading, value) in &parts.filters {
        let column = columns.find(unquoted(heading)).map_err(ReadError::new)?;
        let (texts, wanted) = (columns.texts(column)?, key(value));
        if texts.iter().all(|text| key(text) != wanted) {
            let known = texts
                .iter()
                .take(MOST_COMPARED)
                .map(String::as_str)
                .filter(|text| !text.is_empty());
            return Err(ReadError::new(unknown(
                &format!("value of {}:", columns.describe(column)),
                value,
                known,
            )));
        }
        members.retain(|&item| key(&texts[item as usize]) == wanted);
        used.push(column);
    }
    let rule = |name: String, items: Option<Vec<u32>>| {
        let picked = |weights: &Column| {
            items.as_ref().map_or_else(
                || weights.clone(),
                |items| {
                    items
                        .iter()
                        .map(|&item| weights.exact(item as usize))
                        .collect()
                },
            )
        };
        Rule {
            name,
            weights: weights.as_ref().map(picked),
            items,
            min,
            max,
        }
    };
    let mut remarks = Vec::from_iter((factor > 1).then(|| format!("the sum of {} and its limits count {factor} times over, which keeps the durations exact", quoted(text))));
    remarks.extend((unit == "%").then(|| {
        format!(
            "in {}, a percentage counts as a fraction: 10% is 0.1",
            quoted(text)
        )
    }));
    let rules = match per {
        None => vec![rule(
            text.to_owned(),
            (!parts.filters.is_empty()).then_some(members),
        )],
        Some(column) => {
            let texts = columns.texts(column)?;
            if members.iter().any(|&item| texts[item as usize].is_empty()) {
                remarks.push(format!(
                    "{} does not limit the items whose {} is empty",
                    quoted(text),
                    columns.describe(column)
                ));
            }
            by_value(&members, &texts)
                .into_iter()
                .map(|(value, items)| rule(format!("{text} ({value})"), Some(items)))
                .collect()
        }
    };
    Ok(Meaning {
        rules,
        columns: used,
        remarks,
    })
}

/// Values are the same whatever their case and blanks.
fn key(value: &str) -> String {
    crate::formats::joined(value.split_whitespace(), " ").to_lowercase()
}

/// The items of each value, in the order in which the values first appear.
fn by_value<'a>(members: &[u32], texts: &'a [String]) -> Vec<(&'a str, Vec<u32>)> {
    let (mut places, mut groups) = (HashMap::new(), Vec::new());
    for (item, value) in members
        .iter()
        .map(|&item| (item, texts[item as usize].as_str()))
        .filter(|(_, value)| !value.is_empty())
    {
        let place = *places.entry(key(value)).or_insert_with(|| {
            groups.push((value, Vec::new()));
            groups.len() - 1
        });
        groups[place].1.push(item);
    }
    groups
}

/// What is added up, which is nothing for a count, and the column after `per`. A heading may itself hold that word.
fn sum_and_per(text: &str, columns: &Columns) -> Result<(Option<Formula>, Option<usize>), String> {
    let sum = |text: &str| match text.trim() {
        text if text.eq_ignore_ascii_case("count") => Ok(None),
        "" => Err("it does not say what to add up".to_owned()),
        text => match columns.find(text) {
            Ok(column)
                if !text.contains(['*', '/', '+', '['])
                    || columns.describe(column) == quoted(text) =>
            {
                Ok(Some(Formula::column(column)))
            }
            plain if text.contains(['*', '/', '+', '-', '[']) => {
                Formula::parse(text, &|name| columns.find(name))
                    .or_else(|why| plain.map(Formula::column).map_err(|_| why))
                    .map(Some)
            }
            plain => plain.map(|column| Some(Formula::column(column))),
        },
    };
    let lower = text.to_ascii_lowercase();
    let splits = lower.match_indices(" per ").map(|(at, word)| {
        Ok((
            sum(&text[..at])?,
            Some(columns.find(unquoted(&text[at + word.len()..]))?),
        ))
    });
    let whole = sum(text).map(|formula| (formula, None));
    // A heading's unit may be left out, so "Cost (€) per Club" also finds "Cost" as a whole.
    let is_heading = columns
        .find(text)
        .is_ok_and(|column| columns.describe(column).to_lowercase().contains(" per "));
    let mut splits: Vec<Result<_, String>> = splits.collect();
    match splits.iter().position(Result::is_ok) {
        _ if is_heading || splits.is_empty() => whole,
        Some(place) => splits.swap_remove(place),
        None if lower.ends_with(']') && whole.is_ok() => whole,
        None => splits.swap_remove(0),
    }
}

/// Each item's weight, what durations were multiplied by, and the unit of a plain column.
fn weights(
    formula: &Formula,
    columns: &Columns,
    options: &ReadOptions,
) -> Result<(Column, i64, String), ReadError> {
    let read = formula
        .columns()
        .map(|column| Ok((column, columns.values(column, options.blanks)?)));
    let values: HashMap<usize, Values> = read.collect::<Result<_, ReadError>>()?;
    let lines = columns.table.map_or(&[][..], |table| table.lines());
    let computed = formula.compute(&Inputs {
        values: &|column| &values[&column],
        lines,
        count: columns.model.item_count(),
        round: options.round,
    })?;
    Ok((
        computed.column,
        computed.factor,
        formula
            .plain()
            .map(|column| values[&column].unit.clone())
            .unwrap_or_default(),
    ))
}

fn limit(
    text: &str,
    unit: &str,
    factor: i64,
    columns: &Columns,
    options: &ReadOptions,
) -> Result<Decimal, String> {
    let amount =
        Amount::parse(text).map_err(|why| format!("the limit {} is {why}", quoted(text)))?;
    if units_differ(unit, &amount.unit) {
        return Err(format!(
            "the limit {} must be in {}, as the column is",
            quoted(text),
            quoted(unit)
        ));
    }
    let typed: Typed = text
        .trim_end_matches('%')
        .trim()
        .parse()
        .map_err(|why| format!("the limit {} is {why}", quoted(text)))?;
    let number = typed.settle(
        options.decimal,
        columns
            .table
            .is_some_and(|table| table.has_decimal_commas()),
    )?;
    let number = if amount.unit == "%" {
        format!("{number}e-2").parse().ok()
    } else {
        Some(number)
    };
    number
        .and_then(|number| number.times(factor))
        .ok_or_else(|| format!("the limit {} has too many digits", quoted(text)))
}
