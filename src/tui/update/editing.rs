//! Moving and typing in the table of items.

use std::sync::Arc;

use tui_input::InputRequest;

use super::selecting::sign;
use super::{runs, touring};
use crate::tui::action::Action;
use crate::tui::state::{App, Editor, Overlay, Screen, Source, Way};

/// Opens the table on the instance, or empty if nothing is open.
pub fn begin(app: &mut App) {
    let editor = if app.subject.is_nothing() {
        Ok(Editor::default())
    } else {
        Editor::of(&app.subject.instance)
    };
    match editor {
        Ok(editor) => app.overlay = Some(Overlay::Editor(Box::new(editor))),
        Err(why) => app.toast = Some(format!("{why} Screen 4 edits single items.")),
    }
}

pub fn obey(app: &mut App, mut editor: Box<Editor>, action: Action) {
    let (warned, cell) = (editor.error.take().is_some(), editor.cell);
    let is_typing = !editor.field().untouched;
    match action {
        Action::Back if editor.is_empty() => return,
        Action::Back | Action::Accept if action == Action::Back || editor.is_past_the_end() => {
            match editor.instance() {
                Ok(instance) if editor.original.as_ref() == Some(&instance) => return,
                Ok(instance) => {
                    touring::leave(app);
                    if app.subject.is_nothing() && app.screen == Screen::Run {
                        app.show(Screen::Search);
                    }
                    return runs::open(app, Source::Typed(Arc::new(instance)).into());
                }
                Err(_) if warned && action == Action::Back => return,
                Err(why) => {
                    editor.select(editor.cell);
                    editor.error = Some(format!(
                        "{why}. Esc now closes the table and drops the changes."
                    ));
                }
            }
        }
        Action::Accept => editor.select(cell + 1),
        Action::Across(Way::Back) if is_typing => editor.field().edit(InputRequest::GoToPrevChar),
        Action::Across(Way::Forward) if is_typing => {
            editor.field().edit(InputRequest::GoToNextChar)
        }
        Action::Across(way) | Action::NextPane(way) => {
            editor.select(cell.saturating_add_signed(sign(way)))
        }
        Action::Move(_) if cell == 0 && action == Action::Move(1) => editor.select(1),
        Action::Move(rows) => {
            let below = cell.saturating_add_signed(rows.saturating_mul(3));
            let last_in_column =
                3 * (editor.rows.len() - 1) + editor.place().map_or(0, |place| place.1) + 1;
            editor.select(below.min(last_in_column));
        }
        Action::Select(cell) => editor.select(cell),
        Action::DeleteItem if is_typing => editor.field().edit(InputRequest::DeleteNextChar),
        Action::DeleteItem => editor.delete_row(),
        Action::Type(request) => {
            editor.field().edit(request);
            editor.keep_a_blank_row();
        }
        _ => {}
    }
    app.overlay = Some(Overlay::Editor(editor));
}
