//! A list of pieces, as three columns between sentinels, so that a loop needs no tests for the ends.

use super::piece::{Piece, Scaled};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::Buffer;
use crate::solvers::toolkit::ordering::{CHUNK, stretch};

/// The sentinels at each end of a column.
pub const PAD: usize = 16;
/// Every number of a sentinel before the pieces. It stays negative when a piece is added.
const BEFORE: Scaled = -(1 << 62);
/// The weight of a sentinel after them.
const AFTER: Scaled = 1 << 62;

#[derive(Clone, Default)]
pub struct Pieces {
    numbers: Buffer<Scaled>,
    len: usize,
}

/// Some lightest pieces of a list. Piece k is at `PAD + k` in each column.
#[derive(Clone, Copy)]
pub struct List<'a> {
    pub weights: &'a [Scaled],
    pub profits: &'a [Scaled],
    pub reduced: &'a [Scaled],
    pub len: usize,
}

/// The columns of a list that is being written, up to but without `end`.
pub struct Places<'a> {
    pub weights: &'a mut [Scaled],
    pub profits: &'a mut [Scaled],
    pub reduced: &'a mut [Scaled],
    pub end: usize,
}

impl Pieces {
    /// A copy that is only ever searched for partners, and so needs no sentinels after it.
    pub fn stored(list: List, run: &mut Run) -> Step<Self> {
        let mut numbers = Buffer::default();
        run.grow(&mut numbers, 3 * (PAD + list.len))?;
        for column in [list.weights, list.profits, list.reduced] {
            for chunk in column[..PAD + list.len].chunks(CHUNK) {
                numbers.extend_from_slice(chunk);
                run.spend(chunk.len() / 32)?;
            }
        }
        Ok(Self {
            numbers,
            len: list.len,
        })
    }

    #[inline]
    pub fn list(&self) -> List<'_> {
        let (weights, rest) = self.numbers.split_at(self.numbers.len() / 3);
        let (profits, reduced) = rest.split_at(weights.len());
        List {
            weights,
            profits,
            reduced,
            len: self.len,
        }
    }

    /// Writes at most `most` pieces. If the columns have room for them, the old ones are still there.
    #[inline]
    pub fn write(
        &mut self,
        most: usize,
        run: &mut Run,
        write: impl FnOnce(&mut Places, &mut Run) -> Step,
    ) -> Step {
        let needed = 3 * (most + 2 * PAD);
        if self.numbers.len() < needed {
            stretch(&mut self.numbers, needed + needed / 8, run)?;
        }
        let stride = self.numbers.len() / 3;
        let (weights, rest) = self.numbers.split_at_mut(stride);
        let (profits, reduced) = rest.split_at_mut(stride);
        let mut places = Places {
            weights,
            profits,
            reduced,
            end: PAD,
        };
        write(&mut places, run)?;
        for column in [
            &mut places.weights,
            &mut places.profits,
            &mut places.reduced,
        ] {
            column[..PAD].fill(BEFORE);
        }
        places.weights[places.end..][..PAD].fill(AFTER);
        self.len = places.end - PAD;
        Ok(())
    }

    /// Becomes the list of one piece.
    pub fn set(&mut self, piece: Piece, run: &mut Run) -> Step {
        self.write(1, run, |places, _| {
            places.push(piece, true);
            Ok(())
        })
    }

    /// Keeps the lightest pieces.
    pub fn truncate(&mut self, len: usize) {
        self.numbers[PAD + len..][..PAD].fill(AFTER);
        self.len = len;
    }

    /// Frees the list.
    pub fn release(self, run: &mut Run) {
        run.disown(&self.numbers);
    }
}

impl<'a> List<'a> {
    /// The piece or sentinel at a place of the columns.
    #[inline]
    pub fn at(&self, place: usize) -> Piece {
        Piece {
            weight: self.weights[place],
            profit: self.profits[place],
            reduced: self.reduced[place],
        }
    }

    pub fn get(&self, index: usize) -> Piece {
        self.at(PAD + index)
    }

    pub fn iter(self) -> impl Iterator<Item = Piece> + use<'a> {
        (0..self.len).map(move |index| self.get(index))
    }

    /// The pieces that weigh at most `room`.
    #[inline]
    pub fn within(self, room: Scaled) -> Self {
        let weights = &self.weights[PAD..PAD + self.len];
        match weights.last() {
            Some(&last) if last > room => Self {
                len: weights.partition_point(|&weight| weight <= room),
                ..self
            },
            _ => self,
        }
    }
}

impl Places<'_> {
    /// Writes a piece, which stays only if it `is_kept`.
    #[inline]
    pub fn push(&mut self, piece: Piece, is_kept: bool) {
        self.weights[self.end] = piece.weight;
        self.profits[self.end] = piece.profit;
        self.reduced[self.end] = piece.reduced;
        self.end += usize::from(is_kept);
    }
}
