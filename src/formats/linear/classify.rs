//! From a program to the most specific model: rows become bounds, groups, links, counts and capacities where they are
//! such, and named rules otherwise.

use super::exported;
use super::program::{Program, Row, Variable};
use super::rows::{
    is_count, make_positive, take_bounds, take_counts, take_groups, take_limits, take_links,
};
use crate::formats::format::Found;
use crate::formats::{ReadError, joined};
use crate::model::text::{counted, quoted};
use crate::model::{Allowed, Column, Constraint, Copies, Decimal, Model, Rule};

pub fn classify(mut program: Program) -> Result<Found, ReadError> {
    program.merge_terms().map_err(ReadError::new)?;
    check_integers(&program.variables)?;
    let knapsacks = exported::take_knapsacks(&mut program);
    let zero = Decimal::default();
    program.rows.retain(|row| row.min.or(row.max).is_some());
    let count = program.variables.len();
    for row in program
        .rows
        .iter_mut()
        .filter(|row| row.terms.len() < count || row.terms.iter().all(|term| term.1 == zero))
    {
        row.terms.retain(|term| term.1 != zero);
    }
    program.rows.retain(|row| {
        !row.terms.is_empty() || row.min > Some(zero) || row.max.is_some_and(|max| max < zero)
    });
    program.rows.iter_mut().for_each(make_positive);
    let groups = take_groups(&mut program);
    take_bounds(&mut program, knapsacks.is_some());
    take_links(&mut program);
    exported::drop_indicators(&mut program);
    let remarks = Vec::from_iter(take_constant(&mut program));
    let counts = take_counts(&mut program);
    let objective = if program.objective.is_empty() {
        "the objective".into()
    } else {
        format!("the objective {}", quoted(program.objective))
    };
    let (limit, names) = knapsacks.map_or_else(
        || take_limits(&mut program, groups.is_some()),
        |knapsacks| (knapsacks, Vec::new()),
    );
    let weights = names
        .iter()
        .take(5)
        .filter(|name| !name.is_empty())
        .map(|name| format!(", weight {}", quoted(name)));
    let taken = format!(
        "an item for each variable, profit {objective}{}{}",
        joined(weights, ""),
        if names.len() > 5 { ", …" } else { "" }
    );
    let mut model = Model::new(
        Column::from_iter(program.variables.iter().map(|variable| variable.cost)),
        limit,
    )
    .named(program.name);
    model.objective.direction = program.direction;
    model.items.names = program.item_names.unwrap_or_else(|| {
        program
            .variables
            .iter()
            .map(|variable| variable.name.to_owned())
            .collect()
    });
    set_copies(&mut model, &program.variables)?;
    model
        .constraints
        .extend(groups.map(Constraint::Groups).into_iter().chain(counts));
    let model = model
        .with_requires(program.requires)
        .with_conflicts(program.conflicts)
        .with_rules(rules(program.rows));
    Ok(Found {
        taken,
        remarks,
        ..model.into()
    })
}

/// A continuous variable is harmless only if its bounds fix it at a whole number.
fn check_integers(variables: &[Variable]) -> Result<(), ReadError> {
    let is_fixed = |variable: &Variable| {
        variable.lower == variable.upper && variable.lower.is_some_and(|value| value.places() == 0)
    };
    let mut continuous = variables
        .iter()
        .filter(|variable| !variable.is_integer && !is_fixed(variable));
    let Some(first) = continuous.next() else {
        return if variables.is_empty() {
            Err(ReadError::new("the model has no variables"))
        } else {
            Ok(())
        };
    };
    let subject = match continuous.count() {
        0 => format!("{} is", quoted(first.name)),
        more => format!(
            "{} and {} are",
            quoted(first.name),
            counted(more, "other variable")
        ),
    };
    Err(ReadError::new(format!(
        "{subject} continuous, and only integer variables are read; declare every variable binary or integer"
    )))
}

/// Makes the objective's constant an item that must be taken, and says so.
fn take_constant(program: &mut Program) -> Option<String> {
    let (cost, one) = (
        Some(program.constant).filter(|&constant| constant != 0.into())?,
        Some(Decimal::from(1)),
    );
    program.variables.push(Variable {
        name: "constant",
        cost,
        lower: one,
        upper: one,
        is_integer: true,
    });
    program
        .item_names
        .iter_mut()
        .for_each(|names| names.push("constant".into()));
    Some(format!(
        "the objective's constant {cost} is the last item, `constant`, which must be taken"
    ))
}

/// Neighbours of one name that are the two sides of one sum become one rule.
fn rules(mut rows: Vec<Row>) -> Vec<Rule> {
    rows.dedup_by(|next, row| {
        let is_other_side = row.max.is_none()
            && next.min.is_none()
            && row.name == next.name
            && row.terms == next.terms;
        row.max = if is_other_side { next.max } else { row.max };
        is_other_side
    });
    let rule = |row: Row| Rule {
        items: Some(row.terms.iter().map(|term| term.0).collect()),
        weights: (!is_count(&row)).then(|| row.terms.iter().map(|term| term.1).collect()),
        name: row.name,
        min: row.min,
        max: row.max,
    };
    rows.into_iter().map(rule).collect()
}

fn set_copies(model: &mut Model, variables: &[Variable]) -> Result<(), ReadError> {
    for (item, variable) in variables.iter().enumerate() {
        let fault = |cause: &str| ReadError::new(format!("{} {cause}", quoted(variable.name)));
        let whole = |bound: i128| match i64::try_from(bound) {
            _ if bound < 0 => Err(fault(
                "has a bound below 0, and an item is taken 0 times or more; shift it by its lower bound",
            )),
            Ok(bound) => Ok(bound as u64),
            Err(_) => Err(fault("has a bound beyond the limit of 2^63")),
        };
        let least = whole(variable.lower.map_or(-1, |lower| lower.ceil_at(0)))?;
        let most = variable
            .upper
            .map(|upper| whole(upper.floor_at(0)))
            .transpose()?;
        model
            .items
            .copies
            .push(most.map_or(Copies::Unlimited, Copies::UpTo));
        model.pin(
            item,
            Allowed {
                least,
                ..Allowed::ANY
            },
        );
    }
    model.bar_by_copies();
    Ok(())
}
