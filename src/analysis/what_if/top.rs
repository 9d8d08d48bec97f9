//! The k best solutions, by Lawler's (1972) partition.
//!
//! A solution's successors are the best of the parts "as this one up to item i, and different there". For
//! the 0-1 problem the items come by falling Dembo-Hammer bound, so most parts never need to be solved.

use std::collections::BinaryHeap;
use std::time::Instant;

use super::{Allowed, Pins, solve_pinned};
use crate::analysis::inspect::Lineup;
use crate::model::{Instance, Order, Profit, Solution};
use crate::progress::{Run, Status};
use crate::solvers::{Options, SolveError};

#[derive(Clone, Debug, Default)]
pub struct Ranking {
    /// The best first. With several knapsacks, they differ in which items are packed.
    pub solutions: Vec<(Profit, Solution)>,
    /// False if a limit cut the search short: there may then be better ones than the last.
    pub proved: bool,
}

/// The best solution of a part, in which the items before place `start` are as in it.
struct Found {
    value: Profit,
    solution: Solution,
    start: usize,
    /// What the item at `start` is allowed.
    allowed: Allowed,
}

/// At one value, a solution comes before a part that still has to be solved.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Next {
    /// The parts that differ from a solution first at this place, or later.
    Parts(usize, usize),
    Solution(usize),
}

/// The time limit is for all of them together. Every solution obeys `pins`.
pub fn best_packings(
    instance: &Instance,
    count: usize,
    pins: &Pins,
    options: &Options,
) -> Result<Ranking, SolveError> {
    if instance.has_front() {
        return Err(SolveError::Refused(
            "several objectives have a front, not a ranking".into(),
        ));
    }
    if instance.has_rolls() {
        return Err(SolveError::Refused(
            "cutting stock cuts every piece, so it has no selections to rank".into(),
        ));
    }
    let (started, order) = (Instant::now(), branching_order(instance, pins));
    let sign = if instance.minimises() { -1 } else { 1 };
    let (mut found, mut queue, mut ranking) = (
        Vec::<Found>::new(),
        BinaryHeap::new(),
        Ranking {
            proved: true,
            ..Ranking::default()
        },
    );
    let allowed = |place: usize| {
        order
            .get(place)
            .and_then(|(item, _)| pins.get(item))
            .copied()
            .unwrap_or(Allowed::ANY)
    };
    let mut parts = vec![(pins.clone(), 0, allowed(0))];
    loop {
        for (pins, start, allowed) in parts.drain(..) {
            let mut options = options.clone();
            options.limits.time = options
                .limits
                .time
                .map(|limit| limit.saturating_sub(started.elapsed()));
            let variant = solve_pinned(instance, &pins, &options)?;
            ranking.proved &= matches!(variant.status, Status::Optimal | Status::Infeasible)
                && !options.limits.interrupt.is_raised();
            ranking.proved &= options.limits.time.is_none_or(|left| !left.is_zero());
            if let Some((value, solution)) = variant.best {
                queue.push((sign * value, Next::Solution(found.len())));
                found.push(Found {
                    value,
                    solution,
                    start,
                    allowed,
                });
            }
        }
        let Some((key, next)) = queue.pop().filter(|_| ranking.solutions.len() < count) else {
            return Ok(ranking);
        };
        let (index, place) = match next {
            Next::Solution(index) => {
                ranking
                    .solutions
                    .push((found[index].value, found[index].solution.clone()));
                (index, found[index].start)
            }
            Next::Parts(index, place) if ranking.proved => {
                let (
                    Found {
                        solution,
                        start,
                        allowed: first,
                        ..
                    },
                    item,
                ) = (&found[index], order[place].0);
                let (taken, range) = (
                    solution.x[item],
                    if place == *start {
                        *first
                    } else {
                        allowed(place)
                    }
                    .and(instance.allowed(item)),
                );
                let fewer = (taken > range.least).then(|| Allowed {
                    most: taken - 1,
                    ..range
                });
                let more = (taken < range.most).then(|| Allowed {
                    least: taken + 1,
                    ..range
                });
                let same = order[..place].iter().map(|&(item, _)| {
                    (
                        item,
                        Allowed {
                            least: solution.x[item],
                            most: solution.x[item],
                        },
                    )
                });
                let part = |range| {
                    (
                        pins.clone()
                            .into_iter()
                            .chain(same.clone())
                            .chain([(item, range)])
                            .collect(),
                        place,
                        range,
                    )
                };
                parts.extend(fewer.into_iter().chain(more).map(part));
                (index, place + 1)
            }
            Next::Parts(..) => continue,
        };
        queue.extend(
            order
                .get(place)
                .map(|&(_, bound)| (key.min(bound), Next::Parts(index, place))),
        );
    }
}

/// Each item with a bound on the solutions that differ from the LP's in it, by falling bound.
fn branching_order(instance: &Instance, pins: &Pins) -> Vec<(usize, Profit)> {
    let mut order: Vec<(usize, Profit)> = (0..instance.item_count())
        .map(|item| (item, Profit::MAX))
        .collect();
    if instance.is_plain()
        && let Ok(lineup) = Lineup::new(instance, &mut Run::unlimited())
    {
        lineup
            .items()
            .iter()
            .for_each(|item| order[item.id as usize].1 = lineup.flipped_bound(item));
    }
    order.retain(|&(item, _)| {
        let range = instance
            .allowed(item)
            .and(pins.get(&item).copied().unwrap_or(Allowed::ANY));
        range.least < range.most
    });
    order.order_by_key(|&(_, bound)| std::cmp::Reverse(bound));
    order
}
