//! Mulknap: solve one knapsack of the summed capacity, and try to split its items among the
//! knapsacks.
//!
//! Subset sum shrinks each capacity to what can be reached, and splits the items, the smallest
//! knapsack first. If all find a place the node is solved, as the root mostly is with many items
//! per knapsack. Otherwise the items are reduced and the tree branches as MTM's does. Exponential
//! at worst.
//! Source: Pisinger (1999), as in Kellerer, Pferschy and Pisinger (2004), figure 10.2.
//!
//! Departures: the 0-1 problems go to the default solver and subset sum to a bitset, not to Minknap
//! and Decomp; a short list is split heavy items first; and the search keeps its own stack.
//! Items that fit in no single knapsack are left out of the surrogate problem.

use super::assignment::{AssignmentTree, Verdict};
use super::filling::Filler;
use super::greedy::{next_fit, top_up};
use super::presolved::{Loading, Presolved, merged, value};
use super::{explanations, narration};
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};
use crate::solvers::binary::subproblem::{attempt, knapsack};
use crate::solvers::toolkit::{Item, find_split};

/// Up to this many items per knapsack, the light ones are saved for the last knapsacks.
const SORTED: usize = 64;

pub fn solve(presolved: &mut Presolved, run: &mut Run) -> Step {
    run.phase("splitting");
    let (mut tree, mut filler) = (
        AssignmentTree::new(std::mem::take(&mut presolved.items), presolved),
        Filler::default(),
    );
    while advance(&mut tree, &mut filler, presolved, run)? {}
    Ok(())
}

/// Visits one node. Returns false once the best loading is proved optimal.
pub fn advance(
    tree: &mut AssignmentTree,
    filler: &mut Filler,
    presolved: &mut Presolved,
    run: &mut Run,
) -> Step<bool> {
    tree.advance(presolved, run, |tree, presolved, run| {
        let rooms = tightened(tree, filler, presolved.heaviest, run)?;
        explanations::shrunk(run, presolved, &tree.rooms, &rooms);
        let bound = bound_and_split(tree, &rooms, filler, presolved, run)?;
        if bound <= run.best() {
            return Ok(Verdict {
                bound,
                branch: None,
            });
        }
        run.phase("branching");
        reduce(tree, merged(&rooms), run)?;
        for (bin, &room) in rooms.iter().enumerate().filter(|(_, room)| **room > 0) {
            let allowed = tree
                .free
                .iter()
                .copied()
                .filter(|item| tree.allows(item, bin));
            let packing = knapsack(allowed.clone(), room, run)?.packing;
            if let Some(item) = allowed
                .filter(|item| packing.contains(item.id))
                .min_by(Item::by_efficiency)
            {
                return Ok(Verdict {
                    bound,
                    branch: Some((item, bin)),
                });
            }
        }
        Ok(Verdict {
            bound,
            branch: None,
        })
    })
}

/// Each knapsack's room, shrunk to the greatest weight that its allowed items reach: (10.20).
pub fn tightened(
    tree: &AssignmentTree,
    filler: &mut Filler,
    heaviest: Weight,
    run: &mut Run,
) -> Step<Vec<Weight>> {
    let fullest = |(bin, &room)| {
        filler.fill(
            &tree.free,
            |item| tree.allows(item, bin),
            (room, heaviest),
            run,
        )
    };
    tree.rooms.iter().enumerate().map(fullest).collect()
}

/// Solves the surrogate relaxation for `rooms`, offers a split of its items, and returns its bound.
pub fn bound_and_split(
    tree: &AssignmentTree,
    rooms: &[Weight],
    filler: &mut Filler,
    presolved: &mut Presolved,
    run: &mut Run,
) -> Step<Profit> {
    let largest = rooms.iter().copied().max().unwrap_or(0);
    let surrogate = attempt(
        tree.free
            .iter()
            .copied()
            .filter(|item| item.weight <= largest),
        merged(rooms),
        run,
    )?;
    let bound = tree.profit + surrogate.bound;
    let is_tighter = tree.at_root() && run.tighten(bound);
    let before = run.best();
    if run.stopped().is_none() {
        explanations::merged_solved(run, tree, rooms, &surrogate.packing, bound);
    }
    if bound > before {
        let mut chosen = Vec::with_capacity(tree.free.len());
        chosen.extend(
            tree.free
                .iter()
                .filter(|item| surrogate.packing.contains(item.id)),
        );
        let (count, mut loading, mut rooms) = (
            chosen.len(),
            Loading::with_capacity(chosen.len()),
            rooms.to_vec(),
        );
        let mut ended = split(
            &mut chosen,
            &mut rooms,
            &mut loading,
            filler,
            presolved.heaviest,
            run,
        );
        if ended.is_err() {
            next_fit(chosen.iter().copied(), &mut rooms, &mut loading);
        } else if !chosen.is_empty() {
            ended = top_up(&tree.free, &mut rooms, &mut loading, run);
        }
        let added = value(&loading);
        tree.offer(loading, presolved, run);
        ended?;
        explanations::split(run, tree, added, &chosen, before);
        if is_tighter || (tree.at_root() && run.closed()) {
            narration::surrogate_split(run, count, chosen.len(), bound);
        }
    }
    run.stopped().map_or(Ok(bound), Err)
}

/// Moves items from `chosen` into the loading, filling each knapsack as far as they allow.
fn split(
    chosen: &mut Vec<Item>,
    rooms: &mut [Weight],
    loading: &mut Loading,
    filler: &mut Filler,
    heaviest: Weight,
    run: &mut Run,
) -> Step {
    if chosen.len() <= SORTED * rooms.len() {
        run.spend(chosen.len())?;
        chosen.sort_unstable_by_key(|item| item.weight);
    }
    for (bin, room) in rooms.iter_mut().enumerate().filter(|(_, room)| **room > 0) {
        *room -= filler.fill(chosen, |_| true, (*room, heaviest), run)?;
        filler.extract(chosen, |item| loading.push((item, bin)));
    }
    Ok(())
}

/// Excludes the items that Dembo and Hammer's bound on the merged knapsack rules out.
pub fn reduce(tree: &mut AssignmentTree, capacity: Weight, run: &mut Run) -> Step {
    let split = find_split(&mut tree.free, capacity, |_, _| {}, run)?;
    if let Some(&slope) = tree.free.get(split.place) {
        let gap = slope.slack(
            tree.profit + split.profit - run.best() - 1,
            capacity - split.weight,
        );
        let earlier = tree.excluded.len();
        tree.excluded
            .extend(tree.free.extract_if(split.place.., |item| {
                slope.slack(-item.profit, item.weight) > gap
            }));
        let split_solution = (tree.profit + split.profit, capacity - split.weight);
        explanations::excluded(run, &tree.excluded[earlier..], split_solution, &slope);
    }
    Ok(())
}
