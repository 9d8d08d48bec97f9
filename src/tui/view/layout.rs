//! Where each screen's panels go. A small window gets fewer of them.

use ratatui::layout::Rect;

use crate::tui::draw::Carve;
use crate::tui::state::{App, Pane, Screen};

pub fn places(app: &App, body: Rect) -> Vec<(Pane, Rect)> {
    let places = match app.screen {
        Screen::Run => run(app, body),
        Screen::Search => search(app, body),
        Screen::Instance => instance(app, body),
        Screen::Solution if app.subject.instance.has_rolls() => patterns(body),
        Screen::Solution => solution(app, body),
        Screen::Race => race(app, body),
        Screen::Sweep => Vec::new(),
        Screen::Collection => collection(body),
        Screen::Hunt => hunt(body),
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

/// The charts stand one above the other, so that a step is one column of them all.
fn run(app: &App, mut body: Rect) -> Vec<(Pane, Rect)> {
    let mut story = body.take_right(share(body.width, 34, 72).min(56));
    let phases = app
        .recording
        .timeline
        .profiles
        .last()
        .map_or(0, |profile| profile.phases.len() as u16 + 4);
    let phases = story.take_bottom(if story.width >= 38 {
        phases.min(share(story.height, 45, 20))
    } else {
        0
    });
    let last = app.recording.timeline.samples.last();
    let has_core = last.is_none_or(|last| last.core.is_some() || last.fixed.is_some());
    let core_rows = if has_core {
        share(body.height, 28, 15).max(share(body.height, 30, 15).min(6))
    } else {
        share(body.height, 100, 15).min(3)
    };
    let rest = body.height - core_rows;
    let states = body.take_bottom(share(rest, 36, 10));
    let core = body.take_bottom(core_rows);
    let gap = body.take_bottom(share(rest, 29, 14));
    vec![
        (Pane::Bounds, body),
        (Pane::Gap, gap),
        (Pane::Core, core),
        (Pane::States, states),
        (Pane::Story, story),
        (Pane::Phases, phases),
    ]
}

/// Below this width the pseudocode shares the panel of the explanation, and the items become a line of the picture's.
pub const SIDE_BY_SIDE: u16 = 110;

fn search(app: &App, mut body: Rect) -> Vec<(Pane, Rect)> {
    if body.width < SIDE_BY_SIDE {
        // Beside a tour's caption, a low window keeps its room for the picture.
        let least = if app.walk.is_some() { 18 } else { 10 };
        let why = body.take_bottom(share(body.height, 40, least).min(12));
        return vec![(Pane::Inside, body), (Pane::Why, why)];
    }
    let why = body.take_bottom(share(body.height, 24, 10).clamp(6, 9));
    let lines = || {
        app.pseudocode()
            .into_iter()
            .flat_map(|pseudocode| pseudocode.lines())
    };
    let widest = lines().map(str::len).max().unwrap_or(0) as u16;
    let mut side = body.take_right((widest + 9).clamp(40, share(body.width, 42, 0)));
    let rows: usize = lines()
        .map(|line| super::panels::code_rows(line, side.width.saturating_sub(4)).len())
        .sum();
    let code = side.take_top(rows.max(1) as u16 + 2);
    let items = if app.subject.instance.item_count() <= super::panels::LISTED {
        app.subject.instance.item_count() as u16 + 3
    } else {
        0
    };
    let roster = side.take_top(if items > 0 && side.height < items + 5 {
        side.height
    } else {
        items
    });
    let [roster, story] = [roster, side].map(|area| {
        if area.height < 4 {
            Rect::default()
        } else {
            area
        }
    });
    vec![
        (Pane::Inside, body),
        (Pane::Why, why),
        (Pane::Pseudocode, code),
        (Pane::Roster, roster),
        (Pane::Story, story),
    ]
}

fn instance(app: &App, mut body: Rect) -> Vec<(Pane, Rect)> {
    let diagnoses = body.take_bottom(share(body.height, 40, 14).min(16));
    let mut side = body.take_right(share(body.width, 42, 72).min(48));
    let rows = app
        .insight
        .inspection
        .as_ref()
        .map_or(9, |inspection| inspection.measures.rows().len() as u16);
    let measures = side.take_bottom(share(side.height, 56, 14).min(rows + 2));
    vec![
        (Pane::Scatter, body),
        (Pane::Ladder, side),
        (Pane::Measures, measures),
        (Pane::Diagnoses, diagnoses),
    ]
}

fn collection(mut body: Rect) -> Vec<(Pane, Rect)> {
    let scatter = if body.width >= 150 {
        body.take_right(share(body.width, 36, 0))
    } else {
        body.take_bottom(share(body.height, 42, 18))
    };
    vec![(Pane::Members, body), (Pane::Comparison, scatter)]
}

fn hunt(mut body: Rect) -> Vec<(Pane, Rect)> {
    let climb = body.take_bottom(share(body.height, 45, 14));
    let distances = body.take_right(share(body.width, 50, 64));
    vec![
        (Pane::Hardest, body),
        (Pane::Distances, distances),
        (Pane::Climb, climb),
    ]
}

fn solution(app: &App, mut body: Rect) -> Vec<(Pane, Rect)> {
    let (mut lower, shows_rules) = (
        body.take_bottom(share(body.height, 36, 18).min(13)),
        app.shows_rules(),
    );
    let ranking = lower.take_right(if shows_rules {
        share(lower.width, 36, 130)
    } else {
        share(lower.width, 54, 64)
    });
    let mut packing = body.take_right(share(body.width, 43, 72).min(70));

    let is_infeasible = app
        .workbench
        .verdict
        .as_ref()
        .is_some_and(|verdict| !verdict.conflict.is_empty());
    let what_if = packing.take_bottom(share(
        packing.height,
        if is_infeasible {
            0
        } else if app.subject.instance.limits().count() > 2 {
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
        (
            if shows_rules {
                Pane::Rules
            } else {
                Pane::Curve
            },
            lower,
        ),
        (Pane::Ranking, ranking),
    ]
}

/// Cutting stock has no selection to pin or to rank.
fn patterns(mut body: Rect) -> Vec<(Pane, Rect)> {
    let mut side = body.take_left(share(body.width, 40, 72).min(56));
    let curve = side.take_bottom(share(side.height, 40, 18).min(13));
    vec![
        (Pane::Items, side),
        (Pane::Packing, body),
        (Pane::Curve, curve),
    ]
}

fn race(app: &App, mut body: Rect) -> Vec<(Pane, Rect)> {
    let rows = app.race.entrants.len()
        + 2 * app.race.disputes.len()
        + 5
        + usize::from(app.race.finding.is_some());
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
