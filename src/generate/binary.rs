//! The 0-1 classes of Kellerer, Pferschy and Pisinger (2004), sections 4.4 and 5.5, and of Jooken,
//! Leyman and De Causmaecker (2022).

use super::{Class, GenerateError, Parameters, Random};
use crate::model::{Model, Problem, Profit, Weight};

pub type Drawn = Result<Model, GenerateError>;
/// Draws one item's profit and weight for a range.
pub type ItemRule = fn(i64, &mut Random) -> (Profit, Weight);

pub const fn class(
    name: &'static str,
    summary: &'static str,
    draw: fn(&Parameters, &mut Random) -> Drawn,
) -> Class {
    Class {
        name,
        problem: Problem::Binary,
        summary,
        default_range: Some(1000),
        constraints: None,
        draw,
    }
}

pub const CLASSES: &[Class] = &[
    class("uncorrelated", "Profit and weight drawn apart", |p, r| {
        independent(p, r, uncorrelated)
    }),
    class(
        "weakly-correlated",
        "Profit within R/10 of the weight",
        |p, r| independent(p, r, weakly_correlated),
    ),
    class("strongly-correlated", "Profit = weight + R/10", |p, r| {
        independent(p, r, strongly_correlated)
    }),
    class(
        "inverse-strongly-correlated",
        "Weight = profit + R/10",
        |p, r| independent(p, r, inverse_strongly_correlated),
    ),
    class(
        "almost-strongly-correlated",
        "Profit within R/500 of weight + R/10",
        |p, r| independent(p, r, almost_strongly_correlated),
    ),
    class("subset-sum", "Profit = weight", |p, r| {
        independent(p, r, |range, r| by_weight(range, r, |w| w))
    }),
    class(
        "similar-weights",
        "Weights from 100R to 100R + R/10, profits up to R",
        |p, r| independent(p, r, similar_weights),
    ),
    class(
        "spanner-uncorrelated",
        "Multiples of two uncorrelated items",
        |p, r| spanner(p, r, uncorrelated),
    ),
    class(
        "spanner-weak",
        "Multiples of two weakly correlated items",
        |p, r| spanner(p, r, weakly_correlated),
    ),
    class(
        "spanner-strong",
        "Multiples of two strongly correlated items",
        |p, r| spanner(p, r, strongly_correlated),
    ),
    class(
        "multiple-strongly-correlated",
        "Profit = weight + 3R/10 if 6 divides it, else + 2R/10",
        |p, r| independent(p, r, multiple_strongly_correlated),
    ),
    class(
        "profit-ceiling",
        "Profit = weight rounded up to a multiple of 3",
        |p, r| independent(p, r, |range, r| by_weight(range, r, |w| (w + 2) / 3 * 3)),
    ),
    class("circle", "Profits on an arc over the weights", |p, r| {
        independent(p, r, circle)
    }),
    class(
        "even-odd",
        "Subset sum with even weights and an odd capacity",
        even_odd,
    ),
    Class {
        default_range: None,
        ..class(
            "avis",
            "Subset sum with nearly equal weights that never fill",
            avis,
        )
    },
    Class {
        default_range: None,
        ..class(
            "todd",
            "Subset sum in which all 2^n sums differ; up to 50 items",
            todd,
        )
    },
    Class {
        default_range: Some(100_000_000),
        constraints: Some(("groups", 10)),
        ..class(
            "jooken",
            "Clusters at R/2, R/4, ... for a capacity of R",
            jooken,
        )
    },
];

fn independent(parameters: &Parameters, random: &mut Random, rule: ItemRule) -> Drawn {
    Ok(assemble(
        parameters,
        (0..parameters.items).map(|_| rule(parameters.range, random)),
    ))
}

pub fn assemble(parameters: &Parameters, items: impl Iterator<Item = (Profit, Weight)>) -> Model {
    let (profits, weights): (Vec<_>, Vec<_>) = items.unzip();
    let capacity = parameters.capacity(&weights);
    Model::binary(profits, weights, capacity)
}

fn by_weight(
    range: i64,
    random: &mut Random,
    profit: impl FnOnce(Weight) -> Profit,
) -> (Profit, Weight) {
    let weight = random.between(1, range);
    (profit(weight), weight)
}

pub fn uncorrelated(range: i64, random: &mut Random) -> (Profit, Weight) {
    let weight = random.between(1, range);
    (random.between(1, range), weight)
}

pub fn weakly_correlated(range: i64, random: &mut Random) -> (Profit, Weight) {
    let weight = random.between(1, range);
    (
        random.between((weight - range / 10).max(1), weight + range / 10),
        weight,
    )
}

fn strongly_correlated(range: i64, random: &mut Random) -> (Profit, Weight) {
    by_weight(range, random, |weight| weight + range / 10)
}

fn inverse_strongly_correlated(range: i64, random: &mut Random) -> (Profit, Weight) {
    let profit = random.between(1, range);
    (profit, profit + range / 10)
}

fn almost_strongly_correlated(range: i64, random: &mut Random) -> (Profit, Weight) {
    let (centre, weight) = strongly_correlated(range, random);
    (
        random.between(centre - range / 500, centre + range / 500),
        weight,
    )
}

fn similar_weights(range: i64, random: &mut Random) -> (Profit, Weight) {
    let weight = random.between(100 * range, 100 * range + range / 10);
    (random.between(1, range), weight)
}

fn multiple_strongly_correlated(range: i64, random: &mut Random) -> (Profit, Weight) {
    by_weight(range, random, |weight| {
        weight
            + if weight % 6 == 0 {
                3 * range / 10
            } else {
                2 * range / 10
            }
    })
}

/// Two thirds of sqrt(4R² - (w - 2R)²), rounded down, in integers.
fn circle(range: i64, random: &mut Random) -> (Profit, Weight) {
    by_weight(range, random, |weight| {
        ((4 * i128::from(weight) * i128::from(4 * range - weight)).isqrt() / 3) as Profit
    })
}

/// span(2, 10), scaled as in Pisinger's published files: each base number x becomes ceil(2x / 10).
fn spanner(parameters: &Parameters, random: &mut Random, rule: ItemRule) -> Drawn {
    let base = [(); 2]
        .map(|()| rule(parameters.range, random))
        .map(|(profit, weight)| ((profit + 4) / 5, (weight + 4) / 5));
    let items = (0..parameters.items).map(|_| {
        let ((profit, weight), multiplier) = (base[random.below(2)], random.between(1, 10));
        (profit * multiplier, weight * multiplier)
    });
    Ok(assemble(parameters, items))
}

/// The `capacity` is the class's own, which a given fill replaces.
pub fn subset_sum(parameters: &Parameters, weights: Vec<Weight>, capacity: Weight) -> Model {
    let capacity = parameters
        .filled(weights.iter().map(|&weight| i128::from(weight)).sum())
        .unwrap_or(capacity);
    Model::binary(weights.clone(), weights, capacity)
}

fn even_odd(parameters: &Parameters, random: &mut Random) -> Drawn {
    let weights: Vec<Weight> = (0..parameters.items)
        .map(|_| 2 * random.between(1, parameters.range / 2))
        .collect();
    let capacity = parameters.capacity(&weights) | 1;
    Ok(Model::binary(weights.clone(), weights, capacity))
}

fn avis(parameters: &Parameters, _: &mut Random) -> Drawn {
    let n = parameters.items as i64;
    if n > 1_000_000 {
        return Err(GenerateError(
            "avis takes at most 1,000,000 items, for its weights must total below 2^62".into(),
        ));
    }
    Ok(subset_sum(
        parameters,
        (1..=n).map(|j| n * (n + 1) + j).collect(),
        n * (n + 1) * ((n - 1) / 2) + n * (n - 1) / 2,
    ))
}

fn todd(parameters: &Parameters, _: &mut Random) -> Drawn {
    let n = parameters.items;
    if n > 50 {
        return Err(GenerateError(
            "todd takes at most 50 items, for its weights must total below 2^62".into(),
        ));
    }
    let k = n.ilog2() as usize;
    let weights: Vec<Weight> = (1..=n)
        .map(|j| (1 << (k + n + 1)) + (1 << (k + j)) + 1)
        .collect();
    let half = weights.iter().sum::<Weight>() / 2;
    Ok(subset_sum(parameters, weights, half))
}

/// The range is the capacity c, and `-m` the number of groups g; f = 0.2, epsilon = 0.0001 and s = 300.
fn jooken(parameters: &Parameters, random: &mut Random) -> Drawn {
    let (items, capacity, groups) = (parameters.items, parameters.range, parameters.constraints);
    if !(2..=50).contains(&groups) {
        return Err(GenerateError("jooken takes from 2 to 50 groups".into()));
    }
    let per_group = (items - items / 5) / (groups - 1);
    let base = |item: usize| match item
        .checked_div(per_group)
        .filter(|group| group + 1 < groups)
    {
        Some(group) => {
            ((i128::from(capacity) * (10_000 + (2_i128 << group))) / (20_000_i128 << group)) as i64
        }
        None => 0,
    };
    let (profits, weights): (Vec<_>, Vec<_>) = (0..items)
        .map(|item| {
            (
                base(item) + random.between(1, 300),
                base(item) + random.between(1, 300),
            )
        })
        .unzip();
    let capacity = parameters
        .filled(weights.iter().map(|&weight| i128::from(weight)).sum())
        .unwrap_or(capacity);
    Ok(Model::binary(profits, weights, capacity))
}

#[cfg(test)]
mod tests {
    use crate::generate::Recipe;
    use crate::solvers::{Options, solve};

    #[test]
    fn avis_and_todd_match_the_book() {
        for (class, items, capacity, optimum) in [
            ("avis", 5, 70, 69),
            ("avis", 30, 13_455, 13_349),
            ("todd", 5, 766, 706),
            ("todd", 10, 90_109, 89_861),
        ] {
            let instance = Recipe {
                items,
                ..Recipe::new(class)
            }
            .generate()
            .unwrap();
            assert_eq!(instance.capacity(), capacity);
            assert_eq!(
                solve(&instance, &Options::default()).unwrap().value,
                Some(optimum.into())
            );
        }
    }
}
