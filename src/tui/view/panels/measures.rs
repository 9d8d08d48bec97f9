//! The figures that tell one kind of instance from another.

use super::{Slot, Surface};
use crate::tui::draw::Ink;
use crate::tui::state::App;

pub fn draw(app: &App, canvas: &mut Surface, slot: Slot) {
    let panel = slot.open(canvas, "Measures");
    let Some(inspection) = &app.insight.inspection else {
        return canvas.notice(panel.inner, "Measuring…");
    };
    let rows: Vec<_> = inspection
        .measures
        .rows()
        .into_iter()
        .map(|(name, text)| vec![Ink::Faint.on(name), Ink::Plain.on(text)])
        .collect();
    let shown = slot.window(app, canvas, &panel, rows.len());
    canvas.table(panel.inner, &rows[shown], &[0, 1]);
}
