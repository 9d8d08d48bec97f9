//! The 0-1 problem in which some pairs of items exclude each other.
//!
//! `cliques` is a search on bitsets (`search.rs`), bounded by covers of the conflict graph with cliques (`cover.rs`) and
//! by a table of knapsack optima (`table.rs`). `auto` uses it on dense graphs, and the LP of `general` on sparse ones.

mod cover;
mod graph;
mod narration;
mod search;
mod table;
mod tabu;
#[cfg(test)]
mod tests;

use super::Algorithm;
use super::special::{self, Presolved, Turns};
use super::toolkit::thresholds;
use crate::model::Problem;
use crate::progress::{Run, Step, Work};

pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm::default_for(
        Problem::Conflict,
        |instance, run| special::solve(instance, run, auto),
        "cliques where conflicts are dense, and general where they are sparse",
    )
    .explained_by(narration::AUTO_PSEUDOCODE),
    Algorithm {
        refusal: special::negative_weight,
        ..Algorithm::exact("cliques", Problem::Conflict, |instance, run| {
            special::solve(instance, run, |presolved, run| search::solve(presolved, Turns::NEVER, run))
        })
        .described(
            "Branch and bound",
            "after Bettinelli, Cacchiani and Malaguti (2017), and Coniglio, Furini and San Segundo (2021)",
            "A search on bitsets, bounded by cliques of items that exclude each other",
        )
        .explained_by(narration::PSEUDOCODE)
    },
];

thresholds! {
    struct Thresholds {
        /// A graph with a smaller share of all pairs is sparse.
        dense_share: f64 = 0.04, lowered 0.25;
        /// The most cells of the table of knapsack optima.
        table_cells: usize = 1 << 21, lowered 40;
        /// A node with this many branches looks for a better multiplier.
        many_branches: usize = 3, lowered 1;
        /// The work of the tree before the first turn of the tabu search.
first_tabu: Work = 200_000, lowered 10;
/// The work after which `auto` first gives `general` a turn.
        first_turn: Work = 200_000_000, lowered 150;
/// On a sparse graph, the work that `cliques` gets before `general`, and the fewest items for which it does.
sparse_work: Work = 3_000_000, lowered 40;
many_items: f64 = 100.0, lowered 4.0;
    }
}

fn auto(presolved: &Presolved, run: &mut Run) -> Step {
    let (thresholds, items) = (Thresholds::of(run), presolved.program.len() as f64);
    if (presolved.program.conflicts.len() as f64)
        < thresholds.dense_share * items * (items - 1.0) / 2.0
    {
        // Where profits follow weights, the table sees at once what the LP takes long to prove.
        let is_affordable = items * items < (thresholds.sparse_work * 8) as f64
            && items * (items + 2000.0) < run.memory_left() as f64;
        if items >= thresholds.many_items && is_affordable {
            let search = |run: &mut Run| search::solve(presolved, Turns::NEVER, run);
            presolved.turn(
                "The search by cliques",
                thresholds.sparse_work,
                &search,
                run,
            )?;
        }
        return if run.closed() {
            Ok(())
        } else {
            presolved.hand_over("Few pairs of items are in conflict", run)
        };
    }
    search::solve(presolved, Turns::from(thresholds.first_turn), run)
}
