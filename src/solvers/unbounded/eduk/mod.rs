//! EDUK: sparse dynamic programming with the capacity in the outer loop, dropping types as it goes.
//!
//! Only the critical capacities are kept, where the best profit rises. A type is dropped by
//! collective dominance if, at its own weight, the others are worth as much; and by threshold
//! dominance once no later critical capacity can use it. When only the most efficient type is left
//! the values are periodic, and copies of it fill the rest. O(nc log n) at worst, and independent
//! of the capacity beyond the period.
//! Source: Andonov, Poirriez and Rajopadhye (2000), as in Kellerer, Pferschy and Pisinger (2004),
//! figure 8.5.
//!
//! Departures: a priority queue takes the place of the slices. Each critical capacity is credited
//! to the most efficient type that reaches it, and is extended only by types at least as efficient.
//! So the threshold test needs no table: a type is past its threshold when neither it nor a less
//! efficient one has an extension left.
//! The paper's preprocessing by dominance and its "dominance 1" are left out, so this is a sparse
//! step-off with EDUK's collective and threshold tests.
//! An instance with a negative weight or capacity, or a weightless gain, goes to the bounded problem's
//! `auto` instead, and the run says so.

mod narration;

pub use narration::PSEUDOCODE;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::narration::types_in_use;
use super::presolve::Presolved;
use crate::model::{Profit, Weight};
use crate::progress::{Holding, Run, Step};
use crate::solvers::toolkit::sort_by_efficiency;

/// A type's place in the order of falling efficiency.
type Place = u32;

/// A capacity at which the best profit rises: an earlier one, and one more copy of a type.
#[derive(Clone, Copy)]
struct Critical {
    weight: Weight,
    profit: Profit,
    parent: usize,
    credit: Place,
}

/// A type's next extension: the lightest comes first, then the most profitable, then the most
/// efficient type.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Extension {
    weight: Reverse<Weight>,
    profit: Profit,
    place: Reverse<Place>,
    source: usize,
}

struct Eduk<'a> {
    presolved: &'a mut Presolved,
    /// Whether extensions must also pass the LP bound.
    bounded: bool,
    points: Vec<Critical>,
    queue: BinaryHeap<Extension>,
    /// The types that have extended every critical capacity so far.
    idle: Vec<Place>,
    dominated: usize,
    /// The critical capacity that copies of the best type complete to the incumbent.
    best_point: Option<usize>,
    /// At some capacities: the types still alive, and those that collective dominance has dropped.
    type_counts: Vec<(Weight, usize, usize)>,
}

pub fn solve(presolved: &mut Presolved, run: &mut Run) -> Step {
    Eduk::solve(presolved, false, run)
}

pub fn solve_with_bounds(presolved: &mut Presolved, run: &mut Run) -> Step {
    let (mut types, best_type) = (std::mem::take(&mut presolved.types), presolved.best_type);
    let is_detailed = run.details(types.len());
    types.retain(|one| {
        let may_help = presolved.may_beat(one.weight, one.profit, run.best());
        if is_detailed && !may_help && one.id != best_type.id {
            narration::cut(run, presolved, one);
        }
        one.id != best_type.id && may_help
    });
    types.push(best_type);
    presolved.types = types;
    Eduk::solve(presolved, true, run)
}

impl Eduk<'_> {
    fn solve(presolved: &mut Presolved, bounded: bool, run: &mut Run) -> Step {
        run.phase("sorting");
        let (types, best_type) = (&mut presolved.types, presolved.best_type);
        sort_by_efficiency(types, run)?;
        let first = types
            .iter()
            .position(|one| one.id == best_type.id)
            .unwrap_or(0);
        types.swap(0, first);
        run.claim::<(Extension, Place)>(types.len())?;
        let queue = (0..).zip(&*types).map(|(place, one)| Extension {
            weight: Reverse(one.weight),
            profit: one.profit,
            place: Reverse(place),
            source: 0,
        });
        let (queue, points) = (
            queue.collect(),
            vec![Critical {
                weight: 0,
                profit: 0,
                parent: 0,
                credit: Place::MAX,
            }],
        );
        let (idle, type_counts) = (Vec::new(), Vec::new());
        let mut search = Eduk {
            presolved,
            bounded,
            points,
            queue,
            idle,
            dominated: 0,
            best_point: None,
            type_counts,
        };
        narration::sorted(run, &search);
        run.step();
        let result = search.grow(run);
        search.read_solution();
        result
    }

    fn grow(&mut self, run: &mut Run) -> Step {
        run.phase("raising the capacity");
        let mut count_at = 0;
        while !run.closed()
            && self
                .queue
                .iter()
                .take(2)
                .any(|extension| extension.place.0 > 0)
        {
            let Some(Extension {
                weight: Reverse(weight),
                profit,
                place: Reverse(place),
                source,
            }) = self.queue.pop()
            else {
                break;
            };
            run.spend(2)?;
            if profit <= self.points[self.points.len() - 1].profit {
                run.removed(1, 0);
                if run.is_explained() {
                    narration::passed_over(run, self, place, source);
                }
                if source == 0 {
                    self.dominated += 1;
                } else {
                    self.schedule(place, source + 1, run)?;
                }
                continue;
            }
            let (incumbent, bound) = (run.best(), run.bound());
            self.accept(
                Critical {
                    weight,
                    profit,
                    parent: source,
                    credit: place,
                },
                run,
            )?;
            if self.points.len() >= count_at {
                count_at = self.points.len() + self.points.len() / 50;
                self.count_types(weight, run)?;
            }
            run.holding(Holding::States, self.points.len());
            narration::state_added(run, self, incumbent, bound);
            run.step();
        }
        let reached = self.points[self.points.len() - 1].weight;
        if !run.closed() {
            self.count_types(reached, run)?;
            narration::periodic(run, self, reached);
            run.step();
        }
        Ok(())
    }

    fn accept(&mut self, point: Critical, run: &mut Run) -> Step {
        let (newest, best_type) = (self.points.len(), self.presolved.best_type);
        run.grow(&mut self.points, 1)?;
        self.points.push(point);
        if run.improve(
            point.profit
                + (self.presolved.capacity - point.weight) / best_type.weight * best_type.profit,
        ) {
            self.best_point = Some(newest);
        }
        self.schedule(point.credit, point.parent + 1, run)?;
        run.spend(self.idle.len() / 4)?;
        let mut idle = std::mem::take(&mut self.idle);
        idle.retain(|&place| !self.extend(place, newest, run.best()));
        self.idle = idle;
        Ok(())
    }

    /// Queues the type's first useful extension from `source` on, or marks the type idle.
    fn schedule(&mut self, place: Place, source: usize, run: &mut Run) -> Step {
        let (one, incumbent) = (self.presolved.types[place as usize], run.best());
        if self.bounded && !self.presolved.may_beat(one.weight, one.profit, incumbent) {
            run.removed(0, 1);
            if run.details(1) {
                narration::cut(run, self.presolved, &one);
            }
            return Ok(());
        }
        let found =
            (source..self.points.len()).find(|&source| self.extend(place, source, incumbent));
        if found.is_none() {
            self.idle.push(place);
        }
        run.spend((found.unwrap_or(self.points.len()) - source) / 4)
    }

    /// Queues one extension, unless it is of no use.
    #[inline]
    fn extend(&mut self, place: Place, source: usize, incumbent: Profit) -> bool {
        let (from, one) = (self.points[source], self.presolved.types[place as usize]);
        let (weight, profit) = (from.weight + one.weight, from.profit + one.profit);
        let useful = place <= from.credit
            && weight <= self.presolved.capacity
            && profit > self.points[self.points.len() - 1].profit
            && (!self.bounded || self.presolved.may_beat(weight, profit, incumbent));
        if useful {
            self.queue.push(Extension {
                weight: Reverse(weight),
                profit,
                place: Reverse(place),
                source,
            });
        }
        useful
    }

    /// Counts the live types. A better solution needs one of them other than the best type, which
    /// gives a bound.
    fn count_types(&mut self, capacity: Weight, run: &mut Run) -> Step {
        let types = &self.presolved.types;
        run.spend(self.queue.len() + self.idle.len())?;
        let queued = self.queue.iter().map(|extension| extension.place.0);
        let last = queued.clone().max().unwrap_or(0);
        let alive = self.queue.len() + self.idle.iter().filter(|&&place| place <= last).count();
        let others = queued
            .filter(|&place| place > 0)
            .map(|place| types[place as usize]);
        run.tighten(
            others
                .map(|one| self.presolved.bound_from(one.weight, one.profit))
                .max()
                .unwrap_or(run.best()),
        );
        self.type_counts.push((capacity, alive, self.dominated));
        types_in_use(run, last as usize + 1, types.len());
        run.fixed(0, types.len() - last as usize - 1);
        Ok(())
    }

    fn read_solution(&mut self) {
        let Some(mut at) = self.best_point else {
            return;
        };
        let Presolved {
            best_type,
            capacity,
            incumbent,
            ..
        } = self.presolved;
        *incumbent = vec![(
            best_type.id,
            ((*capacity - self.points[at].weight) / best_type.weight) as u64,
        )];
        while at > 0 {
            self.presolved
                .add_copy(self.presolved.types[self.points[at].credit as usize].id);
            at = self.points[at].parent;
        }
    }
}
