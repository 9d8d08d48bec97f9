//! MT1: Horowitz and Sahni's search with Martello and Toth's bound U2 and a dominance step.
//!
//! U2 takes the better of the two cases "the split item is left out" and "it is packed". A forward
//! move is built and bounded before it is made, and a node whose room holds no later item is a
//! leaf. When the item taken out had left no room for a later one, only replacements that can gain
//! are tried: one heavier item, or a lighter one that leaves room for another. O(2^n) nodes at
//! worst, in O(n) space.
//! Source: Martello and Toth (1977); Kellerer, Pferschy and Pisinger (2004), section 5.1.4.
//!
//! Departure: prefix sums and a binary search replace the stored partial sums of the last forward
//! move.

use super::depth_first::{Path, narration, search_depth_first, unvisited};
use super::presolve::Presolved;
use crate::model::Weight;
use crate::progress::{Fate, Run, Step};
use crate::solvers::toolkit::{Packing, lightest_from};

pub use narration::MT1 as PSEUDOCODE;

pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    search_depth_first(knapsack, run, |path, run| {
        search(path, usize::MAX, run).map(drop)
    })
}

/// Returns whether the search was complete within this many backtracks.
pub fn search(path: &mut Path, backtracks: usize, run: &mut Run) -> Step<bool> {
    let items = &path.sorted.items;
    let lightest = lightest_from(items, run)?;
    run.tighten(
        path.sorted
            .martello_toth(0..path.sorted.fitting(0, path.room), path.room),
    );
    let complete = 'search: loop {
        while move_forward(path, &lightest, run)? {}
        loop {
            let Some(removed) = path.backtrack(run)? else {
                break 'search true;
            };
            if path.backtracks() > backtracks {
                break 'search false;
            }
            let had_room = path.room - items[removed].weight >= lightest[path.next];
            if had_room || replace(path, items[removed].weight, &lightest, run)? {
                break;
            }
        }
    };
    run.release(lightest);
    Ok(complete)
}

/// Builds the next run of items that fit and packs it, unless its bound fails or it ends in a leaf.
fn move_forward(path: &mut Path, lightest: &[Weight], run: &mut Run) -> Step<bool> {
    let sorted = path.sorted;
    if path.room < lightest[path.next] {
        let fate = path.record(0..0, run)?;
        return path
            .visit(path.profit, fate, &narration::leaf, run)
            .and(Ok(false));
    }
    while sorted.items[path.next].weight > path.room {
        path.next += 1;
        run.spend(1)?;
        let bound = path.profit + sorted.items[path.next].worth_of(path.room);
        if bound <= run.best() {
            return path
                .visit(bound, Fate::Pruned, &narration::skipped, run)
                .and(Ok(false));
        }
    }
    let whole = path.next..sorted.fitting(path.next, path.room);
    let bound = path.profit + sorted.martello_toth(whole.clone(), path.room);
    if bound <= run.best().max(path.profit + sorted.profit(whole.clone())) {
        let fate = path.record(whole, run)?;
        return path
            .visit(bound, fate, &narration::martello_toth, run)
            .and(Ok(false));
    }
    path.visit(bound, Fate::Branched, &narration::martello_toth, run)?;
    path.advance(whole.end, bound, run).and(Ok(true))
}

/// The dominance step, for an item of weight `removed`. Returns whether a lighter item has taken
/// its place.
fn replace(path: &mut Path, mut removed: Weight, lightest: &[Weight], run: &mut Run) -> Step<bool> {
    let (items, mut has_improved) = (&path.sorted.items, false);
    for (place, item) in items.iter().enumerate().skip(path.next) {
        run.spend(1)?;
        let bound = path.profit + item.worth_of(path.room);
        if bound <= run.best() {
            path.next = place;
            return path
                .visit(bound, Fate::Pruned, &narration::replaced, run)
                .and(Ok(false));
        } else if item.weight < removed && path.room - item.weight >= lightest[place + 1] {
            path.next = place;
            if has_improved {
                path.visit(bound, Fate::Branched, &narration::replaced, run)?;
            }
            path.decide(true, run)?;
            return Ok(true);
        }
        let is_better = (removed + 1..=path.room).contains(&item.weight)
            && path.record(place..place + 1, run)? == Fate::NewBest;
        if run.looks() {
            unvisited::replacement(path, place, removed, is_better, run);
        }
        if is_better {
            (removed, has_improved) = (item.weight, true);
        }
    }
    path.next = items.len();
    path.visit(path.profit, Fate::Pruned, &narration::replaced, run)
        .and(Ok(false))
}
