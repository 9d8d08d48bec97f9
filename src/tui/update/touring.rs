//! Walking through a tour.

use super::runs;
use crate::tui::state::{App, Mode, Opening, Tour, Walk, Way};
use std::sync::Arc;

pub fn begin(app: &mut App, tour: Arc<Tour>) {
    app.walk = Some(Walk {
        tour,
        place: 0,
        seen: Default::default(),
    });
    enter(app, true);
}

pub fn leave(app: &mut App) {
    (app.walk, app.player.goal, app.zoomed) = (None, None, false);
}

/// On the way to a stop, going forward skips to it.
pub fn go(app: &mut App, way: Way) {
    let Some(walk) = &mut app.walk else { return };
    let first = walk.run().map(|(first, _)| first);
    match way {
        Way::Forward if !walk.has_arrived() => {
            return app.player.jump_to(walk.stop().until.clone());
        }
        Way::Forward if walk.place + 1 == walk.tour.stops.len() => {
            app.toast = Some(
                "That was the last stop. Look around from here, or press t for another tour."
                    .into(),
            );
            return leave(app);
        }
        Way::Forward => walk.place += 1,
        Way::Back => walk.place = walk.place.saturating_sub(1),
    }
    walk.seen.remove(&walk.place);
    let changes_run = walk.run().map(|(first, _)| first) != first;
    enter(app, changes_run);
}

fn enter(app: &mut App, changes_run: bool) {
    match app.walk.as_ref().and_then(Walk::run) {
        Some((_, run)) if changes_run => {
            let opening = Opening {
                algorithm: Some(run.algorithm.clone()),
                ..run.source().into()
            };
            runs::open(app, opening);
        }
        _ => aim(app),
    }
}

/// Shows the stop's screen, and plays towards its step.
pub fn aim(app: &mut App) {
    let Some(stop) = app.walk.as_ref().map(Walk::stop).cloned() else {
        return;
    };
    app.show(stop.screen);
    if stop.screen == crate::tui::state::Screen::Collection {
        super::collecting::show_in_gallery(app);
    }
    stop.zoom.inspect(|&pane| app.focus_on(pane));
    (
        app.zoomed,
        app.distances,
        app.search.chosen,
        app.search.selected,
    ) = (stop.zoom.is_some(), stop.distances, stop.view, None);
    (app.player.goal, app.player.mode) = (Some(stop.until), Mode::Playing);
}

pub fn arrive(app: &mut App) {
    let figures = app.figures();
    if let Some(walk) = &app.walk {
        app.search.selected.clone_from(&walk.stop().select);
    }
    app.walk
        .iter_mut()
        .for_each(|walk| _ = walk.seen.insert(walk.place, figures.clone()));
}
