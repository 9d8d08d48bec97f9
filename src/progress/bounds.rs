//! The one place where the best value and the bound change, which makes both monotone.
//!
//! An algorithm always maximises, and speaks of the problem that it was handed. The tracker knows
//! what has been fixed outside that problem, and translates.

use super::{Event, Run};
use crate::model::{Decimal, Instance, Places, Profit, Weight};

/// The best value while no solution is known.
pub const NO_VALUE: Profit = Profit::MIN;
/// The bound while none is known.
pub const NO_BOUND: Profit = Profit::MAX;

/// Turns an algorithm's numbers into the user's, for sentences.
#[derive(Clone, Copy, Debug, Default)]
pub struct Units {
    offset: Profit,
    minimise: bool,
    /// When minimising, the cost of every item together.
    total_cost: Profit,
    /// Whether the problem in hand chooses the items to drop from a cover.
    counts_savings: bool,
    /// Whether the problem in hand has, for an item of negative weight, the choice to go without it.
    pub(super) has_complements: bool,
    /// With two objectives, the second profit of what is fixed outside the problem in hand.
    second_offset: Profit,
    profit_places: Places,
    pub(super) weight_places: Places,
}

impl Units {
    pub fn of(instance: &Instance) -> Self {
        Self {
            minimise: instance.minimises(),
            total_cost: if instance.minimises() {
                instance.profits().iter().sum()
            } else {
                0
            },
            profit_places: instance.value_places(),
            weight_places: instance.weight_column().places(),
            ..Self::default()
        }
    }

    /// The instance's value for a value of the problem in hand.
    pub fn outer(&self, value: Profit) -> Profit {
        let value = value.saturating_add(self.offset);
        if self.minimise {
            value.saturating_neg()
        } else {
            value
        }
    }

    /// What is earned outside the problem in hand; when minimising, what is saved there against taking everything.
    pub fn gain_outside(&self) -> Profit {
        self.offset.saturating_add(self.total_cost)
    }

    /// Makes [`gain_outside`](Self::gain_outside) 0, so that values are written as the problem in hand has them.
    pub(super) fn forget_gain_outside(&mut self) {
        self.total_cost = -self.offset;
    }

    /// Whether the instance's profits are costs, as in covering.
    pub fn minimises(&self) -> bool {
        self.minimise
    }

    /// Whether to pack an item is to drop it from a cover, and a value is the cost that this saves.
    pub fn counts_savings(&self) -> bool {
        self.counts_savings
    }

    /// What becomes of an item that the search packs, or does not.
    pub fn fate(&self, is_packed: bool) -> &'static str {
        match (self.counts_savings(), is_packed) {
            (false, true) => "packed",
            (false, false) => "left out",
            (true, true) => "dropped",
            (true, false) => "kept",
        }
    }

    /// The instance's two profits for those of the problem in hand.
    pub fn outer_pair(&self, [first, second]: [Profit; 2]) -> [Profit; 2] {
        [self.outer(first), second.saturating_add(self.second_offset)]
    }

    /// The value of a whole solution, or a bound on it.
    pub fn value(&self, value: Profit) -> String {
        self.profit(self.outer(value))
    }

    /// An item's profit, or a difference of values.
    pub fn profit(&self, profit: Profit) -> String {
        Decimal::new(profit, self.profit_places).grouped()
    }

    pub fn weight(&self, weight: Weight) -> String {
        Decimal::new(weight, self.weight_places).grouped()
    }
}

#[derive(Clone)]
pub(super) struct BoundTracker {
    pub units: Units,
    best: Profit,
    bound: Profit,
    /// While the problem in hand is a restriction, the instance's own bound, which then stands still.
    frozen_bound: Option<Option<Profit>>,
    /// A value that, with the offset, is below this stands for no solution of the instance.
    least: Profit,
}

impl BoundTracker {
    pub fn new(units: Units) -> Self {
        Self {
            units,
            best: NO_VALUE,
            bound: NO_BOUND,
            frozen_bound: None,
            least: NO_VALUE,
        }
    }

    fn outer(&self, value: Profit) -> Option<Profit> {
        let counts = value != NO_VALUE
            && value != NO_BOUND
            && value.saturating_add(self.units.offset) >= self.least;
        counts.then(|| self.units.outer(value))
    }

    pub fn outer_best(&self) -> Option<Profit> {
        self.outer(self.best)
    }

    pub fn outer_bound(&self) -> Option<Profit> {
        self.frozen_bound.unwrap_or_else(|| self.outer(self.bound))
    }

    fn shift(&mut self, offset: Profit) {
        self.units.offset += offset;
        for value in [&mut self.best, &mut self.bound] {
            if *value != NO_VALUE && *value != NO_BOUND {
                *value -= offset;
            }
        }
    }
}

impl Run<'_> {
    /// The best value known, or [`NO_VALUE`]. It may come from before the problem in hand.
    #[inline]
    pub fn best(&self) -> Profit {
        self.bounds.best
    }

    /// The least upper bound known, or [`NO_BOUND`].
    #[inline]
    pub fn bound(&self) -> Profit {
        self.bounds.bound
    }

    /// Whether the instance's profits are costs; the algorithm still maximises.
    pub fn minimises(&self) -> bool {
        self.bounds.units.minimises()
    }

    /// Whether the best value has met the bound.
    #[inline]
    pub fn closed(&self) -> bool {
        self.bounds.best >= self.bounds.bound
    }

    /// Offers the value of a feasible solution. If it is a new best, the caller must keep that solution.
    #[inline(always)]
    pub fn improve(&mut self, value: Profit) -> bool {
        let better = value > self.bounds.best;
        if better {
            self.take_best(value);
        }
        better
    }

    #[cold]
    #[inline(never)]
    fn take_best(&mut self, value: Profit) {
        debug_assert!(value <= self.bounds.bound, "a solution beats the bound");
        let previous = std::mem::replace(&mut self.bounds.best, value);
        self.announce_bounds();
        if self.is_watched() && self.bounds.outer(previous).is_some() {
            self.announce_best(previous);
        }
    }

    /// Offers an upper bound on every solution that is better than the best one.
    #[inline]
    pub fn tighten(&mut self, bound: Profit) -> bool {
        let bound = bound.max(self.bounds.best);
        let tighter = bound < self.bounds.bound;
        if tighter {
            self.bounds.bound = bound;
            self.announce_bounds();
        }
        tighter
    }

    /// Declares the search complete: the best is optimal or, without one, nothing is feasible.
    pub fn prove(&mut self) {
        self.tighten(NO_VALUE);
    }

    /// Works on what is left once items worth `fixed` are packed; nothing better than the best was lost.
    pub fn reduced<T>(&mut self, fixed: Profit, solve: impl FnOnce(&mut Self) -> T) -> T {
        self.bounds.shift(fixed);
        let result = solve(self);
        self.bounds.shift(-fixed);
        result
    }

    /// Works on what a cover can do without. Explanations count what is saved from a start that costs `cost`.
    pub fn saving_from<T>(&mut self, cost: Profit, solve: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.bounds.units;
        if before.minimise {
            self.bounds.units.total_cost = cost.saturating_sub(before.offset);
            self.bounds.units.counts_savings = true;
        }
        let result = solve(self);
        self.bounds.units = before;
        result
    }

    /// From here on, explanations call an item of negative weight by its complement's name, as in "not-balloon".
    pub fn name_complements(&mut self) {
        self.bounds.units.has_complements = true;
    }

    /// Says what the items outside the problem in hand earn in the second objective.
    pub fn earn_second(&mut self, profit: Profit) {
        self.bounds.units.second_offset = profit;
    }

    /// From here on, only a value of at least `least` in the problem in hand stands for a solution of the instance.
    pub fn count_from(&mut self, least: Profit) {
        self.bounds.least = least + self.bounds.units.offset;
    }

    /// Works on a part of the solutions, such as a core problem: its values count, and its bounds do not outlive it.
    pub fn restricted<T>(&mut self, fixed: Profit, solve: impl FnOnce(&mut Self) -> T) -> T {
        let (bound, frozen) = (self.bounds.bound, self.bounds.frozen_bound);
        self.bounds.frozen_bound = Some(self.bounds.outer_bound());
        let result = self.reduced(fixed, solve);
        (self.bounds.bound, self.bounds.frozen_bound) = (bound, frozen);
        result
    }

    /// The best value and the bound in the instance's terms.
    pub fn outer_bounds(&self) -> (Option<Profit>, Option<Profit>) {
        (self.bounds.outer_best(), self.bounds.outer_bound())
    }

    #[inline(never)]
    fn announce_bounds(&mut self) {
        if self.is_watched() {
            let (best, bound) = self.outer_bounds();
            self.emit(Event::Bounds { best, bound });
        }
    }
}
