//! Selecting things on the Search screen, and stepping into a step.

use super::moved;
use crate::progress::{About, Picture};
use crate::tui::state::{App, Screen, Transport, Way};

pub fn sign(way: Way) -> isize {
    if way == Way::Forward { 1 } else { -1 }
}

pub fn node(app: &mut App, place: usize) {
    app.player.pause();
    app.search.selected = app.nodes().get(place).map(|node| About::Node(node.id));
}

/// Moves the selection down the picture or, if `across`, to the right.
pub fn shift(app: &mut App, by: isize, across: bool) {
    app.player.pause();
    let own = match app.marked() {
        Some(About::Cell { at, .. }) => Some(*at),
        _ => None,
    };
    let found = match app.picture() {
        None if !app.nodes().is_empty() => {
            return node(
                app,
                moved(app.selected_node().unwrap_or(0), by, app.nodes().len()),
            );
        }
        None => return item(app, by),
        Some(Picture::Bars(_)) => return app.scroll.shift(by),
        Some(Picture::Row { .. } | Picture::Grid { .. }) => {
            app.select_among(by, |about| match about {
                About::Cell { at, .. } if across || own.is_none_or(|own| own.1 == at.1) => {
                    Some(*at)
                }
                _ => None,
            })
        }
        Some(_) => {
            let listed: Vec<About> = app.listed_states();
            app.select_among(by, |about| match *about {
                About::State(weight, profit) if listed.is_empty() || listed.contains(about) => {
                    Some((weight, profit))
                }
                _ => None,
            })
        }
    };
    if !found {
        app.toast =
            Some("Nothing here has been explained on its own; d steps into the step.".into());
    }
}

pub fn item(app: &mut App, by: isize) {
    app.player.pause();
    if !app.select_among(by, About::item) {
        app.toast =
            Some("No item has been tested on its own so far; d steps into the step.".into());
    }
}

/// Shows the first finer step of the step at the cursor. The solver runs again for those that were passed over.
pub fn step_into(app: &mut App) {
    app.player.pause();
    let is_known = !app.lacks_detail()
        && (app.probe.opened == Some(app.player.cursor) || !app.parts().is_empty());
    let runs_again = !is_known
        && app
            .probe
            .start(&app.subject.instance, &app.recording, app.player.cursor);
    if app.screen == Screen::Search {
        (app.search.selected, app.search.part) = (None, Some(0));
    }
    if !is_known && !runs_again {
        app.search.part = None;
        app.toast =
            Some("Only a run made here, on one thread, can be repeated; r makes one.".into());
    } else if is_known && app.screen != Screen::Search {
        app.toast = Some(
            "Every step near here is on the timeline already. On Search, d steps into one.".into(),
        );
    }
}

/// Steps out again if the step turns out to have no finer ones.
pub fn check_parts(app: &mut App) -> bool {
    let is_empty = app.search.part.is_some() && !app.probe.is_busy() && app.parts().is_empty();
    if is_empty {
        app.search.part = None;
        app.toast = Some("This step has no finer ones.".into());
    }
    is_empty
}

/// Within a step, the arrows go through its parts, and out at either end.
pub fn play(app: &mut App, transport: Transport) {
    app.search.selected = None;
    match (app.search.part.take(), transport) {
        (Some(part), Transport::Step(way)) if app.screen == Screen::Search => {
            app.search.part = part
                .checked_add_signed(sign(way))
                .filter(|&part| part < app.parts().len());
        }
        _ => app
            .player
            .obey(transport, &app.recording, &app.probe.detail),
    }
}
