//! The bounds U1 and U2, and the search for their best multiplier (the paper's section 2).
//!
//! "At most K items" is relaxed by taking a multiplier off every profit, "at least k" by adding
//! one. The number of items in the LP solution is monotone in the multiplier, which allows a binary
//! search. After each try, the multiplier slides on as far as the same solution stays optimal
//! (equations 19, 20, 28, 29).

use std::cmp::Ordering;

use super::narration;
use crate::model::{Profit, TOTAL_LIMIT, Weight};
use crate::progress::{Run, Step};
use crate::solvers::binary::depth_first::Path;
use crate::solvers::toolkit::{Item, Split, find_split, sort_by_efficiency};

/// A profit per item, times [`Lagrangian::scale`]; not negative.
pub type Multiplier = i64;

/// The inequality that a node's LP solution breaks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Inequality {
    /// What a multiplier does to the profits: -1 for "at most `count` items", 1 for "at least".
    pub sign: i64,
    pub count: usize,
    /// The best multiplier is no greater than this many units of profit.
    pub ceiling: Profit,
}

pub struct Lagrangian {
    pub scale: i64,
    /// The greatest multiplier that keeps the relaxed profits' total below 2^62.
    headroom: Multiplier,
    /// The free items with relaxed profits and with their places as ids; those packed whole come
    /// first.
    relaxed: Vec<Item>,
    whole: Split,
    /// None if every item of positive relaxed profit fits.
    critical: Option<Item>,
    /// The last search's multipliers, each with its bound.
    pub tried: Vec<(Multiplier, Profit)>,
}

impl Lagrangian {
    pub fn new(items: &[Item], run: &mut Run) -> Step<Self> {
        let total: Profit = items.iter().map(|item| item.profit).sum();
        let scale = 1
            << (TOTAL_LIMIT / (total + 1))
                .ilog2()
                .saturating_sub(16)
                .min(20);
        let headroom = (TOTAL_LIMIT - 1 - total * scale) / (items.len() as i64 + 1);
        let relaxed = run.table(items.len(), Item::default())?;
        Ok(Self {
            scale,
            headroom,
            relaxed,
            whole: Split::default(),
            critical: None,
            tried: Vec::new(),
        })
    }

    /// The best multiplier and its bound for the path's node, searching from `start`. Offers each
    /// greedy solution.
    pub fn minimise(
        &mut self,
        inequality: Inequality,
        start: Multiplier,
        path: &mut Path,
        run: &mut Run,
    ) -> Step<(Multiplier, Profit)> {
        let limit = if inequality.sign > 0 {
            self.headroom
        } else {
            TOTAL_LIMIT
        };
        let (mut low, mut high) = (0, inequality.ceiling.saturating_mul(self.scale).min(limit));
        let (mut guess, mut best) = (start.min(high), (0, Profit::MAX));
        self.tried.clear();
        loop {
            // An odd multiplier is just past the round ones where items tie, and so breaks ties by
            // weight.
            let multiplier = (guess | 1).min(high);
            self.solve(inequality.sign * multiplier, path, run)?;
            self.offer_greedy(path, run)?;
            let residual = path.room - self.whole.weight;
            let size = (self.whole.place, self.critical.is_some() && residual > 0)
                .cmp(&(inequality.count, false));
            let direction = -inequality.sign * size as i64;
            let most = if direction > 0 {
                high - multiplier
            } else {
                multiplier - low
            };
            let slid = multiplier + direction * self.slide(inequality.sign * direction, most);
            for point in [multiplier, slid] {
                let bound = path.profit + self.value(inequality, multiplier, point, residual);
                self.tried.push((point, bound));
                best = if bound <= best.1 {
                    (point, bound)
                } else {
                    best
                };
            }
            if path.next == 0 && run.is_explained() {
                narration::tried(run, self, inequality, path, residual);
            }
            *(if direction > 0 { &mut low } else { &mut high }) = slid;
            if size == Ordering::Equal || high - low <= 2 || best.1 <= run.best() {
                return Ok(best);
            }
            guess = low + (high - low) / 2;
        }
    }

    /// The places of the items that the last solution packs whole, and of the one that it packs in
    /// part.
    pub fn solution(&self) -> (impl Iterator<Item = usize>, Option<usize>) {
        (
            self.relaxed[..self.whole.place]
                .iter()
                .map(|item| item.id as usize),
            self.critical.map(|item| item.id as usize),
        )
    }

    /// Solves the node's LP with `shift` added to every scaled profit.
    fn solve(&mut self, shift: i64, path: &Path, run: &mut Run) -> Step {
        self.relaxed.clear();
        let mut positive = 0;
        for (place, item) in path.sorted.items.iter().enumerate().skip(path.next) {
            let profit = item.profit * self.scale + shift;
            self.relaxed.push(Item {
                profit,
                weight: item.weight,
                id: place as u32,
            });
            if profit > 0 {
                self.relaxed.swap(positive, place - path.next);
                positive += 1;
            }
        }
        run.spend(self.relaxed.len())?;
        self.whole = find_split(&mut self.relaxed[..positive], path.room, |_, _| {}, run)?;
        self.critical = self.relaxed[..positive].get(self.whole.place).copied();
        Ok(())
    }

    /// Fills the last solution's residual room greedily.
    fn offer_greedy(&mut self, path: &mut Path, run: &mut Run) -> Step {
        let (mut room, mut packed) = (path.room - self.whole.weight, self.whole.place);
        let mut fitting = packed;
        for index in packed..self.relaxed.len() {
            if self.relaxed[index].weight <= room {
                self.relaxed.swap(fitting, index);
                fitting += 1;
            }
        }
        sort_by_efficiency(&mut self.relaxed[packed..fitting], run)?;
        for index in self.whole.place..fitting {
            if self.relaxed[index].weight <= room {
                room -= self.relaxed[index].weight;
                self.relaxed.swap(packed, index);
                packed += 1;
            }
        }
        let places = self.relaxed[..packed].iter().map(|item| item.id as usize);
        let profit: Profit = places
            .clone()
            .map(|place| path.sorted.items[place].profit)
            .sum();
        path.offer(path.profit + profit, places, run).map(drop)
    }

    /// How far, up to `most`, every profit can move in `direction` before an item changes sides
    /// with the critical one.
    fn slide(&self, direction: i64, mut most: Multiplier) -> Multiplier {
        // Without a critical item, what an item must not cross is a profit of zero.
        let (critical, moves) = self.critical.map_or(
            (
                Item {
                    profit: 0,
                    weight: 1,
                    id: 0,
                },
                0,
            ),
            |item| (item, 1),
        );
        if self.critical.is_some() && direction < 0 {
            most = most.min(critical.profit);
        }
        for (index, item) in self.relaxed.iter().enumerate() {
            let side = if index < self.whole.place { 1 } else { -1 };
            let distance = i128::from(side) * critical.slack(item.profit, -item.weight);
            let rate = i128::from(side * direction * (moves * item.weight - critical.weight));
            if distance < rate * i128::from(most) {
                most = (distance / rate) as Multiplier;
            }
        }
        most
    }

    /// The bound at `point`, for the solution that was found at `multiplier` and is optimal there
    /// too.
    fn value(
        &self,
        inequality: Inequality,
        multiplier: Multiplier,
        point: Multiplier,
        residual: Weight,
    ) -> Profit {
        let moved = inequality.sign * (point - multiplier);
        let fraction = self.critical.map_or(0, |item| {
            Item {
                profit: item.profit + moved,
                ..item
            }
            .worth_of(residual)
        });
        let whole = i128::from(self.whole.profit) + i128::from(moved) * self.whole.place as i128;
        let scaled = whole + i128::from(fraction)
            - i128::from(inequality.sign * point) * inequality.count as i128;
        scaled
            .div_euclid(self.scale.into())
            .clamp((-TOTAL_LIMIT).into(), TOTAL_LIMIT.into()) as Profit
    }
}
