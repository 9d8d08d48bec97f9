//! Checking what an outside solver claims. Its solution passes the checker, and its bound counts only once `auto`
//! has confirmed it.

use super::NAME;
use crate::cli::inspect::PATIENCE;
use crate::model::text::duration;
use crate::model::{Instance, Profit, Solution, check};
use crate::progress::{Interrupt, Outcome, Status, Stop};
use crate::solvers::{Options, solve_only, verify_given};

#[derive(Default)]
pub struct Claim {
    /// The best value and the tightest bound of all its lines.
    pub best: Option<Profit>,
    pub bound: Option<Profit>,
    pub solution: Option<Solution>,
    pub stopped_by: Option<Stop>,
    pub seconds: f64,
    pub nodes: u64,
    pub peak_states: Option<u64>,
    pub core_size: Option<u64>,
    pub last_words: String,
}

fn beats(instance: &Instance, one: Profit, other: Profit) -> bool {
    if instance.minimises() {
        one < other
    } else {
        one > other
    }
}

impl Claim {
    /// Takes in a line's figures. An error completes "Your solver".
    pub fn hear(
        &mut self,
        instance: &Instance,
        best: Option<Profit>,
        bound: Option<Profit>,
    ) -> Result<(), String> {
        self.best = self
            .best
            .into_iter()
            .chain(best)
            .reduce(|a, b| if beats(instance, a, b) { a } else { b });
        self.bound = self
            .bound
            .into_iter()
            .chain(bound)
            .reduce(|a, b| if beats(instance, a, b) { b } else { a });
        match self.best.zip(self.bound) {
            Some((best, bound)) if beats(instance, best, bound) => {
                let [best, bound] =
                    [best, bound].map(|value| instance.profit_number(value).grouped());
                Err(format!(
                    "contradicts itself: its best value of {best} is beyond its bound of {bound}"
                ))
            }
            _ => Ok(()),
        }
    }
}

/// The outcome and a sentence on it, or the rest of a sentence that begins "Your solver".
pub fn judge(
    instance: &Instance,
    options: &Options,
    claim: Claim,
) -> Result<(Outcome, String), String> {
    let shown = |value: Profit| instance.profit_number(value).grouped();
    let (field, example) = if instance.has_rolls() {
        ("patterns", r#"[{"x": [2, 1], "times": 3}]"#)
    } else {
        ("x", "[0, 1, 1]")
    };
    let Some(solution) = claim.solution else {
        return Err(match claim.stopped_by {
            Some(stop) => format!(
                "was stopped by {} after {}, before it had printed a solution `{field}`",
                stop.cause(),
                duration(claim.seconds)
            ),
            None => format!(
                "ended without a solution{}; its last line must be such as {{\"{field}\": {example}}}",
                claim.last_words
            ),
        });
    };
    let value = check(instance, &solution)
        .map_err(|why| format!("is wrong: its `{field}` is not feasible, as {why}"))?
        .value;
    if let Some(best) = claim
        .best
        .filter(|&best| claim.stopped_by.is_none() && beats(instance, best, value))
    {
        return Err(format!(
            "is wrong: it claims a value of {}, but its `{field}` is worth {}",
            shown(best),
            shown(value)
        ));
    }
    // A stop that was meant for the solver does not reach the check.
    let mut ours = Options::default().time_limit(PATIENCE);
    ours.limits.memory = options.limits.memory;
    ours.limits.interrupt = if claim.stopped_by == Some(Stop::Interrupt) {
        Interrupt::default()
    } else {
        options.limits.interrupt.clone()
    };
    let x = solution.x.clone();
    ours.given.start = Some(solution);
    let failed = |why| format!("could not be checked: {why}");
    let checked = solve_only(instance, &ours).map_err(failed)?;
    let found = instance.scaled_profit(checked.value).unwrap_or(value);
    if let Some(bound) = claim.bound.filter(|&bound| beats(instance, found, bound)) {
        return Err(format!(
            "is wrong: it claims a bound of {}, but there is a solution worth {}",
            shown(bound),
            shown(found)
        ));
    }
    // A ratio's value is rounded down, so a better ratio may have the same value, and be within the same bound.
    let is_beaten = checked.x.as_ref() != Some(&x);
    let is_proved = checked.status == Status::Optimal && !is_beaten;
    ours.given.bound = instance
        .scaled_profit(checked.bound)
        .map(|bound| bound + Profit::from(bound == value && !is_proved));
    let mut outcome = verify_given(instance, &ours, NAME).map_err(failed)?;
    let stats = &mut outcome.stats;
    (stats.nodes, stats.peak_states) = (
        Some(claim.nodes).filter(|&nodes| nodes > 0),
        claim.peak_states,
    );
    (stats.core_size, stats.peak_bytes) = (claim.core_size, None);
    (outcome.seconds, outcome.phases) = (claim.seconds, Vec::new());
    outcome.stopped_by = claim
        .stopped_by
        .filter(|_| outcome.status != Status::Optimal);
    let ending = match outcome.status {
        Status::Optimal => "auto confirms that this is optimal".into(),
        _ if found != value => format!("auto finds one worth {}", shown(found)),
        _ if is_beaten => "auto finds one that is better beyond the places shown".into(),
        _ => format!(
            "within {} auto neither beats it nor proves it optimal",
            duration(PATIENCE.as_secs_f64())
        ),
    };
    Ok((
        outcome,
        format!(
            "Its solution is feasible and worth {}; {ending}.",
            shown(value)
        ),
    ))
}
