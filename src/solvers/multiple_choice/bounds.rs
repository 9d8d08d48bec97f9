//! The bounds of Kellerer, Pferschy and Pisinger (2004), section 11.2.2. The Lagrangian bound on the capacity equals the
//! LP's. The one on the groups, (11.17), is a 0-1 problem; its multipliers here are the LP's, so it is no higher.

use super::lp::Relaxation;
use super::presolve;
use super::presolved::Presolved;
use crate::model::{Instance, Profit, TOTAL_LIMIT};
use crate::progress::{Run, Step};
use crate::solvers::binary::subproblem::signed;
use crate::solvers::toolkit::NamedBounds;

pub fn bounds(instance: &Instance, found: &mut NamedBounds, run: &mut Run) -> Step {
    presolve::search(instance, &mut None, run, |presolved, _, run| {
        if let Some(lp) = Relaxation::new(presolved, run)? {
            found.push(("LP", lp.bound(presolved)));
            found.extend(without_groups(presolved, &lp, run)?.map(|bound| ("Lagrangian", bound)));
        }
        Ok(())
    })
}

/// None if the profits, which are times the slope's weight, are too large.
fn without_groups(presolved: &Presolved, lp: &Relaxation, run: &mut Run) -> Step<Option<Profit>> {
    let (mut profits, mut multipliers, mut size) = (Vec::new(), 0, 0);
    for (group, &choice) in lp.choices.iter().enumerate() {
        let multiplier = lp.slope.reduced_profit(&presolved.item(choice));
        multipliers += multiplier;
        for item in presolved.items(group) {
            let profit = lp.slope.slack(item.profit, 0) - multiplier;
            size += profit.abs();
            if size >= TOTAL_LIMIT.into() {
                return Ok(None);
            }
            profits.push(profit as Profit);
        }
    }
    let (x, bound) = signed(&profits, presolved.weights, presolved.capacity, run);
    run.spend(1)?;
    Ok(x.map(|_| (multipliers + i128::from(bound)).div_euclid(lp.slope.weight.into()) as Profit))
}
