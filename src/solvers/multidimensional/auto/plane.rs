//! The solutions with a given number of items, divided by the core that they need.
//!
//! The plane's LP gives each item a value and a cost of flipping it. With the items by rising cost,
//! task t holds the solutions whose last flipped item is the t-th: those before it are free, those
//! after it are not flipped. The tasks are disjoint, the first are small and hold the good
//! solutions, and the LP bound less the t-th cost bounds all that follow.

use std::sync::Arc;

use super::narration;
use super::passes::Pass;
use super::ranking::Ranking;
use super::tabu::{TabuSettings, tabu_search};
use crate::model::{Profit, Weight};
use crate::progress::{NO_VALUE, NodeId, Run, Step, Work};
use crate::solvers::multidimensional::incumbent::Incumbent;
use crate::solvers::multidimensional::lp_search::{self, Context};
use crate::solvers::toolkit::TreePosition;
use crate::solvers::toolkit::program::BinaryProgram;
use crate::solvers::toolkit::simplex::round_down;

pub struct Plane {
    pub count: Weight,
    pub ranking: Arc<Ranking>,
    /// The LP's bound on what the program's items add.
    pub gain: f64,
    pub node: NodeId,
    /// The first item that no task has reached; none before the first task.
    pub reached: Option<usize>,
    /// The work of the finished searches, and of the tabu searches that have been handed out.
    pub work: Work,
    pub tabu_work: Work,
    pub pass: Pass,
}

/// How a task is searched.
#[derive(Clone, Copy)]
pub enum Kind {
    Exact,
    /// In a pass that prunes early, with this [`Context::reserve`].
    Pruned(f64),
    Tabu(TabuSettings),
}

/// The solutions of a plane that flip the items `free..end` and none after them, or else a tabu
/// search.
pub struct Task {
    pub count: Weight,
    pub bound: Profit,
    pub free: usize,
    pub end: usize,
    pub ranking: Arc<Ranking>,
    pub kind: Kind,
    parent: NodeId,
}

impl Plane {
    /// A bound on the solutions that are in no task yet.
    pub fn bound(&self, program: &BinaryProgram) -> Profit {
        let cost = self.reached.map_or(Some(0.0), |reached| {
            Some(self.ranking.order.get(reached)?.1)
        });
        cost.map_or(NO_VALUE, |cost| {
            round_down(program.residual.profit, self.gain - cost, program.divisor)
        })
    }

    /// How many items could still be flipped in a solution that beats `best`.
    pub fn open_items(&self, program: &BinaryProgram, best: Profit) -> usize {
        let is_open = |&(_, cost): &(u32, f64)| {
            round_down(program.residual.profit, self.gain - cost, program.divisor) > best
        };
        self.ranking.order.partition_point(is_open)
    }

    /// The next task. The plane must have one: its bound is not [`NO_VALUE`].
    pub fn take(&mut self, program: &BinaryProgram) -> Task {
        let (bound, order) = (self.bound(program), &self.ranking.order);
        let (free, end) = match self.reached {
            None => (
                program.rows().min(order.len()),
                program.rows().min(order.len()),
            ),
            // A solution that flips an item but not an identical one before it has an equivalent in
            // an earlier task.
            Some(last) => {
                let is_identical = |rank: &usize| {
                    program.are_identical(order[*rank].0 as usize, order[last].0 as usize)
                };
                (
                    (0..last)
                        .rev()
                        .take_while(is_identical)
                        .last()
                        .unwrap_or(last),
                    last + 1,
                )
            }
        };
        self.reached = Some(end);
        Task {
            count: self.count,
            bound,
            free,
            end,
            ranking: self.ranking.clone(),
            kind: Kind::Exact,
            parent: self.node,
        }
    }

    /// The task that flips the item of this rank, in a pass that prunes early. It proves nothing, so it has no bound.
    pub fn pruned_task(&self, rank: usize, reserve: f64) -> Task {
        Task {
            count: self.count,
            bound: NO_VALUE,
            free: rank,
            end: rank + 1,
            ranking: self.ranking.clone(),
            kind: Kind::Pruned(reserve),
            parent: self.node,
        }
    }

    /// A tabu search over this many items. It proves nothing, so it has no bound.
    pub fn tabu_task(&mut self, core: usize, work: Work) -> Task {
        let kind = Kind::Tabu(TabuSettings {
            core,
            work,
            seed: self.tabu_work,
        });
        self.tabu_work += work;
        Task {
            count: self.count,
            bound: NO_VALUE,
            free: 0,
            end: 0,
            ranking: self.ranking.clone(),
            kind,
            parent: self.node,
        }
    }
}

impl Task {
    pub fn solve(
        &self,
        program: &BinaryProgram,
        incumbent: &Incumbent,
        poll: &dyn Fn(&mut Run),
        run: &mut Run,
    ) -> Step {
        let Self {
            free,
            end,
            ref ranking,
            ..
        } = *self;
        if let Kind::Tabu(settings) = self.kind {
            return tabu_search(program, ranking, settings, incumbent, poll, run);
        }
        let (residual, packed) = (
            ranking.residual_of(program, free, end),
            ranking.packing_of(program, free, end),
        );
        let subprogram = program.subprogram(ranking.core(free), residual, packed, run)?;
        let flipped = ranking
            .core(end)
            .skip(free)
            .last()
            .map(|item| program.ids[item]);
        let fixing = flipped.map(|id| (id, u64::from(!ranking.base.contains(id))).into());
        let root = TreePosition::below(self.parent, 2, fixing);
        let context = Context {
            incumbent,
            root,
            poll,
            may_hand_over: true,
            reserve: 0.0,
        };
        if let Kind::Pruned(reserve) = self.kind {
            let (before, context) = (
                incumbent.value(),
                Context {
                    root: TreePosition::default(),
                    reserve,
                    ..context
                },
            );
            let (searched, nodes) = run.aside(|side| {
                (
                    lp_search::search(&subprogram, &context, side),
                    side.stats().nodes.unwrap_or(0),
                )
            });
            run.count_nodes(nodes);
            run.improve(incumbent.value());
            searched?;
            narration::pruned_task(run, (free, nodes), before);
            run.step();
        } else {
            lp_search::search(&subprogram, &context, run)?;
        }
        subprogram.release(run);
        Ok(())
    }
}
