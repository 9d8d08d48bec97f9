//! Runs an algorithm, and verifies its answer with the checker before anyone sees it.

use std::cmp::Ordering;

use super::algorithm::Entry;
use super::{Algorithm, Options, SolveError, find, given, pins};
use crate::model::text::{bytes, duration};
use crate::model::{Instance, Order, Profit, Solution, Totals, check};
use crate::progress::{Explanation, Observer, Outcome, Run, Status, Stop, Units};

/// A point of a front is compared with this many others, so that the check of a huge front ends soon after a limit.
const MOST_RIVALS: usize = 2_000;

/// Solves without looking for the rules that make an instance infeasible.
pub fn solve_only(instance: &Instance, options: &Options) -> Result<Outcome, SolveError> {
    let algorithm = find(&options.algorithm, instance)?;
    run_and_verify(instance, options, algorithm, None, algorithm.entry)
}

/// The outcome of a run that does nothing: the checked start of `options`, against its given bound.
#[cfg(feature = "terminal")]
pub fn verify_given(
    instance: &Instance,
    options: &Options,
    name: &'static str,
) -> Result<Outcome, SolveError> {
    let idle = Algorithm::exact(name, crate::model::Problem::General, |_, _| {
        Ok(super::Answer::default())
    });
    run_and_verify(instance, options, &idle, None, idle.entry)
}

impl Options {
    /// Refuses unrounded bounds for an algorithm that has none.
    pub(crate) fn check_unrounded(&self, algorithm: &str) -> Result<(), SolveError> {
        let names = || {
            super::algorithms()
                .filter(|row| row.has_unrounded)
                .map(|row| row.name)
        };
        if !self.settings.unrounded || names().any(|name| name == algorithm) {
            return Ok(());
        }
        Err(SolveError::Refused(format!(
            "`{algorithm}` has no unrounded bounds; leave that option out, or use one of {}",
            names().collect::<Vec<_>>().join(", ")
        )))
    }

    /// Whether the bounds are unrounded, and the algorithm has such bounds.
    #[cfg(feature = "terminal")]
    pub(crate) fn is_unrounded(&self) -> bool {
        self.settings.unrounded && self.check_unrounded(&self.algorithm).is_ok()
    }
}

pub(super) fn run_and_verify(
    instance: &Instance,
    options: &Options,
    algorithm: &Algorithm,
    observer: Option<&mut dyn Observer>,
    entry: Entry,
) -> Result<Outcome, SolveError> {
    let epsilon = options.settings.epsilon;
    if !(epsilon > 0.0 && epsilon < 1.0) {
        return Err(SolveError::Refused(format!(
            "epsilon must lie between 0 and 1, not {epsilon}"
        )));
    }
    options.check_unrounded(algorithm.name)?;
    let observer = observer.map(|observer| observer as &mut dyn Observer);
    let mut run = Run::new(
        observer,
        Units::of(instance),
        &options.limits,
        options.settings,
    )
    .explained(instance);
    let start_gain = given::begin(&options.given, instance, &mut run)?;
    let mut answer = if instance.pins().is_empty()
        || algorithm.problem.has_side_rules()
        || algorithm.problem.has_own_form()
    {
        entry(instance, &mut run)?
    } else {
        pins::enter(instance, &mut run, algorithm.name, entry)?
    };
    if let Some(gain) = start_gain {
        answer = given::end(&options.given, gain, instance, answer);
    }
    let seconds = run.seconds();
    let internal = |why: String| SolveError::Internal(format!("{} {why}", algorithm.name));
    let checked = |solution: &Solution| {
        check(instance, solution)
            .map_err(|why| internal(format!("returned a solution in which {why}")))
    };
    let totals = answer.solution.as_ref().map(checked).transpose()?;
    let value = totals.as_ref().map(|totals| totals.value);
    let status = judge(instance, algorithm, &run, value).map_err(internal)?;
    let mut front = answer
        .front
        .into_iter()
        .map(|solution| Ok((checked(&solution)?, solution.x)))
        .collect::<Result<Vec<_>, _>>()?;
    front.order_by(|a, b| a.0.sums.cmp(&b.0.sums));
    let (front, front_x): (Vec<Totals>, Vec<_>) = front.into_iter().unzip();
    if has_dominated(&front) {
        return Err(internal("returned a dominated point".into()));
    }
    let (x, bins, patterns) = answer.solution.map_or((None, None, None), |found| {
        (Some(found.x), Some(found.bins), Some(found.patterns))
    });
    let phases = run.final_phases(seconds, x.as_deref().map_or(0, size_of_val) as u64);
    let outcome = Outcome {
        version: Outcome::current_version(),
        name: instance.name().to_owned(),
        problem: instance.problem(),
        algorithm: algorithm.name.to_owned(),
        solved_by: run
            .stand_in()
            .filter(|_| algorithm.name != "auto")
            .map(str::to_owned),
        status,
        stopped_by: run
            .stopped()
            .filter(|_| matches!(status, Status::Feasible | Status::Unknown)),
        value: value.map(|value| instance.profit_number(value)),
        bound: run
            .outer_bounds()
            .1
            .map(|bound| instance.profit_number(bound)),
        x,
        bins: bins.filter(|_| instance.has_knapsacks()),
        front: None,
        front_points: None,
        front_x: instance.has_front().then_some(front_x),
        ratio: totals.and_then(|totals| instance.exact_ratio(&totals)),
        patterns: patterns.filter(|_| instance.has_rolls()),
        conflict: None,
        conflict_minimal: None,
        seconds,
        stats: run.stats(),
        phases,
    }
    .with_front(
        instance
            .has_front()
            .then(|| front.iter().map(|totals| instance.point(totals)).collect()),
    );
    let memory_limit = run.memory_limit();
    run.begin_last_step();
    run.milestone("end", |_| conclusion(&outcome, memory_limit));
    run.explain(|say| {
        let relation = match outcome.value.cmp(&outcome.bound) {
            Ordering::Less => "<",
            Ordering::Equal => "=",
            Ordering::Greater => ">",
        };
        let compared = outcome.value.zip(outcome.bound).map(|(value, bound)| {
            format!("{} {relation} {}", say.number(value), say.number(bound))
        });
        Explanation::new("end", conclusion(&outcome, memory_limit)).with_all(compared)
    });
    run.last_step();
    Ok(outcome)
}

/// Whether a later point is as good as an earlier one in every objective. The points are in lexicographic order; with
/// two objectives, comparing neighbours is then enough.
fn has_dominated(front: &[Totals]) -> bool {
    front.iter().enumerate().any(|(place, point)| {
        let rivals = if point.sums.len() == 2 {
            1
        } else {
            MOST_RIVALS
        };
        let is_as_good = |rival: &Totals| {
            rival
                .sums
                .iter()
                .zip(&point.sums)
                .all(|(theirs, own)| theirs >= own)
        };
        front[place + 1..].iter().take(rivals).any(is_as_good)
    })
}

/// The status that the checked `value` earns, or how it contradicts what the algorithm reported.
fn judge(
    instance: &Instance,
    algorithm: &Algorithm,
    run: &Run,
    value: Option<Profit>,
) -> Result<Status, String> {
    let (best, bound) = run.outer_bounds();
    let finished = run.stopped().is_none();
    // A stopped table may know a value whose solution it had no time to recover.
    if finished && value != best {
        return Err(format!(
            "reported the value {best:?} for a solution worth {value:?}"
        ));
    }
    let Some(value) = value else {
        return Ok(if best.is_none() && run.closed() {
            Status::Infeasible
        } else {
            Status::Unknown
        });
    };
    let beats = |bound: Profit| {
        if instance.minimises() {
            value < bound
        } else {
            value > bound
        }
    };
    if bound.map_or(run.closed(), beats) {
        return Err(format!(
            "returned a solution worth {value}, beyond its bound {bound:?}"
        ));
    }
    // The bound says nothing of the other objectives, or of a ratio's further places.
    let whole =
        (finished && algorithm.exact) || !(instance.has_front() || instance.ratio().is_some());
    Ok(if bound == Some(value) && whole {
        Status::Optimal
    } else {
        Status::Feasible
    })
}

fn conclusion(outcome: &Outcome, memory_limit: u64) -> String {
    let shown = |number: Option<crate::model::Decimal>| {
        number.map_or("none".to_owned(), |number| number.grouped())
    };
    let (value, bound) = (shown(outcome.value), shown(outcome.bound));
    match (outcome.status, outcome.stopped_by) {
        (Status::Optimal, _) if outcome.front_x.is_some() => {
            format!("No solution beats a point of the front. Its greatest first profit is {value}.")
        }
        (Status::Optimal, _) if let Some([profit, cost]) = outcome.ratio => format!(
            "No selection has a better ratio than {} / {}: {value} is optimal.",
            profit.grouped(),
            cost.grouped()
        ),
        (Status::Optimal, _) => format!("The bound has met the best value: {value} is optimal."),
        (Status::Infeasible, _) => {
            "No selection meets every rule: the instance is infeasible.".to_owned()
        }
        (_, Some(Stop::Memory)) => format!(
            "Stopped at the memory limit of {}: the next step needs more. Best {value}, bound \
             {bound}.",
            bytes(memory_limit)
        ),
        (_, Some(stop)) => {
            format!(
                "Stopped by {} after {}. Best {value}, bound {bound}.",
                stop.cause(),
                duration(outcome.seconds)
            )
        }
        (_, None) => format!("Finished without a proof: best {value}, bound {bound}."),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solvers::Answer;

    fn pass(entry: Entry) -> Result<Outcome, SolveError> {
        let instance = Instance::binary([(6, 2), (5, 3)], 4).unwrap();
        run_and_verify(
            &instance,
            &Options::default(),
            find("auto", &instance).unwrap(),
            None,
            entry,
        )
    }

    fn claim(run: &mut Run, value: Profit, x: [u64; 2]) -> Result<Answer, SolveError> {
        run.improve(value);
        run.prove();
        Ok(Solution::from(x.to_vec()).into())
    }

    #[test]
    fn a_lying_algorithm_does_not_get_out() {
        assert_eq!(
            pass(|_, run| claim(run, 6, [1, 0])).unwrap().status,
            Status::Optimal
        );
        assert!(matches!(
            pass(|_, run| claim(run, 11, [1, 1])),
            Err(SolveError::Internal(_))
        ));
        assert!(matches!(
            pass(|_, run| claim(run, 6, [0, 1])),
            Err(SolveError::Internal(_))
        ));
    }
}
