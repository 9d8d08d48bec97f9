//! The approximation scheme H^ε: guess the most profitable items of the optimum, and add less
//! profitable ones by Ext-Greedy.
//!
//! Trying every set of up to l items guarantees (l + 1) / (l + 2) of the optimum, so l = ⌈1/ε⌉ - 2
//! gives 1 - ε, in O(n^(l + 1)) time and O(n) space.
//! Source: Kellerer, Pferschy and Pisinger (2004), figure 2.11.
//!
//! Departures: sets come by rising size and each is completed, so every size finished lowers the
//! bound. It stops as soon as the incumbent is within ε of the bound, for with ε = 0.1 the full
//! O(n^9) would never end.

mod narration;

use super::fallback::share_of;
use super::presolve::Presolved;
use crate::model::{Profit, Weight};
use crate::progress::{NO_VALUE, NodeId, Run, Step};
use crate::solvers::toolkit::{Item, Packing, SortedItems, TreePosition, fate_of, in_order};

struct Guessing {
    items: Vec<Item>,
    /// The places of the guessed items, rising, each with its node.
    guess: Vec<(usize, NodeId)>,
    room: Weight,
    best: Packing,
}

pub fn solve(Presolved { items, capacity }: Presolved, run: &mut Run) -> Packing {
    let Ok(sorted) = SortedItems::new(items, run) else {
        return Packing::default();
    };
    run.tighten(sorted.dantzig(0, capacity));
    let mut guessing = Guessing {
        items: sorted.items,
        guess: Vec::new(),
        room: capacity,
        best: Packing::default(),
    };
    let _stopped = guessing.by_rising_size(run);
    guessing.best
}

fn is_close_enough(run: &Run) -> bool {
    run.bound() - run.best() <= share_of(run.bound(), run.settings.epsilon)
}

impl Guessing {
    fn by_rising_size(&mut self, run: &mut Run) -> Step {
        run.phase("guessing items");
        let mut size = 0;
        while self.try_sets(size, run)? {
            let guaranteed = run.best() + run.best() / (size as Profit + 1);
            run.tighten(guaranteed);
            narration::size_finished(run, size, guaranteed);
            if is_close_enough(run) {
                break;
            }
            size += 1;
        }
        narration::guarantee(run);
        Ok(())
    }

    /// Completes every set of this size that fits. Returns false if there is no need for larger
    /// ones.
    fn try_sets(&mut self, size: usize, run: &mut Run) -> Step<bool> {
        let (mut next, mut any_fits) = (0, size == 0);
        let root = self.visit(None, size == 0, run)?;
        while !is_close_enough(run) {
            run.spend(1)?;
            if self.guess.len() == size || next == self.items.len() {
                let Some((place, _)) = self.guess.pop() else {
                    if !any_fits {
                        run.prove();
                    }
                    return Ok(any_fits);
                };
                (self.room, next) = (self.room + self.items[place].weight, place);
            } else if self.items[next].weight <= self.room {
                let parent = self.guess.last().map_or(root, |&(_, node)| node);
                self.room -= self.items[next].weight;
                self.guess.push((next, parent));
                let depth = self.guess.len();
                any_fits |= depth == size;
                self.guess[depth - 1].1 = self.visit(Some(parent), depth == size, run)?;
            }
            next += 1;
        }
        Ok(false)
    }

    /// Reports the guess as a node, after completing it if it has its full size.
    fn visit(&mut self, parent: Option<NodeId>, is_full: bool, run: &mut Run) -> Step<NodeId> {
        let fate = fate_of(is_full && self.complete(run)?, !is_full);
        let fixing = self
            .guess
            .last()
            .map(|&(place, _)| (self.items[place].id, 1).into());
        let depth = self.guess.len();
        let id = TreePosition {
            parent,
            depth,
            fixing,
        }
        .report(NO_VALUE, fate, run);
        run.open_nodes(depth);
        run.step();
        Ok(id)
    }

    /// Ext-Greedy over the items that are worth no more than any guessed one.
    fn complete(&mut self, run: &mut Run) -> Step<bool> {
        run.spend(self.items.len())?;
        let guessed = self.guess.iter().map(|&(place, _)| &self.items[place]);
        let poorest = guessed
            .clone()
            .map(|item| item.profit)
            .min()
            .unwrap_or(Profit::MAX);
        let allowed = self.items.iter().filter(|item| {
            item.profit <= poorest
                && item.weight <= self.room
                && guessed.clone().all(|other| other.id != item.id)
        });
        let greedy = || in_order(allowed.clone(), self.room);
        let (filled, richest) = (
            greedy().map(|item| item.profit).sum::<Profit>(),
            allowed.clone().max_by_key(|item| item.profit),
        );
        let single = richest.filter(|item| item.profit > filled);
        let better = run.improve(
            guessed.clone().map(|item| item.profit).sum::<Profit>()
                + single.map_or(filled, |item| item.profit),
        );
        if better {
            self.best = match single {
                Some(item) => guessed.clone().chain([item]).collect(),
                None => guessed.clone().chain(greedy()).collect(),
            };
        }
        Ok(better)
    }
}
