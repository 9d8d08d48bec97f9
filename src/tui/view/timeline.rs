//! The timeline: the cursor and the milestones, spaced by samples.

use ratatui::layout::{Margin, Rect};

use super::Surface;
use crate::progress::StepNumber;
use crate::tui::action::Action;
use crate::tui::draw::{Carve, Ink, width_of};
use crate::tui::state::App;

/// Returns the cells of the line itself.
pub fn draw(app: &App, canvas: &mut Surface, row: Rect) -> Rect {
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
    row
}

/// The phases above the line: each column in the ink of the phase at its sample, and each band under its name.
pub fn bands(app: &App, canvas: &mut Surface, mut row: Rect) {
    let (timeline, width) = (&app.recording.timeline, usize::from(row.width));
    let phase_of = |column: usize| {
        let sample = timeline
            .samples
            .get((column * timeline.samples.len().saturating_sub(1)).div_ceil(width.max(2) - 1))?;
        match timeline.profile_at(sample.step) {
            Some(profile) => Some((&*profile.phases.get(profile.current)?.name, profile.current)),
            // An older trace, and the user's own solver, have only the names.
            None => timeline.phase_at(sample.step).map(|name| {
                (
                    name,
                    timeline
                        .phases
                        .iter()
                        .position(|phase| phase.1 == name)
                        .unwrap_or(0),
                )
            }),
        }
    };
    let columns = Vec::from_iter((0..width).map(phase_of));
    canvas.on_click(row, Action::Scrub);
    for band in columns.chunk_by(PartialEq::eq) {
        let mut cells = row.take_left(band.len() as u16);
        if let Some((name, place)) = band[0] {
            canvas.fill(cells, '─', Ink::phase(place));
            canvas.fill(cells.take_left(1), '├', Ink::phase(place));
            if cells.width > 3 {
                canvas.line(cells, &[Ink::phase(place).on(name)]);
            }
        }
    }
}
