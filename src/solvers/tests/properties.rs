//! The properties that every row of the algorithm table must have, checked against brute force.

use crate::model::{Copies, Instance, Profit, Solution, Totals, check};
use crate::progress::{Event, NodeId, Observer, Outcome, Status, StepNumber};
use crate::solvers::{Options, SolveError, algorithms_for, solve, solve_observed};

/// The totals of every feasible solution, by trying every vector on the checker.
pub fn brute_force(instance: &Instance) -> Vec<Totals> {
    let several = instance.has_knapsacks();
    let most = |item: usize| match instance.copies().get(item) {
        _ if several => instance.limits().count() as u64,
        None => 1,
        Some(Copies::UpTo(copies)) => *copies,
        Some(Copies::Unlimited) => enough_copies(instance, item),
    };
    let mut digits = vec![0; instance.item_count()];
    let mut feasible = Vec::new();
    loop {
        let solution = match several {
            true => Solution {
                x: digits.iter().map(|&bin| u64::from(bin > 0)).collect(),
                bins: digits.iter().map(|&bin| bin as u32).collect(),
                patterns: Vec::new(),
            },
            false => digits.clone().into(),
        };
        feasible.extend(check(instance, &solution));
        let Some(item) = (0..digits.len()).find(|&item| digits[item] < most(item)) else {
            return feasible;
        };
        digits[item] += 1;
        digits[..item].fill(0);
    }
}

/// Copies of an unlimited item that no optimal solution needs more of: what a sum without negative weights allows or,
/// if the item gains nothing and no sum has a negative weight, what meets every least value alone.
fn enough_copies(instance: &Instance, item: usize) -> u64 {
    if !instance.problem().has_side_rules() {
        return (instance.capacity().max(0) / instance.weights()[item].max(1)) as u64;
    }
    let (mut allowed, mut needed) = (
        None::<i128>,
        Some(instance.allowed(item).least.max(1).into()),
    );
    for sum in instance.sums() {
        let weight = sum
            .terms
            .iter()
            .find(|term| term.0 as usize == item)
            .map_or(0, |term| i128::from(term.1));
        if sum.terms.iter().any(|term| term.1 < 0) {
            needed = None;
        } else if weight > 0 {
            allowed = allowed
                .into_iter()
                .chain(sum.max.map(|max| max.floor_at(sum.places) / weight))
                .min();
            needed = needed.map(|needed: i128| {
                needed.max(
                    sum.min
                        .map_or(0, |min| min.ceil_at(sum.places) / weight + 1),
                )
            });
        }
    }
    let gains = instance.profits()[item].signum() == if instance.minimises() { -1 } else { 1 };
    let enough = allowed.into_iter().chain(needed.filter(|_| !gains)).min();
    enough
        .expect("brute force knows no limit for these copies")
        .max(0) as u64
}

/// The optimum by brute force; none if the instance is infeasible.
pub fn optimum(instance: &Instance) -> Option<Profit> {
    let values = brute_force(instance).into_iter().map(|totals| totals.value);
    if instance.minimises() {
        values.min()
    } else {
        values.max()
    }
}

/// Asserts at every event that best <= optimum <= bound, and that both are monotone.
struct Referee<'a> {
    context: &'a dyn Fn() -> String,
    sign: Profit,
    optimum: Option<Profit>,
    best: Option<Profit>,
    bound: Option<Profit>,
    last_step: StepNumber,
}

impl Observer for Referee<'_> {
    fn observe(&mut self, event: Event) {
        let (best, bound) = match event {
            Event::Bounds { best, bound } => (best, bound),
            Event::Sample(sample) => {
                assert_eq!(sample.step, self.last_step + 1, "{}", (self.context)());
                self.last_step = sample.step;
                (sample.best, sample.bound)
            }
            Event::Node(node) => {
                return assert!(node.parent < Some(node.id), "{}", (self.context)());
            }
            _ => return,
        };
        let [best, bound, optimum] =
            [best, bound, self.optimum].map(|value| value.map(|value| value * self.sign));
        assert!(
            self.best <= best && best <= optimum,
            "best {best:?}, optimum {optimum:?}: {}",
            (self.context)()
        );
        if let (Some(bound), Some(optimum)) = (bound.or(self.bound.map(|_| Profit::MIN)), optimum) {
            assert!(
                optimum <= bound && self.bound.is_none_or(|earlier| bound <= earlier),
                "bound {bound}, optimum {optimum}: {}",
                (self.context)()
            );
        }
        (self.best, self.bound) = (best, bound);
    }

    fn wants_views(&mut self, _: StepNumber, _: f64) -> bool {
        true
    }

    fn wanted_nodes(&self) -> NodeId {
        200
    }
}

/// Checks every algorithm that takes the instance against brute force.
pub fn hold_for(instance: &Instance) {
    let optimum = optimum(instance);
    super::bounds::assert_valid(instance, optimum);
    algorithms_for(instance.problem())
        .for_each(|algorithm| hold_for_one(instance, algorithm.name, optimum));
}

/// Checks one algorithm against a known optimum: with usual and lowered thresholds, silent and watched, and under tight limits.
pub fn hold_for_one(instance: &Instance, name: &str, optimum: Option<Profit>) {
    let context = || format!("{name} on {instance:?}");
    let Ok(algorithm) = crate::solvers::find(name, instance) else {
        return;
    };
    let sign = if instance.minimises() { -1 } else { 1 };
    let watched = |options: &Options| {
        let mut referee = Referee {
            context: &context,
            sign,
            optimum,
            best: None,
            bound: None,
            last_step: 0,
        };
        let outcome = solve_observed(instance, options, &mut referee)
            .unwrap_or_else(|why| panic!("{why}: {}", context()));
        let expected = optimum.map(|optimum| instance.profit_number(optimum));
        if matches!(outcome.status, Status::Optimal | Status::Infeasible) {
            assert_eq!(outcome.value, expected, "{}", context());
        }
        assert!(
            outcome.bound.is_some() || optimum.is_none(),
            "no bound: {}",
            context()
        );
        outcome
    };
    for lowered in [false, true] {
        let mut options = Options::default()
            .algorithm(name)
            .memory_limit(4 << 20)
            .work_limit(300_000);
        options.settings.lowered = lowered;
        let silent = match solve(instance, &options) {
            Err(SolveError::Refused(_)) if algorithm.problem != instance.problem() => return,
            other => other.unwrap_or_else(|why| panic!("{why}: {}", context())),
        };
        assert_eq!(
            Outcome {
                seconds: silent.seconds,
                ..watched(&options)
            },
            silent,
            "{}",
            context()
        );
        let phases = silent.phases.iter().fold((0, 0), |sum, phase| {
            (sum.0 + phase.work, phase.peak_bytes.max(sum.1))
        });
        assert_eq!(
            phases,
            (silent.stats.work, silent.stats.peak_bytes.unwrap()),
            "{}",
            context()
        );
        if silent.stopped_by.is_some() {
            assert!(
                name != "auto" && !is_small(instance),
                "stopped by {:?}: {}",
                silent.stopped_by,
                context()
            );
        } else if algorithm.exact {
            assert_eq!(
                silent.status,
                if optimum.is_some() {
                    Status::Optimal
                } else {
                    Status::Infeasible
                },
                "{}",
                context()
            );
        }
        let work = silent.stats.work;
        let early =
            watched(
                &options
                    .clone()
                    .work_limit(if lowered { work / 2 } else { work * 7 / 8 }),
            );
        if !instance.has_front() {
            let mut told = options.clone();
            match work % 4 {
                0 => told.given.bound = optimum,
                1 => told.given.start = silent.solution(),
                _ => told.given.start = early.solution(),
            }
            let again = watched(&told);
            if algorithm.exact && again.stopped_by.is_none() {
                assert!(
                    matches!(again.status, Status::Optimal | Status::Infeasible),
                    "{told:?}: {}",
                    context()
                );
            }
        }
        watched(&options.clone().memory_limit(work.min(1000) * 37 % 3000));
        if instance.has_front() && silent.status == Status::Optimal {
            assert_eq!(
                silent.points().unwrap(),
                pareto_front(instance),
                "{}",
                context()
            );
        }
    }
}

/// Whether even a table over every weight or profit is well within the limits of [`hold_for_one`].
fn is_small(instance: &Instance) -> bool {
    instance.item_count() <= 8
        && instance
            .profits()
            .iter()
            .chain(instance.weights())
            .all(|number| number.abs() <= 30)
}

fn pareto_front(instance: &Instance) -> Vec<Vec<crate::model::Decimal>> {
    let mut all = brute_force(instance);
    all.sort_unstable_by(|a, b| b.sums.cmp(&a.sums));
    let mut front: Vec<Totals> = Vec::new();
    for point in all {
        let is_as_good = |rival: &Totals| {
            rival
                .sums
                .iter()
                .zip(&point.sums)
                .all(|(theirs, own)| theirs >= own)
        };
        if !front.iter().any(is_as_good) {
            front.push(point);
        }
    }
    front
        .iter()
        .rev()
        .map(|totals| instance.point(totals))
        .collect()
}
