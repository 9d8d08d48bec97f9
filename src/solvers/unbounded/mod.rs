//! The unbounded problem: each item has unlimited copies.
//!
//! An instance with a negative weight goes to the bounded problem's `auto` in place of any exact algorithm here. The run
//! and the result say so.

mod auto;
mod bounds;
mod critical;
mod eduk;
mod greedy;
mod mtu2;
mod narration;
mod presolve;
mod sparse_step_off;
mod step_off;
mod table;
#[cfg(test)]
pub mod tests;

pub use bounds::bounds;

use super::Algorithm;
use super::algorithm::BOOK;
use super::toolkit::greedy::negative_weight;
use super::toolkit::thresholds;
use crate::model::Problem::Unbounded;
use crate::progress::Work;

thresholds! {
    struct Thresholds {
        /// The work of `auto`'s run of mtu2.
        tree_work: Work = 20_000, lowered 0;
        /// What each type adds to that.
        tree_work_per_type: Work = 10, lowered 0;
        /// The work of `auto`'s sparse step-off, if the table fits in memory.
        sparse_work: Work = 1_000, lowered 4;
        /// So much capacity adds a unit to that.
        capacity_per_work: Work = 16, lowered Work::MAX;
        /// The least number of types that mtu2's core grows by.
        core_growth: usize = 100, lowered 3;
        /// It grows by at least one in so many types.
        types_per_growth: usize = 100, lowered usize::MAX;
    }
}

pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm::default_for(
        Unbounded,
        |instance, run| presolve::enter(instance, run, auto::solve),
        "A short mtu2, then a sparse step-off or a table, cut by bounds",
    )
    .explained_by(auto::PSEUDOCODE),
    Algorithm::exact("eduk", Unbounded, |instance, run| {
        presolve::enter(instance, run, eduk::solve)
    })
    .described(
        "Tables and lists",
        "Andonov, Poirriez and Rajopadhye (2000)",
        "Capacity by capacity, dropping dominated types until the values turn periodic",
    )
    .explained_by(eduk::PSEUDOCODE),
    Algorithm::exact("unbounded-table", Unbounded, |instance, run| {
        presolve::enter(instance, run, table::solve)
    })
    .described(
        "Tables and lists",
        BOOK,
        "The best profit at every capacity, type by type",
    )
    .explained_by(table::PSEUDOCODE),
    Algorithm::exact("mtu2", Unbounded, |instance, run| {
        presolve::enter(instance, run, mtu2::solve)
    })
    .described(
        "Branch and bound",
        "Martello and Toth (1990)",
        "Depth-first search over a core of the most efficient types",
    )
    .explained_by(mtu2::PSEUDOCODE),
    Algorithm::greedy(
        Unbounded,
        |instance, run| presolve::approximate(instance, run, greedy::solve),
        BOOK,
        "By efficiency, or by total value; at least 2/3 of the optimum",
    )
    .refusing(negative_weight)
    .explained_by(greedy::PSEUDOCODE),
    Algorithm {
        name: "plain-greedy",
        ..Algorithm::greedy(
            Unbounded,
            |instance, run| presolve::approximate(instance, run, greedy::solve_plain),
            BOOK,
            "By falling efficiency alone; at least half of the optimum",
        )
        .refusing(negative_weight)
        .explained_by(greedy::PLAIN_PSEUDOCODE)
    },
];
