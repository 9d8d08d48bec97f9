//! Choosing how a file is read.

use tui_input::InputRequest;

use super::selecting::sign;
use super::{moved, runs};
use crate::tui::action::Action;
use crate::tui::state::{App, Import, Opening, Origin, Overlay, Source, Way};

/// Opens the import screen on the file that is loaded.
pub fn again(app: &mut App) {
    match &app.subject.origin {
        Origin::File {
            path,
            piped,
            reading,
            place,
            ..
        } if app.subject.exhibit().is_none() => {
            let source = Source::File {
                path: path.clone(),
                piped: piped.clone(),
                reading: reading.clone(),
            };
            let opening = Opening {
                index: Some(place + 1),
                ..source.into()
            };
            app.overlay = Import::new(opening, None)
                .map(Box::new)
                .map(Overlay::Import);
        }
        _ => app.toast = Some("This instance is not a file's as it was read; o opens one.".into()),
    }
}

pub fn obey(app: &mut App, mut import: Box<Import>, action: Action) {
    let places = import.fields.len() + 1;
    let reads = import.error.is_none()
        && (import.is_busy()
            || import
                .preview
                .as_ref()
                .is_some_and(|preview| preview.outcome.is_ok()));
    match (action, import.field) {
        (Action::Back, _) => return,
        (Action::Accept, _) if reads => return runs::open(app, import.opening()),
        (Action::Accept, _) => match import
            .preview
            .as_ref()
            .and_then(|preview| preview.remedy.clone())
        {
            Some(flags) if import.error.is_none() => import.take_flags(flags),
            _ => import.field = import.field.or(Some(0)),
        },
        (Action::NextPane(way), field) => select(
            &mut import,
            way.turn(field.map_or(0, |field| field + 1), places)
                .checked_sub(1),
        ),
        (Action::Select(field), _) => select(&mut import, Some(field)),
        (Action::Cell([_, column]), _) => (import.field, import.column) = (None, column),
        (Action::Move(lines), _) => import.scroll.shift(lines),
        (Action::Across(way), None) => {
            import.column = moved(import.column, sign(way), import.columns())
        }
        (Action::Assign(role, also), None) => import.assign(role, also),
        (Action::Across(way), Some(field)) if !import.fields[field].options.is_empty() => {
            import.fields[field].turn(way)
        }
        (Action::Across(Way::Back), Some(field)) => {
            import.fields[field].edit(InputRequest::GoToPrevChar)
        }
        (Action::Across(Way::Forward), Some(field)) => {
            import.fields[field].edit(InputRequest::GoToNextChar)
        }
        (Action::Type(request), Some(field)) => import.fields[field].edit(request),
        _ => {}
    }
    import.read_fields();
    app.overlay = Some(Overlay::Import(import));
}

fn select(import: &mut Import, field: Option<usize>) {
    import.field = field;
    field.inspect(|&field| import.fields[field].untouched = true);
}
