//! The sentences and pictures of the quadratic solvers.

use super::presolved::{Chosen, Presolved};
use super::subgradient::RootRounds;
use crate::model::Profit;
use crate::model::text::{counted, grouped};
use crate::progress::{
    Axis, Explanation, Mark, Picture, Run, Series, TableRow, Unit, Units, VIEW_POINTS, View, spread,
};
use crate::solvers::toolkit::{Item, Packing, item_plot, plot, sampled};

/// The rows and columns that the picture of the matrix shows.
const SHOWN: usize = 40;
/// The most items whose matrix can be read as numbers in any window.
const LEGIBLE: usize = 12;

#[inline]
pub fn infeasible(run: &mut Run) {
    run.note(|_| "Even the lightest possible selection is over the capacity.".into());
}

pub fn free_items(run: &mut Run, problem: &Presolved) {
    run.exhibit(|_| matrix(problem));
}

/// The items against what each earns beside those of the first solution. A small matrix says more.
pub fn first_packing(run: &mut Run, problem: &Presolved, chosen: &Chosen) {
    if problem.len() <= LEGIBLE {
        return;
    }
    run.exhibit(|_| {
        let packing: Packing = chosen.iter().copied().collect();
        let with_bonuses = |place: usize| {
            let pairs = problem.items.iter().zip(problem.row(place));
            let bonuses: Profit = pairs
                .filter(|(other, _)| packing.contains(other.id))
                .map(|pair| pair.1)
                .sum();
            Item {
                profit: problem.items[place].profit + bonuses,
                ..problem.items[place]
            }
        };
        let (packed, left_out): (Vec<Item>, Vec<Item>) = spread(problem.len(), VIEW_POINTS)
            .map(with_bonuses)
            .partition(|item| packing.contains(item.id));
        let caption = "Each item's profit includes its bonuses with the items of the first \
            solution.";
        View::new(
            "First solution",
            caption,
            item_plot([("packed", &packed), ("left out", &left_out)]),
        )
    });
}

pub fn descended(run: &mut Run, rounds_log: &RootRounds) {
    run.exhibit(|_| root_gap(rounds_log));
}

pub fn root_finished(run: &mut Run, open: bool, gap: Profit, before: usize) {
    let text = |say: &Units| match open {
        true => format!(
            "The root leaves a gap of {} and {} to branch on.",
            say.profit(gap),
            counted(before, "item")
        ),
        false => "The root's bound and its tests leave no room for a better solution.".into(),
    };
    run.milestone("root", text);
    run.explain(|say| Explanation::new("root", text(say)));
}

pub fn reduced(run: &mut Run, before: usize, left: usize, gap: Profit) {
    let text = |say: &Units| {
        let (fixed, left) = (counted(before - left, "item"), grouped(left));
        format!(
            "At a gap of {}, the bound fixes {fixed}, which leaves {left}.",
            say.profit(gap)
        )
    };
    run.milestone("reduction", text);
    run.explain(|say| Explanation::new("root", text(say)));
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
            label: format!("item {}", problem.items[row].id + 1),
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
    let which = if problem.len() > SHOWN {
        format!("{SHOWN} of the {}", counted(problem.len(), "free item"))
    } else {
        format!("the {}", counted(problem.len(), "free item"))
    };
    let caption = format!(
        "The bonus for each pair of {which}. The diagonal holds each profit, \
        with the packed items' bonuses."
    );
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
    let mut series = vec![
        line("bound of the round", Mark::Line, 0),
        line("best value", Mark::Steps, 1),
        Series::new(
            "bound of the round",
            Mark::Markers,
            rounds.last().map(|&(round, both)| (round, both[0])),
        ),
    ];
    // Before the first round there is a best value too, which makes it a line from the start.
    series[1]
        .points
        .splice(0..0, rounds.first().map(|(_, both)| (0, both[1])));
    let axes = [("subgradient round", Unit::Count), ("value", Unit::Value)];
    let caption = "Each round shares the bonuses anew between their two items, to bring the \
        bound down to the best value.";
    plot("The root gap", caption, axes, series)
}
