//! Greedy by profit per cost: each item is packed if it fits and raises the ratio. It takes O(n log n) time, and has no
//! guarantee. It is where `auto` starts from.

use super::{Fraction, Presolved};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::greedy::{Pass, flip_pseudocode};
use crate::solvers::toolkit::open_items::BestSelection;
use crate::solvers::toolkit::{Item, Pseudocode};

pub const PSEUDOCODE: Pseudocode = flip_pseudocode!(
    "sort by falling profit per cost",
    "for each j: if it fits and lifts the ratio, pack"
);

pub(super) fn search(presolved: &Presolved, best: &mut BestSelection, run: &mut Run) -> Step {
    let open = &presolved.open;
    run.phase("sorting");
    run.claim::<[Item; 2]>(open.flips.len())?;
    let item = |place: usize| Item {
        profit: presolved.change(place).profit,
        weight: open.flips[place].weight,
        id: open.flips[place].id,
    };
    let pass = Pass {
        order: presolved
            .by_profit_per_cost()
            .into_iter()
            .map(item)
            .collect(),
        rule: "falling profit per cost",
        room: &|_| Some(open.room),
    };
    let mut t = presolved.fraction(&open.base);
    let mut veto = |item: &Item| {
        let change = presolved.change(open.flips.partition_point(|flip| flip.id < item.id));
        if change.excess_over(t) <= 0 {
            return Some("It fits, but would not raise the ratio.");
        }
        t = Fraction {
            profit: t.profit + change.profit,
            cost: t.cost + change.cost,
        };
        None
    };
    pass.solve(best, &mut veto, run)
}
