//! The rounds of column generation for what a plan leaves, and the bound that each round proves.
//!
//! Take any prices y >= 0, and let no pattern be worth more than K at them. The pieces that are wanted are worth y·b, so
//! they need at least y·b / K rolls. A pattern that branching limits to u uses may be worth more than K: what u uses gain
//! beyond K is first taken off y·b. Prices are whole numbers and K comes from an exact knapsack solver, so the bound
//! holds whatever errors the LP has made.

use std::collections::BTreeMap;

use super::plan::{Plan, Presolved, Rolls, fewest};
use super::pricing::{Prices, best_pattern};
use crate::model::Profit;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::pattern_lp::{ColumnId, Pattern, PatternLp};

/// An LP value this close to a whole number counts as whole.
pub const WHOLE: f64 = 1e-6;
/// In smoothed prices, the share of those that have given the best bound.
const SMOOTHING: f64 = 0.8;

/// How many more times each of some patterns may be cut.
pub type Limits = BTreeMap<ColumnId, Rolls>;

/// How the rounds are run.
#[derive(Clone, Copy)]
pub struct Style {
    /// Whether they end once the bound can rise no further, or meets the best plan.
    pub ends_early: bool,
    /// Whether they first try prices between the LP's and the best so far, which swing less.
    pub smooths: bool,
}

/// One pricing problem.
pub struct Round {
    pub prices: Prices,
    pub is_smoothed: bool,
    /// The best pattern, and its worth.
    pub pattern: Pattern,
    pub worth: Profit,
    pub proof: Proof,
    /// Whether the pattern would improve the LP, and whether the rounds end here.
    pub improves: bool,
    pub is_last: bool,
}

/// The pieces are worth `total`, and a roll holds at most `per_roll` of that.
#[derive(Clone, Copy)]
pub struct Proof {
    pub total: i128,
    pub per_roll: Profit,
    pub scale: Profit,
}

impl Proof {
    const NONE: Self = Self {
        total: 0,
        per_roll: 1,
        scale: 1,
    };

    pub fn rolls(self) -> Rolls {
        (self.total as u128).div_ceil(self.per_roll as u128) as Rolls
    }

    pub fn unrounded(self) -> f64 {
        self.total as f64 / self.per_roll as f64
    }
}

/// Hears of each round, with the LP that it has priced.
pub type Listener<'a> = &'a mut dyn FnMut(&PatternLp, &Round, &mut Run);

pub struct Master<'a> {
    pub presolved: &'a Presolved,
    pub lp: PatternLp,
}

impl<'a> Master<'a> {
    /// Starts with a pattern for each length alone. Single pieces are patterns too: nothing ever limits them, so the LP
    /// always has a solution.
    pub fn new(presolved: &'a Presolved, run: &mut Run) -> Step<Self> {
        let mut lp = PatternLp::new(presolved.lengths.len(), run)?;
        let alone = (0..).zip(most_per_roll(presolved, &presolved.demands));
        for piece in alone.clone().chain(alone.map(|(place, _)| (place, 1))) {
            lp.add(vec![piece], 1.0, run)?;
        }
        Ok(Self { presolved, lp })
    }

    /// Generates patterns for the pieces that `plan` leaves, and returns the best bound on the rolls that those need.
    pub fn generate(
        &mut self,
        plan: &Plan,
        limits: &Limits,
        style: Style,
        listen: Listener,
        run: &mut Run,
    ) -> Step<Proof> {
        let presolved = self.presolved;
        run.spend(self.lp.patterns().len())?;
        for (place, &left) in plan.left.iter().enumerate() {
            self.lp.set_demand(place, left);
        }
        for column in self.lp.patterns() {
            let is_wanted = plan.most_of(self.lp.pattern(column)) > 0;
            self.lp.set_limit(
                column,
                if is_wanted {
                    limits.get(&column).copied()
                } else {
                    Some(0)
                },
            );
        }
        let most = most_per_roll(presolved, &plan.left);
        let problem = Pricing {
            presolved,
            plan,
            limits,
            most,
        };
        // At first the best prices known are the shares of a roll, which give the material bound.
        let mut centre: Vec<f64> = presolved
            .lengths
            .iter()
            .map(|&length| length as f64 / presolved.roll as f64)
            .collect();
        let mut height: f64 = centre
            .iter()
            .zip(&plan.left)
            .map(|(price, &left)| price * left as f64)
            .sum();
        let mut best = Proof::NONE;
        let mut price = |lp: &PatternLp, run: &mut Run| {
            let mut share = if style.smooths { SMOOTHING } else { 0.0 };
            loop {
                let mix = |(own, centre): (&f64, &f64)| share * centre + (1.0 - share) * own;
                let proposed: Vec<f64> = lp.prices().iter().zip(&centre).map(mix).collect();
                let mut round = problem.solve(lp, &proposed, run)?;
                if round.proof.unrounded() > height {
                    height = round.proof.unrounded();
                    centre = round
                        .prices
                        .values
                        .iter()
                        .map(|&price| price as f64 / round.proof.per_roll as f64)
                        .collect();
                }
                if (round.proof.rolls(), round.proof.unrounded())
                    >= (best.rolls(), best.unrounded())
                {
                    best = round.proof;
                }
                let is_settled = best.rolls() as f64 >= lp.objective() - WHOLE
                    || plan.rolls + best.rolls() >= fewest(run);
                round.is_smoothed = share > 0.0;
                round.is_last =
                    (style.ends_early && is_settled) || !(round.improves || round.is_smoothed);
                listen(lp, &round, run);
                if round.is_last {
                    return Ok(Vec::new());
                } else if round.improves {
                    return Ok(vec![(round.pattern, 1.0)]);
                }
                share = (share - (1.0 - SMOOTHING) - WHOLE).max(0.0);
            }
        };
        self.lp.generate(&mut price, run)?;
        Ok(best)
    }

    /// Adds to a plan the whole part of the LP's solution.
    pub fn round_down(&self, plan: &mut Plan) {
        for (column, value) in self.lp.solution() {
            plan.cut(self.lp.pattern(column), (value + WHOLE) as Rolls);
        }
    }

    /// The plan with the whole part of the LP's solution, and with first fit decreasing for the rest.
    pub fn complete(&self, plan: &Plan, run: &mut Run) -> Step<Plan> {
        let mut plan = plan.clone();
        run.spend(plan.cuts.len() + plan.left.len())?;
        self.round_down(&mut plan);
        plan.first_fit(self.presolved, &|_, _| {}, run)?;
        Ok(plan)
    }
}

/// A pattern holds no more of a length than is wanted.
fn most_per_roll(presolved: &Presolved, wanted: &[i64]) -> Vec<i64> {
    wanted
        .iter()
        .zip(&presolved.lengths)
        .map(|(&wanted, length)| wanted.min(presolved.roll / length))
        .collect()
}

/// What the pricing problems of one LP have in common.
struct Pricing<'a> {
    presolved: &'a Presolved,
    plan: &'a Plan,
    limits: &'a Limits,
    most: Vec<i64>,
}

impl Pricing<'_> {
    fn solve(&self, lp: &PatternLp, proposed: &[f64], run: &mut Run) -> Step<Round> {
        let prices = Prices::near(proposed, &self.most, self.plan.left.iter().sum());
        let is_limited = |pattern: &Pattern| {
            lp.find(pattern)
                .is_some_and(|column| self.limits.contains_key(&column))
        };
        let pattern = best_pattern(self.presolved, &prices, &self.most, &is_limited, run)?;
        let worth = prices.worth(&pattern);
        let per_roll = worth.max(prices.scale);
        let wanted = prices.values.iter().zip(&self.plan.left);
        let mut total: i128 = wanted
            .map(|(&price, &left)| i128::from(price) * i128::from(left))
            .sum();
        for (&column, &limit) in self.limits {
            let limited = lp.pattern(column);
            if self.plan.most_of(limited) > 0 {
                let gain = (prices.worth(limited) - per_roll).max(0);
                total = (total - i128::from(gain) * i128::from(limit)).max(0);
            }
        }
        Ok(Round {
            improves: lp.is_improved_by(&pattern, 1.0),
            proof: Proof {
                total,
                per_roll,
                scale: prices.scale,
            },
            prices,
            pattern,
            worth,
            is_smoothed: false,
            is_last: false,
        })
    }
}
