//! A solution with all that the Solution screen says about it.

use crate::analysis::what_if::{pinned, pinned_conflict};
use crate::model::Problem;
use crate::solvers::pins::remainder;
use std::sync::Arc;

use crate::analysis::inspect::Lineup;
use crate::analysis::what_if::{Pins, solve_pinned};
use crate::cli::top::changes;
use crate::model::{Instance, Profit, Solution, Totals, check};
use crate::progress::{Outcome, Run, Status};
use crate::solvers::binary::presolve::packed_in_advance;
use crate::solvers::multidimensional::relaxation;
use crate::solvers::{Options, SolveError};

#[derive(Debug)]
pub struct Verdict {
    /// Among the selections that obey the pins.
    pub status: Status,
    pub best: Option<(Solution, Totals)>,
    /// Items with at least one copy taken.
    pub packed: usize,
    pub greedy: Option<Greedy>,
    /// With several constraints, each one's shadow price, given the pins.
    pub prices: Vec<f64>,
    /// Without a solution, the names of rules that cannot hold together.
    pub conflict: Vec<String>,
}

/// The greedy packing of a 0-1 instance without pins.
#[derive(Debug)]
pub struct Greedy {
    pub value: Profit,
    pub x: Vec<u64>,
    /// What turns it into the best solution.
    pub changes: String,
}

impl Verdict {
    /// Without pins the run's own `outcome` is the solution; `options` limit the solve that pins call for.
    pub fn new(
        instance: &Instance,
        outcome: Option<Arc<Outcome>>,
        pins: &Pins,
        options: &Options,
    ) -> Result<Self, SolveError> {
        let known = outcome
            .as_ref()
            .and_then(|outcome| outcome.conflict.clone())
            .filter(|_| pins.is_empty());
        let (status, solution) = match outcome {
            _ if !pins.is_empty() => solve_pinned(instance, pins, options)
                .map(|found| (found.status, found.best.map(|best| best.1)))?,
            Some(outcome) => (outcome.status, outcome.solution()),
            None => (Status::Unknown, None),
        };
        let greedy = solution
            .as_ref()
            .filter(|_| instance.is_plain() && pins.is_empty())
            .and_then(|best| greedy(instance, &best.x, options));
        let priced = match instance.problem() == Problem::Multidimensional {
            true => {
                remainder(&pinned(instance, pins)?)?.and_then(|left| relaxation(&left.instance))
            }
            false => None,
        };
        let conflict = || pinned_conflict(instance, pins, None, options);
        Ok(Self {
            conflict: known
                .or_else(|| (status == Status::Infeasible).then(conflict))
                .unwrap_or_default(),
            status,
            packed: solution
                .iter()
                .flat_map(|best| &best.x)
                .filter(|&&taken| taken > 0)
                .count(),
            best: solution
                .and_then(|best| check(instance, &best).ok().map(|totals| (best, totals))),
            greedy,
            prices: priced.map(|lp| lp.prices).unwrap_or_default(),
        })
    }

    pub fn taken(&self, item: usize) -> u64 {
        self.best
            .as_ref()
            .map_or(0, |(solution, _)| solution.x[item])
    }

    pub fn value(&self) -> Option<Profit> {
        self.best.as_ref().map(|(_, totals)| totals.value)
    }

    /// Whether the item is taken differently by the greedy packing.
    pub fn departs(&self, item: usize) -> bool {
        self.greedy
            .as_ref()
            .is_some_and(|greedy| greedy.x[item] != self.taken(item))
    }
}

fn greedy(instance: &Instance, best: &[u64], options: &Options) -> Option<Greedy> {
    let lineup = Lineup::new(instance, &mut Run::until(&options.limits.interrupt)).ok()?;
    let (value, packing) = lineup.sorted.greedy(lineup.room);
    let pairs = instance.profits().iter().zip(instance.weights());
    let taken = |(id, (&profit, &weight)): (u32, _)| {
        u64::from(packed_in_advance(profit, weight) != packing.contains(id))
    };
    let x: Vec<u64> = (0..).zip(pairs).map(taken).collect();
    Some(Greedy {
        value: value + lineup.offset,
        changes: changes(instance, &x, best),
        x,
    })
}
