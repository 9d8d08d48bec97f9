//! The sentences and pictures of the approximation scheme.

use crate::model::Profit;
use crate::model::text::counted;
use crate::progress::Run;

pub fn size_finished(run: &mut Run, size: usize, guaranteed: Profit) {
    run.milestone("size", |say| {
        format!(
            "With every set of up to {} tried, the optimum is at most {}.",
            counted(size, "item"),
            say.value(guaranteed)
        )
    });
}

pub fn guarantee(run: &mut Run) {
    let (best, bound) = (run.best(), run.bound());
    run.milestone("guarantee", |say| {
        format!(
            "The search ends at {}, with the bound {}.",
            say.value(best),
            say.value(bound)
        )
    });
}
