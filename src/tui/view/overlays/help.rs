//! The help: the key table, by where each key applies.

use ratatui::layout::Rect;

use super::Surface;
use crate::tui::draw::{Carve, Ink, Piece, Scroll};
use crate::tui::keys::{BINDINGS, Scope};
use crate::tui::state::{App, SCREENS, screen_name};

const COLUMN: u16 = 50;

pub fn draw(app: &App, scroll: &Scroll, canvas: &mut Surface, body: Rect) {
    let own = |screen| (Scope::On(screen), format!("{} screen", screen_name(screen)));
    let general = [
        (Scope::Timeline, "Timeline".to_owned()),
        (Scope::Screens, "Everywhere".to_owned()),
    ];
    let others = SCREENS
        .into_iter()
        .filter(|&screen| screen != app.screen)
        .map(own);
    let mut lines: Vec<Vec<Piece>> = Vec::new();
    for (scope, heading) in [own(app.screen)]
        .into_iter()
        .chain(general)
        .chain(others)
        .chain([
            (Scope::Rules, "In the list of rules".to_owned()),
            (Scope::Tour, "In a tour".to_owned()),
        ])
    {
        lines.push(vec![Ink::Strong.on(heading)]);
        let bindings = BINDINGS.iter().filter(|binding| binding.scope == scope);
        lines.extend(bindings.map(|binding| {
            vec![
                Ink::Accent.on(format!("{:>9}  ", binding.label)),
                Ink::Plain.on(binding.help),
            ]
        }));
    }
    lines.extend([
        vec![Ink::Strong.on("Mouse")],
        vec![Ink::Plain.on("  click tabs and rows, scroll, drag the timeline")],
    ]);
    let columns = (body.width.saturating_sub(4) / COLUMN).clamp(1, 3);
    let rows = lines.len().div_ceil(columns.into());
    let panel = canvas.panel(
        body.middle(columns * COLUMN + 4, rows as u16 + 2),
        "Help: keys",
        true,
    );
    let (mut area, shown) = (panel.inner, scroll.window(rows, panel.inner.height));
    for column in lines.chunks(rows) {
        let mut place = area.take_left(COLUMN);
        column
            .iter()
            .skip(shown.start)
            .take(shown.len())
            .for_each(|line| _ = canvas.line(place.take_top(1), line));
    }
    canvas.line_right(
        panel.sill,
        &[Ink::Faint.on(if shown.end < rows { " ↓ more " } else { "" })],
    );
}
