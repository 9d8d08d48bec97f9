//! The upper planes of Caprara, Pisinger and Toth: (12.33) and (12.34) in Kellerer, Pferschy and Pisinger (2004).
//!
//! An item's plane is its profit and the most that its shares of the bonuses can add in the room that it leaves.
//! A continuous knapsack over the planes is the bound. Both are valued through their duals, which are bounds
//! at any rate, so no decision taken in floating point can make them invalid.

use super::presolved::Presolved;
use crate::model::Weight;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::vectorised;

/// Where a continuous knapsack stops: entries of a higher efficiency are in, and a share of those at it.
#[derive(Clone, Copy, Default)]
pub struct Level {
    pub rate: f64,
    pub share: f64,
}

impl Level {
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

/// Solves continuous knapsacks over the weights of a part's items.
pub struct Scales {
    exact: Vec<Weight>,
    pub weights: Vec<f64>,
    /// One over each weight; huge for none.
    pub lightness: Vec<f64>,
    /// The efficiencies and weights still in question.
    open: (Vec<f64>, Vec<Weight>),
}

impl Scales {
    pub fn new(part: &Presolved) -> Self {
        let exact: Vec<Weight> = part.items.iter().map(|item| item.weight).collect();
        let weights: Vec<f64> = exact.iter().map(|&weight| weight as f64).collect();
        let lightness = weights
            .iter()
            .map(|weight| 1.0 / weight.max(1e-100))
            .collect();
        Self {
            open: (weights.clone(), exact.clone()),
            exact,
            weights,
            lightness,
        }
    }

    /// The value and level for the profits of the last items. The search starts at the rate `guess`.
    pub fn pack(&mut self, profits: &[f64], room: Weight, guess: f64) -> (f64, Level) {
        vectorised(
            #[inline(always)]
            || {
                let first = self.exact.len() - profits.len();
                let level = self.level(profits, first, room, guess);
                let surplus = |profit: f64, weight: f64| {
                    if profit > level.rate * weight {
                        profit - level.rate * weight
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
                    level.rate * room as f64 + rest.chain(sums).sum::<f64>(),
                    level,
                )
            },
        )
    }

    #[inline(always)]
    fn level(&mut self, profits: &[f64], first: usize, mut room: Weight, guess: f64) -> Level {
        let (mut count, mut rate, mut near) = (profits.len(), guess, guess > 0.0);
        let (rates, weights) = (&mut self.open.0[..count], &mut self.open.1[..count]);
        rates
            .iter_mut()
            .zip(profits)
            .zip(&self.lightness[first..])
            .for_each(|((rate, p), lightness)| *rate = p * lightness);
        weights.copy_from_slice(&self.exact[first..]);
        loop {
            let (mut above, mut at) = (0, 0);
            for (&other, &weight) in rates[..count].iter().zip(&weights[..count]) {
                above += if other > rate { weight } else { 0 };
                at += if other == rate { weight } else { 0 };
            }
            if above <= room && (rate == 0.0 || above + at > room) {
                return Level {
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
            // The level is seldom far from a guess, so at first a sample's entry nearest to that comes next.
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

/// The bound at a part's present multipliers.
pub struct Planes {
    pub scales: Scales,
    pub heights: Vec<f64>,
    /// Of each item's own knapsack, and of the one over the planes.
    pub levels: Vec<Level>,
    pub level: Level,
    /// What the bound holds beside the part's value and the knapsack over the planes.
    pub charges: f64,
    pub bound: f64,
    /// Half of each positive bonus.
    pub halves: Vec<f64>,
}

impl Planes {
    /// They are yet to be [raised](Self::raise).
    pub fn new(part: &Presolved, run: &mut Run) -> Step<Self> {
        let (count, level, mut halves) = (part.len(), Level::default(), Vec::new());
        run.grow(&mut halves, count * count)?;
        for place in 0..count {
            run.spend(count / 16)?;
            halves.extend(
                part.row(place)
                    .iter()
                    .map(|&bonus| bonus.max(0) as f64 / 2.0),
            );
        }
        let (heights, levels) = (vec![0.0; count], vec![level; count]);
        Ok(Self {
            scales: Scales::new(part),
            heights,
            levels,
            level,
            charges: 0.0,
            bound: f64::MAX,
            halves,
        })
    }

    pub fn raise(&mut self, part: &Presolved, run: &mut Run) -> Step {
        let count = part.len();
        let mut shares = vec![0.0; count];
        for (place, item) in part.items.iter().enumerate() {
            run.spend(1 + count / 4)?;
            let parts = self.halves[place * count..]
                .iter()
                .zip(&part.tilts[place * count..]);
            shares
                .iter_mut()
                .zip(parts)
                .for_each(|(share, (half, tilt))| *share = half + tilt);
            let (most, level) =
                self.scales
                    .pack(&shares, part.room - item.weight, self.levels[place].rate);
            (self.heights[place], self.levels[place]) = (item.profit as f64 + most, level);
        }
        self.charges = part.penalties.iter().map(|penalty| penalty.charge).sum();
        for penalty in &part.penalties {
            penalty
                .places
                .iter()
                .for_each(|&place| self.heights[place] -= penalty.charge);
        }
        let (most, level) = self.scales.pack(&self.heights, part.room, self.level.rate);
        (self.bound, self.level) = (part.value as f64 + self.charges + most, level);
        Ok(())
    }

    /// How much of an item the bound packs.
    #[inline]
    pub fn taken(&self, place: usize) -> f64 {
        self.level
            .takes(self.heights[place] * self.scales.lightness[place])
    }
}
