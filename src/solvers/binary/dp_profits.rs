//! DP-Profits: tabulate the least weight for each profit up to an upper bound U.
//!
//! O(nU) time and O(n + U) space, whatever the weights, so it suits small profits and huge weights.
//! Source: Kellerer, Pferschy and Pisinger (2004), figure 2.6, with Dantzig's bound for U.
//!
//! Departure: the figure gives only the value. The solution comes from Recursive-DP.

use super::fallback::with_fallback;
use super::presolve::Presolved;
use super::profit_table::{self, Columns, ProfitTable};
use crate::progress::{Explanation, Run};
use crate::solvers::toolkit::{Item, Packing, Pseudocode};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("bound *", "U = the LP bound"),
    ("start", "y[0][0] = 0; no other profit q is reached"),
    ("row", "for each item j, for each q up to U:"),
    ("copy", "  if q - p[j] is not reached: copy y[j-1][q]"),
    ("choose", "  else min(y[j-1][q], w[j] + y[j-1][q-p[j]])"),
    ("richest", "z = the greatest q with y[n][q] <= c"),
    ("halves", "find the items behind z, by halves"),
    ("end", "return them"),
]);

pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    with_fallback(knapsack, run, |Presolved { items, capacity }, run| {
        let last = run.bound();
        run.explained_step(|say| {
            let text = format!("No packing of these items earns more than {}, so the table needs no column for a greater profit.", say.profit(last));
            Explanation::new("bound", text)
        });
        run.claim::<Item>(items.len())?;
        let swapped: Vec<Item> = items
            .iter()
            .map(|item| profit_table::swapped(item, item.profit))
            .collect();
        let table = ProfitTable::fill(
            items,
            &swapped,
            *capacity,
            Columns { unit: None, last },
            run,
        )?;
        run.prove();
        let optimum = table.richest(run);
        table.recover(optimum, run)
    })
}
