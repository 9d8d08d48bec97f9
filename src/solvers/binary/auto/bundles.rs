//! Equal items, paired into larger ones so that any number of the copies can still be packed.

use crate::progress::{Run, Step};
use crate::solvers::toolkit::ordering::{fold, sort_by_key};
use crate::solvers::toolkit::{Buffer, Item, ItemId, Packing};

/// Two equal items that are packed or left out together.
#[derive(Clone, Copy)]
struct Bundle {
    halves: [ItemId; 2],
    /// How many of the instance's items it holds.
    size: u32,
}

/// Bundles have the ids from `first` on.
pub struct Bundles {
    all: Buffer<Bundle>,
    first: ItemId,
}

impl Bundles {
    pub fn none() -> Self {
        Self {
            all: Buffer::default(),
            first: ItemId::MAX,
        }
    }

    /// Of three or more equal items, leaves one or two and pairs the rest into items of twice the
    /// size, which may have equals in turn. The ids below `taken` may be in use elsewhere.
    pub fn form(&mut self, items: &mut Vec<Item>, taken: ItemId, run: &mut Run) -> Step {
        let key = |item: &Item| i128::from(item.weight) << 62 | i128::from(item.profit);
        sort_by_key(items, key, run)?;
        self.first = fold(items, taken, |limit, item| limit.max(item.id + 1), run)?;
        // Every pair stands for two items that were read, so writing never overtakes reading.
        let (mut doubles, mut doubles_read) = (Buffer::default(), 0);
        let (mut read, mut kept) = (0, 0);
        while let Some(least) = [items.get(read), doubles.get(doubles_read)]
            .into_iter()
            .flatten()
            .map(key)
            .min()
        {
            let first = kept;
            loop {
                items[kept] = if items.get(read).is_some_and(|item| key(item) == least) {
                    read += 1;
                    items[read - 1]
                } else if doubles
                    .get(doubles_read)
                    .is_some_and(|item| key(item) == least)
                {
                    doubles_read += 1;
                    doubles[doubles_read - 1]
                } else {
                    break;
                };
                kept += 1;
                run.spend(2)?;
                if let [_, a, b] = items[first..kept] {
                    kept = first + 1;
                    run.grow(&mut self.all, 1)?;
                    let id = self.first + self.all.len() as ItemId;
                    let size = self.size(a.id) + self.size(b.id);
                    self.all.push(Bundle {
                        halves: [a.id, b.id],
                        size,
                    });
                    run.grow(&mut doubles, 1)?;
                    doubles.push(Item {
                        profit: 2 * a.profit,
                        weight: 2 * a.weight,
                        id,
                    });
                }
            }
        }
        items.truncate(kept);
        Ok(())
    }

    /// How many of the instance's items an id stands for.
    pub fn size(&self, id: ItemId) -> u32 {
        id.checked_sub(self.first)
            .map_or(1, |index| self.all[index as usize].size)
    }

    /// The same packing in the instance's items.
    pub fn undo(&self, mut packing: Packing) -> Packing {
        for (index, bundle) in self.all.iter().enumerate().rev() {
            let id = self.first + index as ItemId;
            if packing.contains(id) {
                packing.toggle(id);
                packing.extend(bundle.halves);
            }
        }
        packing
    }
}
