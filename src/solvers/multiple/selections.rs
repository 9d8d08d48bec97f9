//! Choosing first and packing after: the decomposition of Dell'Amico, Delorme, Iori and Martello
//! (2019).
//!
//! The solutions of the merged knapsack are listed in bands of falling value, and each is handed to
//! the packer. Once all of a band are refuted, the bound falls below it.

use std::cmp::Reverse;

use super::lagrangian::Lagrangian;
use super::packer::pack_all;
use super::presolved::{Presolved, merged};
use super::{narration, turn_explanations};
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step, Work};
use crate::solvers::toolkit::SortedItems;

pub struct Selections<'a> {
    pub sorted: &'a SortedItems,
    /// The capacities, shrunk to what the items can reach.
    pub rooms: &'a [Weight],
    /// Multipliers for the same items in the same order. Leaving an item out lowers their bound by
    /// its multiplier.
    pub lagrangian: Option<&'a Lagrangian>,
    /// The work that one selection may take.
    pub patience: Work,
}

impl Selections<'_> {
    /// Goes down to the best value. Below a selection that stays undecided, it only looks for
    /// better loadings.
    pub fn search(&self, presolved: &mut Presolved, run: &mut Run) -> Step {
        run.phase("packing selections");
        let (mut top, mut width, mut refuted) = (run.bound(), 1, Some(0));
        while top > run.best() {
            let floor = run.best().max(top - width);
            refuted = self
                .band(floor, top, presolved, run)?
                .zip(refuted)
                .map(|(more, earlier)| more + earlier);
            if let Some(count) = refuted.filter(|_| run.tighten(floor)) {
                narration::selections_refuted(run, count);
            }
            turn_explanations::band(run, floor, top, refuted.is_some());
            (top, width) = (floor, width.saturating_add(width / 2 + 1).min(top));
            run.step();
        }
        Ok(())
    }

    /// Tries the selections worth over `floor` and up to `top`. Returns how many it refuted, if it
    /// decided all.
    fn band(
        &self,
        floor: Profit,
        top: Profit,
        presolved: &mut Presolved,
        run: &mut Run,
    ) -> Step<Option<u64>> {
        let items = &self.sorted.items;
        let (mut next, mut room, mut value, mut left_out_cost) = (0, merged(self.rooms), 0, 0.0);
        let (mut path, mut refuted) = (Vec::<(usize, f64)>::new(), Some(0));
        loop {
            run.spend(2)?;
            let target = floor.max(run.best());
            let within_gap = self.lagrangian.is_none_or(|lagrangian| {
                left_out_cost <= lagrangian.margin.gap(lagrangian.bound, target)
            });
            if within_gap && value + self.sorted.dantzig(next, room) > target {
                if let Some(item) = items.get(next) {
                    if item.weight <= room && value + item.profit <= top {
                        path.push((next, left_out_cost));
                        (room, value) = (room - item.weight, value + item.profit);
                    } else {
                        left_out_cost += self.multiplier(next);
                    }
                    next += 1;
                    continue;
                }
                let mut chosen: Vec<_> = path.iter().map(|&(place, _)| items[place]).collect();
                chosen.sort_unstable_by_key(|item| Reverse(item.weight));
                run.spend(chosen.len())?;
                let packed = run.capped(self.patience, |run| pack_all(&chosen, self.rooms, run));
                let fits = packed.as_ref().ok().map(Option::is_some);
                match packed {
                    Ok(Some(loading)) => _ = presolved.offer(loading, run),
                    Ok(None) => refuted = refuted.map(|count| count + 1),
                    Err(_) => refuted = None,
                }
                turn_explanations::selection(run, &chosen, value, target, fits);

                run.step();
            }
            let Some((place, before)) = path.pop() else {
                return Ok(refuted);
            };
            (room, value) = (room + items[place].weight, value - items[place].profit);
            (next, left_out_cost) = (place + 1, before + self.multiplier(place));
        }
    }

    fn multiplier(&self, place: usize) -> f64 {
        self.lagrangian
            .map_or(0.0, |lagrangian| lagrangian.multipliers[place])
    }
}
