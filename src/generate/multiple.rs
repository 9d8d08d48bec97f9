//! The multiple knapsack classes of Kellerer, Pferschy and Pisinger (2004), section 10.3.3.
//!
//! The capacities add up to the fill's share of the total weight. A dissimilar one is drawn from what the earlier
//! ones leave, not from half of it as the book prints.

use super::binary::{ItemRule, uncorrelated, weakly_correlated};
use super::family::{Draw, Drawn, class, items, plus};
use super::{Class, GenerateError, Parameters, Random};
use crate::model::{Decimal, Problem, Weight};

/// Draws of the capacities before giving up on one in which the lightest item fits everywhere.
const ATTEMPTS: usize = 200;

const fn several(name: &'static str, summary: &'static str, draw: Draw) -> Class {
    Class {
        constraints: Some(("knapsacks", 10)),
        ..class(name, Problem::Multiple, summary, draw)
    }
}

pub const CLASSES: &[Class] = &[
    several(
        "knapsacks-similar-uncorrelated",
        "Similar knapsacks; profit and weight drawn apart",
        |p, r| draw(p, r, uncorrelated, similar),
    ),
    several(
        "knapsacks-similar-weak",
        "Similar knapsacks; profit within R/10 of the weight",
        |p, r| draw(p, r, weakly_correlated, similar),
    ),
    several(
        "knapsacks-similar-strong",
        "Similar knapsacks; profit = weight + 10",
        |p, r| draw(p, r, plus::<10>, similar),
    ),
    several(
        "knapsacks-similar-subset-sum",
        "Similar knapsacks; profit = weight",
        |p, r| draw(p, r, plus::<0>, similar),
    ),
    several(
        "knapsacks-dissimilar-uncorrelated",
        "Dissimilar knapsacks; profit and weight drawn apart",
        |p, r| draw(p, r, uncorrelated, dissimilar),
    ),
    several(
        "knapsacks-dissimilar-weak",
        "Dissimilar knapsacks; profit within R/10 of the weight",
        |p, r| draw(p, r, weakly_correlated, dissimilar),
    ),
    several(
        "knapsacks-dissimilar-strong",
        "Dissimilar knapsacks; profit = weight + 10",
        |p, r| draw(p, r, plus::<10>, dissimilar),
    ),
    several(
        "knapsacks-dissimilar-subset-sum",
        "Dissimilar knapsacks; profit = weight",
        |p, r| draw(p, r, plus::<0>, dissimilar),
    ),
];

/// Draws a capacity from the mean capacity and what the earlier knapsacks leave.
type CapacityRule = fn(Weight, Weight, &mut Random) -> Weight;

fn similar(mean: Weight, left: Weight, random: &mut Random) -> Weight {
    random
        .between(mean - mean / 5, mean.saturating_add(mean / 5))
        .min(left)
}

fn dissimilar(_: Weight, left: Weight, random: &mut Random) -> Weight {
    random.between(0, left)
}

fn draw(
    parameters: &Parameters,
    random: &mut Random,
    rule: ItemRule,
    capacity: CapacityRule,
) -> Drawn {
    let (model, count) = (items(parameters, random, rule), parameters.constraints);
    if count > parameters.items {
        return Err(GenerateError(format!(
            "{count} knapsacks need at least as many items; lower -m or raise -n"
        )));
    }
    let (total, weights) = (model.capacity(), model.weight_column().values());
    let (lightest, heaviest) = (weights.iter().copied().min(), weights.iter().copied().max());
    let mut capacities = Vec::new();
    for _ in 0..ATTEMPTS {
        let mut left = total;
        capacities.clear();
        for _ in 1..count {
            capacities.push(capacity(total / count as Weight, left, random));
            left -= capacities[capacities.len() - 1];
        }
        capacities.push(left);
        if capacities.iter().copied().min() >= lightest
            && capacities.iter().copied().max() >= heaviest
        {
            break;
        }
    }

    Ok(model.with_knapsacks(capacities.into_iter().map(Decimal::from).collect()))
}
