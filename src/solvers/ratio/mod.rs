//! The ratio problem, which the book calls fractional: the most profit for each unit of cost, by Dinkelbach's iteration.
//!
//! Let v(t) be the most that profit less t times cost can be, which is a 0-1 problem. The ratio t of a selection is optimal
//! if and only if v(t) = 0, and otherwise the selection that gives v(t) has a higher ratio. That is Newton's method on the
//! convex v, and few rounds are needed. Source: Kellerer, Pferschy and Pisinger (2004), section 13.3.9, which misprints the
//! step as t := v(t).
//!
//! t is an exact fraction. The run's value and bound are rounded down, so only v(t) = 0 ends the iteration.

mod greedy;
mod narration;
mod parametric;
#[cfg(test)]
mod tests;

use super::algorithm::Algorithm;
use super::answer::Answer;
use super::binary::presolve::answer;
use super::toolkit::open_items::{BestSelection, OpenItems};
use super::toolkit::total;
use crate::model::{Instance, Order, Problem, Profit, Ratio};
use crate::progress::{Run, Step};

pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm::default_for(
        Problem::Ratio,
        |instance, run| Ok(enter(instance, true, run)),
        "Dinkelbach's iteration from a greedy selection",
    )
    .explained_by(narration::AUTO),
    Algorithm::exact("dinkelbach", Problem::Ratio, |instance, run| {
        Ok(enter(instance, false, run))
    })
    .described(
        "Transformations",
        "Dinkelbach (1967)",
        "Newton's method on the ratio, with a 0-1 problem in each round",
    )
    .explained_by(narration::DINKELBACH),
    Algorithm::greedy(
        Problem::Ratio,
        |instance, run| Ok(approximate(instance, run)),
        "knapscope",
        "By profit per cost, while the ratio rises; no guarantee",
    )
    .explained_by(greedy::PSEUDOCODE),
];

/// A selection's scaled profit, and its scaled cost with the base cost.
#[derive(Clone, Copy)]
pub struct Fraction {
    profit: Profit,
    cost: i64,
}

impl Fraction {
    /// The profit less `t` times the cost, times the cost of `t`.
    fn excess_over(self, t: Self) -> i128 {
        i128::from(self.profit) * i128::from(t.cost) - i128::from(t.profit) * i128::from(self.cost)
    }
}

struct Presolved<'a> {
    open: OpenItems,
    profits: &'a [Profit],
    ratio: &'a Ratio,
}

impl<'a> Presolved<'a> {
    /// None if nothing is feasible.
    fn of(instance: &'a Instance, run: &mut Run) -> Option<Self> {
        Some(Self {
            ratio: instance.ratio()?,
            open: OpenItems::of(instance, run)?,
            profits: instance.profits(),
        })
    }

    fn fraction(&self, x: &[u64]) -> Fraction {
        Fraction {
            profit: total(self.profits, x),
            cost: self.ratio.base() + total(self.ratio.costs.values(), x),
        }
    }

    /// What the flip at this place adds to the profit and to the cost.
    fn change(&self, place: usize) -> Fraction {
        let flip = self.open.flips[place];
        Fraction {
            profit: flip.gain(self.profits),
            cost: flip.gain(self.ratio.costs.values()),
        }
    }

    fn value(&self, t: Fraction) -> Profit {
        self.ratio.value(t.profit.into(), t.cost)
    }

    /// No selection has a higher value.
    fn ceiling(&self) -> Profit {
        let most = self.open.range(self.profits)[1].max(0);
        self.ratio.value(most.into(), self.ratio.base())
    }

    /// The places of the flips that gain.
    fn by_profit_per_cost(&self) -> Vec<usize> {
        let rate = |&place: &usize| {
            self.change(place).profit as f64 / self.change(place).cost.max(0) as f64
        };
        let mut order: Vec<usize> = (0..self.open.flips.len())
            .filter(|&place| self.change(place).profit > 0)
            .collect();
        order.order_by(|a, b| rate(b).total_cmp(&rate(a)));
        order
    }

    /// Makes the flips by falling profit per cost, each if it fits and raises the ratio.
    fn greedy(&self) -> Vec<u64> {
        let mut order = self.by_profit_per_cost();
        let (mut t, mut room) = (self.fraction(&self.open.base), self.open.room);
        order.retain(|&place| {
            let (change, weight) = (self.change(place), self.open.flips[place].weight);
            let is_made = weight <= room && change.excess_over(t) > 0;
            if is_made {
                (t.profit, t.cost, room) = (
                    t.profit + change.profit,
                    t.cost + change.cost,
                    room - weight,
                );
            }
            is_made
        });
        self.open.selection(order)
    }
}

fn approximate(instance: &Instance, run: &mut Run) -> Answer {
    answer(Presolved::of(instance, run).map(|presolved| {
        let mut best = BestSelection::new(instance, presolved.open.base.clone(), run);
        run.tighten(presolved.ceiling());
        narration::started(&best.x, presolved.fraction(&best.x), false, run);
        let _stopped = greedy::search(&presolved, &mut best, run);
        best.x
    }))
}

fn enter(instance: &Instance, starts_greedily: bool, run: &mut Run) -> Answer {
    let Some(presolved) = Presolved::of(instance, run) else {
        return Answer::default();
    };
    let mut x = if starts_greedily {
        presolved.greedy()
    } else {
        presolved.open.base.clone()
    };
    run.improve(presolved.value(presolved.fraction(&x)));
    run.tighten(presolved.ceiling());
    narration::started(&x, presolved.fraction(&x), starts_greedily, run);
    if iterate(&presolved, &mut x, run).is_ok() {
        run.prove();
    }
    answer(Some(x))
}

fn iterate(presolved: &Presolved, x: &mut Vec<u64>, run: &mut Run) -> Step {
    run.phase("iteration");
    let mut rounds = vec![presolved.fraction(x)];
    loop {
        let t = rounds[rounds.len() - 1];
        let gains: Vec<i128> = (0..presolved.open.flips.len())
            .map(|place| presolved.change(place).excess_over(t))
            .collect();
        narration::profits_changed(&presolved.open, &gains, t, run);
        let (places, is_best) = parametric::best_flips(&presolved.open, &gains, run)?;
        let found = presolved.open.selection(places);
        let next = presolved.fraction(&found);
        let excess = next.excess_over(t);
        if excess > 0 {
            run.improve(presolved.value(next));
            x.clone_from(&found);
        }
        is_best?;
        // No selection's profit is above t times its cost by more than v(t), and none costs less than the base cost.
        let lead = excess
            .unsigned_abs()
            .div_ceil(presolved.ratio.base().unsigned_abs().into());
        run.tighten(
            presolved
                .ratio
                .value(i128::from(t.profit) + lead as i128, t.cost),
        );
        rounds.push(next);
        narration::round_ended(&found, &rounds, run);
        if excess <= 0 {
            return Ok(());
        }
    }
}
