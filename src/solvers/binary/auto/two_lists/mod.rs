//! Two lists of flips, paired in one sweep: |A| x |B| packings for |A| + |B| work.
//!
//! Items enter by rising loss, each into the shorter list, and its new states are swept against the other list.
//! Every pair has then been tried, so a state matters only with one more flip, and is dropped if it cannot
//! afford the next. This joins Horowitz and Sahni's halves to a core ordered by reduced cost.
//!
//! Why it is exact: take the lightest of the optimal packings. No state dominates a part of it, except an equal
//! one that has lost no more; and its losses total at most the allowance, so that no part of it is dropped.

mod flips;
mod list;

use flips::{Coarse, Flip, Flips};
use list::{List, State, Workspace};

use super::priced::{Found, Priced};
use crate::model::{Profit, Weight};
use crate::progress::{
    Axis, Mark, NO_BOUND, Picture, Run, Series, Step, Unit, VIEW_POINTS, View, Work, spread,
};

/// How one search is to go.
#[derive(Clone, Copy)]
pub struct Plan {
    /// It gives up after about this much work.
    pub effort: Work,
    /// A bound on the packings that the prices do not speak for.
    pub elsewhere: Profit,
    /// Whether to try each waiting item on each list before giving up.
    pub pairing: bool,
}

/// Searches the packings that the prices speak for. Returns whether none of them can beat the incumbent.
pub fn search(priced: &Priced, plan: Plan, found: &mut Found, run: &mut Run) -> Step<bool> {
    run.phase("two lists");
    enumerate(priced, plan, None, found, run)
}

/// Looks for a packing that meets the bound, among `count` items chosen so that many of their subsets come near it.
pub fn fill(priced: &Priced, count: usize, effort: Work, found: &mut Found, run: &mut Run) -> Step {
    run.phase("seeking an exact fill");
    enumerate(
        priced,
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
    priced: &Priced,
    plan: Plan,
    sample: Option<usize>,
    found: &mut Found,
    run: &mut Run,
) -> Step<bool> {
    if priced.split.weight <= priced.capacity && run.improve(priced.split.profit) {
        *found = Some(priced.base.clone());
    }
    let allowance = priced.allowance(run.best());
    if allowance < 0 || run.closed() {
        run.tighten(plan.elsewhere);
        return Ok(true);
    }
    run.scratch(|run| {
        let mut flips = Flips::new(priced, allowance, run)?;
        if let Some(count) = sample {
            flips.sample(count, priced.allowance(run.bound() - 1).max(0), run)?;
        }
        let lists = [List::new(run)?, List::new(run)?];
        let mut search = Search {
            priced,
            flips,
            lists,
            space: Workspace::default(),
            best: None,
        };
        let finished = search.grow(plan, run);
        if let Some((links, flip)) = search.best {
            let places = links.into_iter().flat_map(|link| search.space.places(link));
            *found = Some(priced.flipped(places.chain([flip.place()])));
        }
        finished
    })
}

struct Search<'a> {
    priced: &'a Priced,
    flips: Flips,
    lists: [List; 2],
    space: Workspace,
    /// The incumbent, if it was found here: a link from each list, and one more flip.
    best: Option<([u32; 2], Flip)>,
}

impl Search<'_> {
    fn grow(&mut self, plan: Plan, run: &mut Run) -> Step<bool> {
        let mut next = self.flips.pop(run)?;
        let give_up_at = run.work().saturating_add(plan.effort);
        let mut allowance = self.flips.coarse(self.priced.allowance(run.best()));
        while let Some(flip) = next {
            let [a, b] = &mut self.lists;
            let (own, other) = if a.states().len() <= b.states().len() {
                (a, b)
            } else {
                (b, a)
            };
            if own.states().is_empty() || i64::from(flip.loss()) > allowance {
                break;
            }
            if run.work() > give_up_at || !self.space.has_room(own.states().len(), run) {
                run.tighten(
                    plan.elsewhere
                        .max(self.priced.bound_after(self.flips.fine(flip))),
                );
                if plan.pairing {
                    self.pair_with_waiting(flip, run)?;
                }
                return Ok(run.closed());
            }
            let (shift, (room, lead)) =
                (self.priced.flip(flip.place()), margins(self.priced, flip));
            if let Some([one, two]) = own.best_pair(other, room, run.best() - lead, run)? {
                run.improve(lead + one.profit + two.profit);
                self.best = Some(([one.link, two.link], flip));
                allowance = self.flips.coarse(self.priced.allowance(run.best()));
            }
            self.priced.report_core(self.flips.taken(), run);
            next = self
                .flips
                .pop(run)?
                .filter(|next| i64::from(next.loss()) <= allowance && !run.closed());
            if let Some(next) = next {
                let limit = (allowance - i64::from(next.loss())) as Coarse;
                own.merge(flip, shift, limit, &mut self.space, run)?;
                other.prune(limit, run)?;
                run.states(own.states().len() + other.states().len());
                run.view(|_| self.view());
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
            let (room, lead) = margins(self.priced, flip);
            for states in self.lists.iter().map(List::states) {
                if let Some(state) =
                    states[..states.partition_point(|state| state.weight <= room)].last()
                    && run.improve(lead + state.profit)
                {
                    self.best = Some(([state.link, 0], flip));
                }
            }
        }
        Ok(())
    }

    fn view(&self) -> View {
        let room = self.priced.capacity - self.priced.split.weight;
        let dots = |name: &str, states: &[State], place: &dyn Fn(Weight) -> Weight| {
            let point = |state: State| {
                (
                    place(state.weight),
                    self.priced
                        .slope
                        .worth_of(state.weight)
                        .saturating_sub(state.profit),
                )
            };
            Series::new(
                name,
                Mark::Dots,
                spread(states.len(), VIEW_POINTS / 2).map(|index| point(states[index])),
            )
        };
        let series = vec![
            dots(
                "first list: weight added",
                self.lists[0].states(),
                &|weight| weight,
            ),
            dots(
                "second list: room left",
                self.lists[1].states(),
                &|weight| room - weight,
            ),
        ];
        let (x, y) = (
            Axis::new("weight", Unit::Weight),
            Axis::new("profit lost against the LP", Unit::Profit),
        );
        View::new(
            "Two lists",
            "A good packing is two low dots, one of each list, at nearly the same weight.",
            Picture::Plot { x, y, series },
        )
    }
}

/// The room left, and the profit, of the base with one flip.
#[inline]
fn margins(priced: &Priced, flip: Flip) -> (Weight, Profit) {
    let (weight, profit) = priced.flip(flip.place());
    (
        priced.capacity - priced.split.weight - weight,
        priced.split.profit + profit,
    )
}
