//! Plain enumeration of a node with few free items, which is cheaper there than LPs that prune
//! little.

use super::incumbent::Incumbent;
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::program::{BinaryProgram, Residual};
use crate::solvers::toolkit::simplex::Node;

/// The most free items to enumerate, and so the depth of the recursion.
pub const MOST_FREE: usize = 10;

struct Enumeration<'a> {
    program: &'a BinaryProgram,
    /// The items with their reduced profits, the greatest in size first.
    free: &'a [(usize, f64)],
    residual: &'a mut Residual,
    /// The value to beat, and the best packing that has beaten it, with a bit for each place in
    /// `free`.
    best: Profit,
    found: Option<(u32, Residual)>,
    visited: usize,
}

/// Offers the node's best packing, and returns whether it is a new best. `free` holds the free
/// items with the reduced profits of a bound that is `gap` above what is needed. The program must
/// have no negative weight.
pub fn enumerate(
    program: &BinaryProgram,
    node: &mut Node,
    free: &mut [(usize, f64)],
    gap: f64,
    incumbent: &Incumbent,
    run: &mut Run,
) -> Step<bool> {
    free.sort_unstable_by(|a, b| b.1.abs().total_cmp(&a.1.abs()));
    let mut search = Enumeration {
        program,
        free,
        residual: &mut node.residual,
        best: incumbent.value(),
        found: None,
        visited: 0,
    };
    search.extend(
        0,
        0,
        gap,
        free.iter()
            .map(|&(item, _)| program.profits[item].max(0))
            .sum(),
    );
    let Enumeration { found, visited, .. } = search;
    let is_better = found.is_some_and(|(chosen, residual)| {
        let chosen = (0..free.len())
            .filter(|place| chosen >> place & 1 == 1)
            .map(|place| free[place].0);
        incumbent.offer(
            &residual,
            || program.packing(node.packed().chain(chosen)),
            run,
        )
    });
    run.spend(1 + visited * program.rows() / 32)?;
    Ok(is_better)
}

impl Enumeration<'_> {
    /// Tries each item from `first` on as the next to pack; together they have at most `rest` to
    /// add. Setting an item against the sign of its reduced profit lowers the `gap` by that
    /// profit's size.
    fn extend(&mut self, chosen: u32, first: usize, mut gap: f64, mut rest: Profit) {
        if self.residual.profit > self.best && self.residual.is_feasible() {
            (self.best, self.found) = (self.residual.profit, Some((chosen, self.residual.clone())));
        }
        let (fewest, most) = self.residual.counts();
        for (place, &(item, reduced)) in self.free.iter().enumerate().skip(first) {
            let left = (self.free.len() - place) as Weight;
            if gap < 0.0 || most <= 0 || left < fewest || self.residual.profit + rest <= self.best {
                return;
            }
            self.visited += 1;
            let (profit, weights) = (self.program.profits[item], self.program.weights(item));
            rest -= profit.max(0);
            let is_promising = gap + reduced.min(0.0) >= 0.0
                && (most > 1 || self.residual.profit + profit > self.best);
            if is_promising
                && weights
                    .iter()
                    .zip(&self.residual.room)
                    .fold(true, |fits, (weight, room)| fits & (weight <= room))
            {
                self.residual.shift(self.program, item, 1);
                self.extend(chosen | 1 << place, place + 1, gap + reduced.min(0.0), rest);
                self.residual.shift(self.program, item, -1);
            }
            gap -= reduced.max(0.0);
        }
    }
}
