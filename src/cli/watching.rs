//! What `solve` does while a solver runs: a progress line on a terminal, and a trace.

use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;

use indicatif::{ProgressBar, ProgressStyle};

use super::{Done, Failure, output};
use crate::formats::trace;
use crate::model::Instance;
use crate::model::text::{duration, grouped};
use crate::progress::{Density, Outcome, Record, Recorder, Sample};
use crate::solvers::{self, Options, solve_observed};

/// A solve shorter than this shows no progress line.
const QUIET_SECONDS: f64 = 0.3;
/// The line is redrawn, and the trace flushed, this often.
const BEAT_SECONDS: f64 = 0.1;

/// `trace` is the file to record in, and whether it may replace another.
pub fn solve(
    instance: &Instance,
    options: &Options,
    trace: Option<(&Path, bool)>,
    show_progress: bool,
) -> Done<Outcome> {
    let show_progress = show_progress && io::stderr().is_terminal();
    if trace.is_none() && !show_progress {
        return Ok(solvers::solve(instance, options)?);
    }
    let algorithm = solvers::find(&options.algorithm, instance)?.name;
    let start = |(path, replace)| {
        output::save(path, replace, |file| {
            trace::write_header(file, instance, algorithm)
        })
    };
    let mut file: Option<BufWriter<File>> = trace.map(start).transpose()?.map(BufWriter::new);
    let (mut written, mut line, mut next_beat) = (Ok(()), None, 0.0);
    let mut recorder = Recorder::new(
        if trace.is_some() {
            Density::FULL
        } else {
            Density::CHARTS
        },
        |record| {
            let beat = if let Record::Sample(sample) = &record {
                Some(sample).filter(|sample| sample.seconds >= next_beat)
            } else {
                None
            };
            if let (Some(file), Ok(())) = (&mut file, &written) {
                written = trace::write_record(file, &record)
                    .and_then(|()| if beat.is_some() { file.flush() } else { Ok(()) });
            }
            if let Some(sample) = beat {
                next_beat = sample.seconds + BEAT_SECONDS.min(sample.seconds);
                if show_progress && sample.seconds >= QUIET_SECONDS {
                    line.get_or_insert_with(progress_line)
                        .set_message(describe(instance, sample));
                }
            }
        },
    );
    let outcome = solve_observed(instance, options, &mut recorder);
    line.inspect(ProgressBar::finish_and_clear);
    let outcome = outcome?;
    if let (Some(mut file), Some((path, _))) = (file, trace) {
        let ended = written
            .and_then(|()| trace::write_outcome(&mut file, &outcome))
            .and_then(|()| file.flush());
        ended.map_err(|why| Failure::writing(&path.display().to_string(), &why))?;
    }
    Ok(outcome)
}

fn progress_line() -> ProgressBar {
    ProgressBar::new_spinner().with_style(
        ProgressStyle::with_template("{wide_msg}")
            .unwrap_or_else(|_| ProgressStyle::default_spinner()),
    )
}

fn describe(instance: &Instance, sample: &Sample) -> String {
    let shown = |value: Option<i64>| {
        value.map_or("none".into(), |value| {
            instance.profit_number(value).grouped()
        })
    };
    let held = sample
        .frontier
        .map(|frontier| format!(" · {} {}", grouped(frontier.size), frontier.holding.name()))
        .unwrap_or_default();
    format!(
        "{} · best {} · bound {}{held} · Ctrl-C stops",
        duration(sample.seconds),
        shown(sample.best),
        shown(sample.bound)
    )
}
