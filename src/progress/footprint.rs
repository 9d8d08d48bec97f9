//! How much of the claimed memory is in use. The system gives a process a page only when it is written to, so the room
//! at the end of a long vector counts against the limit, but not towards the peak.

use super::memory::Bytes;

/// A shorter vector counts whole.
const LONG: Bytes = 1 << 17;
/// A long vector's use is noted whenever it passes a multiple of 2 to this power, in bytes.
pub(super) const GRAIN_BITS: u32 = 14;

/// A claim of which only a part is in use: a long vector's, or an allowance.
#[derive(Clone, Copy, Debug)]
struct Reserve {
    /// Where the vector begins; 0 for an allowance.
    address: usize,
    size: Bytes,
    used: Bytes,
    /// Reserves are numbered as they are made.
    number: u64,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Footprint {
    /// All that counts against the limit.
    pub claimed: Bytes,
    /// The part of that which the reserves do not use.
    idle: Bytes,
    reserves: Vec<Reserve>,
    made: u64,
    /// Whether every claim counts as in use, which needs no list of reserves.
    pub is_rough: bool,
    /// The most in use since [`take_peak`](Self::take_peak).
    peak: Bytes,
}

/// A moment to which the claims can be put back.
#[derive(Clone, Copy)]
pub(super) struct Moment {
    claimed: Bytes,
    made: u64,
}

/// A vector's address and capacity, which together tell it from others.
#[derive(Clone, Copy)]
pub(super) struct Block {
    address: usize,
    size: Bytes,
}

impl Block {
    pub fn of<T>(vector: &Vec<T>) -> Self {
        Self {
            address: vector.as_ptr().addr(),
            size: (vector.capacity() * size_of::<T>()) as Bytes,
        }
    }

    pub fn allowance(size: Bytes) -> Self {
        Self { address: 0, size }
    }
}

impl Footprint {
    #[inline]
    fn in_use(&self) -> Bytes {
        self.claimed.saturating_sub(self.idle)
    }

    /// Notes that `more` bytes are in use for a moment, beside those that are claimed.
    #[inline]
    pub fn note(&mut self, more: Bytes) {
        self.peak = self.peak.max(self.in_use().saturating_add(more));
    }

    /// The most in use since the last call of [`take_peak`](Self::take_peak).
    pub fn peak(&self) -> Bytes {
        self.peak
    }

    #[inline]
    pub fn take_peak(&mut self) -> Bytes {
        let now = self.in_use();
        std::mem::replace(&mut self.peak, now)
    }

    /// The newest match, because a vector that was dropped unannounced may have had the same block.
    fn find(&self, block: Block) -> Option<usize> {
        self.reserves
            .iter()
            .rposition(|one| (one.address, one.size) == (block.address, block.size))
    }

    /// Notes that the first `used` bytes of a block have been written to.
    #[cold]
    pub fn touch(&mut self, block: Block, used: Bytes) {
        if let Some(place) = self.find(block) {
            let reserve = &mut self.reserves[place];
            let more = used.min(reserve.size).saturating_sub(reserve.used);
            (reserve.used, self.idle) = (reserve.used + more, self.idle - more);
            self.note(0);
        }
    }

    /// Claims what a block has grown by, of which the first `used` bytes are written to.
    pub fn grown(&mut self, old: Block, new: Block, used: Bytes) {
        self.claimed += new.size - old.size;
        if !self.is_rough && (new.size >= LONG || new.address == 0) {
            let number = self.remove(old).map_or(self.made, |earlier| earlier.number);
            self.reserves.push(Reserve {
                address: new.address,
                size: new.size,
                used,
                number,
            });
            (self.idle, self.made) = (self.idle + new.size - used, self.made + 1);
        }
        self.note(0);
    }

    fn remove(&mut self, block: Block) -> Option<Reserve> {
        let reserve = self
            .reserves
            .remove(self.find(block).filter(|_| block.size > 0)?);
        self.idle -= reserve.size - reserve.used;
        Some(reserve)
    }

    /// Gives back the claim on a whole block.
    pub fn free(&mut self, block: Block) {
        self.remove(block);
        self.claimed = self.claimed.saturating_sub(block.size);
    }

    #[inline]
    pub fn moment(&self) -> Moment {
        Moment {
            claimed: self.claimed,
            made: self.made,
        }
    }

    /// Gives back all that has been claimed since.
    #[inline]
    pub fn return_to(&mut self, moment: Moment) {
        self.claimed = moment.claimed;
        if self.made > moment.made {
            self.reserves.retain(|reserve| reserve.number < moment.made);
            self.idle = self
                .reserves
                .iter()
                .map(|reserve| reserve.size - reserve.used)
                .sum();
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::progress::Run;

    #[test]
    fn the_peak_is_what_was_written_to_and_not_what_was_reserved() {
        let (mut run, mut list) = (Run::unlimited(), Vec::<u64>::new());
        run.allow(50 << 20).unwrap();
        run.scratch(|run| {
            for number in 0..1_100_000 {
                run.grow(&mut list, 1).unwrap();
                list.push(number);
            }
        });
        assert!(list.capacity() > 2 * list.len());
        let table = run.table(1_000_000, 0_u8).unwrap();
        run.release(table);
        assert!(
            run.stats().peak_bytes.unwrap().abs_diff(8_800_000) < 20_000,
            "{:?}",
            run.stats()
        );
    }
}
