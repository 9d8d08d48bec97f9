//! The ordered step-off of Gilmore and Gomory (1966), cut by the LP bound and met in the middle.
//!
//! A table holds the best profit of each exact weight. Only a weight at which the profit rises is
//! extended, and only by types whose reduced cost is no greater than that of its last type. A
//! solution is a part that just passes half of the capacity and a rest below that, so only the
//! lower half is extended.

mod narration;

use super::narration::types_in_use;
use super::presolve::Presolved;
use crate::model::{Profit, Weight};
use crate::progress::{Holding, Run, Step};
use crate::solvers::toolkit::Item;

/// Weights between two steps of the run.
const CHUNK: usize = 1 << 10;

struct Table {
    profits: Vec<Profit>,
    /// The place of each entry's last type.
    last: Vec<u32>,
}

pub fn bytes(presolved: &Presolved) -> u64 {
    (presolved.capacity as u64 + 1).saturating_mul((size_of::<Profit>() + size_of::<u32>()) as u64)
}

pub fn solve(presolved: &mut Presolved, run: &mut Run) -> Step {
    run.phase("stepping off");
    let best_type = presolved.best_type;
    run.spend(16 * presolved.types.len())?;
    presolved
        .types
        .sort_unstable_by_key(|one| (best_type.slack(-one.profit, one.weight), one.weight, one.id));
    // A pass over a part of the gap costs little, and its solution shortens the later ones.
    let top = presolved.bound_from(0, 0);
    for divisor in [32, 2, 1] {
        let target = top - (top - run.best()) / divisor;
        if target < run.bound() && !run.closed() {
            narration::pass_starts(run, presolved, target);
            run.step();
            run.scratch(|run| pass(presolved, target, run))?;
            run.tighten(target);
            narration::pass_finished(run, target);
            run.step();
        }
    }
    Ok(())
}

/// Finds the optimum if that is above `target`.
fn pass(presolved: &mut Presolved, target: Profit, run: &mut Run) -> Step {
    let (capacity, mut top) = (presolved.capacity as usize, -1);
    let mut table = Table {
        profits: run.table(capacity + 1, 0)?,
        last: run.table(capacity + 1, u32::MAX)?,
    };
    let mut cursor = presolved.types.len();
    let is_explained = run.is_explained();
    for weight in 0..=capacity / 2 {
        let profit = table.profits[weight];
        if profit > top {
            top = profit;
            let copies = (capacity - weight) as Weight / presolved.best_type.weight;
            if run.improve(profit + copies * presolved.best_type.profit) {
                presolved.incumbent = vec![(presolved.best_type.id, copies as u64)];
                table.unpack(weight, presolved);
            }
            let (types, incumbent) = (&presolved.types, target.max(run.best()));
            let allowed = &types[..types.len().min(table.last[weight] as usize + 1)];
            let promising = |one: &Item| {
                presolved.may_beat(
                    weight as Weight + one.weight,
                    profit + one.profit,
                    incumbent,
                )
            };
            cursor = allowed.partition_point(promising);
            run.spend(1 + cursor / 4)?;
            let (profits, last) = (&mut table.profits[weight..], &mut table.last[weight..]);
            for (place, one) in (0..).zip(&allowed[..cursor]) {
                let (at, sum) = (one.weight as usize, profit + one.profit);
                if let Some(entry) = profits.get_mut(at).filter(|entry| sum >= **entry) {
                    last[at] = if sum > *entry {
                        place
                    } else {
                        last[at].min(place)
                    };
                    *entry = sum;
                }
            }
            if is_explained {
                narration::extended(run, presolved, &table.profits, weight, cursor);
            }
        }
        if weight % CHUNK == 0 {
            run.spend(CHUNK.min(capacity) / 8)?;
            run.holding(Holding::Cells, weight + 1);
            types_in_use(run, cursor, presolved.types.len());
            narration::stepped_off(run, &table.profits, weight, top, cursor);
            run.step();
        }
    }
    table.join_halves(presolved, run)
}

impl Table {
    fn join_halves(&self, presolved: &mut Presolved, run: &mut Run) -> Step {
        let (capacity, mut rest, mut best) = (self.profits.len() - 1, 0, (0, [0; 2]));
        for light in 0..=capacity / 2 {
            if light % CHUNK == 0 {
                run.spend(CHUNK.min(capacity) / 8)?;
            }
            rest = if self.profits[light] > self.profits[rest] {
                light
            } else {
                rest
            };
            let sum = self.profits[rest] + self.profits[capacity - light];
            best = if sum > best.0 {
                (sum, [rest, capacity - light])
            } else {
                best
            };
        }
        let incumbent = run.best();
        if run.improve(best.0) {
            presolved.incumbent.clear();
            best.1
                .into_iter()
                .for_each(|weight| self.unpack(weight, presolved));
        }
        narration::joined(run, &self.profits, best.1, best.0, incumbent);
        run.step();
        Ok(())
    }

    /// Adds an entry's copies to the incumbent.
    fn unpack(&self, mut weight: usize, presolved: &mut Presolved) {
        while self.profits[weight] > 0 {
            let one = presolved.types[self.last[weight] as usize];
            presolved.add_copy(one.id);
            weight -= one.weight as usize;
        }
    }
}
