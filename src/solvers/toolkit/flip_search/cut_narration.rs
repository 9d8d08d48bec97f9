//! The tests that cut a state of the lists by count, as an explanation tells them.

use std::ops::RangeInclusive;

use super::FlipSearch;
use super::narration::{own_slope, sign};
use crate::model::text::counted;
use crate::model::{Profit, Weight};
use crate::progress::{NO_VALUE, Say};
use crate::solvers::toolkit::Point;
use crate::solvers::toolkit::stage::Test;
use crate::solvers::toolkit::working::{self, fraction, rate, roughly};

/// The tests of one stage.
pub struct Cutoff<'a> {
    pub search: &'a FlipSearch<'a>,
    pub next_cost: i128,
    pub weights: &'a RangeInclusive<Weight>,
    pub best: Profit,
}

impl Cutoff<'_> {
    pub fn bound(&self, excess: i64, point: &Point) -> i128 {
        let (search, slope) = (self.search, self.search.base.slope);
        let slack = slope.slack(point.profit, search.rules.capacity - point.weight);
        slack
            .saturating_sub(search.penalty(excess, self.next_cost))
            .div_euclid(slope.weight.into())
    }

    pub fn test(&self, say: &Say, excess: i64, point: &Point) -> Test {
        let (rules, sign) = (self.search.rules, sign(self.search.rules));
        let nearest = point
            .weight
            .clamp(*self.weights.start(), *self.weights.end());
        if nearest != point.weight {
            let (own, capacity) = (sign * point.weight, sign * rules.capacity);
            let reach = say.w((nearest - rules.capacity).abs());
            let (way, toward) = if own > capacity {
                ("shed", '-')
            } else {
                ("add", '+')
            };
            let given = format!(
                "The capacity is {}, and the flips that are left can {way} only {reach}",
                say.w(capacity)
            );
            return Test {
                result: given.clone(),
                given: given + ".",
                working: vec![format!(
                    "{} {toward} {reach} {} {}",
                    say.w(own),
                    working::relation(own, capacity),
                    say.w(capacity)
                )],
            };
        } else if self.best == NO_VALUE {
            let result = "It may still reach the capacity, and no solution is known yet".to_owned();
            return Test {
                given: format!("{result}."),
                result,
                working: Vec::new(),
            };
        }
        let (slope, per_item) = (
            own_slope(rules, &self.search.base),
            self.search.base.per_item,
        );
        let bound = self.bound(excess, point);
        let filled = say.filled(
            point.profit,
            sign * (rules.capacity - point.weight),
            (slope.profit, slope.weight),
        );
        let flips = self.search.miscount(excess).max(1);
        let mut loss = format!(
            "It needs {}, at {} or more",
            counted(flips, "more flip"),
            roughly(say, self.next_cost, slope)
        );
        let times = |count: i64, price: i128| {
            format!(
                "{}{}",
                if count == 1 {
                    String::new()
                } else {
                    format!("{count} * ")
                },
                fraction(say, price, slope)
            )
        };
        let mut sum = format!("{filled} - {}", times(flips, self.next_cost));
        if excess != 0 && per_item != 0 {
            let (way, operator) = if excess > 0 {
                ("over", '-')
            } else {
                ("under", '+')
            };
            loss += &format!(
                ", and is {} {way} the count, at m each",
                counted(excess.abs(), "item")
            );
            sum += &format!(" {operator} {}", times(excess.abs(), per_item));
        }
        let statement = format!("{} = {}", say.floor(&sum), say.v(bound));
        Test {
            given: format!(
                "{loss}. The capacity is {}, the rate {} and the best value {}.",
                say.w(sign * rules.capacity),
                rate(say, slope),
                say.v(self.best)
            ),
            result: format!(
                "{loss}. Its bound is {}, against the best {}",
                say.v(bound),
                say.v(self.best)
            ),
            working: vec![statement + &working::against_best(say, bound, self.best)],
        }
    }
}
