//! `--round`: fewer decimal places, in the direction that keeps every answer feasible for the numbers as given.

use super::format::Found;
use super::{Flag, ReadError};
use crate::model::text::{counted, quoted};
use crate::model::{Column, Constraint, Decimal, Form, Model, Places, Sense, TOTAL_LIMIT};

/// A refusal offers no more places than this.
const MOST_OFFERED: Places = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Way {
    /// Halves go away from zero.
    Nearest,
    Up,
    Down,
    /// The sum is limited on both sides, so no way is safe.
    Never,
}

/// Each column, with the way in which it is rounded and its name for a message.
fn columns(model: &mut Model) -> Vec<(&mut Column, Way, String)> {
    let mut all = vec![(
        &mut model.objective.profits,
        Way::Nearest,
        "the profits".to_owned(),
    )];
    match &mut model.objective.form {
        Form::Linear | Form::Sharing(_) | Form::Rolls => {}
        Form::Multiobjective(further) | Form::MaxMin(further) => all.extend(
            further
                .iter_mut()
                .map(|column| (column, Way::Nearest, "the profits".into())),
        ),
        Form::Ratio(ratio) => all.push((&mut ratio.costs, Way::Nearest, "the costs".into())),
        Form::Quadratic(pairs) => {
            all.push((&mut pairs.bonuses, Way::Nearest, "the bonuses".into()))
        }
        Form::Biobjective(second) => all.push((second, Way::Nearest, "the second profits".into())),
    }
    for constraint in &mut model.constraints {
        if let Constraint::Rules(rules) = constraint {
            for (index, rule) in rules.iter_mut().enumerate() {
                let name = format!("the weights of {}", quoted(&rule.label(index)));
                let way = match (rule.min, rule.max) {
                    (None, _) => Way::Up,
                    (_, None) => Way::Down,
                    _ => Way::Never,
                };
                all.extend(rule.weights.as_mut().map(|weights| (weights, way, name)));
            }
            continue;
        }
        let ways: Vec<Way> = constraint
            .rows()
            .iter()
            .map(|row| match row.sense {
                Sense::AtMost => Way::Up,
                Sense::AtLeast => Way::Down,
                Sense::Exactly => Way::Never,
            })
            .collect();
        let ways = ways.into_iter().chain([Way::Up]);
        all.extend(
            constraint
                .columns_mut()
                .into_iter()
                .zip(ways)
                .map(|(weights, way)| (weights, way, "the weights".into())),
        );
    }
    all
}

fn rounded(number: Decimal, places: Places, way: Way) -> Decimal {
    if number.places() <= places {
        return number;
    }
    let digits = match way {
        Way::Up => number.ceil_at(places),
        Way::Down | Way::Never => number.floor_at(places),
        Way::Nearest if number < Decimal::default() => (number.ceil_at(places + 1) - 5) / 10,
        Way::Nearest => (number.floor_at(places + 1) + 5) / 10,
    };
    Decimal::new(digits, places)
}

pub fn apply(found: &mut Found, places: Places) -> Result<(), ReadError> {
    let mut ways = Vec::new();
    let rounded_freely = if matches!(found.model.objective.form, Form::Ratio(_)) {
        "profits and costs"
    } else {
        "profits"
    };
    for (column, way, name) in columns(&mut found.model)
        .into_iter()
        .filter(|(column, ..)| column.places() > places)
    {
        if way == Way::Never {
            return Err(ReadError::new(format!(
                "{name} cannot be rounded, since their sum is limited on both sides"
            ))
            .remedied_by([Flag::Round(column.places())]));
        }
        *column = column
            .exact_numbers()
            .map(|number| rounded(number, places, way))
            .collect();
        ways.push(way);
    }
    let to = counted(places, "decimal place");
    if ways.contains(&Way::Nearest) {
        found.remarks.push(format!(
            "the {rounded_freely} are rounded to {to}, and the answer is the best for those"
        ));
    }
    for (way, word) in [(Way::Up, "up"), (Way::Down, "down")]
        .into_iter()
        .filter(|(way, _)| ways.contains(way))
    {
        let limit = if way == Way::Up {
            "fits the true capacity"
        } else {
            "reaches the true minimum"
        };
        found.remarks.push(format!("weights are rounded {word} to {to}, so the answer {limit}; a better one that only just does may be missed"));
    }
    if !ways.is_empty() {
        (found.optimum, found.front) = (None, Vec::new());
    }
    Ok(())
}

/// Refuses numbers that are too long only because of their decimal places, and offers as many as fit.
pub fn check(model: &mut Model) -> Result<(), ReadError> {
    let too_long = columns(model)
        .into_iter()
        .filter(|(column, ..)| column.places() > 0 && !column.is_within_limit());
    let fitting = too_long.map(|(column, _, name)| {
        let total: f64 = column
            .exact_numbers()
            .map(|number| number.to_f64().abs() + 1.0)
            .sum();
        (
            (TOTAL_LIMIT as f64 / 2.0 / total).log10().floor() as i32,
            column.places(),
            name,
        )
    });
    match fitting.min() {
        Some((places @ 0.., written, name)) => Err(ReadError::new(format!(
            "{name} have {}, and as whole numbers they add up to more than the limit of 2^62; --round keeps fewer",
            counted(written, "decimal place")
        ))
        .remedied_by([Flag::Round(MOST_OFFERED.min(places as Places))])),
        _ => Ok(()),
    }
}
