//! A tabu search over a core, after Vasquez and Hao (2001): swaps keep the number of items, and
//! head for the packing that least breaks the constraints and the demand to beat the best value. No
//! packing is visited twice.
//!
//! Single precision only chooses the moves; a packing is offered with its exact totals.

use super::narration;
use super::ranking::Ranking;
use crate::generate::Random;
use crate::progress::{NO_VALUE, Run, Step, Work};
use crate::solvers::multidimensional::incumbent::Incumbent;
use crate::solvers::toolkit::program::{BinaryProgram, Residual};
use crate::solvers::toolkit::vectorised;

/// Items that are tried in one go.
const BLOCK: usize = 16;
/// Visited packings are remembered by a hash of this many bits.
const HASH_BITS: u32 = 21;
/// Swaps between two calls of `poll`.
const POLL_SWAPS: u64 = 16;

/// The number of items that a tabu search moves, its work limit and its seed.
#[derive(Clone, Copy)]
pub struct TabuSettings {
    pub core: usize,
    pub work: Work,
    pub seed: u64,
}

/// The count's row holds the profits, negated, so that a shortfall in value is one more excess.
struct TabuSearch<'a> {
    program: &'a BinaryProgram,
    /// What a unit of each row's excess counts for.
    scales: Vec<f32>,
    /// The core's items, each with its share of the hash.
    inside: Vec<(usize, u32)>,
    outside: Vec<(usize, u32)>,
    /// The scaled weights of the items outside: block by block, and row by row.
    blocks: Vec<[f32; BLOCK]>,
    /// The scaled weights of the items inside, item by item.
    inside_weights: Vec<f32>,
    excess: Vec<f32>,
    residual: Residual,
    hash: u32,
    visited: Vec<u64>,
}

pub fn tabu_search(
    program: &BinaryProgram,
    ranking: &Ranking,
    settings: TabuSettings,
    incumbent: &Incumbent,
    poll: &dyn Fn(&mut Run),
    run: &mut Run,
) -> Step {
    run.scratch(|run| {
        let (mut search, last_work) = (
            TabuSearch::new(program, ranking, settings, run)?,
            run.work() + settings.work,
        );
        for swaps in 0_u64.. {
            let packing = || {
                let mut packing = ranking.packing_of(program, settings.core, settings.core);
                packing.extend(search.inside.iter().map(|&(item, _)| program.ids[item]));
                packing
            };
            if incumbent.offer(&search.residual, packing, run) {
                narration::tabu(run, settings.core, swaps, true);
                run.step();
            }
            run.spend(1 + search.inside.len() * search.blocks.len() / 8)?;
            if swaps.is_multiple_of(POLL_SWAPS) {
                poll(run);
            }
            match search
                .best_swap(incumbent)
                .filter(|_| run.work() < last_work)
            {
                Some((out, into)) => search.swap(out, into),
                None => {
                    narration::tabu(run, settings.core, swaps, false);
                    break;
                }
            }
        }
        run.step();
        Ok(())
    })
}

impl<'a> TabuSearch<'a> {
    /// Starts from the core's items of the greatest reduced profits, with noise from the seed.
    fn new(
        program: &'a BinaryProgram,
        ranking: &Ranking,
        settings: TabuSettings,
        run: &mut Run,
    ) -> Step<Self> {
        let (mut random, rows) = (Random::new(settings.seed), program.rows());
        let core = &ranking.order[..settings.core];
        let noise = core.last().map_or(0.0, |&(_, cost)| cost) / 1000.0;
        let merit = |&(item, cost): &(u32, f64)| {
            let reduced = if ranking.base.contains(program.ids[item as usize]) {
                cost
            } else {
                -cost
            };
            (
                reduced + noise * random.between(0, 500) as f64,
                item as usize,
                random.below(1 << HASH_BITS) as u32,
            )
        };
        let mut merits: Vec<_> = core.iter().map(merit).collect();
        merits.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut residual = ranking.residual_of(program, settings.core, settings.core);
        let mut inside: Vec<_> = merits
            .into_iter()
            .map(|(_, item, hash)| (item, hash))
            .collect();
        let outside = inside.split_off(residual.counts().1.clamp(0, settings.core as i64) as usize);
        inside
            .iter()
            .for_each(|&(item, _)| residual.shift(program, item, 1));
        let (blocks, inside_weights) = (
            run.table(outside.len().div_ceil(BLOCK) * rows, [f32::INFINITY; BLOCK])?,
            run.table(inside.len() * rows, 0.0)?,
        );
        let (scales, visited) = (
            scales(program, ranking, settings.core),
            run.table(1 << HASH_BITS >> 6, 0)?,
        );
        let mut search = Self {
            program,
            scales,
            inside,
            outside,
            blocks,
            inside_weights,
            excess: vec![0.0; rows],
            residual,
            hash: 0,
            visited,
        };
        (0..search.inside.len()).for_each(|place| search.write_inside(place));
        (0..search.outside.len()).for_each(|place| search.write_outside(place));
        Ok(search)
    }

    fn scaled(&self, item: usize, row: usize) -> f32 {
        let number = if row + 1 == self.scales.len() {
            -self.program.profits[item]
        } else {
            self.program.weights(item)[row]
        };
        number as f32 * self.scales[row]
    }

    fn write_inside(&mut self, place: usize) {
        let rows = self.scales.len();
        (0..rows).for_each(|row| {
            self.inside_weights[place * rows + row] = self.scaled(self.inside[place].0, row)
        });
    }

    fn write_outside(&mut self, place: usize) {
        let rows = self.scales.len();
        (0..rows).for_each(|row| {
            self.blocks[place / BLOCK * rows + row][place % BLOCK] =
                self.scaled(self.outside[place].0, row)
        });
    }

    /// The places inside and outside of the swap that leaves the least excess and leads somewhere
    /// new.
    fn best_swap(&mut self, incumbent: &Incumbent) -> Option<(usize, usize)> {
        let (rows, best) = (self.scales.len(), incumbent.value());
        let shortfall = if best == NO_VALUE {
            -1e18
        } else {
            (best - self.residual.profit + self.program.divisor) as f32
        };
        let excess = self.residual.room[..rows - 1]
            .iter()
            .map(|&room| -(room as f32))
            .chain([shortfall]);
        self.excess
            .iter_mut()
            .zip(excess.zip(&self.scales))
            .for_each(|(scaled, (excess, scale))| *scaled = excess * scale);
        vectorised(
            #[inline(always)]
            || {
                let (mut choice, mut least) = (None, f32::INFINITY);
                for (out, inside_weights) in self.inside_weights.chunks_exact(rows).enumerate() {
                    for (first, block) in (0..).step_by(BLOCK).zip(self.blocks.chunks_exact(rows)) {
                        let sums = excess_after(&self.excess, inside_weights, block);
                        if sums.iter().fold(false, |any, &sum| any | (sum < least)) {
                            for (into, &sum) in (first..).zip(&sums) {
                                if sum < least && !self.has_visited(self.hash_after(out, into)) {
                                    (choice, least) = (Some((out, into)), sum);
                                }
                            }
                        }
                    }
                }
                choice
            },
        )
    }

    fn hash_after(&self, out: usize, into: usize) -> u32 {
        self.hash ^ self.inside[out].1 ^ self.outside[into].1
    }

    fn has_visited(&self, hash: u32) -> bool {
        self.visited[hash as usize / 64] >> (hash % 64) & 1 == 1
    }

    fn swap(&mut self, out: usize, into: usize) {
        self.hash = self.hash_after(out, into);
        self.visited[self.hash as usize / 64] |= 1 << (self.hash % 64);
        self.residual.shift(self.program, self.inside[out].0, -1);
        self.residual.shift(self.program, self.outside[into].0, 1);
        std::mem::swap(&mut self.inside[out], &mut self.outside[into]);
        self.write_inside(out);
        self.write_outside(into);
    }
}

/// For each item of a block, the total excess once it has taken the place of an item with these
/// `inside_weights`.
#[inline(always)]
fn excess_after(excess: &[f32], inside_weights: &[f32], block: &[[f32; BLOCK]]) -> [f32; BLOCK] {
    let mut sums = [0.0; BLOCK];
    for ((excess, relief), weights) in excess.iter().zip(inside_weights).zip(block) {
        let base = excess - relief;
        for lane in 0..BLOCK {
            let left = base + weights[lane];
            sums[lane] += if left > 0.0 { left } else { 0.0 };
        }
    }
    sums
}

/// Measures each row's excess in profit: by the mean of its LP multiplier and one that treats all
/// rows alike.
fn scales(program: &BinaryProgram, ranking: &Ranking, core: usize) -> Vec<f32> {
    let rows = program.rows() - 1;
    let size = |row: usize| {
        ranking
            .core(core)
            .map(|item| program.weights(item)[row].abs() as f64)
            .sum::<f64>()
            .max(1.0)
    };
    let weighted = (0..rows)
        .map(|row| ranking.multipliers[row] * size(row))
        .sum::<f64>()
        .max(1.0);
    let blend =
        |row: usize| f64::midpoint(ranking.multipliers[row], weighted / rows as f64 / size(row));
    (0..rows)
        .map(|row| blend(row).clamp(1e-18, 1e15) as f32)
        .chain([1.0])
        .collect()
}
