//! The max-min problem: each item has a profit in several scenarios, and the worst scenario's total counts.
//!
//! Source: Kellerer, Pferschy and Pisinger (2004), section 13.3.2.

mod auto;
mod greedy;
mod lists;
mod narration;
mod surrogate;
#[cfg(test)]
mod tests;

use super::algorithm::{Algorithm, BOOK};
use super::answer::{Answer, SolveError};
use super::binary::presolve::answer;
use super::toolkit::open_items::{BestSelection, OpenItems};
use crate::model::Problem::MaxMin;
use crate::model::{Column, Instance, Profit};
use crate::progress::Run;

pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm::default_for(
        MaxMin,
        |instance, run| enter(instance, auto::search, run),
        "The worst case as one more item, with a rule for each scenario, for general",
    )
    .explained_by(narration::AUTO),
    Algorithm::exact("surrogate-tree", MaxMin, |instance, run| {
        enter(instance, surrogate::search, run)
    })
    .described(
        "Branch and bound",
        "Yu (1996)",
        "A weighted mean of the scenarios bounds a depth-first tree",
    )
    .explained_by(narration::SURROGATE),
    Algorithm::exact("max-min-lists", MaxMin, |instance, run| {
        enter(instance, lists::search, run)
    })
    .described(
        "Tables and lists",
        BOOK,
        "A list of undominated states, with a profit for each scenario",
    )
    .explained_by(narration::LISTS),
    Algorithm::greedy(
        MaxMin,
        |instance, run| enter(instance, greedy::search, run),
        "knapscope",
        "By the mean of the scenarios; no guarantee",
    )
    .explained_by(greedy::PSEUDOCODE),
];

struct Presolved<'a> {
    instance: &'a Instance,
    open: OpenItems,
    scenarios: Vec<&'a [Profit]>,
}

/// A search tells the run once it has proved the optimum.
type Search = fn(&Presolved, &mut BestSelection, &mut Run) -> Result<(), SolveError>;

fn enter(instance: &Instance, search: Search, run: &mut Run) -> Result<Answer, SolveError> {
    let Some(open) = OpenItems::of(instance, run) else {
        return Ok(Answer::default());
    };
    let scenarios: Vec<_> = instance.objective().columns().map(Column::values).collect();
    let mut best = BestSelection::new(instance, open.base.clone(), run);
    let most: Vec<Profit> = scenarios
        .iter()
        .map(|profits| open.range(profits)[1])
        .collect();
    run.tighten(most.iter().copied().min().unwrap_or(0));
    narration::started(&most, run);
    if !run.closed() {
        search(
            &Presolved {
                instance,
                open,
                scenarios,
            },
            &mut best,
            run,
        )?;
    }
    run.begin_last_step();
    narration::show_best(&best.x, run);
    Ok(answer(Some(best.x)))
}
