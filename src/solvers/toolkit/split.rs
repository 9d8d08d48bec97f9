//! Partitioning by efficiency: the split item in linear time, and a sort that obeys the limits.

use std::ops::Range;

use super::{Item, ordering};
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};

/// Intervals up to this long are sorted rather than partitioned.
pub(super) const SHORT: usize = 12;

/// A side of the split item, named for what the split solution does with it. The split item is left
/// out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Packed,
    LeftOut,
}

impl Side {
    /// What flipping an item of this side does to a state's weight and profit.
    #[inline]
    pub fn shift(self, item: &Item) -> (Weight, Profit) {
        if self == Self::LeftOut {
            (item.weight, item.profit)
        } else {
            (-item.weight, -item.profit)
        }
    }
}

/// The split item's place, and the totals of the items before it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Split {
    pub place: usize,
    pub profit: Profit,
    pub weight: Weight,
}

impl Split {
    /// The number and the totals of some items.
    #[inline]
    pub fn of<'a>(items: impl IntoIterator<Item = &'a Item>) -> Self {
        items.into_iter().fold(Self::default(), Self::with)
    }

    /// With one more item packed.
    #[inline]
    pub fn with(self, item: &Item) -> Self {
        self.plus(Self {
            place: 1,
            profit: item.profit,
            weight: item.weight,
        })
    }

    #[inline]
    pub fn plus(self, other: Self) -> Self {
        Self {
            place: self.place + other.place,
            profit: self.profit + other.profit,
            weight: self.weight + other.weight,
        }
    }
}

/// Find-Core: reorders the items so that the first that does not fit is in its sorted place;
/// `place` is their number if all fit. Each interval left unsorted goes to `postpone`, the
/// outermost first.
pub fn find_split(
    items: &mut [Item],
    capacity: Weight,
    mut postpone: impl FnMut(Side, Range<usize>),
    run: &mut Run,
) -> Step<Split> {
    let (mut split, mut end) = (Split::default(), items.len());
    while end - split.place > SHORT {
        let middle = split.place + partition(&mut items[split.place..end], run)?;
        let longer = split.plus(Split::of(&items[split.place..middle]));
        if longer.weight > capacity {
            postpone(Side::LeftOut, middle..end);
            end = middle;
        } else {
            postpone(Side::Packed, split.place..middle);
            split = longer;
        }
    }
    let first = split.place;
    items[first..end].sort_unstable_by(Item::by_efficiency);
    while split.place < end && split.weight + items[split.place].weight <= capacity {
        split = split.with(&items[split.place]);
    }
    postpone(Side::Packed, first..split.place);
    postpone(Side::LeftOut, split.place..end);
    Ok(split)
}

/// Moves the more efficient items to the front and returns where the others begin; neither part is
/// empty.
pub(super) fn partition(items: &mut [Item], run: &mut Run) -> Step<usize> {
    ordering::partition(items, efficiency_lead, run)
}

/// Sorts by falling efficiency. Among up to 65,536 items, ties keep the instance's order.
pub fn sort_by_efficiency(items: &mut [Item], run: &mut Run) -> Step {
    ordering::sort(
        items,
        efficiency_lead,
        |a, b| a.by_efficiency(b).then(a.id.cmp(&b.id)),
        run,
    )
}

#[inline]
fn efficiency_lead(item: &Item, other: &Item) -> i128 {
    i128::from(item.profit) * i128::from(other.weight)
        - i128::from(other.profit) * i128::from(item.weight)
}
