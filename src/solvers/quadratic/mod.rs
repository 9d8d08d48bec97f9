//! The quadratic problem: pairs of items earn a bonus, of either sign.

mod auto;
mod exchange;
mod planes;
mod presolve;
mod presolved;
mod quadknap;
mod reduction;
mod rows;
mod subgradient;
#[cfg(test)]
mod tests;

use super::Algorithm;
use crate::model::Problem::Quadratic;

pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm::default_for(
        Quadratic,
        |instance, run| presolve::enter(instance, run, auto::solve),
        "quadknap's bound and reduction, renewed at every node",
    ),
    Algorithm::exact("quadknap", Quadratic, |instance, run| presolve::enter(instance, run, quadknap::solve)).described(
        "Branch and bound",
        "Caprara, Pisinger and Toth (1999)",
        "Subgradient steps share out each bonus; then reduction, and a tree with linear-time bounds",
    ),
];
