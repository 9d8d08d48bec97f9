//! The knapsack sharing problem: each item belongs to a share, and the poorest share's profit counts.
//!
//! Source: Kellerer, Pferschy and Pisinger (2004), section 11.10.3.

mod greedy;
mod levels;
mod narration;
mod poorest_first;
mod presolve;
#[cfg(test)]
mod tests;

use self::presolve::Presolved;
use super::algorithm::{Algorithm, BOOK};
use super::answer::Answer;
use super::binary::presolve::answer;
use super::toolkit::open_items::BestSelection;
use crate::model::Instance;
use crate::model::Problem::Sharing;
use crate::progress::{Run, Step};

pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm::default_for(
        Sharing,
        |instance, run| Ok(solve(instance, levels::search, run)),
        "Bisection on the level that every share reaches, by a 0-1 problem per share",
    )
    .explained_by(narration::AUTO),
    Algorithm::exact("max-min-greedy", Sharing, |instance, run| {
        Ok(solve(instance, greedy::search, run))
    })
    .described(
        "Tables and lists",
        BOOK,
        "A state list per share; the poorest share moves on to its next state",
    )
    .explained_by(narration::GREEDY),
    Algorithm::greedy(
        Sharing,
        |instance, run| Ok(enter(instance, poorest_first::search, run)),
        "knapscope",
        "The poorest share takes its most efficient item; no guarantee",
    )
    .explained_by(poorest_first::PSEUDOCODE),
];

/// For a `search` that returns `Ok` only if it has missed no better solution.
fn solve(
    instance: &Instance,
    search: fn(&Presolved, &mut BestSelection, &mut Run) -> Step,
    run: &mut Run,
) -> Answer {
    enter(
        instance,
        |presolved, best, run| search(presolved, best, run).map(|()| run.prove()),
        run,
    )
}

fn enter(
    instance: &Instance,
    search: impl FnOnce(&Presolved, &mut BestSelection, &mut Run) -> Step,
    run: &mut Run,
) -> Answer {
    let Some(presolved) = Presolved::of(instance, run) else {
        return Answer::default();
    };
    let mut best = BestSelection::new(instance, presolved.open.base.clone(), run);
    run.tighten(presolved.ceiling());
    narration::started(&presolved, run);
    if !run.closed() {
        let _stopped = search(&presolved, &mut best, run);
    }
    narration::show_best(&best.x, run);
    answer(Some(best.x))
}
