//! What a relaxed pass does to a list of pieces at each item: cut, merge and coarsen.
//!
//! Each has a vector kernel for whole blocks. The code here does the rest, or all without AVX-512,
//! and gives the same pieces.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::kernels;
use super::partners::Partners;
use super::piece::{Goal, Piece, Scaled};
use super::pieces::{List, PAD, Pieces, Places};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::Simd;

/// Pieces handled between two checks of the limits.
const CHUNK: usize = 1 << 14;

/// The places of `len` pieces, a chunk at a time.
fn chunks(len: usize) -> impl Iterator<Item = Range<usize>> {
    (0..len)
        .step_by(CHUNK)
        .map(move |first| PAD + first..PAD + len.min(first + CHUNK))
}

/// Keeps the pieces that have a partner in `others` once `shift` is added. All must fit with it.
pub fn cut(
    simd: Simd,
    (list, shift): (List, Piece),
    (others, goal): (List, Goal),
    admitted: &mut Pieces,
    run: &mut Run,
) -> Step {
    let mut partners = Partners::new(others, goal);
    admitted.write(list.len, run, |out, run| {
        for places in chunks(list.len) {
            run.spend(places.len() / 2)?;
            for place in kernels::cut(simd, list, shift, places, &mut partners, out) {
                out.push(list.at(place), partners.admits(list.at(place).plus(shift)));
            }
        }
        Ok(())
    })
}

/// Joins consecutive pieces into one, which has the first's weight, the last's profit and the
/// greatest reduced profit.
#[derive(Clone, Copy)]
pub struct Joiner {
    /// The latest piece, and the greatest reduced profit of those that it is joined with.
    pub last: Piece,
    pub top: Scaled,
}

impl Joiner {
    const START: Self = Self {
        last: Piece {
            weight: -(1 << 61),
            profit: -1,
            reduced: 0,
        },
        top: 0,
    };

    /// If `piece` is `apart`, the joined piece before it ends with `profit`.
    #[inline]
    fn add(&mut self, piece: Piece, apart: bool, profit: Scaled, out: &mut Places) {
        (out.profits[out.end - 1], out.reduced[out.end - 1]) = (profit, self.top);
        out.weights[out.end] = piece.weight;
        out.end += usize::from(apart);
        self.top = select_unpredictable(apart, piece.reduced, self.top.max(piece.reduced));
        self.last = piece;
    }

    fn finish(self, out: &mut Places) {
        (out.profits[out.end - 1], out.reduced[out.end - 1]) = (self.last.profit, self.top);
    }
}

/// A merge that is under way. A step takes the lighter of the lists' next pieces.
pub struct Merge<'a> {
    pub lists: [List<'a>; 2],
    /// What is added to the pieces of the second list.
    pub shift: Piece,
    /// Weights within this count as equal.
    pub rounding: Scaled,
    /// The place of each list's next piece.
    pub next: [usize; 2],
    pub joiner: Joiner,
    /// Whether the last step changed the envelope.
    pub changed: bool,
}

impl Merge<'_> {
    #[inline(never)]
    fn advance(&mut self, steps: usize, out: &mut Places) {
        let ([a, b], [mut i, mut j]) = (self.lists, self.next);
        let (mut joiner, mut changed) = (self.joiner, self.changed);
        for _ in 0..steps {
            let next = [a.weights[i], b.weights[j] + self.shift.weight];
            let (weight, is_first) = (next[0].min(next[1]), next[0] <= next[1]);
            (i, j) = (i + usize::from(is_first), j + usize::from(!is_first));
            let one = Piece {
                weight,
                profit: a.profits[i - 1],
                reduced: a.reduced[i - 1],
            };
            let other = Piece {
                weight: 0,
                profit: b.profits[j - 1],
                reduced: b.reduced[j - 1],
            }
            .plus(self.shift);
            let (profit, start) = (
                one.profit.max(other.profit),
                one.within(weight).max(other.within(weight)),
            );
            let (last, reached) = (joiner.last, joiner.last.within(weight));
            let changes = (profit != last.profit) | (start != reached);
            let apart = changes & (!changed | (weight - last.weight > self.rounding));
            joiner.add(
                Piece {
                    weight,
                    profit,
                    reduced: start - weight,
                },
                apart,
                reached.min(start),
                out,
            );
            changed = changes;
        }
        (self.next, self.joiner, self.changed) = ([i, j], joiner, changed);
    }
}

/// Writes the upper envelope of two lists, the second with `shift` added. Unlike a merge of states
/// it drops nothing whole: it takes the maximum of two functions, and may shorten pieces. What a
/// list leaves out of its columns must be heavier than all that either has.
pub fn merge(
    simd: Simd,
    lists: [List; 2],
    shift: Piece,
    rounding: Scaled,
    merged: &mut Pieces,
    run: &mut Run,
) -> Step {
    let total = lists[0].len + lists[1].len;
    let mut merge = Merge {
        lists,
        shift,
        rounding,
        next: [PAD; 2],
        joiner: Joiner::START,
        changed: false,
    };
    merged.write(total, run, |out, run| {
        for steps in chunks(total) {
            run.spend(steps.len() / 4)?;
            let left = kernels::merge(simd, &mut merge, steps.len(), out);
            merge.advance(left, out);
        }
        merge.joiner.finish(out);
        Ok(())
    })?;
    run.removed(total - merged.list().len, 0);
    Ok(())
}

/// Merges neighbours in the narrowest cells that leave at most `most` pieces. Returns the cells'
/// width, or 0 if the list is short enough. `bits` is a guess at its logarithm, and becomes that.
pub fn coarsen(
    simd: Simd,
    pieces: &mut Pieces,
    most: usize,
    bits: &mut u32,
    run: &mut Run,
) -> Step<Scaled> {
    let list = pieces.list();
    if list.len <= most {
        return Ok(0);
    }
    let len = list.len;
    // Neighbours share a cell of 2^k if their weights differ in the lowest k bits only.
    let (mut low, mut high, mut tried) = (0, 62, (*bits).clamp(1, 60));
    while low < high {
        let mut cells = [0; 3];
        for places in chunks(len) {
            run.spend(places.len() / 32)?;
            let pairs = list.weights[places.start - 1..]
                .iter()
                .zip(&list.weights[places]);
            let widths = [tried - 1, tried, tried + 1].map(|bits| 1_u64 << bits);
            cells = simd.compile(
                #[inline(always)]
                || {
                    pairs.fold(cells, |cells, (a, b)| {
                        std::array::from_fn(|k| cells[k] + usize::from((a ^ b) as u64 >= widths[k]))
                    })
                },
            );
        }
        let too_narrow = cells.iter().filter(|&&cells| cells > most).count() as u32;
        if too_narrow > 0 {
            low = low.max(tried - 1 + too_narrow).min(high);
        }
        if too_narrow < 3 {
            high = high.min(tried - 1 + too_narrow);
        }
        tried = if too_narrow == 0 {
            tried.saturating_sub(3).max(1)
        } else {
            (tried + 3).min(61)
        };
    }
    *bits = high;
    let mut joiner = Joiner::START;
    pieces.write(len, run, |out, run| {
        for places in chunks(len) {
            run.spend(places.len() / 8)?;
            for place in kernels::coarsen(simd, &mut joiner, high, places, out) {
                let piece = Piece {
                    weight: out.weights[place],
                    profit: out.profits[place],
                    reduced: out.reduced[place],
                };
                let apart = (piece.weight ^ joiner.last.weight) >> high != 0;
                joiner.add(piece, apart, joiner.last.profit, out);
            }
        }
        joiner.finish(out);
        Ok(())
    })?;
    Ok(1 << high)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::Random;

    /// The most that a list is worth within `room`.
    fn height(list: List, room: Scaled) -> Option<Scaled> {
        list.within(room)
            .iter()
            .map(|piece| piece.within(room))
            .max()
    }

    /// Adds random items to a list. Each operation is checked against its definition.
    fn grown(simd: Simd, seed: u64) -> Vec<Vec<Piece>> {
        let (mut random, run) = (Random::new(seed), &mut Run::unlimited());
        let [mut list, mut merged, mut admitted] = <[Pieces; 3]>::default();
        list.set(Piece::default(), run).unwrap();
        let (mut all, mut bits, range) = (Vec::new(), 0, [30, 3000, 1 << 40][seed as usize % 3]);
        for _ in 0..14 {
            let weight = random.between(1, range);
            let profit = weight + random.between(0, range / 10);
            let shift = Piece {
                weight,
                profit,
                reduced: profit - weight,
            };
            merge(simd, [list.list(); 2], shift, 0, &mut merged, run).unwrap();
            for room in merged.list().iter().map(|piece| piece.weight).step_by(5) {
                let with = height(list.list(), room - weight).map(|height| height + profit);
                assert_eq!(
                    height(merged.list(), room),
                    height(list.list(), room).max(with)
                );
            }
            let (fine, most) = (merged.clone(), 1 + random.below(400));
            coarsen(simd, &mut merged, most, &mut bits, run).unwrap();
            assert!(merged.list().len <= most);
            for piece in fine.list().iter().step_by(5) {
                assert!(height(merged.list(), piece.weight) >= Some(piece.within(piece.weight)));
            }
            let capacity = weight + random.between(0, 12 * range);
            let goal = Goal {
                capacity,
                profit: capacity + random.between(0, range / 2),
            };
            let own = fine.list().within(capacity - weight);
            cut(simd, (own, shift), (list.list(), goal), &mut admitted, run).unwrap();
            let has_partner = |piece: &Piece| {
                let mut pairs = list
                    .list()
                    .iter()
                    .map(|other| piece.plus(shift).plus(other));
                pairs.any(|pair| pair.weight <= capacity && pair.within(capacity) >= goal.profit)
            };
            assert!(admitted.list().iter().eq(own.iter().filter(has_partner)));
            all.extend([&fine, &merged].map(|pieces| pieces.list().iter().collect()));
            std::mem::swap(&mut list, &mut merged);
        }
        all
    }

    #[test]
    fn every_kernel_gives_the_same_pieces_and_loses_no_packing() {
        for seed in 0..24 {
            let lists: Vec<_> = Simd::available().map(|simd| grown(simd, seed)).collect();
            assert!(lists.iter().all(|own| *own == lists[0]), "seed {seed}");
        }
    }
}
