//! Writing an export: never over a file without asking, and never by halves.

use std::io::Write;
use std::path::PathBuf;
use std::sync::Arc;

use crate::cli::output::{check_ending, save};
use crate::tui::export;
use crate::tui::state::{App, Export, Origin, Overlay, Question, Written, at_home};

pub fn request(app: &mut App, export: Export, name: &str) -> Result<(), String> {
    let path = at_home(name);
    check_ending(&path, export::endings(export))?;
    if name.is_empty() || path.is_dir() {
        return Err("expected the name of a file".into());
    } else if app.writer.is_busy() {
        return Err("the previous export is still being written".into());
    } else if path.exists() {
        app.overlay = Some(Overlay::Question(Question::Overwrite(export, path)));
    } else {
        write(app, export, path, false);
    }
    Ok(())
}

pub fn write(app: &mut App, export: Export, path: PathBuf, replace: bool) {
    let (content, instance) = (
        export::content(app, export, &path),
        Arc::clone(&app.subject.instance),
    );
    let pins = app.workbench.pins.clone();
    // An LP file keeps the optimum, but not how the rules were phrased, so it does not count as saving.
    let reopens = export == Export::Instance && export::format_of(&path).name != "lp";
    app.toast = Some(format!("Writing {}…", path.display()));
    app.writer.start(move |post| {
        let bytes = content()?;
        save(&path, replace, |file| file.write_all(&bytes))
            .map_err(|why| why.message().to_owned())?;
        post.send(Written {
            path,
            export,
            instance: reopens.then_some(instance),
            pins,
        });
        Ok(())
    });
}

pub fn finish(
    app: &mut App,
    Written {
        path,
        export,
        instance,
        pins,
    }: Written,
) {
    app.draft.is_unsaved &= export != Export::Tour;
    let advice = if export == Export::Tour {
        " `knapscope --tour` plays it."
    } else {
        ""
    };
    app.toast = Some(format!("Wrote {}.{advice}", path.display()));
    let instance = instance.filter(|instance| Arc::ptr_eq(instance, &app.subject.instance));
    if instance.is_some() {
        app.saved_pins = pins;
    }
    if let Some(instance) = instance.filter(|_| app.subject.is_unsaved()) {
        app.subject.origin = Origin::File {
            path,
            piped: None,
            reading: Box::default(),
            instances: [instance].into(),
            place: 0,
        };
    }
}
