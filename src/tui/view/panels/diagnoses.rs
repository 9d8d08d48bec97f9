//! The nearest class, and why the instance is hard or easy.

use super::{Slot, Surface, wrapped};
use crate::tui::draw::{Ink, figure};
use crate::tui::state::App;

pub fn draw(app: &App, canvas: &mut Surface, slot: Slot) {
    let mut panel = slot.open(canvas, "Diagnosis");
    let Some(inspection) = &app.insight.inspection else {
        return canvas.notice(panel.inner, "Examining…");
    };
    canvas.legend(
        &mut panel,
        &Vec::from_iter(
            inspection
                .class
                .map(|class| figure("looks", class, Ink::Plain)),
        ),
    );
    let sentences = inspection.diagnoses.iter().flat_map(|diagnosis| {
        wrapped(
            &diagnosis.text,
            panel.inner.width.saturating_sub(2),
            Ink::Plain,
        )
        .enumerate()
    });
    let lines: Vec<_> = sentences
        .map(|(index, line)| {
            [
                vec![Ink::Bound.on(if index == 0 { "◆ " } else { "  " })],
                line,
            ]
            .concat()
        })
        .collect();
    slot.list(app, canvas, &panel, &lines);
}
