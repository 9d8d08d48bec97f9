//! The second phase: a list of profit vectors over an expanding core, for one stretch of the front.
//!
//! Weigh the profits so that the stretch's ends are worth the same. A new point must then be worth
//! at least the lowest local nadir point between the known ones. Every state is the LP's selection
//! for that sum with some items flipped. Items enter by rising reduced cost, and a state is cut
//! once one more flip would take it below that value. Short passes come first, since each point
//! that they find raises it.

use super::front::Front;
use super::list_narration::{self, States};
use super::vectors::{Vector, merge};
use super::{Columns, Pair, narration};
use crate::model::Weight;
use crate::progress::{Core, Run, Step};
use crate::solvers::toolkit::{Buffer, History, ItemId, Margin, Packing, thresholds};

thresholds! {
    struct Thresholds {
        /// The first pass over a stretch goes as deep as the reduced cost of the flip of this rank.
        first_pass: usize = 12, lowered 1;
    }
}

/// The LP relaxation for one weighted sum.
struct Relaxation<'a> {
    columns: Columns<'a>,
    ends: [Pair; 2],
    factors: [f64; 2],
    /// The multiplier of the capacity. The bounds hold at any multiplier that is not negative.
    rate: f64,
    margin: Margin,
    packing: Packing,
    start: Vector,
    /// Each item with the reduced cost of flipping it, the least first.
    flips: Vec<(f64, ItemId)>,
}

/// Completes the front for the first profits above `ends[0]`'s and up to `ends[1]`'s.
pub fn fill_in(columns: Columns, ends: [Pair; 2], front: &mut Front, run: &mut Run) -> Step {
    let lp = Relaxation::new(columns, ends, run)?;
    let top = lp.bound(&lp.start);
    let mut depth = lp
        .flips
        .get(Thresholds::of(run).first_pass)
        .map_or(f64::INFINITY, |flip| flip.0);
    loop {
        lp.pass(top - depth, front, run)?;
        let needed = top - lp.lowest_gap(front);
        if needed <= depth {
            return Ok(());
        }
        depth = if 2.0 * depth >= needed {
            f64::INFINITY
        } else {
            (1.5 * depth).max(needed / 16.0)
        };
    }
}

impl<'a> Relaxation<'a> {
    fn new(columns: Columns<'a>, ends: [Pair; 2], run: &mut Run) -> Step<Self> {
        let Columns {
            profits: [first, second],
            weights,
            capacity,
        } = columns;
        let factors = [
            (ends[0][1] - ends[1][1]) as f64,
            (ends[1][0] - ends[0][0]) as f64,
        ];
        let sum = |id: usize| factors[0] * first[id] as f64 + factors[1] * second[id] as f64;
        run.spend(8 * weights.len())?;
        run.scratch(|run| run.claim::<(f64, ItemId)>(weights.len()))?;
        // As the multiplier falls, items of positive weight come in and those of negative weight go
        // out.
        let mut flips: Vec<_> = (0..weights.len())
            .map(|id| (sum(id) / weights[id] as f64, id as ItemId))
            .collect();
        flips.retain(|flip| flip.0.is_finite() && flip.0 > 0.0);
        flips.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
        let mut room = capacity - weights.iter().map(|&weight| weight.min(0)).sum::<Weight>();
        let overflows = |flip: &&(f64, ItemId)| {
            room -= weights[flip.1 as usize].abs();
            room < 0
        };
        let rate = flips.iter().find(overflows).map_or(0.0, |flip| flip.0);
        let (mut start, mut packing, mut size) = (Vector::default(), Packing::default(), 0.0);
        flips.clear();
        for (id, &weight) in weights.iter().enumerate() {
            let surplus = sum(id) - rate * weight as f64;
            size += factors[0] * first[id].abs() as f64
                + factors[1] * second[id].abs() as f64
                + rate * weight.abs() as f64;
            flips.push((surplus.abs(), id as ItemId));
            if surplus > 0.0 {
                packing.insert(id as ItemId);
                (start.weight, start.pair) = (
                    start.weight + weight,
                    [start.pair[0] + first[id], start.pair[1] + second[id]],
                );
            }
        }
        flips.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        // States are exact, and each item's surplus is rounded a few times. At a positive
        // multiplier the capacity is within the weights' size.
        let margin = Margin::new(2.0 * size, 8);
        Ok(Self {
            columns,
            ends,
            factors,
            rate,
            margin,
            packing,
            start,
            flips,
        })
    }

    fn worth(&self, pair: Pair) -> f64 {
        self.factors[0] * pair[0] as f64 + self.factors[1] * pair[1] as f64
    }

    /// Above the weighted sum of every feasible solution that further flips make of a state, less
    /// their reduced costs.
    #[inline]
    fn bound(&self, state: &Vector) -> f64 {
        self.margin.above(
            self.worth(state.pair) + self.rate * (self.columns.capacity - state.weight) as f64,
        )
    }

    fn lowest_gap(&self, front: &Front) -> f64 {
        front
            .gaps(self.ends)
            .map(|gap| self.worth(gap))
            .fold(f64::INFINITY, f64::min)
    }

    /// Offers the front every solution of the stretch that is worth `floor` or more, or one that
    /// dominates it.
    fn pass(&self, floor: f64, front: &mut Front, run: &mut Run) -> Step {
        let Columns {
            profits: [first, second],
            weights,
            capacity,
        } = self.columns;
        let sign = |id: ItemId| if self.packing.contains(id) { -1 } else { 1 };
        let mut relief: Weight = self
            .flips
            .iter()
            .map(|&(_, id)| (-sign(id) * weights[id as usize]).max(0))
            .sum();
        let [mut list, mut flipped, mut merged] = [(); 3].map(|()| Buffer(Vec::new()));
        let mut history = History::default();
        run.grow(&mut list, 1)?;
        list.push(self.start);
        if self.start.weight <= capacity && front.lacks(self.start.pair) {
            front.insert(self.start.pair, &self.packing, false, run)?;
        }
        let split = self.packing.ids().count();
        let mut core = Core {
            first: split,
            end: split,
            split,
            items: weights.len(),
        };
        narration::stretch_searched(front, self.ends, run);
        States {
            history: &history,
            base: &self.packing,
            capacity,
            ends: self.ends,
        }
        .pass_began(&self.start, run);
        for (stage, &(cost, id)) in self.flips.iter().enumerate() {
            let (before, needed) = (list.len(), floor.max(self.lowest_gap(front)));
            let states = States {
                history: &history,
                base: &self.packing,
                capacity,
                ends: self.ends,
            };
            let stays = |state: &Vector| {
                self.bound(state) - cost >= needed && state.weight - relief <= capacity
            };
            if run.details(2 * before) {
                for state in list.iter().filter(|state| !stays(state)) {
                    if state.weight - relief > capacity {
                        states.too_heavy(state, relief, run);
                    } else {
                        states.bounded(state, self.bound(state) - cost, needed, run);
                    }
                }
            }
            list.retain(stays);
            run.removed(0, before - list.len());
            if list.is_empty() {
                break;
            }
            let [weight, one, other] =
                [weights, first, second].map(|column| sign(id) * column[id as usize]);
            let next_cost = self
                .flips
                .get(stage + 1)
                .map_or(f64::INFINITY, |flip| flip.0);
            relief -= (-weight).max(0);
            flipped.clear();
            let (old, mut points) = (list.len(), 0);
            states.flip_chosen(id, old, run);
            let detailed = run.details(2 * old);
            for state in list.iter() {
                run.spend(2)?;
                let (pair, trail) = (
                    [state.pair[0] + one, state.pair[1] + other],
                    state.trail.then(Some(id)),
                );
                let state = Vector {
                    weight: state.weight + weight,
                    pair,
                    trail,
                };
                if state.weight <= capacity
                    && self.margin.above(self.worth(pair)) >= needed
                    && front.lacks(pair)
                {
                    let mut packing = self.packing.clone();
                    history.changes(trail).for_each(|id| packing.toggle(id));
                    front.insert(pair, &packing, false, run)?;
                    points += 1;
                    if detailed {
                        narration::stretch_searched(front, self.ends, run);
                        states.joined_front(&state, run);
                    }
                }
                if self.bound(&state) - next_cost >= needed {
                    run.grow(&mut flipped, 1)?;
                    flipped.push(state);
                }
                if detailed {
                    states.bounded(&state, self.bound(&state) - next_cost, needed, run);
                }
            }
            if !flipped.is_empty() {
                merge([&list, &flipped], &mut merged, run)?;
                if detailed {
                    states.dominated([&list, &flipped], &merged, run);
                }
                std::mem::swap(&mut list, &mut merged);
                history.settle(std::slice::from_mut(&mut list.0), run)?;
            }
            if sign(id) < 0 {
                core.first -= 1;
            } else {
                core.end += 1;
            }
            run.core(core);
            run.states(list.len());
            list_narration::stage_ended([old, flipped.len(), list.len()], points, run);
            narration::stretch_searched(front, self.ends, run);
            run.step();
        }
        [list, flipped, merged]
            .into_iter()
            .for_each(|states| run.disown(&states));
        history.release(run);
        Ok(())
    }
}
