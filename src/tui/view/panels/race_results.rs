//! The race's table, and a loud word when its answers disagree.

use super::race_charts::letter;
use super::{Slot, Surface};
use crate::model::text::{duration, grouped};
use crate::tui::draw::{Carve, Ink, Piece};
use crate::tui::state::{App, Entrant};
use crate::tui::view::header::status_ink;

pub fn draw(app: &App, canvas: &mut Surface, slot: Slot) {
    let (mut area, race) = (slot.open(canvas, "Results").inner, &app.race);
    for dispute in &race.disputes {
        canvas.paragraph(
            &mut area,
            &format!("THE ANSWERS DISAGREE: {dispute}. This is a bug; please report it."),
            Ink::Alarm,
        );
    }
    let finished = || {
        race.entrants
            .iter()
            .filter_map(|entrant| entrant.recording.outcome.as_ref())
    };
    let quickest = finished()
        .filter(|outcome| outcome.stopped_by.is_none())
        .map(|outcome| outcome.seconds)
        .reduce(f64::min);
    let result = if app.subject.instance.has_front() {
        "points"
    } else {
        "value"
    };
    let headings = [
        "", "status", result, "time", "ratio", "work", "states", "nodes", "core", "memory", "bound",
    ]
    .map(|heading| Ink::Faint.on(heading));
    let rows = race.entrants.iter().enumerate().map(|(place, entrant)| {
        [
            vec![Ink::series(place).on(format!("{} {}", letter(place), entrant.name))],
            figures(app, entrant, quickest),
        ]
        .concat()
    });
    let rows: Vec<_> = [headings.to_vec()].into_iter().chain(rows).collect();
    canvas.table(area.take_top(rows.len() as u16), &rows, &[0, 1]);
    let stopped = finished().find_map(|outcome| Some((&outcome.algorithm, outcome.stopped_by?)));
    let (note, ink) = match stopped {
        _ if app.recording.is_running() => (
            "Waiting for the solver, so that the times are fair. x stops it.".into(),
            Ink::Bound,
        ),
        Some((name, stop)) => (
            format!(
                "{name} was stopped by {}; --time-limit gives it longer.",
                stop.cause()
            ),
            Ink::Faint,
        ),
        None if let Some(outcome) = finished().find(|outcome| outcome.solved_by.is_some()) => (
            format!("On this instance the race ran {}.", outcome.method()),
            Ink::Bound,
        ),
        None if race.finding.is_some() => (race.finding.clone().unwrap_or_default(), Ink::Plain),
        None if race.entrants.len() < 2 => {
            ("No other algorithm takes this instance.".into(), Ink::Faint)
        }
        None => (
            "They run one after another, so the times are fair. ".into(),
            Ink::Faint,
        ),
    };
    area.take_top(u16::from(area.height > 1));
    canvas.paragraph(&mut area, &note, ink);
}

fn figures(app: &App, entrant: &Entrant, quickest: Option<f64>) -> Vec<Piece> {
    let has_work = entrant.name != crate::cli::outside::NAME;
    let Some(outcome) = &entrant.recording.outcome else {
        let state = if entrant.recording.is_running() {
            "running"
        } else if entrant.started {
            "failed"
        } else {
            "waiting"
        };
        let so_far = entrant.recording.timeline.samples.last().map(|now| {
            [
                now.front
                    .map_or_else(|| app.subject.value(now.best), grouped),
                duration(now.seconds),
                String::new(),
                if has_work {
                    grouped(now.work)
                } else {
                    String::new()
                },
            ]
        });
        return [Ink::Faint.on(state)]
            .into_iter()
            .chain(so_far.into_iter().flatten().map(|text| Ink::Plain.on(text)))
            .collect();
    };
    let ratio = quickest
        .filter(|&quickest| quickest > 0.0)
        .map(|quickest| outcome.seconds / quickest)
        .map(|ratio| {
            let more = if outcome.stopped_by.is_some() {
                ">"
            } else {
                ""
            };
            format!(
                "{more}{}×",
                grouped(format!("{ratio:.*}", usize::from(ratio < 10.0)))
            )
        });
    let (stats, number) = (outcome.stats, |number: Option<crate::model::Decimal>| {
        number.map(|number| number.grouped())
    });
    let counts = [
        Some(stats.work).filter(|_| has_work),
        stats.peak_states,
        stats.nodes,
        stats.core_size,
    ]
    .map(|count| count.map(grouped));
    let points = outcome.points().map(|front| grouped(front.len()));
    let texts = [
        points.or(number(outcome.value)),
        Some(duration(outcome.seconds)),
        ratio,
    ]
    .into_iter()
    .chain(counts)
    .chain([
        stats.peak_bytes.map(crate::model::text::bytes),
        number(outcome.bound),
    ]);
    [status_ink(outcome.status).on(outcome.status.to_string())]
        .into_iter()
        .chain(texts.map(|text| Ink::Plain.on(text.unwrap_or("–".into()))))
        .collect()
}
