//! The lists of algorithms, tours and exports, and what choosing from any picker does.

use super::{browse, forms, runs, short_list, touring};
use crate::model::text::counted;
use crate::solvers::algorithms_for;
use crate::tui::export;
use crate::tui::state::{
    self, App, Choice, Export, Opening, Overlay, Picker, Race, Row, Screen, Source,
};
use std::sync::Arc;

pub fn algorithms(app: &mut App) {
    if app.screen == Screen::Sweep {
        return forms::sweep(app);
    } else if app.subject.is_nothing() {
        return browse::start(app);
    }
    let (instance, racing) = (&app.subject.instance, app.screen == Screen::Race);
    let mut rows: Vec<Row> = Vec::new();
    for algorithm in algorithms_for(instance.problem()) {
        let refusal = (algorithm.refusal)(instance);
        let choice = if refusal.is_some() {
            Choice::Barred
        } else {
            Choice::Algorithm(algorithm.name)
        };
        let marked = if racing {
            app.race
                .entrants
                .iter()
                .any(|entrant| entrant.name == algorithm.name)
        } else {
            app.recording.algorithm == algorithm.name
        };
        let source = format!(
            "{}{}",
            algorithm.citation,
            if algorithm.exact { "" } else { "; not exact" }
        );
        let note = refusal.map_or(format!("{}. {source}.", algorithm.summary), |why| {
            format!("Not for this instance: {why}.")
        });
        let keywords = [algorithm.name, algorithm.family, algorithm.summary, &source].join(" ");
        let place = rows
            .iter()
            .rposition(|row| row.heading == algorithm.family)
            .map_or(rows.len(), |last| last + 1);
        rows.insert(
            place,
            Row {
                marked,
                note,
                keywords,
                ..Row::new(algorithm.family, algorithm.name, algorithm.summary, choice)
            },
        );
    }
    if !racing {
        rows.splice(0..0, short_list::rows(instance.problem(), &rows));
    }
    if let Some(solver) = &app.outside {
        let name = crate::cli::outside::NAME;
        let marked = if racing {
            app.race.entrants.iter().any(|entrant| entrant.name == name)
        } else {
            app.recording.algorithm == name
        };
        rows.insert(
            0,
            Row {
                marked,
                ..Row::new("Yours", name, &solver.peer.command, Choice::Algorithm(name))
            },
        );
    }
    let selected = rows.iter().position(|row| row.marked).unwrap_or(0);
    let title = if racing {
        "Entrants: mark two to four"
    } else {
        "Algorithm"
    };
    app.overlay = Some(Overlay::Picker(Picker {
        selected,
        marks: racing,
        ..Picker::new(title, rows)
    }));
}

pub fn tours(app: &mut App) {
    let row = |tour: &Arc<state::Tour>| Row {
        note: format!(
            "{}, in {}. Enter moves on, and Esc leaves.",
            tour.title,
            counted(tour.stops.len(), "stop")
        ),
        ..Row::new("", &tour.name, &tour.title, Choice::Tour(Arc::clone(tour)))
    };
    let own = (!app.draft.tour.stops.is_empty()).then(|| {
        Arc::new(state::Tour {
            name: "yours".into(),
            title: "The tour that you are recording".into(),
            ..app.draft.tour.clone()
        })
    });
    app.overlay = Some(Overlay::Picker(Picker::new(
        "Tours",
        own.iter().chain(state::tours()).map(row).collect(),
    )));
}

pub fn exports(app: &mut App) {
    let command = export::command(app);
    let row = |export: Export| {
        let (label, summary) = export::describe(app, export);
        match export::obstacle(app, export) {
            Some(why) => Row {
                note: why.into(),
                ..Row::new("", label, summary, Choice::Barred)
            },
            None => Row {
                note: command.clone(),
                ..Row::new("", label, summary, Choice::Export(export))
            },
        }
    };
    app.overlay = Some(Overlay::Picker(Picker::new(
        "Export",
        Export::ALL.map(row).into(),
    )));
}

pub fn accept(app: &mut App, picker: Picker) {
    let typed = picker.typed_path().map(|path| {
        if path.is_dir() {
            Choice::Folder(path)
        } else {
            Choice::File(path)
        }
    });
    let choice = typed
        .or(picker.current().map(|row| picker.rows[row].choice.clone()))
        .unwrap_or(Choice::Barred);
    if picker.marks && app.screen == Screen::Collection {
        return super::collecting::accept(app, picker);
    } else if picker.marks {
        return enter_race(app, picker);
    } else if matches!(
        choice,
        Choice::Algorithm(_) | Choice::File(_) | Choice::Sibling(_)
    ) {
        touring::leave(app);
    }
    match choice {
        Choice::Barred => app.overlay = Some(Overlay::Picker(picker)),
        Choice::Algorithm(name) => {
            app.algorithm = Some(name.to_owned());
            runs::solve(app, name);
        }
        Choice::File(path) => runs::open(app, Opening::from(Source::file(path))),
        Choice::Folder(path) => browse::folder(app, &path),
        Choice::Siblings => browse::siblings(app, app.subject.clone()),
        Choice::Sibling(place) => picker
            .file
            .and_then(|file| file.sibling(place))
            .into_iter()
            .for_each(|subject| runs::adopt(app, subject, None)),
        Choice::Tour(tour) => touring::begin(app, tour),
        Choice::Until(until) => super::until::run(app, until),
        Choice::Step => super::until::ask_step(app),
        Choice::Export(export) => forms::file_name(app, export),
    }
}

fn enter_race(app: &mut App, picker: Picker) {
    let marked: Vec<String> = picker
        .rows
        .iter()
        .filter(|row| row.marked)
        .map(|row| row.label.clone())
        .collect();
    if Race::SIZES.contains(&marked.len()) {
        app.race = Race {
            wanted: marked,
            ..Race::default()
        };
    } else {
        app.toast = Some(format!(
            "A race takes two to four algorithms, not {}; space marks and unmarks.",
            marked.len()
        ));
        app.overlay = Some(Overlay::Picker(picker));
    }
}
