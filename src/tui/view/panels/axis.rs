//! The x axis that the charts of a run share.

use super::Surface;
use crate::model::text::duration;
use crate::progress::Sample;
use crate::tui::draw::{Chart, Ink, Panel, Ruler, Scale, compact};
use crate::tui::state::{App, XAxis};

/// A finished run that has every step is drawn on its whole length; any other fills the chart as far as the cursor.
pub fn extent(app: &App) -> Scale {
    let timeline = &app.recording.timeline;
    let whole = !app.recording.is_running() && !timeline.is_thinned() && app.axis == XAxis::Steps;
    let last = if whole {
        timeline.samples.last()
    } else {
        app.sample()
    };
    Scale::linear(
        i64::from(app.axis == XAxis::Steps),
        last.map_or(0, |sample| app.axis.of(sample)),
    )
}

pub fn chart(
    app: &App,
    canvas: &mut Surface,
    panel: &Panel,
    scale: Scale,
    label: &dyn Fn(i64) -> String,
) -> Chart {
    let recorded = app
        .recording
        .timeline
        .samples
        .iter()
        .flat_map(|sample| sample.bound.into_iter().chain(sample.best));
    let widest = recorded
        .max_by_key(|value| value.unsigned_abs())
        .map_or(0, |value| app.subject.profit(value).len());
    let margin = (widest as u16 + 1).max(7).min(panel.inner.width / 3);
    with_axis(app.axis, extent(app), |x| {
        Chart::with_margin(
            canvas,
            panel,
            x,
            &Ruler {
                scale,
                name: "",
                label,
            },
            Some(margin),
        )
    })
}

/// Draws a chart from [`chart`], with the cursor that they all share.
pub fn finish(app: &App, canvas: &mut Surface, mut chart: Chart) {
    app.sample()
        .inspect(|now| chart.cursor(app.axis.of(now), Ink::Faint));
    chart.finish(canvas);
}

pub fn against(axis: XAxis, scale: Scale, canvas: &mut Surface, panel: &Panel, y: &Ruler) -> Chart {
    with_axis(axis, scale, |x| Chart::new(canvas, panel, x, y))
}

fn with_axis(axis: XAxis, scale: Scale, chart: impl FnOnce(&Ruler) -> Chart) -> Chart {
    let label = |x: i64| {
        if axis == XAxis::Time && x > 0 {
            duration(x as f64 / 1e9).replace(".00", "")
        } else {
            compact(x)
        }
    };
    chart(&Ruler {
        scale,
        name: axis.name(),
        label: &label,
    })
}

/// One gauge up to the cursor.
pub fn series(
    app: &App,
    gauge: impl Fn(&Sample) -> Option<i64>,
) -> impl Iterator<Item = (i64, i64)> {
    app.samples()
        .filter_map(move |sample| Some((app.axis.of(sample), gauge(sample)?)))
}

/// A count as a chart takes it.
pub fn plotted(count: u64) -> i64 {
    count.try_into().unwrap_or(i64::MAX)
}
