//! What a relaxed pass does to a list of pieces at each item: cut, merge and coarsen.

use std::hint::select_unpredictable;

use super::piece::{Goal, Partners, Piece, Scaled};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::Buffer;
use crate::solvers::toolkit::ordering::stretch;

/// Pieces handled between two checks of the limits.
const CHUNK: usize = 1 << 12;
/// Sentinels before and after the admitted pieces, so that a merge needs no tests for the ends.
const BEFORE: Piece = Piece {
    weight: -(1 << 40),
    profit: -1,
    reduced: -(1 << 62),
};
const AFTER: Piece = Piece {
    weight: Scaled::MAX,
    ..BEFORE
};

/// The pieces that may still meet the goal once an item is decided one way.
#[derive(Default)]
pub struct Admitted {
    pub buffer: Buffer<Piece>,
    len: usize,
}

impl Admitted {
    pub fn pieces(&self) -> &[Piece] {
        &self.buffer[1..=self.len]
    }

    /// Adds `shift` to each piece of `list`, and keeps those that have a partner in `others`.
    pub fn fill(
        &mut self,
        list: &[Piece],
        shift: Piece,
        others: &[Piece],
        goal: Goal,
        run: &mut Run,
    ) -> Step {
        let (mut partners, mut end) = (Partners::new(others, goal), 1);
        stretch(&mut self.buffer, 2, run)?;
        for chunk in list.chunks(CHUNK) {
            stretch(&mut self.buffer, end + chunk.len() + 1, run)?;
            let admitted = &mut self.buffer[..];
            for piece in chunk.iter().map(|piece| piece.plus(shift)) {
                admitted[end] = piece;
                end += usize::from(partners.admits(&piece));
            }
            run.spend(chunk.len())?;
        }
        self.close(end);
        Ok(())
    }

    /// The same without a test but that of the capacity.
    pub fn carry(&mut self, list: &[Piece], shift: Piece, goal: Goal, run: &mut Run) -> Step {
        let fitting =
            &list[..list.partition_point(|piece| piece.weight <= goal.capacity - shift.weight)];
        stretch(&mut self.buffer, fitting.len() + 2, run)?;
        for (places, chunk) in self.buffer[1..]
            .chunks_mut(CHUNK)
            .zip(fitting.chunks(CHUNK))
        {
            places
                .iter_mut()
                .zip(chunk)
                .for_each(|(place, piece)| *place = piece.plus(shift));
            run.spend(chunk.len() / 8)?;
        }
        self.close(fitting.len() + 1);
        Ok(())
    }

    fn close(&mut self, end: usize) {
        (self.buffer[0], self.buffer[end], self.len) = (BEFORE, AFTER, end - 1);
    }
}

/// Writes the upper envelope of two lists, and returns its length. Unlike a merge of states it
/// drops nothing whole: it takes the maximum of two functions, and may shorten pieces. Weights
/// within `rounding` count as equal.
pub fn merge(
    [a, b]: &[Admitted; 2],
    rounding: Scaled,
    merged: &mut Vec<Piece>,
    run: &mut Run,
) -> Step<usize> {
    let total = a.len + b.len;
    let (mut cursor, mut kept) = (
        Cursor {
            taken: [0, 0],
            last: BEFORE,
        },
        0,
    );
    while cursor.taken[0] + cursor.taken[1] < total {
        // A step takes one piece, or two of the same weight.
        let steps = (total - cursor.taken[0] - cursor.taken[1])
            .div_ceil(2)
            .min(CHUNK);
        run.spend(steps)?;
        stretch(merged, kept + steps + 1, run)?;
        let from = kept.saturating_sub(1);
        kept += cursor.advance(
            [&a.buffer, &b.buffer],
            steps,
            rounding,
            &mut merged[from..],
            kept - from,
        );
    }
    merged[kept - 1] = cursor.last;
    run.removed(total - kept, 0);
    Ok(kept)
}

struct Cursor {
    taken: [usize; 2],
    /// The newest piece, whose end is not known yet.
    last: Piece,
}

impl Cursor {
    /// Returns how many pieces it has begun. `open` is 1 if `merged` starts with the place of
    /// `last`, or else 0.
    #[inline(never)]
    fn advance(
        &mut self,
        [a, b]: [&[Piece]; 2],
        steps: usize,
        rounding: Scaled,
        merged: &mut [Piece],
        open: usize,
    ) -> usize {
        let ([mut i, mut j], mut last, mut kept) = (self.taken, self.last, open);
        for _ in 0..steps {
            let next = [a[i + 1].weight, b[j + 1].weight];
            let weight = next[0].min(next[1]);
            (i, j) = (
                i + usize::from(next[0] == weight),
                j + usize::from(next[1] == weight),
            );
            let (profit, start) = (
                a[i].profit.max(b[j].profit),
                a[i].within(weight).max(b[j].within(weight)),
            );
            let reached = last.within(weight);
            // If a piece begins here, the last one ends here.
            merged[kept.saturating_sub(1)] = Piece {
                profit: reached.min(start),
                ..last
            };
            let apart =
                (weight - last.weight > rounding) & ((profit != last.profit) | (start != reached));
            last = Piece {
                weight: select_unpredictable(apart, weight, last.weight),
                profit,
                reduced: select_unpredictable(
                    apart,
                    start - weight,
                    last.reduced.max(start - weight),
                ),
            };
            kept += usize::from(apart);
        }
        (self.taken, self.last) = ([i, j], last);
        kept - open
    }
}

/// For each k, the number of cells of width 2^k that a list of at least one entry, by rising
/// weight, has entries in.
pub fn count_cells<T>(list: &[T], weight: impl Fn(&T) -> i64, run: &mut Run) -> Step<[usize; 64]> {
    // Neighbours share a cell of 2^k if their weights differ in the lowest k bits only.
    let mut cells = [0; 64];
    for (chunk, next) in list.chunks(CHUNK).zip(list[1..].chunks(CHUNK)) {
        chunk
            .iter()
            .zip(next)
            .for_each(|(a, b)| cells[((weight(a) ^ weight(b)) | 1).ilog2() as usize] += 1);
        run.spend(chunk.len() / 4)?;
    }
    cells[63] += 1;
    (0..63)
        .rev()
        .for_each(|bits| cells[bits] += cells[bits + 1]);
    Ok(cells)
}

/// Merges neighbours in the narrowest cells that leave at most `most` pieces. Returns that width,
/// and the new length.
pub fn coarsen(list: &mut [Piece], most: usize, run: &mut Run) -> Step<(Scaled, usize)> {
    if list.len() <= most {
        return Ok((0, list.len()));
    }
    let bits = count_cells(list, |piece| piece.weight, run)?.partition_point(|&cells| cells > most);
    let (mut last, mut place) = (list[0], 0);
    for first in (1..list.len()).step_by(CHUNK) {
        let end = list.len().min(first + CHUNK);
        run.spend((end - first) / 4)?;
        for index in first..end {
            let piece = list[index];
            let apart = (piece.weight ^ last.weight) >> bits != 0;
            last = Piece {
                weight: select_unpredictable(apart, piece.weight, last.weight),
                profit: piece.profit,
                reduced: select_unpredictable(
                    apart,
                    piece.reduced,
                    last.reduced.max(piece.reduced),
                ),
            };
            place += usize::from(apart);
            list[place] = last;
        }
    }
    Ok((1 << bits, place + 1))
}
