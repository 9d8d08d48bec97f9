//! Bounds each piece by its best partner in the opposite pass's list.

use super::piece::{Goal, Piece, Scaled};
use super::pieces::{List, PAD};

/// Call it in order of rising weight, with pieces that fit by themselves.
pub struct Partners<'a> {
    pub others: List<'a>,
    /// No piece from this place on fits beside the last one seen.
    pub end: usize,
    pub goal: Goal,
}

impl<'a> Partners<'a> {
    pub fn new(others: List<'a>, goal: Goal) -> Self {
        Self {
            others,
            end: PAD + others.len,
            goal,
        }
    }

    /// Four pieces at a time, so that the usual short move costs no mispredicted branch.
    #[inline]
    fn narrow(&mut self, room: Scaled) {
        let last = &self.others.weights[self.end - 4..self.end];
        let dropped: usize = last.iter().map(|&weight| usize::from(weight > room)).sum();
        self.end -= dropped;
        if dropped == 4 {
            self.leap(room);
        }
    }

    /// Finds the heaviest piece within `room` by strides that double, and then by bisection.
    #[inline]
    pub fn leap(&mut self, room: Scaled) {
        let (weights, mut stride) = (self.others.weights, 32);
        while self.end >= stride && weights[self.end - stride] > room {
            (self.end, stride) = (self.end - stride, 2 * stride);
        }
        let first = self.end.saturating_sub(stride);
        self.end = first + weights[first..self.end].partition_point(|&weight| weight <= room);
    }

    /// Whether some packing of `piece` may be part of one that meets the goal. The search goes back
    /// only over partners that `piece` spans, and pieces do not overlap, so a whole list takes
    /// linear time.
    #[inline]
    pub fn admits(&mut self, piece: Piece) -> bool {
        self.narrow(self.goal.capacity - piece.weight);
        let [second, last] = [2, 1].map(|back| self.tests(piece, self.end - back));
        let admitted = (last[0] & last[1]) | (second[0] & second[1]);
        if second[0] & !admitted {
            std::hint::cold_path();
            return self.admits_before(piece, self.end - 2);
        }
        admitted
    }

    /// Whether one of the partners before this place admits `piece`.
    #[inline]
    pub fn admits_before(&self, piece: Piece, end: usize) -> bool {
        let tests = (PAD..end).rev().map(|place| self.tests(piece, place));
        tests.take_while(|tests| tests[0]).any(|tests| tests[1])
    }

    /// Whether the profits meet the goal, and whether the reduced profits do.
    #[inline]
    fn tests(&self, piece: Piece, place: usize) -> [bool; 2] {
        let (goal, others) = (self.goal, &self.others);
        [
            piece.profit + others.profits[place] >= goal.profit,
            piece.reduced + others.reduced[place] >= goal.profit - goal.capacity,
        ]
    }

    /// By how much a packing with the exact piece `state` may exceed the goal; negative if it
    /// cannot meet it.
    #[inline]
    pub fn surplus(&mut self, state: &Piece) -> Scaled {
        let room = self.goal.capacity - state.weight;
        self.narrow(room);
        if self.end == PAD {
            return -1;
        }
        state.profit + self.others.at(self.end - 1).within(room) - self.goal.profit
    }
}
