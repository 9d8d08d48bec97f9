//! A minimal set of rules that cannot hold together.
//!
//! Blocks of rules are dropped for as long as the rest stays infeasible, and a block that cannot go is halved. That
//! takes O(k log n) feasibility tests for k rules among n.

use std::collections::BTreeSet;
use std::time::{Duration, Instant};

use super::{Options, solve_only};
use crate::model::{Form, Instance, Model, RuleId};
use crate::progress::{Outcome, Status, Work};

/// The tests together may take this much work, or ten times that of the proof if that is more.
const LEAST_WORK: Work = 100_000_000;

/// Adds the `conflict` to an infeasible outcome, within what is left of the limits.
pub fn with_conflict(mut outcome: Outcome, instance: &Instance, options: &Options) -> Outcome {
    if outcome.status == Status::Infeasible {
        let mut options = options.clone();
        options.limits.time = options
            .limits
            .time
            .map(|limit| limit.saturating_sub(Duration::from_secs_f64(outcome.seconds)));
        options.limits.work = options
            .limits
            .work
            .or(Some(LEAST_WORK.max(outcome.stats.work.saturating_mul(10))));
        let (rules, is_minimal) = clashing_rules(instance, &options);
        outcome.conflict = Some(rules.into_iter().map(|id| instance.rule_name(id)).collect());
        outcome.conflict_minimal = Some(is_minimal);
    }
    outcome
}

/// Rules of an infeasible instance that cannot hold together, and whether each is proved to be needed for that.
/// The limits are for all tests together.
pub fn clashing_rules(instance: &Instance, options: &Options) -> (Vec<RuleId>, bool) {
    if instance.has_rolls() {
        // Only a piece that is longer than the roll cannot be cut.
        return (vec![RuleId::Limit(0)], true);
    }
    let mut model = instance.model().clone();
    (model.objective.profits, model.objective.form) =
        (vec![0; instance.item_count()].into(), Form::Linear);
    let mut tests = Tests {
        model,
        options: options.clone().algorithm("auto").threads(1),
        started: Instant::now(),
        work: 0,
    };
    let all = instance.rule_ids();
    let (mut gone, mut blocks, mut is_minimal) = (BTreeSet::new(), vec![&all[..]], true);
    while let Some(block) = blocks.pop() {
        let fewer: BTreeSet<RuleId> = gone.iter().chain(block).copied().collect();
        // Without any rule, taking nothing is a solution.
        match if fewer.len() == all.len() {
            Some(true)
        } else {
            tests.is_feasible(&fewer)
        } {
            Some(false) => gone = fewer,
            verdict if block.len() == 1 || tests.is_over() => {
                is_minimal &= verdict.is_some() && block.len() == 1
            }
            _ => blocks.extend(<[_; 2]>::from(block.split_at(block.len() / 2))),
        }
    }
    (
        all.iter()
            .copied()
            .filter(|id| !gone.contains(id))
            .collect(),
        is_minimal,
    )
}

struct Tests {
    model: Model,
    options: Options,
    started: Instant,
    work: Work,
}

impl Tests {
    fn is_over(&self) -> bool {
        let limits = &self.options.limits;
        limits.interrupt.is_raised()
            || limits.work.is_some_and(|limit| self.work >= limit)
            || limits
                .time
                .is_some_and(|limit| self.started.elapsed() >= limit)
    }

    /// Whether some selection obeys all rules but these; none if that stays open.
    fn is_feasible(&mut self, gone: &BTreeSet<RuleId>) -> Option<bool> {
        if self.is_over() {
            return None;
        }
        let mut options = self.options.clone();
        options.limits.time = options
            .limits
            .time
            .map(|limit| limit.saturating_sub(self.started.elapsed()));
        options.limits.work = options.limits.work.map(|limit| (limit - self.work) / 2);
        let outcome =
            solve_only(&self.model.clone().without(gone).finish().ok()?, &options).ok()?;
        self.work += outcome.stats.work + (self.model.item_count() + gone.len()) as Work;
        (outcome.status != Status::Unknown).then_some(outcome.status != Status::Infeasible)
    }
}
