//! From a program to the most specific model: rows become bounds, groups, links, counts and capacities where they are
//! such, and named rules otherwise.

use std::cmp::Reverse;

use super::exported;
use super::program::{Program, Row, Variable};
use crate::formats::arithmetic::{negated, sum};
use crate::formats::format::Found;
use crate::formats::{ReadError, joined};
use crate::model::text::{counted, quoted};
use crate::model::{
    self, Allowed, Column, Constraint, Copies, Count, Decimal, Direction, GroupIndex, Groups,
    Model, Order, Rule, Sense,
};

/// Rows are stored with a weight for every item only if that takes at most this many times the space of their terms,
/// or little space anyway.
const MOST_PADDING: usize = 10;
const FEW_WEIGHTS: usize = 1_000_000;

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

/// Turns round a row that has no positive coefficient.
fn make_positive(row: &mut Row) {
    if row.terms.iter().all(|term| term.1 <= 0.into()) {
        row.terms
            .iter_mut()
            .for_each(|term| term.1 = negated(term.1));
        (row.min, row.max) = (row.max.map(negated), row.min.map(negated));
    }
}

fn is_count(row: &Row) -> bool {
    row.terms.iter().all(|term| term.1 == 1.into())
}

fn is_capacity(row: &Row) -> bool {
    row.max.is_some()
        && row.min <= Some(0.into())
        && row.terms.iter().all(|term| term.1 >= 0.into())
}

fn is_bound(row: &Row) -> bool {
    row.terms.len() == 1 && is_count(row)
}

/// Takes the rows "one of these" and "at most one of these", if they part all the variables and the rest are capacities.
fn take_groups(program: &mut Program) -> Option<Groups> {
    let (rows, one) = (&program.rows, Some(Decimal::from(1)));
    if program.direction == Direction::Minimise
        || program.constant != 0.into()
        || !program.variables.iter().all(Variable::is_binary)
    {
        return None;
    }
    let mut candidates = Vec::from_iter((0..rows.len()).filter(|&row| {
        !rows[row].terms.is_empty()
            && is_count(&rows[row])
            && rows[row].max == one
            && (rows[row].min == one || is_capacity(&rows[row]))
    }));
    candidates.order_by_key(|&row| (rows[row].min != one, Reverse(rows[row].terms.len())));
    let (mut row_of, mut is_group) = (vec![None; program.variables.len()], vec![false; rows.len()]);
    for row in candidates {
        if rows[row]
            .terms
            .iter()
            .all(|term| row_of[term.0 as usize].is_none())
        {
            rows[row]
                .terms
                .iter()
                .for_each(|term| row_of[term.0 as usize] = Some(row));
            is_group[row] = true;
        }
    }
    let row_of: Vec<usize> = row_of.into_iter().collect::<Option<_>>()?;
    let others = Vec::from_iter(
        (0..rows.len())
            .filter(|&row| !is_group[row])
            .map(|row| &rows[row])
            .filter(|row| !is_bound(row)),
    );
    let are_capacities = others.iter().all(|row| is_capacity(row) && !is_count(row))
        && are_dense(&others, row_of.len());
    if others.is_empty()
        || !are_capacities
        || row_of
            .iter()
            .all(|&row| rows[row].terms.len() == 1 && rows[row].min != one)
    {
        return None;
    }
    let mut index = GroupIndex::default();
    row_of.iter().for_each(|row| index.push(&row.to_string()));
    let mut groups = Groups::from(index);
    for (&row, &group) in row_of.iter().zip(&groups.of_item) {
        groups.optional[group as usize] = rows[row].min != one;
        groups.names[group as usize].clone_from(&rows[row].name);
    }
    let mut seen = std::collections::HashSet::new();
    if !groups
        .names
        .iter()
        .all(|name| !name.is_empty() && seen.insert(name))
    {
        groups.names = (1..=groups.names.len())
            .map(|number| number.to_string())
            .collect();
    }
    let mut marks = is_group.into_iter();
    program.rows.retain(|_| marks.next() == Some(false));
    Some(groups)
}

/// A model's only row stays its capacity.
fn take_bounds(program: &mut Program, has_limit: bool) {
    let is_alone = program.rows.len() == 1 && program.variables.len() == 1 && !has_limit;
    for row in program
        .rows
        .extract_if(.., |row| is_bound(row) && !is_alone)
    {
        program.variables[row.terms[0].0 as usize].narrow(row.min, row.max);
    }
}

/// Takes each row of two binary variables that forbids just one of their four choices, other than taking neither.
fn take_links(program: &mut Program) {
    let Program {
        rows,
        variables,
        requires,
        conflicts,
        ..
    } = program;
    let is_alone = rows.len() == 1;
    rows.retain(|row| {
        let [(one, first), (other, second)] = row.terms[..] else {
            return true;
        };
        let is_weight = is_capacity(row) && (is_alone || (variables.len() == 2 && !is_count(row)));
        let Some(both) = sum(first, second).filter(|_| {
            !is_weight
                && !exported::ties_indicator(row)
                && [one, other]
                    .iter()
                    .all(|&own| variables[own as usize].is_binary())
        }) else {
            return true;
        };
        match [0.into(), first, second, both]
            .map(|total| row.min <= Some(total) && row.max.is_none_or(|max| total <= max))
        {
            [true, true, true, false] => conflicts.push([one, other]),
            [true, false, true, true] => requires.push([one, other]),
            [true, true, false, true] => requires.push([other, one]),
            _ => return true,
        }
        false
    });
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

/// Takes one row that counts all the variables, if another is left to weigh them.
fn take_counts(program: &mut Program) -> Option<Constraint> {
    let as_count = |row: &Row| match (row.min, row.max) {
        _ if row.terms.len() < program.variables.len() || !is_count(row) => None,
        (None, Some(most)) => most.to_count().map(Count::AtMost),
        (Some(least), Some(most)) if least == most => most.to_count().map(Count::Exactly),
        _ => None,
    };
    let (place, count) = program
        .rows
        .iter()
        .enumerate()
        .rev()
        .find_map(|(place, row)| Some((place, as_count(row)?)))?;
    let is_specific = program.rows.len() > 1
        && program
            .rows
            .iter()
            .enumerate()
            .all(|(own, row)| own == place || is_capacity(row));
    is_specific.then(|| {
        program.rows.remove(place);
        Constraint::Count(count)
    })
}

fn are_dense(rows: &[&Row], variables: usize) -> bool {
    let terms: usize = rows.iter().map(|row| row.terms.len()).sum();
    rows.len().saturating_mul(variables) <= FEW_WEIGHTS.max(terms * MOST_PADDING)
}

/// The constraint on weight, and the names of the rows that it was made of.
fn take_limits(program: &mut Program, has_groups: bool) -> (Constraint, Vec<String>) {
    let (count, rows) = (program.variables.len(), &mut program.rows);
    let dense = |row: &Row, sense: Sense| {
        let mut weights = vec![Decimal::default(); count];
        row.terms
            .iter()
            .for_each(|&(variable, weight)| weights[variable as usize] = weight);
        model::Row {
            weights: weights.into_iter().collect(),
            sense,
            limit: row.max.or(row.min).unwrap_or_default(),
        }
    };
    let has_links = !(program.requires.is_empty() && program.conflicts.is_empty());
    let is_plain = program.direction == Direction::Maximise && !has_links;
    if rows.len() > 1
        && (is_plain || has_groups)
        && rows.iter().all(is_capacity)
        && are_dense(&Vec::from_iter(&*rows), count)
    {
        let capacities = rows.iter().map(|row| dense(row, Sense::AtMost)).collect();
        return (
            Constraint::Capacities(capacities),
            rows.drain(..).map(|row| row.name).collect(),
        );
    }
    let only = match &rows[..] {
        [] if !has_links => {
            return (
                Constraint::Weight(dense(&Row::default(), Sense::AtMost)),
                Vec::new(),
            );
        }
        [row] if row.min.is_none() || is_capacity(row) => Some((0, Sense::AtMost)),
        [row] if row.min == row.max => Some((0, Sense::Exactly)),
        [row] if row.max.is_none() => Some((0, Sense::AtLeast)),
        _ => None,
    };
    let widest = || {
        let weighs_most = |&place: &usize| {
            is_capacity(&rows[place])
                && !is_count(&rows[place])
                && 2 * rows[place].terms.len() > count
        };
        (0..rows.len())
            .filter(weighs_most)
            .min_by_key(|&place| Reverse(rows[place].terms.len()))
            .map(|place| (place, Sense::AtMost))
    };
    match only.or_else(widest) {
        Some((place, sense)) => (
            Constraint::Weight(dense(&rows[place], sense)),
            vec![rows.remove(place).name],
        ),
        None => (Constraint::NoCapacity(vec![0; count].into()), Vec::new()),
    }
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
