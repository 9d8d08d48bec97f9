//! Solving with some items' copies held within a range, by solving what is left of the instance.

use std::collections::BTreeMap;

use crate::model::{
    Column, Constraint, Copies, Count, Decimal, GroupIndex, Groups, Instance, Model, Pairs, Profit,
    Row, Sense, Solution, check,
};
use crate::progress::Status;
use crate::solvers::{Options, SolveError, solve};

/// The least and the most copies of an item that may be taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Allowed {
    pub least: u64,
    pub most: u64,
}

impl Allowed {
    pub const ANY: Self = Self {
        least: 0,
        most: u64::MAX,
    };
    #[cfg(any(test, feature = "terminal"))]
    pub const IN: Self = Self {
        least: 1,
        ..Self::ANY
    };
    #[cfg(any(test, feature = "terminal"))]
    pub const OUT: Self = Self {
        most: 0,
        ..Self::ANY
    };

    /// This range within the copies that the item has.
    pub fn of(self, instance: &Instance, item: usize) -> Self {
        match instance
            .copies()
            .get(item)
            .copied()
            .unwrap_or(Copies::UpTo(1))
        {
            Copies::UpTo(copies) => Self {
                most: self.most.min(copies),
                ..self
            },
            Copies::Unlimited => self,
        }
    }
}

/// By 0-based item.
pub type Pins = BTreeMap<usize, Allowed>;

/// The best solution that obeys some pins, in the terms of the whole instance.
#[derive(Clone, Debug)]
pub struct Variant {
    pub status: Status,
    pub best: Option<(Profit, Solution)>,
}

const IMPOSSIBLE: Variant = Variant {
    status: Status::Infeasible,
    best: None,
};

/// With two objectives the first is the one maximised.
pub fn solve_pinned(
    instance: &Instance,
    pins: &Pins,
    options: &Options,
) -> Result<Variant, SolveError> {
    let ranges = ranges(instance, pins);
    if ranges.iter().any(|range| range.least > range.most) {
        return Ok(IMPOSSIBLE);
    }
    let several = instance.has_knapsacks();
    let Some((model, kept)) = (if several {
        with_priorities(instance, &ranges)
    } else {
        remainder(instance, &ranges)
    }) else {
        return Ok(IMPOSSIBLE);
    };
    let rest = model
        .finish()
        .map_err(|why| SolveError::Refused(why.to_string()))?;
    let outcome = solve(&rest, &options.clone().algorithm("auto"))?;
    let Some(found) = outcome.solution() else {
        return Ok(Variant {
            status: outcome.status,
            best: None,
        });
    };
    let x = ranges
        .iter()
        .map(|range| if several { 0 } else { range.least })
        .collect();
    let mut solution = Solution {
        x,
        bins: vec![0; if several { ranges.len() } else { 0 }],
    };
    kept.iter()
        .zip(found.x)
        .for_each(|(&item, taken)| solution.x[item] += taken);
    kept.iter()
        .zip(found.bins)
        .for_each(|(&item, bin)| solution.bins[item] = bin);
    if ranges
        .iter()
        .zip(&solution.x)
        .any(|(range, &taken)| taken < range.least)
    {
        return Ok(if outcome.status == Status::Optimal {
            IMPOSSIBLE
        } else {
            Variant {
                status: Status::Unknown,
                best: None,
            }
        });
    }
    let totals = check(instance, &solution)
        .map_err(|why| SolveError::Internal(format!("with pins, {why}")))?;
    Ok(Variant {
        status: outcome.status,
        best: Some((totals.value, solution)),
    })
}

/// What is left to decide once the pins are obeyed, with the same constraints in the same order.
/// None with several knapsacks, and if the pins leave nothing feasible.
#[cfg(feature = "terminal")]
pub fn left_by_pins(instance: &Instance, pins: &Pins) -> Option<Instance> {
    let ranges = Some(ranges(instance, pins)).filter(|_| !instance.has_knapsacks())?;
    remainder(instance, &ranges)?.0.finish().ok()
}

fn ranges(instance: &Instance, pins: &Pins) -> Vec<Allowed> {
    let allowed = |item| pins.get(&item).unwrap_or(&Allowed::ANY).of(instance, item);
    (0..instance.item_count()).map(allowed).collect()
}

fn select(column: &Column, kept: &[usize]) -> Column {
    Column::scaled(
        kept.iter().map(|&item| column.values()[item]).collect(),
        column.places(),
    )
}

/// A pinned item may go in any of several knapsacks, so it stays, with a profit that beats all others together.
fn with_priorities(instance: &Instance, ranges: &[Allowed]) -> Option<(Model, Vec<usize>)> {
    let kept: Vec<usize> = (0..ranges.len())
        .filter(|&item| ranges[item].most > 0)
        .collect();
    let priority = kept
        .iter()
        .filter(|&&item| ranges[item].least == 0)
        .map(|&item| instance.profits()[item].abs())
        .sum::<Profit>()
        + 1;
    let profits: Vec<Profit> = kept
        .iter()
        .map(|&item| {
            if ranges[item].least > 0 {
                priority
            } else {
                instance.profits()[item]
            }
        })
        .collect();
    Some((
        Model::binary(profits, select(instance.weight_column(), &kept), 0)
            .with_knapsacks(instance.limits().collect()),
        kept,
    ))
}

/// The instance once each item's least copies are packed, and the items still open in it; none if nothing can be feasible.
fn remainder(instance: &Instance, ranges: &[Allowed]) -> Option<(Model, Vec<usize>)> {
    let mut kept: Vec<usize> = (0..ranges.len())
        .filter(|&item| ranges[item].least < ranges[item].most)
        .collect();
    let groups = match instance.groups() {
        Some(groups) => Some(open_groups(groups, ranges, &mut kept)?),
        None => None,
    };
    let packed: u64 = ranges
        .iter()
        .map(|range| range.least)
        .fold(0, u64::saturating_add);
    let left = |constraint: &Constraint| {
        Some(match constraint {
            Constraint::Weight(row) => Constraint::Weight(row_left(row, ranges, &kept)?),
            Constraint::Capacities(rows) => Constraint::Capacities(
                rows.iter()
                    .map(|row| row_left(row, ranges, &kept))
                    .collect::<Option<_>>()?,
            ),
            Constraint::Knapsacks { .. } => {
                unreachable!("a pinned item may go in any knapsack, so it is never taken out")
            }
            Constraint::Count(Count::AtMost(k)) => {
                Constraint::Count(Count::AtMost(k.checked_sub(packed)?))
            }
            Constraint::Count(Count::Exactly(k)) => {
                Constraint::Count(Count::Exactly(k.checked_sub(packed)?))
            }
            Constraint::Groups(_) => Constraint::Groups(groups.clone()?),
        })
    };
    let copies = |&item: &usize| {
        if ranges[item].most == u64::MAX {
            Copies::Unlimited
        } else {
            Copies::UpTo(ranges[item].most - ranges[item].least)
        }
    };
    let mut model = Model {
        constraints: instance
            .constraints()
            .iter()
            .map(left)
            .collect::<Option<_>>()?,
        ..Model::default()
    };
    model.objective.direction = instance.objective().direction;
    model.objective.profits = select(instance.profit_column(), &kept);
    if !instance.copies().is_empty() {
        model.items.copies = kept.iter().map(copies).collect();
    }
    if let Some(pairs) = instance.pairs() {
        model = carry_pairs(pairs, ranges, &kept, model);
    }
    Some((model, kept))
}

fn row_left(row: &Row, ranges: &[Allowed], kept: &[usize]) -> Option<Row> {
    let (places, sense) = (row.weights.places(), row.sense);
    let used: i128 = row
        .weights
        .values()
        .iter()
        .zip(ranges)
        .map(|(&weight, range)| i128::from(weight) * i128::from(range.least))
        .sum();
    let limit = if sense == Sense::AtLeast {
        row.limit.ceil_at(places)
    } else {
        row.limit.floor_at(places)
    };
    let reachable = sense != Sense::Exactly || row.limit.places() <= places;
    reachable.then(|| Row {
        weights: select(&row.weights, kept),
        sense,
        limit: Decimal::new(limit.saturating_sub(used), places),
    })
}

/// Drops the items whose group is served; none if a group is served twice, or never can be.
fn open_groups(groups: &Groups, ranges: &[Allowed], kept: &mut Vec<usize>) -> Option<Groups> {
    let (mut served, mut open) = (vec![0; groups.names.len()], vec![false; groups.names.len()]);
    groups
        .of_item
        .iter()
        .zip(ranges)
        .for_each(|(&group, range)| served[group as usize] += range.least);
    kept.retain(|&item| served[groups.of_item[item] as usize] == 0);
    let (mut index, mut optional) = (GroupIndex::default(), Vec::new());
    for group in kept.iter().map(|&item| groups.of_item[item] as usize) {
        index.push(&groups.names[group]);
        if !std::mem::replace(&mut open[group], true) {
            optional.push(groups.optional[group]);
        }
    }
    let possible = (0..open.len()).all(|group| {
        served[group] == 1 || (served[group] == 0 && (open[group] || groups.optional[group]))
    });
    possible.then(|| Groups {
        optional,
        ..index.into()
    })
}

/// A bonus shared with a packed item becomes plain profit.
fn carry_pairs(all: &Pairs, ranges: &[Allowed], kept: &[usize], mut model: Model) -> Model {
    let (mut profits, mut pairs, mut bonuses) = (
        model.objective.profits.values().to_vec(),
        Vec::new(),
        Vec::new(),
    );
    for (pair, bonus) in all.iter() {
        let packed = pair.iter().any(|&item| ranges[item as usize].least > 0);
        match pair.map(|item| kept.binary_search(&(item as usize))) {
            [Ok(i), Ok(j)] => {
                pairs.push([i as u32, j as u32]);
                bonuses.push(bonus);
            }
            [Ok(open), Err(_)] | [Err(_), Ok(open)] if packed => profits[open] += bonus,
            _ => {}
        }
    }
    model.objective.profits = profits.into();
    model.with_pairs(pairs, bonuses)
}
