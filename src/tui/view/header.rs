//! The two top rows: the instance and the run's status, and the tabs.

use ratatui::layout::{Margin, Rect};

use super::Surface;
use crate::model::text::{counted, duration, grouped};
use crate::progress::{Outcome, Status};
use crate::tui::action::Action;
use crate::tui::draw::{Carve, Ink, Piece, compact, width_of};
use crate::tui::state::{App, Mode, SCREENS, Screen, screen_name};

pub fn draw(app: &App, canvas: &mut Surface, area: Rect) {
    let mut area = area.inner(Margin::new(1, 0));
    title(app, canvas, area.take_top(1));
    let has_tab = |&(_, screen): &(usize, Screen)| {
        if screen == Screen::Hunt {
            app.screen == screen
        } else {
            !app.only_hunts()
        }
    };
    for (number, screen) in (1..).zip(SCREENS).filter(has_tab) {
        let number = if screen == Screen::Hunt {
            "H".into()
        } else {
            number.to_string()
        };
        let (name, current) = (screen_name(screen), screen == app.screen);
        let name = if current || app.size.0 >= 68 + if app.screen == Screen::Hunt { 14 } else { 6 }
        {
            format!(" {name}")
        } else {
            String::new()
        };
        let tab = match current {
            true if app.theme.has_colour() => vec![Ink::Selected.on(format!(" {number}{name} "))],
            true => vec![Ink::Selected.on(format!("[{number}{name}]"))],
            false => vec![
                Ink::Accent.on(format!(" {number}")),
                Ink::Plain.on(name + " "),
            ],
        };
        let used = canvas.line(area, &tab);
        canvas.on_click(used, Action::Show(screen));
        area.take_left(used.width);
    }
    let phase = app
        .recording
        .timeline
        .phase_at(app.player.cursor)
        .filter(|_| {
            app.has_timeline() && app.screen != Screen::Run && app.outcome_at_cursor().is_none()
        });
    let phase = [Ink::Faint.on(phase.unwrap_or(""))];
    if width_of(&phase) < area.width {
        canvas.line_right(area, &phase);
    }
}

fn title(app: &App, canvas: &mut Surface, mut row: Rect) {
    if matches!(app.screen, Screen::Collection | Screen::Hunt) {
        let what = match app
            .hunting
            .as_ref()
            .filter(|_| app.screen == Screen::Hunt)
            .map(|hunting| &hunting.hunt)
        {
            Some(hunt) => {
                let against = hunt
                    .against
                    .as_ref()
                    .map(|name| format!(" against {name}"))
                    .unwrap_or_default();
                format!(
                    "hunt for {}{against} · {} · range {} · seed {}",
                    hunt.options.algorithm,
                    counted(hunt.items, "item"),
                    grouped(hunt.range),
                    hunt.seed
                )
            }
            None => crate::formats::joined(
                app.collection
                    .paths
                    .iter()
                    .take(20)
                    .map(|path| path.display()),
                " ",
            ),
        };
        canvas.line(row, &[Ink::Accent.on("knapscope  "), Ink::Strong.on(what)]);
        return;
    }
    let (instance, [essential, extra]) = (&app.subject.instance, status(app));
    let problem = if instance.is_plain() || row.width < 100 {
        String::new()
    } else {
        format!(" · {}", instance.problem())
    };
    let edited = if app.subject.is_unsaved() {
        " (edited)"
    } else {
        ""
    };
    let facts = [
        Ink::Faint.on(format!(
            "{edited} · {}{problem} · ",
            counted(instance.item_count(), "item")
        )),
        Ink::Plain.on(app.recording.method()),
    ];
    let name = [Ink::Strong.on(instance.name())];
    let spare = row
        .width
        .saturating_sub(width_of(&essential) + width_of(&facts) + 13);
    let status = if spare >= width_of(&name).min(30) + width_of(&extra) {
        [essential, extra].concat()
    } else {
        essential
    };
    let used = canvas.line_right(row, &status);
    row.take_right(used.width + 2);
    let used = canvas.line(row, &[Ink::Accent.on("knapscope  ")]);
    row.take_left(used.width);
    if !app.subject.is_nothing() {
        let used = canvas.line(
            Rect {
                width: row
                    .width
                    .saturating_sub(width_of(&facts))
                    .max(row.width.min(10)),
                ..row
            },
            &name,
        );
        row.take_left(used.width);
        canvas.line(row, &facts);
    }
}

/// What is always shown, and what is added where there is room.
fn status(app: &App) -> [Vec<Piece>; 2] {
    let (recording, player) = (&app.recording, &app.player);
    let last = recording.timeline.last_step();
    let outcome = if app.has_timeline() {
        app.outcome_at_cursor()
    } else {
        recording.outcome.as_deref()
    };
    if let Some(opening) = &app.opening {
        return [
            vec![Ink::Bound.on("working…")],
            vec![Ink::Faint.on(format!(" {}", opening.activity()))],
        ];
    } else if let Some(outcome) = outcome {
        if app.screen == Screen::Solution && !app.workbench.pins.is_empty() {
            let mut pieces = [vec![Ink::Faint.on("without pins: ")], verdict(outcome)].concat();
            pieces.iter_mut().for_each(|piece| piece.ink = Ink::Faint);
            return [pieces, Vec::new()];
        }
        return [
            verdict(outcome),
            vec![Ink::Faint.on(format!(
                " · {} · {}",
                duration(outcome.seconds),
                counted(last, "step")
            ))],
        ];
    } else if !recording.is_running() && player.cursor >= last {
        return [
            vec![Ink::Bound.on(if last > 0 { "cut short" } else { "" })],
            Vec::new(),
        ];
    }
    let more = if recording.is_running() { "+" } else { "" };
    let place = Ink::Plain.on(format!(
        " step {} of {}{more}",
        grouped(player.cursor.min(last)),
        grouped(last)
    ));
    match player.mode {
        _ if !app.has_timeline() => [vec![Ink::Bound.on("● solving")], Vec::new()],
        Mode::Live => {
            let seconds = app.sample().map_or(0.0, |sample| sample.seconds);
            [
                vec![
                    Ink::Bound.on("● live"),
                    Ink::Plain.on(format!(" step {}", grouped(last))),
                ],
                vec![Ink::Faint.on(format!(" · {}", duration(seconds)))],
            ]
        }
        Mode::Paused => [vec![Ink::Bound.on("‖ paused"), place], Vec::new()],
        Mode::Playing => {
            let stride = app
                .samples()
                .rev()
                .take(2)
                .map(|sample| sample.step)
                .reduce(u64::abs_diff)
                .unwrap_or(1);
            let speed = player.speed(&recording.timeline) * stride as f64;
            let speed = if speed < 1.0 {
                speed.to_string()
            } else {
                compact(speed as i64)
            };
            [
                vec![Ink::Good.on("▶"), place],
                vec![Ink::Faint.on(format!(" · {speed} steps/s"))],
            ]
        }
    }
}

/// The status word and the value.
fn verdict(outcome: &Outcome) -> Vec<Piece> {
    let value = match outcome.points() {
        Some(front) => format!(" front of {}", counted(front.len(), "point")),
        None => outcome
            .value
            .map(|value| format!(" {}", value.grouped()))
            .unwrap_or_default(),
    };
    vec![
        status_ink(outcome.status).on(outcome.status.to_string()),
        Ink::Strong.on(value),
    ]
}

pub fn status_ink(status: Status) -> Ink {
    if status == Status::Optimal {
        Ink::Good
    } else {
        Ink::Bound
    }
}
