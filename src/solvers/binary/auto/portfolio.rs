//! `auto`: a portfolio that starts with the cheapest method and escalates on what it observes.
//!
//! Two short lists settle an easy instance. Otherwise the instance is reduced, and the methods take
//! turns with an effort that grows from round to round, sharing the incumbent and the bound. Effort
//! is counted in work, so a run is the same on every machine. `docs/default-solver.md` says why
//! each step is exact.

use super::envelope::Envelope;
use super::gomory::Verdict;
use super::lagrangian::{Found, Lagrangian};
use super::lattice::Lattice;
use super::residual::Residual;
use super::{Thresholds, narration, turns};
use crate::progress::{Run, Step, Work};
use crate::solvers::binary::presolve::Presolved;
use crate::solvers::toolkit::{Packing, allow_for_fragmentation};

/// With so few items a table is quickly planned and often small, so it is tried early.
const FEW_ITEMS: usize = 128;
/// How the effort grows from round to round.
pub const GROWTH: Work = 4;
/// Where the weights form clusters, the envelope gets this many times the effort of each other
/// method.
const ENVELOPE_SHARE: Work = 128;

/// Solves a knapsack. If the run already knows a value, the packing means something only if it has
/// improved on that.
pub fn auto(knapsack: Presolved, run: &mut Run) -> Packing {
    solve_residual(Residual::new(knapsack), run)
}

pub fn solve_residual(mut residual: Residual, run: &mut Run) -> Packing {
    let _stopped = run.scratch(|run| escalate(&mut residual, run));
    residual.into_packing()
}

fn escalate(residual: &mut Residual, run: &mut Run) -> Step {
    let (at, began) = (Thresholds::of(run), run.work());
    residual.start(run)?;
    let mut effort = first_attempt(residual, run)?;
    narration::first_attempt_ended(run);
    allow_for_fragmentation(run)?;
    let (mut passes, mut counting, mut first) = (None::<Passes>, true, true);
    while !run.closed() {
        let best = run.best();
        effort = effort.saturating_mul(if first { 2 } else { GROWTH });
        if !first {
            narration::effort_raised(run);
        }
        // The envelope keeps lists over the free items, so from its first pass on those stay as
        // they are.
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
            residual.take_turn(turns::fill_table, effort, run)?;
        }
        if !first || residual.free.lattice != Lattice::ALL {
            residual.take_turn(turns::seek_fill, effort, run)?;
        }
        if counting {
            counting = residual.take_turn(turns::count_items, effort, run)?;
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
        residual.take_turn(turns::fill_table, affordable, run)?;
        if !first {
            residual.take_turn(turns::match_sums, effort, run)?;
        }
        first = false;
        if effort >= at.heavy && !run.closed() {
            if !settled && !residual.free.lattice.is_line() {
                narration::core_joins(run);
            }
            residual.take_turn(turns::expand_core, effort, run)?;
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

/// The quick methods, which settle an easy instance. Returns the effort that the rounds grow from.
fn first_attempt(residual: &mut Residual, run: &mut Run) -> Step<Work> {
    let (at, count) = (Thresholds::of(run), residual.free.frame.items);
    let may_cut = count >= at.fewest_cut;
    // Where the LP's reduced costs have fixed most items, the lists seldom need the cut.
    let cuts_first = may_cut && residual.free.items.len() >= at.fewest_free_cut.max(count / 4);
    let verdict = if cuts_first {
        residual.cut(run)?
    } else {
        Verdict::Weak
    };
    let free = residual.free.items.len();
    let effort = at.first + at.per_item * free as Work;
    let mut lists = |effort, pairing| {
        residual.attempt(run, |free, found, run| {
            turns::pair_lists(free, effort, pairing, found, run)
        })
    };
    match verdict {
        _ if free <= FEW_ITEMS => lists(effort / 2, false)?,
        Verdict::Weak => lists(effort, false)?,
        Verdict::Tight => lists(at.after_cut, true)?,
        Verdict::Strong => residual.take_turn(turns::count_items, effort, run)?,
    };
    if may_cut && !cuts_first {
        residual.cut(run)?;
    }
    Ok(effort)
}

/// The envelope, which resumes at each turn, and the work allotted to it that it has not used yet.
struct Passes {
    envelope: Envelope,
    share: Work,
    credit: Work,
}

impl Passes {
    fn new(free: &Lagrangian, run: &mut Run) -> Step<Self> {
        let envelope = Envelope::new(free, run)?;
        let clustered = envelope.has_clusters(run)?;
        narration::envelope_joins(clustered, run);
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
