//! Each form's fields, and what handing it in does.

mod edits;
mod generator;

pub mod rules;
mod sweep;

pub use edits::{delete_item, item, limits};
pub use generator::{generator, next_seed};

pub use sweep::sweep;

use super::{quiz, saving, until};
use crate::tui::export;
use crate::tui::state::{App, Export, Field, Form, Overlay, Purpose};

/// Puts a form on show, with whatever follows its fields as they are typed.
pub fn show(app: &mut App, mut form: Form) {
    match form.purpose {
        Purpose::Generate => generator::follow(app, &mut form),
        Purpose::Find => app.workbench.listing.query = form.fields[0].text().to_owned(),
        _ => {}
    }
    app.overlay = Some(Overlay::Form(form));
}

/// An error leaves the form open.
pub fn submit(app: &mut App, form: &Form) -> Result<(), String> {
    match &form.purpose {
        Purpose::Generate => generator::submit(app, form),
        Purpose::Find => Ok(()),
        Purpose::Item { item, is_new } => edits::submit_item(app, form, *item, *is_new),
        Purpose::Caption => super::drafting::add_stop(app, form.fields[0].text()),
        Purpose::NewRule => rules::submit_new(app, form.fields[0].text()),
        Purpose::Rule(id) => rules::submit_change(app, form, *id),
        Purpose::Limits => edits::submit_limits(app, form),

        Purpose::Step => until::submit_step(app, form),
        Purpose::Quiz(_, question) if form.fields[0].text().is_empty() => Err(format!(
            "{} Type an answer, or press Esc to see it.",
            question.prompt
        )),
        Purpose::Quiz(step, question) => {
            quiz::answer(app, *step, question, Some(form.fields[0].text()));
            Ok(())
        }
        Purpose::Sweep => sweep::submit(app, form),
        Purpose::Save(export) => saving::request(app, *export, form.fields[0].text()),
    }
}

pub fn find(app: &mut App) {
    show(
        app,
        Form::new(
            "Find",
            Purpose::Find,
            vec![Field::new("name or number", &app.workbench.listing.query)],
            "",
        ),
    );
}

pub fn file_name(app: &mut App, export: Export) {
    let (label, summary) = export::describe(app, export);
    let fields = vec![Field::new("file", export::file_name(app, export))];
    show(
        app,
        Form::new(
            &format!("Export: {label}"),
            Purpose::Save(export),
            fields,
            summary,
        ),
    );
}
