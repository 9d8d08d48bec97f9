//! The sentences and pictures of the multiple-choice solvers.

use super::lp::Relaxation;
use super::presolved::Presolved;
use crate::model::Profit;
use crate::model::text::{counted, grouped, printable};
use crate::progress::{Mark, Run, Series, Unit, VIEW_POINTS, View, spread};
use crate::solvers::toolkit::{Item, plot};

/// The groups drawn: with the LP's choices, as many as a plot has colours.
const SHOWN: usize = 3;
const CHOICE: &str = "LP's choice and slope";

fn hulls(presolved: &Presolved, lp: &Relaxation, groups: impl Iterator<Item = usize>) -> View {
    let point = |item: &Item| (item.weight, item.profit);
    let (mut series, mut tangents, mut chosen) = (Vec::new(), Vec::new(), Vec::new());
    for group in groups.take(SHOWN) {
        let (ids, choice) = (presolved.ids(group), presolved.item(lp.choices[group]));
        let mut items: Vec<Item> = spread(ids.len(), VIEW_POINTS / SHOWN)
            .map(|at| presolved.item(ids.start + at as u32))
            .collect();
        items.push(choice);
        items.sort_unstable_by_key(|item| (item.weight, -item.profit));
        let name = format!("group {}", printable(&presolved.names[group]));
        series.push(Series::new(
            name.clone(),
            Mark::Dots,
            items.iter().map(point),
        ));
        series.push(Series::new(
            name,
            Mark::Line,
            upper_hull(&items).iter().map(point),
        ));
        // The tangent reaches a quarter of the group's spread to each side, in weight and in
        // profit.
        let profits = items.iter().map(|item| item.profit);
        let rise = profits.clone().max().unwrap_or(0) - profits.min().unwrap_or(0);
        let run =
            i128::from(rise) * i128::from(lp.slope.weight) / i128::from(lp.slope.profit.max(1));
        let reach = (run.min((items[items.len() - 1].weight - items[0].weight).into()) / 4) as i64;
        let ends = [-reach, reach].map(|step| {
            (
                choice.weight + step,
                choice.profit + lp.slope.worth_of(step),
            )
        });
        tangents.push(Series::new(CHOICE, Mark::Line, ends));
        chosen.push(point(&choice));
    }
    series.push(Series::new(CHOICE, Mark::Markers, chosen));
    series.extend(tangents);

    let caption = "In each group the LP chooses where one common slope touches the upper hull.";
    plot(
        "Hulls and the slope",
        caption,
        [("weight", Unit::Weight), ("profit", Unit::Profit)],
        series,
    )
}

/// The rising part of the upper hull of items in order of weight.
fn upper_hull(items: &[Item]) -> Vec<Item> {
    let mut hull: Vec<Item> = Vec::new();
    for &item in items {
        if hull.last().is_none_or(|last| item.profit > last.profit) {
            while let [.., before, last] = hull[..]
                && last.minus(before).by_efficiency(&item.minus(last)).is_ge()
            {
                hull.pop();
            }
            hull.push(item);
        }
    }
    hull
}

pub fn infeasible(run: &mut Run) {
    run.note(|_| "Even the lightest item of every group is too much for the capacity.".into());
}

pub fn lp_solved(presolved: &Presolved, lp: &Relaxation, run: &mut Run) {
    run.milestone("slope", |say| {
        format!(
            "At a slope of {} per {}, the best items of the {} are worth {}. The LP bound is {}.",
            say.profit(lp.slope.profit),
            say.weight(lp.slope.weight),
            counted(presolved.group_count(), "group"),
            say.value(lp.profit),
            say.value(lp.bound(presolved))
        )
    });
    run.exhibit(|_| hulls(presolved, lp, 0..presolved.group_count()));
}

#[inline]
pub fn group_entered(presolved: &Presolved, lp: &Relaxation, core: &[usize], run: &mut Run) {
    run.view(|_| hulls(presolved, lp, core.iter().rev().copied()));
}

pub fn ranks_bounded(most: i64, fall: Profit, run: &mut Run) {
    run.milestone("cardinality", |say| {
        let most = grouped(most);
        format!(
            "The chosen items' ranks by weight add up to at most {most}: the bound falls by {}.",
            say.profit(fall)
        )
    });
}
