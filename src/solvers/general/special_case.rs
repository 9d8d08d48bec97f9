//! Recognises a presolved program as one of the problems that have solvers of their own.

use super::program::{Meaning, Program};
use crate::model::{
    Column, Constraint, Copies, Count, Decimal, Direction, GroupIndex, Groups, Instance, Model,
    Places, Profit, Row, Sense, TOTAL_LIMIT,
};
use crate::solvers::toolkit::SparseRow;

/// With more rows than this, a dense tableau of all of them is the slower one.
const MOST_DIMENSIONS: usize = 40;

/// A program as an instance. Its items are the program's variables.
pub struct SpecialCase {
    pub instance: Instance,
    /// What a solution is worth in the program beyond its value in the instance.
    pub offset: Profit,
    /// If the weight must be exact: what each unit of it earns, and the least value of a solution that is exact.
    pub reward: Option<(Profit, Profit)>,
    /// Whether costs are written as negative profits, and whether a least value is written as a negative capacity.
    pub has_negated_costs: bool,
    pub has_negated_rows: bool,
}

/// The program's rows by kind.
#[derive(Default)]
struct Shape<'a> {
    knapsacks: Vec<(&'a SparseRow, Places)>,
    count: Option<Count>,
    /// The rows that allow one of their variables, and whether each is optional.
    groups: Vec<(&'a SparseRow, bool)>,
}

/// None if no other problem fits. `costs` says whether the program's profits are negated costs, with `places` decimals.
pub fn special_case(program: &Program, costs: bool, places: Places) -> Option<SpecialCase> {
    if program
        .meanings
        .iter()
        .any(|meaning| !matches!(meaning, Meaning::Copies(_)))
    {
        return None;
    }
    let shape = Shape::of(program);
    let rows = (shape.knapsacks.len() <= MOST_DIMENSIONS).then(|| {
        shape
            .knapsacks
            .iter()
            .map(|&(row, places)| dense(program, row, places))
    });
    let mut rows: Vec<Row> = rows?.collect::<Option<_>>()?;
    let (mut profits, mut offset, mut reward) = (program.profits.clone(), program.offset, None);
    let is_alone =
        rows.len() == 1 && shape.count.is_none() && shape.groups.is_empty() && !program.has_links();
    let is_covering = is_alone && costs && program.is_binary() && rows[0].sense == Sense::AtLeast;
    let has_negated_rows = !is_covering && rows.iter().any(|row| row.sense == Sense::AtLeast);

    if is_covering {
        profits.iter_mut().for_each(|profit| *profit = -*profit);
    } else {
        rows.iter_mut()
            .filter(|row| row.sense == Sense::AtLeast)
            .for_each(negate);
    }
    if rows.iter().any(|row| row.sense == Sense::Exactly) && !(is_alone && program.is_binary()) {
        let (each, earned) =
            is_alone.then(|| reward_weight(program, &mut rows[0], &mut profits))??;
        (offset, reward) = (
            offset - earned,
            Some((each, earned + program.value_range()[0] - offset)),
        );
    }
    let copies = (!program.is_binary()).then(|| copies(program, &rows));
    let constraint = match rows.len() {
        0 => return None,
        1 => Constraint::Weight(rows.remove(0)),
        _ if is_dense(program, &shape) => Constraint::Capacities(rows),
        _ => return None,
    };
    let mut model = Model::new(Column::scaled(profits, places), constraint)
        .with_copies(copies.unwrap_or_default())
        .with_requires(program.requires.clone())
        .with_conflicts(program.conflicts.clone());
    model.constraints.extend(shape.count.map(Constraint::Count));
    if !shape.groups.is_empty() {
        model
            .constraints
            .push(Constraint::Groups(groups(program, &shape.groups)));
    }
    if is_covering {
        model.objective.direction = Direction::Minimise;
    }
    let instance = model
        .finish()
        .ok()
        .filter(|instance| instance.problem() != crate::model::Problem::General)?;
    Some(SpecialCase {
        instance,
        offset,
        reward,
        has_negated_costs: costs && !is_covering,
        has_negated_rows,
    })
}

impl<'a> Shape<'a> {
    fn of(program: &'a Program) -> Self {
        let (mut shape, mut is_grouped) = (Self::default(), vec![false; program.len()]);
        let may_be_special = program.rows.len() > 1 && program.is_binary();
        for (row, source) in program.rows.iter().zip(&program.sources) {
            let unit = row.terms.first().map_or(0, |term| term.1);
            let counts = may_be_special && unit > 0 && row.terms.iter().all(|term| term.1 == unit);
            let is_group = counts && row.max == unit && (row.min == 0 || row.min == unit);
            let is_count =
                counts && row.terms.len() == program.len() && row.max >= 0 && shape.count.is_none();
            if is_count && row.min == 0 {
                shape.count = Some(Count::AtMost((row.max / unit) as u64));
            } else if is_count && row.min == row.max && row.max % unit == 0 {
                shape.count = Some(Count::Exactly((row.max / unit) as u64));
            } else if is_group && row.terms.iter().all(|term| !is_grouped[term.0 as usize]) {
                row.terms
                    .iter()
                    .for_each(|term| is_grouped[term.0 as usize] = true);
                shape.groups.push((row, row.min == 0));
            } else {
                shape.knapsacks.push((row, source.places));
            }
        }
        shape
    }
}

/// Whether the rows are as well filled as the multidimensional solver expects.
fn is_dense(program: &Program, shape: &Shape) -> bool {
    let terms: usize = shape.knapsacks.iter().map(|(row, _)| row.terms.len()).sum();
    2 * terms >= shape.knapsacks.len() * program.len()
}

/// None for a row with two different limits.
fn dense(program: &Program, row: &SparseRow, places: Places) -> Option<Row> {
    let (sense, limit) = match program.sides(row) {
        [false, _] => (Sense::AtMost, row.max),
        [true, false] => (Sense::AtLeast, row.min),
        [true, true] => Some((Sense::Exactly, row.max)).filter(|_| row.min == row.max)?,
    };
    let mut weights = vec![0; program.len()];
    row.terms
        .iter()
        .for_each(|&(variable, weight)| weights[variable as usize] = weight);
    Some(Row {
        weights: Column::scaled(weights, places),
        sense,
        limit: Decimal::new(limit, places),
    })
}

fn negate(row: &mut Row) {
    let places = row.weights.places();
    row.limit = Decimal::new(-row.limit.floor_at(places), places);
    row.weights = Column::scaled(
        row.weights.values().iter().map(|weight| -weight).collect(),
        places,
    );
    row.sense = Sense::AtMost;
}

/// Makes an exact weight a capacity, with a reward for each unit of weight that outweighs any difference in profit.
/// Returns that reward, and what an exact fill earns by it; none if the numbers would be too large.
fn reward_weight(
    program: &Program,
    row: &mut Row,
    profits: &mut [Profit],
) -> Option<(Profit, Profit)> {
    let ([lowest, highest], weights) = (program.value_range(), row.weights.values());
    let size: i128 = weights
        .iter()
        .zip(&program.highs)
        .map(|(weight, high)| i128::from(weight.abs() * high))
        .sum();
    let reward = highest - lowest + 1;
    if (size + 2) * i128::from(reward) + i128::from(program.offset.abs())
        >= (TOTAL_LIMIT / 4).into()
    {
        return None;
    }
    profits
        .iter_mut()
        .zip(weights)
        .for_each(|(profit, weight)| *profit += reward * weight);
    row.sense = Sense::AtMost;
    Some((reward, reward * row.capacity()))
}

/// Unlimited, if one capacity alone limits every item to the copies that it has.
fn copies(program: &Program, rows: &[Row]) -> Vec<Copies> {
    let is_unbounded = matches!(rows, [row] if {
        let mut items = row.weights.values().iter().zip(&program.highs);
        items.all(|(&weight, &high)| weight > 0 && high >= row.capacity() / weight)
    });
    program
        .highs
        .iter()
        .map(|&high| {
            if is_unbounded {
                Copies::Unlimited
            } else {
                Copies::UpTo(high as u64)
            }
        })
        .collect()
}

/// A variable outside these groups is an optional group of its own.
fn groups(program: &Program, rows: &[(&SparseRow, bool)]) -> Groups {
    let mut of_variable: Vec<(usize, bool)> = (0..program.len())
        .map(|variable| (rows.len() + variable, true))
        .collect();
    for (group, &(row, is_optional)) in rows.iter().enumerate() {
        row.terms
            .iter()
            .for_each(|term| of_variable[term.0 as usize] = (group, is_optional));
    }
    let (name, mut index) = (
        |group: usize| (group + 1).to_string(),
        GroupIndex::default(),
    );
    of_variable
        .iter()
        .for_each(|&(group, _)| index.push(&name(group)));
    let mut groups = Groups::from(index);
    groups.make_optional(
        of_variable
            .iter()
            .filter(|group| group.1)
            .map(|group| name(group.0)),
    );
    groups
}
