//! The algorithm table. The command line, the picker, the help and the tests all read it.

mod binary;
mod bounds;
mod general;

pub use bounds::own_bounds;

use super::cutting_stock;
use super::general::cover_cuts;
use super::{
    Algorithm, SolveError, biobjective, bounded, cardinality, conflict, equality, multidimensional,
    multidimensional_choice, multiple, multiple_choice, precedence, quadratic, unbounded,
};
use super::{collapsing, max_min, multiobjective, ratio, sharing};
use crate::model::{Instance, Problem, text};

/// Each problem's rows, in the order that lists show them.
const SECTIONS: &[&[Algorithm]] = &[
    binary::ALGORITHMS,
    &[cover_cuts::row(Problem::Binary)],
    bounded::ALGORITHMS,
    unbounded::ALGORITHMS,
    multidimensional::ALGORITHMS,
    &[cover_cuts::row(Problem::Multidimensional)],
    multiple::ALGORITHMS,
    multiple_choice::ALGORITHMS,
    quadratic::ALGORITHMS,
    cardinality::ALGORITHMS,
    equality::ALGORITHMS,
    biobjective::ALGORITHMS,
    multiobjective::ALGORITHMS,
    max_min::ALGORITHMS,
    sharing::ALGORITHMS,
    ratio::ALGORITHMS,
    collapsing::ALGORITHMS,
    conflict::ALGORITHMS,
    precedence::ALGORITHMS,
    multidimensional_choice::ALGORITHMS,
    cutting_stock::ALGORITHMS,
    general::ALGORITHMS,
];

/// Every algorithm. A name such as `auto` appears once for each problem.
pub fn algorithms() -> impl Iterator<Item = &'static Algorithm> + Clone {
    SECTIONS.iter().copied().flatten()
}

/// The algorithms that take a problem: its own, then the 0-1 ones where it transforms to that, then the
/// general ones if it is linear.
pub fn algorithms_for(problem: Problem) -> impl Iterator<Item = &'static Algorithm> {
    let own = algorithms().filter(move |row| row.problem == problem);
    let names = own.clone();
    let transformed = if binary::TRANSFORMED.contains(&problem) {
        binary::ALGORITHMS
    } else {
        &[]
    };
    let general = if super::general::takes(problem) {
        general::ALGORITHMS
    } else {
        &[]
    };
    let is_untransformed =
        move |row: &&Algorithm| transformed.iter().all(|other| other.name != row.name);
    let others = transformed
        .iter()
        .chain(general.iter().filter(is_untransformed));
    own.chain(others.filter(move |row| names.clone().all(|mine| mine.name != row.name)))
}

/// The algorithm of this name for this instance.
pub fn find(name: &str, instance: &Instance) -> Result<&'static Algorithm, SolveError> {
    let problem = instance.problem();
    if let Some(row) = algorithms_for(problem).find(|row| row.name == name) {
        return match (row.refusal)(instance) {
            Some(why) => Err(SolveError::Refused(format!(
                "`{name}` cannot take this instance: {why}"
            ))),
            None => Ok(row),
        };
    }
    if algorithms().all(|row| row.name != name) {
        return Err(SolveError::UnknownAlgorithm(text::unknown(
            "algorithm",
            name,
            algorithms().map(|row| row.name),
        )));
    }
    let others: Vec<_> = algorithms_for(problem).map(|row| row.name).collect();
    Err(SolveError::Refused(format!(
        "`{name}` does not solve {problem} instances; use one of {}",
        others.join(", ")
    )))
}
