//! What is left to search: the open planes, and the ranges of item counts beyond them.

use super::narration;
use super::passes::Pass;
use super::plane::{Kind, Plane, Task};
use super::ranking::Ranking;
use super::turns::next_task;
use crate::model::{Profit, Weight};
use crate::progress::{Core, NO_VALUE, NodeId, Run, Step, Work};
use crate::solvers::multidimensional::Thresholds;
use crate::solvers::multidimensional::presolve::Presolved;

use crate::solvers::toolkit::program::BinaryProgram;
use crate::solvers::toolkit::simplex::Lp;

/// At most this many planes are open at a time.
const MOST_PLANES: usize = 12;

/// The passes that prune early get up to so many times the work of the exact search.
const PRUNED_SHARE: Work = 3;

/// The counts from `near`, next to the open planes, to `far`.
struct Beyond {
    near: Weight,
    far: Weight,
    bound: Profit,
}

pub struct Agenda {
    /// A copy of the program, whose limits on the count change from LP to LP.
    program: BinaryProgram,
    /// How many items the instance has, and how many are packed outside the program.
    items: usize,
    packed: usize,
    root: NodeId,
    planes: Vec<Plane>,
    beyond: Vec<Beyond>,
    /// The count, end and bound of each task that is being solved.
    running: Vec<(Weight, usize, Profit)>,
    /// The LP bound of each plane that has been opened.
    profile: Vec<(Weight, Profit)>,
    /// The work of the finished tasks: the exact ones, and those that prune early.
    exact_work: Work,
    pruned_work: Work,
}

impl Agenda {
    /// Starts on both sides of `count`, the number of items in the LP solution of this bound.
    pub fn new(
        presolved: &Presolved,
        program: &BinaryProgram,
        count: f64,
        bound: Profit,
        root: NodeId,
        run: &mut Run,
    ) -> Step<Self> {
        let (fewest, most) = program.residual.counts();
        let (fewest, most, middle) = (
            fewest.max(0),
            most.min(program.len() as Weight),
            (count + 1e-6) as Weight,
        );
        let (below, above) = (middle.min(most), (middle + 1).max(fewest));
        let sides = [
            (below >= fewest, below, fewest),
            (above <= most, above, most),
        ];
        let beyond = sides
            .into_iter()
            .filter(|side| side.0)
            .map(|(_, near, far)| Beyond { near, far, bound })
            .collect();
        let program = program.subprogram(
            0..program.len(),
            program.residual.clone(),
            program.packed.clone(),
            run,
        )?;
        let (items, packed) = (presolved.items(), presolved.packed_outside(&program));
        Ok(Self {
            program,
            items,
            packed,
            root,
            planes: Vec::new(),
            beyond,
            running: Vec::new(),
            profile: Vec::new(),
            exact_work: 0,
            pruned_work: 0,
        })
    }

    /// A bound on every solution that has not been searched.
    fn bound(&self) -> Profit {
        let planes = self.planes.iter().map(|plane| plane.bound(&self.program));
        let others = self
            .beyond
            .iter()
            .map(|range| range.bound)
            .chain(self.running.iter().map(|task| task.2));
        planes.chain(others).max().unwrap_or(NO_VALUE)
    }

    /// The next task; none if none can beat the run's best value.
    pub fn take(&mut self, run: &mut Run) -> Step<Option<Task>> {
        let best = run.best();
        loop {
            for plane in self
                .planes
                .extract_if(.., |plane| plane.bound(&self.program) <= best)
            {
                narration::plane_closed(run, &plane, &self.program);
                run.unclaim::<(u32, f64)>(plane.ranking.order.capacity());
            }
            for range in self.beyond.extract_if(.., |range| range.bound <= best) {
                narration::counts_dropped(run, self.root, [range.near, range.far], range.bound);
            }
            // A plane is opened only once the others have had a turn, which may make it needless.
            let has_room = self.planes.len() < MOST_PLANES
                && self.planes.iter().all(|plane| plane.reached.is_some());
            match (0..self.beyond.len()).max_by_key(|&index| self.beyond[index].bound) {
                Some(index) if has_room => self.open(index, best, run)?,
                _ => break,
            }
        }
        self.report(run);
        let may_prune = self.exact_work >= Thresholds::of(run).work_before_passes
            && self.pruned_work <= PRUNED_SHARE * self.exact_work;
        let Some(task) = next_task(
            &mut self.planes,
            &self.program,
            best,
            (may_prune, self.pruned_work),
        ) else {
            return Ok(None);
        };
        self.running.push((task.count, task.end, task.bound));
        Ok(Some(task))
    }

    /// Tells of what is left when the best value has met the bound.
    pub fn close(self, run: &mut Run) {
        for plane in &self.planes {
            narration::plane_closed(run, plane, &self.program);
        }
        for range in &self.beyond {
            narration::counts_dropped(run, self.root, [range.near, range.far], range.bound);
        }
    }

    pub fn finish(&mut self, task: &Task, work: Work) {
        let place = self
            .running
            .iter()
            .position(|&running| running == (task.count, task.end, task.bound));
        place.map(|place| self.running.swap_remove(place));
        let planes = self
            .planes
            .iter_mut()
            .filter(|plane| plane.count == task.count && matches!(task.kind, Kind::Exact));
        planes.for_each(|plane| plane.work += work);
        match task.kind {
            Kind::Exact => self.exact_work += work,
            Kind::Pruned(_) => self.pruned_work += work,
            Kind::Tabu(_) => {}
        }
    }

    /// Makes a plane of a range's nearest count, and bounds the rest of the range.
    fn open(&mut self, index: usize, best: Profit, run: &mut Run) -> Step {
        let Beyond {
            near: count,
            far,
            bound: outer,
        } = self.beyond[index];
        let (gain, bound, ranking) = self.relax(count, count, best, run)?;
        let open = ranking.as_ref().map(|ranking| ranking.order.len());
        let node = narration::plane(run, self.root, &self.program, count, (gain, bound), open);
        let next = count + (far - count).signum();
        let rest = if count == far {
            NO_VALUE
        } else {
            self.relax(next.min(far), next.max(far), best, run)?.1
        };
        self.beyond[index] = Beyond {
            near: next,
            far,
            bound: rest.min(outer),
        };
        if bound != NO_VALUE {
            self.profile.push((count, bound));
            narration::plane_bounded(run, &self.profile, best);
        }
        if let Some(ranking) = ranking {
            run.claim::<(u32, f64)>(ranking.order.capacity())?;

            self.planes.push(Plane {
                count,
                ranking: ranking.into(),
                gain,
                node,
                reached: None,
                work: 0,
                tabu_work: 0,
                pass: Pass::default(),
            });
        }
        run.step();
        Ok(())
    }

    /// The LP's gain and bound for these counts and, for a single count that may beat `best`, its
    /// ranking.
    fn relax(
        &mut self,
        fewest: Weight,
        most: Weight,
        best: Profit,
        run: &mut Run,
    ) -> Step<(f64, Profit, Option<Ranking>)> {
        self.program.residual.set_counts(fewest, most);
        run.scratch(|run| {
            let (lp, node, gain) = Lp::solved(&self.program, run)?;
            let (bound, gap) = (lp.rounded(&node, gain), gain - lp.needed(&node, best));
            let ranking =
                (fewest == most && gap >= 0.0).then(|| Ranking::new(&lp, node.residual, gap, run));
            Ok((gain, bound, ranking.transpose()?))
        })
    }

    /// Reports the bound, and the core and fixed items of the plane that has fixed the fewest.
    fn report(&self, run: &mut Run) {
        run.tighten(self.bound());
        let (program, best) = (&self.program, run.best());
        let Some(plane) = self
            .planes
            .iter()
            .max_by_key(|plane| plane.open_items(program, best))
        else {
            return;
        };
        let (ranking, open) = (&plane.ranking, plane.open_items(program, best));
        let packed_among = |size| {
            ranking
                .core(size)
                .filter(|&item| ranking.base.contains(program.ids[item]))
                .count()
        };
        let reached = plane.reached.unwrap_or(0);
        let (split, items) = (self.packed + ranking.packed, self.items);
        let first = split - packed_among(reached);
        run.core(Core {
            first,
            end: first + reached,
            split,
            items,
        });
        if run.sampling() {
            let packed = split - packed_among(open.max(reached));
            run.fixed(packed, items - open.max(reached) - packed);
        }
    }
}
