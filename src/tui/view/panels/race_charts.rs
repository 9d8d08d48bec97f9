//! Each entrant's gap or front, and the size of what it holds, on one axis.

use super::{Slot, Surface, axis, front, gap};
use crate::progress::Sample;
use crate::tui::draw::{Ink, Ruler, Scale, compact};
use crate::tui::state::{App, XAxis};

pub fn gaps(app: &App, canvas: &mut Surface, slot: Slot) {
    overlay(
        app,
        canvas,
        slot,
        "Gap (log-log)",
        gap::of,
        Scale::log,
        &|gap| gap::label(&app.subject.instance, gap),
    );
}

pub fn fronts(app: &App, canvas: &mut Surface, slot: Slot) {
    overlay(
        app,
        canvas,
        slot,
        "Points on the front",
        front::size,
        |most| Scale::linear(0, most).padded(),
        &compact,
    );
}

pub fn sizes(app: &App, canvas: &mut Surface, slot: Slot) {
    overlay(
        app,
        canvas,
        slot,
        "States or open nodes (log-log)",
        |sample| sample.frontier.map(|held| axis::plotted(held.high)),
        Scale::log,
        &compact,
    );
}

/// The entrant's letter, which also ends its curves.
pub fn letter(place: usize) -> char {
    ['A', 'B', 'C', 'D'][place % 4]
}

/// Entrants differ by orders of magnitude, so the x axis is logarithmic too.
fn overlay(
    app: &App,
    canvas: &mut Surface,
    slot: Slot,
    title: &str,
    gauge: fn(&Sample) -> Option<i64>,
    up_to: fn(i64) -> Scale,
    label: &dyn Fn(i64) -> String,
) {
    let (panel, x_axis) = (
        slot.open(canvas, title),
        if app.race_by_time {
            XAxis::Time
        } else {
            XAxis::Work
        },
    );
    let series = |place: usize| {
        app.race.entrants[place]
            .recording
            .timeline
            .samples
            .iter()
            // The user's own solver counts no work.
            .filter(move |_| {
                app.race_by_time || app.race.entrants[place].name != crate::cli::outside::NAME
            })
            .filter_map(move |sample| Some((x_axis.of(sample).max(1), gauge(sample)?)))
    };
    let all = || (0..app.race.entrants.len()).flat_map(series);
    let Some(highest) = all().map(|point| point.1).max() else {
        return canvas.notice(
            panel.inner,
            if app
                .race
                .entrants
                .iter()
                .all(|entrant| entrant.recording.outcome.is_some())
            {
                "No entrant had any."
            } else {
                "Nothing yet."
            },
        );
    };
    let extent = Scale::over(all().map(|point| point.0)).logarithmic();
    let mut chart = axis::against(
        x_axis,
        extent,
        canvas,
        &panel,
        &Ruler {
            scale: up_to(highest),
            name: "",
            label,
        },
    )
    .woven();
    (0..app.race.entrants.len()).for_each(|place| chart.steps(series(place), Ink::series(place)));
    for place in 0..app.race.entrants.len() {
        series(place)
            .next_back()
            .inspect(|&end| chart.tag(end, letter(place), Ink::series(place)));
    }
    chart.finish(canvas);
}
