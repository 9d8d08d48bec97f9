//! The sentences and pictures of the multiple-choice solvers.

use super::hulls::extend_hull;
use super::lp::Relaxation;
use super::presolved::Presolved;
use crate::model::text::{counted, grouped, printable};
use crate::model::{Profit, Weight};
use crate::progress::{Explanation, Mark, Run, Say, Series, Unit, VIEW_POINTS, View, spread};
use crate::solvers::toolkit::{Item, plot, working};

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
    items.iter().for_each(|&item| extend_hull(&mut hull, item));
    hull
}

/// The hulls of one group and those after it.
#[inline]
pub fn show_hulls(presolved: &Presolved, lp: &Relaxation, first: usize, run: &mut Run) {
    run.view(|_| {
        hulls(
            presolved,
            lp,
            (first..presolved.group_count()).chain(0..first),
        )
    });
}

pub fn group_is_empty(name: &str, run: &mut Run) {
    run.explained_step(|_| {
        Explanation::new(
            "presolve",
            format!("Group {} has no item to choose.", printable(name)),
        )
    });
}

pub fn infeasible(presolved: &Presolved, run: &mut Run) {
    const SENTENCE: &str = "Even the lightest item of every group is too much for the capacity.";
    run.note(|_| SENTENCE.into());
    run.explained_step(|say| {
        let lightest = (0..presolved.group_count())
            .filter_map(|group| presolved.items(group).map(|item| item.weight).min());
        Explanation::new("presolve", SENTENCE).with(say.fits(lightest.sum(), presolved.capacity))
    });
}

/// Why the LP chooses its item in a group.
fn choice_explained(
    say: &Say,
    presolved: &Presolved,
    lp: &Relaxation,
    group: usize,
) -> Explanation {
    const MOST_COMPARED: usize = 6;
    let (slope, choice) = (lp.slope, presolved.item(lp.choices[group]));
    let term = |item: Item| {
        format!(
            "{} - {} * {} / {}",
            say.p(item.profit),
            say.w(item.weight),
            say.p(slope.profit),
            say.w(slope.weight)
        )
    };
    let mut terms: Vec<String> = presolved
        .items(group)
        .filter(|item| item.id != choice.id)
        .take(MOST_COMPARED)
        .map(term)
        .collect();
    terms.insert(0, term(choice));
    let compared = if let [only] = &terms[..] {
        only.clone()
    } else {
        format!("max({})", terms.join(", "))
    };
    let text = format!(
        "At the LP's rate r = {}, no item of group {} has a greater p - r w than {}.",
        working::rate(say, slope),
        printable(&presolved.names[group]),
        working::item_with_rate(say, choice)
    );
    Explanation::new("presolve", text)
        .with(format!(
            "{compared} = {}",
            working::fraction(say, slope.reduced_profit(&choice), slope)
        ))
        .about(say.tested(choice.id))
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
    let groups = presolved.group_count();
    if run.details(groups) {
        for group in spread(groups, VIEW_POINTS - 1) {
            run.detail_view(|_| hulls(presolved, lp, (group..groups).chain(0..group)));
            run.detail(|say| choice_explained(say, presolved, lp, group));
        }
    }
    run.exhibit(|_| hulls(presolved, lp, 0..presolved.group_count()));
    run.explain(|say| {
        let (room, bound) = (presolved.capacity - lp.weight, lp.bound(presolved));
        let text = format!(
            "The LP chooses each group's best item at the rate {}: weight {}, value {}. Filling \
             the {} left at that rate gives the bound {}.",
            working::rate(say, lp.slope),
            say.w(lp.weight),
            say.v(lp.profit),
            say.w(room),
            say.v(bound)
        );
        Explanation::new("presolve", text).with(say.lp_bound(
            lp.profit,
            room,
            (lp.slope.profit, lp.slope.weight),
            bound,
        ))
    });
}

#[inline]
pub fn group_entered(presolved: &Presolved, lp: &Relaxation, core: &[usize], run: &mut Run) {
    run.view(|_| hulls(presolved, lp, core.iter().rev().copied()));
}

/// The capacity has been rounded from `capacities[0]`, and the bound was `before`.
pub fn ranks_bounded(
    most: i64,
    divisor: Weight,
    capacities: [Weight; 2],
    before: Profit,
    run: &mut Run,
) {
    let bound = run.bound();
    let fall = before - bound;
    if divisor > 1 {
        run.explain_first(|say| working::capacity_rounded(say, "rank", divisor, capacities));
    }
    if fall > 0 {
        run.milestone("cardinality", |say| {
            let most = grouped(most);
            format!(
                "The chosen items' ranks by weight add up to at most {most}: the bound falls by \
                 {}.",
                say.profit(fall)
            )
        });
    }
    run.explain(|say| {
        let text = format!(
            "Rank each group's items by weight, from 0. The ranks of a choice that fits add up to \
             at most {}, so the LP is solved again with a price on rank.",
            grouped(most)
        );
        working::bound_moved(say, Explanation::new("rank", text), before, bound)
    });
}
