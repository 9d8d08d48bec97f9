//! The unbounded problem: each item has unlimited copies.

mod auto;
mod eduk;
mod mtu2;
mod presolve;
mod step_off;
mod table;
#[cfg(test)]
mod tests;

use super::Algorithm;
use super::algorithm::BOOK;
use crate::model::Problem::Unbounded;

pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm::default_for(
        Unbounded,
        |instance, run| presolve::enter(instance, run, auto::solve),
        "A short mtu2, then eduk or a step-off table, cut by bounds",
    ),
    Algorithm::exact("eduk", Unbounded, |instance, run| {
        presolve::enter(instance, run, eduk::solve)
    })
    .described(
        "Tables and lists",
        "Andonov, Poirriez and Rajopadhye (2000)",
        "Capacity by capacity, dropping dominated types until the values turn periodic",
    ),
    Algorithm::exact("unbounded-table", Unbounded, |instance, run| {
        presolve::enter(instance, run, table::solve)
    })
    .described(
        "Tables and lists",
        BOOK,
        "The best profit at every capacity, type by type",
    ),
    Algorithm::exact("mtu2", Unbounded, |instance, run| {
        presolve::enter(instance, run, mtu2::solve)
    })
    .described(
        "Branch and bound",
        "Martello and Toth (1990)",
        "Depth-first search over a core of the most efficient types",
    ),
];
