//! Finds the few sums of one half that lie just below a room that the other half leaves.

use super::half::Position;
use crate::model::Weight;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::Buffer;
use crate::solvers::toolkit::ordering::sort_by_key;

/// The table has about this many bits for each sum.
const BITS_PER_SUM: usize = 32;
/// Odd numbers that scatter the cells over the table, one for each use of it.
const SCATTER: [u64; 2] = [0x9e37_79b9_7f4a_7c15, 0xc2b2_ae3d_27d4_eb4f];

pub type Placed = (Weight, Position);

pub struct Sieve {
    words: Buffer<u64>,
    sums: Buffer<Placed>,
    rooms: Buffer<Placed>,
}

/// A set of cells of weights, which may seem to hold some that it does not.
struct Cells<'a> {
    words: &'a mut [u64],
    cell_bits: u32,
    scatter: u64,
}

impl<'a> Cells<'a> {
    fn new(words: &'a mut [u64], cell_bits: u32, scatter: u64) -> Self {
        words.fill(0);
        Self {
            words,
            cell_bits,
            scatter,
        }
    }

    /// The number of words is a power of two.
    #[inline]
    fn bit(&self, weight: Weight) -> (usize, u64) {
        let hash = ((weight >> self.cell_bits) as u64).wrapping_mul(self.scatter) >> 40;
        (
            hash as usize >> 6 & (self.words.len() - 1),
            1 << (hash & 63),
        )
    }

    #[inline]
    fn insert(&mut self, weight: Weight) {
        let (word, bit) = self.bit(weight);
        self.words[word] |= bit;
    }

    #[inline]
    fn contains(&self, weight: Weight) -> bool {
        let (word, bit) = self.bit(weight);
        self.words[word] & bit != 0
    }
}

impl Sieve {
    pub fn new(sums: usize, run: &mut Run) -> Step<Self> {
        let words = (sums * BITS_PER_SUM / 64)
            .next_power_of_two()
            .clamp(4, 1 << 18);
        Ok(Self {
            words: Buffer::table(words, 0, run)?,
            sums: Buffer::default(),
            rooms: Buffer::default(),
        })
    }

    /// Some of the sums, sorted, and some of the rooms: among them every pair in which the sum is
    /// at most `unused` below the room. The rooms lie within `width`.
    pub fn sift(
        &mut self,
        sums: &[Weight],
        rooms: &[Weight],
        width: Weight,
        unused: Weight,
        run: &mut Run,
    ) -> Step<(&[Placed], &[Placed])> {
        // A cell is wider than `unused`, and if possible much narrower than the sums are apart.
        let bits = |number: Weight| Weight::BITS - number.leading_zeros();
        let apart = bits(width / (sums.len() as Weight + 1));
        let cell_bits = if unused == 0 {
            0
        } else {
            bits(unused).max(apart.midpoint(bits(unused)))
        };
        let inside = (1 << cell_bits) - 1;
        let mut cells = Cells::new(&mut self.words, cell_bits, SCATTER[0]);
        sums.iter().for_each(|&sum| cells.insert(sum));
        keep(
            rooms,
            &mut self.rooms,
            |room| cells.contains(room) | (room & inside < unused),
            run,
        )?;

        let shorter = self.words.len() / 4;
        let mut cells = Cells::new(&mut self.words[..shorter], cell_bits, SCATTER[1]);
        for &(room, _) in self.rooms.iter() {
            cells.insert(room);
            cells.insert(room.saturating_sub(unused));
        }
        keep(sums, &mut self.sums, |sum| cells.contains(sum), run)?;
        sort_by_key(&mut self.sums, |sum| sum.0.into(), run)?;
        run.spend((sums.len() + rooms.len()) / 4 + self.rooms.len())?;
        Ok((&self.sums, &self.rooms))
    }
}

#[inline]
fn keep(
    values: &[Weight],
    kept: &mut Vec<Placed>,
    test: impl Fn(Weight) -> bool,
    run: &mut Run,
) -> Step {
    kept.clear();
    for (first, block) in (0..).step_by(64).zip(values.chunks(64)) {
        let mut passed = block
            .iter()
            .rev()
            .fold(0, |passed, &value| 2 * passed + u64::from(test(value)));
        run.grow(kept, passed.count_ones() as usize)?;
        while passed != 0 {
            let lane = passed.trailing_zeros();
            kept.push((block[lane as usize], first + lane));
            passed &= passed - 1;
        }
    }
    Ok(())
}
