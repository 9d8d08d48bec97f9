//! What the actions do on the Collection screen.

use std::path::PathBuf;

use super::{moved, runs, selecting, touring};
use crate::formats::{ReadOptions, gallery};
use crate::solvers::{algorithms, algorithms_for};
use crate::tui::action::Action;
use crate::tui::state::{
    App, Choice, Collection, Column, Opening, Overlay, Picker, Row, Screen, Source, Whence,
};

/// A chart has an ink for each of so many algorithms.
const MOST_ALGORITHMS: usize = 4;

pub fn open(app: &mut App, paths: Vec<PathBuf>, reading: ReadOptions) {
    let ours = |name: &&String| algorithms().any(|row| row.name == **name);
    let mut names = Vec::from_iter(app.race.wanted.iter().filter(ours).cloned());
    if names.is_empty() {
        names.push(
            app.algorithm
                .iter()
                .find(ours)
                .map_or("auto".into(), String::clone),
        );
    }
    app.collection = Collection::new(paths, reading, names);
    app.show(Screen::Collection);
}

pub fn open_gallery(app: &mut App) {
    open(app, vec![gallery::PREFIX.into()], ReadOptions::default());
}

/// For a tour: the built-in instances by the work of the run's algorithm, with the run's own selected.
pub fn show_in_gallery(app: &mut App) {
    app.collection = Collection::new(
        vec![gallery::PREFIX.into()],
        ReadOptions::default(),
        vec![app.recording.algorithm.clone()],
    );
    app.collection.sort_by(Column::Work(0));
    app.collection.followed = app
        .subject
        .exhibit()
        .map(|exhibit| format!("{}{}", gallery::PREFIX, exhibit.name));
}

/// Returns whether the action is one of this screen's own.
pub fn obey(app: &mut App, action: Action) -> bool {
    let collection = &mut app.collection;
    let (column, size) = (
        collection.column(),
        [collection.order.len(), collection.columns().len()],
    );
    match action {
        Action::Move(rows) => {
            (collection.selected[0], collection.followed) =
                (moved(collection.selected[0], rows, size[0]), None)
        }
        Action::Across(way) => {
            collection.selected[1] = moved(collection.selected[1], selecting::sign(way), size[1])
        }
        Action::Select(place) if place != collection.selected[0] => {
            (collection.selected[0], collection.followed) = (place, None)
        }
        Action::Select(_) | Action::Accept => open_selected(app),
        Action::NextSort => collection.sort_by(column),
        Action::Cell([_, place]) => {
            collection.selected[1] = place;
            collection.sort_by(collection.column());
        }
        Action::Axis(_) if column.is_words() => {
            app.toast = Some("An axis needs a column of numbers; ← and → select one.".into())
        }
        Action::Axis(axis) => collection.axes[axis] = Some(column),
        Action::NextView if collection.solvers.len() < 2 => {
            app.toast =
                Some("Colouring by the quickest needs several algorithms; a chooses them.".into())
        }
        Action::NextView => collection.by_winner ^= true,
        Action::RunAgain => collection.restart(collection.algorithms.clone()),
        Action::Stop if collection.is_busy() => collection.halt(),
        Action::ChooseAlgorithm => choose(app),
        _ => return false,
    }
    true
}

fn open_selected(app: &mut App) {
    let Some(row) = app.collection.row() else {
        return;
    };
    let file = |path: &PathBuf| Source::File {
        path: path.clone(),
        piped: None,
        reading: Box::new(app.collection.reading.clone()),
    };
    let (source, index) = match &row.whence {
        Whence::Unread(path) => (file(path), None),
        Whence::File(path, number) => (file(path), Some(*number)),
        Whence::Recipe(recipe) => (Source::Recipe(recipe.clone()), None),
        Whence::Lost(why) => {
            app.toast = Some(format!("It cannot be opened: {why}."));
            return;
        }
    };
    let ran = row
        .records
        .iter()
        .filter(|record| record.result.is_some())
        .map(|record| &record.solver);
    let algorithm = ran
        .into_iter()
        .find(|&name| algorithms().any(|row| row.name == name))
        .cloned();
    let is_readable = row.fault.is_none() || row.items.is_some();
    touring::leave(app);
    runs::open(
        app,
        Opening {
            source,
            index,
            algorithm,
            pause_at: None,
        },
    );
    if is_readable {
        app.show(Screen::Instance);
    }
}

fn choose(app: &mut App) {
    let collection = &app.collection;
    let Some(problem) = collection
        .row()
        .filter(|row| !row.is_stored)
        .and_then(|row| row.problem)
    else {
        app.toast = Some("Select an instance that has been measured here; stored results are not measured again.".into());
        return;
    };
    let rows = algorithms_for(problem).map(|algorithm| Row {
        marked: collection
            .algorithms
            .iter()
            .any(|name| name == algorithm.name),
        ..Row::new(
            "",
            algorithm.name,
            algorithm.summary,
            Choice::Algorithm(algorithm.name),
        )
    });
    app.overlay = Some(Overlay::Picker(Picker {
        marks: true,
        ..Picker::new("Algorithms: mark one to four", rows.collect())
    }));
}

pub fn accept(app: &mut App, picker: Picker) {
    let marked = Vec::from_iter(
        picker
            .rows
            .iter()
            .filter(|row| row.marked)
            .map(|row| row.label.clone()),
    );
    if (1..=MOST_ALGORITHMS).contains(&marked.len()) {
        return app.collection.restart(marked);
    }
    app.toast = Some(format!(
        "Mark one to four algorithms, not {}; space marks and unmarks.",
        marked.len()
    ));
    app.overlay = Some(Overlay::Picker(picker));
}
