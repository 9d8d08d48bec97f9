//! An approximate core: a given number of items around the split item, found without sorting the rest.

use super::Window;
use crate::model::text::{counted, grouped};
use crate::progress::{Run, Step, VIEW_POINTS, View};
use crate::solvers::binary::presolve::Presolved;
use crate::solvers::toolkit::{Item, LazyOrder, Packing, Side, SortedItems, item_plot};

pub struct CoreProblem {
    pub window: Window,
    order: LazyOrder,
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
        run.tighten(window.bound(capacity, true).unwrap_or(run.bound()));
        let bound = run.bound();
        run.milestone("core", |say| {
            format!(
                "The core is {} of {} around the split item. The LP bound is {}.",
                grouped(size),
                counted(count, "item"),
                say.value(bound)
            )
        });
        order.report(run);
        let core = Self { window, order };
        if !core.is_whole() {
            run.exhibit(|_| core.view());
        }
        run.step();
        Ok(core)
    }

    fn view(&self) -> View {
        let stride = self.order.items.len().div_ceil(VIEW_POINTS);
        let sample = |side| {
            self.order
                .outside(side)
                .step_by(stride)
                .copied()
                .collect::<Vec<_>>()
        };
        let (packed, left_out) = (sample(Side::Packed), sample(Side::LeftOut));
        let picture = item_plot([
            ("packed", &packed),
            ("core", &self.window.sorted.items),
            ("left out", &left_out),
        ]);
        View::new(
            "Core items",
            "The core lies along the split item's efficiency; the rest is taken as settled.",
            picture,
        )
    }

    /// The items outside the core, each with its side.
    pub fn outside(&self) -> impl Iterator<Item = (Item, Side)> {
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
        let lead = self.window.profit + sorted.profit(0..split) - run.best() - 1;
        let mut open = vec![(
            split,
            split,
            lead,
            self.window.capacity - sorted.weight(0..split),
        )];
        for _ in 0..nodes {
            let Some((first, end, lead, room)) = open.pop() else {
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
                .map_or(room >= 0 && lead >= 0, |item| item.slack(lead, room) >= 0);
            if hopeful {
                let Some(item) = next else { return Ok(false) };
                let (first, end) = if room >= 0 {
                    (first, end + 1)
                } else {
                    (first - 1, end)
                };
                open.push((first, end, lead, room));
                open.push((
                    first,
                    end,
                    lead + sign * item.profit,
                    room - sign * item.weight,
                ));
            }
        }
        Ok(false)
    }
}
