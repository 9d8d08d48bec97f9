//! The bounded problem: each item has a number of copies.

mod auto;
mod bouknap;
mod bouknap_narration;
mod bounds;
mod greedy;
mod narration;
pub mod presolve;
mod presolve_narration;
mod presolved;
pub mod splitting;
mod table;
#[cfg(test)]
mod tests;

pub use auto::solve as auto;
pub use bounds::bounds;

use super::Algorithm;
use super::algorithm::BOOK;
use crate::model::Problem::Bounded;

pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm::default_for(
        Bounded,
        |instance, run| presolve::enter(instance, run, auto),
        "bouknap with divisibility, cardinality and pairing",
    )
    .explained_by(narration::AUTO),
    Algorithm::exact("bouknap", Bounded, |instance, run| {
        presolve::enter(instance, run, bouknap::solve)
    })
    .described(
        "Expanding core",
        "Pisinger (2000)",
        "A state list over a core of item types, with tightened multiplicities",
    )
    .explained_by(narration::BOUKNAP),
    Algorithm::exact("bounded-table", Bounded, |instance, run| {
        presolve::enter(instance, run, table::solve)
    })
    .described(
        "Tables and lists",
        "Pferschy (1999)",
        "A table over the capacity, with a monotone queue per residue",
    )
    .explained_by(table::PSEUDOCODE),
    Algorithm::greedy(
        Bounded,
        |instance, run| presolve::enter(instance, run, greedy::solve),
        BOOK,
        "Type by type, by falling efficiency; at least half of the optimum",
    )
    .explained_by(greedy::PSEUDOCODE),
];
