//! With two objectives, the front and its growth. They take the places of the bounds and the gap, which speak only of
//! the first profit and are closed from the start.

use super::{Slot, Surface, axis};
use crate::model::text::grouped;
use crate::progress::{Picture, Sample, Unit};
use crate::tui::draw::{Ink, Scale, compact, figure};
use crate::tui::state::App;
use crate::tui::view::pictures;

pub fn points(app: &App, canvas: &mut Surface, slot: Slot) {
    let panel = slot.open(canvas, "Pareto front");
    let is_front = |picture: &&Picture| matches!(picture, Picture::Plot { y, .. } if y.unit == Unit::SecondProfit);
    match app
        .views()
        .into_iter()
        .map(|(_, view)| &view.picture)
        .rfind(is_front)
    {
        Some(picture) => pictures::draw(app, canvas, panel, &[picture]),
        None => canvas.notice(
            panel.inner,
            "The front begins with the most of each profit.",
        ),
    }
}

pub fn growth(app: &App, canvas: &mut Surface, slot: Slot) {
    let mut panel = slot.open(canvas, "Points");
    let Some(now) = app.sample().and_then(size) else {
        return canvas.notice(panel.inner, "No points have been counted.");
    };
    canvas.legend(
        &mut panel,
        &[figure("on the front", grouped(now), Ink::Good)],
    );
    let most = app.samples().filter_map(size).max().unwrap_or(0);
    let mut chart = axis::chart(
        app,
        canvas,
        &panel,
        Scale::linear(0, most).padded(),
        &compact,
    );
    chart.steps(axis::series(app, size), Ink::Good);
    chart.finish(canvas);
}

pub fn size(sample: &Sample) -> Option<i64> {
    sample.front.map(i64::from)
}
