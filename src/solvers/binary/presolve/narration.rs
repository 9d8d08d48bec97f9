//! The sentences and pictures of presolve.

use crate::model::text::counted;
use crate::model::{Profit, Weight};
use crate::progress::Run;

pub fn infeasible(run: &mut Run) {
    run.note(|_| "Even the lightest possible selection is over the capacity.".into());
}

pub fn items_settled(settled: usize, run: &mut Run) {
    if settled > 0 {
        run.note(|_| {
            format!(
                "{} need no search: too heavy, worthless or free of weight.",
                counted(settled, "item")
            )
        });
    }
}

pub fn signs_changed(mut pairs: impl Iterator<Item = (Profit, Weight)>, run: &mut Run) {
    if run.sampling() && pairs.any(|(profit, weight)| profit < 0 && weight < 0) {
        run.note(|_| {
                "Items of negative profit and weight start packed; from here on, choosing one means taking it out."
                    .into()
            });
    }
}

pub fn everything_fits(run: &mut Run) {
    run.note(|_| "Everything worth packing fits, so there is nothing to search.".into());
}
