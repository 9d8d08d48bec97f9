//! The best solution, which several threads may share.

use std::sync::atomic::{AtomicI64, Ordering};
use std::sync::{Mutex, PoisonError};

use crate::model::Profit;
use crate::progress::{NO_VALUE, Run};
use crate::solvers::toolkit::Packing;
use crate::solvers::toolkit::program::Residual;

pub struct Incumbent {
    value: AtomicI64,
    /// The packed items that presolve has left open.
    packing: Mutex<Option<Packing>>,
}

impl Incumbent {
    pub fn new() -> Self {
        Self {
            value: AtomicI64::new(NO_VALUE),
            packing: Mutex::new(None),
        }
    }

    /// The best value, or [`NO_VALUE`].
    #[inline]
    pub fn value(&self) -> Profit {
        self.value.load(Ordering::Relaxed)
    }

    /// Offers a packing by its profit and residual room, and returns whether it is feasible and the
    /// new best.
    pub fn offer(
        &self,
        residual: &Residual,
        packing: impl FnOnce() -> Packing,
        run: &mut Run,
    ) -> bool {
        let value = residual.profit;
        if value <= self.value() || !residual.is_feasible() {
            return false;
        }
        let mut best = self.packing.lock().unwrap_or_else(PoisonError::into_inner);
        let better = self.value.fetch_max(value, Ordering::Relaxed) < value;
        if better {
            *best = Some(packing());
            run.improve(value);
        }
        better
    }

    pub fn packing(&self) -> Option<Packing> {
        self.packing
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .clone()
    }
}
