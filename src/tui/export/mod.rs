//! What the explorer can write to a file.

mod animation;
mod cast;
mod command;
mod series;
mod svg;

use crate::formats::{Answer, Entry};
use std::path::Path;
use std::sync::Arc;

use ratatui::buffer::Buffer;
use unicode_width::UnicodeWidthStr;

pub use animation::{Film, MOST_FRAMES};
pub use command::command;
pub use svg::svg;

use super::state::{App, Export, Screen};
use super::view;
use crate::formats::{self, FORMATS, Format, find_format, solution_csv, trace};
use crate::model::text::to_json;
use crate::progress::{Outcome, Status};

/// Makes the bytes, on a worker.
type Content = Box<dyn FnOnce() -> Result<Vec<u8>, String> + Send>;

/// A name and a sentence.
pub fn describe(app: &App, export: Export) -> (&'static str, &'static str) {
    match (export, app.screen) {
        (Export::Trace, _) => ("trace", "The run as JSON lines, for `knapscope replay`."),
        (Export::Series, Screen::Race) => ("series", "Each entrant's charted figures, as CSV."),
        (Export::Series, Screen::Collection) => ("series", "The table, in its order, as CSV."),
        (Export::Series, Screen::Hunt) => ("series", "Each record of the hunt, as CSV."),
        (Export::Series, Screen::Sweep) => ("series", "Every run of the sweep, as CSV."),
        (Export::Series, Screen::Solution) => ("series", "The optimum by capacity, as CSV."),
        (Export::Series, _) => ("series", "The run's charted figures, as CSV."),
        (Export::SolutionCsv, _) if app.subject.instance.has_rolls() => {
            ("solution csv", "The cutting patterns, for a spreadsheet.")
        }
        (Export::Answer, _) if app.subject.instance.has_rolls() => (
            "answer sheet",
            "The cutting patterns and the totals; the ending chooses xlsx or csv.",
        ),
        (Export::SolutionCsv, _) => ("solution csv", "The chosen items, for a spreadsheet."),
        (Export::SolutionJson, _) => ("solution json", "The result, as `solve --json` prints it."),
        (Export::Animation, _) => (
            "animation",
            "This screen over the whole run; the ending chooses svg or cast.",
        ),
        (Export::Tour, _) => (
            "tour",
            "The stops that you have recorded, for `knapscope --tour`.",
        ),
        (Export::Answer, _) => (
            "answer sheet",
            "Your rows with the choice, the totals and the rules; the ending chooses xlsx or csv.",
        ),
        (Export::Picture, _) => ("screen", "This screen as SVG."),

        (Export::Instance, _) => (
            "instance",
            "The instance with your edits, pins and rules; the ending chooses json, csv, xlsx or lp.",
        ),
    }
}

pub fn endings(export: Export) -> &'static [&'static str] {
    match export {
        Export::Trace => &["jsonl"],
        Export::Series | Export::SolutionCsv => &["csv"],
        Export::SolutionJson | Export::Tour => &["json"],
        Export::Animation => &["svg", "cast"],
        Export::Picture => &["svg"],
        Export::Answer => &["xlsx", "csv"],
        Export::Instance => &["json", "csv", "xlsx", "lp"],
    }
}

/// Why this cannot be exported now.
pub fn obstacle(app: &App, export: Export) -> Option<&'static str> {
    match export {
        Export::Answer if app.subject.instance.has_front() => {
            Some("A front is exported as solution csv or json.")
        }
        Export::SolutionCsv | Export::SolutionJson | Export::Answer if outcome(app).is_none() => {
            Some("There is no result yet; x stops the solver with the best so far.")
        }
        Export::Tour if app.draft.tour.stops.is_empty() => {
            Some("No stop has been recorded; R records the view on show.")
        }
        Export::Animation if !app.has_timeline() || app.recording.timeline.last_step() == 0 => {
            Some("An animation shows a run on screen 1, 2 or 3.")
        }
        Export::Trace | Export::Instance if app.subject.is_nothing() => Some("Nothing is open."),
        _ => None,
    }
}

pub fn file_name(app: &App, export: Export) -> String {
    let safe = |letter: char| {
        if letter.is_alphanumeric() || letter == '_' {
            letter
        } else {
            '-'
        }
    };
    let stem: String = app
        .subject
        .instance
        .name()
        .chars()
        .take(60)
        .map(safe)
        .collect();
    let stem = Some(stem.trim_matches('-'))
        .filter(|stem| !stem.is_empty())
        .unwrap_or("knapscope");
    let edited = if app.subject.is_unsaved() {
        "-edited.json"
    } else {
        ".json"
    };
    stem.to_owned()
        + [
            ".jsonl",
            "-series.csv",
            "-solution.csv",
            "-solution.json",
            ".svg",
            edited,
            "-run.svg",
            "-tour.json",
            "-answer.xlsx",
        ][export as usize]
}

/// By the file's ending, or else JSON.
pub fn format_of(path: &Path) -> &'static Format {
    path.extension()
        .and_then(|ending| find_format(&ending.to_str()?.to_lowercase()).ok())
        .unwrap_or(&FORMATS[0])
}

/// The run's outcome; with pins, their solution, which is merely feasible for the instance as a whole.
fn outcome(app: &App) -> Option<Arc<Outcome>> {
    let own = app.recording.outcome.clone()?;
    if app.workbench.pins.is_empty() {
        return Some(own);
    }
    let (solution, totals) = app.workbench.verdict.as_ref()?.best.as_ref()?;
    let (value, bins) = (
        Some(app.subject.instance.profit_number(totals.value)),
        own.bins.as_ref().map(|_| solution.bins.clone()),
    );
    Some(Arc::new(Outcome {
        status: Status::Feasible,
        value,
        x: Some(solution.x.clone()),
        bins,
        front: None,
        front_x: None,
        front_points: None,
        ratio: app.subject.instance.exact_ratio(totals),
        ..Outcome::clone(&own)
    }))
}

pub fn content(app: &mut App, export: Export, path: &Path) -> Content {
    let instance = Arc::clone(&app.subject.instance);
    let ready = |text: String| -> Content { Box::new(|| Ok(text.into_bytes())) };
    match export {
        Export::Picture => ready(svg(&view::picture(app), app.theme)),
        Export::Series => series::csv(app),
        Export::Answer => {
            let (outcome, table) = (
                outcome(app).ok_or("there is no result to export"),
                app.subject.table().cloned(),
            );
            let is_workbook = path
                .extension()
                .is_some_and(|ending| ending.eq_ignore_ascii_case("xlsx"));
            Box::new(move || {
                let (entry, outcome) = (
                    Entry {
                        table,
                        ..Arc::unwrap_or_clone(instance).into()
                    },
                    outcome?,
                );
                let answer = Answer::new(&entry, &outcome);
                if is_workbook {
                    answer.xlsx()
                } else {
                    answer.csv()
                }
            })
        }
        Export::Tour => ready(app.draft.file(&formats::stem(path))),
        Export::Animation => {
            let (film, is_cast) = (
                Film::of_recorded_steps(app),
                path.extension().is_some_and(|ending| ending == "cast"),
            );
            Box::new(move || Ok(if is_cast { film.cast() } else { film.svg() }.into_bytes()))
        }
        Export::Instance => {
            let (format, pins) = (format_of(path), app.workbench.pins.clone());
            Box::new(move || {
                let mut model = instance.model().clone();
                pins.into_iter()
                    .for_each(|(item, allowed)| model.pin(item, allowed));
                formats::write(
                    &[model.finish().map_err(|why| why.to_string())?.into()],
                    format,
                )
            })
        }
        Export::SolutionCsv | Export::SolutionJson => {
            let outcome = outcome(app).ok_or("there is no result to export");
            let write = move |outcome: Arc<Outcome>| {
                if export == Export::SolutionCsv {
                    solution_csv(&instance, &outcome, true)
                } else {
                    to_json(&outcome) + "\n"
                }
            };
            Box::new(move || Ok(write(outcome?).into_bytes()))
        }
        Export::Trace => {
            let (algorithm, timeline, outcome) = (
                app.recording.algorithm.clone(),
                app.recording.timeline.clone(),
                app.recording.outcome.clone(),
            );
            Box::new(move || {
                let mut bytes = Vec::new();
                trace::write_header(&mut bytes, &instance, &algorithm)
                    .and_then(|()| {
                        timeline
                            .records()
                            .iter()
                            .try_for_each(|record| trace::write_record(&mut bytes, record))
                    })
                    .and_then(|()| {
                        outcome
                            .iter()
                            .try_for_each(|outcome| trace::write_outcome(&mut bytes, outcome))
                    })
                    .map_err(|why| why.to_string())?;
                Ok(bytes)
            })
        }
    }
}

/// The screen as lines of text.
pub fn text(screen: &Buffer) -> String {
    let line = |cells: &[ratatui::buffer::Cell]| {
        let (mut line, mut column) = (String::new(), 0);
        while let Some(cell) = cells.get(column) {
            line.push_str(cell.symbol());
            column += cell.symbol().width().max(1);
        }
        line.trim_end().to_owned() + "\n"
    };
    screen
        .content
        .chunks(screen.area.width.max(1).into())
        .map(line)
        .collect()
}
