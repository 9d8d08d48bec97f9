//! MTM: bound and bound. Each node has an upper bound, from one knapsack of the summed capacity,
//! and a lower bound, from filling the knapsacks optimally one after another. The tree follows that
//! filling: its most efficient item in the smallest open knapsack is packed there, and then barred.
//! Exponential at worst.
//! Source: Martello and Toth (1981), as in Kellerer, Pferschy and Pisinger (2004), figure 10.1.
//!
//! Departures: the 0-1 problems go to the default solver, not to MT1; and the search keeps its own
//! stack.

use super::assignment::{AssignmentTree, Verdict};
use super::presolved::{Loading, Presolved, merged};
use super::{explanations, narration};
use crate::progress::{Run, Step};
use crate::solvers::binary::subproblem::knapsack;

pub fn solve(presolved: &mut Presolved, run: &mut Run) -> Step {
    run.phase("bound and bound");
    let (mut tree, mut plan) = (
        AssignmentTree::new(std::mem::take(&mut presolved.items), presolved),
        Loading::new(),
    );
    while tree.advance(presolved, run, |tree, presolved, run| {
        examine(tree, &mut plan, presolved, run)
    })? {}
    Ok(())
}

/// `plan` is what remains of the newest filling, with the next item to branch on last.
fn examine(
    tree: &AssignmentTree,
    plan: &mut Loading,
    presolved: &mut Presolved,
    run: &mut Run,
) -> Step<Verdict> {
    let surrogate = knapsack(tree.free.iter().copied(), merged(&tree.rooms), run)?;
    let (bound, before) = (tree.profit + surrogate.value, run.best());
    if tree.at_root() {
        run.tighten(bound);
    }
    explanations::merged_solved(run, tree, &tree.rooms, &surrogate.packing, bound);
    if bound > run.best() && !tree.went_forward() {
        let filled = fill_one_by_one(tree, plan, run);
        tree.offer(plan.clone(), presolved, run);
        filled?;
        explanations::filled(run, tree, plan, before);
        plan.sort_unstable_by(|a, b| b.1.cmp(&a.1).then(b.0.by_efficiency(&a.0)));
    }
    if tree.at_root() {
        narration::mtm_root(run, tree.rooms.len(), bound);
    }
    Ok(Verdict {
        bound,
        branch: plan.pop(),
    })
}

fn fill_one_by_one(tree: &AssignmentTree, plan: &mut Loading, run: &mut Run) -> Step {
    let mut left = tree.free.clone();
    plan.clear();
    for (bin, &room) in tree.rooms.iter().enumerate() {
        let packing = knapsack(
            left.iter().copied().filter(|item| tree.allows(item, bin)),
            room,
            run,
        )?
        .packing;
        plan.extend(
            left.extract_if(.., |item| packing.contains(item.id))
                .map(|item| (item, bin)),
        );
    }
    Ok(())
}
