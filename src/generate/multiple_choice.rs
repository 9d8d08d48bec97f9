//! The multiple-choice classes of Kellerer, Pferschy and Pisinger (2004), section 11.8.
//!
//! The book states no capacity. Here it lies the fill's share of the way from the lightest selection to the
//! most profitable.

use super::binary::{ItemRule, uncorrelated};
use super::family::{Draw, Drawn, class, plus};
use super::{Class, GenerateError, Parameters, Random};
use crate::model::{Constraint, Groups, Model, Problem, Profit, Weight};

const fn grouped(name: &'static str, summary: &'static str, draw: Draw) -> Class {
    Class {
        constraints: Some(("groups", 10)),
        ..class(name, Problem::MultipleChoice, summary, draw)
    }
}

pub const CLASSES: &[Class] = &[
    grouped(
        "choice-uncorrelated",
        "Groups with profit and weight drawn apart",
        |p, r| draw(p, r, uncorrelated, |_, _| {}),
    ),
    grouped(
        "choice-weak",
        "Groups with the profit within 10 of the weight",
        |p, r| draw(p, r, within_ten, |_, _| {}),
    ),
    grouped(
        "choice-strong",
        "Groups of the running sums of items with profit = weight + 10",
        |p, r| draw(p, r, plus::<10>, accumulate),
    ),
    grouped(
        "choice-subset-sum",
        "Groups with profit = weight",
        |p, r| draw(p, r, plus::<0>, |_, _| {}),
    ),
    grouped(
        "choice-monotone",
        "Groups in which profit rises with weight",
        |p, r| draw(p, r, uncorrelated, sort),
    ),
];

fn within_ten(range: i64, random: &mut Random) -> (Profit, Weight) {
    let weight = random.between(1, range);
    (random.between((weight - 10).max(1), weight + 10), weight)
}

fn sort(profits: &mut [Profit], weights: &mut [Weight]) {
    profits.sort_unstable();
    weights.sort_unstable();
}

fn accumulate(profits: &mut [Profit], weights: &mut [Weight]) {
    sort(profits, weights);
    for column in [profits, weights] {
        (1..column.len()).for_each(|at| column[at] = column[at].saturating_add(column[at - 1]));
    }
}

/// Shares the items evenly among the groups, and lets `shape` rework each group.
fn draw(
    parameters: &Parameters,
    random: &mut Random,
    rule: ItemRule,
    shape: fn(&mut [Profit], &mut [Weight]),
) -> Drawn {
    let (items, count) = (parameters.items, parameters.constraints);
    if count > items {
        return Err(GenerateError(format!(
            "{count} groups need at least as many items; lower -m or raise -n"
        )));
    }
    let (mut profits, mut weights): (Vec<_>, Vec<_>) =
        (0..items).map(|_| rule(parameters.range, random)).unzip();
    let (mut of_item, mut lightest, mut spans) = (Vec::new(), 0_i64, Vec::new());
    for group in 0..count {
        let members = of_item.len()..(group + 1) * items / count;
        of_item.resize(members.end, group as u32);
        let weights = &mut weights[members.clone()];
        let profits = &mut profits[members];
        shape(profits, weights);
        let least = weights.iter().copied().min().unwrap_or(0);
        let most = profits
            .iter()
            .zip(&*weights)
            .min_by_key(|&(profit, weight)| (-profit, weight))
            .map_or(0, |item| *item.1);
        lightest = lightest.saturating_add(least);
        spans.push(most - least);
    }
    let groups = Groups {
        of_item,
        names: (1..=count).map(|group| group.to_string()).collect(),
        optional: vec![false; count],
    };
    Ok(Model::binary(
        profits,
        weights,
        lightest.saturating_add(parameters.capacity(&spans)),
    )
    .with(Constraint::Groups(groups)))
}
