//! The sentences and pictures of the bounded solvers.

use super::bouknap::{Exchange, Search};
use super::presolved::Presolved;
use crate::model::text::{counted, grouped};
use crate::model::{Profit, Weight};
use crate::progress::{Bar, Picture, Run, View};
use crate::solvers::toolkit::{Item, Side, SlopeBound};

/// The newest types of the core that its picture shows.
const SHOWN: usize = 24;

pub fn count_bounded(most: i64, fall: Profit, run: &mut Run) {
    run.milestone("cardinality", |say| {
        format!(
            "At most {} copies fit, which lowers the bound by {}.",
            grouped(most),
            say.profit(fall)
        )
    });
}

pub fn all_fixed(run: &mut Run) {
    run.note(|_| "No copy outside the core can change sides and beat the best value.".into());
}

#[inline]
pub fn type_entered(presolved: &Presolved, core: &[Exchange], run: &mut Run) {
    run.view(|_| multiplicities(presolved, core));
}

#[inline]
pub fn merged(search: &Search, weight: Weight, profit: Profit, cutoff: &SlopeBound, run: &mut Run) {
    let line = |weight| cutoff.cut_line(weight);
    run.view(|_| {
        search
            .list
            .staircase(weight, profit, search.capacity, search.start.slope, line)
    });
}

fn multiplicities(presolved: &Presolved, core: &[Exchange]) -> View {
    let bars =
        core[core.len().saturating_sub(SHOWN)..]
            .iter()
            .map(|&Exchange { id, side, copies }| {
                let (all, way) = (
                    presolved.copies[id as usize],
                    if side == Side::Packed { "out" } else { "in" },
                );
                let text = format!("{} of {} may go {way}", grouped(copies), grouped(all));
                Bar {
                    label: format!("item {}", grouped(id + 1)),
                    used: copies as i64,
                    limit: all as i64,
                    text,
                }
            });
    let caption =
        "The further a type lies from the split type, the fewer of its copies can change.";
    View::new(
        "Tightened multiplicities",
        caption,
        Picture::Bars(bars.collect()),
    )
}

pub fn split_found(
    types: usize,
    copies: i64,
    slope: Item,
    profit: Profit,
    bound: Profit,
    run: &mut Run,
) {
    run.milestone("split", |say| {
        format!(
            "All copies of {} fit, and {} of item {}: together {}. The LP bound is {}.",
            counted(types, "type"),
            grouped(copies),
            slope.number(),
            say.value(profit),
            say.value(bound)
        )
    });
}

pub fn copies_split(count: usize, run: &mut Run) {
    run.milestone("splitting", |_| {
        format!(
            "The copies become {} of a 0-1 problem.",
            counted(count, "item")
        )
    });
}
