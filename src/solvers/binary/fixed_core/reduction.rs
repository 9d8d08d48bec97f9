//! Variable reduction: an item is fixed when flipping it from the split solution cannot beat the
//! incumbent (Kellerer, Pferschy and Pisinger 2004, section 5.1.3).

use super::{Window, narration};
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::{Item, Packing, Side, SortedItems};

/// The bound that a flip is judged by.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Test {
    /// The split item's efficiency, in constant time.
    DemboHammer,
    /// Dantzig's bound.
    IngargiolaKorsh,
    /// The bound U2.
    MartelloToth,
}

/// What a reduction leaves.
pub struct Reduction {
    free: Vec<Item>,
    /// How many of the free items were outside the window.
    pub free_outside: usize,
    capacity: Weight,
    packed: Packing,
    profit: Profit,
    fixed: [usize; 2],
}

impl Reduction {
    /// Tests the window's items, and those `outside` it.
    pub fn new(
        window: &Window,
        outside: impl IntoIterator<Item = (Item, Side)>,
        test: Test,
        run: &mut Run,
    ) -> Step<Self> {
        run.phase("reducing");
        let Window {
            capacity,
            profit,
            fixed,
            ..
        } = *window;
        let mut left = Self {
            free: Vec::new(),
            free_outside: 0,
            capacity,
            packed: window.packed.clone(),
            profit,
            fixed,
        };
        let (split, is_told) = (window.split(), run.details(window.len()));
        let inside = window.sides().map(|(item, side)| (item, side, true));
        for (item, side, is_inside) in
            inside.chain(outside.into_iter().map(|(item, side)| (item, side, false)))
        {
            run.spend(2)?;
            let bound = flip_bound(window, split, item, side, test);
            let is_free = bound.is_some_and(|bound| bound > run.best());
            if is_free {
                run.grow(&mut left.free, 1)?;
                left.free.push(item);
                left.free_outside += usize::from(!is_inside);
            } else {
                left.fixed[side as usize] += 1;
            }
            if is_told {
                narration::tested(run, window, (item, side), test, bound);
            }
            // A packed item crosses the window's edge if it is fixed inside, or freed outside.
            if side == Side::Packed && is_free != is_inside {
                let sign = if is_inside { 1 } else { -1 };
                left.packed.toggle(item.id);
                (left.profit, left.capacity) = (
                    left.profit + sign * item.profit,
                    left.capacity - sign * item.weight,
                );
            }
        }
        if test == Test::MartelloToth {
            left.test_without_split_item(window, is_told, run);
        }
        narration::reduced(run, test, &left.free, left.fixed);
        run.step();
        Ok(left)
    }

    /// The split item has been tested when forced in. If it is still free, it is now tested when left out.
    fn test_without_split_item(&mut self, window: &Window, is_told: bool, run: &mut Run) {
        let (split, test) = (window.split(), Test::MartelloToth);
        let place_of = |item| self.free.iter().position(|free| free == item);
        let Some(place) = window.sorted.items.get(split).and_then(place_of) else {
            return;
        };
        let item = self.free[place];
        let bound = flip_bound(window, split, item, Side::Packed, test);
        if is_told {
            narration::tested(run, window, (item, Side::Packed), test, bound);
        }
        if bound.is_some_and(|bound| bound > run.best()) {
            return;
        }
        if item.weight > self.capacity {
            run.prove();
            return narration::fixed_items_overflow(run);
        }
        self.free.remove(place);
        self.packed.insert(item.id);
        (self.profit, self.capacity) = (self.profit + item.profit, self.capacity - item.weight);
        self.fixed[Side::Packed as usize] += 1;
    }

    /// As [`new`](Self::new), after the split solution of every flip has been offered as a lower bound: the book's (5.30).
    pub fn improving(
        window: &Window,
        outside: impl IntoIterator<Item = (Item, Side)> + Clone,
        test: Test,
        best: &mut Packing,
        run: &mut Run,
    ) -> Step<Self> {
        let (sorted, split) = (&window.sorted, window.split());
        let mut winner = (window.profit + sorted.profit(0..split), None, split);
        let without_split = sorted
            .items
            .get(split)
            .filter(|_| test == Test::MartelloToth)
            .map(|&item| (item, Side::Packed));
        for (item, side) in window.sides().chain(without_split).chain(outside.clone()) {
            run.spend(2)?;
            let (weight, profit) = side.shift(&item);
            if window.capacity >= weight {
                let end = sorted.fitting(0, window.capacity - weight);
                winner = winner.max((
                    window.profit + sorted.profit(0..end) + profit,
                    Some(item.id),
                    end,
                ));
            }
        }
        let ((value, flipped, end), before) = (winner, run.best());
        if run.improve(value) {
            *best = window.packing_with(sorted.items[..end].iter().map(|item| item.id));
            flipped.into_iter().for_each(|id| best.toggle(id));
            narration::improved(run, flipped, value, before);
        }
        Self::new(window, outside, test, run)
    }

    /// The reduced problem, sorted. What is packed in it fits.
    pub fn sort(self, run: &mut Run) -> Step<Window> {
        let Self {
            free,
            capacity,
            packed,
            profit,
            fixed,
            ..
        } = self;
        Ok(Window {
            sorted: SortedItems::new(free, run)?,
            capacity,
            packed,
            profit,
            neighbours: [None; 2],
            fixed,
        })
    }
}

/// A bound on the packings that flip the item. Taking out an item equals adding its weight to the
/// room and subtracting its profit, so the item need not be removed from the window first.
fn flip_bound(window: &Window, split: usize, item: Item, side: Side, test: Test) -> Option<Profit> {
    let sign = if side == Side::Packed { -1 } else { 1 };
    let room = window.capacity - sign * item.weight;
    let bound = match window.sorted.items.get(split) {
        Some(slope) if test == Test::DemboHammer => {
            window.profit
                + window.sorted.profit(0..split)
                + slope.worth_of(room - window.sorted.weight(0..split))
        }
        _ => window.bound_beside(Some(item.id), room, test != Test::MartelloToth)?,
    };
    Some(bound.saturating_add(sign * item.profit))
}
