//! Pasted text. It is never taken for keys.

use tui_input::InputRequest;

use super::{apply, browse};
use crate::tui::action::Action;
use crate::tui::state::{App, Editor, Overlay};

/// The most letters that are pasted into one field.
const MOST_LETTERS: usize = 4_096;

pub fn paste(app: &mut App, text: &str) {
    let text = text.trim();
    let has_lines = text.contains(['\n', '\r']);
    app.toast = None;
    match &mut app.overlay {
        Some(Overlay::Editor(editor)) if has_lines || text.contains('\t') => {
            editor.error = editor.paste(text).err();
        }
        Some(Overlay::Picker(_) | Overlay::Form(_) | Overlay::Editor(_) | Overlay::Import(_)) => {
            type_in(app, text)
        }
        Some(Overlay::Help(_) | Overlay::Message(_) | Overlay::Question(_)) => {}
        None if has_lines => {
            let mut editor = Editor::default();
            editor.error = editor.paste(text).err();
            app.overlay = Some(Overlay::Editor(Box::new(editor)));
        }
        // Terminals put quotes round the path of a file that is dropped on them.
        None => {
            browse::start(app);
            type_in(app, text.trim_matches(['\'', '"']));
        }
    }
}

fn type_in(app: &mut App, text: &str) {
    for letter in text.chars().take(MOST_LETTERS) {
        let letter = if letter.is_control() { ' ' } else { letter };
        apply(app, Action::Type(InputRequest::InsertChar(letter)));
    }
}
