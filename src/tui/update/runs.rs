//! Changing the instance or the algorithm, and solving anew.

use crate::cli::outside;
use crate::tui::state::Walk;
use crate::tui::state::{Import, Overlay};
use std::path::PathBuf;

use super::{browse, touring};
use crate::analysis::what_if::{Allowed, Pins};
use crate::formats::trace::Trace;
use crate::generate::Recipe;
use crate::solvers::find;
use crate::tui::state::{App, Loaded, Opening, Origin, Player, Quiz, Screen, Source, Subject};
use crate::tui::worker::News;

/// Each step that can be undone may hold a whole instance, so together they hold about this many items.
const UNDO_ITEMS: usize = 50_000_000;

/// Stops the solver at once, and has the loader fetch another instance.
pub fn open(app: &mut App, opening: Opening) {
    app.recording.stop();
    app.player.goal = None;
    app.opening = Some(opening.clone());
    app.loader
        .start(move |post| opening.load().map(|loaded| post.send(loaded)));
}

pub fn finish_opening(app: &mut App, opening: Opening, loaded: Loaded, news: &mut News) {
    match loaded {
        Loaded::Unsettled(setting) => {
            app.overlay = Import::new(opening, setting)
                .map(Box::new)
                .map(Overlay::Import);
            return;
        }
        Loaded::Collection(path, reading) => {
            return super::collecting::open(app, vec![path], *reading);
        }
        Loaded::Trace(path, trace) => replay(app, path, *trace),
        Loaded::Subject(subject) if opening.index.is_none() && subject.siblings().0.len() > 1 => {
            return browse::siblings(app, subject);
        }
        Loaded::Subject(subject)
            if matches!(opening.source, Source::Edit(..) | Source::Typed(_)) =>
        {
            let pins = match &opening.source {
                Source::Edit(_, edit) => edit.moved(&app.workbench.pins),
                _ => Pins::new(),
            };
            if !app.subject.is_nothing() {
                remember(app);
            }
            revise(app, subject, pins);
        }
        Loaded::Subject(subject) => {
            let refusal = opening
                .algorithm
                .as_ref()
                .filter(|name| !is_outside(app, name))
                .and_then(|name| find(name, &subject.instance).err());
            news.faults.extend(refusal.map(|why| why.to_string()));
            adopt(app, subject, opening.algorithm);
        }
    }
    opening
        .pause_at
        .into_iter()
        .for_each(|goal| app.player.jump_to(goal));
    touring::aim(app);
}

/// Shows another instance, under `algorithm`, the gallery's or the user's last choice: the first that takes it.
pub fn adopt(app: &mut App, subject: Subject, algorithm: Option<String>) {
    let choices = [
        algorithm,
        app.algorithm.clone().filter(|name| name == outside::NAME),
        subject.exhibit().map(|exhibit| exhibit.algorithm.clone()),
        app.algorithm.clone(),
    ];
    let algorithm = choices
        .into_iter()
        .flatten()
        .find(|name| is_outside(app, name) || find(name, &subject.instance).is_ok());
    take_up(app, subject);
    solve(app, algorithm.as_deref().unwrap_or("auto"));
}

pub fn replay(app: &mut App, path: PathBuf, trace: Trace) {
    let mut subject = Subject::new(trace.instance, Origin::Trace(path));
    subject.remarks.extend(
        trace
            .outcome
            .is_none()
            .then(|| "The trace ends before the run did. r runs it again.".to_owned()),
    );
    take_up(app, subject);
    rewind(app);
    app.recording
        .replace(trace.algorithm, trace.timeline, trace.outcome);
}

fn take_up(app: &mut App, subject: Subject) {
    app.undo.clear();
    app.saved_pins.clear();
    if app.subject.is_unsaved() {
        remember(app);
        app.toast =
            Some("Your edits were not saved; u on the Solution screen brings them back.".into());
    }
    (app.subject, app.workbench, app.insight) = (subject, Default::default(), Default::default());
    app.race.reset();
}

/// Changes to another version of the instance, and keeps the table's place if the items are the same.
fn revise(app: &mut App, subject: Subject, pins: Pins) {
    if subject.instance.item_count() != app.subject.instance.item_count() {
        app.workbench = Default::default();
    }
    (app.subject, app.workbench.pins, app.insight) = (subject, pins, Default::default());
    app.race.reset();
    // The user's own choice comes back if an earlier edit had put it out of reach.
    let running =
        Some(&app.recording.algorithm).filter(|name| !matches!(name.as_str(), "auto" | ""));
    let wanted = running
        .or(app.algorithm.as_ref())
        .map_or("auto", String::as_str);
    if is_outside(app, wanted) {
        return solve(app, outside::NAME);
    }
    let able = find(wanted, &app.subject.instance)
        .map_err(|why| app.toast = Some(format!("auto runs instead, as {why}.")));
    solve(app, able.map_or("auto", |row| row.name));
}

fn rewind(app: &mut App) {
    (app.player, app.probe, app.search) =
        (Player::rewound(), Default::default(), Default::default());
    app.seeker.cancel();
    app.quiz = app.quiz.map(|_| Quiz {
        passed: 1,
        ..Quiz::default()
    });
    app.workbench.outdate();
}

pub fn solve(app: &mut App, algorithm: &str) {
    let mut options = app.options.clone().algorithm(algorithm);
    if let Some((_, run)) = app.walk.as_ref().and_then(Walk::run) {
        run.configure(&mut options);
    }
    rewind(app);
    match app.outside.as_ref().filter(|_| algorithm == outside::NAME) {
        Some(solver) => app
            .recording
            .start_outside(&app.subject.instance, solver, &options),
        None => app.recording.start(&app.subject.instance, options),
    }
}

fn is_outside(app: &App, algorithm: &str) -> bool {
    app.outside.is_some() && algorithm == outside::NAME
}

pub fn again(app: &mut App) {
    match app.screen {
        Screen::Race => app.race.repeat(),
        Screen::Sweep => app
            .sweep
            .plan
            .take()
            .into_iter()
            .for_each(|plan| app.sweep.restart(plan)),
        _ if app.subject.is_nothing() => {}
        _ if app.outside.is_none() && app.recording.algorithm == outside::NAME => {
            solve(app, "auto")
        }
        _ => solve(app, &app.recording.algorithm.clone()),
    }
}

pub fn stop(app: &mut App) {
    app.probe.cancel();
    if app.seeker.is_busy() {
        app.seeker.cancel();
    } else if app.walk.is_none() && app.opening.take().is_some() {
        app.loader.cancel();
    } else if app.recording.is_running() {
        app.recording.stop();
    } else if app.race.is_busy() {
        app.race
            .entrants
            .iter()
            .for_each(|entrant| entrant.recording.stop());
    } else if app.sweep.is_busy() {
        app.sweep.halted = true;
        app.sweep.rest();
    } else {
        app.toast = Some("No solver is running.".into());
    }
}

/// The next seed of a generated instance, or the next instance of a file.
pub fn next_instance(app: &mut App) {
    let waiting = app.opening.as_ref().and_then(|opening| {
        if let Source::Recipe(recipe) = &opening.source {
            Some(recipe.clone())
        } else {
            None
        }
    });
    let ((siblings, place), algorithm) = (
        app.subject.siblings(),
        Some(app.recording.algorithm.clone()),
    );
    let sibling = app
        .subject
        .sibling((place + 1) % siblings.len().max(1))
        .filter(|_| siblings.len() > 1);
    if let Some(recipe) = waiting.or(app.subject.recipe()) {
        app.walk = None;
        let algorithm = algorithm.filter(|_| {
            app.subject
                .recipe()
                .is_some_and(|own| own.class == recipe.class)
        });
        open(
            app,
            Opening {
                algorithm,
                ..Source::Recipe(Recipe {
                    seed: recipe.seed.wrapping_add(1),
                    ..recipe
                })
                .into()
            },
        );
    } else if let Some(subject) = sibling {
        adopt(app, subject, algorithm);
    } else {
        app.toast =
            Some("This instance has no seed and is alone in its file; g generates one.".into());
    }
}

pub fn open_hardest(app: &mut App) {
    let (sweep, at) = (&app.sweep, app.sweep.selected);
    let Some((first, algorithm)) = sweep.plan.as_ref().and_then(|plan| plan.cell(at).ok()) else {
        return;
    };
    let recipe = sweep
        .tally(at)
        .and_then(|tally| tally.hardest())
        .map_or(first, |(recipe, _)| recipe.clone());
    let opening = Opening {
        algorithm: Some(algorithm.to_owned()),
        ..Source::Recipe(recipe).into()
    };
    open(app, opening);
    app.show(Screen::Run);
}

fn remember(app: &mut App) {
    app.undo
        .push((app.subject.clone(), app.workbench.pins.clone()));
    let most = (UNDO_ITEMS / app.subject.instance.item_count().max(1)).min(1000);
    app.undo.drain(..app.undo.len().saturating_sub(most));
}

/// Pins the selected item, or frees it if it is so pinned.
pub fn pin(app: &mut App, allowed: Allowed) {
    let Some(item) = app.workbench.item() else {
        return;
    };
    remember(app);
    if app.workbench.pins.insert(item, allowed) == Some(allowed) {
        app.workbench.pins.remove(&item);
    }
    app.workbench.outdate();
}

pub fn undo(app: &mut App) {
    match app.undo.pop() {
        None => app.toast = Some("There is nothing to undo.".into()),
        Some((subject, pins))
            if std::sync::Arc::ptr_eq(&subject.instance, &app.subject.instance) =>
        {
            app.workbench.pins = pins;
            app.workbench.outdate();
        }
        Some((subject, pins)) => revise(app, subject, pins),
    }
}
