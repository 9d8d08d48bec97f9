//! The multiple knapsack problem: each item goes into at most one of several knapsacks.

mod assignment;
mod auto;
mod bounds;
mod cover;
mod explanations;
mod filling;
mod g_greedy;
mod greedy;
mod in_order;
mod lagrangian;
mod lp;
mod mtm;
mod mulknap;
mod narration;
mod packer;
mod patterns;
mod presolve;
mod presolved;
mod repacking;
mod selections;
#[cfg(test)]
mod tests;
mod turn_explanations;

pub use bounds::bounds;

use super::Algorithm;
use super::algorithm::BOOK;
use super::toolkit::greedy::negative_weight;
use super::toolkit::thresholds;
use crate::model::Problem::Multiple;
use crate::model::Weight;
use crate::progress::Work;

thresholds! {
    struct Thresholds {
        /// From this many knapsacks on, splitting is slow enough for a greedy loading to come
        /// first.
        many_knapsacks: usize = 200, lowered 0;
        /// The work of the tree's first turn.
        first_effort: Work = 10_000, lowered 20;
        /// The turn of the search over patterns, as a multiple of the tree's.
        pattern_share: Work = 4, lowered 32;
        /// The Lagrangian bound waits until a turn has a unit of work for so many table cells.
        cells_per_effort: Work = 1, lowered Work::MAX;
        /// That table's greatest width. Beyond it weights are rounded down, which only relaxes.
        table_width: Weight = 4096, lowered 16;
        /// The subgradient rounds without progress that halve the step size.
        patience: usize = 20, lowered 2;
        /// Branch and price waits for this much work, and for the cube of its rows over the second number.
        work_before_lp: Work = 1_000_000, lowered 0;
        lp_haste: Work = 8, lowered Work::MAX;
        /// Its turn, as a multiple of the tree's.
        lp_share: Work = 128, lowered 64;
        /// Whether its nodes list their best selections, which on tiny instances leaves nothing to branch on.
        lists_selections: bool = true, lowered false;
        /// The least items per knapsack for filling in order, and the items tried to close one.
        window: usize = 64, lowered 2;
    }
}

pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm::default_for(
        Multiple,
        auto::enter,
        "mulknap, in turns with local search, bin completion and priced fillings",
    )
    .explained_by(explanations::AUTO),
    Algorithm::exact("mulknap", Multiple, |instance, run| {
        presolve::enter(instance, run, mulknap::solve)
    })
    .described(
        "Branch and bound",
        "Pisinger (1999)",
        "Solves one merged knapsack, and splits its items by subset sum",
    )
    .explained_by(explanations::MULKNAP),
    Algorithm::exact("mtm", Multiple, |instance, run| {
        presolve::enter(instance, run, mtm::solve)
    })
    .described(
        "Branch and bound",
        "Martello and Toth (1981)",
        "Bound and bound: the tree follows a knapsack-by-knapsack filling",
    )
    .explained_by(explanations::MTM),
    Algorithm::greedy(
        Multiple,
        g_greedy::enter,
        BOOK,
        "Pours items into the knapsacks; at least half of the optimum",
    )
    .refusing(negative_weight)
    .explained_by(g_greedy::PSEUDOCODE),
];
