//! Figures that tell one kind of instance from another.

use crate::solvers::binary::subset_sum;
use serde::Serialize;

use super::Lineup;

use crate::model::{Copies, Decimal, Instance, Problem, Weight};
use crate::progress::{Outcome, Status};
use crate::solvers::toolkit::common_divisor;

/// Profit and weight are those of the first objective and the first constraint.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Measures {
    /// The capacity as a share of the total weight, with every copy of a bounded item.
    pub fill: Option<f64>,
    /// Pearson's, between profit and weight; none if either is constant.
    pub correlation: Option<f64>,
    /// The number of different pairs of profit and weight.
    pub distinct_items: usize,
    /// The number of different ratios of profit to weight.
    pub distinct_efficiencies: usize,
    /// The greatest common divisor of the profits.
    pub profit_divisor: Decimal,
    /// That of the weights.
    pub weight_divisor: Decimal,
    /// The share of 0-1 items that Dembo and Hammer's test fixes, given the best value.
    pub fixed_by_reduction: Option<f64>,
    /// The items, by efficiency, from the first that the optimum found leaves out to the last that it packs.
    pub minimal_core: Option<usize>,
    /// The items that this optimum decides otherwise than the split solution does.
    pub changed_items: Option<usize>,
    /// Tight groups of weights, far apart; 1 if the weights do not fall into such groups.
    pub weight_clusters: usize,
    /// For subset sum, the number of items over the binary logarithm of the greatest weight, counted in its last decimal place.
    pub density: Option<f64>,
    /// Whether the instance has further constraints or objectives, of which these figures say nothing.
    #[serde(skip)]
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    is_partial: bool,
    /// Whether the items have no weights, so that only the figures on profits mean anything.
    #[serde(skip)]
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    is_weightless: bool,
    /// Whether the items are pieces to cut, so that only the figures on weights mean anything.
    #[serde(skip)]
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) is_profitless: bool,
}

impl Measures {
    /// Without an outcome, the figures that need a solution are absent.
    pub(crate) fn new(instance: &Instance, lineup: &Lineup, outcome: Option<&Outcome>) -> Self {
        let (profits, weights) = (instance.profits(), instance.weights());
        let mut pairs: Vec<(Weight, i64)> = weights
            .iter()
            .copied()
            .zip(profits.iter().copied())
            .collect();
        pairs.sort_unstable();
        let total = total_weight(instance);
        let has_one_capacity =
            instance.has_limit() && !instance.has_capacity_by_count() && !instance.has_rolls();
        let best = instance
            .scaled_profit(outcome.and_then(|outcome| outcome.value))
            .filter(|_| instance.is_plain() && !pairs.is_empty());
        let optimum = outcome
            .filter(|outcome| best.is_some() && outcome.status == Status::Optimal)
            .and_then(|outcome| outcome.x.as_deref());
        let choices = optimum.map(|x| choices(instance, lineup, x));
        let free = |best| {
            lineup
                .items()
                .iter()
                .filter(|item| lineup.flipped_bound(item) > best)
                .count()
        };
        Self {
            fill: (total > 0.0 && has_one_capacity).then(|| instance.capacity() as f64 / total),
            correlation: correlation(
                pairs
                    .iter()
                    .map(|&(weight, profit)| (weight as f64, profit as f64)),
            ),
            distinct_items: pairs.chunk_by(PartialEq::eq).count(),
            distinct_efficiencies: lineup
                .items()
                .chunk_by(|a, b| a.by_efficiency(b).is_eq())
                .count(),
            profit_divisor: instance
                .profit_column()
                .unscale(common_divisor(profits.iter().map(|profit| profit.abs()))),
            weight_divisor: instance
                .weight_number(common_divisor(weights.iter().map(|weight| weight.abs()))),
            fixed_by_reduction: best.map(|best| 1.0 - free(best) as f64 / pairs.len() as f64),
            minimal_core: choices.as_deref().map(minimal_core),
            changed_items: choices
                .as_deref()
                .map(|choices| changed_items(choices, lineup.room)),
            weight_clusters: clusters(&pairs),
            density: density(instance),
            is_weightless: !instance.has_weights(),
            is_profitless: instance.has_rolls(),
            is_partial: instance.rows().len() > 1 || instance.objective().columns().count() > 1,
        }
    }

    /// Each figure that applies, with its name.
    #[cfg(feature = "cli")]
    pub(crate) fn rows(&self) -> Vec<(&'static str, String)> {
        use crate::model::text::{counted, grouped, percent};

        if self.is_profitless {
            return vec![
                ("distinct lengths", grouped(self.distinct_items)),
                ("their divisor", self.weight_divisor.grouped()),
            ];
        } else if self.is_weightless {
            return vec![
                ("distinct profits", grouped(self.distinct_items)),
                ("their divisor", self.profit_divisor.grouped()),
            ];
        }
        let rows = [
            ("of", self.is_partial.then(|| "profit 1, weight 1".into())),
            ("fill", self.fill.map(percent)),
            (
                "correlation",
                self.correlation
                    .map(|correlation| format!("{correlation:.3}")),
            ),
            ("distinct items", Some(grouped(self.distinct_items))),
            ("efficiencies", Some(grouped(self.distinct_efficiencies))),
            (
                "divisors p, w",
                Some(format!(
                    "{}, {}",
                    self.profit_divisor.grouped(),
                    self.weight_divisor.grouped()
                )),
            ),
            ("reduction fixes", self.fixed_by_reduction.map(percent)),
            (
                "optimum changes",
                self.changed_items.map(|changed| counted(changed, "item")),
            ),
            (
                "which span",
                self.minimal_core.map(|core| counted(core, "place")),
            ),
            ("weight clusters", Some(grouped(self.weight_clusters))),
            (
                "density",
                self.density.map(|density| format!("{density:.3}")),
            ),
        ];
        rows.into_iter()
            .filter_map(|(name, text)| Some((name, text?)))
            .collect()
    }
}

/// An unbounded instance counts each item once, as its generator does. Among bounded items, an unlimited one counts as
/// often as it fits.
fn total_weight(instance: &Instance) -> f64 {
    let copies = |item: usize, weight: Weight| match instance.copies().get(item) {
        Some(Copies::UpTo(copies)) => *copies as f64,
        Some(Copies::Unlimited) if instance.has_limited_copies() && weight > 0 => {
            (instance.capacity() / weight).max(1) as f64
        }
        _ => 1.0,
    };
    instance
        .weights()
        .iter()
        .enumerate()
        .map(|(item, &weight)| weight as f64 * copies(item, weight))
        .sum()
}

/// Kellerer, Pferschy and Pisinger (2004), formula (15.42).
fn density(instance: &Instance) -> Option<f64> {
    let is_subset_sum = matches!(instance.problem(), Problem::Binary | Problem::Equality)
        && subset_sum::refusal(instance).is_none();
    let heaviest = instance.weights().iter().map(|weight| weight.abs()).max()?;
    (is_subset_sum && heaviest > 1).then(|| instance.item_count() as f64 / (heaviest as f64).log2())
}

pub fn correlation(points: impl Iterator<Item = (f64, f64)> + Clone) -> Option<f64> {
    let (x0, y0) = points.clone().next()?;
    let points = points.map(|(x, y)| (x - x0, y - y0));
    let (count, x_sum, y_sum) = points.clone().fold((0.0, 0.0, 0.0), |sum, (x, y)| {
        (sum.0 + 1.0, sum.1 + x, sum.2 + y)
    });
    let centred = points.map(|(x, y)| (x - x_sum / count, y - y_sum / count));
    let (xx, yy, xy) = centred.fold((0.0, 0.0, 0.0), |sum, (x, y)| {
        (sum.0 + x * x, sum.1 + y * y, sum.2 + x * y)
    });
    (xx > 0.0 && yy > 0.0).then(|| (xy / (xx * yy).sqrt()).clamp(-1.0, 1.0))
}

/// Whether the optimum packs each item, with its weight, by falling efficiency. Among equals the packed ones come first.
fn choices(instance: &Instance, lineup: &Lineup, x: &[u64]) -> Vec<(bool, Weight)> {
    let mut choices = Vec::new();
    for equals in lineup.items().chunk_by(|a, b| a.by_efficiency(b).is_eq()) {
        let is_packed = |id: usize| (x[id] > 0) == (instance.weights()[id] > 0);
        for packed in [true, false] {
            let alike = equals
                .iter()
                .filter(|item| is_packed(item.id as usize) == packed);
            choices.extend(alike.map(|item| (packed, item.weight)));
        }
    }
    choices
}

fn minimal_core(choices: &[(bool, Weight)]) -> usize {
    let first_out = choices
        .iter()
        .position(|choice| !choice.0)
        .unwrap_or(usize::MAX);
    choices
        .iter()
        .rposition(|choice| choice.0)
        .map_or(0, |last_in| (last_in + 1).saturating_sub(first_out))
}

/// The split solution packs the items in this order while they fit.
fn changed_items(choices: &[(bool, Weight)], mut room: Weight) -> usize {
    let differs = |&&(packed, weight): &&(bool, Weight)| {
        room -= weight;
        packed != (room >= 0)
    };
    choices.iter().filter(differs).count()
}

/// Groups are parted by gaps of over 50 times the median gap between different weights, so they are found at every
/// scale. They count if they cover under 5% of the range, with 3 different weights each on average and none alone.
fn clusters(by_weight: &[(Weight, i64)]) -> usize {
    let mut weights: Vec<Weight> = by_weight.iter().map(|pair| pair.0).collect();
    weights.dedup();
    let mut gaps: Vec<Weight> = weights.windows(2).map(|pair| pair[1] - pair[0]).collect();
    if gaps.is_empty() {
        return 1;
    }
    let middle = gaps.len() / 2;
    let widest_within = gaps.select_nth_unstable(middle).1.saturating_mul(50);
    let span = |group: &[Weight]| group[group.len() - 1] - group[0];
    let groups = by_weight.chunk_by(|a, b| b.0 - a.0 <= widest_within);
    let count = groups.clone().count();
    let covered: Weight = weights
        .chunk_by(|a, b| b - a <= widest_within)
        .map(span)
        .sum();
    let is_tight = covered < span(&weights) / 20 && weights.len() >= 3 * count;
    if is_tight && groups.into_iter().all(|group| group.len() > 1) {
        count
    } else {
        1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_subset_sum_has_a_density() {
        let of = |pairs: [(i64, i64); 3]| density(&Instance::binary(pairs, 70).unwrap());
        assert_eq!(of([(5, 5), (64, 64), (9, 9)]), Some(0.5));
        assert_eq!(of([(6, 5), (64, 64), (9, 9)]), None);
        assert_eq!(of([(1, 1); 3]), None);
    }
}
