//! Tries every selection whose reduced costs total at most a limit, in rounds with a growing limit.
//!
//! A round meets in the middle. The sets of changes to the groups that are cheapest to change are stored in a k-d tree.
//! Each set of changes to the other groups then asks the tree for a partner with which it fits and beats the best
//! value. After a round, a better selection must cost more than the limit, which lowers the bound by as much.
//!
//! The time is exponential at worst. The stored half is capped, so the memory is flat.

use super::changes::{self, Change, Sets};
use super::choices::{Choices, range};
use super::dual::Dual;
use super::kd_tree::{self, KdTree};
use super::{Thresholds, local_search, narration};
use crate::model::Profit;
use crate::progress::{Run, Step};
use crate::solvers::special::{Presolved, Turns};
use crate::solvers::toolkit::vectorised;

pub struct Search<'a> {
    pub presolved: &'a Presolved<'a>,
    pub choices: Choices,
    pub dual: Dual,
    pub changes: Vec<Change>,
    /// Every selection is worth more than this.
    floor: Profit,
}

/// The sets of changes to some groups.
struct Stored<'a> {
    changes: Vec<&'a Change>,
    vectors: Vec<i64>,
    /// For each set but the first, which is empty: the set that it extends, and the place of the change that it adds.
    origins: Vec<(u32, u32)>,
}

pub fn solve(presolved: &Presolved, mut turns: Turns, run: &mut Run) -> Step {
    run.phase("multipliers");
    run.claim::<i64>(presolved.program.len() * (2 * presolved.instance.rows().len() + 20))?;
    let Some(choices) = Choices::of(presolved) else {
        narration::impossible(run);
        return Ok(());
    };
    let dual = Dual::solve(&choices, run)?;
    let floor = choices.offset + range(&choices.groups, |choice| choice.profit)[0] - 1;
    let search = Search {
        presolved,
        changes: changes::all(&choices, &dual),
        choices,
        dual,
        floor,
    };
    search.tighten(0, run);
    narration::priced(&search, run);
    if !run.closed() {
        run.phase("local search");
        local_search::search(presolved, &search.choices, &search.dual, run)?;
        narration::searched_locally(run);
    }
    let thresholds = Thresholds::of(run);
    let (mut covered, mut selections) = (-1, thresholds.first_selections);
    while !run.closed() && covered < search.gap(run) {
        run.phase("matching");
        let limit = search.next_limit(covered, selections, run)?;
        run.scratch(|run| search.round(limit, &mut turns, run))?;
        search.tighten(limit + 1, run);
        narration::round_ended(&search, limit, run);
        (covered, selections) = (limit, selections * thresholds.growth);
    }
    Ok(())
}

impl Search<'_> {
    /// The value that a selection must beat.
    fn best(&self, run: &Run) -> Profit {
        run.best().max(self.floor)
    }

    pub fn gap(&self, run: &Run) -> i64 {
        self.dual.gap(self.best(run))
    }

    /// Tells the run that every better selection has at least this reduced cost.
    fn tighten(&self, cost: i64, run: &mut Run) {
        if cost > self.gap(run) {
            run.prove();
        } else {
            run.tighten(self.dual.bound(cost));
        }
    }

    /// A limit above `covered` that lets in about so many selections, or the gap if that lets in only a few times more.
    fn next_limit(&self, covered: i64, selections: f64, run: &mut Run) -> Step<i64> {
        let (mut low, mut high) = (covered + 1, self.gap(run));
        let mut count = |limit| -> Step<f64> {
            run.spend(self.choices.count())?;
            Ok(changes::counts(self.dual.costs.iter(), limit)[self.dual.costs.len()])
        };
        if count(high)? <= 4.0 * selections {
            return Ok(high);
        }
        while high - low > 1 + low / 64 {
            let middle = low + (high - low) / 2;
            *(if count(middle)? <= selections {
                &mut low
            } else {
                &mut high
            }) = middle;
        }
        Ok(low)
    }

    fn round(&self, limit: i64, turns: &mut Turns, run: &mut Run) -> Step {
        let (stored, others) = self.halves(limit, run)?;
        let mut tree = KdTree::new(
            &stored.vectors,
            &self.dual.multipliers,
            self.dual.scale.factor,
            Thresholds::of(run).leaf_states,
            run,
        )?;
        run.states(tree.len());
        narration::stored(self, limit, &stored.changes, tree.len(), run);
        let rows = self.choices.rooms.len();
        let (mut sets, mut limits) = (Sets::new(&others, &self.choices), vec![0; rows + 2]);
        loop {
            let (mut work, mut partner) = (1, None);
            let (before, value) = (run.best(), self.dual.value - sets.sum[rows]);
            for (limit, (slack, added)) in limits
                .iter_mut()
                .zip(self.dual.slacks.iter().zip(&sets.sum))
            {
                *limit = slack - added;
            }
            loop {
                let gap = self.gap(run);
                (limits[rows], limits[rows + 1]) =
                    (value - self.best(run) - 1, limit.min(gap) - sets.cost());
                let Some(number) = vectorised(
                    #[inline(always)]
                    || tree.find(&limits, gap - sets.cost(), &mut work),
                ) else {
                    break;
                };
                let mut selection = self.dual.base.clone();
                sets.members()
                    .chain(stored.members(number))
                    .for_each(|change| selection[change.group] = change.index);
                let is_better = self.choices.offer(&selection, self.presolved, run);
                assert!(
                    is_better,
                    "a partner within the limits makes a better solution"
                );
                partner = Some(number);
            }
            run.explain(|say| {
                let partner = partner.map(|number| {
                    (
                        stored.members(number).collect(),
                        stored.vectors[number * (rows + 2) + rows],
                    )
                });
                narration::matched(say, self, &sets, before, partner)
            });
            run.step();
            run.spend(work)?;
            turns.take_if_due(self.presolved, run)?;
            if run.closed() || !sets.advance(limit.min(self.gap(run))) {
                return Ok(());
            }
        }
    }

    /// Stores the groups that are cheapest to change, until they have as many sets as the others or memory is short.
    /// Returns those, and the changes to the others.
    fn halves(&self, limit: i64, run: &mut Run) -> Step<(Stored<'_>, Vec<&Change>)> {
        let within = || {
            self.changes
                .iter()
                .take_while(|change| change.cost <= limit)
        };
        let (mut ranks, mut order) = (vec![usize::MAX; self.choices.groups.len()], Vec::new());
        for change in within() {
            if ranks[change.group] == usize::MAX {
                ranks[change.group] = order.len();
                order.push(&self.dual.costs[change.group]);
            }
        }
        let thresholds = Thresholds::of(run);
        let bytes = kd_tree::bytes_per_state(self.choices.rooms.len() + 2, thresholds.leaf_states);
        let most = thresholds.stored_bytes.min(run.memory_left() / 3) as usize / bytes;
        let (first, last) = (
            changes::counts(order.iter().copied(), limit),
            changes::counts(order.iter().rev().copied(), limit),
        );
        let is_enough = |&count: &usize| {
            first[count] >= last[order.len() - count] || first[count + 1] > most as f64
        };
        let mut count = (0..order.len()).find(is_enough).unwrap_or(order.len());
        loop {
            let (changes, others) = within().partition(|change| ranks[change.group] < count);
            if let Some(stored) = Stored::list(changes, &self.choices, limit, most, run)? {
                return Ok((stored, others));
            }
            count -= 1;
        }
    }
}

impl<'a> Stored<'a> {
    /// None if, beside the empty set, there are more than `most`.
    fn list(
        changes: Vec<&'a Change>,
        choices: &Choices,
        limit: i64,
        most: usize,
        run: &mut Run,
    ) -> Step<Option<Self>> {
        let (mut sets, mut vectors, mut origins) =
            (Sets::new(&changes, choices), Vec::new(), Vec::new());
        // The number of each set on the way to the present one.
        let mut path = vec![0];
        loop {
            run.grow(&mut vectors, sets.sum.len())?;
            vectors.extend_from_slice(&sets.sum);
            run.spend(2)?;
            if !sets.advance(limit) {
                return Ok(Some(Self {
                    changes,
                    vectors,
                    origins,
                }));
            } else if origins.len() == most {
                run.release(vectors);
                run.release(origins);
                return Ok(None);
            }
            let last = sets.places.len() - 1;
            run.grow(&mut origins, 1)?;
            origins.push((path[last], sets.places[last] as u32));
            path.truncate(last + 1);
            path.push(origins.len() as u32);
        }
    }

    fn members(&self, mut number: usize) -> impl Iterator<Item = &'a Change> {
        std::iter::from_fn(move || {
            let (before, place) = self.origins[number.checked_sub(1)?];
            number = before as usize;
            Some(self.changes[place as usize])
        })
    }
}
