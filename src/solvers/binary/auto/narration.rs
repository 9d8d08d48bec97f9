//! The sentences and pictures of `auto`: why it changes method, and what each reduction gains.

use super::lagrangian::Lagrangian;
use super::lattice::Lattice;
use super::portfolio::GROWTH;
use crate::model::text::{counted, grouped};
use crate::model::{Profit, Weight};
use crate::progress::{Run, Units};

pub fn first_attempt_ended(run: &mut Run) {
    if !run.closed() {
        let (states, gap) = (
            run.stats().peak_states.unwrap_or(0),
            run.bound() - run.best(),
        );
        run.milestone("escalate", |say| {
            format!(
                "Two lists of {} have not closed a gap of {}, so look for structure.",
                counted(states, "state"),
                say.profit(gap)
            )
        });
    }
}

pub fn effort_raised(run: &mut Run) {
    let gap = run.bound() - run.best();
    run.note(|say| {
        format!(
            "A gap of {} is left, so each method gets {GROWTH} times the effort.",
            say.profit(gap)
        )
    });
}

pub fn core_joins(run: &mut Run) {
    let gap = run.bound() - run.best();
    run.milestone("core", |say| {
        format!(
            "The gap is still {}, and a table would cost too much: an expanding core joins in.",
            say.profit(gap)
        )
    });
}

pub fn envelope_joins(clustered: bool, run: &mut Run) {
    run.milestone("envelope", |_| {
            match clustered {
                true => {
                    "The weights form clusters, which the LP bound cannot see: most work now goes to envelope passes."
                }
                false => "The lists keep growing, so envelope passes take turns with them.",
            }
            .into()
        });
}

pub fn exact_fill_found(count: usize, run: &mut Run) {
    run.milestone("exact-fill", |_| {
        format!(
            "Two lists over {} chosen items hold a pair that meets the bound.",
            grouped(count)
        )
    });
}

pub fn counts_bounded(count: usize, fall: Profit, run: &mut Run) {
    run.milestone("cardinality", |say| {
        format!(
            "A packing has either up to {} or more, which lowers the bound by {}.",
            counted(count, "item"),
            say.profit(fall)
        )
    });
}

pub fn sifted(left: usize, count: usize, run: &mut Run) {
    if left < count {
        run.note(|_| {
            format!(
                "Two sweeps settle all but {} of {}.",
                grouped(left),
                counted(count, "item")
            )
        });
    }
}

pub fn split_found(free: &Lagrangian, run: &mut Run) {
    let (count, best, bound) = (
        free.frame.packed + free.split.place,
        run.best(),
        run.bound(),
    );
    run.milestone("split", |say| {
        format!(
            "The best {} by efficiency fit; filled up, they are worth {}. The LP bound is {}.",
            counted(count, "item"),
            say.value(best),
            say.value(bound)
        )
    });
}

pub fn items_fixed(before: usize, free: usize, run: &mut Run) {
    run.note(|_| {
        format!(
            "Flipping would cost too much for {} of {}.",
            grouped(before - free),
            counted(before, "free item")
        )
    });
}

pub fn bundled(before: usize, after: usize, run: &mut Run) {
    if after < before {
        run.milestone("bundling", |_| {
            format!(
                "Many items are equal: bundled in twos, fours and so on, {} become {}.",
                grouped(before),
                grouped(after)
            )
        });
    }
}

pub fn bound_rounded(lattice: &Lattice, fall: Profit, run: &mut Run) {
    run.milestone("divisibility", |say| {
        format!(
            "The free items' {}, which lowers the bound by {}.",
            describe(lattice, say),
            say.profit(fall)
        )
    });
}

/// What the lattice says, to follow "the free items'".
fn describe(lattice: &Lattice, say: &Units) -> String {
    let (step, period) = (
        lattice.step as Profit,
        lattice.period.min(i64::MAX.into()) as Weight,
    );
    match (lattice.step, lattice.drift) {
        _ if lattice.is_line() => {
            format!(
                "weights are all multiples of {}, at one efficiency",
                say.weight(lattice.drift as Weight)
            )
        }
        (1, 0) => format!("weights are all multiples of {}", say.weight(period)),
        (_, 0) if period == 1 => format!("profits are all multiples of {}", say.profit(step)),
        (_, 0) => format!(
            "profits are multiples of {} and weights of {}",
            say.profit(step),
            say.weight(period)
        ),
        _ => format!(
            "profits determine their weights up to a multiple of {}",
            say.weight(period)
        ),
    }
}
