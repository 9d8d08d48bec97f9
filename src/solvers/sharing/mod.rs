//! The knapsack sharing problem: each item belongs to a share, and the poorest share's profit counts.
//!
//! Source: Kellerer, Pferschy and Pisinger (2004), section 11.10.3.

mod greedy;
mod levels;
mod narration;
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
        |instance, run| Ok(enter(instance, levels::search, run)),
        "Bisection on the level that every share reaches, by a 0-1 problem per share",
    )
    .explained_by(narration::AUTO),
    Algorithm::exact("max-min-greedy", Sharing, |instance, run| {
        Ok(enter(instance, greedy::search, run))
    })
    .described(
        "Tables and lists",
        BOOK,
        "A state list per share; the poorest share moves on to its next state",
    )
    .explained_by(narration::GREEDY),
];

/// `search` returns `Ok` only if it has missed no better solution.
fn enter(
    instance: &Instance,
    search: fn(&Presolved, &mut BestSelection, &mut Run) -> Step,
    run: &mut Run,
) -> Answer {
    let Some(presolved) = Presolved::of(instance, run) else {
        return Answer::default();
    };
    let mut best = BestSelection::new(instance, presolved.open.base.clone(), run);
    run.tighten(presolved.ceiling());
    narration::started(&presolved, run);
    if run.closed() || search(&presolved, &mut best, run).is_ok() {
        run.prove();
    }
    narration::show_best(&best.x, run);
    answer(Some(best.x))
}
