//! The solution of a node's LP, in words and sums.

use super::Bound;
use super::{Item, SortedItems, Split};
use crate::model::text::counted;
use crate::model::{Profit, Weight};
use crate::progress::Say;
use std::ops::Range;

/// A sum in the working has at most this many items' numbers; more are given as their total.
const SPELT_OUT: usize = 4;

/// The solution of a node's LP: items by falling efficiency while they fit, and a part of the next.
pub struct Fill {
    /// What the node has packed, and the room that it leaves.
    profit: Profit,
    room: Weight,
    whole: Split,
    /// The first few of the whole items.
    first: Vec<Item>,
    pub split: Option<Item>,
}

impl Fill {
    /// For a node whose free items come by falling efficiency.
    pub fn of(free: impl Iterator<Item = Item>, profit: Profit, room: Weight) -> Self {
        let mut fill = Self {
            profit,
            room,
            whole: Split::default(),
            first: Vec::new(),
            split: None,
        };
        for item in free {
            if item.weight > fill.residual() {
                return Self {
                    split: Some(item),
                    ..fill
                };
            }
            fill.first
                .extend((fill.whole.place < SPELT_OUT).then_some(item));
            fill.whole = fill.whole.with(&item);
        }
        fill
    }

    /// For a node in which the items at `whole` fit.
    pub fn sorted(sorted: &SortedItems, whole: Range<usize>, profit: Profit, room: Weight) -> Self {
        Self {
            profit,
            room,
            first: sorted.items[whole.clone()]
                .iter()
                .copied()
                .take(SPELT_OUT)
                .collect(),
            split: sorted.items.get(whole.end).copied(),
            whole: Split {
                place: whole.len(),
                profit: sorted.profit(whole.clone()),
                weight: sorted.weight(whole),
            },
        }
    }

    /// The value with the whole items.
    pub fn value(&self) -> Profit {
        self.profit + self.whole.profit
    }

    pub fn residual(&self) -> Weight {
        self.room - self.whole.weight
    }

    /// As in "Room 10 takes stove and tent, then 3/5 of lamp."
    pub fn words(&self, say: &Say) -> String {
        let part = self.split.filter(|_| self.residual() > 0).map(|item| {
            format!(
                "{}/{} of {}",
                say.weight(self.residual()),
                say.weight(item.weight),
                say.item(item.id)
            )
        });
        let taken = match part {
            Some(part) if self.whole.place == 0 => part,
            Some(part) => format!("{}, then {part}", self.whole_items(say)),
            None => self.whole_items(say),
        };
        format!("Room {} takes {taken}.", say.weight(self.room))
    }

    pub fn whole_items(&self, say: &Say) -> String {
        if self.whole.place > SPELT_OUT {
            format!("the next {}", counted(self.whole.place, "item"))
        } else {
            say.items(self.first.iter().map(|item| item.id))
        }
    }

    /// The value and the room once the whole items are packed.
    pub fn sums(&self, say: &Say) -> Vec<String> {
        let total = [Item::slope(self.whole.profit, self.whole.weight)];
        let terms = if self.whole.place > SPELT_OUT {
            &total[..]
        } else {
            &self.first
        };
        let profits: String = terms
            .iter()
            .map(|item| format!(" + {}", say.p(item.profit)))
            .collect();
        let weights: String = terms
            .iter()
            .map(|item| format!(" - {}", say.w(item.weight)))
            .collect();
        if terms.is_empty() {
            return Vec::new();
        }
        vec![
            format!("{}{profits} = {}", say.v(self.profit), say.v(self.value())),
            format!("{}{weights} = {}", say.w(self.room), say.w(self.residual())),
        ]
    }

    /// Dantzig's bound, which the search has found to be `value`.
    pub fn bound(&self, say: &Say, value: Profit) -> Bound {
        match self.split.filter(|_| self.residual() > 0) {
            Some(split) => Bound::at_slope(say, value, self.value(), self.residual(), &split),
            None => Bound::plain(value),
        }
        .after(self.sums(say))
    }
}
