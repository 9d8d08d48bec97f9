//! The sentences and pictures of the quadratic solvers.

use super::presolved::Presolved;
use super::subgradient::RootRounds;
use crate::model::Profit;
use crate::model::text::{counted, grouped};
use crate::progress::{Axis, Mark, Picture, Run, Series, TableRow, Unit, View, spread};
use crate::solvers::toolkit::{plot, sampled};

/// The rows and columns that the picture of the matrix shows.
const SHOWN: usize = 40;

#[inline]
pub fn infeasible(run: &mut Run) {
    run.note(|_| "Even the lightest possible selection is over the capacity.".into());
}

pub fn free_items(run: &mut Run, problem: &Presolved) {
    run.exhibit(|_| matrix(problem));
}

pub fn descended(run: &mut Run, rounds_log: &RootRounds) {
    run.exhibit(|_| root_gap(rounds_log));
}

pub fn root_finished(run: &mut Run, open: bool, gap: Profit, before: usize) {
    run.milestone("root", |say| match open {
        true => format!(
            "The root leaves a gap of {} and {} to branch on.",
            say.profit(gap),
            counted(before, "item")
        ),
        false => "The root's bound leaves no room for a better solution.".into(),
    });
}

pub fn reduced(run: &mut Run, before: usize, left: usize, gap: Profit) {
    run.milestone("reduction", |say| {
        let (fixed, left) = (counted(before - left, "item"), grouped(left));
        format!(
            "At a gap of {}, the bound fixes {fixed}, which leaves {left}.",
            say.profit(gap)
        )
    });
}

#[inline]
pub fn round(run: &mut Run, rounds_log: &RootRounds) {
    run.view(|_| root_gap(rounds_log));
}

#[inline]
pub fn branched(run: &mut Run, problem: &Presolved) {
    run.view(|_| matrix(problem));
}

fn matrix(problem: &Presolved) -> View {
    let places = spread(problem.len(), SHOWN);
    let rows = places.clone().map(|row| {
        let cell = |column| {
            Some(if column == row {
                problem.items[row].profit
            } else {
                problem.row(row)[column]
            })
        };
        TableRow {
            label: format!("item {}", problem.items[row].number()),
            cells: places.clone().map(cell).collect(),
        }
    });
    let columns = places
        .clone()
        .map(|place| i64::from(problem.items[place].id) + 1)
        .collect();
    let picture = Picture::Grid {
        across: Axis::new("item", Unit::Count),
        columns,
        unit: Unit::Profit,
        rows: rows.collect(),
    };
    let caption = "The bonuses among the free items. The diagonal holds each profit, with the packed items' bonuses.";
    View::new("Profit matrix", caption, picture)
}

fn root_gap(rounds_log: &RootRounds) -> View {
    let rounds: Vec<_> = (1..).zip(&rounds_log.0).collect();
    let line = |name, mark, side: usize| {
        Series::new(
            name,
            mark,
            sampled(&rounds).map(|&(round, both)| (round, both[side])),
        )
    };
    let series = vec![
        line("bound of the round", Mark::Line, 0),
        line("best value", Mark::Steps, 1),
    ];
    let axes = [("subgradient round", Unit::Count), ("value", Unit::Value)];
    let caption =
        "Each round moves bonuses towards the items that the bound does not count them for.";
    plot("The root gap", caption, axes, series)
}
