//! Mcknap: dynamic programming over a core of groups that grows from the LP's solution.
//!
//! Groups enter by how close their gradients come to the LP's slope. A group is reduced by the LP
//! bound and by dominance only then, and the list is merged once for each item that is left. A
//! state stays while the gradients outside the core can lift it over the incumbent. O(nc) at worst,
//! and linear on easy instances.
//! Source: Pisinger (1995), as in Kellerer, Pferschy and Pisinger (2004), figure 11.11.
//!
//! Departures: the gradients wait in heaps and leave out items that the first bound has fixed;
//! states are cut before a merge, not after it; and the solution comes from a shared history of
//! choices.

use super::gradients::Gradients;
use super::mcknap_narration;
use super::narration;

use super::lp::{Method, Relaxation};
use super::presolved::{Choices, Presolved};
use crate::model::Weight;
use crate::progress::{Run, Step, Work};
use crate::solvers::toolkit::{
    Buffer, Change, Dominance, History, Move, Point, SlopeBound, allow_for_fragmentation,
    best_within, merge, shift,
};

pub struct Search<'a> {
    pub presolved: &'a Presolved<'a>,
    pub lp: Relaxation,
    /// The presolved capacity, or less if the rest cannot be used.
    pub capacity: Weight,
    gradients: Gradients,
    core: Vec<usize>,
    pub list: Buffer<Point>,
    /// Lists that are not in use, kept for their memory.
    spare: Vec<Buffer<Point>>,
    pub moves: Vec<Move>,
    pub history: History,
    /// Where the incumbent differs from the LP's choices.
    pub incumbent: Vec<Change>,
}

pub fn solve(presolved: &Presolved, best: &mut Option<Choices>, run: &mut Run) -> Step {
    solve_with(presolved, Relaxation::new, best, run, |_, _| Ok(()))
}

/// Runs the search, and lets `between` act after each group.
pub fn solve_with(
    presolved: &Presolved,
    method: Method,
    best: &mut Option<Choices>,
    run: &mut Run,
    mut between: impl FnMut(&mut Search, &mut Run) -> Step,
) -> Step {
    let Some(lp) = Relaxation::start(presolved, method, best, run)?.filter(|_| !run.closed())
    else {
        return Ok(());
    };
    let mut search = Search {
        presolved,
        capacity: presolved.capacity,
        gradients: Gradients::new(presolved, &lp, run)?,
        core: Vec::new(),
        list: Buffer(vec![Point::start(lp.weight, lp.profit)]),
        lp,
        spare: Vec::new(),
        moves: Vec::new(),
        history: History::default(),
        incumbent: Vec::new(),
    };
    let mut result = allow_for_fragmentation(run);
    while result.is_ok()
        && !run.closed()
        && let Some(group) = search.gradients.enter()
    {
        result = search.add(group, run).and_then(|()| {
            if run.closed() {
                Ok(())
            } else {
                between(&mut search, run)
            }
        });
    }
    search
        .incumbent
        .iter()
        .for_each(|&id| search.lp.choices[presolved.group_of(id)] = id);
    *best = Some(search.lp.choices);
    result
}

impl Search<'_> {
    fn add(&mut self, group: usize, run: &mut Run) -> Step {
        run.phase("expanding the core");
        run.grow(&mut self.core, 1)?;
        self.core.push(group);
        run.core(self.gradients.core());
        let before = run.best();
        if run.is_explained() {
            mcknap_narration::group_chosen(self, group, run);
        }
        let detailed = run.details(self.presolved.ids(group).len());
        self.try_group(group, detailed, run)?;
        if !run.closed() {
            self.moves
                .sort_unstable_by_key(|one| (one.weight, -one.profit));
            self.moves
                .dedup_by(|heavier, lighter| heavier.profit <= lighter.profit);

            let mut cutoff = SlopeBound::new(self.capacity, run.best(), self.gradients.slopes());
            self.merge_moves(&mut cutoff, run)?;
            if run.is_watched() {
                mcknap_narration::states_tested(self, group, &cutoff, run);
            }
            run.tighten(cutoff.bound());
            self.history
                .settle(std::slice::from_mut(&mut self.list.0), run)?;
        }
        run.states(self.list.len());
        narration::group_entered(self.presolved, &self.lp, &self.core, run);
        mcknap_narration::group_ended(self.list.len(), before, run);
        run.step();
        Ok(())
    }

    /// Lists the group's moves that pass test (11.19), and tries each on the best state that it
    /// fits with.
    fn try_group(&mut self, group: usize, detailed: bool, run: &mut Run) -> Step {
        let (from, lp) = (self.presolved.item(self.lp.choices[group]), &self.lp);
        self.moves.clear();
        run.grow(&mut self.moves, self.presolved.ids(group).len())?;
        self.moves.push(Move::default());
        run.spend(self.presolved.ids(group).len())?;
        for item in self
            .presolved
            .items(group)
            .filter(|item| item.id != from.id)
        {
            let step = Move {
                weight: item.weight - from.weight,
                profit: item.profit - from.profit,
                change: Some(item.id),
            };
            let best = run.best();
            let passes = lp.slope.slack(
                lp.profit + step.profit - best - 1,
                self.capacity - (lp.weight + step.weight),
            ) >= 0;
            if passes {
                self.moves.push(step);
                if let Some(point) =
                    best_within(&self.list, self.capacity - step.weight).map(|at| step.apply(at))
                    && run.improve(point.profit)
                {
                    self.incumbent = self.history.changes(point.trail).collect();
                }
            }
            if detailed {
                mcknap_narration::item_tested(self, item, from, best, run);
            }
        }
        Ok(())
    }

    /// Merges the shifted copies of the list in pairs, as a bottom-up merge sort does.
    fn merge_moves(&mut self, cutoff: &mut SlopeBound, run: &mut Run) -> Step {
        let mut pending: Vec<Buffer<Point>> = Vec::new();
        for (index, &step) in self.moves.iter().enumerate() {
            let mut newest = self.spare.pop().unwrap_or_default();
            shift(
                &self.list,
                step,
                |point| cutoff.admits(point.weight, point.profit),
                &mut newest,
                run,
            )?;
            let carries = if index + 1 == self.moves.len() {
                pending.len()
            } else {
                index.trailing_ones() as usize
            };
            for older in pending.drain(pending.len() - carries..).rev() {
                let mut merged = self.spare.pop().unwrap_or_default();
                merge([&older, &newest], Dominance::NoHeavier, &mut merged, run)?;
                self.spare
                    .extend([older, std::mem::replace(&mut newest, merged)]);
            }
            pending.push(newest);
        }
        self.spare.push(std::mem::replace(
            &mut self.list,
            pending.pop().unwrap_or_default(),
        ));
        Ok(())
    }

    /// The list before the last merge.
    pub fn previous(&self) -> &[Point] {
        self.spare.last().map_or(&[], |list| list)
    }

    /// About the work of adding another group like the last.
    pub fn next_cost(&self) -> Work {
        (self.list.len() * self.moves.len()) as Work
    }

    /// For about `effort`, tries each item of the nearest groups outside the core on the best state
    /// that it fits with.
    pub fn pair_with_outside(&mut self, effort: Work, run: &mut Run) -> Step {
        let until = run.work() + effort;
        for rank in 0.. {
            let Some(groups) = self
                .gradients
                .nearest(rank)
                .filter(|_| !run.closed() && run.work() < until)
            else {
                break;
            };
            groups
                .into_iter()
                .flatten()
                .try_for_each(|group| self.try_group(group, false, run))?;
        }
        Ok(())
    }
}
