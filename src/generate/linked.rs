//! Classes with one kind of side rule: conflicts, requirements, or groups under several capacities.

use super::family::{Drawn, class};
use super::{Class, GenerateError, Parameters, Random};
use crate::model::{Constraint, GroupIndex, Link, Model, Problem, Row};

/// The most links or weights that an instance is drawn with.
const ENTRY_LIMIT: usize = 50_000_000;
const GROUP_SIZE: usize = 5;

pub const CLASSES: &[Class] = &[
    Class {
        constraints: Some(("percent of pairs in conflict", 20)),
        ..class(
            "conflict",
            Problem::Conflict,
            "Weakly correlated items, of which random pairs exclude each other",
            conflict,
        )
    },
    class(
        "precedence-forest",
        Problem::Precedence,
        "Trees: in half of them an item needs its parent, in the others its children",
        forest,
    ),
    Class {
        constraints: Some(("needs of each item", 2)),
        ..class(
            "precedence",
            Problem::Precedence,
            "Each item needs a few of the ten before it",
            acyclic,
        )
    },
    Class {
        constraints: Some(("capacities", 3)),
        ..class(
            "multidimensional-choice",
            Problem::MultidimensionalChoice,
            "Groups of five, with profits near the mean weight",
            choice,
        )
    },
];

fn within_limit(entries: usize, what: &str) -> Result<(), GenerateError> {
    if entries > ENTRY_LIMIT {
        return Err(GenerateError(format!(
            "{what} must be at most 50,000,000; ask for fewer items"
        )));
    }
    Ok(())
}

/// A profit within a fifth of the range of a weight, and at least 1.
fn profit_near(weight: i64, parameters: &Parameters, random: &mut Random) -> i64 {
    (weight + random.between(-parameters.range / 5, parameters.range / 5)).max(1)
}

/// Weakly correlated items, with a capacity of one part in `parts` of their weight.
fn items(parameters: &Parameters, parts: i128, random: &mut Random) -> Model {
    let weights: Vec<i64> = (0..parameters.items)
        .map(|_| random.between(1, parameters.range))
        .collect();
    let profits: Vec<i64> = weights
        .iter()
        .map(|&weight| profit_near(weight, parameters, random))
        .collect();
    let total: i128 = weights.iter().map(|&weight| i128::from(weight)).sum();
    let capacity = parameters
        .filled(total)
        .unwrap_or((total / parts).min(i64::MAX.into()) as i64);
    Model::binary(profits, weights, capacity)
}

/// The first two items always conflict, so that there is a conflict.
fn conflict(parameters: &Parameters, random: &mut Random) -> Drawn {
    let count = parameters.items;
    within_limit(count.saturating_mul(count - 1) / 2, "the pairs of items")?;
    let model = items(parameters, 4, random);
    let pairs = (0..count as u32).flat_map(|later| (0..later).map(move |earlier| [earlier, later]));
    Ok(model.with_conflicts(
        pairs
            .filter(|&pair| pair == [0, 1] || random.below(100) < parameters.constraints)
            .collect(),
    ))
}

/// One of the ten items before `item`, from `first` on.
fn earlier(item: usize, first: usize, random: &mut Random) -> u32 {
    (item - 1 - random.below((item - first).min(10))) as u32
}

fn forest(parameters: &Parameters, random: &mut Random) -> Drawn {
    let (model, size) = (
        items(parameters, 2, random),
        parameters.items.div_ceil(2).clamp(2, 50),
    );
    let link = |item: usize| {
        let (child, parent) = (item as u32, earlier(item, item - item % size, random));
        if (item / size).is_multiple_of(2) {
            [child, parent]
        } else {
            [parent, child]
        }
    };
    Ok(model.with_requires(
        (0..parameters.items)
            .filter(|item| item % size > 0)
            .map(link)
            .collect(),
    ))
}

fn acyclic(parameters: &Parameters, random: &mut Random) -> Drawn {
    within_limit(
        parameters.items.saturating_mul(parameters.constraints),
        "the items times their needs",
    )?;
    let model = items(parameters, 2, random);
    let needing =
        (1..parameters.items).flat_map(|item| std::iter::repeat_n(item, parameters.constraints));
    let mut links: Vec<Link> = needing
        .map(|item| [item as u32, earlier(item, 0, random)])
        .collect();
    links.sort_unstable();
    links.dedup();
    Ok(model.with_requires(links))
}

/// Each capacity is what the groups' first items weigh, so there is a solution. A fill is a share of the heaviest choices.
fn choice(parameters: &Parameters, random: &mut Random) -> Drawn {
    let (count, rows) = (parameters.items, parameters.constraints);
    within_limit(count.saturating_mul(rows), "the items times the capacities")?;
    let columns: Vec<Vec<i64>> = (0..rows)
        .map(|_| {
            (0..count)
                .map(|_| random.between(1, parameters.range))
                .collect()
        })
        .collect();
    let mean = |item: usize| {
        (columns
            .iter()
            .map(|column| i128::from(column[item]))
            .sum::<i128>()
            / rows as i128) as i64
    };
    let profits: Vec<i64> = (0..count)
        .map(|item| profit_near(mean(item), parameters, random))
        .collect();
    let row = |weights: Vec<i64>| {
        let total = |pick: fn(&[i64]) -> i64| {
            weights
                .chunks(GROUP_SIZE)
                .map(|group| i128::from(pick(group)))
                .sum::<i128>()
        };
        let heaviest = total(|group| group.iter().copied().fold(0, i64::max));
        let capacity = parameters
            .filled(heaviest)
            .unwrap_or(total(|group| group[0]).min(i64::MAX.into()) as i64);
        Row::new(weights, capacity)
    };
    let mut groups = GroupIndex::default();
    (0..count).for_each(|item| groups.push(&(item / GROUP_SIZE + 1).to_string()));
    Ok(Model::new(
        profits,
        Constraint::Capacities(columns.into_iter().map(row).collect()),
    )
    .with(Constraint::Groups(groups.into())))
}
