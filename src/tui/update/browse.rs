//! The lists of things to open: the gallery, a folder, and the instances in a file.

use std::path::{Path, PathBuf};

use crate::formats::gallery;
use crate::model::Order;
use crate::model::text::{bytes, counted};
use crate::tui::state::{App, Choice, Origin, Overlay, Picker, Row, Subject};

/// Further entries of a folder are opened by typing their path.
const MOST_ENTRIES: usize = 3_000;

pub fn start(app: &mut App) {
    let (siblings, mut rows) = (app.subject.siblings().0.len(), Vec::new());
    rows.extend((siblings > 1).then(|| {
        Row::new(
            "",
            "this file…",
            &format!("Choose among its {}.", counted(siblings, "instance")),
            Choice::Siblings,
        )
    }));
    let beside = match &app.subject.origin {
        Origin::File { path, .. } | Origin::Trace(path) => {
            path.parent().filter(|parent| parent.is_dir())
        }
        _ => None,
    };
    rows.push(Row::new(
        "",
        "browse…",
        "Look through the folders for an instance, a spreadsheet or a trace.",
        Choice::Folder(beside.unwrap_or(Path::new(".")).to_owned()),
    ));
    let exhibit = |exhibit: &gallery::Exhibit| Row {
        marked: app
            .subject
            .exhibit()
            .is_some_and(|open| open.name == exhibit.name),
        note: format!("{} Runs {}.", exhibit.watch, exhibit.algorithm),
        ..Row::new(
            "Gallery",
            &exhibit.name,
            &exhibit.watch,
            Choice::File(format!("{}{}", gallery::PREFIX, exhibit.name).into()),
        )
    };
    rows.extend(gallery::exhibits().iter().map(exhibit));
    rows.extend(entries(Path::new("."), "This folder").unwrap_or_default());
    app.overlay = Some(Overlay::Picker(Picker {
        folder: Some(PathBuf::new()),
        ..Picker::new("Open", rows)
    }));
}

pub fn folder(app: &mut App, path: &Path) {
    let listed = path
        .canonicalize()
        .and_then(|path| Ok((entries(&path, "")?, path)));
    app.overlay = Some(match listed {
        Err(why) => Overlay::Message(format!("{}: cannot be listed: {why}", path.display())),
        Ok((entries, path)) => {
            let up = path.parent().map(|parent| {
                Row::new(
                    "",
                    "../",
                    "The folder above.",
                    Choice::Folder(parent.to_owned()),
                )
            });
            let all = Row::new(
                "",
                "all…",
                "Every instance in and below this folder, on the Collection screen.",
                Choice::File(path.clone()),
            );
            let picker = Picker::new(
                &format!("Open {}", path.display()),
                up.into_iter().chain(entries).chain([all]).collect(),
            );
            Overlay::Picker(Picker {
                folder: Some(path),
                ..picker
            })
        }
    });
}

/// Folders first. Hidden entries, and those that are neither file nor folder, are left out.
fn entries(folder: &Path, heading: &str) -> std::io::Result<Vec<Row>> {
    let row = |entry: std::fs::DirEntry| {
        let (name, path) = (
            entry.file_name().to_string_lossy().into_owned(),
            entry.path(),
        );
        match path.metadata().ok().filter(|_| !name.starts_with('.'))? {
            about if about.is_dir() => Some(Row::new(
                heading,
                &format!("{name}/"),
                "",
                Choice::Folder(path),
            )),
            about => about
                .is_file()
                .then(|| Row::new(heading, &name, &bytes(about.len()), Choice::File(path))),
        }
    };
    let mut rows: Vec<Row> = folder
        .read_dir()?
        .flatten()
        .take(MOST_ENTRIES)
        .filter_map(row)
        .collect();
    rows.order_by_key(|row| {
        (
            matches!(row.choice, Choice::File(_)),
            row.label.to_lowercase(),
        )
    });
    Ok(rows)
}

pub fn siblings(app: &mut App, file: Subject) {
    let (instances, selected) = file.siblings();
    let row = |(place, instance): (usize, &std::sync::Arc<crate::model::Instance>)| {
        let summary = format!(
            "{} · {}{}",
            counted(instance.item_count(), "item"),
            instance.problem(),
            instance
                .limits()
                .next()
                .map(|limit| format!(" · limit {}", limit.grouped()))
                .unwrap_or_default()
        );
        Row::new(
            "",
            &format!("{} {}", place + 1, instance.name()),
            &summary,
            Choice::Sibling(place),
        )
    };
    let picker = Picker {
        selected,
        ..Picker::new("Instance", instances.iter().enumerate().map(row).collect())
    };
    app.overlay = Some(Overlay::Picker(Picker {
        file: Some(file),
        ..picker
    }));
}
