//! Classes of the problems with scenarios, shares, a ratio, a capacity by count, or three or more profits.

use super::binary::uncorrelated;
use super::family::{Drawn, class, items};
use super::{Class, GenerateError, Parameters, Random};
use crate::model::{Column, Form, GroupIndex, PROFIT_LIMIT, Problem, Ratio, Weight};

/// The most profits that are drawn for all items together.
const MOST_PROFITS: usize = 100_000_000;

pub const CLASSES: &[Class] = &[
    Class {
        constraints: Some(("objectives", 3)),
        ..class(
            "multiobjective",
            Problem::Multiobjective,
            "Three or more profits and the weight drawn apart",
            multiobjective,
        )
    },
    Class {
        constraints: Some(("scenarios", 3)),
        ..class(
            "max-min",
            Problem::MaxMin,
            "Each scenario's profit and the weight drawn apart",
            max_min,
        )
    },
    Class {
        constraints: Some(("shares", 3)),
        ..class(
            "sharing",
            Problem::Sharing,
            "Uncorrelated items, dealt to the shares in turn",
            sharing,
        )
    },
    class(
        "ratio",
        Problem::Ratio,
        "Profit, weight and cost drawn apart; the base cost is half of all costs",
        ratio,
    ),
    class(
        "collapsing",
        Problem::Collapsing,
        "Uncorrelated; n capacities drawn up to half of the weight, and falling",
        collapsing,
    ),
];

fn column(parameters: &Parameters, random: &mut Random) -> Vec<i64> {
    (0..parameters.items)
        .map(|_| random.between(1, parameters.range))
        .collect()
}

fn further_profits(
    parameters: &Parameters,
    least: usize,
    random: &mut Random,
) -> Result<Vec<Column>, GenerateError> {
    let count = parameters.constraints;
    if !(least..=PROFIT_LIMIT).contains(&count) || count * parameters.items > MOST_PROFITS {
        return Err(GenerateError(format!(
            "-m must be from {least} to 1,000 for this class, and n times m at most 100,000,000"
        )));
    }
    Ok((1..count)
        .map(|_| column(parameters, random).into())
        .collect())
}

fn multiobjective(parameters: &Parameters, random: &mut Random) -> Drawn {
    Ok(items(parameters, random, uncorrelated)
        .with_further_profits(further_profits(parameters, 3, random)?))
}

fn max_min(parameters: &Parameters, random: &mut Random) -> Drawn {
    Ok(items(parameters, random, uncorrelated)
        .with_form(Form::MaxMin(further_profits(parameters, 1, random)?)))
}

fn sharing(parameters: &Parameters, random: &mut Random) -> Drawn {
    let mut shares = GroupIndex::default();
    (0..parameters.items)
        .for_each(|item| shares.push(&(item % parameters.constraints + 1).to_string()));
    Ok(items(parameters, random, uncorrelated).with_form(Form::Sharing(shares.into())))
}

/// With a small base cost few items would be worth taking, and the capacity would be idle.
fn ratio(parameters: &Parameters, random: &mut Random) -> Drawn {
    let (model, costs) = (
        items(parameters, random, uncorrelated),
        column(parameters, random),
    );
    let base_cost = costs
        .iter()
        .fold(1_i64, |sum, &cost| sum.saturating_add(cost))
        / 2;
    Ok(model.with_form(Form::Ratio(Ratio::new(costs, base_cost))))
}

fn collapsing(parameters: &Parameters, random: &mut Random) -> Drawn {
    let model = items(parameters, random, uncorrelated);
    let mut capacities: Vec<Weight> = (0..parameters.items)
        .map(|_| random.between(0, model.capacity()))
        .collect();
    capacities.sort_unstable();
    Ok(model.with_capacity_by_count(capacities.into_iter().rev().map(Into::into).collect()))
}
