//! Primal-dual dynamic programming over an expanding core: the engine of minknap and combo.

use super::presolve::Presolved;
use crate::model::text::{counted, grouped};
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::{
    Cutoff, Item, ItemId, LazyOrder, Packing, Side, Split, State, StateList, Trail,
};

/// The slope where no item is left to add: spare room is worth nothing.
const FLAT: Item = Item {
    profit: 0,
    weight: 1,
    id: 0,
};
/// The slope where no item is left to take out: overweight cannot be mended.
const SHEER: Item = Item {
    profit: 1,
    weight: 0,
    id: 0,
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
    trail: Option<Trail>,
    partner: Option<ItemId>,
    offered: Option<Packing>,
    /// The list size at which the next remark on its growth is due.
    remark_at: usize,
}

impl CoreSearch {
    /// Finds the split item and starts the list from the split solution.
    pub fn new(knapsack: Presolved, run: &mut Run) -> Step<Self> {
        let frame = (0, 0, knapsack.items.len());
        let search = Self::within(knapsack, frame, run)?;
        let (split, bound) = (search.split(), run.bound());
        run.milestone("split", |say| {
            format!(
                "The best {} by efficiency fit and are worth {}. A fraction of the split item gives the bound {}.",
                counted(split.place, "item"),
                say.value(split.profit),
                say.value(bound)
            )
        });
        search.order.report(run);
        run.states(1);
        run.step();
        Ok(Self {
            remark_at: 100,
            ..search
        })
    }

    /// The same without remarks, for a part of an instance. `frame` counts the instance's other items that are
    /// packed, those that are left out, and all of its items.
    pub fn within(knapsack: Presolved, frame: (usize, usize, usize), run: &mut Run) -> Step<Self> {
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
            run.note(|_| {
                "Every item outside the core is fixed: flipping it cannot beat the best value."
                    .into()
            });
            run.prove();
            return Ok(false);
        };
        self.order.take(side);
        let slopes = [
            self.peek(Side::LeftOut, run)?.unwrap_or(FLAT),
            self.peek(Side::Packed, run)?.unwrap_or(SHEER),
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

    /// Tries each item outside the core on the state that suits it best.
    pub fn pair_with_outside(&mut self, run: &mut Run) -> Step {
        for side in [Side::LeftOut, Side::Packed] {
            for item in self
                .order
                .outside(side)
                .filter(|item| !self.early.contains(&item.id))
            {
                run.spend(4)?;
                let (weight, profit) = shift(item, side);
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
        let (profit, weight) = packed.fold((0, 0), |sum, item| {
            (sum.0 + item.profit, sum.1 + item.weight)
        });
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
            let (weight, profit) = shift(item, side);
            slope.slack(lead + profit, room - weight) >= 0 && !early.contains(&item.id)
        };
        self.order.peek(side, may_flip, run)
    }

    /// One stage. `slopes` are the best rates at which the other free items fill room and shed weight.
    fn enter(&mut self, item: Item, side: Side, slopes: [Item; 2], run: &mut Run) -> Step {
        let (weight, profit) = shift(&item, side);
        let mut cutoff = SlopeCutoff {
            capacity: self.capacity,
            target: run.best() + 1,
            slopes,
            most_slack: [-1; 2],
        };
        // The enumerative bound: the item is worth a merge only if some shifted state would survive.
        let hopeful = self.list.any(
            |state| cutoff.slack(state.weight + weight, state.profit + profit).1 >= 0,
            run,
        )?;
        if hopeful {
            self.list.begin(item.id, &mut self.trail, run)?;
            if let Some(state) = self.list.best_shifted(weight, profit, self.capacity)
                && run.improve(state.profit)
            {
                (self.trail, self.partner, self.offered) = (Some(state.trail), None, None);
                cutoff.target = state.profit + 1;
            }
            self.list.merge(weight, profit, &mut cutoff, run)?;
            run.view(|_| {
                self.list.staircase(
                    weight,
                    profit,
                    self.capacity,
                    self.order.split_item,
                    |weight| cutoff.least_profit(weight),
                )
            });
        } else {
            self.list.prune(&mut cutoff, run)?;
        }
        run.tighten(cutoff.bound());
        self.order.report(run);
        self.remark(run);
        run.step();
        Ok(())
    }

    fn remark(&mut self, run: &mut Run) {
        let states = self.list.len();
        if states >= self.remark_at {
            let (passed, width) = (self.remark_at, run.stats().core_size.unwrap_or(0));
            run.milestone("growth", |_| {
                format!(
                    "The list has passed {} states, with {} in the core.",
                    grouped(passed),
                    counted(width, "item")
                )
            });
            self.remark_at *= 10;
        } else if states == 0 {
            run.note(|_| "The list is empty: no state can beat the best value any more.".into());
        }
    }
}

/// What flipping an item does to a state's weight and profit.
#[inline]
fn shift(item: &Item, side: Side) -> (Weight, Profit) {
    if side == Side::LeftOut {
        (item.weight, item.profit)
    } else {
        (-item.weight, -item.profit)
    }
}

/// The bound U0: spare room is filled, and overweight shed, at the efficiency of the next item on that side.
struct SlopeCutoff {
    capacity: Weight,
    target: Profit,
    /// For states within the capacity, and for those over it.
    slopes: [Item; 2],
    most_slack: [i128; 2],
}

impl SlopeCutoff {
    /// Which slope applies, and a number that is negative if the state cannot reach the target.
    #[inline]
    fn slack(&self, weight: Weight, profit: Profit) -> (usize, i128) {
        let over = usize::from(weight > self.capacity);
        (
            over,
            self.slopes[over].slack(profit - self.target, self.capacity - weight),
        )
    }

    /// The greatest bound of the states kept.
    fn bound(&self) -> Profit {
        let bounds = self
            .slopes
            .iter()
            .zip(self.most_slack)
            .filter(|(_, slack)| *slack >= 0);
        let above_target = bounds
            .map(|(slope, slack)| (slack / i128::from(slope.weight)).min(1 << 62) as Profit)
            .max();
        self.target.saturating_add(above_target.unwrap_or(-1))
    }

    fn least_profit(&self, weight: Weight) -> Option<Profit> {
        let slope = self.slopes[usize::from(weight > self.capacity)];
        (slope.weight > 0).then(|| {
            self.target
                .saturating_sub(slope.worth_of(self.capacity - weight))
        })
    }
}

impl Cutoff for SlopeCutoff {
    #[inline]
    fn keeps(&mut self, state: &State) -> bool {
        let (over, slack) = self.slack(state.weight, state.profit);
        if slack > self.most_slack[over] {
            self.most_slack[over] = slack;
        }
        slack >= 0
    }
}
