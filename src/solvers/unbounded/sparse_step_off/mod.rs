//! A sparse step-off, for `auto`: the capacity in the outer loop, and only the packings whose LP bound beats the incumbent.
//!
//! Only the critical capacities are kept, where the best profit rises. Each is credited to the most efficient type that
//! reaches it, and is extended only by types at least as efficient. A priority queue holds each type's next extension. A
//! type is dropped if, at its own weight, the others are worth as much. When only the most efficient type has an extension
//! left the values are periodic, and copies of it fill the rest. O(nc log n) at worst, and independent of the capacity
//! beyond the period.

mod narration;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::critical::{Critical, TypeCounts};
use super::narration::types_in_use;
use super::presolve::Presolved;
use crate::model::{Profit, Weight};
use crate::progress::{Holding, Run, Step};

/// A type's place in the order of falling efficiency.
type Place = u32;

/// A type's next extension: the lightest comes first, then the most profitable, then the most
/// efficient type.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Extension {
    weight: Reverse<Weight>,
    profit: Profit,
    place: Reverse<Place>,
    source: usize,
}

struct Search<'a> {
    presolved: &'a mut Presolved,
    points: Vec<Critical>,
    queue: BinaryHeap<Extension>,
    /// The types that have extended every critical capacity so far.
    idle: Vec<Place>,
    dominated: usize,
    /// The critical capacity that copies of the best type complete to the incumbent.
    best_point: Option<usize>,
    counts: TypeCounts,
}

pub fn solve(presolved: &mut Presolved, run: &mut Run) -> Step {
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
    Search::solve(presolved, run)
}

impl Search<'_> {
    fn solve(presolved: &mut Presolved, run: &mut Run) -> Step {
        presolved.sort(run)?;
        let types = &presolved.types;
        run.claim::<(Extension, Place)>(types.len())?;
        let queue = (0..).zip(types).map(|(place, one)| Extension {
            weight: Reverse(one.weight),
            profit: one.profit,
            place: Reverse(place),
            source: 0,
        });
        let (queue, counts) = (queue.collect(), TypeCounts::of(types.len()));
        let mut search = Search {
            presolved,
            points: vec![Critical::EMPTY],
            queue,
            idle: Vec::new(),
            dominated: 0,
            best_point: None,
            counts,
        };
        search.counts.note(0, 0, 0);
        narration::sorted(run, &search);
        run.step();
        let result = search.grow(run);
        if let Some(best) = search.best_point {
            let id_of = |own: &Presolved, place| own.types[place as usize].id;
            search.presolved.take_packing(&search.points, best, id_of);
        }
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
        let newest = self.points.len();
        run.grow(&mut self.points, 1)?;
        self.points.push(point);
        if run.improve(self.presolved.completed(&point)) {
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
        if !self.presolved.may_beat(one.weight, one.profit, incumbent) {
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
            && self.presolved.may_beat(weight, profit, incumbent);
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
        self.counts.note(
            capacity,
            self.dominated,
            types.len() - alive - self.dominated,
        );
        types_in_use(run, last as usize + 1, types.len());
        run.fixed(0, types.len() - last as usize - 1);
        Ok(())
    }
}
