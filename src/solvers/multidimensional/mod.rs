//! The multidimensional problem: several capacities hold at once.

mod auto;
mod balev;
mod incumbent;
mod leaves;
mod presolve;
mod relaxation;
#[cfg(test)]
mod tests;
mod tree;

pub(crate) use self::relaxation::relaxation;
use super::Algorithm;
use crate::model::Problem;

pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm {
        name: "auto",
        problem: Problem::Multidimensional,
        family: "Default",
        summary: "LP heuristics, reduction, then branch and bound for each number of items",
        citation: "This project",
        exact: true,
        refusal: |_| None,
        entry: |instance, run| presolve::enter(instance, run, auto::solve),
    },
    Algorithm {
        name: "balev",
        problem: Problem::Multidimensional,
        family: "Reduction",
        summary: "Fixes the items whose LP bound falls below a short list's best solution",
        citation: "Balev, Yanev, Fréville and Andonov (2008)",
        exact: false,
        refusal: |_| None,
        entry: |instance, run| presolve::enter(instance, run, balev::solve),
    },
];
