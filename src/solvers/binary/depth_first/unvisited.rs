//! The branches that a depth-first search settles without making nodes of them.

use super::narration::fixings;
use super::{Path, Shown};
use crate::model::{Profit, Weight};
use crate::progress::{Explanation, Fate, Fixing, NodeInfo, Run, Say};
use crate::solvers::toolkit::{Bound, Fill};

/// A branch's bound, its fate and the reason.
type Settled = (Option<Profit>, Fate, Explanation);

/// An item that the dominance step has tried in the place of one of weight `removed`, without
/// making a node of it.
#[cold]
#[inline(never)]
pub fn replacement(path: &Path, place: usize, removed: Weight, is_better: bool, run: &mut Run) {
    let (item, best) = (path.sorted.items[place], run.best());
    if item.weight > path.room {
        return;
    }
    branch(path, path.shown, (place, true), run, &|say| {
        let (name, value) = (say.item(item.id), path.profit + item.profit);
        let weights = format!(
            "{} {} {}",
            say.w(item.weight),
            if item.weight > removed { ">" } else { "<=" },
            say.w(removed)
        );
        let sum = format!(
            "{} + {} = {}",
            say.v(path.profit),
            say.p(item.profit),
            say.v(value)
        );
        let (fate, outcome) = match (is_better, item.weight > removed) {
            (true, _) => (Fate::NewBest, "is a new best".into()),
            (_, true) => (Fate::Pruned, format!("cannot beat {}", say.value(best))),
            _ => (
                Fate::Closed,
                "gains nothing, as it is no heavier and no more efficient".into(),
            ),
        };
        let text = format!(
            "In place of the last item, {name} leaves no room for a later one. Its value {} \
             {outcome}.",
            say.value(value)
        );
        let compared = (!is_better).then(|| say.versus(value, best));
        (
            Some(value),
            fate,
            Explanation::new("replaced", text)
                .with_all([weights, sum])
                .with_all(compared),
        )
    });
}

/// Draws a branch that follows the path from the node `from` to a place, and packs the item there
/// or leaves it out.
pub fn branch(
    path: &Path,
    from: Shown,
    (place, packs): (usize, bool),
    run: &mut Run,
    account: &dyn Fn(&Say) -> Settled,
) {
    if let Some(parent) = from.id {
        run.unvisited(parent, &|say| {
            let (bound, fate, explanation) = account(say);
            let last = Fixing::from((path.sorted.items[place].id, packs.into()));
            (
                NodeInfo::new(
                    fixings(path, from.decided..place).chain([last]),
                    bound,
                    fate,
                ),
                explanation,
            )
        });
    }
}

/// The branches that are still open when the search ends: each leaves out one packed item.
#[cold]
#[inline(never)]
pub fn left_open(path: &Path, run: &mut Run) {
    let (best, (mut profit, mut room)) = (run.best(), (path.profit, path.room));
    for &(place, shown) in path.stack.iter().rev() {
        if !run.wants_unvisited() {
            return;
        }
        let (sorted, item) = (path.sorted, &path.sorted.items[place]);
        (profit, room) = (profit - item.profit, room + item.weight);
        branch(path, shown, (place, false), run, &|say| {
            let fill = Fill::sorted(
                sorted,
                place + 1..sorted.fitting(place + 1, room),
                profit,
                room,
            );
            let own = fill.bound(say, profit + sorted.dantzig(place + 1, room));
            let premise = format!(
                "The branch without {} has the value {}. {}",
                say.item(item.id),
                say.value(profit),
                fill.words(say)
            );
            let (bound, explanation) = Bound::rule_out(say, Some(own), &premise, best);
            (bound, Fate::Pruned, explanation)
        });
    }
}
