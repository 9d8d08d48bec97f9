//! The best solution, which several programs of one instance, and several threads, may share.

use std::sync::atomic::{AtomicI64, Ordering};
use std::sync::{Mutex, PoisonError};

use super::program::Program;
use crate::model::{Profit, Solution};
use crate::progress::{NO_VALUE, Run};
use crate::solvers::Answer;

pub struct Incumbent {
    value: AtomicI64,
    /// The copies of each item of the instance.
    copies: Mutex<Option<Vec<u64>>>,
}

impl Incumbent {
    pub fn new() -> Self {
        Self {
            value: AtomicI64::new(NO_VALUE),
            copies: Mutex::new(None),
        }
    }

    /// The best value, or [`NO_VALUE`].
    #[inline]
    pub fn value(&self) -> Profit {
        self.value.load(Ordering::Relaxed)
    }

    /// Offers a point within the program's bounds, and returns whether it is feasible and the new best.
    pub fn offer(&self, program: &Program, x: &[i64], run: &mut Run) -> bool {
        let value = program.value(x);
        if value <= self.value() || !program.is_feasible(x) {
            return false;
        }
        let mut copies = self.copies.lock().unwrap_or_else(PoisonError::into_inner);
        let is_better = self.value.fetch_max(value, Ordering::Relaxed) < value;
        if is_better {
            *copies = Some(program.copies(x));
            run.improve(value);
        }
        is_better
    }

    pub fn copies(&self) -> Option<Vec<u64>> {
        self.copies
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .clone()
    }

    pub fn answer(&self) -> Answer {
        self.copies()
            .map(|copies| Solution::from(copies).into())
            .unwrap_or_default()
    }
}
