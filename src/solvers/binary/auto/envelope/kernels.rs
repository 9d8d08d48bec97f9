//! The AVX-512 twins of the loops in `lists.rs`, for eight pieces at a time. Each returns what it
//! has left undone, which on another processor is everything.
#![allow(
    unsafe_code,
    reason = "vector loads, stores and calls into code for a detected instruction set"
)]
#![cfg_attr(
    not(target_arch = "x86_64"),
    allow(unused, reason = "no kernel uses the arguments")
)]

use std::ops::Range;

use super::lists::{Joiner, Merge};
use super::partners::Partners;
use super::piece::Piece;
use super::pieces::{List, Places};
use crate::solvers::toolkit::{InstructionSet, Simd};

pub fn cut(
    simd: Simd,
    list: List,
    shift: Piece,
    places: Range<usize>,
    partners: &mut Partners,
    out: &mut Places,
) -> Range<usize> {
    match simd.set() {
        // SAFETY: a `Simd` holds only an instruction set that has been detected.
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx512 => unsafe { x86::cut(list, shift, places, partners, out) },
        _ => places,
    }
}

pub fn merge(simd: Simd, merge: &mut Merge, steps: usize, out: &mut Places) -> usize {
    match simd.set() {
        // SAFETY: as above.
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx512 => unsafe { x86::merge(merge, steps, out) },
        _ => steps,
    }
}

pub fn coarsen(
    simd: Simd,
    joiner: &mut Joiner,
    bits: u32,
    places: Range<usize>,
    out: &mut Places,
) -> Range<usize> {
    match simd.set() {
        // SAFETY: as above.
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx512 => unsafe { x86::coarsen(joiner, bits, places, out) },
        _ => places,
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::{
        __m512i as Lanes, __mmask8 as Mask, _mm512_add_epi64 as add, _mm512_alignr_epi64,
        _mm512_cmpge_epi64_mask as at_least, _mm512_cmpgt_epi64_mask as above,
        _mm512_cmpneq_epi64_mask as differ, _mm512_loadu_si512, _mm512_mask_add_epi64 as add_where,
        _mm512_mask_max_epi64 as max_where, _mm512_maskz_compress_epi64 as compress,
        _mm512_max_epi64 as max, _mm512_min_epi64 as min, _mm512_permutex2var_epi64,
        _mm512_permutexvar_epi64 as permute, _mm512_set1_epi64 as splat, _mm512_storeu_si512,
        _mm512_sub_epi64 as sub, _mm512_test_epi64_mask as overlap, _mm512_xor_si512 as xor,
    };
    use std::ops::Range;

    use super::{Joiner, List, Merge, Partners, Piece, Places};

    const LANES: usize = 8;
    /// The blocks of a merge that are kept in the cache between its loops.
    const BATCH: usize = 24;

    #[inline]
    #[target_feature(enable = "avx512f")]
    fn load(numbers: &[i64], first: usize) -> Lanes {
        // SAFETY: the slice has a number for each lane.
        unsafe { _mm512_loadu_si512(numbers[first..first + LANES].as_ptr().cast()) }
    }

    #[inline]
    #[target_feature(enable = "avx512f")]
    fn store(numbers: &mut [i64], first: usize, lanes: Lanes) {
        // SAFETY: as above.
        unsafe { _mm512_storeu_si512(numbers[first..first + LANES].as_mut_ptr().cast(), lanes) }
    }

    #[inline]
    #[target_feature(enable = "avx512f")]
    fn lane(lanes: Lanes, index: usize) -> i64 {
        let mut numbers = [0; LANES];
        store(&mut numbers, 0, lanes);
        numbers[index]
    }

    /// Each lane's choice among the sixteen numbers from `first` on.
    #[inline]
    #[target_feature(enable = "avx512f")]
    fn choose(numbers: &[i64], first: usize, choices: Lanes) -> Lanes {
        let numbers = &numbers[first..first + 2 * LANES];
        _mm512_permutex2var_epi64(load(numbers, 0), choices, load(numbers, LANES))
    }

    /// For each lane, the lane before it; for the first, the last of `earlier`.
    #[inline]
    #[target_feature(enable = "avx512f")]
    fn previous(lanes: Lanes, earlier: Lanes) -> Lanes {
        _mm512_alignr_epi64::<7>(lanes, earlier)
    }

    /// A [`Joiner`] in the last lanes.
    struct Block {
        weight: Lanes,
        profit: Lanes,
        reduced: Lanes,
        top: Lanes,
    }

    impl Block {
        #[inline]
        #[target_feature(enable = "avx512f")]
        fn new(Joiner { last, top }: Joiner) -> Self {
            Self {
                weight: splat(last.weight),
                profit: splat(last.profit),
                reduced: splat(last.reduced),
                top: splat(top),
            }
        }

        #[inline]
        #[target_feature(enable = "avx512f")]
        fn joiner(&self) -> Joiner {
            let [weight, profit, reduced, top] = [self.weight, self.profit, self.reduced, self.top]
                .map(|lanes| lane(lanes, LANES - 1));
            Joiner {
                last: Piece {
                    weight,
                    profit,
                    reduced,
                },
                top,
            }
        }

        /// As [`Joiner::add`].
        #[inline]
        #[target_feature(enable = "avx512f,popcnt")]
        fn add(
            &mut self,
            [weight, profit, reduced]: [Lanes; 3],
            apart: Mask,
            ends: Lanes,
            out: &mut Places,
        ) {
            // A running maximum that starts again at each lane that is apart, in steps of 1, 2 and 4.
            let one = !apart & !1;
            let (two, mut top) = (one & one << 1, reduced);
            top = max_where(top, one, top, _mm512_alignr_epi64::<7>(top, top));
            top = max_where(top, two, top, _mm512_alignr_epi64::<6>(top, top));
            top = max_where(top, two & two << 2, top, _mm512_alignr_epi64::<4>(top, top));
            top = max_where(
                top,
                !apart & apart.wrapping_sub(1),
                top,
                permute(splat(7), self.top),
            );
            store(out.weights, out.end, compress(apart, weight));
            store(out.profits, out.end - 1, compress(apart, ends));
            store(
                out.reduced,
                out.end - 1,
                compress(apart, previous(top, self.top)),
            );
            out.end += apart.count_ones() as usize;
            *self = Self {
                weight,
                profit,
                reduced,
                top,
            };
        }
    }

    /// A copy that the compiler can keep in registers.
    #[inline]
    fn local<'a>(out: &'a mut Places) -> Places<'a> {
        let len = out.weights.len();
        Places {
            weights: out.weights,
            profits: &mut out.profits[..len],
            reduced: &mut out.reduced[..len],
            end: out.end,
        }
    }

    #[inline]
    fn even(list: List) -> List {
        let len = list.weights.len();
        List {
            profits: &list.profits[..len],
            reduced: &list.reduced[..len],
            ..list
        }
    }

    /// The steps of a batch go through three short loops, whose rounds the processor can overlap
    /// much better than those of one long loop.
    #[target_feature(enable = "avx512f,popcnt")]
    pub fn merge(merge: &mut Merge, steps: usize, places: &mut Places) -> usize {
        let (mut block, mut changed, mut out) = (
            Block::new(merge.joiner),
            Mask::from(merge.changed),
            local(places),
        );
        let (mut batch, mut ends) = ([[splat(0); 3]; BATCH], [(splat(0), 0); BATCH]);
        for done in (0..steps / LANES).step_by(BATCH) {
            let batch = &mut batch[..BATCH.min(steps / LANES - done)];
            take_steps(merge, batch);
            let mut last = [block.weight, block.profit, block.reduced];
            for (&pieces, end) in batch.iter().zip(&mut ends) {
                let ([weight, profit, reduced], last_profit) =
                    (pieces, previous(pieces[1], last[1]));
                let start = add(reduced, weight);
                let reached = min(last_profit, add(previous(reduced, last[2]), weight));
                let changes = differ(profit, last_profit) | differ(start, reached);
                let far = above(
                    sub(weight, previous(weight, last[0])),
                    splat(merge.rounding),
                );
                *end = (
                    min(reached, start),
                    changes & (far | !(changes << 1 | changed)),
                );
                (changed, last) = (changes >> 7, pieces);
            }
            for (&pieces, &(ends, apart)) in batch.iter().zip(&ends) {
                block.add(pieces, apart, ends, &mut out);
            }
        }
        places.end = out.end;
        (merge.joiner, merge.changed) = (block.joiner(), changed == 1);
        steps % LANES
    }

    /// The weight, profit and reduced profit of the envelope at each step.
    #[inline]
    #[target_feature(enable = "avx512f,popcnt")]
    fn take_steps(merge: &mut Merge, batch: &mut [[Lanes; 3]]) {
        let ([a, b], [mut i, mut j], shift) = (merge.lists.map(even), merge.next, merge.shift);
        let (counting, reversing) = (
            load(&[1, 2, 3, 4, 5, 6, 7, 8], 0),
            load(&[7, 6, 5, 4, 3, 2, 1, 0], 0),
        );
        for pieces in batch {
            // Among the first t + 1 steps, the first list's piece k is taken unless it is heavier
            // than the second's piece t - k. A piece that has been taken is lighter.
            let (own, others) = (
                &a.weights[i - 1..i + 2 * LANES - 1],
                &b.weights[j - LANES..j + 2 * LANES - 1],
            );
            let [earlier, later] =
                [0, LANES].map(|first| add(load(others, first), splat(shift.weight)));
            let taken = at_least(permute(reversing, later), load(own, 1)).count_ones() as usize;
            let mut counts = [splat(0); 2];
            for k in 0..LANES {
                let shifted =
                    _mm512_permutex2var_epi64(earlier, add(counting, splat(7 - k as i64)), later);
                counts[k % 2] = add_where(
                    counts[k % 2],
                    at_least(shifted, splat(own[1 + k])),
                    counts[k % 2],
                    splat(1),
                );
            }
            let from_a = add(counts[0], counts[1]);
            let from_b = sub(counting, from_a);
            let of_b = |numbers, shift| add(choose(numbers, j - 1, from_b), splat(shift));
            let weight = max(choose(own, 0, from_a), of_b(b.weights, shift.weight));
            let profits = [
                choose(a.profits, i - 1, from_a),
                of_b(b.profits, shift.profit),
            ];
            let reduced = [
                choose(a.reduced, i - 1, from_a),
                of_b(b.reduced, shift.reduced),
            ];
            let start = max(
                min(profits[0], add(reduced[0], weight)),
                min(profits[1], add(reduced[1], weight)),
            );
            *pieces = [weight, max(profits[0], profits[1]), sub(start, weight)];
            (i, j) = (i + taken, j + LANES - taken);
        }
        merge.next = [i, j];
    }

    /// It works in place: a store reaches no further than the block that has just been loaded.
    #[target_feature(enable = "avx512f,popcnt")]
    pub fn coarsen(
        joiner: &mut Joiner,
        bits: u32,
        mut rest: Range<usize>,
        places: &mut Places,
    ) -> Range<usize> {
        let (mut block, mut out) = (Block::new(*joiner), local(places));
        while rest.len() >= LANES {
            let pieces = [
                load(out.weights, rest.start),
                load(out.profits, rest.start),
                load(out.reduced, rest.start),
            ];
            let apart = overlap(
                xor(pieces[0], previous(pieces[0], block.weight)),
                splat(-1 << bits),
            );
            block.add(pieces, apart, previous(pieces[1], block.profit), &mut out);
            rest.start += LANES;
        }
        (places.end, *joiner) = (out.end, block.joiner());
        rest
    }

    #[target_feature(enable = "avx512f,popcnt")]
    pub fn cut(
        list: List,
        shift: Piece,
        mut rest: Range<usize>,
        partners: &mut Partners,
        places: &mut Places,
    ) -> Range<usize> {
        let (list, others, goal, mut out) = (
            even(list),
            even(partners.others),
            partners.goal,
            local(places),
        );
        let (capacity, mut end) = (goal.capacity - shift.weight, partners.end);
        while rest.len() >= LANES {
            // The pieces are looked up among the sixteen heaviest partners that may fit.
            let (first, place) = (end - 2 * LANES, rest.start);
            let pieces = [
                load(list.weights, place),
                load(list.profits, place),
                load(list.reduced, place),
            ];
            let (room, weights) = (sub(splat(capacity), pieces[0]), &others.weights[first..end]);
            let reached = at_least(room, splat(weights[1]));
            let least = splat(capacity - list.weights[place + LANES - 1]);
            let fitting = at_least(least, load(weights, 0)).count_ones()
                + at_least(least, load(weights, LANES)).count_ones();
            end = first + (fitting as usize).max(2);
            if reached == 0 {
                partners.end = end;
                partners.leap(capacity - list.weights[place]);
                end = partners.end;
                continue;
            }
            let mut last = splat(0);
            for quarter in [4, 8, 12] {
                last = add_where(
                    last,
                    at_least(room, splat(weights[quarter])),
                    last,
                    splat(4),
                );
            }
            let further = [1, 2, 3].map(|step| choose(weights, 0, add(last, splat(step))));
            for weight in further {
                last = add_where(last, at_least(room, weight), last, splat(1));
            }
            let needed = [
                sub(splat(goal.profit - shift.profit), pieces[1]),
                sub(
                    splat(goal.profit - goal.capacity - shift.reduced),
                    pieces[2],
                ),
            ];
            let (mut admitted, mut open) = (0, reached);
            for partner in [last, sub(last, splat(1))] {
                open &= at_least(choose(others.profits, first, partner), needed[0]);
                admitted |= open & at_least(choose(others.reduced, first, partner), needed[1]);
            }
            open &= !admitted;
            while open != 0 {
                let index = open.trailing_zeros() as usize;
                let (piece, second) = (
                    list.at(place + index).plus(shift),
                    first + lane(last, index) as usize - 1,
                );
                admitted |= Mask::from(partners.admits_before(piece, second)) << index;
                open &= open - 1;
            }
            store(out.weights, out.end, compress(admitted, pieces[0]));
            store(out.profits, out.end, compress(admitted, pieces[1]));
            store(out.reduced, out.end, compress(admitted, pieces[2]));
            out.end += admitted.count_ones() as usize;
            rest.start += reached.count_ones() as usize;
        }
        (places.end, partners.end) = (out.end, end);
        rest
    }
}
