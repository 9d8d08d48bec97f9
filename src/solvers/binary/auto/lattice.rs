//! The lattice that the items span: every packing's profit and weight is one of its points.
//!
//! This is divisibility in two dimensions. It knows a common divisor of the profits, one of the
//! weights, and any tie between the two, such as "profit minus weight is a multiple of 100" or
//! "only two kinds of item".

use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::ordering::CHUNK;
use crate::solvers::toolkit::{Item, common_divisor};

/// More than any packing weighs, and so a period that never repeats.
const LONGEST_PERIOD: i128 = 1 << 63;

/// The points with profit `i * step` and weight `i * drift` modulo `period`, for whole `i`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lattice {
    pub step: i128,
    pub drift: i128,
    pub period: i128,
}

impl Lattice {
    /// Every pair of whole numbers.
    pub const ALL: Self = Self {
        step: 1,
        drift: 0,
        period: 1,
    };

    /// The Hermite normal form of the items, or just their two divisors if that needs too large a
    /// period.
    pub fn of(items: &[Item], run: &mut Run) -> Step<Self> {
        let Some(first) = items.first() else {
            return Ok(Self::ALL);
        };
        // A period of 0 stands for items that all lie on one line.
        let mut lattice = Self {
            step: first.profit.into(),
            drift: first.weight.into(),
            period: 0,
        };
        for chunk in items.chunks(CHUNK) {
            for item in chunk {
                lattice.include(item);
                if lattice == Self::ALL {
                    return Ok(lattice);
                } else if lattice.period > LONGEST_PERIOD {
                    let divisor =
                        |number: fn(&Item) -> i64| common_divisor(items.iter().map(number)).into();
                    return Ok(Self {
                        step: divisor(|item| item.profit),
                        drift: 0,
                        period: divisor(|item| item.weight),
                    });
                }
            }
            run.spend(2 * chunk.len())?;
        }
        Ok(if lattice.period == 0 {
            Self {
                period: LONGEST_PERIOD,
                ..lattice
            }
        } else {
            lattice
        })
    }

    /// Whether all items have the same efficiency.
    pub fn is_line(&self) -> bool {
        self.period == LONGEST_PERIOD
    }

    fn include(&mut self, item: &Item) {
        let (profit, weight) = (i128::from(item.profit), i128::from(item.weight));
        let step = self.step as i64;
        let level = if item.profit % step == 0 {
            i128::from(item.profit / step) * self.drift - weight
        } else {
            let (divisor, own, other) = bezout(self.step, profit);
            let level = profit / divisor * self.drift - self.step / divisor * weight;
            (self.step, self.drift) = (divisor, own * self.drift + other * weight);
            level
        };
        // `level` is the weight of a combination whose profit is zero.
        if self.period == 0 || level % self.period != 0 {
            self.period = bezout(self.period, level.abs()).0;
        }
        if self.period > 0 && !(0..self.period).contains(&self.drift) {
            self.drift = self.drift.rem_euclid(self.period);
        }
    }

    /// The least `slope.slack(profit, capacity - weight)` of a point that fits and is worth
    /// `target` or more.
    ///
    /// Only a point that leaves less room than all less profitable ones can be the cheapest. Those
    /// come in a few arithmetic runs, which Euclid's algorithm on `drift` and `period` yields in
    /// order.
    #[inline]
    pub fn least_cost(&self, target: Profit, capacity: Weight, slope: &Item) -> i128 {
        if self.step == 1 && self.period == 1 {
            slope.slack(target, 0)
        } else {
            self.walk(target, capacity, slope)
        }
    }

    fn walk(&self, target: Profit, capacity: Weight, slope: &Item) -> i128 {
        let (per_step, per_room) = (
            self.step * i128::from(slope.weight),
            i128::from(slope.profit),
        );
        let mut index = (i128::from(target) + self.step - 1).div_euclid(self.step);
        let mut room = (i128::from(capacity) - index * self.drift).rem_euclid(self.period);
        // `fill_steps` steps lower the room by `fill`, and `free_steps` steps raise it by `free`.
        let ((mut fill_steps, mut fill), (mut free_steps, mut free)) =
            ((1, self.drift), (0, self.period));
        while room > 0 && fill > 0 && per_step.saturating_mul(fill_steps) < per_room * fill {
            if fill <= room {
                index += room / fill * fill_steps;
                room %= fill;
            } else if free > fill {
                let times = (free - 1) / fill;
                (free_steps, free) = (free_steps + times * fill_steps, free - times * fill);
            } else {
                let times = (fill / free).min((fill - room + free - 1) / free);
                (fill_steps, fill) = (fill_steps + times * free_steps, fill - times * free);
            }
        }
        index * per_step + room * per_room
    }
}

/// The greatest common divisor of two numbers that are not negative, and the factors that combine
/// them into it.
fn bezout(a: i128, b: i128) -> (i128, i128, i128) {
    let (mut this, mut next) = ((a, 1, 0), (b, 0, 1));
    while next.0 != 0 {
        let times = this.0 / next.0;
        (this, next) = (
            next,
            (
                this.0 - times * next.0,
                this.1 - times * next.1,
                this.2 - times * next.2,
            ),
        );
    }
    this
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::Random;

    #[test]
    fn the_least_cost_is_that_of_a_plain_scan_and_every_item_is_a_point() {
        let mut random = Random::new(1);
        for _ in 0..3000 {
            let mut draw = |most| Item::slope(random.between(1, most), random.between(1, most));
            let (items, slope, goal) = ([draw(25), draw(25)], draw(12), draw(300));
            let lattice = Lattice::of(&items, &mut Run::unlimited()).unwrap();
            let room = |profit: Profit, weight: Weight| {
                (i128::from(weight) - i128::from(profit) / lattice.step * lattice.drift)
                    .rem_euclid(lattice.period)
            };
            let in_step = |profit: &Profit| i128::from(*profit) % lattice.step == 0;
            assert!(
                items
                    .iter()
                    .all(|item| in_step(&item.profit) && room(item.profit, item.weight) == 0)
            );
            let area = items[0].slack(items[1].profit, -items[1].weight).abs();
            if area > 0 {
                assert_eq!(lattice.step * lattice.period, area);
                let costs = (goal.profit..goal.profit + 700)
                    .filter(in_step)
                    .map(|profit| slope.slack(profit, room(profit, goal.weight) as Weight));
                assert_eq!(
                    Some(lattice.least_cost(goal.profit, goal.weight, &slope)),
                    costs.min()
                );
            }
        }
    }
}
