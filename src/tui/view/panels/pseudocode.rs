//! The algorithm's pseudocode, with the current line marked.

use ratatui::layout::Rect;

use super::{Slot, Surface};
use crate::tui::draw::{Carve, Ink, Piece, wrap};
use crate::tui::state::App;

/// The mark and the line's number take this many columns.
const MARGIN: u16 = 5;

pub fn draw(app: &App, canvas: &mut Surface, slot: Slot) {
    let panel = slot.open(canvas, &app.recording.algorithm);
    let (rows, _) = rows(app, panel.inner.width);
    if rows.is_empty() {
        canvas.notice(
            panel.inner,
            "This release has no pseudocode for the trace's algorithm.",
        );
    } else if slot.focused {
        slot.list(app, canvas, &panel, &rows);
    } else {
        around_current(app, canvas, panel.inner);
    }
}

/// As many rows as fit, with the current line among them.
pub fn around_current(app: &App, canvas: &mut Surface, mut area: Rect) {
    let ((rows, current), height) = (rows(app, area.width), usize::from(area.height));
    let first = current
        .saturating_sub(height.saturating_sub(1) / 2)
        .min(rows.len().saturating_sub(height));
    rows[first..]
        .iter()
        .take(height)
        .for_each(|row| _ = canvas.line(area.take_top(1), row));
}

/// A line in rows of this width, margin included. Further rows are indented below the first.
pub fn code_rows(line: &str, width: u16) -> Vec<String> {
    let (indent, width) = (
        line.len() - line.trim_start().len(),
        width.saturating_sub(MARGIN),
    );
    if line.len() <= width.into() {
        return vec![line.to_owned()];
    }
    let rows = wrap(line.trim_start(), width.saturating_sub(indent as u16 + 2))
        .into_iter()
        .enumerate();
    rows.map(|(place, row)| " ".repeat(indent + if place > 0 { 2 } else { 0 }) + &row)
        .collect()
}

/// Every row, and the place of the current line's first.
fn rows(app: &App, width: u16) -> (Vec<Vec<Piece>>, usize) {
    let (current, mut rows, mut first) = (app.line(), Vec::new(), 0);
    for (line, text) in app
        .pseudocode()
        .into_iter()
        .flat_map(|pseudocode| pseudocode.lines())
        .enumerate()
    {
        let is_current = current == Some(line);
        first = if is_current { rows.len() } else { first };
        for (place, row) in code_rows(text, width).into_iter().enumerate() {
            let margin = if place > 0 {
                " ".repeat(MARGIN.into())
            } else {
                format!("{}{:>2}  ", if is_current { '▶' } else { ' ' }, line + 1)
            };
            rows.push(if is_current {
                vec![Ink::Accent.on(margin), Ink::Accent.on(row)]
            } else {
                vec![Ink::Faint.on(margin), Ink::Plain.on(row)]
            });
        }
    }
    (rows, first)
}
