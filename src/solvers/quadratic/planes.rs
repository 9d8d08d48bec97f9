//! The upper planes of Caprara, Pisinger and Toth: (12.33) and (12.34) in Kellerer, Pferschy and
//! Pisinger (2004).
//!
//! An item's plane is its profit and the most that its shares of the bonuses can add in the room
//! that it leaves. A continuous knapsack over the planes is the bound. Both are valued through
//! their duals, which are bounds at any rate, so no decision taken in floating point can make them
//! invalid.

use super::presolved::Presolved;
use crate::model::Weight;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::vectorised;

/// Where a continuous knapsack stops: entries of a higher efficiency are in, and a share of those
/// at it.
#[derive(Clone, Copy, Default)]
pub struct Critical {
    pub rate: f64,
    pub share: f64,
}

impl Critical {
    #[inline(always)]
    pub fn takes(self, efficiency: f64) -> f64 {
        let at = if efficiency == self.rate {
            self.share
        } else {
            0.0
        };
        if efficiency > self.rate { 1.0 } else { at }
    }
}

/// Solves continuous knapsacks over the weights of a problem's items.
pub struct ContinuousKnapsack {
    exact: Vec<Weight>,
    pub weights: Vec<f64>,
    /// One over each weight; huge for none.
    pub inverse_weights: Vec<f64>,
    /// The efficiencies and weights still in question.
    open: (Vec<f64>, Vec<Weight>),
}

impl ContinuousKnapsack {
    pub fn new(problem: &Presolved) -> Self {
        let exact: Vec<Weight> = problem.items.iter().map(|item| item.weight).collect();
        let weights: Vec<f64> = exact.iter().map(|&weight| weight as f64).collect();
        let inverse_weights = weights
            .iter()
            .map(|weight| 1.0 / weight.max(1e-100))
            .collect();
        Self {
            open: (weights.clone(), exact.clone()),
            exact,
            weights,
            inverse_weights,
        }
    }

    /// The value and critical efficiency for the profits of the last items. The search starts at
    /// the rate `guess`.
    pub fn pack(&mut self, profits: &[f64], room: Weight, guess: f64) -> (f64, Critical) {
        vectorised(
            #[inline(always)]
            || {
                let first = self.exact.len() - profits.len();
                let critical = self.critical(profits, first, room, guess);
                let surplus = |profit: f64, weight: f64| {
                    if profit > critical.rate * weight {
                        profit - critical.rate * weight
                    } else {
                        0.0
                    }
                };
                let ((fours, rest), (weights, last)) = (
                    profits.as_chunks::<4>(),
                    self.weights[first..].as_chunks::<4>(),
                );
                let mut sums = [0.0; 4];
                for (profits, weights) in fours.iter().zip(weights) {
                    (0..4).for_each(|lane| sums[lane] += surplus(profits[lane], weights[lane]));
                }
                let rest = rest
                    .iter()
                    .zip(last)
                    .map(|(&profit, &weight)| surplus(profit, weight));
                (
                    critical.rate * room as f64 + rest.chain(sums).sum::<f64>(),
                    critical,
                )
            },
        )
    }

    #[inline(always)]
    fn critical(
        &mut self,
        profits: &[f64],
        first: usize,
        mut room: Weight,
        guess: f64,
    ) -> Critical {
        let (mut count, mut rate, mut near) = (profits.len(), guess, guess > 0.0);
        let (rates, weights) = (&mut self.open.0[..count], &mut self.open.1[..count]);
        rates
            .iter_mut()
            .zip(profits)
            .zip(&self.inverse_weights[first..])
            .for_each(|((rate, p), inverse_weights)| *rate = p * inverse_weights);
        weights.copy_from_slice(&self.exact[first..]);
        loop {
            let (mut above, mut at) = (0, 0);
            for (&other, &weight) in rates[..count].iter().zip(&weights[..count]) {
                above += if other > rate { weight } else { 0 };
                at += if other == rate { weight } else { 0 };
            }
            if above <= room && (rate == 0.0 || above + at > room) {
                return Critical {
                    rate,
                    share: if rate > 0.0 {
                        (room - above) as f64 / at as f64
                    } else {
                        0.0
                    },
                };
            }
            let (low, high) = if above > room {
                (rate, f64::MAX)
            } else {
                (0.0, rate)
            };
            room -= if above > room { 0 } else { above + at };
            let mut kept = 0;
            for place in 0..count {
                let other = rates[place];
                (rates[kept], weights[kept]) = (other, weights[place]);
                kept += usize::from((other > low) & (other < high));
            }
            count = kept;
            // The critical efficiency is seldom far from the guess, so the second pivot is the
            // nearest entry of a sample.
            let sample =
                rates[count / 2..count]
                    .iter()
                    .copied()
                    .take(if std::mem::take(&mut near) {
                        1 + count / 8
                    } else {
                        1
                    });
            rate = if high == f64::MAX {
                sample.fold(f64::MAX, f64::min)
            } else {
                sample.fold(0.0, f64::max)
            };
        }
    }
}

/// The bound at a problem's present multipliers.
pub struct Planes {
    pub knapsack: ContinuousKnapsack,
    pub plane_values: Vec<f64>,
    /// Of each item's own knapsack, and of the one over the planes.
    pub row_criticals: Vec<Critical>,
    pub critical: Critical,
    /// What the bound holds beside the problem's value and the knapsack over the planes.
    pub charges: f64,
    pub bound: f64,
    /// Half of each positive bonus.
    pub halves: Vec<f64>,
}

impl Planes {
    /// They are yet to be [evaluated](Self::raise).
    pub fn new(problem: &Presolved, run: &mut Run) -> Step<Self> {
        let (count, critical, mut halves) = (problem.len(), Critical::default(), Vec::new());
        run.grow(&mut halves, count * count)?;
        for place in 0..count {
            run.spend(count / 16)?;
            halves.extend(
                problem
                    .row(place)
                    .iter()
                    .map(|&bonus| bonus.max(0) as f64 / 2.0),
            );
        }
        let (plane_values, row_criticals) = (vec![0.0; count], vec![critical; count]);
        Ok(Self {
            knapsack: ContinuousKnapsack::new(problem),
            plane_values,
            row_criticals,
            critical,
            charges: 0.0,
            bound: f64::MAX,
            halves,
        })
    }

    pub fn evaluate(&mut self, problem: &Presolved, run: &mut Run) -> Step {
        let count = problem.len();
        let mut shares = vec![0.0; count];
        for (place, item) in problem.items.iter().enumerate() {
            run.spend(1 + count / 4)?;
            let parts = self.halves[place * count..]
                .iter()
                .zip(&problem.multipliers[place * count..]);
            shares
                .iter_mut()
                .zip(parts)
                .for_each(|(share, (half, multiplier))| *share = half + multiplier);
            let (most, critical) = self.knapsack.pack(
                &shares,
                problem.room - item.weight,
                self.row_criticals[place].rate,
            );
            (self.plane_values[place], self.row_criticals[place]) =
                (item.profit as f64 + most, critical);
        }
        self.charges = problem.penalties.iter().map(|penalty| penalty.charge).sum();
        for penalty in &problem.penalties {
            penalty
                .places
                .iter()
                .for_each(|&place| self.plane_values[place] -= penalty.charge);
        }
        let (most, critical) =
            self.knapsack
                .pack(&self.plane_values, problem.room, self.critical.rate);
        (self.bound, self.critical) = (problem.value as f64 + self.charges + most, critical);
        Ok(())
    }

    /// How much of an item the bound packs.
    #[inline]
    pub fn taken(&self, place: usize) -> f64 {
        self.critical
            .takes(self.plane_values[place] * self.knapsack.inverse_weights[place])
    }
}
