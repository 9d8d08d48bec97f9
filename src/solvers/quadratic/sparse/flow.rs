//! The best shares for a price of weight, by a maximum flow.
//!
//! An item's surplus is its profit and shares, less the price of its weight. Whatever the shares, the price of the room
//! plus the positive surpluses bounds every solution. Passing shares from items with a surplus to items with a deficit
//! lowers that bound, and Dinic's method passes all that can be passed.

use super::graph::{Graph, Scaled};
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step, Work};

/// The surplus of an item that is decided: above any other, however much is passed.
const PLENTY: Scaled = 1 << 126;
/// The work that the test of an item may take for each of its pairs. Longer tests seldom succeed.
const TEST_EFFORT: Work = 4;
const UNREACHED: u32 = u32::MAX;

/// The smallest selection that gains most at a price: one side of a minimum cut.
pub struct Cut {
    pub taken: Vec<bool>,
    pub profit: Profit,
    pub weight: Weight,
    pub price: Scaled,
    /// The bound at that price on what the free items add.
    pub bound: Scaled,
}

pub struct Flow<'a> {
    pub graph: &'a mut Graph,
    surpluses: Vec<Scaled>,
    /// The items that the last search reached, and for each its distance and the next link to try.
    queue: Vec<u32>,
    distances: Vec<u32>,
    next: Vec<usize>,
    /// The links of the path that is being followed.
    path: Vec<usize>,
}

impl<'a> Flow<'a> {
    pub fn new(graph: &'a mut Graph) -> Self {
        let surplus = |place: usize| {
            let item = graph.items[place];
            Scaled::from(item.profit) * graph.unit - Scaled::from(item.weight) * graph.price
                + graph.shares[graph.span(place)].iter().sum::<Scaled>()
        };
        Self {
            surpluses: (0..graph.len()).map(surplus).collect(),
            queue: Vec::new(),
            distances: vec![UNREACHED; graph.len()],
            next: vec![0; graph.len()],
            path: Vec::new(),
            graph,
        }
    }

    /// Levels the shares for a new price. No item may have been decided.
    pub fn cut(&mut self, price: Scaled, run: &mut Run) -> Step<Cut> {
        let rise = price - std::mem::replace(&mut self.graph.price, price);
        for (surplus, item) in self.surpluses.iter_mut().zip(&self.graph.items) {
            *surplus -= rise * Scaled::from(item.weight);
        }
        self.pass::<true>(0..self.graph.len(), run)?;
        let graph = &*self.graph;
        let taken: Vec<bool> = self.distances.iter().map(|&far| far != UNREACHED).collect();
        let weights = self
            .queue
            .iter()
            .map(|&place| graph.items[place as usize].weight);
        let weight: Weight = weights.sum();
        let gain: Scaled = self.surpluses.iter().map(|&surplus| surplus.max(0)).sum();
        Ok(Cut {
            taken,
            // The items that the surpluses reach have no deficit, and no share in a pair with any other item.
            profit: ((gain + price * Scaled::from(weight)) / graph.unit) as Profit,
            weight,
            price,
            bound: gain + price * Scaled::from(graph.room),
        })
    }

    /// Whether a short test shows that going against the last cut at this item lowers its bound by more than `gap`. That
    /// is so if an item that it takes can gather such a surplus, or another such a deficit. The item then counts as
    /// decided.
    pub fn is_decided(
        &mut self,
        place: usize,
        taken: bool,
        gap: Scaled,
        run: &mut Run,
    ) -> Step<bool> {
        let sign = if taken { 1 } else { -1 };
        let span = self.graph.span(place);
        run.spend(1 + span.len() / 4)?;
        let reach = |link| {
            self.graph.shares[if taken {
                self.source::<false>(link)
            } else {
                link
            }]
        };
        if sign * self.surpluses[place] + span.map(reach).sum::<Scaled>() <= gap {
            return Ok(false);
        }
        self.surpluses[place] -= sign * (gap + 1);
        let effort = TEST_EFFORT * (1 + self.graph.span(place).len() as Work);
        let passed = run.capped(effort, |run| match taken {
            true => self.pass::<false>(place..place + 1, run),
            false => self.pass::<true>(place..place + 1, run),
        });
        passed.or_else(|_| run.spend(1))?;
        let is_decided = sign * self.surpluses[place] >= 0;
        self.surpluses[place] = match is_decided {
            true => sign * PLENTY,
            false => self.surpluses[place] + sign * (gap + 1),
        };
        Ok(is_decided)
    }

    /// What an item has to pass on: its surplus if shares are given, and its deficit if they are taken.
    #[inline]
    fn excess<const GIVES: bool>(&self, place: usize) -> Scaled {
        if GIVES {
            self.surpluses[place]
        } else {
            -self.surpluses[place]
        }
    }

    /// The share that shrinks when an excess moves along a link.
    #[inline]
    fn source<const GIVES: bool>(&self, link: usize) -> usize {
        if GIVES {
            link
        } else {
            self.graph.links[link].mirror as usize
        }
    }

    /// Passes on the excesses of some items, as far as possible. The queue then has what those that are left reach.
    fn pass<const GIVES: bool>(&mut self, from: std::ops::Range<usize>, run: &mut Run) -> Step {
        while self.search::<GIVES>(from.clone(), run)? {
            for start in from.clone() {
                self.drain::<GIVES>(start, run)?;
            }
        }
        Ok(())
    }

    /// Breadth first from the items with an excess, until it has met enough demand for it. Returns whether it met any.
    fn search<const GIVES: bool>(
        &mut self,
        from: std::ops::Range<usize>,
        run: &mut Run,
    ) -> Step<bool> {
        for place in self.queue.drain(..) {
            self.distances[place as usize] = UNREACHED;
        }
        let (mut unmet, mut has_met) = (0, false);
        run.spend(1 + from.len() / 4)?;
        for place in from {
            if self.excess::<GIVES>(place) > 0 {
                unmet += self.excess::<GIVES>(place);
                self.reach(place, 0);
            }
        }
        let mut done = 0;
        while let Some(&place) = self.queue.get(done).filter(|_| unmet > 0) {
            let (span, distance) = (
                self.graph.span(place as usize),
                self.distances[place as usize],
            );
            run.spend(1 + span.len() / 4)?;
            for link in span {
                let other = self.graph.links[link].other as usize;
                if self.distances[other] == UNREACHED
                    && self.graph.shares[self.source::<GIVES>(link)] > 0
                {
                    self.reach(other, distance + 1);
                    let demand = -self.excess::<GIVES>(other);
                    if demand > 0 {
                        let met = demand.min(self.graph.shares[self.source::<GIVES>(link)]);
                        (unmet, has_met) = (unmet - met, true);
                    }
                }
            }
            done += 1;
        }
        Ok(has_met)
    }

    #[inline]
    fn reach(&mut self, place: usize, distance: u32) {
        (self.distances[place], self.next[place]) = (distance, self.graph.span(place).start);
        self.queue.push(place as u32);
    }

    /// Passes an item's excess along paths of rising distance.
    fn drain<const GIVES: bool>(&mut self, start: usize, run: &mut Run) -> Step {
        self.path.clear();
        while self.excess::<GIVES>(start) > 0 {
            let end = self
                .path
                .last()
                .map_or(start, |&link| self.graph.links[link].other as usize);
            if self.excess::<GIVES>(end) < 0 {
                run.spend(self.path.len())?;
                self.augment::<GIVES>(start, end);
                continue;
            }
            let (first, last) = (self.next[end], self.graph.span(end).end);
            let onward = (first..last).find(|&link| {
                self.distances[self.graph.links[link].other as usize] == self.distances[end] + 1
                    && self.graph.shares[self.source::<GIVES>(link)] > 0
            });
            self.next[end] = onward.unwrap_or(last);
            run.spend(1 + (self.next[end] - first) / 4)?;
            if let Some(link) = onward {
                self.path.push(link);
            } else if self.path.pop().is_some() {
                self.distances[end] = 0;
            } else {
                break;
            }
        }
        Ok(())
    }

    /// Passes as much along the path as it allows, and cuts it short before the first link that this uses up.
    fn augment<const GIVES: bool>(&mut self, start: usize, end: usize) {
        let most = self.excess::<GIVES>(start).min(-self.excess::<GIVES>(end));
        let limits = self
            .path
            .iter()
            .map(|&link| self.graph.shares[self.source::<GIVES>(link)]);
        let amount = limits.fold(most, Scaled::min);
        let mut open = self.path.len();
        for (step, &link) in self.path.iter().enumerate().rev() {
            let source = self.source::<GIVES>(link);
            self.graph.shares[source] -= amount;
            self.graph.shares[self.graph.links[source].mirror as usize] += amount;
            open = if self.graph.shares[source] == 0 {
                step
            } else {
                open
            };
        }
        self.path.truncate(open);
        let given = if GIVES { amount } else { -amount };
        self.surpluses[start] -= given;
        self.surpluses[end] += given;
    }
}
