//! Greedy by efficiency, against the capacity for one more item. It takes O(n log n) time, and has no guarantee.

use super::presolve::Presolved;
use crate::model::Weight;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::greedy::{Pass, flip_pseudocode, sort_by_rate};
use crate::solvers::toolkit::open_items::BestSelection;
use crate::solvers::toolkit::{Item, Pseudocode};

pub const PSEUDOCODE: Pseudocode = flip_pseudocode!(
    "sort by falling p[j] / w[j]",
    "for each j: if it fits c[count + 1], pack it"
);

pub fn search(presolved: &Presolved, best: &mut BestSelection, run: &mut Run) -> Step {
    run.claim::<Item>(presolved.ids.len())?;
    let numbers = presolved
        .ids
        .iter()
        .zip(&presolved.profits)
        .zip(&presolved.weights);
    let items = numbers.map(|((&id, &profit), &weight)| Item { profit, weight, id });
    let (start, mut order): (Vec<Item>, Vec<Item>) =
        items.partition(|item| best.x[item.id as usize] > 0);
    order.retain(|item| item.profit > 0);
    sort_by_rate(
        &mut order,
        |item| item.profit as f64 / item.weight.max(0) as f64,
        run,
    )?;
    let load: Weight = start.iter().map(|item| item.weight).sum();
    let pass = Pass {
        order,
        rule: "falling profit per weight",
        room: &|more| {
            Some(
                presolved
                    .rooms
                    .get(start.len() + more)?
                    .saturating_sub(load),
            )
        },
    };
    pass.solve(best, &mut |_| None, run)
}
