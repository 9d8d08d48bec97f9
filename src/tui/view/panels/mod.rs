//! One file per panel. A panel is a function from the state to a rectangle.

mod axis;
mod bounds;
mod collection;
mod comparison;
mod core;
mod curve;
mod diagnoses;
mod front;
mod gap;
mod heat;
mod hunt;
mod inside;
mod items;
mod ladder;
mod measures;
mod members;
mod packing;
mod patterns;
mod phases;
mod pseudocode;
mod race_charts;
mod race_results;
mod random_model;
mod ranking;
mod roster;
mod rules;
mod scatter;
mod states;
mod story;
mod what_if;
mod why;

pub use pseudocode::code_rows;
pub use roster::LISTED;

use ratatui::layout::Rect;

use super::Surface;
use crate::tui::draw::{Carve, Ink, Panel, Piece, Scroll};
use crate::tui::state::{App, Pane, Plan};

/// A panel's place on the screen, before it has a title.
#[derive(Clone, Copy)]
pub struct Slot {
    area: Rect,
    focused: bool,
}

impl Slot {
    pub fn open(self, canvas: &mut Surface, title: &str) -> Panel {
        canvas.panel(self.area, title, self.focused)
    }

    /// Writes lines, from where the user has scrolled to if this is the focused panel.
    fn list(self, app: &App, canvas: &mut Surface, panel: &Panel, lines: &[Vec<Piece>]) {
        let mut area = panel.inner;
        let shown = self.window(app, canvas, panel, lines.len());
        lines[shown]
            .iter()
            .for_each(|line| _ = canvas.line(area.take_top(1), line));
    }

    /// The rows of a list of `len` to show; the bottom border says when there are more.
    fn window(
        self,
        app: &App,
        canvas: &mut Surface,
        panel: &Panel,
        len: usize,
    ) -> std::ops::Range<usize> {
        let shown = if self.focused {
            app.scroll.window(len, panel.inner.height)
        } else {
            Scroll::default().window(len, panel.inner.height)
        };
        if shown.end < len {
            canvas.line_right(
                panel.sill,
                &[Ink::Faint.on(if self.focused {
                    " ↓ more; z zooms "
                } else {
                    " more: tab, then ↓ "
                })],
            );
        }
        shown
    }
}

pub fn draw(app: &App, canvas: &mut Surface, pane: Pane, area: Rect) {
    let two_profits = app.subject.instance.has_front();
    let draw: fn(&App, &mut Surface, Slot) = match pane {
        Pane::Bounds if two_profits => front::points,
        Pane::Gap if two_profits => front::growth,
        Pane::RaceGaps if two_profits => race_charts::fronts,
        Pane::Packing if app.subject.instance.has_rolls() => patterns::plan,
        Pane::Scatter if app.subject.instance.has_rolls() => patterns::order,
        Pane::Bounds => bounds::draw,
        Pane::Gap => gap::draw,
        Pane::Core => core::draw,
        Pane::States => states::draw,
        Pane::Story => story::draw,
        Pane::Inside => inside::draw,
        Pane::Why => why::draw,
        Pane::Pseudocode => pseudocode::draw,
        Pane::Roster => roster::draw,
        Pane::Scatter => scatter::draw,
        Pane::Ladder => ladder::draw,
        Pane::Measures => measures::draw,
        Pane::Diagnoses => diagnoses::draw,
        Pane::Items => items::draw,
        Pane::Packing => packing::draw,
        Pane::WhatIf => what_if::draw,
        Pane::Rules => rules::draw,
        Pane::Curve => curve::draw,
        Pane::Ranking => ranking::draw,
        Pane::RaceGaps => race_charts::gaps,
        Pane::RaceSizes => race_charts::sizes,
        Pane::RaceResults => race_results::draw,
        Pane::Heat if app.sweep.plan.as_ref().is_some_and(Plan::is_random_model) => {
            random_model::draw
        }
        Pane::Heat => heat::draw,
        Pane::Phases => phases::draw,
        Pane::Members => collection::draw,
        Pane::Comparison => comparison::draw,
        Pane::Hardest => hunt::items,
        Pane::Distances => hunt::distances,
        Pane::Climb => hunt::climb,
    };
    draw(
        app,
        canvas,
        Slot {
            area,
            focused: pane == app.focus,
        },
    );
}

/// A paragraph as lines for [`Slot::list`].
fn wrapped(text: &str, width: u16, ink: Ink) -> impl Iterator<Item = Vec<Piece>> + use<> {
    crate::tui::draw::wrap(text, width)
        .into_iter()
        .map(move |line| vec![ink.on(line)])
}

/// A heading of the user's, cut so that it cannot crowd out a table's other columns.
fn short(heading: String) -> String {
    const MOST_LETTERS: usize = 16;
    match heading.char_indices().nth(MOST_LETTERS - 1) {
        Some((end, _)) if heading.chars().count() > MOST_LETTERS => format!("{}…", &heading[..end]),
        _ => heading,
    }
}
