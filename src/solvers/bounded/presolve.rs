//! Presolve for items with copies: signs, unlimited supplies, and copies that can never fit.

use super::presolve_narration::copies_limited;
use super::presolved::{Presolved, Taken};
use crate::model::{Copies, Instance, Profit, Solution, TOTAL_LIMIT, Weight};
use crate::progress::Run;
use crate::solvers::binary::presolve::narration::{everything_fits, infeasible};
use crate::solvers::binary::presolve::packed_in_advance;
use crate::solvers::toolkit::Item;
use crate::solvers::{Answer, SolveError};

/// Settles what needs no search, and hands the rest to `solver`, which may return no entries for
/// "nothing".
pub fn enter(
    instance: &Instance,
    run: &mut Run,
    solver: impl FnOnce(&Presolved, &mut Run) -> Taken,
) -> Result<Answer, SolveError> {
    let (profits, weights, supplies) = (instance.profits(), instance.weights(), instance.copies());
    let useful_relief = if supplies.contains(&Copies::Unlimited) {
        useful_relief(instance)?
    } else {
        0
    };
    let supply = |item: usize| match supplies[item] {
        Copies::UpTo(copies) => copies,
        Copies::Unlimited if weights[item] < 0 => {
            u64::try_from(useful_relief / -i128::from(weights[item]) + 1).unwrap_or(u64::MAX)
        }
        Copies::Unlimited => u64::MAX,
    };
    let in_advance = |item: usize| packed_in_advance(profits[item], weights[item]);
    let (mut fixed_profit, mut fixed_size, mut relief) = (0, 0, 0);
    for item in (0..profits.len()).filter(|&item| in_advance(item)) {
        fixed_profit += i128::from(profits[item]) * i128::from(supply(item));
        fixed_size += i128::from(profits[item].abs()) * i128::from(supply(item));
        relief -= i128::from(weights[item]) * i128::from(supply(item));
    }
    let room = i128::from(instance.capacity()) + relief;
    if room < 0 {
        infeasible(instance.capacity(), room, run);
        run.prove();
        return Ok(Answer::default());
    }
    if let Some(item) = (0..profits.len()).find(|&item| {
        weights[item] == 0 && profits[item] > 0 && supplies[item] == Copies::Unlimited
    }) {
        return Err(endless(instance, item));
    }
    if relief.max(fixed_size) >= TOTAL_LIMIT.into() {
        return Err(too_large());
    }
    // A capacity beyond the limit is not known exactly, so it must not limit any copies.
    let usable_room = if instance.capacity() < TOTAL_LIMIT {
        room as u64
    } else {
        u64::MAX
    };
    let copies = (0..profits.len()).map(|item| {
        let (supply, weight) = (supply(item), weights[item].unsigned_abs());
        match supply.checked_mul(weight) {
            _ if profits[item] == 0 || profits[item].signum() != weights[item].signum() => 0,
            Some(total) if total <= usable_room => supply,
            _ => usable_room / weight,
        }
    });
    let mut presolved = Presolved {
        profits,
        weights,
        copies: copies.collect(),
        capacity: room as Weight,
    };
    let totals = |presolved: &Presolved| {
        let sum = |column: &[i64]| -> i128 {
            column
                .iter()
                .zip(&presolved.copies)
                .map(|(&one, &copies)| i128::from(one.abs()) * i128::from(copies))
                .sum()
        };
        let [profit, weight] = [sum(profits), sum(weights)];
        ((profit + fixed_profit.max(0)).max(weight) < TOTAL_LIMIT.into())
            .then_some((profit as Profit, weight as Weight))
    };
    let (total_profit, total_weight) = totals(&presolved)
        .or_else(|| {
            presolved.limit_by_exchange();
            totals(&presolved)
        })
        .ok_or_else(too_large)?;
    let mut x = run.reduced(fixed_profit as Profit, |run| {
        if run.is_explained() {
            copies_limited(&presolved, supplies, run);
        }
        if total_weight <= presolved.capacity {
            run.improve(total_profit);
            run.prove();
            everything_fits(total_weight, presolved.capacity, run);
            return presolved.copies;
        }
        let taken = run
            .claim::<u64>(2 * profits.len())
            .map_or_else(|_| Vec::new(), |()| solver(&presolved, run));
        run.improve(0);
        run.tighten(total_profit);
        taken
    });
    x.resize(profits.len(), 0);
    for item in (0..profits.len()).filter(|&item| in_advance(item)) {
        x[item] = supply(item) - x[item];
    }
    Ok(Solution::from(x).into())
}

/// The most capacity that an optimal solution needs to free with unlimited items of negative
/// weight.
///
/// Copies of an item of positive weight and one of negative weight that cancel in weight gain
/// nothing, or else the objective is unbounded. So either each of the first kind has fewer copies
/// than the greatest absolute weight of the second, or the reverse.
fn useful_relief(instance: &Instance) -> Result<i128, SolveError> {
    let items = (0..instance.item_count()).map(|id| {
        let item = Item {
            profit: instance.profits()[id],
            weight: instance.weights()[id],
            id: id as u32,
        };
        (item, instance.copies()[id])
    });
    let unlimited = items
        .clone()
        .filter(|(_, copies)| *copies == Copies::Unlimited)
        .map(|(item, _)| item);
    let relieving = unlimited.clone().filter(|item| item.weight < 0);
    let relieving = relieving.map(|item| Item {
        profit: -item.profit,
        weight: -item.weight,
        ..item
    });
    let Some(cheapest) = relieving.clone().max_by(Item::by_efficiency) else {
        return Ok(0);
    };
    let mut heavy = unlimited.filter(|item| item.weight > 0);
    let heaviest = heavy.clone().map(|item| item.weight).max().unwrap_or(0);
    let gainful = heavy.find(|item| item.by_efficiency(&cheapest).is_lt());
    if let Some(item) = Some(cheapest).filter(|item| item.profit < 0).or(gainful) {
        return Err(endless(instance, item.id as usize));
    }
    let greatest = relieving.map(|item| item.weight).max().unwrap_or(0);
    let load = items
        .filter(|(item, _)| item.weight > 0)
        .map(|(item, copies)| match copies {
            Copies::UpTo(copies) => i128::from(item.weight) * i128::from(copies),
            Copies::Unlimited => i128::from(item.weight) * i128::from(greatest),
        });
    Ok((load.sum::<i128>() - i128::from(instance.capacity()))
        .max(i128::from(heaviest) * i128::from(greatest)))
}

fn endless(instance: &Instance, item: usize) -> SolveError {
    let label = instance.item_label(item);
    SolveError::Refused(format!(
        "the profit has no upper limit: any number of copies of {label} can be packed at a gain"
    ))
}

pub fn too_large() -> SolveError {
    SolveError::Refused(
        "the profits or weights of the copies that fit add up to more than the limit of 2^62 (about 4.6e18); use a larger unit".into(),
    )
}
