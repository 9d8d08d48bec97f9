//! One item from each group, within several capacities (Kellerer, Pferschy and Pisinger 2004, 9.8).
//!
//! Lagrangian multipliers on the capacities (`dual.rs`) give a bound, and each choice a reduced cost: what it loses
//! against the best of its group. `reduced-costs` finds a first solution (`local_search.rs`), then tries all selections
//! whose reduced costs total at most a limit, which grows until it covers the gap (`search.rs`). `auto` does the same,
//! and gives `general` a turn now and then.

mod changes;
mod choices;
mod dual;
mod kd_tree;
mod local_search;
mod narration;
mod search;
#[cfg(test)]
mod tests;

use super::Algorithm;
use super::special::{self, Presolved, Turns};
use super::toolkit::thresholds;
use crate::model::Problem;
use crate::progress::{Run, Step, Work};

pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm::default_for(
        Problem::MultidimensionalChoice,
        |instance, run| special::solve(instance, run, auto),
        "reduced-costs, with a turn for general now and then",
    )
    .explained_by(narration::AUTO_PSEUDOCODE),
    Algorithm::exact(
        "reduced-costs",
        Problem::MultidimensionalChoice,
        |instance, run| {
            special::solve(instance, run, |presolved, run| {
                search::solve(presolved, Turns::NEVER, run)
            })
        },
    )
    .described(
        "Dynamic programming",
        "knapscope",
        "Lists the selections of least reduced cost in two halves, and matches them",
    )
    .explained_by(narration::PSEUDOCODE),
];

thresholds! {
    struct Thresholds {
        /// With more capacities, `auto` leaves the instance to `general`.
        most_capacities: usize = 32, lowered 4;
        /// About how many selections the first round covers, and by what factor that grows.
        first_selections: f64 = 1000.0, lowered 2.0;
        growth: f64 = 30.0, lowered 3.0;
        /// The most bytes of the stored half.
        stored_bytes: u64 = 128 << 20, lowered 1500;
        /// The most states in a leaf of the k-d tree.
        leaf_states: usize = 16, lowered 1;
        /// The work after which `auto` first gives `general` a turn.
        first_turn: Work = 60_000_000, lowered 150;
    }
}

fn auto(presolved: &Presolved, run: &mut Run) -> Step {
    let thresholds = Thresholds::of(run);
    if presolved.instance.rows().len() > thresholds.most_capacities {
        return presolved.hand_over("There are many capacities", run);
    }
    search::solve(presolved, Turns::from(thresholds.first_turn), run)
}
