//! `auto`: a portfolio that starts with the cheapest method and escalates on what it observes.
//!
//! Two short lists settle an easy instance. Otherwise the instance is reduced, and the methods take turns with
//! an effort that grows from round to round, sharing the incumbent and the bound. Effort is counted in work, so a
//! run is the same on every machine. `docs/default-solver.md` says why each step is exact.

use super::envelope::Envelope;
use super::lattice::Lattice;
use super::priced::{Found, Priced};
use super::residual::Residual;
use super::turns;
use crate::model::text::counted;
use crate::progress::{Run, Step, Work};
use crate::solvers::binary::presolve::Presolved;
use crate::solvers::toolkit::{Packing, allow_for_holes};

/// The work at which each thing happens.
struct Thresholds {
    /// The effort of the first attempt, and what each item adds to it.
    first: Work,
    per_item: Work,
    /// The effort of a round from which the envelope and the expanding core take part.
    heavy: Work,
    /// A table is filled once it costs at most this many times the work so far; or that many, if the last round
    /// found nothing better, so that it is a proof that is missing.
    table: [Work; 2],
}

const USUAL: Thresholds = Thresholds {
    first: 5_000,
    per_item: 1,
    heavy: 100_000,
    table: [8, 32],
};
const EAGER: Thresholds = Thresholds {
    first: 1,
    per_item: 0,
    heavy: 0,
    table: [0, 1],
};
/// With so few items a table is quickly planned and often small, so it is tried early.
const FEW_ITEMS: usize = 128;
/// How the effort grows from round to round.
const GROWTH: Work = 4;
/// Where the weights form clusters, the envelope gets this many times the effort of each other method.
const ENVELOPE_SHARE: Work = 128;

/// Solves a knapsack. If the run already knows a value, the packing means something only if it has improved on that.
pub fn auto(knapsack: Presolved, run: &mut Run) -> Packing {
    solve_residual(Residual::new(knapsack), run)
}

pub fn solve_residual(mut residual: Residual, run: &mut Run) -> Packing {
    let _stopped = run.scratch(|run| escalate(&mut residual, run));
    residual.into_packing()
}

fn escalate(residual: &mut Residual, run: &mut Run) -> Step {
    let (at, began) = (if run.settings.eager { EAGER } else { USUAL }, run.work());
    residual.start(run)?;
    let mut effort = at.first + at.per_item * residual.free.items.len() as Work;
    let glance = if residual.free.items.len() <= FEW_ITEMS {
        effort / 2
    } else {
        effort
    };
    residual.attempt(run, |free, found, run| {
        turns::pair_lists(free, glance, false, found, run)
    })?;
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
    allow_for_holes(run)?;
    let (mut passes, mut counting, mut first) = (None::<Passes>, true, true);
    while !run.closed() {
        let best = run.best();
        effort = effort.saturating_mul(if first { 2 } else { GROWTH });
        if !first {
            let gap = run.bound() - best;
            run.note(|say| {
                format!(
                    "A gap of {} is left, so each method gets {GROWTH} times the effort.",
                    say.profit(gap)
                )
            });
        }
        // The envelope keeps lists over the free items, so from its first pass on those stay as they are.
        let settled = passes.is_some();
        let reduce = |residual: &mut Residual, run: &mut Run| {
            if settled {
                Ok(())
            } else {
                residual.reduce(run)
            }
        };
        reduce(residual, run)?;
        if first && residual.free.items.len() <= FEW_ITEMS {
            residual.attempt(run, |free, found, run| {
                turns::fill_table(free, effort, found, run)
            })?;
        }
        if !first || residual.free.lattice != Lattice::ALL {
            residual.attempt(run, |free, found, run| {
                turns::seek_fill(free, effort, found, run)
            })?;
        }
        if counting {
            counting = residual.attempt(run, |free, found, run| {
                turns::count_items(free, effort, found, run)
            })?;
        }
        if first {
            residual.bundle(run)?;
            reduce(residual, run)?;
        }
        residual.attempt(run, |free, found, run| {
            turns::pair_lists(free, effort, true, found, run)
        })?;
        reduce(residual, run)?;
        let affordable = (run.work() - began)
            .saturating_mul(at.table[usize::from(!first && run.best() == best)]);
        first = false;
        residual.attempt(run, |free, found, run| {
            turns::fill_table(free, affordable, found, run)
        })?;
        if effort >= at.heavy && !run.closed() {
            if !settled && !residual.free.lattice.is_line() {
                let gap = run.bound() - run.best();
                run.milestone("core", |say| {
                    format!(
                        "The gap is still {}, and a table would cost too much: an expanding core joins in.",
                        say.profit(gap)
                    )
                });
            }
            residual.attempt(run, |free, found, run| {
                turns::expand_core(free, effort, found, run)
            })?;
            residual.attempt(run, |free, found, run| match &mut passes {
                Some(passes) => passes.take_turn(effort, found, run),
                none => none
                    .insert(Passes::new(free, run)?)
                    .take_turn(effort, found, run),
            })?;
        }
    }
    Ok(())
}

/// The envelope, which goes on from where it was, and the work that it has earned and not yet used.
struct Passes {
    envelope: Envelope,
    share: Work,
    credit: Work,
}

impl Passes {
    fn new(free: &Priced, run: &mut Run) -> Step<Self> {
        let envelope = Envelope::new(free, run)?;
        let clustered = envelope.has_clusters(run)?;
        run.milestone("envelope", |_| {
            match clustered {
                true => {
                    "The weights form clusters, which the LP bound cannot see: most work now goes to envelope passes."
                }
                false => "The lists keep growing, so envelope passes take turns with them.",
            }
            .into()
        });
        Ok(Self {
            envelope,
            share: if clustered { ENVELOPE_SHARE } else { 1 },
            credit: 0,
        })
    }

    fn take_turn(&mut self, effort: Work, found: &mut Found, run: &mut Run) -> Step {
        self.credit = self
            .credit
            .saturating_add(effort.saturating_mul(self.share));
        while !run.closed() && self.envelope.next_cost() <= self.credit {
            let began = run.work();
            self.envelope.advance(found, run)?;
            self.credit = self.credit.saturating_sub(run.work() - began);
        }
        Ok(())
    }
}
