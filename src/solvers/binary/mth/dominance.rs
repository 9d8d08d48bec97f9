//! The dominance tests (the paper's section 3.3): a node is dropped when a heuristic finds other
//! values for its fixed items that weigh no more and earn more. A tie drops only a node that packs
//! its last item, so no two nodes drop each other.

use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};
use crate::solvers::binary::depth_first::Path;
use crate::solvers::toolkit::Item;

pub struct Dominance {
    /// Per place: whether the node packs the item, and whether the last greedy solution does.
    in_node: Vec<bool>,
    in_greedy: Vec<bool>,
    /// The places that GREEDY considers, each with the least weight after it.
    sequence: Vec<(usize, Weight)>,
}

impl Dominance {
    pub fn new(items: usize, run: &mut Run) -> Step<Self> {
        let sequence = run.table(items, (0, 0))?;
        Ok(Self {
            in_node: run.table(items, false)?,
            in_greedy: run.table(items, false)?,
            sequence,
        })
    }

    /// Procedure DOMINANCE, for the path's node, whose packed items weigh `weight`. `by_weight`
    /// rises.
    pub fn holds(
        &mut self,
        path: &Path,
        weight: Weight,
        by_weight: &[u32],
        run: &mut Run,
    ) -> Step<bool> {
        let (items, Some(last)) = (path.sorted.items.as_slice(), path.next.checked_sub(1)) else {
            return Ok(false);
        };
        run.spend(last + items.len() / 4)?;
        self.in_node[..=last].fill(false);
        path.packed().for_each(|place| self.in_node[place] = true);
        let (item, earlier) = (
            items[last],
            by_weight
                .iter()
                .map(|&place| place as usize)
                .filter(|&place| place < last),
        );
        self.sequence.clear();
        let (capacity, target) = if self.in_node[last] {
            self.sequence.extend(
                (0..last)
                    .filter(|&place| !self.in_node[place])
                    .map(|place| (place, 0)),
            );
            let replaces = |other: Item| other.weight <= item.weight && other.profit >= item.profit;
            if self
                .sequence
                .iter()
                .any(|&(place, _)| replaces(items[place]))
                || self.greedy(items, item.weight).0 >= item.profit
            {
                return Ok(true);
            }
            self.sequence.clear();
            self.sequence
                .extend(earlier.clone().rev().map(|place| (place, 0)));
            (weight, path.profit)
        } else if item.weight <= weight {
            self.sequence.extend((0..last).map(|place| (place, 0)));
            (weight - item.weight, path.profit - item.profit + 1)
        } else {
            return Ok(false);
        };
        let (value, residual) = self.greedy(items, capacity);
        Ok(value >= target || self.exchange(items, earlier, residual, target - value))
    }

    /// Procedure GREEDY over the sequence: an item that would leave room for no later one ends a
    /// candidate solution, and the search goes on without it. Returns the best candidate's profit
    /// and residual room.
    fn greedy(&mut self, items: &[Item], mut room: Weight) -> (Profit, Weight) {
        let mut lightest = Weight::MAX;
        for (place, after) in self.sequence.iter_mut().rev() {
            *after = lightest;
            lightest = lightest.min(items[*place].weight);
        }
        let (mut profit, mut best, mut ending) = (0, (0, room), None);
        for (index, &(place, lightest_after)) in self.sequence.iter().enumerate() {
            let item = items[place];
            self.in_greedy[place] = room - item.weight >= lightest_after;
            if self.in_greedy[place] {
                (profit, room) = (profit + item.profit, room - item.weight);
            } else if item.weight <= room && profit + item.profit > best.0 {
                (best, ending) = ((profit + item.profit, room - item.weight), Some(index));
            }
        }
        for (index, &(place, _)) in self.sequence.iter().enumerate().skip(ending.unwrap_or(0)) {
            self.in_greedy[place] = Some(index) == ending;
        }
        best
    }

    /// Procedure EXCHANGE: whether swapping one item of the greedy solution for the lightest others
    /// gains `target`.
    fn exchange(
        &self,
        items: &[Item],
        by_weight: impl Iterator<Item = usize> + Clone,
        mut room: Weight,
        target: Profit,
    ) -> bool {
        let mut others = by_weight
            .clone()
            .filter(|&place| !self.in_greedy[place])
            .map(|place| items[place])
            .peekable();
        let mut gain = 0;
        by_weight
            .filter(|&place| self.in_greedy[place])
            .any(|place| {
                while let Some(other) =
                    others.next_if(|other| other.weight <= room + items[place].weight)
                {
                    (gain, room) = (gain + other.profit, room - other.weight);
                }
                gain - items[place].profit >= target
            })
    }
}
