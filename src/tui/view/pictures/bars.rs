//! How full each of several things is.

use super::Surface;
use crate::progress::Bar;
use crate::tui::draw::{Carve, Ink, Panel, width_of};
use crate::tui::state::App;

pub fn draw(app: &App, canvas: &mut Surface, panel: Panel, bars: &[Bar]) {
    let mut area = panel.inner;
    area.take_top(u16::from(area.height > 8));
    let shown = app.scroll.window(bars.len(), area.height);
    if shown.len() < bars.len() {
        canvas.line_right(
            panel.sill,
            &[Ink::Faint.on(format!(
                " {}–{} of {}; ↑↓ scroll ",
                shown.start + 1,
                shown.end,
                bars.len()
            ))],
        );
    }
    let widest = |text: fn(&Bar) -> &str| {
        bars.iter()
            .map(|bar| width_of(&[Ink::Plain.on(text(bar))]))
            .max()
            .unwrap_or(0)
            .saturating_add(1)
    };
    let (left, right) = (
        widest(|bar| &bar.label).min(area.width / 4),
        widest(|bar| &bar.text).min(area.width * 3 / 5),
    );
    let spacing = if bars.len() * 2 <= area.height.into() {
        2
    } else {
        1
    };
    for bar in &bars[shown] {
        let mut row = area.take_top(spacing).take_top(1);
        canvas.line(row.take_left(left), &[Ink::Faint.on(&bar.label)]);
        canvas.line(
            row.take_right(right),
            &[Ink::Plain.on(format!(" {}", bar.text))],
        );
        canvas.bar(
            row,
            bar.used as f64 / bar.limit as f64,
            if bar.used > bar.limit {
                Ink::Alarm
            } else {
                Ink::Best
            },
        );
    }
}
