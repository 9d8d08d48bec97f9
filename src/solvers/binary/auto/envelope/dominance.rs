//! Fixing items by dominance.
//!
//! An item dominates those that are no lighter, no more profitable, and later in the order of
//! rising weight. An exchange of the two never hurts, so some optimal packing takes an item only
//! together with all that dominate it. Packing an item then adds their weights and reduced costs
//! too, and leaving it out adds the reduced costs of all that it dominates.

use super::Envelope;
use super::piece::Scaled;
use crate::model::Profit;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::ordering::sort_by_key;

impl Envelope {
    /// Ranks the items by falling profit, from 1.
    pub(super) fn rank(&mut self, run: &mut Run) -> Step {
        let mut order: Vec<(Profit, usize)> = run.table(self.stages.len(), (0, 0))?;
        for (place, entry) in order.iter_mut().enumerate() {
            run.spend(1)?;
            *entry = (self.stages[place].item.profit, place);
        }
        sort_by_key(
            &mut order,
            |&(profit, place)| place as i128 - (i128::from(profit) << 32),
            run,
        )?;
        for (rank, &(_, place)) in (1..).zip(&order) {
            run.spend(1)?;
            self.stages[place].rank = rank;
        }
        self.ranks = order.len();
        run.release(order);
        Ok(())
    }

    /// Rules out the decisions that the capacity or the LP bound forbids, once dominance is taken
    /// into account.
    pub(super) fn rule_out(&mut self, run: &mut Run) -> Step {
        let (goal, count, light_first) = (self.goal(run), self.stages.len(), self.light_first());
        let gap = self.everything(run)?.reduced - (goal.profit - goal.capacity);
        for packing in [true, false] {
            let mut sums = Sums(run.table(self.ranks + 1, [0; 2])?);
            for step in 0..count {
                run.spend(8)?;
                let stage = &mut self.stages[if packing == light_first {
                    step
                } else {
                    count - 1 - step
                }];
                let (rank, weight, gain) = match packing {
                    true => (stage.rank as usize, stage.item.weight, stage.piece.reduced),
                    false => (
                        self.ranks + 1 - stage.rank as usize,
                        0,
                        -stage.piece.reduced,
                    ),
                };
                sums.add(rank, [weight, (-gain).max(0)]);
                let [weight, cost] = sums.up_to(rank);
                stage.allowed[usize::from(packing)] &= weight <= self.capacity && cost <= gap;
            }
            run.release(sums.0);
        }
        Ok(())
    }
}

/// A Fenwick tree of weights and reduced costs by rank. A sum that saturates is too small, which
/// rules out less.
struct Sums(Vec<[Scaled; 2]>);

fn plus(a: [Scaled; 2], b: [Scaled; 2]) -> [Scaled; 2] {
    [a[0].saturating_add(b[0]), a[1].saturating_add(b[1])]
}

impl Sums {
    fn add(&mut self, mut node: usize, amounts: [Scaled; 2]) {
        while let Some(sum) = self.0.get_mut(node) {
            *sum = plus(*sum, amounts);
            node += node & node.wrapping_neg();
        }
    }

    fn up_to(&self, rank: usize) -> [Scaled; 2] {
        let nodes = std::iter::successors(Some(rank), |&node| {
            Some(node & (node - 1)).filter(|&node| node > 0)
        });
        nodes.map(|node| self.0[node]).fold([0; 2], plus)
    }
}
