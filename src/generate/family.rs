//! Classes of the problems with copies, a rule on the count or the weight, pairs, or two profits.
//!
//! Bounded and quadratic are those of Kellerer, Pferschy and Pisinger (2004), sections 7.3.3 and 12.8.

use super::binary::{ItemRule, uncorrelated, weakly_correlated};
use super::{Class, GenerateError, Parameters, Random};
use crate::model::{Constraint, Copies, Count, Model, Problem, Profit, Sense, Weight};

pub type Drawn = Result<Model, GenerateError>;
pub type Draw = fn(&Parameters, &mut Random) -> Drawn;

/// The most pairs that a quadratic instance is drawn from.
const PAIR_LIMIT: usize = 50_000_000;

pub const fn class(
    name: &'static str,
    problem: Problem,
    summary: &'static str,
    draw: Draw,
) -> Class {
    Class {
        name,
        problem,
        summary,
        default_range: Some(1000),
        constraints: None,
        draw,
    }
}

const fn counted(name: &'static str, summary: &'static str, draw: Draw) -> Class {
    Class {
        constraints: Some(("items to pack", 10)),
        ..class(name, Problem::Cardinality, summary, draw)
    }
}

pub const CLASSES: &[Class] = &[
    class(
        "bounded-uncorrelated",
        Problem::Bounded,
        "5 to 10 copies; profit and weight drawn apart",
        |p, r| bounded(p, r, uncorrelated),
    ),
    class(
        "bounded-weak",
        Problem::Bounded,
        "5 to 10 copies; profit within R/10 of the weight",
        |p, r| bounded(p, r, weakly_correlated),
    ),
    class(
        "bounded-strong",
        Problem::Bounded,
        "5 to 10 copies; profit = weight + 10",
        |p, r| bounded(p, r, plus::<10>),
    ),
    class(
        "bounded-subset-sum",
        Problem::Bounded,
        "5 to 10 copies; profit = weight",
        |p, r| bounded(p, r, plus::<0>),
    ),
    class(
        "unbounded-uncorrelated",
        Problem::Unbounded,
        "Weights from R/2 to R; profits drawn apart",
        |p, r| unbounded(p, r, |_, range, r| r.between(1, range)),
    ),
    class(
        "unbounded-weak",
        Problem::Unbounded,
        "Weights from R/2 to R; profit within R/100 of the weight",
        |p, r| {
            unbounded(p, r, |weight, range, r| {
                weight + r.between(-range / 100, range / 100)
            })
        },
    ),
    class(
        "unbounded-strong",
        Problem::Unbounded,
        "Weights from R/2 to R; profit = weight - 5, which few types dominate",
        |p, r| unbounded(p, r, |weight, _, _| (weight - 5).max(1)),
    ),
    Class {
        default_range: Some(100),
        constraints: Some(("percent of the profits that are not zero", 50)),
        ..class(
            "quadratic",
            Problem::Quadratic,
            "Weights up to 50; profits and bonuses up to R",
            quadratic,
        )
    },
    counted(
        "cardinality-at-most",
        "Uncorrelated, with at most m items",
        |p, r| with_count(p, r, Count::AtMost),
    ),
    counted(
        "cardinality-exact",
        "Uncorrelated, with exactly m items",
        |p, r| with_count(p, r, Count::Exactly),
    ),
    class(
        "equality",
        Problem::Equality,
        "Uncorrelated, with a weight to meet exactly",
        |p, r| Ok(items(p, r, uncorrelated).with_sense(Sense::Exactly)),
    ),
    class(
        "covering",
        Problem::Covering,
        "Uncorrelated costs, with a demand to reach",
        |p, r| Ok(items(p, r, uncorrelated).with_sense(Sense::AtLeast)),
    ),
    class(
        "biobjective",
        Problem::Biobjective,
        "Two profits and the weight drawn apart",
        |p, r| second_profit(p, r, |_, range, r| r.between(1, range)),
    ),
    class(
        "biobjective-conflicting",
        Problem::Biobjective,
        "Two profits whose sum is within R/10 of R",
        |p, r| {
            second_profit(p, r, |first, range, r| {
                (range - first + r.between(-range / 10, range / 10)).max(1)
            })
        },
    ),
];

/// The profit is the weight plus a constant.
pub fn plus<const EXTRA: Profit>(range: i64, random: &mut Random) -> (Profit, Weight) {
    let weight = random.between(1, range);
    (weight + EXTRA, weight)
}

/// A 0-1 instance to add parts to.
pub fn items(parameters: &Parameters, random: &mut Random, rule: ItemRule) -> Model {
    super::binary::assemble(
        parameters,
        (0..parameters.items).map(|_| rule(parameters.range, random)),
    )
}

fn bounded(parameters: &Parameters, random: &mut Random, rule: ItemRule) -> Drawn {
    let model = items(parameters, random, rule);
    let copies: Vec<i64> = (0..parameters.items)
        .map(|_| random.between(5, 10))
        .collect();
    let totals: Vec<Weight> = model
        .weight_column()
        .values()
        .iter()
        .zip(&copies)
        .map(|(w, b)| w * b)
        .collect();
    let copies = copies
        .into_iter()
        .map(|copies| Copies::UpTo(copies as u64))
        .collect();
    Ok(model
        .with_limits([parameters.capacity(&totals)])
        .with_copies(copies))
}

/// Draws a profit from another number of the item and the range.
type ProfitRule = fn(i64, i64, &mut Random) -> Profit;

fn unbounded(parameters: &Parameters, random: &mut Random, profit: ProfitRule) -> Drawn {
    let types = (0..parameters.items).map(|_| {
        let weight = random.between(parameters.range / 2 + 1, parameters.range);
        (profit(weight, parameters.range, random), weight)
    });
    Ok(super::binary::assemble(parameters, types)
        .with_copies(vec![Copies::Unlimited; parameters.items]))
}

/// The capacity is the fill's share of the weight of `m` items, so that both rules bind.
fn with_count(parameters: &Parameters, random: &mut Random, rule: fn(u64) -> Count) -> Drawn {
    let model = items(parameters, random, uncorrelated);
    let count = parameters.constraints.min(parameters.items);
    let capacity = parameters.capacity(&model.weight_column().values()[..count]);
    let model = model.with_limits([capacity]);
    Ok(model.with(Constraint::Count(rule(parameters.constraints as u64))))
}

fn second_profit(parameters: &Parameters, random: &mut Random, rule: ProfitRule) -> Drawn {
    let model = items(parameters, random, uncorrelated);
    let second: Vec<_> = model
        .objective
        .profits
        .values()
        .iter()
        .map(|&first| rule(first, parameters.range, random))
        .collect();
    Ok(model.with_second_profits(second))
}

/// The book's symmetric matrix counts each pair twice, so a bonus is twice its draw.
fn quadratic(parameters: &Parameters, random: &mut Random) -> Drawn {
    let (count, density) = (parameters.items, parameters.constraints);
    if density > 100 || count * (count - 1) / 2 > PAIR_LIMIT {
        return Err(GenerateError(
            "quadratic takes at most 10,000 items, and -m is a percentage".into(),
        ));
    }
    let weights: Vec<Weight> = (0..count).map(|_| random.between(1, 50)).collect();
    let total: Weight = weights.iter().sum();
    let capacity = random.between(total.min(50), total);
    let mut entry = || {
        if random.below(100) < density {
            random.between(1, parameters.range)
        } else {
            0
        }
    };
    let profits: Vec<Profit> = (0..count).map(|_| entry()).collect();
    let pairs = (0..count as u32).flat_map(|i| (i + 1..count as u32).map(move |j| [i, j]));
    let (pairs, bonuses): (Vec<_>, Vec<_>) = pairs
        .map(|pair| (pair, 2 * entry()))
        .filter(|pair| pair.1 > 0)
        .unzip();
    let capacity = parameters.filled(total.into()).unwrap_or(capacity);
    Ok(Model::binary(profits, weights, capacity).with_pairs(pairs, bonuses))
}
