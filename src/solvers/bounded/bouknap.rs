//! Bouknap: dynamic programming over a core of item types that grows from the split type.
//!
//! In turn a type may be added on the right and one taken out on the left. Before that, a bound
//! limits how many of its copies can change, and those are merged into the list in bundles of 1, 2,
//! 4, ... Types are sorted and reduced only when the core reaches them. O(nc log b) at worst, for
//! up to b copies.
//! Source: Pisinger (2000), as in Kellerer, Pferschy and Pisinger (2004), figure 7.3.
//!
//! Departures: the split type's own copies are limited by its neighbours' efficiencies; no type
//! changes by more copies than twice the greatest weight, since changes that cancel in weight
//! cannot gain; and the solution comes from a shared history of decisions.

use super::presolved::{Presolved, SplitSolution, Taken};
use super::{bouknap_narration, narration};
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::bundle_sizes;
use crate::solvers::toolkit::{Item, ItemId, PackedTrail, Side, SlopeBound, StateList};

/// Some copies of a type added to the split solution, or taken out of it.
#[derive(Clone, Copy)]
pub struct Exchange {
    pub id: ItemId,
    pub side: Side,
    pub copies: u64,
}

pub struct Search<'a> {
    pub presolved: &'a Presolved<'a>,
    pub start: SplitSolution,
    /// The presolved capacity, or less if the rest cannot be used.
    pub capacity: Weight,
    heaviest: Weight,
    pub list: StateList,
    /// What each stage of the list decided on.
    pub stages: Vec<Exchange>,
    /// The types of the core, with their tightened multiplicities.
    pub core: Vec<Exchange>,
    /// The incumbent is the split solution with `trail` and `partner` applied.
    trail: Option<PackedTrail>,
    pub partner: Option<Exchange>,
}

pub fn solve(presolved: &Presolved, run: &mut Run) -> Taken {
    let Ok(mut search) = Search::new(presolved, run) else {
        return Taken::new();
    };
    while search.expand(run) == Ok(true) {}
    search.taken()
}

impl<'a> Search<'a> {
    pub fn new(presolved: &'a Presolved<'a>, run: &mut Run) -> Step<Self> {
        let mut start = SplitSolution::new(presolved, run)?;
        start.order.take_early(Side::LeftOut);
        Ok(Self {
            presolved,
            capacity: presolved.capacity,
            heaviest: presolved
                .weights
                .iter()
                .map(|weight| weight.abs())
                .max()
                .unwrap_or(0),
            list: StateList::new(start.weight, start.profit),
            start,
            stages: Vec::new(),
            core: Vec::new(),
            trail: None,
            partner: None,
        })
    }

    /// Lets the next type into the core. Returns false once the incumbent is proved optimal.
    pub fn expand(&mut self, run: &mut Run) -> Step<bool> {
        if run.closed() {
            return Ok(false);
        }
        run.phase("expanding the core");
        let (slope, turn) = (self.start.slope, self.core.len());
        let [right, left] = self.neighbours(run)?;
        let (one, side, tightener) = match (turn, right, left) {
            (0, ..) => (slope, Side::LeftOut, left.unwrap_or(Item::INFINITE_SLOPE)),
            (1, ..) => (slope, Side::Packed, right.unwrap_or(Item::ZERO_SLOPE)),
            (_, Some(one), _) if turn % 2 == 0 || left.is_none() => (one, Side::LeftOut, slope),
            (_, _, Some(one)) => (one, Side::Packed, slope),
            _ => {
                narration::all_fixed(run);
                run.prove();
                return Ok(false);
            }
        };
        if turn >= 2 {
            self.start.order.take(side);
        }
        let allowance = self
            .start
            .allowance(self.presolved, one.id, side, tightener, run.best());
        let copies = allowance.copies().min(2 * self.heaviest as u64);
        run.grow(&mut self.core, 1)?;
        let newest = Exchange {
            id: one.id,
            side,
            copies,
        };
        self.core.push(newest);
        if run.is_explained() {
            bouknap_narration::type_limited(self, newest, tightener, allowance, run);
        }
        let [right, left] = self.neighbours(run)?;
        let after = [
            right.unwrap_or(Item::ZERO_SLOPE),
            if turn == 0 {
                slope
            } else {
                left.unwrap_or(Item::INFINITE_SLOPE)
            },
        ];
        self.enter(one, side, copies, after, run)?;
        self.start.order.report(run);
        bouknap_narration::type_entered(self, run);
        run.step();
        Ok(!run.closed())
    }

    /// The LP bound less the value that beats the incumbent, times the split type's weight.
    fn gap(&self, run: &Run) -> i128 {
        self.start.slope.slack(
            self.start.profit - run.best() - 1,
            self.capacity - self.start.weight,
        )
    }

    /// One copy of the next type on the right and on the left that can still change.
    fn neighbours(&mut self, run: &mut Run) -> Step<[Option<Item>; 2]> {
        let (presolved, slope) = (self.presolved, self.start.slope);
        let gap = self.gap(run);
        let may_change = |all: &Item| {
            let one = presolved.bundle(all.id, 1);
            slope.reduced_profit(&one).abs() <= gap && all.id != slope.id
        };
        let right = self.start.order.peek(Side::LeftOut, may_change, run)?;
        let left = self.start.order.peek(Side::Packed, may_change, run)?;
        if run.is_explained() {
            bouknap_narration::types_fixed(self, gap, run);
        }
        Ok([right, left].map(|all| all.map(|all| presolved.bundle(all.id, 1))))
    }

    /// Merges a type's bundles. `after` holds the rates at which the later types fill spare
    /// capacity and remove excess weight.
    fn enter(
        &mut self,
        one: Item,
        side: Side,
        copies: u64,
        after: [Item; 2],
        run: &mut Run,
    ) -> Step {
        let during = if side == Side::LeftOut {
            [one, after[1]]
        } else {
            [after[0], one]
        };
        let mut left = copies;
        for size in bundle_sizes(copies) {
            left -= size;
            let slopes = if left == 0 { after } else { during };
            let exchange = Exchange {
                id: one.id,
                side,
                copies: size,
            };
            let (weight, profit) = self.shift(exchange);
            let test = SlopeBound::new(self.capacity, run.best(), slopes);
            // The enumerative bound: if no state survives with this bundle, none does with more
            // copies.
            if !self
                .list
                .states()
                .iter()
                .any(|state| test.slack(state.weight + weight, state.profit + profit) >= 0)
            {
                break;
            }
            run.grow(&mut self.stages, 1)?;
            self.list
                .begin(self.stages.len() as ItemId, &mut self.trail, run)?;
            self.stages.push(exchange);
            let before = run.best();
            if let Some(state) = self.list.best_shifted(weight, profit, self.capacity)
                && run.improve(state.profit)
            {
                (self.trail, self.partner) = (Some(state.trail), None);
            }
            if run.closed() {
                bouknap_narration::bound_met(self, exchange, before, run);
                return Ok(());
            }
            let mut cutoff = SlopeBound::new(self.capacity, run.best(), slopes);
            self.list.merge(weight, profit, &mut cutoff, run)?;
            if run.is_watched() {
                bouknap_narration::states_tested(self, Some((exchange, before)), &cutoff, run);
            }
            run.tighten(cutoff.bound());
            if left == 0 {
                return Ok(());
            }
        }
        let mut cutoff = SlopeBound::new(self.capacity, run.best(), after);
        if run.is_watched() {
            bouknap_narration::states_tested(self, None, &cutoff, run);
        }
        self.list.prune(&mut cutoff, run)?;
        run.tighten(cutoff.bound());
        Ok(())
    }

    pub fn shift(&self, exchange: Exchange) -> (Weight, Profit) {
        exchange
            .side
            .shift(&self.presolved.bundle(exchange.id, exchange.copies))
    }

    /// Tries one copy of each type outside the core on the best state that it fits with.
    pub fn pair_with_outside(&mut self, run: &mut Run) -> Step {
        let slope = self.start.slope;
        let gap = self.gap(run);
        for side in [Side::LeftOut, Side::Packed] {
            for all in self
                .start
                .order
                .outside(side)
                .filter(|all| all.id != slope.id)
            {
                run.spend(2)?;
                let partner = Exchange {
                    id: all.id,
                    side,
                    copies: 1,
                };
                let (weight, profit) = self.shift(partner);
                if slope.slack(-profit, weight) > gap {
                    continue;
                }
                let state = self.list.best_within(self.capacity - weight);
                if let Some(state) = state.filter(|state| run.improve(state.profit + profit)) {
                    (self.trail, self.partner) = (Some(state.trail), Some(partner));
                    if run.closed() {
                        return Ok(());
                    }
                }
            }
        }
        Ok(())
    }

    /// The best solution that this search has found.
    pub fn taken(&self) -> Taken {
        let mut taken = self.start.taken(self.presolved);
        let stages = self
            .trail
            .into_iter()
            .flat_map(|trail| self.list.chosen(trail));
        for Exchange { id, side, copies } in stages
            .map(|stage| self.stages[stage as usize])
            .chain(self.partner)
        {
            // The split type may lose and gain copies, in either order.
            let change = if side == Side::Packed {
                copies.wrapping_neg()
            } else {
                copies
            };
            taken[id as usize] = taken[id as usize].wrapping_add(change);
        }
        taken
    }
}
