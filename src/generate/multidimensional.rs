//! The multidimensional classes of Chu and Beasley (1998) and of Balev, Yanev, Fréville and Andonov (2008).
//!
//! In all of them an item's profit is its mean weight plus a draw from 0 to R/2.

use super::{Class, GenerateError, Parameters, Random};
use crate::model::{Constraint, Model, Problem, Row, Weight};

type Drawn = Result<Model, GenerateError>;

/// The most weights that an instance is generated with.
const WEIGHT_LIMIT: usize = 100_000_000;
/// A random share of a row's total is drawn in this many parts.
const SHARE_PARTS: i64 = 1_000_000;

const fn class(
    name: &'static str,
    summary: &'static str,
    draw: fn(&Parameters, &mut Random) -> Drawn,
) -> Class {
    let constraints = Some(("constraints", 5));
    Class {
        name,
        problem: Problem::Multidimensional,
        summary,
        default_range: Some(1000),
        constraints,
        draw,
    }
}

pub const CLASSES: &[Class] = &[
    class(
        "chu-beasley",
        "Uniform weights, correlated profits, equally tight constraints",
        |p, r| draw(p, r, uniform, |_| SHARE_PARTS / 2),
    ),
    class(
        "balev-uniform",
        "Uniform weights; each constraint has a random tightness",
        |p, r| draw(p, r, uniform, any_share),
    ),
    class(
        "balev-skewed",
        "Nine weights in ten are below R/10; random tightness",
        |p, r| draw(p, r, skewed::<10>, any_share),
    ),
    class(
        "balev-very-skewed",
        "Nine weights in ten are below R/20; random tightness",
        |p, r| draw(p, r, skewed::<20>, any_share),
    ),
];

fn draw(
    parameters: &Parameters,
    random: &mut Random,
    weight: fn(i64, &mut Random) -> Weight,
    share: fn(&mut Random) -> i64,
) -> Drawn {
    let Parameters {
        items,
        range,
        constraints,
        ..
    } = *parameters;
    if items.saturating_mul(constraints) > WEIGHT_LIMIT {
        return Err(GenerateError(
            "the items times the constraints must be at most 100,000,000".into(),
        ));
    }
    let row = |_| {
        let weights: Vec<Weight> = (0..items).map(|_| weight(range, random)).collect();
        let total: i128 = weights.iter().map(|&weight| i128::from(weight)).sum();
        let own = total * i128::from(share(random)) / i128::from(SHARE_PARTS);
        Row::new(
            weights,
            parameters
                .filled(total)
                .unwrap_or(own.min(Weight::MAX.into()) as Weight),
        )
    };
    let rows: Vec<Row> = (0..constraints).map(row).collect();
    let profit = |item: usize| {
        let total: i128 = rows
            .iter()
            .map(|row| i128::from(row.weights.values()[item]))
            .sum();
        (total / constraints as i128) as i64 + random.between(0, range / 2)
    };
    let profits: Vec<_> = (0..items).map(profit).collect();
    Ok(Model::new(profits, Constraint::Capacities(rows)))
}

fn any_share(random: &mut Random) -> i64 {
    random.between(0, SHARE_PARTS)
}

fn uniform(range: i64, random: &mut Random) -> Weight {
    random.between(0, range)
}

/// The paper's D(α, 0.9, R) for α = R / `PARTS`. Its density falls in two straight lines that meet at α, so it is
/// a mix of a triangle beyond α, of mass 0.1, a rectangle as high as that triangle up to α, and a triangle on top.
fn skewed<const PARTS: i64>(range: i64, random: &mut Random) -> Weight {
    let (knee, tenth) = (range / PARTS, PARTS - 1);
    let falling =
        |low, high, random: &mut Random| random.between(low, high).min(random.between(low, high));
    match random.between(1, 10 * tenth) - tenth {
        ..=0 => falling(knee, range, random),
        1 | 2 => random.between(0, knee),
        _ => falling(0, knee, random),
    }
}

#[cfg(test)]
mod tests {
    use crate::generate::Recipe;

    #[test]
    fn chu_beasley_has_equal_tightness_and_profits_above_the_mean_weight() {
        let recipe = Recipe {
            constraints: Some(3),
            fill: Some(0.25),
            ..Recipe::new("chu-beasley")
        };
        let instance = recipe.generate().unwrap();
        let rows = &instance.rows();
        assert_eq!(rows.len(), 3);
        assert!(
            rows.iter()
                .all(|row| row.capacity() == row.weights.values().iter().sum::<i64>() / 4)
        );
        for (item, profit) in instance.profits().iter().enumerate() {
            let mean = rows
                .iter()
                .map(|row| row.weights.values()[item])
                .sum::<i64>()
                / 3;
            assert!((mean..=mean + 500).contains(profit));
        }
    }

    #[test]
    fn skewed_weights_follow_the_papers_density() {
        // The shares below α/2, α and (α + R)/2, by integrating the density.
        for (class, knee, shares) in [
            ("balev-skewed", 100_000, [0.669, 0.9, 0.975]),
            ("balev-very-skewed", 50_000, [0.672, 0.9, 0.975]),
        ] {
            let instance = Recipe {
                items: 40_000,
                range: Some(1_000_000),
                ..Recipe::new(class)
            }
            .generate()
            .unwrap();
            for (limit, share) in [knee / 2, knee, (knee + 1_000_000) / 2]
                .into_iter()
                .zip(shares)
            {
                let below = instance
                    .weights()
                    .iter()
                    .filter(|&&weight| weight < limit)
                    .count();
                assert!(
                    (below as f64 / 40_000.0 - share).abs() < 0.007,
                    "{class}: {below} below {limit}"
                );
            }
        }
    }

    #[test]
    fn too_many_weights_are_refused() {
        let recipe = Recipe {
            items: 1_000_000,
            constraints: Some(1000),
            ..Recipe::new("balev-uniform")
        };
        assert!(
            recipe
                .generate()
                .unwrap_err()
                .to_string()
                .contains("100,000,000")
        );
    }
}
