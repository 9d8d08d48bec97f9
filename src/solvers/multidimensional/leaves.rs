//! Plain enumeration of a node with few free items, which is cheaper there than LPs that prune little.

use super::incumbent::Incumbent;
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::program::{Frame, Program};
use crate::solvers::toolkit::simplex::Node;

/// The most free items to enumerate, and so the depth of the recursion.
pub const MOST_FREE: usize = 10;

struct Enumeration<'a> {
    program: &'a Program,
    /// The items with their reduced profits, the greatest in size first.
    free: &'a [(usize, f64)],
    frame: &'a mut Frame,
    /// The value to beat, and the best packing that has beaten it, with a bit for each place in `free`.
    best: Profit,
    found: Option<(u32, Frame)>,
    visited: usize,
}

/// Offers the node's best packing, and returns whether it is a new best. `free` holds the free items with the
/// reduced profits of a bound that is `gap` above what is needed. The program must have no negative weight.
pub fn enumerate(
    program: &Program,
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
        frame: &mut node.frame,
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
    let is_better = found.is_some_and(|(chosen, frame)| {
        let chosen = (0..free.len())
            .filter(|place| chosen >> place & 1 == 1)
            .map(|place| free[place].0);
        incumbent.offer(&frame, || program.packing(node.packed().chain(chosen)), run)
    });
    run.spend(1 + visited * program.rows() / 32)?;
    Ok(is_better)
}

impl Enumeration<'_> {
    /// Tries each item from `first` on as the next to pack; together they have at most `rest` to add.
    /// Going against the sign of a reduced profit uses up that much of the `gap`.
    fn extend(&mut self, chosen: u32, first: usize, mut gap: f64, mut rest: Profit) {
        if self.frame.profit > self.best && self.frame.is_feasible() {
            (self.best, self.found) = (self.frame.profit, Some((chosen, self.frame.clone())));
        }
        let (fewest, most) = self.frame.counts();
        for (place, &(item, reduced)) in self.free.iter().enumerate().skip(first) {
            let left = (self.free.len() - place) as Weight;
            if gap < 0.0 || most <= 0 || left < fewest || self.frame.profit + rest <= self.best {
                return;
            }
            self.visited += 1;
            let (profit, weights) = (self.program.profits[item], self.program.weights(item));
            rest -= profit.max(0);
            let is_promising = gap + reduced.min(0.0) >= 0.0
                && (most > 1 || self.frame.profit + profit > self.best);
            if is_promising
                && weights
                    .iter()
                    .zip(&self.frame.room)
                    .fold(true, |fits, (weight, room)| fits & (weight <= room))
            {
                self.frame.shift(self.program, item, 1);
                self.extend(chosen | 1 << place, place + 1, gap + reduced.min(0.0), rest);
                self.frame.shift(self.program, item, -1);
            }
            gap -= reduced.max(0.0);
        }
    }
}
