//! The table in which an instance is typed.

use crate::model::Headed;
use ratatui::layout::Rect;

use crate::tui::action::Action;
use crate::tui::draw::{Carve, Ink};
use crate::tui::state::{Editor, Field, HEADINGS};
use crate::tui::view::Surface;

const NOTE: &str = "Type a number and press Enter; a name may stay empty. Or paste lines such as `tent 40 4`, or a whole file. Esc solves, and w on screen 4 saves.";
const NUMBER_WIDTH: u16 = 14;

pub fn draw(editor: &Editor, canvas: &mut Surface, body: Rect) {
    let height = (editor.rows.len().clamp(6, 500) + 9) as u16;
    let mut area = canvas
        .panel(body.middle(body.width.min(72), height), "Items", true)
        .inner;
    let (text, ink) = editor
        .error
        .as_deref()
        .map_or((NOTE, Ink::Faint), |error| (error, Ink::Alarm));
    canvas.paragraph(&mut area.take_bottom(3.min(area.height / 3)), text, ink);
    area.take_bottom(u16::from(area.height > 6));

    let mut row = area.take_top(1);
    canvas.line(row.take_left(10), &[Ink::Strong.on("capacity")]);
    cell(
        editor,
        canvas,
        row.take_left(NUMBER_WIDTH),
        &editor.capacity,
        0,
    );
    area.take_top(u16::from(area.height > 4));
    let own = [Headed::Name, Headed::Profit, Headed::Weight(0)]
        .map(|column| editor.original.as_ref()?.own_heading(column));
    for ((place, ours), own) in columns(area.take_top(1)).into_iter().zip(HEADINGS).zip(own) {
        canvas.line(place, &[Ink::Strong.on(own.as_deref().unwrap_or(ours))]);
    }
    let current = editor.place().map_or(0, |(row, _)| row);
    for item in editor
        .scroll
        .around(current, editor.rows.len(), area.height)
    {
        let row = area.take_top(1);
        canvas.line_right(
            { row }.take_left(4),
            &[Ink::Faint.on((item + 1).to_string())],
        );
        for (column, place) in columns(row).into_iter().enumerate() {
            cell(
                editor,
                canvas,
                place,
                &editor.rows[item][column],
                1 + 3 * item + column,
            );
        }
    }
}

fn columns(mut row: Rect) -> [Rect; 3] {
    row.take_left(6);
    let width = NUMBER_WIDTH.min(row.width / 3);
    let (weight, profit) = (row.take_right(width), row.take_right(width));
    [row, profit, weight].map(|place| Rect {
        width: place.width.saturating_sub(2),
        ..place
    })
}

fn cell(editor: &Editor, canvas: &mut Surface, place: Rect, field: &Field, cell: usize) {
    canvas.on_click(place, Action::Select(cell));
    let is_current = cell == editor.cell;
    if is_current && !place.is_empty() {
        canvas.glyph(place.x - 1, place.y, '›', Ink::Accent);
    }
    match field.text() {
        text if is_current && (text.is_empty() || !field.untouched) => {
            super::input(canvas, place, &field.input, "")
        }
        text if is_current => _ = canvas.line(place, &[Ink::Selected.on(text)]),
        "" => _ = canvas.line(place, &[Ink::Faint.on("·")]),
        text => _ = canvas.line(place, &[Ink::Plain.on(text)]),
    }
}
