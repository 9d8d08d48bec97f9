//! The sentences and pictures of the expanding core.

use super::CoreSearch;
use crate::model::text::{counted, grouped};
use crate::model::{Profit, Weight};
use crate::progress::Run;
use crate::solvers::toolkit::{SlopeBound, Split};

pub fn split_found(split: Split, run: &mut Run) {
    let bound = run.bound();
    run.milestone("split", |say| {
            format!(
                "The best {} by efficiency fit and are worth {}. A fraction of the split item gives the bound {}.",
                counted(split.place, "item"),
                say.value(split.profit),
                say.value(bound)
            )
        });
}

pub fn all_fixed(run: &mut Run) {
    run.note(|_| {
        "Every item outside the core is fixed: flipping it cannot beat the best value.".into()
    });
}

#[inline]
pub fn merged(
    search: &CoreSearch,
    weight: Weight,
    profit: Profit,
    cutoff: &SlopeBound,
    run: &mut Run,
) {
    run.view(|_| {
        search.list.staircase(
            weight,
            profit,
            search.capacity,
            search.order.split_item,
            |weight| cutoff.cut_line(weight),
        )
    });
}

/// Says when the list has emptied, or has passed `remark_at` states, which then grows tenfold.
#[inline]
pub fn item_entered(states: usize, remark_at: &mut usize, run: &mut Run) {
    if states >= *remark_at {
        let (passed, width) = (*remark_at, run.stats().core_size.unwrap_or(0));
        run.milestone("growth", |_| {
            format!(
                "The list has passed {} states, with {} in the core.",
                grouped(passed),
                counted(width, "item")
            )
        });
        *remark_at *= 10;
    } else if states == 0 {
        run.note(|_| "The list is empty: no state can beat the best value any more.".into());
    }
}
