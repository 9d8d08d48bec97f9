//! The sentences and the working of branch and price.

use super::dive::Dive;
use crate::model::Profit;
use crate::model::text::counted;
use crate::progress::{Explanation, Run};
use crate::solvers::toolkit::ItemId;

/// What becomes of a node.
pub enum Outcome {
    Pruned,
    /// On an item, of which the LP packs so much.
    Branches(ItemId, f64),
    /// Into the LP's selection, and so many nodes for the others.
    Parted(usize),
    /// Into so many selections worth over a value, and one node for the others.
    Listed(usize, Profit),
    Selection,
}

pub fn root(run: &mut Run) {
    let bound = run.bound();
    run.milestone("lp", |say| {
        format!(
            "With the LP over fillings, the bound is {}.",
            say.value(bound)
        )
    });
}

/// A node with so many items decided. Its bound is none if no selection of it can beat the best value.
pub fn node(run: &mut Run, decided: usize, bound: Option<Profit>, outcome: &Outcome) {
    let best = run.best();
    run.explain(|say| {
        let (decided, known) = (counted(decided, "item"), say.value(best));
        let finding = match bound {
            Some(bound) => format!(
                "the LP over fillings gives prices that bound what is left here by {}",
                say.value(bound)
            ),
            None => format!("the knapsacks cannot hold a selection worth over {known}"),
        };
        let next = match *outcome {
            Outcome::Pruned => "Prune.".into(),
            Outcome::Branches(id, share) => {
                format!("The LP packs {share:.2} of {}: branch on it.", say.item(id))
            }
            Outcome::Parted(others) => format!(
                "The LP packs no item in part. Its selection becomes a node, and the others {}.",
                counted(others, "more node")
            ),
            Outcome::Listed(count, floor) => format!(
                "The prices allow {} worth over {}, to be tried one to a node; the poorer ones wait.",
                counted(count, "selection"),
                say.value(floor)
            ),
            Outcome::Selection => "That is one selection: dive for a way to load it.".into(),
        };
        Explanation::new("lp", format!("With {decided} decided, {finding}. {next}"))
            .with_all(bound.map(|bound| say.versus(bound, best)))
    });
}

/// A round that has ended in a loading worth `value`. The best value was `before`.
pub fn dived(run: &mut Run, dive: &Dive, value: Profit, before: Profit) {
    run.explain(|say| {
        let text = format!(
            "A dive towards {} fixes the LP's fillings for {}, and ends in a loading worth {}{}.",
            say.value(dive.target),
            counted(dive.filled(), "knapsack"),
            say.value(value),
            if value > before { ": a new best" } else { "" }
        );
        Explanation::new("dive", text).with(say.versus(value, before))
    });
}
