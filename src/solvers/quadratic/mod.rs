//! The quadratic problem: pairs of items earn a bonus, of either sign.

mod auto;
mod bounds;
mod exchange;
mod explanations;
mod greedy;
mod linked_rows;
mod narration;
mod open;
mod pair_lists;
mod planes;
mod presolve;
mod presolved;
mod quadknap;
mod reduction;
mod sparse;
mod subgradient;
#[cfg(test)]
mod tests;

pub use bounds::bounds;

use super::Algorithm;
use super::algorithm::BOOK;
use super::toolkit::greedy::negative_weight;
use crate::model::Problem::Quadratic;
use crate::solvers::toolkit::thresholds;

thresholds! {
    struct Thresholds {
        /// Whether the root starts with the exchange heuristic.
        starts_with_exchange: bool = true, lowered false;
        /// The subgradient rounds at the root, if not the algorithm's own number.
        root_rounds: Option<usize> = None, lowered Some(2);
        /// The rounding period at the root, if not the algorithm's own.
        root_rounding_period: Option<usize> = None, lowered Some(3);
        /// The subgradient rounds at a node of `auto`'s tree.
        node_rounds: usize = 12, lowered 2;
        /// Whether `auto` tries quadknap's tree on a node before it branches.
        tries_quadknap: bool = true, lowered false;
        /// From this many items on, and up to this percentage of all pairs, `auto` searches by minimum cuts.
        fewest_items_for_cuts: usize = 50, lowered 0;
        densest_for_cuts: u64 = 20, lowered 45;
    }
}

pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm::default_for(
        Quadratic,
        |instance, run| presolve::enter_with_cuts(instance, run, auto::solve),
        "quadknap's bound, renewed at every node; with few pairs, minimum cuts",
    )
    .explained_by(explanations::AUTO),
    Algorithm::exact("quadknap", Quadratic, |instance, run| {
        presolve::enter(instance, run, quadknap::solve)
    })
    .described(
        "Branch and bound",
        "Caprara, Pisinger and Toth (1999)",
        "Subgradient steps share out each bonus; then reduction, and a tree with linear-time \
         bounds",
    )
    .explained_by(explanations::QUADKNAP),
    Algorithm::greedy(
        Quadratic,
        greedy::enter,
        BOOK,
        "By a linear estimate of each item, then exchanges; no guarantee",
    )
    .refusing(negative_weight)
    .explained_by(greedy::PSEUDOCODE),
];
