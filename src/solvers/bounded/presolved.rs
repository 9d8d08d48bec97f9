//! A bounded instance after presolve, and the split solution that its algorithms start from.

use super::narration;
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::{Item, ItemId, LazyOrder, Side};

/// The copies taken of each type, by id.
pub type Taken = Vec<u64>;

/// Types of positive profit and weight. All copies of one type fit, all copies of all types do not,
/// and the totals are below 2^62.
pub struct Presolved<'a> {
    /// Only the absolute values count: a type with both negative stands for taking copies out.
    pub profits: &'a [Profit],
    pub weights: &'a [Weight],
    /// 0 for the types that presolve has settled.
    pub copies: Vec<u64>,
    pub capacity: Weight,
}

impl Presolved<'_> {
    /// Some copies of a type as one item.
    #[inline]
    pub fn bundle(&self, id: ItemId, copies: u64) -> Item {
        let times = |column: &[i64]| column[id as usize].abs() * copies as i64;
        Item {
            profit: times(self.profits),
            weight: times(self.weights),
            id,
        }
    }

    /// One copy of each open type, with the number of its copies.
    pub fn types(&self) -> impl Iterator<Item = (Item, u64)> + Clone {
        let open = (0..).zip(&self.copies).filter(|(_, copies)| **copies > 0);
        open.map(|(id, &copies)| (self.bundle(id, 1), copies))
    }

    /// Given a type of weight w whose copies can fill the knapsack, w copies of a less efficient
    /// one can be exchanged for it.
    pub fn limit_by_exchange(&mut self) {
        let plentiful = self
            .types()
            .filter(|(one, copies)| *copies == (self.capacity / one.weight) as u64);
        let Some(best) = plentiful.map(|(one, _)| one).min_by(Item::by_efficiency) else {
            return;
        };
        for id in (0..self.copies.len() as ItemId).filter(|&id| id != best.id) {
            if self.bundle(id, 1).by_efficiency(&best).is_ge() {
                self.copies[id as usize] = self.copies[id as usize].min(best.weight as u64 - 1);
            }
        }
    }
}

/// All copies of the most efficient types, and as many of the split type as fit.
pub struct SplitSolution {
    /// Each item is all copies of a type.
    pub order: LazyOrder,
    /// One copy of the split type.
    pub slope: Item,
    pub split_copies: u64,
    pub profit: Profit,
    pub weight: Weight,
}

impl SplitSolution {
    /// Finds it in linear time, and reports its value and the LP bound.
    pub fn new(presolved: &Presolved, run: &mut Run) -> Step<Self> {
        run.claim::<Item>(presolved.copies.len())?;
        let mut items = Vec::with_capacity(presolved.copies.len());
        items.extend(
            presolved
                .types()
                .map(|(one, copies)| presolved.bundle(one.id, copies)),
        );
        let order = LazyOrder::new(items, presolved.capacity, run)?;
        let (whole, slope) = (order.split, presolved.bundle(order.split_item.id, 1));
        let copies = (presolved.capacity - whole.weight) / slope.weight;
        let (profit, weight) = (
            whole.profit + copies * slope.profit,
            whole.weight + copies * slope.weight,
        );
        let bound = profit + slope.worth_of(presolved.capacity - weight);
        run.improve(profit);
        run.tighten(bound);
        order.report(run);
        let start = Self {
            order,
            slope,
            split_copies: copies as u64,
            profit,
            weight,
        };
        narration::split_found(&start, presolved.capacity, bound, run);
        run.step();
        Ok(start)
    }

    pub fn taken(&self, presolved: &Presolved) -> Taken {
        let mut taken = vec![0; presolved.copies.len()];
        for item in &self.order.items[..self.order.split.place] {
            taken[item.id as usize] = presolved.copies[item.id as usize];
        }
        taken[self.slope.id as usize] = self.split_copies;
        taken
    }

    /// Tests (7.13) and (7.14): how many copies can change sides before the bound at `slope` falls
    /// to `incumbent`.
    #[inline]
    pub fn movable(
        &self,
        presolved: &Presolved,
        id: ItemId,
        side: Side,
        slope: Item,
        incumbent: Profit,
    ) -> u64 {
        self.allowance(presolved, id, side, slope, incumbent)
            .copies()
    }

    /// The numbers behind [`movable`](Self::movable).
    #[inline]
    pub fn allowance(
        &self,
        presolved: &Presolved,
        id: ItemId,
        side: Side,
        slope: Item,
        incumbent: Profit,
    ) -> Allowance {
        let (one, all) = (presolved.bundle(id, 1), presolved.copies[id as usize]);
        let available = match side {
            _ if id != self.slope.id => all,
            Side::Packed => self.split_copies,
            Side::LeftOut => all - self.split_copies,
        };
        let gap = slope.slack(
            self.profit - incumbent - 1,
            presolved.capacity - self.weight,
        );
        let cost = slope.reduced_profit(&one).abs();
        Allowance {
            available,
            gap,
            cost,
        }
    }
}

/// What limits the copies of a type that can change sides.
#[derive(Clone, Copy)]
pub struct Allowance {
    /// The copies on the side that they would leave.
    pub available: u64,
    /// The gap, and the reduced cost of one copy, both times the slope's weight.
    pub gap: i128,
    pub cost: i128,
}

impl Allowance {
    #[inline]
    pub fn copies(&self) -> u64 {
        if self.gap < self.cost {
            return 0;
        }
        self.gap
            .checked_div(self.cost)
            .map_or(self.available, |most| {
                most.min(self.available.into()) as u64
            })
    }
}
