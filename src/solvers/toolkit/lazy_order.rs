//! The items on both sides of the split item, reduced and sorted only as far as a core reaches.

use std::ops::Range;

use super::split::{SHORT, partition};
use super::{Item, Side, Split, find_split};
use crate::model::Weight;
use crate::progress::{Core, Run, Step};

/// For reports on a part of an instance: how many of its items are fixed in and out, and how many
/// it has.
#[derive(Clone, Copy)]
pub struct Frame {
    pub packed: usize,
    pub left_out: usize,
    pub items: usize,
}

impl Frame {
    /// A whole instance.
    pub fn whole(items: usize) -> Self {
        Self {
            packed: 0,
            left_out: 0,
            items,
        }
    }

    /// The core of so many items on each side of the part's split item.
    #[inline]
    pub fn core(&self, split: usize, [packed, left_out]: [usize; 2]) -> Core {
        let split = self.packed + split;
        Core {
            first: split - packed,
            end: split + left_out,
            split,
            items: self.items,
        }
    }
}

/// One side's items that have not entered the core.
#[derive(Default)]
struct Waiting {
    sorted: Range<usize>,
    /// The book's stack H or L: unsorted intervals, the nearest to the split item on top.
    postponed: Vec<Range<usize>>,
    taken: usize,
    fixed: usize,
    /// In an explained run, the places of the items that have been fixed and not yet told of.
    untold: Vec<Range<usize>>,
}

/// Hands out each side's items, the nearest in efficiency to the split item first. No item changes
/// sides.
pub struct LazyOrder {
    pub items: Vec<Item>,
    pub split: Split,
    pub split_item: Item,
    sides: [Waiting; 2],
    pub frame: Frame,
}

impl LazyOrder {
    pub fn new(mut items: Vec<Item>, capacity: Weight, run: &mut Run) -> Step<Self> {
        run.phase("finding the split item");
        let mut sides = [Waiting::default(), Waiting::default()];
        let split = find_split(
            &mut items,
            capacity,
            |side, interval| sides[side as usize].postponed.push(interval),
            run,
        )?;
        Ok(Self {
            split_item: items[split.place],
            frame: Frame::whole(items.len()),
            items,
            split,
            sides,
        })
    }

    /// The side's next item, after dropping for good those that `may_flip` rejects.
    #[inline]
    pub fn peek(
        &mut self,
        side: Side,
        may_flip: impl Fn(&Item) -> bool,
        run: &mut Run,
    ) -> Step<Option<Item>> {
        loop {
            let waiting = &mut self.sides[side as usize];
            if let Some(place) = nearest(side, &mut waiting.sorted.clone()) {
                if may_flip(&self.items[place]) {
                    return Ok(Some(self.items[place]));
                }
                nearest(side, &mut waiting.sorted);
                waiting.fixed += 1;
                if run.is_explained() {
                    waiting.untold.push(place..place + 1);
                }
            } else if let Some(interval) = waiting.postponed.pop() {
                self.open(side, interval, &may_flip, run)?;
            } else {
                return Ok(None);
            }
        }
    }

    /// Moves the item that [`peek`](Self::peek) has just returned into the core.
    #[inline]
    pub fn take(&mut self, side: Side) {
        let waiting = &mut self.sides[side as usize];
        nearest(side, &mut waiting.sorted);
        waiting.taken += 1;
    }

    /// Counts an item that enters the core out of turn; `may_flip` must reject it from now on.
    pub fn take_early(&mut self, side: Side) {
        self.sides[side as usize].taken += 1;
    }

    /// The side's items that are neither in the core nor fixed.
    pub fn outside(&self, side: Side) -> impl Iterator<Item = &Item> + Clone {
        let waiting = &self.sides[side as usize];
        waiting
            .postponed
            .iter()
            .chain([&waiting.sorted])
            .flat_map(|interval| &self.items[interval.clone()])
    }

    /// In an explained run, some of the side's items that have been fixed since the last call.
    pub fn newly_fixed(&mut self, side: Side) -> Vec<Item> {
        const MOST: usize = 20;
        let places = self.sides[side as usize].untold.drain(..).flatten();
        places.take(MOST).map(|place| self.items[place]).collect()
    }

    /// Reports the core and the fixed items.
    #[inline]
    pub fn report(&self, run: &mut Run) {
        run.core(self.core());
        self.show(run);
    }

    #[inline]
    fn core(&self) -> Core {
        self.frame.core(
            self.split.place,
            self.sides.each_ref().map(|side| side.taken),
        )
    }

    /// The same in the middle of a step, for the screen alone.
    #[inline]
    pub fn show(&self, run: &mut Run) {
        let ([packed, left_out], split, items) = (&self.sides, self.split.place, self.items.len());
        run.show_core(self.core());
        run.fixed(
            self.frame.packed + packed.fixed.min(split - packed.taken),
            self.frame.left_out + left_out.fixed.min(items - split - left_out.taken),
        );
    }

    /// Reduces an interval, and sorts as little of the rest as yields a next item.
    fn open(
        &mut self,
        side: Side,
        interval: Range<usize>,
        may_flip: &impl Fn(&Item) -> bool,
        run: &mut Run,
    ) -> Step {
        let mut free = interval.start..interval.start;
        for place in interval.clone() {
            if may_flip(&self.items[place]) {
                self.items.swap(free.end, place);
                free.end += 1;
            }
        }
        let waiting = &mut self.sides[side as usize];
        waiting.fixed += interval.len() - free.len();
        if run.is_explained() {
            waiting.untold.push(free.end..interval.end);
        }
        run.spend(interval.len())?;
        while free.len() > SHORT {
            let middle = free.start + partition(&mut self.items[free.clone()], run)?;
            let (front, back) = (free.start..middle, middle..free.end);
            let (near, far) = if side == Side::Packed {
                (back, front)
            } else {
                (front, back)
            };
            waiting.postponed.push(far);
            free = near;
        }
        self.items[free.clone()].sort_unstable_by(Item::by_efficiency);
        waiting.sorted = free;
        Ok(())
    }
}

/// Removes and returns the place in a sorted interval that is nearest to the split item.
#[inline]
fn nearest(side: Side, sorted: &mut Range<usize>) -> Option<usize> {
    if side == Side::Packed {
        sorted.next_back()
    } else {
        sorted.next()
    }
}
