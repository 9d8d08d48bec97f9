//! The timeline: the cursor and the milestones, spaced by samples.

use ratatui::layout::{Margin, Rect};

use super::Surface;
use crate::progress::StepNumber;
use crate::tui::action::Action;
use crate::tui::draw::{Carve, Ink, width_of};
use crate::tui::state::App;

pub fn draw(app: &App, canvas: &mut Surface, row: Rect) {
    let (mut row, timeline) = (row.inner(Margin::new(1, 0)), &app.recording.timeline);
    if timeline.is_thinned() {
        let word = [Ink::Faint.on(if app.probe.is_busy() {
            " running again"
        } else {
            " thinned"
        })];
        canvas.line(row.take_right(width_of(&word)), &word);
    }
    let column = |step: StepNumber| {
        let index = timeline.samples_until(step).len().saturating_sub(1);
        row.x
            + (index * usize::from(row.width - 1) / timeline.samples.len().saturating_sub(1).max(1))
                as u16
    };
    let cursor = column(app.player.cursor);
    canvas.fill(row, '─', Ink::Faint);
    canvas.fill(
        Rect {
            width: cursor - row.x,
            ..row
        },
        '━',
        Ink::Best,
    );
    // Where milestones are dense, marks on every column would hide the line.
    let mut free = row.x;
    for x in timeline.milestones().map(|note| column(note.step)) {
        if x >= free {
            canvas.glyph(
                x,
                row.y,
                '◆',
                if x <= cursor { Ink::Bound } else { Ink::Faint },
            );
            free = x + 2;
        }
    }
    canvas.glyph(cursor, row.y, '●', Ink::Strong);
    canvas.on_click(row, Action::Scrub);
}
