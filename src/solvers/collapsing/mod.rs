//! The collapsing problem: the capacity depends on the number of items packed. It need not fall, so the expanding problem
//! is solved too.
//!
//! Source: Kellerer, Pferschy and Pisinger (2004), section 13.3.7.

mod counts;
mod greedy;
mod lists;
mod narration;
mod presolve;
mod reduction;
#[cfg(test)]
mod tests;

use self::presolve::Presolved;
use super::algorithm::Algorithm;
use super::answer::Answer;
use super::binary::presolve::answer;
use super::toolkit::open_items::BestSelection;
use super::toolkit::positive_total;
use crate::model::Instance;
use crate::model::Problem::Collapsing;
use crate::progress::{Run, Step};

const SOURCE: &str = "Pferschy, Pisinger and Woeginger (1997)";

pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm::default_for(
        Collapsing,
        |instance, run| Ok(solve(instance, counts::search, run)),
        "A cardinality problem for each number of items whose LP bound is high enough",
    )
    .explained_by(narration::AUTO),
    Algorithm::exact("collapsing-lists", Collapsing, |instance, run| {
        Ok(solve(instance, lists::search, run))
    })
    .described(
        "Tables and lists",
        SOURCE,
        "A state list for each number of items",
    )
    .explained_by(narration::LISTS),
    Algorithm {
        refusal: reduction::refusal,
        ..Algorithm::exact("collapsing-reduction", Collapsing, |instance, run| {
            Ok(solve(instance, reduction::search, run))
        })
        .described(
            "Transformations",
            SOURCE,
            "One 0-1 problem of 2n items, in which a large item stands for the count",
        )
        .explained_by(narration::REDUCTION)
    },
    Algorithm::greedy(
        Collapsing,
        |instance, run| Ok(enter(instance, greedy::search, run)),
        "knapscope",
        "By efficiency, while one more item fits; no guarantee",
    )
    .explained_by(greedy::PSEUDOCODE),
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
    let Some((presolved, start)) = Presolved::of(instance, run) else {
        return Answer::default();
    };
    let mut best = BestSelection::new(instance, start, run);
    run.tighten(presolved.earned + positive_total(&presolved.profits));
    narration::started(&presolved, run);
    if !run.closed() {
        let _stopped = search(&presolved, &mut best, run);
    }
    answer(Some(best.x))
}
