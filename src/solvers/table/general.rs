//! The algorithms for any mix of rules. `auto` looks up other problems' solvers in the table.

use super::find;
use crate::model::{Instance, Problem};
use crate::progress::Run;
use crate::solvers::{Algorithm, Answer, SolveError, general};

pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm::default_for(
        Problem::General,
        auto,
        "Presolve, then the most specific solver that fits, or else general",
    )
    .explained_by(general::AUTO_PSEUDOCODE),
    Algorithm::exact("general", Problem::General, general::solve)
        .described(
            "Branch and bound",
            "knapscope",
            "Branch and cut on an LP with exact bounds, for any mix of linear rules",
        )
        .explained_by(general::PSEUDOCODE),
    Algorithm::greedy(
        Problem::General,
        general::greedy::enter,
        "knapscope",
        "Meets the least values, then adds by efficiency; no guarantee",
    )
    .explained_by(general::greedy::PSEUDOCODE),
];

fn auto(instance: &Instance, run: &mut Run) -> Result<Answer, SolveError> {
    general::auto(instance, run, |special, run| {
        (find("auto", special)?.entry)(special, run)
    })
}
