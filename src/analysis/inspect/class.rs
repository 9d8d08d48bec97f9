//! The generator class that a 0-1 instance's numbers are nearest to.

use super::Measures;
use super::measures::correlation;
use crate::model::{Instance, Profit, Weight};
use crate::solvers::toolkit::common_divisor;

/// Fewer items show no pattern.
const FEWEST: usize = 8;

pub fn nearest(instance: &Instance, measures: &Measures) -> Option<&'static str> {
    let mut items: Vec<(Weight, Profit)> = instance
        .weights()
        .iter()
        .copied()
        .zip(instance.profits().iter().copied())
        .collect();
    items.sort_unstable();
    if !instance.is_plain()
        || items.len() < FEWEST
        || items
            .iter()
            .any(|&(weight, profit)| weight.min(profit) <= 0)
    {
        return None;
    }
    let (lightest, heaviest) = (items[0].0, items[items.len() - 1].0);
    let mut surpluses: Vec<Profit> = items
        .iter()
        .map(|(weight, profit)| profit - weight)
        .collect();
    surpluses.sort_unstable();
    surpluses.dedup();
    let (least, most) = (surpluses[0], surpluses[surpluses.len() - 1]);
    let correlation = measures.correlation.unwrap_or(0.0);
    Some(match surpluses[..] {
        [0] => subset_sum(&items, instance.capacity()),
        [surplus] if measures.distinct_items > 1 => {
            if surplus > 0 {
                "strongly-correlated"
            } else {
                "inverse-strongly-correlated"
            }
        }
        _ if least >= 0
            && most < common_divisor(items.iter().map(|item| item.1))
            && measures.distinct_efficiencies > 3 =>
        {
            "profit-ceiling"
        }
        _ if measures.distinct_efficiencies <= 3 && measures.distinct_items > 3 => spanner(&items),
        [_, _] if least > 0 => "multiple-strongly-correlated",
        _ if measures.weight_clusters > 1 && most.max(-least) <= heaviest / 100 => "jooken",
        _ if least > 0 && most - least <= most / 8 => "almost-strongly-correlated",
        _ if heaviest - lightest <= heaviest / 50 => "similar-weights",
        _ if lies_on_an_arc(&items) => "circle",
        _ if correlation > 0.9 => "weakly-correlated",
        _ if correlation.abs() < (3.0 / (items.len() as f64).sqrt()).clamp(0.2, 0.6) => {
            "uncorrelated"
        }
        _ => return None,
    })
}

fn subset_sum(items: &[(Weight, Profit)], capacity: Weight) -> &'static str {
    let gaps: Vec<Weight> = items.windows(2).map(|pair| pair[1].0 - pair[0].0).collect();
    let (count, heaviest) = (items.len() as Weight, items[items.len() - 1].0);
    if gaps[0] > 0 && gaps.windows(2).all(|pair| pair[1] == 2 * pair[0]) {
        "todd"
    } else if gaps.iter().all(|&gap| gap == 1) && items[0].0 > count.pow(2) / 2 {
        "avis"
    } else if capacity % 2 == 1 && items.iter().all(|item| item.0 % 2 == 0) {
        "even-odd"
    } else if heaviest <= 1_000 && capacity == 250 * count {
        "pthree"
    } else if heaviest <= 1_000_000 && capacity == 250_000 * count {
        "psix"
    } else if heaviest < 10_i64.pow(14) && capacity == 3 * 10_i64.pow(14) {
        "p14"
    } else if are_multiples_that_never_fill(items, capacity) {
        "somatoth"
    } else {
        "subset-sum"
    }
}

/// Whether every weight is a multiple of a or of b, and the capacity is ab - a - b.
fn are_multiples_that_never_fill(items: &[(Weight, Profit)], capacity: Weight) -> bool {
    let a = items[0].0;
    let mut others = items
        .iter()
        .map(|item| item.0)
        .filter(|weight| weight % a != 0);
    others.next().is_some_and(|b| {
        (a - 1).checked_mul(b - 1) == capacity.checked_add(1)
            && others.all(|weight| weight % b == 0)
    })
}

/// Judged by the base items, of which there are so few that the three kinds can look alike.
fn spanner(items: &[(Weight, Profit)]) -> &'static str {
    let mut bases: Vec<(Weight, Profit)> = Vec::new();
    for &(weight, profit) in items {
        match bases.iter_mut().find(|base| {
            i128::from(base.0) * i128::from(profit) == i128::from(base.1) * i128::from(weight)
        }) {
            Some(base) => {
                *base = (
                    common_divisor([base.0, weight]),
                    common_divisor([base.1, profit]),
                )
            }
            None => bases.push((weight, profit)),
        }
    }
    let mut surpluses = bases.iter().map(|(weight, profit)| profit - weight);
    let largest = bases
        .iter()
        .map(|base| base.0.max(base.1))
        .max()
        .unwrap_or(0);
    match (
        surpluses.clone().min().unwrap_or(0),
        surpluses.clone().max().unwrap_or(0),
    ) {
        (least, most) if least > 0 && most - least <= 1 => "spanner-strong",
        _ if surpluses.all(|surplus| surplus.abs() <= largest / 4) => "spanner-weak",
        _ => "spanner-uncorrelated",
    }
}

/// On a circle or an ellipse through the origin, p²/w falls in a straight line with w.
fn lies_on_an_arc(items: &[(Weight, Profit)]) -> bool {
    let points = items
        .iter()
        .map(|&(weight, profit)| (weight as f64, (profit as f64).powi(2) / weight as f64));
    items.is_sorted_by_key(|item| item.1)
        && correlation(points).is_some_and(|correlation| correlation < -0.8)
}
