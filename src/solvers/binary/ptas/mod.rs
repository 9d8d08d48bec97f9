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

pub(super) mod narration;

pub use narration::PSEUDOCODE;

use super::approximation;
use super::fallback::share_of;
use super::presolve::Presolved;
use crate::model::{Profit, Weight};
use crate::progress::{Fate, NO_VALUE, NodeId, Run, Step};
use crate::solvers::toolkit::{Item, Packing, SortedItems, TreePosition, in_order};

struct Guessing {
    items: Vec<Item>,
    /// The places of the guessed items, rising, each with its node.
    guess: Vec<(usize, NodeId)>,
    room: Weight,
    best: Packing,
}

/// What Ext-Greedy has made of a guess.
struct Completion {
    /// The profit of the guessed items, and the least of one of them.
    guessed: Profit,
    poorest: Profit,
    /// What the greedy packing of the rest adds, and what its most profitable item would.
    filled: Profit,
    richest: Option<Item>,
    value: Profit,
    /// The best value before.
    incumbent: Profit,
}

pub fn solve(Presolved { items, capacity }: Presolved, run: &mut Run) -> Packing {
    let Ok(sorted) = SortedItems::new(items, run) else {
        return Packing::default();
    };
    let bound = sorted.dantzig(0, capacity);
    run.tighten(bound);
    approximation::sorted(run, &sorted, capacity, bound);
    run.step();
    let mut guessing = Guessing {
        items: sorted.items,
        guess: Vec::new(),
        room: capacity,
        best: Packing::default(),
    };
    let _stopped = guessing.by_rising_size(run);
    guessing.best
}

pub(super) fn is_close_enough(run: &Run) -> bool {
    run.bound() - run.best() <= share_of(run.bound(), run.settings.epsilon)
}

/// Every set of up to `size` items has been tried, so the best value is (size + 1) / (size + 2) of the optimum.
pub(super) fn finish_size(size: usize, run: &mut Run) {
    let guaranteed = run.best() + run.best() / (size as Profit + 1);
    run.tighten(guaranteed);
    narration::size_finished(run, size, guaranteed);
    run.step();
}

impl Guessing {
    fn by_rising_size(&mut self, run: &mut Run) -> Step {
        run.phase("guessing items");
        let mut size = 0;
        while self.try_sets(size, run)? {
            finish_size(size, run);
            if is_close_enough(run) {
                break;
            }
            size += 1;
        }
        approximation::guarantee(run, run.settings.epsilon);
        Ok(())
    }

    /// Completes every set of this size that fits. Returns false if there is no need for larger
    /// ones.
    fn try_sets(&mut self, size: usize, run: &mut Run) -> Step<bool> {
        let (mut next, mut any_fits) = (0, size == 0);
        let root = self.visit(None, size, run)?;
        while !is_close_enough(run) {
            run.spend(1)?;
            if self.guess.len() == size || next == self.items.len() {
                let Some((place, _)) = self.guess.pop() else {
                    if !any_fits {
                        run.prove();
                        narration::none_fits(run, size);
                        run.step();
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
                self.guess[depth - 1].1 = self.visit(Some(parent), size, run)?;
            }
            next += 1;
        }
        narration::close_enough(run);
        run.step();
        Ok(false)
    }

    /// Reports the guess as a node, after completing it if it has its full size.
    fn visit(&mut self, parent: Option<NodeId>, size: usize, run: &mut Run) -> Step<NodeId> {
        let completion = if self.guess.len() == size {
            Some(self.complete(run)?)
        } else {
            None
        };
        let fate = match &completion {
            None => Fate::Branched,
            Some(done) if done.value > done.incumbent => Fate::NewBest,
            Some(_) => Fate::Closed,
        };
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
        narration::guessed(run, id, self, size, completion.as_ref());
        run.step();
        Ok(id)
    }

    fn guessed(&self) -> impl Iterator<Item = &Item> + Clone {
        self.guess.iter().map(|&(place, _)| &self.items[place])
    }

    /// The other items that fit, and are worth no more than the `poorest` guessed one.
    fn allowed(&self, poorest: Profit) -> impl Iterator<Item = &Item> + Clone {
        self.items.iter().filter(move |item| {
            item.profit <= poorest
                && item.weight <= self.room
                && self.guessed().all(|other| other.id != item.id)
        })
    }

    /// Ext-Greedy over the allowed items.
    fn complete(&mut self, run: &mut Run) -> Step<Completion> {
        run.spend(self.items.len())?;
        let profits = self.guessed().map(|item| item.profit);
        let (guessed, poorest) = (profits.clone().sum(), profits.min().unwrap_or(Profit::MAX));
        let greedy = || in_order(self.allowed(poorest), self.room);
        let filled = greedy().map(|item| item.profit).sum();
        let richest = self
            .allowed(poorest)
            .max_by_key(|item| item.profit)
            .copied();
        let single = richest.filter(|item| item.profit > filled);
        let (value, incumbent) = (
            guessed + single.map_or(filled, |item| item.profit),
            run.best(),
        );
        if run.improve(value) {
            self.best = match &single {
                Some(item) => self.guessed().chain([item]).collect(),
                None => self.guessed().chain(greedy()).collect(),
            };
        }
        Ok(Completion {
            guessed,
            poorest,
            filled,
            richest,
            value,
            incumbent,
        })
    }
}
