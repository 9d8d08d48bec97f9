//! The best selections, each as a change to the one in the table; with several objectives, the front.

use super::{Slot, Surface};
use crate::progress::Status;
use crate::tui::draw::{Ink, Piece};
use crate::tui::state::App;

pub fn draw(app: &App, canvas: &mut Surface, slot: Slot) {
    let front = app
        .recording
        .outcome
        .as_ref()
        .and_then(|outcome| outcome.points());
    let ranking = app.workbench.ranking.as_deref();
    let proved = ranking
        .unwrap_or(&[])
        .iter()
        .all(|other| other.status == Status::Optimal);
    let panel = slot.open(
        canvas,
        if front.is_some() {
            "Front"
        } else if proved {
            "Best selections"
        } else {
            "Best selections found in time"
        },
    );
    let number = |place: usize| Ink::Faint.on((place + 1).to_string());
    let row = |place: usize| -> Vec<Piece> {
        if let Some(front) = &front {
            let profits = front[place]
                .iter()
                .map(|profit| Ink::Plain.on(profit.grouped()));
            return [number(place)].into_iter().chain(profits).collect();
        }
        let other = &ranking.unwrap_or(&[])[place];
        let changes = if other.changes.is_empty() {
            Ink::Good.on("as in the table")
        } else {
            Ink::Faint.on(&other.changes)
        };
        vec![
            number(place),
            Ink::Plain.on(app.subject.value(other.value)),
            changes,
        ]
    };
    match front.as_ref().map(Vec::len).or(ranking.map(<[_]>::len)) {
        None => canvas.notice(panel.inner, "Ranking the runners-up…"),
        Some(0) => canvas.notice(panel.inner, "There is no selection to rank."),
        Some(len) => {
            let rows: Vec<_> = slot.window(app, canvas, &panel, len).map(row).collect();
            canvas.table(
                panel.inner,
                &rows,
                if front.as_ref().is_some_and(|front| front[0].len() > 2) {
                    &[]
                } else {
                    &[2]
                },
            );
        }
    }
}
