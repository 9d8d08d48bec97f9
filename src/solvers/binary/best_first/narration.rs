//! The sentences and pictures of the best-first searches.

use super::subproblem::{Relaxed, Subproblem};
use crate::model::Profit;
use crate::model::text::counted;
use crate::progress::{Fate, NodeInfo, Run};
use crate::solvers::toolkit::Item;

pub fn root(run: &mut Run) {
    let bound = run.bound();
    run.milestone("root", |say| {
        format!(
            "With every item free, the LP bound is {}.",
            say.value(bound)
        )
    });
}

pub fn exhausted(run: &mut Run) {
    run.milestone("exhausted", |_| {
        "No open node has a bound above the best value: all are pruned.".into()
    });
}

pub fn cascade(run: &mut Run, node: &Subproblem, bound: Profit, heuristic: &[usize]) {
    run.milestone("cascade", |say| {
        let added = heuristic.iter().map(|&place| node.item(place));
        let value: Profit = node.packed().chain(added).map(|item| item.profit).sum();
        format!(
            "At the node of bound {}, greedy adds {} and reaches {}. Each child leaves out one and keeps those before.",
            say.value(bound),
            counted(heuristic.len(), "item"),
            say.value(value)
        )
    });
}

#[inline]
pub fn branch_on_first(run: &mut Run, item: &Item, bound: Profit) {
    run.note(|say| {
        let (bound, item) = (say.value(bound), item.number());
        format!("The highest bound is {bound}. That node branches on item {item}, its most efficient free one.")
    });
}

#[inline]
pub fn branch_on_fraction(run: &mut Run, item: &Item, bound: Profit) {
    run.note(|say| {
        let item = item.number();
        format!(
            "The node of bound {} packs a fraction of item {item}, and branches on it.",
            say.value(bound)
        )
    });
}

/// A node whose first `inherited` decisions are its parent's.
pub fn describe(
    node: &Subproblem,
    inherited: usize,
    relaxed: Option<Relaxed>,
    fate: Fate,
) -> NodeInfo {
    NodeInfo {
        thousandths: relaxed.map_or(0, |relaxed| relaxed.thousandths),
        ..NodeInfo::new(
            node.fixings_after(inherited),
            relaxed.map(|relaxed| relaxed.bound),
            fate,
        )
    }
}
