//! Two lists of flips, paired in one sweep: |A| x |B| packings for |A| + |B| work.
//!
//! Items enter by rising reduced cost, each into the shorter list, and its new states are swept
//! against the other list. Every pair has then been tried, so a state matters only with one more
//! flip, and is dropped if the next flip would take its reduced costs over the gap. This joins
//! Horowitz and Sahni's halves to a core ordered by reduced cost.
//!
//! Why it is exact: take the lightest of the optimal packings. No state dominates a part of it,
//! except an equal one of no greater reduced cost; and its reduced costs total at most the gap, so
//! that no part of it is dropped.

mod list;
mod narration;

use list::{List, Workspace};

use super::flips::{Coarse, Flip, Flips};
use super::lagrangian::{Found, Lagrangian};
use crate::model::{Profit, Weight};
use crate::progress::{NO_BOUND, Run, Step, Work};

/// The limits of one search.
#[derive(Clone, Copy)]
pub struct Plan {
    /// It gives up after about this much work.
    pub effort: Work,
    /// A bound on the packings that the relaxation does not cover.
    pub elsewhere: Profit,
    /// Whether to try each waiting item on each list before giving up.
    pub pairing: bool,
}

/// Searches the packings that the relaxation covers. Returns whether none of them can beat the
/// incumbent.
pub fn search(lp: &Lagrangian, plan: Plan, found: &mut Found, run: &mut Run) -> Step<bool> {
    run.phase("two lists");
    enumerate(lp, plan, None, found, run)
}

/// Looks for a packing that meets the bound, among `count` items chosen so that many of their
/// subsets come near it.
pub fn fill(lp: &Lagrangian, count: usize, effort: Work, found: &mut Found, run: &mut Run) -> Step {
    run.phase("seeking an exact fill");
    enumerate(
        lp,
        Plan {
            effort,
            elsewhere: NO_BOUND,
            pairing: false,
        },
        Some(count),
        found,
        run,
    )
    .map(drop)
}

fn enumerate(
    lp: &Lagrangian,
    plan: Plan,
    sample: Option<usize>,
    found: &mut Found,
    run: &mut Run,
) -> Step<bool> {
    if lp.split.weight <= lp.capacity && run.improve(lp.split.profit) {
        *found = Some(lp.base.clone());
    }
    let gap = lp.gap(run.best());
    if gap < 0 || run.closed() {
        run.tighten(plan.elsewhere);
        return Ok(true);
    }
    run.scratch(|run| {
        let mut flips = Flips::new(lp, gap, run)?;
        if let Some(count) = sample {
            flips.sample(count, lp.gap(run.bound() - 1).max(0), run)?;
        }
        let lists = [List::new(run)?, List::new(run)?];
        let mut search = Search {
            lp,
            flips,
            lists,
            space: Workspace::default(),
            best: None,
        };
        let finished = search.grow(plan, run);
        if let Some((nodes, flip)) = search.best {
            let places = nodes.into_iter().flat_map(|node| search.space.places(node));
            *found = Some(lp.flipped(places.chain([flip.place()])));
        }
        finished
    })
}

struct Search<'a> {
    lp: &'a Lagrangian,
    flips: Flips,
    lists: [List; 2],
    space: Workspace,
    /// The incumbent, if it was found here: a node from each list, and one more flip.
    best: Option<([u32; 2], Flip)>,
}

impl Search<'_> {
    fn grow(&mut self, plan: Plan, run: &mut Run) -> Step<bool> {
        let mut next = self.flips.pop(run)?;
        let give_up_at = run.work().saturating_add(plan.effort);
        let mut gap = self.flips.coarse(self.lp.gap(run.best()));
        while let Some(flip) = next {
            let [a, b] = &mut self.lists;
            let into = usize::from(a.states().len() > b.states().len());
            let (own, other) = if into == 0 { (a, b) } else { (b, a) };
            if own.states().is_empty() || i64::from(flip.reduced_cost()) > gap {
                break;
            }
            if run.work() > give_up_at || !self.space.has_room(own.states().len(), run) {
                run.tighten(
                    plan.elsewhere
                        .max(self.lp.bound_after(self.flips.fine(flip))),
                );
                let before = run.best();
                if plan.pairing {
                    self.pair_with_waiting(flip, run)?;
                }
                narration::gave_up(self, flip, before, run);
                return Ok(run.closed());
            }
            let (shift, (room, lead)) = (self.lp.flip(flip.place()), margins(self.lp, flip));
            let (best, lengths, old_gap) =
                (run.best(), [own.states().len(), other.states().len()], gap);
            let pair = own.best_pair(other, room, run.best() - lead, run)?;
            if let Some([one, two]) = pair {
                run.improve(lead + one.profit + two.profit);
                self.best = Some(([one.node, two.node], flip));
                gap = self.flips.coarse(self.lp.gap(run.best()));
            }
            self.lp.report_core(self.flips.taken(), run);
            next = self
                .flips
                .pop(run)?
                .filter(|next| i64::from(next.reduced_cost()) <= gap && !run.closed());
            if let Some(next) = next {
                let limit = (gap - i64::from(next.reduced_cost())) as Coarse;
                own.merge(flip, shift, limit, &mut self.space, run)?;
                other.prune(limit, run)?;
                run.states(own.states().len() + other.states().len());
            }
            if run.is_watched() {
                let turn = narration::Turn {
                    flip,
                    into,
                    lengths,
                    best,
                    pair,
                    gaps: [old_gap, gap],
                    next,
                };
                narration::flip_entered(self, &turn, run);
            }
            run.step();
        }
        run.tighten(plan.elsewhere);
        Ok(true)
    }

    /// Tries `first` and every later flip on the state of each list that suits it best.
    fn pair_with_waiting(&mut self, first: Flip, run: &mut Run) -> Step {
        for flip in self.flips.waiting().chain([first]) {
            run.spend(8)?;
            let (room, lead) = margins(self.lp, flip);
            for states in self.lists.iter().map(List::states) {
                if let Some(state) =
                    states[..states.partition_point(|state| state.weight <= room)].last()
                    && run.improve(lead + state.profit)
                {
                    self.best = Some(([state.node, 0], flip));
                    if run.closed() {
                        return Ok(());
                    }
                }
            }
        }
        Ok(())
    }
}

/// The room left, and the profit, of the base with one flip.
#[inline]
fn margins(lp: &Lagrangian, flip: Flip) -> (Weight, Profit) {
    let (weight, profit) = lp.flip(flip.place());
    (
        lp.capacity - lp.split.weight - weight,
        lp.split.profit + profit,
    )
}
