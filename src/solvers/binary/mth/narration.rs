//! The sentences and pictures of MTH.

use super::multiplier::{Inequality, Lagrangian, Multiplier};
use crate::model::text::{counted, grouped};
use crate::model::{Profit, Weight};
use crate::progress::{Mark, Run, Series, Unit, Units, View};
use crate::solvers::toolkit::plot;

pub fn gave_up(run: &mut Run, count: usize, iterations: usize) {
    run.milestone("gave-up", |_| {
        format!(
            "MT1 has not solved {} in {}.",
            counted(count, "item"),
            counted(iterations, "iteration")
        )
    });
}

pub fn table_built(run: &mut Run, rows: usize, rooms: usize) {
    run.milestone("table", |say| {
        let room = say.weight(rooms as Weight - 1);
        format!(
            "A table now answers for the last {} in any room up to {room}.",
            counted(rows, "item")
        )
    });
}

/// The search for a node's best multiplier. The root's is always shown, and is put in words.
#[inline]
pub fn bounded(
    run: &mut Run,
    lagrangian: &Lagrangian,
    inequality: Inequality,
    chosen: (Multiplier, Profit),
    is_root: bool,
) {
    let draw = |_: &Units| view(lagrangian, inequality, chosen);
    if is_root {
        run.exhibit(draw);
        explain(lagrangian, inequality, run);
    } else {
        run.view(draw);
    }
}

fn explain(lagrangian: &Lagrangian, Inequality { sign, count, .. }: Inequality, run: &mut Run) {
    run.milestone("cardinality", |say| {
        let bounds: Vec<String> = descent(lagrangian)
            .into_iter()
            .map(|bound| say.value(bound))
            .collect();
        let rule = if sign < 0 {
            "Of the free items at most"
        } else {
            "A better packing needs at least"
        };
        let (verb, count) = (if sign < 0 { "fit" } else { "free items" }, grouped(count));
        format!(
            "{rule} {count} {verb}. The multipliers tried bring the bound down: {}.",
            bounds.join(", ")
        )
    });
}

/// The first bounds of the last search that were lower than all before them, and the lowest.
fn descent(lagrangian: &Lagrangian) -> Vec<Profit> {
    let mut bounds: Vec<Profit> = lagrangian.tried.iter().map(|point| point.1).collect();
    bounds.dedup_by(|later, earlier| later >= earlier);
    bounds.drain((bounds.len() - 1).min(3)..bounds.len() - 1);
    bounds
}

/// The last search as a plot.
fn view(lagrangian: &Lagrangian, inequality: Inequality, chosen: (Multiplier, Profit)) -> View {
    // A search for U2 starts far out, where the bound would flatten the rest of the plot.
    let (first, scale) = (lagrangian.tried[0].1, lagrangian.scale);
    let near = |point: &&(Multiplier, Profit)| {
        point.1.saturating_sub(first) / 4 <= first.saturating_sub(chosen.1)
    };
    let shown =
        |&(multiplier, bound): &(Multiplier, Profit)| ((multiplier + scale / 2) / scale, bound);
    let mut tried: Vec<_> = lagrangian.tried.iter().filter(near).map(shown).collect();
    tried.sort_unstable();
    tried.dedup();
    let series = vec![
        Series::new("bound", Mark::Line, tried.clone()),
        Series::new("tried", Mark::Markers, tried),
        Series::new("chosen", Mark::Markers, [shown(&chosen)]),
    ];
    let (label, rule) = if inequality.sign < 0 {
        ("taken off each profit", "most")
    } else {
        ("added to each profit", "least")
    };
    let axes = [(label, Unit::Profit), ("bound", Unit::Value)];
    let caption = format!(
        "At {rule} {} free items. Every multiplier gives a valid bound.",
        grouped(inequality.count)
    );
    plot("Multiplier", caption, axes, series)
}
