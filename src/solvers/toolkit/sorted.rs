//! Items by falling efficiency, with the prefix sums that give LP bounds quickly.

use std::ops::Range;

use super::{Item, Packing, sort_by_efficiency};
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};

pub struct SortedItems {
    pub items: Vec<Item>,
    /// The profit and weight of the first k items, for k from 0 to n.
    sums: Vec<(Profit, Weight)>,
}

impl SortedItems {
    pub fn new(mut items: Vec<Item>, run: &mut Run) -> Step<Self> {
        run.phase("sorting");
        sort_by_efficiency(&mut items, run)?;
        let mut sums = run.table(items.len() + 1, (0, 0))?;
        for (place, item) in items.iter().enumerate() {
            sums[place + 1] = (sums[place].0 + item.profit, sums[place].1 + item.weight);
        }
        Ok(Self { items, sums })
    }

    #[inline]
    pub fn profit(&self, places: Range<usize>) -> Profit {
        self.sums[places.end].0 - self.sums[places.start].0
    }

    #[inline]
    pub fn weight(&self, places: Range<usize>) -> Weight {
        self.sums[places.end].1 - self.sums[places.start].1
    }

    /// The place of the first item from `first` on that does not fit in `room`; n if all do.
    #[inline]
    pub fn fitting(&self, first: usize, room: Weight) -> usize {
        if self.items.get(first).is_none_or(|item| item.weight > room) {
            return first;
        }
        let before = self.sums[first].1;
        first + self.sums[first + 1..].partition_point(|sum| sum.1 - before <= room)
    }

    /// Dantzig's bound for the items from `first` on, in a `room` that is not negative.
    #[inline]
    pub fn dantzig(&self, first: usize, room: Weight) -> Profit {
        self.dantzig_at(first..self.fitting(first, room), room)
    }

    /// Dantzig's bound when the items that fit whole are already known.
    #[inline]
    pub fn dantzig_at(&self, whole: Range<usize>, room: Weight) -> Profit {
        let residual = room - self.weight(whole.clone());
        self.items
            .get(whole.end)
            .map_or(0, |item| item.worth_of(residual))
            + self.profit(whole)
    }

    /// Martello and Toth's bound U2 when the items that fit whole are known.
    #[inline]
    pub fn martello_toth(&self, whole: Range<usize>, room: Weight) -> Profit {
        let residual = room - self.weight(whole.clone());
        let (before, after) = (
            self.items[whole.clone()].last(),
            self.items.get(whole.end + 1),
        );
        self.items
            .get(whole.end)
            .map_or(0, |item| Self::split_gain(before, item, after, residual))
            + self.profit(whole)
    }

    /// What U2 adds to the split solution: the residual room goes to the item `after` the split
    /// item, or the split item is packed at the cost of the one `before` it.
    #[inline]
    pub fn split_gain(
        before: Option<&Item>,
        split: &Item,
        after: Option<&Item>,
        residual: Weight,
    ) -> Profit {
        let packed = before.map_or(0, |item| {
            split.profit + item.worth_of(residual - split.weight)
        });
        after.map_or(0, |item| item.worth_of(residual)).max(packed)
    }

    /// Packs, in order, every item that still fits.
    pub fn greedy(&self, room: Weight) -> (Profit, Packing) {
        pack_in_order(&self.items, room)
    }
}

/// The items that still fit when their turn comes.
pub fn in_order<'a>(
    items: impl IntoIterator<Item = &'a Item>,
    mut room: Weight,
) -> impl Iterator<Item = &'a Item> {
    items.into_iter().filter(move |item| {
        let fits = item.weight <= room;
        room -= if fits { item.weight } else { 0 };
        fits
    })
}

/// The packing of [`in_order`], with its value.
pub fn pack_in_order(items: &[Item], room: Weight) -> (Profit, Packing) {
    let mut value = 0;
    let packing = in_order(items, room)
        .inspect(|item| value += item.profit)
        .collect();
    (value, packing)
}
