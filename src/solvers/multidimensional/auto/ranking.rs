//! The items by the rising size of their reduced profits in an LP.

use crate::progress::{Run, Step};
use crate::solvers::toolkit::program::{BinaryProgram, Residual, sort_by_falling_key};
use crate::solvers::toolkit::simplex::Lp;
use crate::solvers::toolkit::{ItemId, Packing};

/// The low bits of a cost's sort key hold a hash of the item, which brings identical items
/// together.
const HASH_BITS: u32 = 20;

/// Items by rising cost of flipping them from the values that an LP's reduced profits favour.
pub struct Ranking {
    /// Each item's place in the program, and the cost. Those that cannot be flipped with gain are
    /// left off.
    pub order: Vec<(u32, f64)>,
    /// The favoured packing by item id, and what it leaves.
    pub base: Packing,
    pub residual: Residual,
    /// How many of the program's items it packs.
    pub packed: usize,
    pub multipliers: Vec<f64>,
}

impl Ranking {
    /// From the LP's last bound, which is `gap` above what is needed.
    pub fn new(lp: &Lp, mut residual: Residual, gap: f64, run: &mut Run) -> Step<Self> {
        let (program, mut base, mut packed, mut keys) =
            (lp.program, lp.program.packed.clone(), 0, Vec::new());
        for &(item, reduced) in &lp.reduced {
            run.spend(1 + program.rows() / 8)?;
            if reduced > 0.0 {
                base.insert(program.ids[item]);
                residual.shift(program, item, 1);
                packed += 1;
            }
            if reduced.abs() <= gap {
                let mix = |hash: u64, number: &i64| {
                    (hash ^ *number as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15)
                };
                let hash = program
                    .weights(item)
                    .iter()
                    .chain([&program.profits[item]])
                    .fold(0, mix)
                    >> (64 - HASH_BITS);
                // The bits of a number that is not negative are ordered as the number is.
                let key = reduced.abs().to_bits() >> HASH_BITS << HASH_BITS | hash;
                run.grow(&mut keys, 1)?;
                keys.push((-(key as i64), item as ItemId));
            }
        }
        let mut order = Vec::new();
        run.grow(&mut order, keys.len())?;
        let sorted = sort_by_falling_key(keys.iter().copied(), run)?;
        order.extend(sorted.map(|(key, item)| {
            (
                item as u32,
                f64::from_bits(-key as u64 >> HASH_BITS << HASH_BITS),
            )
        }));
        run.release(keys);
        Ok(Self {
            order,
            base,
            residual,
            packed,
            multipliers: lp.multipliers().collect(),
        })
    }

    /// The first `size` items, as places in the program.
    pub fn core(&self, size: usize) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.order[..size].iter().map(|&(item, _)| item as usize)
    }

    /// What is left when the first `free` items are set free, and the others before `end` are
    /// flipped.
    pub fn residual_of(&self, program: &BinaryProgram, free: usize, end: usize) -> Residual {
        let mut residual = self.residual.clone();
        self.changes(program, free, end)
            .for_each(|(item, sign)| residual.shift(program, item, sign));
        residual
    }

    /// The items that are packed in [`residual_of`](Self::residual_of).
    pub fn packing_of(&self, program: &BinaryProgram, free: usize, end: usize) -> Packing {
        let mut packing = self.base.clone();
        self.changes(program, free, end)
            .for_each(|(item, _)| packing.toggle(program.ids[item]));
        packing
    }

    fn changes(
        &self,
        program: &BinaryProgram,
        free: usize,
        end: usize,
    ) -> impl Iterator<Item = (usize, i64)> {
        self.core(end).enumerate().filter_map(move |(rank, item)| {
            match self.base.contains(program.ids[item]) {
                true => Some((item, -1)),
                false => (rank >= free).then_some((item, 1)),
            }
        })
    }
}
