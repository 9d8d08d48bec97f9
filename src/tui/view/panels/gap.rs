//! The distance from the best value to the bound, on a log scale.

use super::{Slot, Surface, axis};
use crate::model::Instance;
use crate::progress::Sample;
use crate::tui::draw::{Ink, Scale, compact};
use crate::tui::state::App;

pub fn draw(app: &App, canvas: &mut Surface, slot: Slot) {
    let (mut panel, instance) = (slot.open(canvas, "Gap (log)"), &app.subject.instance);
    let Some(now) = app.sample().and_then(of) else {
        return canvas.notice(panel.inner, "A gap needs both a solution and a bound.");
    };
    canvas.legend(
        &mut panel,
        &[vec![if now == 0 {
            Ink::Good.on("closed")
        } else {
            Ink::Plain.on(app.subject.profit(now))
        }]],
    );
    let widest = app.samples().filter_map(of).max().unwrap_or(0);
    let mut chart = axis::chart(app, canvas, &panel, Scale::log(widest), &|gap| {
        label(instance, gap)
    });
    chart.steps(axis::series(app, of), Ink::Good);
    axis::finish(app, canvas, chart);
}

pub fn of(sample: &Sample) -> Option<i64> {
    sample.gap().map(axis::plotted)
}

pub fn label(instance: &Instance, gap: i64) -> String {
    let number = instance.profit_number(gap);
    number.to_i64().map_or_else(|| number.to_string(), compact)
}
