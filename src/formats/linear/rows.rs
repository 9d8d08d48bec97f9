//! Recognising a program's rows as bounds, groups, links, counts and capacities, and taking them out of it.

use std::cmp::Reverse;

use super::exported;
use super::program::{Program, Row, Variable};
use crate::formats::arithmetic::{negated, sum};
use crate::model::{self, Constraint, Count, Decimal, Direction, GroupIndex, Groups, Order, Sense};

/// Rows are stored with a weight for every item only if that takes at most this many times the space of their terms,
/// or little space anyway.
const MOST_PADDING: usize = 10;
const FEW_WEIGHTS: usize = 1_000_000;

/// Turns round a row that has no positive coefficient.
pub fn make_positive(row: &mut Row) {
    if row.terms.iter().all(|term| term.1 <= 0.into()) {
        row.terms
            .iter_mut()
            .for_each(|term| term.1 = negated(term.1));
        (row.min, row.max) = (row.max.map(negated), row.min.map(negated));
    }
}

pub fn is_count(row: &Row) -> bool {
    row.terms.iter().all(|term| term.1 == 1.into())
}

fn is_capacity(row: &Row) -> bool {
    row.max.is_some()
        && row.min <= Some(0.into())
        && row.terms.iter().all(|term| term.1 >= 0.into())
}

fn is_bound(row: &Row) -> bool {
    row.terms.len() == 1 && is_count(row) && row.max.is_none_or(|max| max >= 0.into())
}

/// Takes the rows "one of these" and "at most one of these", if they part all the variables and the rest are capacities.
pub fn take_groups(program: &mut Program) -> Option<Groups> {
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
    // One group of all the variables is a count.
    if others.is_empty()
        || row_of.iter().all(|&row| row == row_of[0])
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
pub fn take_bounds(program: &mut Program, has_limit: bool) {
    let is_alone = program.rows.len() == 1 && program.variables.len() == 1 && !has_limit;
    for row in program
        .rows
        .extract_if(.., |row| is_bound(row) && !is_alone)
    {
        program.variables[row.terms[0].0 as usize].narrow(row.min, row.max);
    }
}

/// Takes each row of two binary variables that forbids just one of their four choices, other than taking neither.
pub fn take_links(program: &mut Program) {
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

/// Takes one row that counts all the variables, if another is left to weigh them.
pub fn take_counts(program: &mut Program) -> Option<Constraint> {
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
pub fn take_limits(program: &mut Program, has_groups: bool) -> (Constraint, Vec<String>) {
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
