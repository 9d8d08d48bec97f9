//! What is left to decide of an instance once its pins are obeyed: an instance of the same problem, without pins.

use crate::model::{
    Allowed, Column, Constraint, Copies, Count, Decimal, Form, Groups, Instance, Pairs, Problem,
    Profit, Row, Sense,
};
use crate::solvers::SolveError;

pub struct Remainder {
    pub instance: Instance,
    /// For each of its items, the 0-based item of the whole.
    pub items: Vec<usize>,
    /// The copies of each item of the whole that are packed beforehand.
    pub packed: Vec<u64>,
    /// What those are worth.
    pub value: Profit,
    /// And in the second objective, if there is one.
    pub second_value: Profit,
}

/// None if the pins leave nothing feasible. The instance has no side rules, and no item pinned into several knapsacks.
pub fn remainder(whole: &Instance) -> Result<Option<Remainder>, SolveError> {
    let ranges: Vec<Allowed> = (0..whole.item_count())
        .map(|item| whole.allowed(item))
        .collect();
    let packed: Vec<u64> = ranges.iter().map(|range| range.least).collect();
    let mut items: Vec<usize> = (0..ranges.len())
        .filter(|&item| ranges[item].least < ranges[item].most)
        .collect();
    if ranges.iter().any(|range| range.least > range.most)
        || whole
            .groups()
            .is_some_and(|groups| !drop_served_groups(groups, &packed, &mut items))
    {
        return Ok(None);
    }
    let mut model = whole.model().clone();
    model.items.pins.clear();
    for (copies, range) in model
        .items
        .copies
        .iter_mut()
        .zip(&ranges)
        .filter(|(_, range)| range.most < u64::MAX)
    {
        *copies = Copies::UpTo(range.most - range.least);
    }
    let mut value = total(whole.profit_column(), &packed);
    if let Form::Quadratic(pairs) = &whole.objective().form {
        let mut profits = whole.profits().to_vec();
        value += carry_bonuses(pairs, &packed, &mut profits);
        model.objective.profits = Column::scaled(profits, whole.profit_column().places());
    }
    if !model
        .constraints
        .iter_mut()
        .all(|constraint| use_up(constraint, &packed))
    {
        return Ok(None);
    }
    let too_large = || {
        SolveError::Refused(
            "the copies that must be taken are worth 2^62 or more; use a larger unit".into(),
        )
    };
    let value = Profit::try_from(value)
        .ok()
        .filter(|value| value.unsigned_abs() < 1 << 62)
        .ok_or_else(too_large)?;
    let instance = model
        .selected(&items)
        .finish()
        .map_err(|why| SolveError::Refused(why.to_string()))?;
    // Only a pin that limits an unbounded item's copies changes the problem.
    let is_now_bounded =
        whole.problem() == Problem::Unbounded && instance.problem() == Problem::Bounded;
    let instance = if is_now_bounded {
        instance
    } else {
        instance.posed_as(whole.problem())
    };
    let second_value = whole
        .second_profits()
        .map_or(0, |second| total(second, &packed) as Profit);
    Ok(Some(Remainder {
        instance,
        items,
        packed,
        value,
        second_value,
    }))
}

fn total(column: &Column, x: &[u64]) -> i128 {
    column
        .values()
        .iter()
        .zip(x)
        .map(|(&number, &taken)| i128::from(number) * i128::from(taken))
        .sum()
}

/// Takes what is packed off the constraint's limits. Returns false if they can then not be met.
fn use_up(constraint: &mut Constraint, packed: &[u64]) -> bool {
    match constraint {
        Constraint::Weight(row) => use_up_row(row, packed),
        Constraint::Capacities(rows) => rows.iter_mut().all(|row| use_up_row(row, packed)),
        Constraint::Count(Count::AtMost(count) | Count::Exactly(count)) => {
            let left = count.checked_sub(packed.iter().copied().fold(0, u64::saturating_add));
            left.map(|left| *count = left).is_some()
        }
        Constraint::Knapsacks { .. } | Constraint::Groups(_) => true,
        Constraint::NoCapacity(_)
        | Constraint::ByCount { .. }
        | Constraint::Count(Count::AtLeast(_))
        | Constraint::Requires(_)
        | Constraint::Conflicts(_)
        | Constraint::Rules(_) => {
            unreachable!("the solvers of these constraints obey pins themselves")
        }
    }
}

fn use_up_row(row: &mut Row, packed: &[u64]) -> bool {
    let places = row.weights.places();
    let is_reachable = row.sense != Sense::Exactly || row.limit.places() <= places;
    let limit = if row.sense == Sense::AtLeast {
        row.limit.ceil_at(places)
    } else {
        row.limit.floor_at(places)
    };
    row.limit = Decimal::new(limit.saturating_sub(total(&row.weights, packed)), places);
    is_reachable
}

/// Drops the items whose group is served. Returns false if a group is served twice, or never can be.
fn drop_served_groups(groups: &Groups, packed: &[u64], items: &mut Vec<usize>) -> bool {
    let (mut served, mut open) = (vec![0; groups.names.len()], groups.optional.clone());
    groups
        .of_item
        .iter()
        .zip(packed)
        .for_each(|(&group, &taken)| served[group as usize] += taken);
    items.retain(|&item| served[groups.of_item[item] as usize] == 0);
    items
        .iter()
        .for_each(|&item| open[groups.of_item[item] as usize] = true);
    served
        .iter()
        .zip(open)
        .all(|(&served, is_open)| served == 1 || (served == 0 && is_open))
}

/// A bonus shared with a packed item becomes plain profit. Returns the bonuses among the packed items.
fn carry_bonuses(pairs: &Pairs, packed: &[u64], profits: &mut [Profit]) -> i128 {
    let mut earned = 0;
    for (pair, bonus) in pairs.iter() {
        let [one, other] = pair.map(|item| item as usize);
        match (packed[one] > 0, packed[other] > 0) {
            (true, true) => earned += i128::from(bonus),
            (true, false) => profits[other] += bonus,
            (false, true) => profits[one] += bonus,
            (false, false) => {}
        }
    }
    earned
}
