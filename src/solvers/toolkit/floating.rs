//! What bounds in floating point need: a margin for rounding, and the step length of a subgradient
//! method.

use crate::model::Profit;

/// More than the rounding error of a bound. Floating point prunes only through this.
#[derive(Clone, Copy, Debug)]
pub struct Margin(f64);

impl Margin {
    /// For a result that passes through at most `operations` roundings, of terms whose sizes add up
    /// to `size`.
    ///
    /// Each rounding errs by at most 2^-53 of `size`. Sixteen times the total also covers
    /// converting the integers, and subtracting a few such results from each other.
    pub fn new(size: f64, operations: usize) -> Self {
        Self(size * (operations + 8) as f64 * 8.0 * f64::EPSILON)
    }

    /// No solution is worth more than this, if `bound` is a bound but for rounding.
    pub fn ceiling(self, bound: f64) -> Profit {
        (bound + self.0).floor() as Profit
    }

    /// How much `bound` may fall and still allow a value above `incumbent`; negative if it allows
    /// none.
    #[inline]
    pub fn gap(self, bound: f64, incumbent: Profit) -> f64 {
        bound + self.0 - (incumbent as f64 + 1.0)
    }

    /// The greatest that `value` can be, had nothing been rounded.
    pub fn above(self, value: f64) -> f64 {
        value + self.0
    }
}

/// A step length that is halved whenever some rounds in a row have not lowered the bound.
pub struct StepSize {
    length: f64,
    patience: usize,
    idle: usize,
    lowest: f64,
}

impl StepSize {
    pub fn new(length: f64, patience: usize) -> Self {
        Self {
            length,
            patience,
            idle: 0,
            lowest: f64::MAX,
        }
    }

    /// Takes a round's bound, and returns whether it is the lowest so far.
    pub fn observe(&mut self, bound: f64) -> bool {
        let lower = bound < self.lowest;
        (self.lowest, self.idle) = if lower {
            (bound, 0)
        } else {
            (self.lowest, self.idle + 1)
        };
        if self.idle == self.patience {
            (self.length, self.idle) = (self.length / 2.0, 0);
        }
        lower
    }

    pub fn length(&self) -> f64 {
        self.length
    }
}
