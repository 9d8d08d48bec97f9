//! The composite relaxation (9.11) and (9.12) at given multipliers, in whole numbers.

use crate::model::{Instance, Profit, TOTAL_LIMIT, Weight};
use crate::progress::{Run, Step};
use crate::solvers::binary::subproblem::signed;
use crate::solvers::special::Scale;
use crate::solvers::toolkit::total;

/// Each is a sum with a greatest value. After the instance's rows come those for the most items, and the fewest.
pub struct Constraints<'a> {
    pub profits: &'a [Profit],
    rows: Vec<(Vec<Weight>, Weight)>,
    own_rows: usize,
    /// For each, the absolute values of its weights and its limit together.
    sizes: Vec<f64>,
}

/// The optimum of a relaxation. Its multipliers and profits are times the scale's factor.
pub struct Relaxed {
    pub x: Vec<u64>,
    pub scale: Scale,
    pub lambda: Vec<i64>,
    pub mu: Vec<i64>,
    /// The 0-1 problem's optimum, and what the capacities are worth at λ.
    pub packed: Profit,
    pub constant: Profit,
    pub bound: Profit,
}

impl<'a> Constraints<'a> {
    pub fn of(instance: &'a Instance, run: &mut Run) -> Step<Self> {
        let (items, own_rows) = (instance.item_count(), instance.rows().len());
        run.claim::<i64>((own_rows + 6) * items)?;
        let mut rows: Vec<_> = instance
            .rows()
            .iter()
            .map(|row| (row.weights.values().to_vec(), row.capacity()))
            .collect();
        if let Some((fewest, most)) = instance.count().map(|count| count.limits()) {
            let within = |count: u64| count.min(items as u64 + 1) as Weight;
            rows.push((vec![1; items], within(most.unwrap_or(u64::MAX))));
            rows.extend(fewest.map(|fewest| (vec![-1; items], -within(fewest))));
        }
        let size = |(weights, limit): &(Vec<Weight>, Weight)| {
            weights
                .iter()
                .chain([limit])
                .map(|number| number.abs() as f64)
                .sum()
        };
        Ok(Self {
            profits: instance.profits(),
            sizes: rows.iter().map(size).collect(),
            rows,
            own_rows,
        })
    }

    /// The LP's multipliers, whose last is that of the count and has either sign, as one for each constraint.
    pub fn prices(&self, multipliers: &[f64]) -> Vec<f64> {
        let count = multipliers[self.own_rows];
        let all = multipliers[..self.own_rows]
            .iter()
            .copied()
            .chain([count, -count]);
        all.take(self.rows.len())
            .map(|price| price.max(0.0))
            .collect()
    }

    /// How far a selection is over each limit.
    pub fn excesses(&self, x: &[u64]) -> impl Iterator<Item = Weight> {
        self.rows
            .iter()
            .map(move |(weights, limit)| total(weights, x) - limit)
    }

    /// The sum of the constraints at whole multipliers.
    fn combined(&self, multipliers: &[i64]) -> (Vec<Weight>, Weight) {
        let (mut sums, mut capacity) = (vec![0; self.profits.len()], 0);
        for ((weights, limit), multiplier) in self.rows.iter().zip(multipliers) {
            sums.iter_mut()
                .zip(weights)
                .for_each(|(sum, weight)| *sum += multiplier * weight);
            capacity += multiplier * limit;
        }
        (sums, capacity)
    }

    /// Multipliers times `factor`, rounded; none if the sum of the constraints would then be too large.
    fn whole(&self, multipliers: &[f64], factor: f64) -> Option<Vec<i64>> {
        let rounded = multipliers.iter().map(|own| (own * factor).round());
        let size: f64 = rounded
            .clone()
            .zip(&self.sizes)
            .map(|(own, size)| own * size.max(1.0))
            .sum();
        (size < TOTAL_LIMIT as f64 / 4.0).then(|| rounded.map(|own| own as i64).collect())
    }

    /// None if the numbers are too large, or the relaxation has no solution.
    pub fn relax(&self, lambda: &[f64], mu: &[f64], run: &mut Run) -> Step<Option<Relaxed>> {
        run.spend(1 + self.profits.len() * (self.rows.len() + 2) / 2)?;
        let profits: f64 = self.profits.iter().map(|profit| profit.abs() as f64).sum();
        let priced = || lambda.iter().zip(&self.sizes).filter(|pair| *pair.0 > 0.0);
        // Rounding λ then moves the bound by well below a unit.
        let wanted = 10.0 * priced().map(|pair| pair.1).sum::<f64>();
        let scale = Scale::new(
            wanted,
            profits + priced().map(|(own, size)| own * size).sum::<f64>(),
        );
        // Only the ratios of μ count. The constraint with the most weight in the sum sets the precision.
        let heaviest = mu
            .iter()
            .zip(&self.sizes)
            .max_by(|a, b| (a.0 * a.1).total_cmp(&(b.0 * b.1)));
        let unit = heaviest.map_or(1.0, |pair| *pair.0).max(f64::MIN_POSITIVE);
        let parts = if mu.iter().filter(|&&own| own > 0.0).count() > 1 {
            1000.0
        } else {
            1.0
        };
        let shares: Vec<f64> = mu.iter().map(|own| own / unit).collect();
        let multipliers = self
            .whole(lambda, scale.factor as f64)
            .zip(self.whole(&shares, parts));
        let Some((lambda, mu)) = multipliers.filter(|_| profits < TOTAL_LIMIT as f64 / 4.0) else {
            return Ok(None);
        };
        let ((mut reduced, constant), (weights, capacity)) =
            (self.combined(&lambda), self.combined(&mu));
        reduced
            .iter_mut()
            .zip(self.profits)
            .for_each(|(own, profit)| *own = profit * scale.factor - *own);
        let (x, packed) = signed(&reduced, &weights, capacity, run);
        run.spend(1)?;
        Ok(x.map(|x| Relaxed {
            x,
            scale,
            lambda,
            mu,
            packed,
            constant,
            bound: (packed + constant).div_euclid(scale.factor),
        }))
    }
}
