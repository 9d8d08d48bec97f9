//! A binary indexed tree over the order of efficiency, which gives Greedy-Split in O(log n) time.

use crate::model::Weight;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::{Item, Split};

/// The totals of the items that have been inserted. Node k covers the lowest set bit of k places, up to place k - 1.
pub struct PrefixTree(Vec<Split>);

impl PrefixTree {
    pub fn new(places: usize, run: &mut Run) -> Step<Self> {
        run.table(places + 1, Split::default()).map(Self)
    }

    pub fn clear(&mut self) {
        self.0.fill(Split::default());
    }

    /// `rank` is the item's 0-based place by falling efficiency.
    pub fn insert(&mut self, rank: usize, item: &Item) {
        let mut node = rank + 1;
        while let Some(totals) = self.0.get_mut(node) {
            *totals = totals.with(item);
            node += 1 << node.trailing_zeros();
        }
    }

    /// The rank of the first inserted item that does not fit, and the totals of those before it.
    pub fn split(&self, room: Weight) -> (usize, Split) {
        let (mut rank, mut packed) = (0, Split::default());
        for level in (0..=self.0.len().ilog2()).rev() {
            if let Some(&more) = self.0.get(rank + (1 << level))
                && packed.weight + more.weight <= room
            {
                (rank, packed) = (rank + (1 << level), packed.plus(more));
            }
        }
        (rank, packed)
    }
}
