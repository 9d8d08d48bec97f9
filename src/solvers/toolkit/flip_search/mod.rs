//! Lists over an expanding core, for a 0-1 problem with an exact weight or a rule on the count.
//!
//! Every state is the LP's selection with some items flipped. Items enter the core by rising
//! reduced cost, and a state is cut once the flips that it still needs cost more than the gap.
//! There is one list per number of items packed. O(n k c) at worst, for a count of k.

mod cut_narration;
mod narration;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{
    Change, Dominance, History, Move, Multipliers, Point, Rules, best_within, discard, merge, shift,
};
use crate::model::{Count, Profit, Weight};
use crate::progress::{Core, Run, Step};

/// Items outside the core by rising cost of a flip.
type Queue = BinaryHeap<Reverse<(i128, Change)>>;

pub struct FlipSearch<'a> {
    rules: Rules<'a>,
    base: Multipliers,
    /// The base's left-out items, and its packed ones.
    queues: [Queue; 2],
    entered: [usize; 2],
    packed_items: usize,
    /// How far the flips outside the core can raise the weight, and lower it.
    reach: [Weight; 2],
    layers: Vec<Vec<Point>>,
    /// By how many items the first layer exceeds the count of the rule.
    first_excess: i64,
    spare: [Vec<Point>; 2],
    history: History,
    /// The flips of the best solution that this search has found.
    incumbent: Option<Vec<Change>>,
}

impl<'a> FlipSearch<'a> {
    /// Starts from the LP's selection, and reports its bound and, if it is feasible, its value.
    pub fn new(rules: Rules<'a>, base: Multipliers, run: &mut Run) -> Self {
        let packed_items = base.packed.iter().filter(|&&packed| packed).count();
        let first_excess = match rules.count {
            Some(Count::AtMost(k) | Count::Exactly(k) | Count::AtLeast(k)) => {
                packed_items as i64 - k.min(base.packed.len() as u64) as i64
            }
            None => 0,
        };
        let feasible = !rules.exact_weight || base.weight == rules.capacity;
        let incumbent = (feasible && run.improve(base.profit)).then(Vec::new);
        run.tighten(
            base.profit
                .saturating_add(base.slope.worth_of(rules.capacity - base.weight)),
        );
        narration::relaxed(rules, &base, packed_items, run);
        run.step();
        Self {
            rules,
            layers: vec![vec![Point::start(base.weight, base.profit)]],
            base,
            queues: Default::default(),
            entered: [0; 2],
            packed_items,
            reach: [0; 2],
            first_excess,
            spare: Default::default(),
            history: History::default(),
            incumbent,
        }
    }

    /// Searches until the proof or a limit, and returns the best solution that it has found itself.
    pub fn solve(mut self, run: &mut Run) -> Option<Vec<u64>> {
        if self.expand(run).is_ok() {
            run.prove();
        }
        let bytes = self
            .layers
            .iter()
            .chain(&self.spare)
            .map(|list| list.capacity() * size_of::<Point>())
            .sum();
        discard((self.layers, self.spare), bytes);
        self.incumbent?
            .into_iter()
            .for_each(|item| self.base.packed[item as usize] ^= true);
        Some(self.base.packed.into_iter().map(u64::from).collect())
    }

    fn expand(&mut self, run: &mut Run) -> Step {
        if run.closed() {
            return Ok(());
        }
        self.fill_queues(run)?;
        run.phase("expanding the core");
        while !run.closed() && !self.layers.is_empty() {
            // The sides alternate among equal costs, which keeps the counts of the states near the
            // rule's.
            let turn =
                |side: usize| Some((self.queues[side].peek()?.0.0, self.entered[side], side));
            let Some((_, _, side)) = (0..2).filter_map(turn).min() else {
                break;
            };
            let Some(Reverse((cost, item))) = self.queues[side].pop() else {
                break;
            };
            self.entered[side] += 1;
            let (split, items) = (self.packed_items, self.base.packed.len());
            let core = Core {
                first: split - self.entered[1],
                end: split + self.entered[0],
                split,
                items,
            };
            run.show_core(core);
            self.enter(item, cost, run)?;
            run.core(core);
            let states = self.layers.iter().map(Vec::len).sum();
            run.states(states);
            narration::item_entered(states, run);
            run.step();
        }
        Ok(())
    }

    fn fill_queues(&mut self, run: &mut Run) -> Step {
        let items = self.base.packed.len();
        run.claim::<(i128, Change)>(items)?;
        run.spend(items)?;
        let mut sides = [items - self.packed_items, self.packed_items].map(Vec::with_capacity);
        for (item, &packed) in self.base.packed.iter().enumerate() {
            let cost =
                (self.rules.reduced_profit(item, self.base.slope) - self.base.per_item).abs();
            sides[usize::from(packed)].push(Reverse((cost, item as Change)));
            let weight = self.flip(item as Change).weight;
            self.reach[usize::from(weight < 0)] += weight.abs();
        }
        self.queues = sides.map(Queue::from);
        Ok(())
    }

    fn flip(&self, item: Change) -> Move {
        let index = item as usize;
        let sign = if self.base.packed[index] { -1 } else { 1 };
        Move {
            weight: sign * self.rules.weights[index],
            profit: sign * self.rules.profits[index],
            change: Some(item),
        }
    }

    /// How many items a state with this excess must gain or lose to keep the rule.
    fn miscount(&self, excess: i64) -> i64 {
        if matches!(self.rules.count, Some(Count::Exactly(_))) {
            excess.abs()
        } else {
            excess.max(0)
        }
    }

    /// What a state with this excess loses against its LP bound, times the slope's weight: it needs at least one more flip.
    #[inline]
    fn penalty(&self, excess: i64, next_cost: i128) -> i128 {
        let flips = next_cost.saturating_mul(self.miscount(excess).max(1).into());
        flips.saturating_add(self.base.per_item.saturating_mul(excess.into()))
    }

    /// How a flip changes the number of items, if a rule counts them.
    fn count_change(&self, item: Change) -> i64 {
        i64::from(self.rules.count.is_some())
            * if self.base.packed[item as usize] {
                -1
            } else {
                1
            }
    }

    /// Takes the best feasible state that the flip makes as the incumbent, if it is better.
    fn offer(&mut self, flip: Move, step: i64, run: &mut Run) {
        for (excess, layer) in (self.first_excess + step..).zip(&self.layers) {
            if self.miscount(excess) == 0
                && let Some(point) =
                    best_within(layer, self.rules.capacity - flip.weight).map(|p| flip.apply(p))
                && (!self.rules.exact_weight || point.weight == self.rules.capacity)
                && run.improve(point.profit)
            {
                self.incumbent = Some(self.history.changes(point.trail).collect());
            }
        }
    }

    fn enter(&mut self, item: Change, cost: i128, run: &mut Run) -> Step {
        let (flip, step) = (self.flip(item), self.count_change(item));
        self.reach[usize::from(flip.weight < 0)] -= flip.weight.abs();
        let before = run.best();
        self.offer(flip, step, run);
        let entry = narration::Entry { item, cost, before };
        let next_cost = self
            .queues
            .iter()
            .filter_map(|queue| Some(queue.peek()?.0.0))
            .min();
        let Some(next_cost) = next_cost.filter(|_| !run.closed()) else {
            narration::last_flip(self, entry, run);
            return Ok(());
        };
        let old = (run.is_watched() && (run.details(0) || run.sampling()))
            .then(|| narration::Sampled::of(self));
        match step {
            1 => self.layers.push(Vec::new()),
            -1 => self.layers.insert(0, Vec::new()),
            _ => {}
        }
        self.first_excess += step.min(0);
        let (slope, capacity, exact) = (
            self.base.slope,
            self.rules.capacity,
            self.rules.exact_weight,
        );
        let weights = if exact {
            capacity - self.reach[0]
        } else {
            Weight::MIN
        }..=capacity + self.reach[1];
        let dominance = if exact {
            Dominance::SameWeight
        } else {
            Dominance::NoHeavier
        };
        // Without an incumbent, every value above the least possible one is of interest.
        let needed =
            i128::from(run.best().max(-crate::model::TOTAL_LIMIT) + 1) * i128::from(slope.weight);
        let mut highest = i128::MIN;
        // Each layer is rebuilt before the one that it draws flipped states from.
        for turn in 0..self.layers.len() {
            let index = if step > 0 {
                self.layers.len() - 1 - turn
            } else {
                turn
            };
            let excess = self.first_excess + index as i64;
            let penalty = self.penalty(excess, next_cost);
            let mut admits = |point: &Point| {
                let bound = slope
                    .slack(point.profit, capacity - point.weight)
                    .saturating_sub(penalty);
                let admitted = bound >= needed && weights.contains(&point.weight);
                highest = if admitted {
                    highest.max(bound)
                } else {
                    highest
                };
                admitted
            };
            let source = index
                .checked_add_signed(-step as isize)
                .and_then(|source| self.layers.get(source));
            let [kept, flipped] = &mut self.spare;
            shift(
                source.map_or(&[], Vec::as_slice),
                flip,
                &mut admits,
                flipped,
                run,
            )?;
            shift(&self.layers[index], Move::default(), &mut admits, kept, run)?;
            merge([kept, flipped], dominance, &mut self.layers[index], run)?;
        }
        if let Some(old) = old {
            narration::states_tested(self, entry, &old, next_cost, &weights, run);
        }
        run.tighten(
            highest
                .div_euclid(slope.weight.into())
                .clamp(Profit::MIN.into(), Profit::MAX.into()) as Profit,
        );
        self.trim(run);
        self.history.settle(&mut self.layers, run)
    }

    /// Drops the empty layers at both ends.
    fn trim(&mut self, run: &mut Run) {
        while let Some(layer) = self.layers.pop_if(|layer| layer.is_empty()) {
            run.release(layer);
        }
        let empty = self
            .layers
            .iter()
            .take_while(|layer| layer.is_empty())
            .count();
        self.layers
            .drain(..empty)
            .for_each(|layer| run.release(layer));
        self.first_excess += empty as i64;
    }
}
