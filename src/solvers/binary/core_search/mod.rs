//! Primal-dual dynamic programming over an expanding core: the engine of minknap and combo.

pub mod narration;

use super::presolve::Presolved;
use crate::model::Weight;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::{
    Frame, Item, ItemId, LazyOrder, PackedTrail, Packing, Side, SlopeBound, Split, StateList,
};

/// A search in progress. Each state is the split solution with some core items flipped.
pub struct CoreSearch {
    order: LazyOrder,
    pub list: StateList,
    pub capacity: Weight,
    turn: Side,
    /// Items that entered the core out of turn.
    early: Vec<ItemId>,
    /// The incumbent is `offered`, or else the split solution with `trail` and `partner` flipped.
    trail: Option<PackedTrail>,
    partner: Option<ItemId>,
    offered: Option<Packing>,
    /// The list size at which its growth is next reported.
    remark_at: usize,
}

impl CoreSearch {
    /// Starts the list from the split solution, and runs `steps` until they end or a limit stops
    /// them. Returns the best packing.
    pub fn solve(
        knapsack: Presolved,
        run: &mut Run,
        steps: fn(&mut Self, &mut Run) -> Step,
    ) -> Packing {
        let frame = Frame::whole(knapsack.items.len());
        let Ok(mut search) = Self::within(knapsack, frame, run) else {
            return Packing::default();
        };
        narration::split_found(&search, run);
        search.order.report(run);
        search.remark_at = 100;
        run.states(1);
        run.step();
        let _stopped = steps(&mut search, run);
        search.packing()
    }

    /// Finds the split item of a part of an instance, and starts the list without narration.
    pub fn within(knapsack: Presolved, frame: Frame, run: &mut Run) -> Step<Self> {
        let capacity = knapsack.capacity;
        let mut order = LazyOrder::new(knapsack.items, knapsack.capacity, run)?;
        order.frame = frame;
        let split = order.split;
        run.improve(split.profit);
        run.tighten(split.profit + order.split_item.worth_of(capacity - split.weight));
        Ok(Self {
            order,
            list: StateList::expendable(split.weight, split.profit),
            capacity,
            turn: Side::LeftOut,
            early: Vec::new(),
            trail: None,
            partner: None,
            offered: None,
            remark_at: usize::MAX,
        })
    }

    /// Every item; the packed side comes first.
    pub fn items(&self) -> &[Item] {
        &self.order.items
    }

    pub fn split(&self) -> Split {
        self.order.split
    }

    /// Lets the next item into the core. Returns false once the incumbent is proved optimal.
    pub fn expand(&mut self, run: &mut Run) -> Step<bool> {
        if run.closed() {
            return Ok(false);
        }
        run.phase("expanding the core");
        let (first, second) = if self.turn == Side::LeftOut {
            (Side::LeftOut, Side::Packed)
        } else {
            (Side::Packed, Side::LeftOut)
        };
        self.turn = second;
        let next = match self.peek(first, run)? {
            Some(item) => Some((item, first)),
            None => self.peek(second, run)?.map(|item| (item, second)),
        };
        let Some((item, side)) = next else {
            self.order.report(run);
            narration::all_fixed(run);
            run.prove();
            return Ok(false);
        };
        self.order.take(side);
        let slopes = [
            self.peek(Side::LeftOut, run)?.unwrap_or(Item::ZERO_SLOPE),
            self.peek(Side::Packed, run)?
                .unwrap_or(Item::INFINITE_SLOPE),
        ];
        self.enter(item, side, slopes, run)?;
        Ok(!run.closed())
    }

    /// Enumerates chosen items before any other, cutting states by the split item's slope.
    pub fn enter_early(&mut self, items: &[(Item, Side)], run: &mut Run) -> Step {
        for &(item, side) in items {
            if !run.closed() {
                self.early.push(item.id);
                self.order.take_early(side);
                self.enter(item, side, [self.order.split_item; 2], run)?;
            }
        }
        Ok(())
    }

    /// Tries each item outside the core on the best state that it fits with.
    pub fn pair_with_outside(&mut self, run: &mut Run) -> Step {
        for side in [Side::LeftOut, Side::Packed] {
            for item in self
                .order
                .outside(side)
                .filter(|item| !self.early.contains(&item.id))
            {
                run.spend(4)?;
                let (weight, profit) = side.shift(item);
                if let Some(state) = self.list.best_within(self.capacity - weight)
                    && run.improve(state.profit + profit)
                {
                    (self.trail, self.partner, self.offered) =
                        (Some(state.trail), Some(item.id), None);
                }
            }
        }
        Ok(())
    }

    /// Takes a packing from elsewhere as the incumbent, if it fits and is better.
    pub fn offer(&mut self, packing: Packing, run: &mut Run) {
        let packed = self.items().iter().filter(|item| packing.contains(item.id));
        let Split { profit, weight, .. } = Split::of(packed);
        if weight <= self.capacity && run.improve(profit) {
            self.offered = Some(packing);
        }
    }

    /// The best packing that this search has found.
    pub fn packing(self) -> Packing {
        if let Some(offered) = self.offered {
            return offered;
        }
        let mut packing: Packing = self.items()[..self.order.split.place].iter().collect();
        self.trail
            .into_iter()
            .flat_map(|trail| self.list.chosen(trail))
            .chain(self.partner)
            .for_each(|id| packing.toggle(id));
        packing
    }

    /// The side's next item that Dembo and Hammer's test does not fix.
    #[inline]
    fn peek(&mut self, side: Side, run: &mut Run) -> Step<Option<Item>> {
        let (split, slope, early) = (self.order.split, self.order.split_item, &self.early);
        let (lead, room) = (split.profit - run.best() - 1, self.capacity - split.weight);
        let may_flip = |item: &Item| {
            let (weight, profit) = side.shift(item);
            slope.slack(lead + profit, room - weight) >= 0 && !early.contains(&item.id)
        };
        let next = self.order.peek(side, may_flip, run);
        if run.is_explained() {
            narration::items_fixed(self, side, run);
        }
        next
    }

    /// One stage. `slopes` are the best rates at which the other free items fill spare capacity and
    /// remove excess weight.
    fn enter(&mut self, item: Item, side: Side, slopes: [Item; 2], run: &mut Run) -> Step {
        let (weight, profit) = side.shift(&item);
        let mut cutoff = SlopeBound::new(self.capacity, run.best(), slopes);
        let entry = narration::Entry {
            item,
            side,
            best: run.best(),
        };
        // The enumerative bound: the item is worth a merge only if some shifted state would
        // survive.
        let promising = self.list.any(
            |state| cutoff.slack(state.weight + weight, state.profit + profit) >= 0,
            run,
        )?;
        if promising {
            self.list.begin(item.id, &mut self.trail, run)?;
            if let Some(state) = self.list.best_shifted(weight, profit, self.capacity)
                && run.improve(state.profit)
            {
                (self.trail, self.partner, self.offered) = (Some(state.trail), None, None);
                cutoff = SlopeBound::new(self.capacity, state.profit, slopes);
            }
            self.list.merge(weight, profit, &mut cutoff, run)?;
            if run.is_watched() {
                self.order.show(run);
                narration::states_tested(self, entry, true, &cutoff, run);
            }
        } else {
            if run.is_watched() {
                self.order.show(run);
                narration::states_tested(self, entry, false, &cutoff, run);
            }
            self.list.prune(&mut cutoff, run)?;
        }
        run.tighten(cutoff.bound());
        self.order.report(run);
        narration::item_entered(self.list.len(), &mut self.remark_at, run);
        run.step();
        Ok(())
    }
}
