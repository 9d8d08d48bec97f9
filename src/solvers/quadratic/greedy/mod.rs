//! LEX packs, again and again, the item with the most estimated profit per weight. The estimate is the best linear
//! approximation: the item's profit, its bonuses with the packed items, and half of those with the free ones. Items that
//! no longer fit are dropped. Then it fills up and exchanges while that gains.
//!
//! Packing takes O(n² + pairs) time, as does each improvement. No share of the optimum is guaranteed. The bound is the
//! LP's on the first upper plane.
//! Source: Hammer and Rader, as in Kellerer, Pferschy and Pisinger (2004), section 12.6. Departures, for negative numbers:
//! an item whose estimate is not positive is not packed, and an improvement may also take an item out.

mod narration;

pub use narration::PSEUDOCODE;

use super::pair_lists::partners;
use crate::model::{Instance, Pairs, Profit, Weight};
use crate::progress::{Run, Step};
use crate::solvers::binary::presolve::answer;
use crate::solvers::toolkit::greedy::unguaranteed;
use crate::solvers::toolkit::{Item, ItemId, positive_total, sort_by_efficiency};
use crate::solvers::{Answer, SolveError};

struct Selection<'a> {
    weights: &'a [Weight],
    partners: Vec<Vec<(ItemId, Profit)>>,
    x: Vec<u64>,
    /// What each item adds to the other packed ones.
    gains: Vec<Profit>,
    /// Each item's bonuses with the free ones.
    prospects: Vec<Profit>,
    free: Vec<usize>,
    value: Profit,
    room: Weight,
}

/// An item to take out, and one to put in.
#[derive(Clone, Copy, Default)]
struct Exchange {
    gain: Profit,
    out: Option<usize>,
    into: Option<usize>,
}

pub fn enter(instance: &Instance, run: &mut Run) -> Result<Answer, SolveError> {
    if instance.capacity() < 0 {
        super::narration::infeasible(run);
        run.prove();
        return Ok(Answer::default());
    }
    let bonuses = instance.pairs().into_iter().flat_map(Pairs::iter);
    run.tighten(
        positive_total(instance.profits()) + bonuses.map(|pair| pair.1.max(0)).sum::<Profit>(),
    );
    run.improve(0);
    let mut x = vec![0; instance.item_count()];
    if let Ok(mut selection) = Selection::new(instance, run) {
        let ended = selection
            .bound(run)
            .and_then(|()| selection.pack(run))
            .and_then(|()| selection.improve(run));
        if selection.value > 0 {
            run.improve(selection.value);
            x = selection.x;
        }
        if ended.is_ok() {
            unguaranteed(run);
        }
    }
    Ok(answer(Some(x)))
}

impl<'a> Selection<'a> {
    fn new(instance: &'a Instance, run: &mut Run) -> Step<Self> {
        let (count, partners) = (instance.item_count(), partners(instance, run)?);
        run.claim::<[i64; 9]>(count)?;
        let mut selection = Self {
            weights: instance.weights(),
            x: vec![0; count],
            gains: instance.profits().to_vec(),
            prospects: partners
                .iter()
                .map(|list| list.iter().map(|pair| pair.1).sum())
                .collect(),
            partners,
            free: (0..count).collect(),
            value: 0,
            room: instance.capacity(),
        };
        selection.drop_from_free(None);
        Ok(selection)
    }

    /// Twice the item's estimate, with its weight.
    fn estimate(&self, item: usize) -> Item {
        Item {
            profit: 2 * self.gains[item] + self.prospects[item],
            weight: self.weights[item],
            id: item as ItemId,
        }
    }

    /// Dantzig's bound on twice the plane (12.13), without the negative bonuses.
    fn bound(&self, run: &mut Run) -> Step {
        run.phase("sorting");
        let plane = self.free.iter().map(|&item| {
            let fitting = self.partners[item]
                .iter()
                .filter(|pair| self.weights[pair.0 as usize] <= self.room);
            Item {
                profit: 2 * self.gains[item] + fitting.map(|pair| pair.1.max(0)).sum::<Profit>(),
                ..self.estimate(item)
            }
        });
        let mut plane: Vec<Item> = plane.filter(|item| item.profit > 0).collect();
        sort_by_efficiency(&mut plane, run)?;
        let (mut twice, mut room) = (0, self.room);
        for item in plane {
            if item.weight > room {
                twice += item.slack(0, room) / i128::from(item.weight);
                break;
            }
            (twice, room) = (twice + i128::from(item.profit), room - item.weight);
        }
        run.tighten((twice / 2) as Profit);
        narration::bounded((twice / 2) as Profit, run);
        Ok(())
    }

    /// Drops the item that has been packed, and those that no longer fit.
    fn drop_from_free(&mut self, packed: Option<usize>) {
        let is_gone = |item: &mut usize| Some(*item) == packed || self.weights[*item] > self.room;
        for item in self.free.extract_if(.., is_gone) {
            for &(partner, bonus) in &self.partners[item] {
                self.prospects[partner as usize] -= bonus;
            }
        }
    }

    fn flip(&mut self, item: usize) {
        let sign = if self.x[item] > 0 { -1 } else { 1 };
        self.x[item] ^= 1;
        self.value += sign * self.gains[item];
        self.room -= sign * self.weights[item];
        for &(partner, bonus) in &self.partners[item] {
            self.gains[partner as usize] += sign * bonus;
        }
    }

    fn pack(&mut self, run: &mut Run) -> Step {
        run.phase("packing");
        loop {
            run.spend(1 + self.free.len() / 2)?;
            let estimates = self.free.iter().map(|&item| self.estimate(item));
            let Some(best) = estimates
                .filter(|item| item.profit > 0)
                .min_by(Item::by_efficiency)
            else {
                return Ok(());
            };
            let item = best.id as usize;
            narration::chosen(self, item, run);
            self.flip(item);
            self.drop_from_free(Some(item));
            run.step();
        }
    }

    fn improve(&mut self, run: &mut Run) -> Step {
        run.phase("exchanging");
        loop {
            run.improve(self.value);
            let exchange = self.best_exchange(run)?;
            narration::exchanged(self, &exchange, run);
            if exchange.gain == 0 {
                return Ok(());
            }
            exchange
                .out
                .into_iter()
                .chain(exchange.into)
                .for_each(|item| self.flip(item));
        }
    }

    fn best_exchange(&self, run: &mut Run) -> Step<Exchange> {
        let (packed, others): (Vec<usize>, Vec<usize>) =
            (0..self.x.len()).partition(|&item| self.x[item] > 0);
        let (mut best, mut shared) = (Exchange::default(), vec![0; self.x.len()]);
        for out in packed.into_iter().map(Some).chain([None]) {
            run.spend(1 + self.x.len() / 4)?;
            let partners = out.map_or(&[][..], |out| &self.partners[out]);
            let (loss, room) = out.map_or((0, self.room), |out| {
                (self.gains[out], self.room + self.weights[out])
            });
            partners
                .iter()
                .for_each(|&(partner, bonus)| shared[partner as usize] = bonus);
            let fitting = others.iter().filter(|&&into| self.weights[into] <= room);
            let gains = fitting.map(|&into| (self.gains[into] - shared[into], Some(into)));
            for (gain, into) in [(0, None)].into_iter().chain(gains) {
                if gain - loss > best.gain {
                    let gain = gain - loss;
                    best = Exchange { gain, out, into };
                }
            }
            partners
                .iter()
                .for_each(|&(partner, _)| shared[partner as usize] = 0);
        }
        Ok(best)
    }
}
