//! Subset sum for one knapsack among several, where an exact fill is the usual case and is wanted
//! at once.

use crate::model::Weight;
use crate::progress::{Run, Step};
use crate::solvers::binary::subproblem::knapsack;
use crate::solvers::toolkit::{Item, ItemId};

/// Items are taken without a search while the room is more than this many times the greatest
/// weight.
const RESERVE: Weight = 3;
/// The most words of reachable sums that are kept before the 0-1 solver is asked.
const MOST_WORDS: usize = 1 << 18;

/// Finds fullest fillings, and keeps its memory between them.
#[derive(Default)]
pub struct Filler {
    /// After each item tried, a bit for each reachable sum.
    rows: Vec<u64>,
    tried: Vec<usize>,
    /// The places of the newest filling's items.
    pub chosen: Vec<usize>,
}

impl Filler {
    /// The greatest weight within `capacity` of some allowed items. The last items are preferred.
    pub fn fill(
        &mut self,
        items: &[Item],
        allowed: impl Fn(&Item) -> bool,
        (capacity, heaviest): (Weight, Weight),
        run: &mut Run,
    ) -> Step<Weight> {
        let usable = (0..items.len())
            .rev()
            .filter(|&place| items[place].weight <= capacity && allowed(&items[place]));
        let (mut room, mut rest) = (capacity, usable.clone());
        self.chosen.clear();
        while room > heaviest.saturating_mul(RESERVE) {
            let Some(place) = rest.next() else {
                return run.spend(items.len() / 4).map(|()| capacity - room);
            };
            self.chosen.push(place);
            room -= items[place].weight;
        }
        let whole = room == capacity;
        if let Some(weight) = self
            .reach(items, rest, room, run)?
            .filter(|&weight| whole || weight == room)
        {
            run.spend(items.len() / 16)?;
            return Ok(capacity - room + weight);
        }
        let sums = usable.map(|place| Item {
            profit: items[place].weight,
            id: place as ItemId,
            ..items[place]
        });
        let best = knapsack(sums, capacity, run)?;
        self.chosen.clear();
        self.chosen
            .extend(best.packing.ids().map(|place| place as usize));
        Ok(best.value)
    }

    /// Adds the fullest filling of `room` to the chosen items; none if its table would be too
    /// large.
    fn reach(
        &mut self,
        items: &[Item],
        places: impl Iterator<Item = usize>,
        room: Weight,
        run: &mut Run,
    ) -> Step<Option<Weight>> {
        let (room, words) = (room as usize, room as usize / 64 + 1);
        let most = MOST_WORDS.min(self.rows.capacity() + (run.memory_left() / 64) as usize);
        // With few items, the 0-1 solver's lists are shorter than one row.
        if 32 * words > most || words.ilog2() as usize > items.len() / 2 {
            return Ok(None);
        }
        let holds = |row: &[u64], sum: usize| row[sum / 64] >> (sum % 64) & 1 == 1;
        self.rows.clear();
        self.tried.clear();
        run.grow(&mut self.rows, words)?;
        self.rows.resize(words, 0);
        self.rows[0] = 1;
        for place in places.filter(|&place| items[place].weight as usize <= room) {
            let (start, weight) = (self.rows.len() - words, items[place].weight as usize);
            if holds(&self.rows[start..], room) {
                break;
            } else if self.rows.len() + words > most {
                return Ok(None);
            }
            run.spend(1 + words / 8)?;
            run.grow(&mut self.rows, words)?;
            self.rows.extend_from_within(start..);
            let (old, new) = self.rows[start..].split_at_mut(words);
            let (new, shift) = (&mut new[weight / 64..], weight % 64);
            new[0] |= old[0] << shift;
            for (word, pair) in new[1..].iter_mut().zip(old.windows(2)) {
                *word |= pair[1] << shift | pair[0] >> 1 >> (63 - shift);
            }
            self.tried.push(place);
        }
        let last = &self.rows[self.rows.len() - words..];
        let fullest = (0..=room).rfind(|&sum| holds(last, sum)).unwrap_or(0);
        let mut sum = fullest;
        for (before, &place) in self.rows.chunks(words).zip(&self.tried).rev() {
            if !holds(before, sum) {
                self.chosen.push(place);
                sum -= items[place].weight as usize;
            }
        }
        Ok(Some(fullest as Weight))
    }

    /// Takes the newest filling's items out of the list that it was found in, and keeps the order
    /// of the rest.
    pub fn extract(&self, items: &mut Vec<Item>, mut each: impl FnMut(Item)) {
        let mut kept = items.len();
        for &place in &self.chosen {
            each(items[place]);
            items[place].weight = 0;
            kept = kept.min(place);
        }
        let first = kept;
        for place in first..items.len() {
            items[kept] = items[place];
            kept += usize::from(items[place].weight > 0);
        }
        items.truncate(kept);
    }
}
