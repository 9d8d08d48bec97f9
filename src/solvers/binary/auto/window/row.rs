//! One row of the table, for each instruction set.
#![allow(
    unsafe_code,
    reason = "vector loads, stores and calls into code for a detected instruction set"
)]

use crate::solvers::toolkit::{InstructionSet, Simd};

/// Cells that share one word of decisions.
pub const BLOCK: usize = 64;

/// A profit, relative to the split solution's.
pub type Cell = i32;

/// Each cell from `first` on may take the one at the same distance from `source`, plus `gain`.
#[derive(Clone, Copy)]
pub struct Row {
    pub first: usize,
    pub source: usize,
    pub gain: Cell,
}

/// Updates a block of cells per word of `taken`, from the old values, and sets the bits of the
/// cells that rose.
pub fn relax(simd: Simd, cells: &mut [Cell], row: Row, taken: &mut [u64]) {
    match simd.set() {
        InstructionSet::Portable => each_block(cells, row, taken, |cells, to, from| {
            portable(cells, to, from, row.gain)
        }),
        // SAFETY: a `Simd` holds only an instruction set that has been detected.
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx2 => unsafe { x86::avx2(cells, row, taken) },
        // SAFETY: as above.
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx512 => unsafe { x86::avx512(cells, row, taken) },
    }
}

/// Visits the blocks in the order that reads every cell before it is written.
#[inline(always)]
fn each_block(
    cells: &mut [Cell],
    row: Row,
    taken: &mut [u64],
    block: impl Fn(&mut [Cell], usize, usize) -> u64,
) {
    let (count, falling) = (taken.len(), row.source < row.first);
    for step in 0..count {
        let index = if falling { count - 1 - step } else { step };
        taken[index] = block(cells, row.first + index * BLOCK, row.source + index * BLOCK);
    }
}

fn portable(cells: &mut [Cell], to: usize, from: usize, gain: Cell) -> u64 {
    let source = &cells[from..from + BLOCK];
    let offers: [Cell; BLOCK] = std::array::from_fn(|lane| source[lane] + gain);
    let mut word = 0;
    for (lane, (cell, offer)) in cells[to..to + BLOCK].iter_mut().zip(offers).enumerate() {
        word |= u64::from(offer > *cell) << lane;
        *cell = offer.max(*cell);
    }
    word
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    use super::{BLOCK, Cell, Row, each_block};

    /// A block as `N` vectors.
    #[inline(always)]
    fn load<V: Copy, const N: usize>(cells: &[Cell], at: usize) -> [V; N] {
        const { assert!(size_of::<[V; N]>() == size_of::<[Cell; BLOCK]>()) };
        // SAFETY: the slice has the size that is read, and any bits make an integer vector.
        unsafe {
            cells[at..at + BLOCK]
                .as_ptr()
                .cast::<[V; N]>()
                .read_unaligned()
        }
    }

    #[inline(always)]
    fn store<V: Copy, const N: usize>(cells: &mut [Cell], at: usize, block: [V; N]) {
        const { assert!(size_of::<[V; N]>() == size_of::<[Cell; BLOCK]>()) };
        // SAFETY: the slice has the size that is written, and any bits make a cell.
        unsafe {
            cells[at..at + BLOCK]
                .as_mut_ptr()
                .cast::<[V; N]>()
                .write_unaligned(block)
        }
    }

    #[target_feature(enable = "avx2")]
    pub fn avx2(cells: &mut [Cell], row: Row, taken: &mut [u64]) {
        let gain = _mm256_set1_epi32(row.gain);
        each_block(cells, row, taken, |cells, to, from| {
            let (source, mut block, mut word) = (
                load::<__m256i, 8>(cells, from),
                load::<__m256i, 8>(cells, to),
                0,
            );
            for (part, (cell, source)) in block.iter_mut().zip(source).enumerate() {
                let offer = _mm256_add_epi32(source, gain);
                word |= (_mm256_movemask_ps(_mm256_castsi256_ps(_mm256_cmpgt_epi32(offer, *cell)))
                    as u64)
                    << (8 * part);
                *cell = _mm256_max_epi32(offer, *cell);
            }
            store(cells, to, block);
            word
        });
    }

    #[target_feature(enable = "avx512f")]
    pub fn avx512(cells: &mut [Cell], row: Row, taken: &mut [u64]) {
        let gain = _mm512_set1_epi32(row.gain);
        each_block(cells, row, taken, |cells, to, from| {
            let (source, mut block, mut word) = (
                load::<__m512i, 4>(cells, from),
                load::<__m512i, 4>(cells, to),
                0,
            );
            for (part, (cell, source)) in block.iter_mut().zip(source).enumerate() {
                let offer = _mm512_add_epi32(source, gain);
                word |= u64::from(_mm512_cmpgt_epi32_mask(offer, *cell)) << (16 * part);
                *cell = _mm512_max_epi32(offer, *cell);
            }
            store(cells, to, block);
            word
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::Random;

    #[test]
    fn every_kernel_computes_the_plain_recurrence() {
        let mut random = Random::new(1);
        for _ in 0..300 {
            let old: Vec<Cell> = (0..6 * BLOCK)
                .map(|_| random.between(-50, 50) as Cell)
                .collect();
            let row = Row {
                first: random.below(3 * BLOCK),
                source: random.below(3 * BLOCK),
                gain: random.between(-20, 20) as Cell,
            };
            let (mut expected, mut bits) = (old.clone(), [0; 3]);
            for cell in (0..3 * BLOCK)
                .filter(|cell| old[row.source + cell] + row.gain > old[row.first + cell])
            {
                expected[row.first + cell] = old[row.source + cell] + row.gain;
                bits[cell / BLOCK] |= 1 << (cell % BLOCK);
            }
            for simd in Simd::available() {
                let (mut cells, mut taken) = (old.clone(), [0; 3]);
                relax(simd, &mut cells, row, &mut taken);
                assert_eq!((&cells, taken), (&expected, bits), "{simd:?}");
            }
        }
    }
}
