//! The multiple-choice problem: one item from each group, or at most one from an optional group.

mod auto;
mod bounds;
mod chords;
mod dyer_kayal_walker;
mod gradients;
mod greedy;
mod hulls;
mod lp;
mod mcknap;
mod mcknap_narration;
mod narration;
mod presolve;
mod presolved;
mod table;
#[cfg(test)]
mod tests;

pub use bounds::bounds;

use super::Algorithm;
use super::algorithm::BOOK;
use super::toolkit::thresholds;
use crate::model::Problem::MultipleChoice;

thresholds! {
    struct Thresholds {
        /// The size that scales `auto`'s schedule, for so many items.
        size: fn(usize) -> usize = |items| items + 20, lowered |_| 0;
        /// From this many groups on, a sample of them suggests the LP's slope.
        many_groups: usize = 400, lowered 3;
        /// From this many free items on, `dyer-kayal-walker` reduces a group at every node.
        large_group: usize = 25, lowered 2;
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
    Algorithm::exact("dyer-kayal-walker", MultipleChoice, |instance, run| {
        presolve::enter(instance, run, dyer_kayal_walker::solve)
    })
    .described(
        "Branch and bound",
        "Dyer, Kayal and Walker (1984)",
        "Reduces the groups, then branches on the LP's split item",
    )
    .explained_by(dyer_kayal_walker::PSEUDOCODE),
    Algorithm::greedy(
        MultipleChoice,
        |instance, run| presolve::approximate(instance, run, greedy::solve),
        BOOK,
        "Along the groups' hulls; at least half of the optimum",
    )
    .explained_by(greedy::PSEUDOCODE),
];
