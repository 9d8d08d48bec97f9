//! CKPP: the approximation scheme H^ε, with the greedy packings of many guesses found in one sweep.
//!
//! A guess is a set of l items, taken for the most profitable ones of the optimum. All but its richest item
//! are fixed. That one goes through its candidates by falling weight, so the room only grows, and one pass
//! over the poorer items serves every candidate. The result is (l + 1) / (l + 2) of the optimum, in
//! O(n^l log n) time where H^ε takes O(n^(l + 1)).
//! Source: Caprara, Kellerer, Pferschy and Pisinger (2000), as in Kellerer, Pferschy and Pisinger (2004),
//! figure 6.1.
//!
//! Departures:
//! - Greedy-Split passes over the items that are heavier than the room. As printed it stops at one, and can
//!   then miss the guarantee. So an item joins a tree once it fits, which costs the factor log n.
//! - The richest single item is found in the same pass, not in a second one.
//! - As in `ptas`, l rises and each size lowers the bound, until the incumbent is within ε of that. After
//!   Ext-Greedy comes l = 2: the book's separate method for l = 1 is left out.

mod narration;
mod prefix_tree;

pub use narration::PSEUDOCODE;

use super::approximation;
use super::fallback::half_approximation;
use super::presolve::Presolved;
use super::ptas::{self, finish_size, is_close_enough};
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::ordering::{sort, sort_by_key};
use crate::solvers::toolkit::{Item, Packing};
use prefix_tree::PrefixTree;

/// An item with its places by rising profit and by falling efficiency.
#[derive(Clone, Copy, Default)]
struct Ranked {
    item: Item,
    place: usize,
    rank: usize,
}

struct Search<'a> {
    by_profit: Vec<Ranked>,
    by_weight: Vec<Ranked>,
    tree: PrefixTree,
    /// The places of all guessed items but the richest, rising.
    fixed: Vec<usize>,
    /// What they leave of the capacity.
    room: Weight,
    best: &'a mut Packing,
}

/// One candidate for the richest item of the guess, and what the poorer items add.
#[derive(Clone, Copy)]
struct Completion {
    candidate: Item,
    guessed: Profit,
    room: Weight,
    /// The profits of Greedy-Split, and of the richest poorer item that fits.
    filled: Profit,
    single: Profit,
    /// The best value before.
    incumbent: Profit,
}

impl Completion {
    fn added(&self) -> Profit {
        self.filled.max(self.single)
    }

    fn value(&self) -> Profit {
        self.guessed + self.added()
    }
}

pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    let Ok(first) = half_approximation(&knapsack, run) else {
        return Packing::default();
    };
    run.improve(first.value);
    narration::start(run, &knapsack, &first);
    run.step();
    let mut best = first.packing;
    if by_rising_size(&knapsack, &mut best, run).is_ok() {
        approximation::guarantee(run, run.settings.epsilon);
    }
    best
}

fn by_rising_size(knapsack: &Presolved, best: &mut Packing, run: &mut Run) -> Step {
    run.phase("guessing items");
    if !is_close_enough(run) {
        let (mut search, mut size) = (Search::new(knapsack, best, run)?, 2);
        while !is_close_enough(run) {
            let any_fits = search.try_sets(size, run)?;
            if is_close_enough(run) {
                break;
            }
            if !any_fits {
                run.prove();
                ptas::narration::none_fits(run, size);
                run.step();
                return Ok(());
            }
            finish_size(size, run);
            size += 1;
        }
    }
    ptas::narration::close_enough(run);
    run.step();
    Ok(())
}

impl<'a> Search<'a> {
    fn new(
        Presolved { items, capacity }: &Presolved,
        best: &'a mut Packing,
        run: &mut Run,
    ) -> Step<Self> {
        run.claim::<Ranked>(2 * items.len())?;
        let mut ranked: Vec<_> = items
            .iter()
            .map(|&item| Ranked {
                item,
                ..Ranked::default()
            })
            .collect();
        let order = |a: &Ranked, b: &Ranked| a.item.by_efficiency(&b.item);
        sort(
            &mut ranked,
            |a, b| b.item.reduced_profit(&a.item),
            order,
            run,
        )?;
        (0..)
            .zip(&mut ranked)
            .for_each(|(rank, one)| one.rank = rank);
        sort_by_key(&mut ranked, |one| one.item.profit.into(), run)?;
        (0..)
            .zip(&mut ranked)
            .for_each(|(place, one)| one.place = place);
        let mut by_weight = ranked.clone();
        sort_by_key(&mut by_weight, |one| one.item.weight.into(), run)?;
        Ok(Self {
            by_profit: ranked,
            by_weight,
            tree: PrefixTree::new(items.len(), run)?,
            fixed: Vec::new(),
            room: *capacity,
            best,
        })
    }

    /// Tries the sets of this size, at least 2, until the incumbent is good enough. Returns whether any fits.
    fn try_sets(&mut self, size: usize, run: &mut Run) -> Step<bool> {
        narration::size_begins(run, size);
        let (mut next, mut any_fits) = (0, false);
        while !is_close_enough(run) {
            run.spend(1)?;
            let is_complete = self.fixed.len() + 1 == size;
            if is_complete {
                any_fits |= self.sweep(run)?;
            }
            if is_complete || next + size - self.fixed.len() > self.by_profit.len() {
                let Some(place) = self.fixed.pop() else { break };
                (self.room, next) = (self.room + self.by_profit[place].item.weight, place);
            } else if self.by_profit[next].item.weight <= self.room {
                self.room -= self.by_profit[next].item.weight;
                self.fixed.push(next);
            }
            next += 1;
        }
        Ok(any_fits)
    }

    fn fixed_items(&self) -> impl Iterator<Item = &Item> + Clone {
        self.fixed.iter().map(|&place| &self.by_profit[place].item)
    }

    /// Completes the fixed items with each richer one that fits. Returns whether there is any.
    fn sweep(&mut self, run: &mut Run) -> Step<bool> {
        let (poorest, richest) = (self.fixed[0], self.fixed[self.fixed.len() - 1]);
        let fixed_profit: Profit = self.fixed_items().map(|item| item.profit).sum();
        run.spend(self.by_weight.len() / 4)?;
        self.tree.clear();
        let candidates = self
            .by_weight
            .iter()
            .rev()
            .filter(|one| one.place > richest && one.item.weight <= self.room);
        let mut poorer = self
            .by_weight
            .iter()
            .filter(|one| one.place < poorest)
            .peekable();
        let mut story = narration::Sweep::new(run, self, candidates.clone().count());
        let (mut single, mut any_fits) = (None::<Item>, false);
        for &Ranked {
            item: candidate, ..
        } in candidates
        {
            run.spend(2)?;
            any_fits = true;
            let room = self.room - candidate.weight;
            while let Some(one) = poorer.next_if(|one| one.item.weight <= room) {
                run.spend(2)?;
                self.tree.insert(one.rank, &one.item);
                single = single
                    .filter(|item| item.profit >= one.item.profit)
                    .or(Some(one.item));
            }
            let (split_rank, split) = self.tree.split(room);
            let done = Completion {
                candidate,
                guessed: fixed_profit + candidate.profit,
                room,
                filled: split.profit,
                single: single.map_or(0, |item| item.profit),
                incumbent: run.best(),
            };
            if done.value() > run.best() {
                run.spend(poorest / 4)?;
                run.improve(done.value());
                let mut packing: Packing = self.fixed_items().chain([&candidate]).collect();
                match single.filter(|item| item.profit > split.profit) {
                    Some(item) => packing.insert(item.id),
                    None => {
                        let packed = self.by_profit[..poorest]
                            .iter()
                            .filter(|one| one.rank < split_rank && one.item.weight <= room);
                        packing.extend(packed.map(|one| one.item.id));
                    }
                }
                *self.best = packing;
            }
            story.completed(run, done);
        }
        if any_fits {
            story.ended(run);
            run.step();
        }
        Ok(any_fits)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::Random;

    /// What the sets of 2 up to `most` items reach, with no first solution but the richest item.
    fn reached(pairs: &[(Profit, Weight)], capacity: Weight, most: usize) -> Profit {
        let items = (0..)
            .zip(pairs)
            .map(|(id, &(profit, weight))| Item { profit, weight, id })
            .collect();
        let (run, mut best) = (&mut Run::unlimited(), Packing::default());
        run.improve(pairs.iter().map(|pair| pair.0).max().unwrap());
        let mut search = Search::new(&Presolved { items, capacity }, &mut best, run).unwrap();
        (2..=most).for_each(|size| _ = search.try_sets(size, run).unwrap());
        run.best()
    }

    #[test]
    fn each_size_keeps_the_ratio_of_the_books_table() {
        for seed in 0..300 {
            let mut random = Random::new(seed);
            let pairs: Vec<_> = (0..10)
                .map(|_| (random.between(1, 40), random.between(1, 40)))
                .collect();
            let capacity = random.between(40, 160);
            let instance = crate::Instance::binary(pairs.iter().copied(), capacity).unwrap();
            let optimum = crate::solvers::binary::tests::table_optimum(&instance);
            for (size, share, of) in [(2, 3, 4), (3, 4, 5), (4, 5, 6)] {
                let value = reached(&pairs, capacity, size);
                assert!(
                    value <= optimum && of * value >= share * optimum,
                    "seed {seed}"
                );
            }
        }
    }

    /// If it stopped at the third item, the best would be 204: under three quarters of 280.
    #[test]
    fn greedy_split_passes_over_an_item_that_is_heavier_than_the_room() {
        let pairs = [[(100, 1), (100, 1), (99, 102)].as_slice(), &[(4, 5); 20]].concat();
        assert_eq!(reached(&pairs, 102, 2), 280);
    }
}
