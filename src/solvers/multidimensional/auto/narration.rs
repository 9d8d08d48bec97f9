//! The sentences and pictures of the default multidimensional solver.

use crate::model::text::{counted, grouped};
use crate::model::{Profit, Weight};
use crate::progress::{Mark, NO_VALUE, Run, Series, Unit, View};
use crate::solvers::toolkit::plot;

pub fn search_begins(run: &mut Run, count: f64, items: usize) {
    run.milestone("search", |_| {
        format!(
            "The LP packs {count:.2} of the {}. The search takes each whole count apart.",
            counted(items, "open item")
        )
    });
}

#[inline]
pub fn lp_infeasible(run: &mut Run) {
    run.note(|_| "Not even fractions of items meet every constraint.".into());
}

pub fn heuristics_finished(run: &mut Run, bound: Profit) {
    let best = run.best();
    run.milestone("heuristics", |say| match best {
        NO_VALUE => format!(
            "The LP bound is {}; rounding its solution gives none that fits.",
            say.value(bound)
        ),
        _ => format!(
            "The LP bound is {}; packing by its shadow prices and rounding it reach {}.",
            say.value(bound),
            say.value(best)
        ),
    });
}

pub fn threads_started(run: &mut Run, started: usize) {
    run.milestone("threads", |_| {
        format!("From here {} share the search.", counted(started, "thread"))
    });
}

#[inline]
pub fn plane_closed(run: &mut Run, count: Weight) {
    run.note(|_| {
        format!(
            "No packing of {} is left to try.",
            counted(count, "open item")
        )
    });
}

pub fn plane_opened(run: &mut Run, count: Weight, open: usize, bound: Profit) {
    run.milestone("plane", |say| {
        let (count, open) = (counted(count, "open item"), grouped(open));
        format!(
            "With exactly {count} packed the bound is {}, and reduced profits fix all but {open}.",
            say.value(bound)
        )
    });
}

pub fn plane_bounded(run: &mut Run, profile: &[(Weight, Profit)], best: Profit) {
    run.exhibit(|_| view(profile, best));
}

fn view(profile: &[(Weight, Profit)], best: Profit) -> View {
    let mut bounds = profile.to_vec();
    bounds.sort_unstable();
    let level = bounds
        .iter()
        .filter(|_| best != NO_VALUE)
        .map(|&(count, _)| (count, best));
    let series = vec![
        Series::new("best", Mark::Line, level),
        Series::new("LP bound", Mark::Markers, bounds),
    ];
    let axes = [("items packed", Unit::Count), ("value", Unit::Value)];
    plot(
        "Bound by item count",
        "Only the counts whose bound is above the best value need a search.",
        axes,
        series,
    )
}
