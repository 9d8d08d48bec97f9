//! A part of the instance: sorted free items, and items that are packed outside them.

use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};
use crate::solvers::binary::depth_first::Path;
use crate::solvers::toolkit::{Item, ItemId, Packing, Side, SortedItems};

pub struct Window {
    pub sorted: SortedItems,
    /// The room that the items packed outside leave.
    pub capacity: Weight,
    pub packed: Packing,
    pub profit: Profit,
    /// For a core, the nearest item outside it on each side: the packed side first.
    pub neighbours: [Option<Item>; 2],
    /// How many items reduction has packed and left out on the way here.
    pub fixed: [usize; 2],
}

impl Window {
    /// Every item.
    pub fn whole(items: Vec<Item>, capacity: Weight, run: &mut Run) -> Step<Self> {
        let sorted = SortedItems::new(items, run)?;
        Ok(Self {
            sorted,
            capacity,
            packed: Packing::default(),
            profit: 0,
            neighbours: [None; 2],
            fixed: [0; 2],
        })
    }

    pub fn len(&self) -> usize {
        self.sorted.items.len()
    }

    /// The place of the split item; the number of items if all fit.
    pub fn split(&self) -> usize {
        self.sorted.fitting(0, self.capacity)
    }

    /// The window's items, each with its side.
    pub fn sides(&self) -> impl Iterator<Item = (Item, Side)> {
        let split = self.split();
        let side = move |place| {
            if place < split {
                Side::Packed
            } else {
                Side::LeftOut
            }
        };
        self.sorted
            .items
            .iter()
            .enumerate()
            .map(move |(place, &item)| (item, side(place)))
    }

    /// The items packed outside, and `more`.
    pub fn packing_with(&self, more: impl IntoIterator<Item = ItemId>) -> Packing {
        let mut packing = self.packed.clone();
        packing.extend(more);
        packing
    }

    /// Runs a depth-first `search` of the window, and keeps a better solution in `best`.
    pub fn search<T>(
        &self,
        best: &mut Packing,
        run: &mut Run,
        search: impl FnOnce(&mut Path, &mut Run) -> Step<T>,
    ) -> Step<T> {
        let mut path = Path::new(&self.sorted, self.capacity);
        let searched = match self.neighbours {
            [None, None] => run.reduced(self.profit, |run| search(&mut path, run)),
            _ => run.restricted(self.profit, |run| search(&mut path, run)),
        };
        if let Some(found) = path.found {
            *best = self.packing_with(found);
        }
        searched
    }

    /// A bound on the whole problem if the window had this `room`: Dantzig's, or else Martello and
    /// Toth's U2. Beyond the window's ends the neighbours' efficiencies go on. None if nothing is
    /// light enough.
    pub fn bound(&self, room: Weight, dantzig: bool) -> Option<Profit> {
        self.bound_beside(None, room, dantzig)
    }

    /// The items that U2 takes as the last before a place and the first after it. The `flipped` one is decided, and so is neither.
    pub fn around(&self, place: usize, flipped: Option<ItemId>) -> [Option<&Item>; 2] {
        let (items, [before, after]) = (&self.sorted.items, &self.neighbours);
        let is_free = |item: &&Item| Some(item.id) != flipped;
        [
            items[..place].iter().rfind(is_free).or(before.as_ref()),
            items[place + 1..].iter().find(is_free).or(after.as_ref()),
        ]
    }

    /// As [`bound`](Self::bound), where the room allows for an item that has been `flipped`.
    pub fn bound_beside(
        &self,
        flipped: Option<ItemId>,
        room: Weight,
        dantzig: bool,
    ) -> Option<Profit> {
        let [before, after] = self.neighbours;
        if room < 0 {
            return before.map(|item| self.profit + item.worth_of(room));
        }
        let (items, split) = (&self.sorted.items, self.sorted.fitting(0, room));
        let residual = room - self.sorted.weight(0..split);
        let gain = match items.get(split) {
            None => after.map_or(0, |item| item.worth_of(residual)),
            Some(item) if dantzig => item.worth_of(residual),
            Some(item) => {
                let [before, after] = self.around(split, flipped);
                SortedItems::split_gain(before, item, after, residual)
            }
        };
        Some(self.profit + self.sorted.profit(0..split) + gain)
    }
}
