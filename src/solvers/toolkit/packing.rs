//! A set of packed items.

use super::{Buffer, Item, ItemId};

/// The packed items, one bit each.
#[derive(Clone, Debug, Default)]
pub struct Packing(Buffer<u64>);

impl Packing {
    /// An empty packing with room for the ids below `count`.
    pub fn with_room(count: usize) -> Self {
        Self(Buffer::filled(count.div_ceil(64), 0))
    }

    pub fn clear(&mut self) {
        self.0.fill(0);
    }

    /// Packs the items of `other` too.
    pub fn unite(&mut self, other: &Self) {
        let len = self.0.len().max(other.0.len());
        self.0.resize(len, 0);
        self.0
            .iter_mut()
            .zip(other.0.iter())
            .for_each(|(word, more)| *word |= more);
    }

    /// The packed ids, rising.
    pub fn ids(&self) -> impl Iterator<Item = ItemId> {
        self.0
            .iter()
            .zip((0..).step_by(64))
            .flat_map(|(&word, first)| {
                let rests =
                    std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
                rests
                    .take_while(|&rest| rest != 0)
                    .map(move |rest| first + rest.trailing_zeros())
            })
    }

    /// A number above every packed id.
    pub fn id_limit(&self) -> ItemId {
        64 * self.0.len() as ItemId
    }

    #[inline]
    pub fn contains(&self, id: ItemId) -> bool {
        self.0
            .get(id as usize / 64)
            .is_some_and(|word| word >> (id % 64) & 1 == 1)
    }

    #[inline]
    pub fn insert(&mut self, id: ItemId) {
        *self.word(id) |= 1 << (id % 64);
    }

    /// Packs the item if it is out, and takes it out if it is packed.
    #[inline]
    pub fn toggle(&mut self, id: ItemId) {
        *self.word(id) ^= 1 << (id % 64);
    }

    #[inline]
    fn word(&mut self, id: ItemId) -> &mut u64 {
        let index = id as usize / 64;
        if index >= self.0.len() {
            self.0.resize(index + 1, 0);
        }
        &mut self.0[index]
    }
}

impl Extend<ItemId> for Packing {
    fn extend<I: IntoIterator<Item = ItemId>>(&mut self, ids: I) {
        ids.into_iter().for_each(|id| self.insert(id));
    }
}

impl FromIterator<ItemId> for Packing {
    fn from_iter<I: IntoIterator<Item = ItemId>>(ids: I) -> Self {
        let mut packing = Self::default();
        packing.extend(ids);
        packing
    }
}

impl<'a> FromIterator<&'a Item> for Packing {
    fn from_iter<I: IntoIterator<Item = &'a Item>>(items: I) -> Self {
        items.into_iter().map(|item| item.id).collect()
    }
}
