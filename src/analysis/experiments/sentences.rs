//! What an experiment has shown, with its figures.

use crate::model::text::{bytes, grouped, percent};
use crate::progress::Outcome;

pub fn is_finished(outcome: &Outcome) -> bool {
    outcome.stopped_by.is_none()
}

/// To follow an algorithm's name.
pub fn effort(outcome: &Outcome) -> String {
    let work = grouped(outcome.stats.work);
    match outcome.stopped_by {
        None => format!("needs {work} units of work"),
        Some(stop) => format!("is stopped by {} after {work} units of work", stop.cause()),
    }
}

/// The run's memory, and the phase that took most of its work.
pub fn profile(outcome: &Outcome) -> String {
    let memory = outcome
        .stats
        .peak_bytes
        .map(|peak| format!(" and {} of memory", bytes(peak)))
        .unwrap_or_default();
    let longest = outcome
        .phases
        .iter()
        .max_by_key(|phase| phase.work)
        .filter(|phase| phase.work > 0 && outcome.phases.len() > 1);
    let share = |work: u64| percent(work as f64 / outcome.stats.work as f64);
    memory
        + &longest
            .map(|phase| {
                format!(
                    "; {} of the work is in \"{}\"",
                    share(phase.work),
                    phase.name
                )
            })
            .unwrap_or_default()
}

/// How a finished run compares with the plain one.
pub fn share(outcome: &Outcome, plain: &Outcome) -> String {
    let ratio = outcome.stats.work as f64 / plain.stats.work.max(1) as f64;
    let amount = match ratio {
        _ if !is_finished(outcome) || plain.stats.work == 0 => return String::new(),
        ..0.001 => "under 0.1% of".into(),
        ..0.01 => "under 1% of".into(),
        ..2.0 => format!("{} of", percent(ratio)),
        _ => format!("{} times", grouped(format!("{ratio:.1}"))),
    };
    let whose = if is_finished(plain) {
        "the plain run's"
    } else {
        "what the plain run had done when it was stopped"
    };
    format!(", {amount} {whose}")
}
