//! Where each screen's panels go. A small window gets fewer of them.

use ratatui::layout::Rect;

use crate::tui::draw::{Carve, wrap};
use crate::tui::state::{App, Pane, Screen};

pub fn places(app: &App, body: Rect) -> Vec<(Pane, Rect)> {
    let places = match app.screen {
        Screen::Run => run(app, body),
        Screen::Search => search(body),
        Screen::Instance => instance(app, body),
        Screen::Solution => solution(app, body),
        Screen::Race => race(app, body),
        Screen::Sweep => Vec::new(),
    };
    let places: Vec<_> = places
        .into_iter()
        .filter(|(_, area)| !area.is_empty())
        .collect();
    if app.zoomed || places.iter().all(|&(pane, _)| pane != app.focus) {
        vec![(app.focus, body)]
    } else {
        places
    }
}

/// A part of `whole`, or nothing if `whole` is below `least`.
fn share(whole: u16, percent: u16, least: u16) -> u16 {
    if whole < least {
        0
    } else {
        (u32::from(whole) * u32::from(percent) / 100) as u16
    }
}

fn run(app: &App, mut body: Rect) -> Vec<(Pane, Rect)> {
    let side = body.take_right(share(body.width, 28, 150));
    let has_core = app
        .recording
        .timeline
        .samples
        .last()
        .is_none_or(|last| last.core.is_some() || last.fixed.is_some());
    let charted = Some(share(body.height, 30, 15)).filter(|&rows| has_core && rows >= 5);
    let core_rows = charted.unwrap_or(share(body.height, 100, 15).min(3));
    let mut bottom = body.take_bottom(share(body.height - core_rows, 50, 10));
    let core = body.take_bottom(core_rows);
    let story = if side.is_empty() {
        bottom.take_right(share(bottom.width, 52, 64))
    } else {
        side
    };
    let gap = body.take_right(share(body.width, 42, 64));
    vec![
        (Pane::Bounds, body),
        (Pane::Gap, gap),
        (Pane::Core, core),
        (Pane::States, bottom),
        (Pane::Story, story),
    ]
}

fn search(mut body: Rect) -> Vec<(Pane, Rect)> {
    let story = if body.width >= 150 {
        body.take_right(share(body.width, 25, 0))
    } else {
        body.take_bottom(share(body.height, 22, 19).min(7))
    };
    vec![(Pane::Inside, body), (Pane::Story, story)]
}

fn instance(app: &App, mut body: Rect) -> Vec<(Pane, Rect)> {
    let mut side = body.take_right(share(body.width, 42, 72).min(48));
    if let Some(inspection) = &app.insight.inspection {
        // A side that has room for all three takes the diagnosis too, and leaves the items the whole height.
        let lines = inspection
            .diagnoses
            .iter()
            .map(|one| wrap(&one.text, side.width.saturating_sub(6)).len())
            .sum();
        let rows = [
            2 * inspection.bounds.len().max(1),
            inspection.measures.rows().len(),
            lines,
        ]
        .map(|rows| rows + 2);
        if !side.is_empty() && rows.iter().sum::<usize>() <= side.height.into() {
            let (ladder, measures) = (side.take_top(rows[0] as u16), side.take_top(rows[1] as u16));
            return vec![
                (Pane::Scatter, body),
                (Pane::Ladder, ladder),
                (Pane::Measures, measures),
                (Pane::Diagnoses, side),
            ];
        }
    }
    let diagnoses = body.take_bottom(share(body.height, 36, 14).min(12));
    let measures = side.take_bottom(share(side.height, 52, 14).min(11));
    vec![
        (Pane::Scatter, body),
        (Pane::Ladder, side),
        (Pane::Measures, measures),
        (Pane::Diagnoses, diagnoses),
    ]
}

fn solution(app: &App, mut body: Rect) -> Vec<(Pane, Rect)> {
    let mut curve = body.take_bottom(share(body.height, 36, 18).min(13));
    let ranking = curve.take_right(share(curve.width, 54, 64));
    let mut packing = body.take_right(share(body.width, 43, 72).min(70));

    let what_if = packing.take_bottom(share(
        packing.height,
        if app.subject.instance.limits().count() > 2 {
            36
        } else {
            45
        },
        10,
    ));
    vec![
        (Pane::Items, body),
        (Pane::Packing, packing),
        (Pane::WhatIf, what_if),
        (Pane::Curve, curve),
        (Pane::Ranking, ranking),
    ]
}

fn race(app: &App, mut body: Rect) -> Vec<(Pane, Rect)> {
    let rows = app.race.entrants.len() + 2 * app.race.disputes.len() + 5;
    let results = body.take_bottom((rows as u16).min(share(body.height, 50, 12)));
    let sizes = if body.height >= 24 {
        body.take_bottom(body.height / 2)
    } else {
        body.take_right(share(body.width, 50, 64))
    };
    vec![
        (Pane::RaceGaps, body),
        (Pane::RaceSizes, sizes),
        (Pane::RaceResults, results),
    ]
}
