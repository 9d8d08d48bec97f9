//! Rows of bits, in which bit k says that the sum k can be reached.

use super::vectorised;

/// Sets in each word of `words` the bits of `source`, moved up by `bits`, which is below 64. `source`
/// begins one word lower.
#[inline]
pub fn or_shifted(words: &mut [u64], source: &[u64], bits: usize) {
    vectorised(
        #[inline(always)]
        || {
            for ((word, below), same) in words.iter_mut().zip(source).zip(&source[1..]) {
                *word |= same << bits | below >> 1 >> (63 - bits);
            }
        },
    );
}

/// The greatest sum that is at most `most`; none if it lies in an earlier word than `least`.
#[inline]
pub fn greatest_sum(row: &[u64], least: usize, most: usize) -> Option<usize> {
    let (mut index, mut word) = (most / 64, row[most / 64] & u64::MAX >> (63 - most % 64));
    while word == 0 && index > least / 64 {
        index -= 1;
        word = row[index];
    }
    word.checked_ilog2().map(|bit| 64 * index + bit as usize)
}
