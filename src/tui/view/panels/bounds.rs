//! The bound and the best value, closing on each other.

use super::{Slot, Surface, axis};
use crate::tui::draw::{Ink, Scale, figure};
use crate::tui::state::App;

/// A sample whose gap is this many times the one that follows it is left off the scale.
const OUTLIER: u64 = 3;

pub fn draw(app: &App, canvas: &mut Surface, slot: Slot) {
    let mut panel = slot.open(canvas, "Bounds");
    let Some(now) = app.sample().filter(|now| now.best.or(now.bound).is_some()) else {
        return canvas.notice(panel.inner, "No bound and no solution yet.");
    };
    let side = if app.subject.instance.minimises() {
        "lower"
    } else {
        "upper"
    };
    canvas.legend(
        &mut panel,
        &[
            figure(side, app.subject.value(now.bound), Ink::Bound),
            figure("best", app.subject.value(now.best), Ink::Best),
        ],
    );
    let mut chart = axis::chart(app, canvas, &panel, moving_part(app).padded(), &|value| {
        app.subject.profit(value)
    })
    .woven();
    chart.steps(axis::series(app, |sample| sample.bound), Ink::Bound);
    chart.steps(axis::series(app, |sample| sample.best), Ink::Best);
    axis::finish(app, canvas, chart);
}

/// Leaves out a start that is far wider than the rest, if it is over within the first third of what is drawn.
fn moving_part(app: &App) -> Scale {
    let early = app.sample().map_or(0, |now| app.axis.of(now) / 3);
    let open = || {
        app.samples()
            .filter(|sample| sample.gap().is_some_and(|gap| gap > 0))
    };
    let settled = open()
        .find(|sample| app.axis.of(sample) > early)
        .or(open().next_back())
        .and_then(|sample| sample.gap());
    let moving = app.samples().filter(|sample| {
        settled.is_none_or(|settled| sample.gap().is_some_and(|gap| gap / OUTLIER <= settled))
    });
    Scale::over(moving.flat_map(|sample| sample.best.into_iter().chain(sample.bound)))
}
