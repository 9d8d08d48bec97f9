//! The Lagrangian relaxation of the capacities.
//!
//! For multipliers y >= 0, each group has a choice of greatest p - y·w. Their sum, plus y·room, is a bound, and every
//! selection is worth exactly that bound less its reduced costs and less y·slack. The least bound is the LP's. There are
//! few multipliers, so the ellipsoid method finds them without a tableau. It only proposes: they are then rounded, and
//! the rest is worked out in integers.

use super::choices::{Choices, Selection, range};
use crate::model::Profit;
use crate::progress::{Run, Step};
use crate::solvers::special::Scale;

/// The search ends within this much profit of the least bound.
const TOLERANCE: f64 = 0.01;
/// The first ellipsoid lets a row's whole range of weight cost this many times the whole range of profit.
const RADIUS: f64 = 100.0;
const MOST_ROUNDS: usize = 50_000;

/// Multipliers and costs are times the scale, and any sum of them is below 2^62.
pub struct Dual {
    pub scale: Scale,
    pub multipliers: Vec<i64>,
    /// The best choice of each group, the value of those, and what they leave of each room.
    pub base: Selection,
    pub value: Profit,
    pub slacks: Vec<i64>,
    /// The reduced cost of each choice.
    pub costs: Vec<Vec<i64>>,
    /// What the slacks are worth: the bound is `value` plus this.
    pub slack_worth: i64,
}

impl Dual {
    pub fn solve(choices: &Choices, run: &mut Run) -> Step<Self> {
        let proposed = least_bound(choices, run)?;
        let size_of = |number: &dyn Fn(&super::choices::Choice) -> i64| {
            range(&choices.groups, |choice| number(choice).abs())[1] as f64
        };
        let weights: Vec<f64> = (0..proposed.len())
            .map(|row| size_of(&|choice| choice.weights[row]))
            .collect();
        let size = size_of(&|choice| choice.profit)
            + proposed
                .iter()
                .zip(&weights)
                .map(|(y, weight)| y * weight)
                .sum::<f64>();
        let scale = Scale::new(weights.iter().sum(), size);
        // Numbers too large for that get no multipliers, and then only profits are added.
        let rounded = |y: &f64| {
            if size < Scale::LIMIT {
                (y * scale.factor as f64).round() as i64
            } else {
                0
            }
        };
        let multipliers: Vec<i64> = proposed
            .iter()
            .zip(&weights)
            .map(|(y, &weight)| if weight > 0.0 { rounded(y) } else { 0 })
            .collect();
        let worth = |weights: &[i64]| {
            weights
                .iter()
                .zip(&multipliers)
                .map(|(weight, y)| weight * y)
                .sum::<i64>()
        };
        let (mut base, mut costs) = (Vec::new(), Vec::new());
        for group in &choices.groups {
            let reduced: Vec<i64> = group
                .iter()
                .map(|choice| choice.profit * scale.factor - worth(&choice.weights))
                .collect();
            let best = (0..group.len())
                .max_by_key(|&index| reduced[index])
                .unwrap_or(0);
            base.push(best);
            costs.push(reduced.iter().map(|one| reduced[best] - one).collect());
        }
        let (value, slacks) = (choices.value(&base), choices.slacks(&base));
        let slack_worth = worth(&slacks);
        Ok(Self {
            scale,
            multipliers,
            base,
            value,
            slacks,
            costs,
            slack_worth,
        })
    }

    /// The bound on the selections whose reduced costs total at least `cost`.
    pub fn bound(&self, cost: i64) -> Profit {
        self.value + (self.slack_worth - cost).div_euclid(self.scale.factor)
    }

    /// The most reduced cost that a selection worth more than `best` can have.
    #[inline]
    pub fn gap(&self, best: Profit) -> i64 {
        (self.value - best - 1) * self.scale.factor + self.slack_worth
    }
}

/// The multipliers of the least bound, by the ellipsoid method with deep cuts.
fn least_bound(choices: &Choices, run: &mut Run) -> Step<Vec<f64>> {
    let rows = choices.rooms.len();
    let width = |[least, most]: [i64; 2]| (most - least).max(1) as f64;
    let profits = width(range(&choices.groups, |choice| choice.profit));
    // The method's formulas need two dimensions.
    let size = rows.max(2);
    let (mut shape, mut centre) = (run.table(size * size, 0.0)?, vec![0.0; size]);
    for row in 0..size {
        let weights = if row < rows {
            width(range(&choices.groups, |choice| choice.weights[row]))
        } else {
            1.0
        };
        shape[row * size + row] = (RADIUS * profits / weights).powi(2);
    }
    let (mut lowest, mut best, mut slope) = (f64::INFINITY, vec![0.0; rows], vec![0.0; size]);
    let (dimension, terms) = (size as f64, choices.count() * rows);
    for _ in 0..(60 * size * size).min(MOST_ROUNDS) {
        slope.fill(0.0);
        let negative = (0..rows).find(|&row| centre[row] < 0.0);
        let excess = if let Some(row) = negative {
            slope[row] = -1.0;
            -centre[row]
        } else {
            run.spend(terms / 16)?;
            let bound = evaluate(choices, &centre[..rows], &mut slope);
            if bound < lowest {
                lowest = bound;
                best.copy_from_slice(&centre[..rows]);
            }
            bound - lowest
        };
        run.spend(1 + size * size / 16)?;
        let dot = |one: &[f64]| one.iter().zip(&slope).map(|(a, b)| a * b).sum::<f64>();
        let step: Vec<f64> = shape.chunks(size).map(dot).collect();
        let reach = dot(&step).sqrt();
        let can_gain = reach - excess
            > if negative.is_some() {
                0.0
            } else {
                TOLERANCE.max(1e-9 * profits)
            };
        if !(can_gain && reach.is_finite()) {
            break;
        }
        let depth = excess / reach;
        let advance = (1.0 + dimension * depth) / (dimension + 1.0);
        let (stretch, squeeze) = (
            dimension.powi(2) * (1.0 - depth * depth) / (dimension.powi(2) - 1.0),
            2.0 * advance / (1.0 + depth) / (reach * reach),
        );
        for (row, entries) in shape.chunks_mut(size).enumerate() {
            centre[row] -= advance * step[row] / reach;
            entries.iter_mut().zip(&step).for_each(|(entry, other)| {
                *entry = stretch * (*entry - squeeze * (step[row] * other))
            });
        }
    }
    Ok(best)
}

/// The bound of some multipliers, without the settled items. Its subgradient is the slacks of the best choices.
fn evaluate(choices: &Choices, multipliers: &[f64], slacks: &mut [f64]) -> f64 {
    let worth = |weights: &[i64]| {
        weights
            .iter()
            .zip(multipliers)
            .map(|(&weight, y)| weight as f64 * y)
            .sum::<f64>()
    };
    let mut bound = worth(&choices.rooms);
    slacks
        .iter_mut()
        .zip(&choices.rooms)
        .for_each(|(slack, &room)| *slack = room as f64);
    for group in &choices.groups {
        let reduced = group
            .iter()
            .map(|choice| (choice.profit as f64 - worth(&choice.weights), choice));
        if let Some((profit, choice)) = reduced.max_by(|a, b| a.0.total_cmp(&b.0)) {
            bound += profit;
            slacks
                .iter_mut()
                .zip(&choice.weights)
                .for_each(|(slack, &weight)| *slack -= weight as f64);
        }
    }
    bound
}
