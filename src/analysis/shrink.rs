//! Cutting an instance down while it still costs an algorithm a given work:
//! runs of items are dropped, first long ones and then shorter, and then the numbers are made simpler.

use std::time::Instant;

use crate::model::text::grouped;
use crate::model::{Allowed, Instance, Model, Profit, Weight};
use crate::progress::{Outcome, Stop, Work};
use crate::solvers::pins::remainder;
use crate::solvers::{Options, SolveError, solve_only};

struct Shrinker {
    /// Their work limit is the work that must be reached.
    options: Options,
    least_work: Work,
    deadline: Option<Instant>,
    smallest: Instance,
    /// The best solution of the smallest instance that its run found; empty if it found none.
    x: Vec<u64>,
    stopped: Option<Stop>,
}

/// The smallest instance found that takes at least `least_work`, and the limit that ended the search, if one did. The time
/// limit is for the whole search.
pub fn shrink(
    instance: &Instance,
    least_work: Work,
    options: &Options,
) -> Result<(Instance, Option<Stop>), SolveError> {
    let deadline = options
        .limits
        .time
        .and_then(|limit| Instant::now().checked_add(limit));
    let options = options.clone().threads(1).work_limit(least_work);
    let first = solve_only(instance, &options)?;
    if first.stats.work < least_work {
        let work = grouped(first.stats.work);
        return Err(SolveError::Refused(match first.stopped_by {
            Some(stop) => format!(
                "{} was stopped by {} after {work} units of work; raise that, or lower --work",
                first.algorithm,
                stop.cause()
            ),
            None => format!(
                "{} needs only {work} units of work for this instance; give a --work of at most that",
                first.algorithm
            ),
        }));
    }
    let mut shrinker = Shrinker {
        options,
        least_work,
        deadline,
        smallest: instance.clone(),
        x: first.x.unwrap_or_default(),
        stopped: None,
    };
    while shrinker.drop_items()? | shrinker.simplify_numbers()? {}
    Ok((shrinker.smallest, shrinker.stopped))
}

impl Shrinker {
    /// Keeps a candidate if it is still hard.
    fn offer(&mut self, candidate: Option<Instance>) -> Result<bool, SolveError> {
        self.options.limits.time = self
            .deadline
            .map(|deadline| deadline.saturating_duration_since(Instant::now()));
        if self.options.limits.interrupt.is_raised() {
            self.stopped = Some(Stop::Interrupt);
        } else if self.options.limits.time.is_some_and(|left| left.is_zero()) {
            self.stopped = Some(Stop::Time);
        }
        let Some(candidate) = candidate
            .filter(|one| self.stopped.is_none() && one.problem() == self.smallest.problem())
        else {
            return Ok(false);
        };
        match solve_only(&candidate, &self.options) {
            Ok(Outcome { stats, x, .. }) if stats.work >= self.least_work => {
                (self.smallest, self.x) = (candidate, x.unwrap_or_default());
                Ok(true)
            }
            Err(why @ SolveError::Internal(_)) => Err(why),
            Ok(_) | Err(_) => Ok(false),
        }
    }

    fn drop_items(&mut self) -> Result<bool, SolveError> {
        let before = self.smallest.item_count();
        let mut length = before / 2;
        while length > 0 {
            let mut first = 0;
            while first < self.smallest.item_count() && self.stopped.is_none() {
                let dropped = first..self.smallest.item_count().min(first + length);
                if !(self.offer(self.settled(&dropped))? || self.offer(self.without(&dropped))?) {
                    first = dropped.end;
                }
            }
            length /= 2;
        }
        Ok(self.smallest.item_count() < before)
    }

    /// Without some items, and with the same limits.
    fn without(&self, dropped: &std::ops::Range<usize>) -> Option<Instance> {
        let kept: Vec<usize> = (0..self.smallest.item_count())
            .filter(|item| !dropped.contains(item))
            .collect();
        self.smallest.model().clone().selected(&kept).finish().ok()
    }

    /// Without some items, and without the room that the best solution gives them; none if it gives them none.
    fn settled(&self, dropped: &std::ops::Range<usize>) -> Option<Instance> {
        let taken = self.x.get(dropped.clone())?;
        if self.smallest.problem().has_side_rules()
            || self.smallest.problem().has_own_form()
            || self.smallest.has_knapsacks()
            || taken.iter().all(|&copies| copies == 0)
        {
            return None;
        }
        let mut model = self.smallest.model().clone();
        for (item, &copies) in dropped.clone().zip(taken) {
            model.pin(
                item,
                Allowed {
                    least: copies,
                    most: copies,
                },
            );
        }
        Some(remainder(&model.finish().ok()?).ok()??.instance)
    }

    /// For the 0-1 problem: divides whole columns, and then gives single numbers one more trailing zero.
    fn simplify_numbers(&mut self) -> Result<bool, SolveError> {
        if !self.smallest.is_plain() {
            return Ok(false);
        }
        let mut has_changed = false;
        for (of_profits, of_weights) in [(10, 10), (2, 2), (10, 1), (1, 10), (2, 1), (1, 2)] {
            while self.offer(self.edited(|profits, weights, capacity| {
                profits.iter_mut().for_each(|profit| *profit /= of_profits);
                weights.iter_mut().for_each(|weight| *weight /= of_weights);
                *capacity /= of_weights;
            }))? {
                has_changed = true;
            }
        }
        for item in 0..self.smallest.item_count() {
            if self.stopped.is_some() {
                break;
            }
            has_changed |=
                self.offer(self.edited(|profits, _, _| round_off(&mut profits[item])))?;
            has_changed |=
                self.offer(self.edited(|_, weights, _| round_off(&mut weights[item])))?;
        }
        Ok(has_changed)
    }

    /// The instance after an edit of its profits, weights and capacity, as whole numbers; none if nothing changed.
    fn edited(
        &self,
        edit: impl FnOnce(&mut [Profit], &mut [Weight], &mut Weight),
    ) -> Option<Instance> {
        let old = &self.smallest;
        let (mut profits, mut weights, mut capacity) = (
            old.profits().to_vec(),
            old.weights().to_vec(),
            old.capacity(),
        );
        edit(&mut profits, &mut weights, &mut capacity);
        if profits == old.profits() && weights == old.weights() {
            return None;
        }
        let mut model = Model::binary(profits, weights, capacity).named(old.name());
        model.items.names.clone_from(&old.model().items.names);
        model.finish().ok()
    }
}

/// Turns the last digit that is not 0 into 0, unless it is the only one.
fn round_off(number: &mut i64) {
    let units = std::iter::successors(Some(10_i64), |unit| unit.checked_mul(10));
    if let Some(unit) = units
        .take_while(|&unit| unit < number.abs())
        .find(|&unit| *number % unit != 0)
    {
        *number -= *number % unit;
    }
}
