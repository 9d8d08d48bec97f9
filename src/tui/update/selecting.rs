//! Selecting things on the Search screen, and stepping into a step.

use super::moved;
use crate::progress::{About, Cell, Picture};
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

    let found = match app.picture() {
        None if !app.nodes().is_empty() => {
            return node(
                app,
                moved(app.selected_node().unwrap_or(0), by, app.nodes().len()),
            );
        }
        None => return item(app, by),
        Some(Picture::Bars(_) | Picture::Rolls { .. }) => return app.scroll.shift(by),
        Some(Picture::Row { .. } | Picture::Grid { .. } | Picture::Sparse { .. }) => {
            shift_cell(app, by, across)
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

fn cell_of(about: &About) -> Option<Cell> {
    match about {
        About::Cell { at, .. } => Some(*at),
        _ => None,
    }
}

/// Selects a cell of the table, if it has an explanation. Returns whether it has.
pub fn cell(app: &mut App, cell: Cell) -> bool {
    app.player.pause();
    let found = app
        .explained()
        .filter_map(|one| one.about.as_ref())
        .rfind(|about| cell_of(about) == Some(cell))
        .cloned();
    found
        .map(|found| app.search.selected = Some(found))
        .is_some()
}

/// Moves along the rows, or to the nearest column of another row. With no cell marked, it selects the newest.
fn shift_cell(app: &mut App, by: isize, across: bool) -> bool {
    let cells: Vec<Cell> = app
        .explained()
        .filter_map(|one| cell_of(one.about.as_ref()?))
        .collect();
    let Some((row, column)) = app.marked().and_then(cell_of) else {
        return cells.last().is_some_and(|&newest| cell(app, newest));
    };
    if across {
        return app.select_among(by, cell_of);
    }
    let mut rows: Vec<usize> = cells.iter().map(|cell| cell.0).collect();
    rows.sort_unstable();
    rows.dedup();
    let row = rows.get(moved(
        rows.partition_point(|&other| other < row),
        by,
        rows.len(),
    ));
    let nearest = cells
        .iter()
        .filter(|cell| Some(&cell.0) == row)
        .min_by_key(|cell| cell.1.abs_diff(column));
    nearest.is_some_and(|&nearest| cell(app, nearest))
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
