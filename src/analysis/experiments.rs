//! Diagnosis by experiment: an algorithm is run again with one thing changed, and its work is compared.

use serde::Serialize;

use crate::model::text::{grouped, percent};
use crate::model::{Instance, Model, Profit, Weight};
use crate::progress::{Outcome, Status, Work};
use crate::solvers::{Options, SolveError, solve_only};

/// A run is easy if it takes no more than this, and [`EASY_WORK_PER_ITEM`] for each item.
const EASY_WORK: Work = 10_000;
const EASY_WORK_PER_ITEM: Work = 20;

/// One run.
#[derive(Clone, Debug, Serialize)]
pub struct Experiment {
    /// A stable word for scripts.
    pub key: &'static str,
    pub work: Work,
    /// Whether it ended before a limit stopped it.
    pub finished: bool,
    pub text: String,
}

/// Where an algorithm's work goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Cause {
    /// The optimum as the first incumbent removes over half of the work.
    Finding,
    Proving,
    /// The instance is easy.
    None,
}

#[derive(Clone, Debug, Serialize)]
pub struct Experiments {
    pub experiments: Vec<Experiment>,
    /// Absent if the limits left it open.
    pub cause: Option<Cause>,
}

/// Runs the experiments for the algorithm of `options`, each within its limits.
pub fn experiments(instance: &Instance, options: &Options) -> Result<Experiments, SolveError> {
    let plain = solve_only(instance, options)?;
    let auto = match plain.algorithm.as_str() {
        "auto" => None,
        _ => {
            let mut default = Options::default().threads(options.settings.threads);
            default.limits = options.limits.clone();
            Some(solve_only(instance, &default)?)
        }
    };
    let optimal = [Some(&plain), auto.as_ref()]
        .into_iter()
        .flatten()
        .find(|outcome| outcome.status == Status::Optimal && !instance.has_front());
    let is_easy = is_finished(&plain)
        && plain.stats.work <= EASY_WORK + EASY_WORK_PER_ITEM * instance.item_count() as Work;
    let mut cause = is_easy.then_some(Cause::None);
    let name = &plain.algorithm;
    let ending = if is_easy {
        ": the instance is easy for it"
    } else {
        ""
    };
    let mut all = vec![record(
        "plain",
        &plain,
        format!("{name} {}{ending}.", effort(&plain)),
    )];
    let compared = |key, change: &str, outcome: &Outcome, ending: &str| {
        let text = format!(
            "{change}, {name} {}{}{ending}.",
            effort(outcome),
            share(outcome, &plain)
        );
        record(key, outcome, text)
    };
    if let Some(optimal) = optimal {
        let mut told = options.clone();
        told.given.start = optimal.solution();
        let started = solve_only(instance, &told)?;
        cause = cause.or(cause_of(&plain, &started));
        let ending = match cause {
            Some(Cause::Finding) => ": the difficulty is finding it",
            Some(Cause::Proving) => ": the difficulty is proving it",
            Some(Cause::None) | None => "",
        };
        all.push(compared(
            "optimum-given",
            "Given the optimum at the start",
            &started,
            ending,
        ));
        if !is_easy {
            (told.given.start, told.given.bound) = (None, instance.scaled_profit(optimal.value));
            let bounded = solve_only(instance, &told)?;
            all.push(compared(
                "bound-given",
                "Given the optimal value as its bound",
                &bounded,
                "",
            ));
        }
    } else {
        let why = if instance.has_front() {
            "a front has no single optimum"
        } else if [Some(&plain), auto.as_ref()]
            .into_iter()
            .flatten()
            .any(|outcome| outcome.status == Status::Infeasible)
        {
            "the instance is infeasible"
        } else {
            "none was proved within the limits; raise --time-limit or --work-limit"
        };
        all.push(Experiment {
            key: "optimum-given",
            work: 0,
            finished: false,
            text: format!("The optimum could not be given: {why}."),
        });
    }
    if !is_easy && instance.is_plain() {
        for (key, change, changed) in changes(instance) {
            // An algorithm for a special case may refuse the changed numbers.
            match changed.map(|changed| solve_only(&changed, options)) {
                Some(Ok(outcome)) => all.push(compared(key, change, &outcome, "")),
                Some(Err(why @ SolveError::Internal(_))) => return Err(why),
                Some(Err(_)) | None => {}
            }
        }
    }
    if let Some(auto) = &auto {
        all.push(record(
            "auto",
            auto,
            format!("auto {}{}.", effort(auto), share(auto, &plain)),
        ));
    }
    Ok(Experiments {
        experiments: all,
        cause,
    })
}

fn is_finished(outcome: &Outcome) -> bool {
    outcome.stopped_by.is_none()
}

fn record(key: &'static str, outcome: &Outcome, text: String) -> Experiment {
    Experiment {
        key,
        work: outcome.stats.work,
        finished: is_finished(outcome),
        text,
    }
}

/// A stopped run's work is a lower bound, which may or may not settle the question.
fn cause_of(plain: &Outcome, started: &Outcome) -> Option<Cause> {
    if started.stats.work.saturating_mul(2) < plain.stats.work {
        is_finished(started).then_some(Cause::Finding)
    } else {
        is_finished(plain).then_some(Cause::Proving)
    }
}

fn effort(outcome: &Outcome) -> String {
    let work = grouped(outcome.stats.work);
    match outcome.stopped_by {
        None => format!("needs {work} units of work"),
        Some(stop) => format!("is stopped by {} after {work} units of work", stop.cause()),
    }
}

/// How a finished run compares with the plain one.
fn share(outcome: &Outcome, plain: &Outcome) -> String {
    let ratio = outcome.stats.work as f64 / plain.stats.work.max(1) as f64;
    let amount = match ratio {
        _ if !is_finished(outcome) => return String::new(),
        ..0.001 => "under 0.1% of".into(),
        ..0.01 => "under 1% of".into(),
        ..2.0 => format!("{} of", percent(ratio)),
        _ => format!("{ratio:.1} times"),
    };
    let whose = if is_finished(plain) {
        "the plain run's"
    } else {
        "what the plain run had done when it was stopped"
    };
    format!(", {amount} {whose}")
}

/// Neighbours of a 0-1 instance; none where the change alters nothing, or the numbers grow too large.
fn changes(instance: &Instance) -> [(&'static str, &'static str, Option<Instance>); 3] {
    let (profits, weights, capacity) =
        (instance.profits(), instance.weights(), instance.capacity());
    let build = |profits: Vec<Profit>, weights: Vec<Weight>, capacity: Weight| {
        Model::binary(profits, weights, capacity).finish().ok()
    };
    let nudged = build(
        profits.to_vec(),
        weights.to_vec(),
        capacity + (capacity / 100).max(1),
    );
    let (profit_unit, weight_unit) = (third_digit(profits), third_digit(weights));
    let rounded = (profit_unit > 1 || weight_unit > 1).then(|| {
        let in_units = |numbers: &[i64], unit: i64| {
            numbers
                .iter()
                .map(|&number| number.signum() * ((number.abs() + unit / 2) / unit).max(1))
                .collect()
        };
        build(
            in_units(profits, profit_unit),
            in_units(weights, weight_unit),
            capacity / weight_unit,
        )
    });
    // A multiple of the item's number spreads the additions without a random generator.
    let spread = |(item, profit): (Profit, &Profit)| {
        profit.checked_mul(1000)?.checked_add(item * 617 % 1000)
    };
    let untied = (0..).zip(profits).map(spread).collect::<Option<Vec<_>>>();
    [
        ("capacity-nudged", "With 1% more capacity", nudged),
        (
            "numbers-rounded",
            "With the numbers rounded to about a thousandth of the largest",
            rounded.flatten(),
        ),
        (
            "ties-broken",
            "With each profit raised by a different fraction of its last digit",
            untied.and_then(|profits| build(profits, weights.to_vec(), capacity)),
        ),
    ]
}

/// The power of ten that leaves the largest number from 317 to 3,162.
fn third_digit(numbers: &[i64]) -> i64 {
    let largest = numbers.iter().map(|number| number.abs()).max().unwrap_or(0);
    (largest / 3163)
        .checked_ilog10()
        .map_or(1, |digits| 10_i64.pow(digits + 1))
}
