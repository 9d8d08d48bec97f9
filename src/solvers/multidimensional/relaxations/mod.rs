//! The Lagrangian, surrogate and composite bounds. Each is the optimum of a 0-1 problem, whose profits are less the
//! weights at multipliers λ, and whose one constraint is the sum of the constraints at multipliers μ.
//!
//! The Lagrangian bound has no μ, and is least at the LP's prices, where it equals the LP bound. Gavish and Pirkul's keeps
//! the one constraint that is tightest alone, and takes subgradient steps on λ. The surrogate bound has no λ. The composite
//! bound takes subgradient steps on λ under the best μ. So optimum <= composite <= surrogate <= Lagrangian <= LP. A
//! solution of a relaxation that meets every constraint is kept.
//! Source: Kellerer, Pferschy and Pisinger (2004), section 9.2.
//!
//! Departures: μ starts at the LP's prices, and then rises on the constraints that the relaxation breaks, in place of
//! Gavish and Pirkul's bisection on pairs. A step (9.17) is divided by the squared norm, stops at 0, and is halved after 3
//! rounds without a gain, not 15. Each search has 20 rounds, so its bound may be above the best possible. Multipliers are
//! found in floating point, and rounded to decimals; every bound is exact for those.

mod narration;
mod problem;

pub use narration::PSEUDOCODE;

use self::problem::{Constraints, Relaxed};
use super::relaxation::Solved;
use crate::model::{Instance, Profit};
use crate::progress::{NO_VALUE, Run, Step};
use crate::solvers::binary::presolve::answer;
use crate::solvers::toolkit::{NamedBounds, positive_total, total};
use crate::solvers::{Answer, SolveError};

const ROUNDS: usize = 20;
const PATIENCE: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Lagrangian,
    /// One constraint, without the others.
    Single,
    OneKept,
    Surrogate,
    Composite,
}

struct Search<'a> {
    constraints: Constraints<'a>,
    lp_bound: Profit,
    /// Every bound so far.
    rounds: Vec<(Kind, Profit)>,
    best: Option<Vec<u64>>,
}

pub fn enter(instance: &Instance, run: &mut Run) -> Result<Answer, SolveError> {
    let mut best = None;
    let _stopped = solve(instance, &mut NamedBounds::new(), &mut best, run);
    Ok(answer(best))
}

pub fn bounds(instance: &Instance, found: &mut NamedBounds, run: &mut Run) -> Step {
    solve(instance, found, &mut None, run)
}

fn solve(
    instance: &Instance,
    found: &mut NamedBounds,
    best: &mut Option<Vec<u64>>,
    run: &mut Run,
) -> Step {
    run.tighten(positive_total(instance.profits()));
    run.phase("solving the LP");
    let all: Vec<usize> = (0..instance.item_count()).collect();
    let Some(lp) = Solved::of(instance, &all, run)? else {
        narration::infeasible(run);
        run.prove();
        return Ok(());
    };
    run.tighten(lp.bound);
    let mut search = Search {
        constraints: Constraints::of(instance, run)?,
        lp_bound: lp.bound,
        rounds: Vec::new(),
        best: None,
    };
    let rounded = lp.values.iter().map(|&value| u64::from(value > 1.0 - 1e-6));
    search.offer(&rounded.collect::<Vec<_>>(), run);
    narration::lp_solved(lp.bound, run);
    let prices = search.constraints.prices(&lp.multipliers);
    let ended = search.all(&prices, run);
    *best = search.best.take();
    search.name_bounds(found);
    ended
}

impl Search<'_> {
    fn all(&mut self, prices: &[f64], run: &mut Run) -> Step {
        let none = vec![0.0; prices.len()];
        run.phase("Lagrangian");
        self.evaluate(Kind::Lagrangian, prices, &none, run)?;
        run.phase("surrogate");
        let surrogate = self.search_surrogate(prices.to_vec(), run)?;
        run.phase("composite");
        self.descend(Kind::Composite, none.clone(), &surrogate, run)?;
        run.phase("one constraint kept");
        let only = |kept: usize| {
            (0..none.len())
                .map(|row| f64::from(row == kept))
                .collect::<Vec<_>>()
        };
        let mut tightest = (Profit::MAX, 0);
        for row in 0..none.len() {
            let alone = self.evaluate(Kind::Single, &none, &only(row), run)?;
            tightest = tightest.min((alone.map_or(Profit::MAX, |alone| alone.bound), row));
        }
        let mut others = prices.to_vec();
        others[tightest.1] = 0.0;
        self.descend(Kind::OneKept, others, &only(tightest.1), run)
    }

    /// Each bound is also one on the best multipliers of the next, by theorem 9.2.4.
    fn name_bounds(&self, found: &mut NamedBounds) {
        let least = |kind: Kind| {
            let own = self.rounds.iter().filter(|round| round.0 == kind);
            own.map(|round| round.1)
                .min()
                .filter(|&bound| bound != NO_VALUE)
        };
        let mut ceiling = self.lp_bound;
        found.extend(least(Kind::OneKept).map(|bound| ("Gavish-Pirkul", bound.min(ceiling))));
        for (name, kind) in [
            ("Lagrangian", Kind::Lagrangian),
            ("surrogate", Kind::Surrogate),
            ("composite", Kind::Composite),
        ] {
            if let Some(bound) = least(kind) {
                ceiling = ceiling.min(bound);
                found.push((name, ceiling));
            }
        }
    }

    fn offer(&mut self, x: &[u64], run: &mut Run) -> bool {
        let is_feasible = self.constraints.excesses(x).all(|excess| excess <= 0);
        if is_feasible && run.improve(total(self.constraints.profits, x)) {
            self.best = Some(x.to_vec());
        }
        is_feasible
    }

    /// None if the numbers are too large, or the relaxation has no solution.
    fn evaluate(
        &mut self,
        kind: Kind,
        lambda: &[f64],
        mu: &[f64],
        run: &mut Run,
    ) -> Step<Option<Relaxed>> {
        let Some(relaxed) = self.constraints.relax(lambda, mu, run)? else {
            return Ok(None);
        };
        let is_feasible = self.offer(&relaxed.x, run);
        run.tighten(relaxed.bound);
        self.rounds.push((kind, relaxed.bound));
        narration::evaluated(self, kind, &relaxed, is_feasible, run);
        Ok(Some(relaxed))
    }

    /// Returns the best μ found.
    fn search_surrogate(&mut self, mut mu: Vec<f64>, run: &mut Run) -> Step<Vec<f64>> {
        let (none, mut best) = (vec![0.0; mu.len()], (Profit::MAX, mu.clone()));
        for round in 0..ROUNDS {
            let Some(relaxed) = self.evaluate(Kind::Surrogate, &none, &mu, run)? else {
                break;
            };
            if relaxed.bound < best.0 {
                best = (relaxed.bound, mu.clone());
            }
            // The least change that would cut this solution off, and a shrinking share of μ more.
            let excesses: Vec<f64> = self
                .constraints
                .excesses(&relaxed.x)
                .map(|excess| excess as f64)
                .collect();
            let (length, size) = (dot(&excesses, &excesses).sqrt(), dot(&mu, &mu).sqrt());
            if excesses.iter().all(|&excess| excess <= 0.0) || size == 0.0 {
                break;
            }
            let step = (0.1 * size / (1 + round) as f64 - dot(&mu, &excesses) / length) / length;
            advance(&mut mu, step, &excesses);
        }
        Ok(best.1)
    }

    /// Subgradient steps (9.17) and (9.18) on λ.
    fn descend(&mut self, kind: Kind, mut lambda: Vec<f64>, mu: &[f64], run: &mut Run) -> Step {
        let (mut least, mut factor, mut idle) = (Profit::MAX, 2.0, 0);
        for _ in 0..ROUNDS {
            let Some(relaxed) = self.evaluate(kind, &lambda, mu, run)? else {
                break;
            };
            idle = if relaxed.bound < least { 0 } else { idle + 1 };
            least = least.min(relaxed.bound);
            if idle == PATIENCE {
                (factor, idle) = (factor / 2.0, 0);
            }
            // A multiplier of 0 cannot fall, so its constraint's slack is no direction.
            let direction = |(excess, &own): (i64, &f64)| {
                if own > 0.0 {
                    excess as f64
                } else {
                    excess.max(0) as f64
                }
            };
            let excesses: Vec<f64> = self
                .constraints
                .excesses(&relaxed.x)
                .zip(&lambda)
                .map(direction)
                .collect();
            let norm = dot(&excesses, &excesses);
            if norm == 0.0 || relaxed.bound <= run.best() {
                break;
            }
            // The solutions found here can be far from the optimum, so the aim is at most a little below the bound.
            let aim = (run.best() as f64).max(least as f64 - 0.002 * (least as f64).abs() - 1.0);
            advance(
                &mut lambda,
                factor * (relaxed.bound as f64 - aim) / norm,
                &excesses,
            );
        }
        Ok(())
    }
}

fn dot(one: &[f64], other: &[f64]) -> f64 {
    one.iter().zip(other).map(|(a, b)| a * b).sum()
}

fn advance(multipliers: &mut [f64], step: f64, direction: &[f64]) {
    for (own, change) in multipliers.iter_mut().zip(direction) {
        *own = (*own + step * change).max(0.0);
    }
}
