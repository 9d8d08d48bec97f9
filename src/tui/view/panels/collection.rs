//! The collection's table, and a sentence on the selected row.

use ratatui::layout::Rect;

use super::Slot;
use crate::model::text::{counted, grouped};
use crate::tui::action::Action;
use crate::tui::draw::{Carve, Ink, Piece, figure, width_of};
use crate::tui::state::{App, Collection, Column, Member, Whence};
use crate::tui::view::Surface;

const GAP: u16 = 2;

pub fn draw(app: &App, canvas: &mut Surface, slot: Slot) {
    let collection = &app.collection;
    let mut panel = slot.open(canvas, "Instances");
    if collection.rows.is_empty() {
        return canvas.notice(
            panel.inner,
            if collection.is_busy() || app.is_computing() {
                "Listing the files…"
            } else {
                "There are no instances; o opens a file or a folder."
            },
        );
    }
    canvas.legend(&mut panel, &legend(collection));
    let mut area = panel.inner;
    let mut footer = area.take_bottom(if area.height > 6 { 2 } else { 0 });
    let (sentence, ink) = describe(app);
    footer.take_top(u16::from(width_of(&[ink.on(&sentence)]) <= footer.width));
    canvas.paragraph(&mut footer, &sentence, ink);
    let shown = collection.scrolls[0].around(
        collection.selected[0],
        collection.order.len(),
        area.height.saturating_sub(1),
    );
    let rows = Vec::from_iter(
        collection.order[shown.clone()]
            .iter()
            .map(|&index| &collection.rows[index]),
    );
    let cells = Vec::from_iter(
        collection
            .columns()
            .into_iter()
            .enumerate()
            .map(|(place, column)| (column, cells(collection, place, column, &rows))),
    );
    let width = |place: usize| {
        cells[place]
            .1
            .iter()
            .map(|cell| width_of(std::slice::from_ref(cell)))
            .max()
            .unwrap_or(0)
            .min(area.width * 2 / 5)
    };
    let mut free = area;
    let marks = free.take_left(2);
    // The names stay, and the other columns move along so that the selected one is on show.
    let room = free.width.saturating_sub(width(0) + GAP + 1);
    let needs = |first: usize| {
        (first..=collection.selected[1])
            .map(|place| u32::from(width(place) + GAP))
            .sum::<u32>()
    };
    let first = (1..cells.len())
        .find(|&first| needs(first) <= u32::from(room + GAP))
        .unwrap_or(1);
    for place in [0].into_iter().chain(first..cells.len()) {
        if width(place) > free.width {
            canvas.line_right(area, &[Ink::Faint.on("→")]);
            break;
        }
        let mut column = free.take_left(width(place));
        free.take_left(GAP);
        canvas.on_click(
            Rect {
                height: 1,
                ..column
            },
            Action::Cell([0, place]),
        );
        for cell in cells[place].1.chunks(1) {
            if cells[place].0.is_words() {
                canvas.line(column.take_top(1), cell)
            } else {
                canvas.line_right(column.take_top(1), cell)
            };
        }
    }
    let names = marks.width + width(0) + GAP;
    area.take_top(1);
    for (place, row) in shown.zip(rows) {
        let line = area.take_top(1);
        if let Some(fault) = &row.fault {
            let mut rest = line;
            rest.take_left(names);
            canvas.fill(rest, ' ', Ink::Plain);
            canvas.line(rest, &[Ink::Alarm.on(fault)]);
        }
        if place == collection.selected[0] {
            canvas.glyph(line.x, line.y, '▶', Ink::Plain);
            canvas.tint(line, Ink::Selected);
        }
        canvas.on_click(line, Action::Select(place));
    }
}

/// A column's heading, and its cells in these rows.
fn cells(collection: &Collection, place: usize, column: Column, rows: &[&Member]) -> Vec<Piece> {
    let arrow = collection
        .sort
        .filter(|sort| sort.0 == column)
        .map_or("", |sort| if sort.1 { "↓" } else { "↑" });
    let heading = column.heading(&collection.solvers) + arrow;
    let heading = if place == collection.selected[1] {
        Ink::Accent.on(format!("[{heading}]"))
    } else {
        Ink::Faint.on(heading)
    };
    let cell = |row: &&Member| match column.text(row, &collection.solvers) {
        Some(text) if column == Column::Status => (if text == "optimal" {
            Ink::Good
        } else {
            Ink::Bound
        })
        .on(text),
        Some(text) => Ink::Plain.on(text),
        None => Ink::Faint.on(if row.is_done { "–" } else { "·" }),
    };
    [heading].into_iter().chain(rows.iter().map(cell)).collect()
}

fn legend(collection: &Collection) -> Vec<Vec<Piece>> {
    let (count, faults) = (
        collection.rows.len(),
        collection
            .rows
            .iter()
            .filter(|row| row.fault.is_some())
            .count(),
    );
    let progress = if collection.done < count {
        Ink::Bound.on(format!(
            "{} of {} done",
            grouped(collection.done),
            grouped(count)
        ))
    } else {
        Ink::Plain.on(counted(count, "row"))
    };
    let mut legend = vec![vec![progress]];
    legend.extend(
        (faults > 0).then(|| vec![Ink::Alarm.on(format!("{} with an error", grouped(faults)))]),
    );
    legend.extend(
        collection
            .solvers
            .first()
            .map(|first| figure("results of", first, Ink::Plain)),
    );
    legend
}

fn describe(app: &App) -> (String, Ink) {
    let (collection, Some(row)) = (&app.collection, app.collection.row()) else {
        return Default::default();
    };
    let is_waiting = collection.done < collection.rows.len() && !collection.is_busy();
    let origin = match &row.whence {
        Whence::Unread(path) | Whence::File(path, 1) => path.display().to_string(),
        Whence::File(path, number) => format!("Instance {number} of {}", path.display()),
        Whence::Recipe(recipe) => recipe.command(),
        Whence::Lost(why) => format!("Only its results are known: {why}"),
    };
    let stopped = row
        .records
        .iter()
        .find_map(|record| Some((&record.solver, record.result.as_ref()?.stopped_by?)));
    match (&row.fault, stopped) {
        (Some(fault), _) => (format!("{origin}: {fault}"), Ink::Alarm),
        _ if is_waiting && collection.is_halted() => (
            "The measuring is stopped. r starts it again.".into(),
            Ink::Bound,
        ),
        _ if is_waiting && app.recording.is_running() => (
            "Waiting for the solver, so that the times are fair. x stops it.".into(),
            Ink::Bound,
        ),
        (None, Some((solver, stop))) => (
            format!(
                "{origin}. {solver} was stopped by {}, so it needs more than is shown.",
                stop.cause()
            ),
            Ink::Faint,
        ),
        (None, None) => (origin, Ink::Faint),
    }
}
