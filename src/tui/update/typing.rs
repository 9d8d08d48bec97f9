//! Moving and typing in a picker or a form.

use tui_input::InputRequest;

use super::{forms, moved, pickers};
use crate::tui::action::Action;
use crate::tui::state::{App, Choice, Form, Overlay, Picker, Purpose, Way};

pub fn in_picker(app: &mut App, mut picker: Picker, action: Action) {
    match action {
        Action::Back => return,
        Action::Move(rows) => {
            picker.selected = moved(picker.selected, rows, picker.visible().len())
        }
        Action::Select(place) if place != picker.selected => picker.selected = place,
        Action::Mark | Action::Select(_) if picker.marks => {
            if let Some(row) = picker.current().map(|row| &mut picker.rows[row]) {
                row.marked ^= !matches!(row.choice, Choice::Barred);
            }
        }
        Action::Accept | Action::Select(_) => return pickers::accept(app, picker),
        Action::Type(request) => {
            picker.filter.handle(request);
            picker.selected = 0;
        }
        _ => {}
    }
    app.overlay = Some(Overlay::Picker(picker));
}

pub fn in_form(app: &mut App, mut form: Form, action: Action) {
    let (count, field) = (form.fields.len(), &mut form.fields[form.selected]);
    form.error = None;
    match action {
        Action::Back => {
            match &form.purpose {
                Purpose::Find => app.workbench.listing.query.clear(),
                Purpose::Quiz(step, question) => super::quiz::answer(app, *step, question, None),
                _ => {}
            }
            return;
        }
        Action::Accept => match forms::submit(app, &form) {
            Ok(()) => return,
            Err(why) => form.error = Some(why),
        },
        Action::Move(rows) => {
            form.select(if rows < 0 { Way::Back } else { Way::Forward }.turn(form.selected, count))
        }
        Action::Select(place) => form.select(place),
        Action::Across(way) if !field.options.is_empty() => field.turn(way),
        Action::Across(way) => field.edit(if way == Way::Back {
            InputRequest::GoToPrevChar
        } else {
            InputRequest::GoToNextChar
        }),
        Action::Type(request) => field.edit(request),
        Action::NextSeed => forms::next_seed(&mut form),
        _ => {}
    }
    forms::show(app, form);
}
