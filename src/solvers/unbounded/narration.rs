//! The sentences and pictures of the unbounded problem's presolve, tables and `auto`.

use crate::model::Profit;
use crate::progress::{Core, Run};
use crate::solvers::toolkit::{Item, table_row};

pub fn hand_over(run: &mut Run) {
    run.milestone("hand-over", |_| {
        "The tree is too large, so dynamic programming takes over.".into()
    });
}

#[inline]
pub fn weights_not_positive(run: &mut Run) {
    run.note(|_| {
        "Some weights are not positive, so the bounded problem's solver takes over.".into()
    });
}

#[inline]
pub fn nothing_fits(run: &mut Run) {
    run.note(|_| "Nothing worth packing fits.".into());
}

pub fn start(run: &mut Run, best_type: Item, copies: i64, bound: Profit) {
    run.milestone("start", |say| {
        let (item, value) = (best_type.number(), say.value(copies * best_type.profit));
        format!(
            "Item {item} is the most efficient. Its copies alone give {value}; the LP bound is {}.",
            say.value(bound)
        )
    });
}

pub fn pass_finished(run: &mut Run) {
    let bound = run.bound();
    run.milestone("step-off", |say| {
        format!(
            "A table up to half of the capacity shows that nothing beats {}.",
            say.value(bound)
        )
    });
}

#[inline]
pub fn stepped_off(run: &mut Run, profits: &[Profit]) {
    run.view(|_| table_row("exact weights".into(), profits));
}

#[inline]
pub fn type_added(run: &mut Run, one: &Item, best: &[Profit]) {
    run.view(|_| table_row(format!("item {}", one.number()), best));
}

/// Of so many types, the first `end` are in use.
#[inline]
pub fn types_in_use(run: &mut Run, end: usize, items: usize) {
    run.core(Core {
        first: 0,
        end,
        split: 0,
        items,
    });
}
