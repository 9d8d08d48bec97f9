//! The multiple knapsack problem: each item goes into at most one of several knapsacks.

mod auto;
mod cover;
mod filling;
mod greedy;
mod mtm;
mod mulknap;
mod packer;
mod patterns;
mod pouring;
mod presolve;
mod presolved;
mod pricing;
mod repacking;
mod selections;
#[cfg(test)]
mod tests;
mod tree;

use super::Algorithm;
use crate::model::Problem::Multiple;

pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm::default_for(
        Multiple,
        auto::enter,
        "mulknap, in turns with local search, bin completion and priced fillings",
    ),
    Algorithm::exact("mulknap", Multiple, |instance, run| {
        presolve::enter(instance, run, mulknap::solve)
    })
    .described(
        "Branch and bound",
        "Pisinger (1999)",
        "Solves one merged knapsack, and splits its items by subset sum",
    ),
    Algorithm::exact("mtm", Multiple, |instance, run| {
        presolve::enter(instance, run, mtm::solve)
    })
    .described(
        "Branch and bound",
        "Martello and Toth (1981)",
        "Bound and bound: the tree follows a knapsack-by-knapsack filling",
    ),
];
