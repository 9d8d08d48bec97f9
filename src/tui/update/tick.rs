//! What happens between keys: the workers report, the cursor moves, and the screen on show gets its jobs.

use crate::solvers::find;
use std::time::Duration;

use super::{quiz, runs, saving, selecting, touring, until};
use crate::tui::state::{App, Mode, Overlay, Plan, Screen};
use crate::tui::worker::News;

/// Thinned detail is fetched unasked if running again takes no longer than this.
const CHEAP_SECONDS: f64 = 0.5;

/// Returns whether the screen has changed.
pub fn tick(app: &mut App, elapsed: Duration) -> bool {
    let mut news = News::default();
    receive(app, &mut news);
    if app.opening.is_none()
        && (app.player.goal.is_some() || (app.has_timeline() && app.overlay.is_none()))
    {
        let before = (app.player.cursor, app.player.mode);
        match app.player.advance(&app.recording, elapsed) {
            Ok(true) => touring::arrive(app),
            Ok(false) => {}
            Err(fault) => news.faults.push(fault),
        }
        news.changed |= before != (app.player.cursor, app.player.mode);
    }
    news.changed |= quiz::intercept(app) | selecting::check_parts(app);
    schedule(app);
    if !news.faults.is_empty() {
        (app.overlay, news.changed) = (Some(Overlay::Message(news.faults.join("\n"))), true);
    }
    news.changed
}

fn receive(app: &mut App, news: &mut News) {
    if let Some((loaded, opening)) = app
        .loader
        .receive(news)
        .pop()
        .and_then(|loaded| Some((loaded, app.opening.take()?)))
    {
        runs::finish_opening(app, opening, loaded, news);
    } else if !app.loader.is_busy() {
        app.opening = None;
    }
    app.recording.receive(news);
    app.probe.receive(news);
    if let Some(found) = app.seeker.receive(news) {
        until::arrive(app, found);
    }
    app.insight.receive(news);
    if let Some(Overlay::Import(import)) = &mut app.overlay {
        import.receive(news);
    }
    app.workbench.receive(news);
    app.race.receive(&app.subject.instance, news);
    app.sweep.receive(news);
    app.collection.receive(news);
    if let Some(hunting) = &mut app.hunting {
        hunting.receive(news);
        app.leaving |= hunting.is_command && !hunting.is_busy();
    }
    app.preview = app.previewer.receive(news).pop().or(app.preview.take());
    app.writer
        .receive(news)
        .into_iter()
        .for_each(|written| saving::finish(app, written));
}

/// A race, a sweep or a collection runs only while it is on show and nothing else computes, which keeps its times fair.
fn schedule(app: &mut App) {
    if app.screen == Screen::Collection && app.collection.paths.is_empty() && app.opening.is_none()
    {
        super::collecting::open_gallery(app);
    }
    if app.screen != Screen::Instance {
        app.insight.trials.rest();
    }
    let (instance, clear) = (&app.subject.instance, !app.is_computing());
    let ready = app.opening.is_none() && !app.subject.is_nothing();
    match app.screen {
        Screen::Instance if ready => {
            app.insight.wake(instance, &app.options);
            if app.insight.inspection.is_some() {
                // A trace has its algorithm's name at least; the user's own solver cannot be told the optimum.
                let name = find(&app.recording.algorithm, instance).map_or("auto", |row| row.name);
                app.insight.trials.wake(
                    instance,
                    app.recording
                        .options
                        .clone()
                        .unwrap_or_else(|| app.options.clone().algorithm(name)),
                );
            }
        }
        Screen::Solution if ready => {
            app.workbench.wake(instance, &app.recording, &app.options);
            if let Some(verdict) = app.workbench.verdict.as_ref().filter(|_| app.shows_rules()) {
                app.workbench
                    .rules
                    .wake(&app.subject, verdict, &app.workbench.pins, &app.options);
            }
        }
        Screen::Race if ready => {
            app.race
                .line_up(instance, &app.recording.algorithm, app.outside.is_some())
        }
        Screen::Sweep if app.opening.is_none() => {
            _ = app
                .sweep
                .plan
                .get_or_insert_with(|| Plan::for_problem(instance.problem()))
        }
        _ => {}
    }
    if app.screen != Screen::Solution && app.workbench.is_busy() {
        app.workbench.outdate();
    }
    if app.screen == Screen::Race && clear {
        app.race.wake(instance, &app.options, app.outside.as_ref())
    } else {
        app.race.rest()
    }
    if app.screen == Screen::Sweep && clear {
        app.sweep.wake(&app.options)
    } else {
        app.sweep.rest()
    }
    if app.screen == Screen::Collection && clear {
        let toured = app
            .recording
            .options
            .as_ref()
            .filter(|_| app.walk.is_some());
        app.collection.wake(toured.unwrap_or(&app.options))
    } else {
        app.collection.rest()
    }
    let resting = app.has_timeline()
        && app.player.mode == Mode::Paused
        && app.player.goal.is_none()
        && !app.recording.is_running();
    if resting && app.lacks_detail() && app.sample().is_some_and(|now| now.seconds < CHEAP_SECONDS)
    {
        app.probe.start(instance, &app.recording, app.player.cursor);
    }
}
