//! A list to choose from, under what has been typed.

use ratatui::layout::Rect;

use super::Surface;
use crate::tui::action::Action;
use crate::tui::draw::{Carve, Ink, width_of};
use crate::tui::state::{Choice, Picker};

pub fn draw(picker: &Picker, canvas: &mut Surface, body: Rect) {
    let visible = picker.visible();
    // A heading's line, or a visible row's place.
    let mut lines: Vec<Result<usize, &str>> = Vec::new();
    let mut heading = "";
    for (place, row) in visible.iter().map(|&row| &picker.rows[row]).enumerate() {
        if picker.filter.value().is_empty()
            && std::mem::replace(&mut heading, &row.heading) != row.heading
        {
            lines.push(Err(&row.heading));
        }
        lines.push(Ok(place));
    }
    let tallest =
        picker.rows.len() + picker.rows.chunk_by(|a, b| a.heading == b.heading).count() + 7;
    let panel = canvas.panel(
        body.middle(
            body.width.saturating_sub(4).min(116),
            tallest.min(500) as u16,
        ),
        &picker.title,
        true,
    );
    let mut area = panel.inner;
    super::input(
        canvas,
        area.take_top(1),
        &picker.filter,
        if picker.folder.is_some() {
            "type to narrow the list, or a path"
        } else if picker.rows.iter().any(|row| !row.keywords.is_empty()) {
            "type to search names, ideas and authors"
        } else {
            "type to narrow the list"
        },
    );
    let mut footer = area.take_bottom(if area.height > 8 { 4 } else { 0 });
    canvas.fill(footer.take_top(1), '─', Ink::Faint);
    let note = picker
        .typed_path()
        .map(|path| format!("Enter opens {}", path.display()))
        .or(picker.current().map(|row| picker.rows[row].note.clone()));
    canvas.paragraph(
        &mut footer,
        &note.unwrap_or("Nothing matches.".into()),
        Ink::Plain,
    );
    let selected = lines
        .iter()
        .position(|line| *line == Ok(picker.selected))
        .unwrap_or(0);
    let shown = picker.scroll.around(selected, lines.len(), area.height);
    canvas.line_right(
        panel.sill,
        &[Ink::Faint.on(if shown.end < lines.len() {
            " ↓ more "
        } else {
            ""
        })],
    );
    let widest = visible
        .iter()
        .map(|&row| width_of(&[Ink::Plain.on(&picker.rows[row].label)]))
        .max()
        .unwrap_or(0)
        .min(area.width / 2);
    for line in &lines[shown] {
        let whole = area.take_top(1);
        let place = match *line {
            Ok(place) => place,
            Err(heading) => {
                canvas.line(whole, &[Ink::Accent.on(heading)]);
                continue;
            }
        };
        let (row, mut cells) = (&picker.rows[visible[place]], whole);
        let mark = match (picker.marks, row.marked) {
            (true, marked) => {
                if marked {
                    "[x] "
                } else {
                    "[ ] "
                }
            }
            (false, marked) => {
                if marked {
                    "● "
                } else {
                    "  "
                }
            }
        };
        let ink = if matches!(row.choice, Choice::Barred) {
            Ink::Faint
        } else {
            Ink::Plain
        };
        canvas.line(
            cells.take_left(widest + mark.chars().count() as u16),
            &[Ink::Good.on(mark), ink.on(&row.label)],
        );
        cells.take_left(2);
        canvas.line(cells, &[Ink::Faint.on(&row.summary)]);
        canvas.on_click(whole, Action::Select(place));
        if place == picker.selected {
            canvas.tint(whole, Ink::Selected);
            canvas.glyph(whole.x - 1, whole.y, '›', Ink::Accent);
        }
    }
}
