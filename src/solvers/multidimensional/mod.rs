//! The multidimensional problem: several capacities hold at once.

mod auto;
mod balev;
#[cfg(feature = "cli")]
mod fixing;
mod greedy;
mod incumbent;
mod leaves;
mod lp_search;
mod narration;
mod presolve;
mod relaxation;
mod relaxations;
mod subtree;
#[cfg(test)]
mod tests;

#[cfg(feature = "cli")]
pub(crate) use self::fixing::fixed_by_balev;
pub(crate) use self::relaxation::relaxation;
pub use self::relaxations::bounds;
use super::Algorithm;
use super::algorithm::BOOK;
use super::toolkit::thresholds;
use crate::model::Problem;
use crate::progress::Work;

thresholds! {
    struct Thresholds {
        /// Whether heuristics and the reduction come before `auto`'s search.
        prepares_search: bool = true, lowered false;
        /// No threads are started for less work than this.
        work_alone: Work = 500_000, lowered 0;
        /// Whether a node with few free items is enumerated rather than branched on.
        enumerates: bool = true, lowered false;
        /// After this much work, subtrees are searched in single precision and their nodes are not drawn.
        work_in_view: Work = 100_000, lowered 0;
        /// The passes that prune early begin after this much exact search, as they only delay a proof that is near.
        work_before_passes: Work = 20_000_000, lowered 0;
    }
}

pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm::default_for(
        Problem::Multidimensional,
        |instance, run| presolve::enter(instance, run, &mut auto::solve),
        "LP heuristics, reduction, then branch and bound for each number of items",
    )
    .explained_by(auto::PSEUDOCODE),
    Algorithm {
        exact: false,
        pseudocode: balev::PSEUDOCODE,
        ..Algorithm::exact("balev", Problem::Multidimensional, |instance, run| {
            presolve::enter(instance, run, &mut balev::solve)
        })
        .described(
            "Reduction",
            "Balev, Yanev, Fréville and Andonov (2008)",
            "Fixes the items whose LP bound falls below a short list's best solution",
        )
    },
    Algorithm {
        exact: false,
        ..Algorithm::exact("relaxations", Problem::Multidimensional, relaxations::enter)
            .described(
                "Bounds",
                BOOK,
                "The Lagrangian, surrogate and composite bounds, round by round",
            )
            .explained_by(relaxations::PSEUDOCODE)
    },
    Algorithm::greedy(
        Problem::Multidimensional,
        greedy::enter,
        BOOK,
        "By profit per weight at the LP's prices; at least 1/(d + 1)",
    )
    .explained_by(greedy::PSEUDOCODE),
];
