//! An approximate core: a given number of items around the split item, found without sorting the
//! rest.

use super::{Window, narration};
use crate::progress::{Run, Step};
use crate::solvers::binary::presolve::Presolved;
use crate::solvers::toolkit::{Item, LazyOrder, Packing, Side, SortedItems};

pub struct CoreProblem {
    pub window: Window,
    pub(super) order: LazyOrder,
}

impl CoreProblem {
    /// Finds a core of `size` items, and starts from the split solution and the LP bound.
    pub fn find(knapsack: Presolved, size: usize, best: &mut Packing, run: &mut Run) -> Step<Self> {
        let (count, mut capacity) = (knapsack.items.len(), knapsack.capacity);
        let mut order = LazyOrder::new(knapsack.items, knapsack.capacity, run)?;
        let (split, size) = (order.split, size.clamp(2, count));
        let mut packed: Packing = order.items[..split.place].iter().collect();
        if run.improve(split.profit) {
            *best = packed.clone();
        }
        let before = (size / 2).clamp(size.saturating_sub(count - split.place), split.place);
        let (mut items, mut neighbours) = (Vec::new(), [None; 2]);
        run.grow(&mut items, size)?;
        for (side, wanted) in [(Side::Packed, before), (Side::LeftOut, size - before)] {
            for _ in 0..wanted {
                items.extend(order.peek(side, |_| true, run)?);
                order.take(side);
            }
            neighbours[side as usize] = order.peek(side, |_| true, run)?;
        }
        let mut profit = split.profit;
        capacity -= split.weight;
        for item in &items[..before] {
            packed.toggle(item.id);
            (profit, capacity) = (profit - item.profit, capacity + item.weight);
        }
        let sorted = SortedItems::new(items, run)?;
        let window = Window {
            sorted,
            capacity,
            packed,
            profit,
            neighbours,
            fixed: [0; 2],
        };
        let bound = window.bound(capacity, true).unwrap_or(run.bound());
        run.tighten(bound);
        narration::core_found(run, &window, count, bound);
        order.report(run);
        let core = Self { window, order };
        if !core.is_whole() {
            narration::core_items(run, &core);
        }
        run.step();
        Ok(core)
    }

    /// Begins the phase that solves the core, with Martello and Toth's bound U2.
    pub fn begin_solving(&self, run: &mut Run) {
        run.phase("solving the core");
        let bound = self
            .window
            .bound(self.window.capacity, false)
            .unwrap_or(run.bound());
        run.tighten(bound);
        narration::solving_begins(run, &self.window, bound);
    }

    /// The items outside the core, each with its side.
    pub fn outside(&self) -> impl Iterator<Item = (Item, Side)> + Clone {
        let sides = [Side::Packed, Side::LeftOut].into_iter();
        sides.flat_map(|side| self.order.outside(side).map(move |&item| (item, side)))
    }

    pub fn is_whole(&self) -> bool {
        self.window.len() == self.order.items.len()
    }

    pub fn into_items(self) -> Vec<Item> {
        self.order.items
    }

    /// Whether the enumerative bound is at most the incumbent: no packing of the core, filled up or
    /// lightened at its neighbours' efficiencies, is worth more. Gives up after `nodes`.
    pub fn bound_is_met(&self, nodes: usize, run: &mut Run) -> Step<bool> {
        let Window {
            sorted,
            neighbours: [before, after],
            ..
        } = &self.window;
        let split = self.window.split();
        let surplus = self.window.profit + sorted.profit(0..split) - run.best() - 1;
        let mut open = vec![(
            split,
            split,
            surplus,
            self.window.capacity - sorted.weight(0..split),
        )];
        for _ in 0..nodes {
            let Some((first, end, surplus, room)) = open.pop() else {
                return Ok(true);
            };
            run.spend(1)?;
            let (next, neighbour, sign) = if room >= 0 {
                (sorted.items.get(end), after, 1)
            } else {
                (sorted.items[..first].last(), before, -1)
            };
            let hopeful = next
                .or(neighbour.as_ref())
                .map_or(room >= 0 && surplus >= 0, |item| {
                    item.slack(surplus, room) >= 0
                });
            if hopeful {
                let Some(item) = next else { return Ok(false) };
                let (first, end) = if room >= 0 {
                    (first, end + 1)
                } else {
                    (first - 1, end)
                };
                open.push((first, end, surplus, room));
                open.push((
                    first,
                    end,
                    surplus + sign * item.profit,
                    room - sign * item.weight,
                ));
            }
        }
        Ok(false)
    }
}
