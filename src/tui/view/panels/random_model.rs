//! The sweep of random instances: its table, and below it the selected row beside the book's curves.

use ratatui::layout::Rect;

use super::{Slot, Surface, heat};
use crate::model::Decimal;
use crate::tui::draw::{Carve, Chart, Ink, Ruler, Scale, compact};
use crate::tui::state::{App, Measure, Tally};

/// The rows that a chart needs, and those of the table beside one for each of its own.
const LEAST_CHART: u16 = 8;
const TABLE_FRAME: u16 = 7;

/// A mean gap is plotted in units of this decimal place.
const GAP_PLACES: u32 = 9;

/// A measured figure, and what the book says of its growth.
struct Figure {
    title: &'static str,
    curve: &'static str,
    caption: &'static str,
    /// In the units of the chart.
    of: fn(&Tally) -> Option<f64>,
    label: fn(i64) -> String,
    growth: fn(f64) -> f64,
    /// The constant that the theorem leaves open, from each point's ratio to the growth.
    constant: fn(&[f64]) -> f64,
}

const FIGURES: [Figure; 2] = [
    Figure {
        title: "LP gap / range",
        curve: "log²n/n",
        caption: "Expected: of the order of log²n/n. The constant is fitted.",
        of: |tally| Some(tally.lp_gap? * 10_f64.powi(GAP_PLACES as i32)),
        label: |gap| Decimal::new(gap, GAP_PLACES).to_string(),
        growth: |n| n.ln().powi(2) / n,
        constant: |ratios| {
            (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
        },
    },
    Figure {
        title: "Longest list",
        curve: "n³",
        caption: "Expected: at most of the order of n³, drawn from the first point.",
        of: |tally| tally.mean(Measure::States).filter(|_| tally.stopped() == 0),
        label: compact,
        growth: |n| n.powi(3),
        constant: |ratios| ratios[0],
    },
];

pub fn draw(app: &App, canvas: &mut Surface, slot: Slot) {
    let mut charts = slot.area;
    let rows = app.sweep.plan.as_ref().map_or(1, |plan| plan.size()[0]) as u16;
    let table = charts.take_top((TABLE_FRAME + rows).min(charts.height / 2));
    if charts.height < LEAST_CHART {
        return heat::draw(app, canvas, slot);
    }
    heat::draw(
        app,
        canvas,
        Slot {
            area: table,
            ..slot
        },
    );
    let left = charts.take_left(charts.width / 2);
    for (figure, area) in FIGURES.iter().zip([left, charts]) {
        chart(app, canvas, area, figure);
    }
}

/// The selected row's means that a log scale can show, by rising n.
fn measured(app: &App, figure: &Figure) -> Vec<(f64, f64)> {
    let Some(plan) = &app.sweep.plan else {
        return Vec::new();
    };
    let point = |column| {
        let at = [app.sweep.selected[0], column];
        Some((
            plan.cell(at).ok()?.0.items as f64,
            (figure.of)(app.sweep.tally(at)?)?,
        ))
    };
    let mut points: Vec<_> = (0..plan.size()[1])
        .filter_map(point)
        .filter(|&(n, mean)| n > 1.0 && mean >= 1.0)
        .collect();
    points.sort_by(|a, b| a.0.total_cmp(&b.0));
    points
}

fn chart(app: &App, canvas: &mut Surface, area: Rect, figure: &Figure) {
    let mut panel = canvas.panel(area, figure.title, false);
    let legend = [
        vec![Ink::Best.on("● mean")],
        vec![Ink::Bound.on(format!("─ {}", figure.curve))],
    ];
    canvas.legend(&mut panel, &legend);
    canvas.paragraph(&mut panel.inner.take_top(2), figure.caption, Ink::Faint);
    let points = measured(app, figure);
    if points.is_empty() {
        return canvas.notice(panel.inner, "Nothing is measured yet.");
    }
    let ratios: Vec<f64> = points
        .iter()
        .map(|&(n, mean)| mean / (figure.growth)(n))
        .collect();
    let constant = (figure.constant)(&ratios);
    let whole = |(n, value): (f64, f64)| (n as i64, value.round() as i64);
    let curve = points
        .iter()
        .map(|&(n, _)| whole((n, constant * (figure.growth)(n))));
    let means = points.iter().copied().map(whole);
    let all = means.clone().chain(curve.clone());
    let across = Ruler {
        scale: Scale::over(all.clone().map(|point| point.0)).logarithmic(),
        name: "n",
        label: &compact,
    };
    let up = Ruler {
        scale: Scale::over(all.map(|point| point.1)).logarithmic(),
        name: "",
        label: &figure.label,
    };
    let mut chart = Chart::new(canvas, &panel, &across, &up);
    chart.line(curve, Ink::Bound);
    means.for_each(|point| chart.marker(point, '●', Ink::Best));
    chart.finish(canvas);
}
