//! The LP relaxation, by Newton's method on the multiplier λ of weight.
//!
//! With weights of at least 0, the closure of greatest p - λw grows as λ falls. Between one that fits and one that does
//! not lies a block of vertices. At the block's own efficiency, either a part of it gains, and the block shrinks, or none
//! does, and the LP takes a share of the whole block, as Dantzig's bound takes a share of the split item.

use super::flow::{Gain, Network};
use super::graph::Graph;
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};

#[derive(Default)]
pub struct Relaxation {
    /// The vertices that the LP takes whole, with their profit, and the room that they leave.
    pub whole: Vec<u32>,
    pub profit: Profit,
    pub residual: Weight,
    /// Those of which it takes a share; none if the best closure fits.
    pub block: Vec<u32>,
    /// The block's profit and weight.
    pub slope: (Profit, Weight),
}

impl Relaxation {
    /// Solves it for the `free` vertices, which need no vertex that is left out.
    pub fn solve(
        &mut self,
        graph: &Graph,
        network: &mut Network,
        free: &[u32],
        room: Weight,
        run: &mut Run,
    ) -> Step {
        self.whole.clear();
        self.block.clear();
        self.block.extend_from_slice(free);
        (self.profit, self.residual, self.slope) = (0, room, (0, 1));
        let mut gaining = Vec::new();
        for round in 0.. {
            network.close(&self.block, self.slope, run)?;
            gaining.clear();
            gaining.extend(
                self.block
                    .iter()
                    .filter(|&&vertex| network.is_in_closure(vertex)),
            );
            if gaining.is_empty() && round > 0 {
                break;
            }
            let (profit, weight) = graph.totals(&gaining);
            if weight > self.residual {
                std::mem::swap(&mut self.block, &mut gaining);
            } else {
                self.whole.append(&mut gaining);
                (self.profit, self.residual) = (self.profit + profit, self.residual - weight);
                if round == 0 {
                    self.block.clear();
                    break;
                }
                self.block.retain(|&vertex| !network.is_in_closure(vertex));
            }
            self.slope = graph.totals(&self.block);
        }
        Ok(())
    }

    /// The LP's value, rounded down.
    pub fn gain(&self) -> Profit {
        self.profit + (self.gap(self.profit) / Gain::from(self.slope.1)) as Profit
    }

    /// How far the LP's value is above `needed`, times the block's weight.
    pub fn gap(&self, needed: Profit) -> Gain {
        Gain::from(self.profit - needed) * Gain::from(self.slope.1)
            + Gain::from(self.residual) * Gain::from(self.slope.0)
    }
}
