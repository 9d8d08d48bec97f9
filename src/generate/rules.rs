//! Classes with side rules: a portfolio of projects, a squad, and a diet.

use super::family::{Drawn, class};
use super::{Class, GenerateError, Parameters, Random};
use crate::model::{Column, Constraint, Copies, Count, Direction, Link, Model, Problem, Row, Rule};

/// The most weights that a diet is drawn with.
const WEIGHT_LIMIT: usize = 50_000_000;

pub const CLASSES: &[Class] = &[
    Class {
        constraints: Some(("departments", 6)),
        ..class(
            "portfolio",
            Problem::General,
            "Two budgets, a range for each department, requirements and conflicts",
            portfolio,
        )
    },
    Class {
        constraints: Some(("clubs", 10)),
        default_range: Some(100),
        ..class(
            "squad",
            Problem::General,
            "A budget, an exact number for each position, and at most 3 from a club",
            squad,
        )
    },
    Class {
        constraints: Some(("nutrients", 4)),
        default_range: Some(200),
        ..class(
            "diet",
            Problem::General,
            "The least cost of 2 to 6 portions each, with a range for each nutrient",
            diet,
        )
    },
];

/// So many thousandths of a number, rounded down.
fn share(number: impl Into<i128>, thousandths: i64) -> i64 {
    (number.into() * i128::from(thousandths) / 1000).min(i64::MAX.into()) as i64
}

fn total(numbers: &[i64]) -> i128 {
    numbers.iter().map(|&number| i128::from(number)).sum()
}

/// The items in each of so many sets, by a draw for each item. Empty sets are left out.
fn scattered(items: usize, sets: usize, random: &mut Random) -> Vec<Vec<u32>> {
    let mut members = vec![Vec::new(); sets];
    (0..items as u32).for_each(|item| members[random.below(sets)].push(item));
    members.retain(|items| !items.is_empty());
    members
}

/// Pairs of different items, the later one first, so that they form no cycle.
fn links(count: usize, items: usize, random: &mut Random) -> Vec<Link> {
    let mut link = |_| {
        let later = 1 + random.below(items - 1);
        [later as u32, random.below(later) as u32]
    };
    (0..count).map(&mut link).collect()
}

fn portfolio(parameters: &Parameters, random: &mut Random) -> Drawn {
    let items = parameters.items;
    let costs: Vec<i64> = (0..items)
        .map(|_| random.between(1 + parameters.range / 20, parameters.range))
        .collect();
    let mut near = |low, high| -> Vec<i64> {
        costs
            .iter()
            .map(|&cost| 1 + share(cost, random.between(low, high)))
            .collect()
    };
    let (profits, days) = (near(800, 2000), near(100, 600));
    let budget = |weights: &[i64]| {
        parameters
            .filled(total(weights))
            .unwrap_or(share(total(weights), 350))
    };
    let (capacity, all) = (budget(&costs), total(&costs));
    let department = |(number, members): (usize, Vec<u32>)| {
        let weights: Vec<i64> = members.iter().map(|&item| costs[item as usize]).collect();
        let fair = share(capacity, (1000 * total(&weights) / all) as i64);
        // The range is always wide enough for the dearest project.
        let dearest = weights.iter().copied().max().unwrap_or(0);
        Rule {
            name: format!("department {}", number + 1),
            items: Some(members),
            weights: Some(weights.into()),
            min: Some(share(fair, 600).min(fair - dearest / 2).max(0).into()),
            max: Some(share(fair, 1300).max(dearest).into()),
        }
    };
    let rules = scattered(items, parameters.constraints, random)
        .into_iter()
        .enumerate()
        .map(department)
        .collect();
    let rows = vec![
        Row::new(costs.clone(), capacity),
        Row::new(days.clone(), budget(&days)),
    ];
    Ok(Model::new(profits, Constraint::Capacities(rows))
        .with_requires(links(items / 4, items, random))
        .with_conflicts(links(items / 5, items, random))
        .with_rules(rules))
}

fn squad(parameters: &Parameters, random: &mut Random) -> Drawn {
    const POSITIONS: [&str; 4] = ["goal", "defence", "midfield", "attack"];
    /// The position of each place in a full squad; a small instance fills the first few.
    const PLACES: [usize; 15] = [0, 1, 2, 3, 1, 2, 1, 2, 3, 1, 2, 0, 1, 2, 3];
    let (items, range) = (parameters.items, parameters.range);
    let prices: Vec<i64> = (0..items)
        .map(|_| random.between(1 + range / 3, range))
        .collect();
    let points: Vec<i64> = prices
        .iter()
        .map(|&price| 1 + share(price, random.between(500, 2000)))
        .collect();
    let size = (items / 3).clamp(1, PLACES.len());
    let quota = |(position, name): (usize, &str)| {
        let wanted = PLACES[..size]
            .iter()
            .filter(|&&place| place == position)
            .count() as i64;
        let players = (0..items as u32).filter(|&item| PLACES[item as usize % size] == position);
        (wanted > 0).then(|| Rule {
            name: name.into(),
            items: Some(players.collect()),
            weights: None,
            min: Some(wanted.into()),
            max: Some(wanted.into()),
        })
    };
    let club = |(number, players): (usize, Vec<u32>)| Rule {
        name: format!("club {}", number + 1),
        items: Some(players),
        max: Some(3.into()),
        ..Rule::default()
    };
    let clubs = scattered(items, parameters.constraints, random)
        .into_iter()
        .enumerate()
        .map(club);
    let rules = POSITIONS
        .into_iter()
        .enumerate()
        .filter_map(quota)
        .chain(clubs)
        .collect();
    let average = total(&prices) * size as i128 / items as i128;
    let budget = parameters
        .filled(total(&prices))
        .unwrap_or(share(average, 1000));
    Ok(Model::binary(points, prices, budget)
        .with(Constraint::Count(Count::Exactly(size as u64)))
        .with_rules(rules))
}

/// The ranges are laid around one menu, so there is a solution.
fn diet(parameters: &Parameters, random: &mut Random) -> Drawn {
    let (items, range) = (parameters.items, parameters.range);
    if items * parameters.constraints > WEIGHT_LIMIT {
        return Err(GenerateError(
            "a diet's items times its nutrients must be at most 50,000,000".into(),
        ));
    }
    let costs: Vec<i64> = (0..items)
        .map(|_| random.between(1 + range / 4, range))
        .collect();
    let portions: Vec<u64> = (0..items).map(|_| random.between(2, 6) as u64).collect();
    let menu: Vec<usize> = (0..items.min(16))
        .map(|place| place * items / items.min(16))
        .collect();
    let mut nutrient = |number: usize| {
        let amounts: Vec<i64> = costs
            .iter()
            .map(|&cost| share(cost, random.between(-600, 1200).max(0)))
            .collect();
        let served: i128 = menu.iter().map(|&item| i128::from(amounts[item])).sum();
        let (min, max) = (share(served, 900), share(served, 1100));
        Rule {
            name: format!("nutrient {number}"),
            items: None,
            weights: Some(amounts.into()),
            min: Some(min.into()),
            max: Some(max.into()),
        }
    };
    let rules = (1..=parameters.constraints).map(&mut nutrient).collect();
    let mut model = Model::new(costs, Constraint::NoCapacity(Column::from(vec![0; items])));
    model.objective.direction = Direction::Minimise;
    Ok(model
        .with_copies(portions.into_iter().map(Copies::UpTo).collect())
        .with_rules(rules))
}
