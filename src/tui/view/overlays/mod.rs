//! The boxes that lie over a screen.

mod editor;
mod form;
mod help;
mod import;
mod picker;
mod quiz;

use crate::tui::state::Purpose;
use ratatui::layout::Rect;

use super::Surface;
use crate::tui::draw::{Carve, Ink, wrap};
use crate::tui::state::{App, Export, Overlay, Question};

pub fn draw(app: &App, overlay: &Overlay, canvas: &mut Surface, body: Rect) {
    match overlay {
        Overlay::Help(scroll) => help::draw(app, scroll, canvas, body),
        Overlay::Picker(picker) => picker::draw(picker, canvas, body),
        Overlay::Form(form) if matches!(form.purpose, Purpose::Quiz(..)) => {
            quiz::draw(app, form, canvas, body)
        }
        Overlay::Form(form) => form::draw(app, form, canvas, body),
        Overlay::Editor(editor) => editor::draw(editor, canvas, body),
        Overlay::Import(import) => import::draw(import, canvas, body),
        Overlay::Message(text) => message(canvas, body, "That did not work", text),
        Overlay::Question(Question::Overwrite(export, path)) => {
            let loss = " Only the items and limits are written: a sheet's other columns, headings and formulas are lost.";
            let loss = if *export == Export::Instance {
                loss
            } else {
                ""
            };
            let text = format!(
                "{} exists.{loss} Press y to replace it, or n to keep it.",
                path.display()
            );
            message(canvas, body, "Replace the file?", &text)
        }
        Overlay::Question(Question::QuitUnsaved) => {
            let (lost, kept) = if app.subject.is_unsaved() {
                ("edits", "instance")
            } else if app.draft.is_unsaved {
                ("recorded stops", "tour")
            } else {
                ("pins", "instance")
            };
            let text = format!(
                "The {lost} would be lost. Press y to quit, or n to go back and then e to export the {kept}."
            );
            message(canvas, body, "Quit without saving?", &text)
        }
    }
}

fn message(canvas: &mut Surface, body: Rect, title: &str, text: &str) {
    let width = body.width.min(76);
    let rows = wrap(text, width.saturating_sub(4)).len().min(500) as u16;
    let mut inner = canvas
        .panel(body.middle(width, rows + 4), title, true)
        .inner;
    inner.take_top(u16::from(inner.height > rows));
    canvas.paragraph(&mut inner, text, Ink::Plain);
}

/// A line of input with its cursor, scrolled so that the cursor shows.
fn input(canvas: &mut Surface, row: Rect, input: &tui_input::Input, placeholder: &str) {
    let split = input
        .value()
        .char_indices()
        .nth(input.cursor())
        .map_or(input.value().len(), |(at, _)| at);
    let (mut before, after) = input.value().split_at(split);
    while !before.is_empty() && crate::tui::draw::width_of(&[Ink::Plain.on(before)]) + 2 > row.width
    {
        before = &before[before.ceil_char_boundary(1)..];
    }
    let (under, after) = after.split_at(after.ceil_char_boundary(1));
    let hint = if input.value().is_empty() {
        placeholder
    } else {
        ""
    };
    canvas.line(
        row,
        &[
            Ink::Strong.on(before),
            Ink::Selected.on(if under.is_empty() { " " } else { under }),
            Ink::Strong.on(after),
            Ink::Faint.on(hint),
        ],
    );
}
