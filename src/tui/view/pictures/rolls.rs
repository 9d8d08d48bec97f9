//! Rolls cut into pieces, a pattern to a line.

use super::super::Surface;
use crate::cli::patterns::{Stretch, stretches};
use crate::formats::patterns::waste;
use crate::model::{Instance, Weight};
use crate::progress::CutRoll;
use crate::tui::draw::Carve;
use crate::tui::draw::{Ink, Panel, Piece, wrap};
use crate::tui::state::App;

/// The most lengths that are spelled out under a roll.
const MOST_LISTED: usize = 50;

pub fn draw(app: &App, canvas: &mut Surface, panel: Panel, length: Weight, rolls: &[CutRoll]) {
    let mut area = panel.inner;
    let lines = lines(&app.subject.instance, length, rolls, &|_| None, area.width);
    let shown = app.scroll.window(lines.len(), area.height);
    if shown.len() < lines.len() {
        canvas.line_right(panel.sill, &[Ink::Faint.on(" ↑↓ scroll ")]);
    }
    for line in &lines[shown] {
        canvas.line(area.take_top(1), line);
    }
}

/// Each roll with its label and its waste. Under it stands the `text` for its place or, without one, its lengths if they
/// do not all fit into their pieces.
pub fn lines(
    instance: &Instance,
    length: Weight,
    rolls: &[CutRoll],
    text: &dyn Fn(usize) -> Option<String>,
    width: u16,
) -> Vec<Vec<Piece>> {
    let waste = |roll: &CutRoll| {
        waste(instance, 1, &roll.pieces)
            .map_or(String::new(), |waste| format!(" waste {}", waste.grouped()))
    };
    let widest = |text: &dyn Fn(&CutRoll) -> String| {
        rolls
            .iter()
            .map(|roll| text(roll).chars().count())
            .max()
            .unwrap_or(0)
    };
    let margin = widest(&|roll| roll.label.clone()).min(usize::from(width) / 2);
    let room = usize::from(width).saturating_sub(margin + 1 + widest(&waste));
    let mut lines = Vec::new();
    for (place, roll) in rolls.iter().enumerate() {
        let mut line = vec![Ink::Strong.on(format!("{:>margin$} ", roll.label))];
        let (mut left, mut is_told) = (room, true);
        for (index, stretch) in stretches(&roll.pieces, length, room).iter().enumerate() {
            let (drawn, has_figures) = piece(instance, stretch);
            line.push(Ink::series(2 * index).on(drawn));
            (left, is_told) = (left.saturating_sub(stretch.width), is_told && has_figures);
        }
        line.extend([Ink::Faint.on("·".repeat(left)), Ink::Faint.on(waste(roll))]);
        lines.push(line);
        let below = text(place)
            .or_else(|| (!is_told).then(|| CutRoll::written(&roll.pieces, instance, MOST_LISTED)));
        let below = below
            .map(|text| wrap(&text, width.saturating_sub(margin as u16 + 1)))
            .unwrap_or_default();
        lines.extend(
            below
                .into_iter()
                .map(|text| vec![Ink::Plain.on(format!("{:margin$} {text}", ""))]),
        );
    }
    lines
}

/// A stretch up to its cut, and whether it has room for its figures.
fn piece(instance: &Instance, stretch: &Stretch) -> (String, bool) {
    let figures = CutRoll::written(&[(stretch.length, stretch.count)], instance, 1);
    match stretch.width.checked_sub(1) {
        None => (String::new(), false),
        Some(inside) if figures.chars().count() <= inside => {
            (format!("{figures:━^inside$}│"), true)
        }
        Some(inside) => ("━".repeat(inside) + "│", false),
    }
}
