//! The multiple-choice problem: one item from each group, or at most one from an optional group.

mod auto;
mod chords;
mod gradients;
mod lp;
mod mcknap;
mod mcknap_narration;
mod narration;
mod presolve;
mod presolved;
mod table;
#[cfg(test)]
mod tests;

use super::Algorithm;
use super::algorithm::BOOK;
use super::toolkit::thresholds;
use crate::model::Problem::MultipleChoice;

thresholds! {
    /// Those of the default solver.
    struct Thresholds {
        /// The size that scales its schedule, for so many items.
        size: fn(usize) -> usize = |items| items + 20, lowered |_| 0;
        /// From this many groups on, a sample of them suggests the LP's slope.
        many_groups: usize = 400, lowered 3;
    }
}

pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm::default_for(
        MultipleChoice,
        |instance, run| presolve::enter(instance, run, auto::solve),
        "mcknap with a faster LP, pairing and a rank bound",
    )
    .explained_by(mcknap_narration::AUTO),
    Algorithm::exact("mcknap", MultipleChoice, |instance, run| {
        presolve::enter(instance, run, mcknap::solve)
    })
    .described(
        "Expanding core",
        "Pisinger (1995)",
        "A linear-time LP, then a state list over a core of groups",
    )
    .explained_by(mcknap_narration::MCKNAP),
    Algorithm::exact("multiple-choice-table", MultipleChoice, |instance, run| {
        presolve::enter(instance, run, table::solve)
    })
    .described(
        "Tables and lists",
        BOOK,
        "The best profit at every capacity, group by group",
    )
    .explained_by(table::PSEUDOCODE),
];
