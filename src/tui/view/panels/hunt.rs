//! A hunt: the hardest instance so far, and how the records have risen.

use super::Slot;
use super::axis::plotted;
use crate::analysis::hunt::Ending;
use crate::model::text::{counted, duration, grouped};
use crate::tui::draw::{Carve, Chart, Ink, Ruler, Scale, compact, figure};
use crate::tui::state::{App, Point};
use crate::tui::view::Surface;

/// Up to this many items get a glyph each.
const FEW: usize = 150;

pub fn items(app: &App, canvas: &mut Surface, slot: Slot) {
    scatter(app, canvas, slot, false);
}

pub fn distances(app: &App, canvas: &mut Surface, slot: Slot) {
    scatter(app, canvas, slot, true);
}

fn scatter(app: &App, canvas: &mut Surface, slot: Slot, is_relative: bool) {
    let mut panel = slot.open(
        canvas,
        if is_relative {
            "Distance from the slope"
        } else {
            "Profit"
        },
    );
    let Some((record, range)) = app
        .hunting
        .as_ref()
        .and_then(|hunting| Some((hunting.hardest.as_ref()?, hunting.hunt.range)))
    else {
        return canvas.notice(panel.inner, "No instance has been measured yet.");
    };
    let (points, split) = (
        &record.cloud.points,
        record.cloud.split.filter(|_| is_relative),
    );
    if is_relative && split.is_none() {
        return canvas.notice(panel.inner, "All items fit, so there is no split item.");
    } else if !is_relative {
        canvas.legend(
            &mut panel,
            &[figure(
                "capacity",
                grouped(record.find.instance.capacity()),
                Ink::Plain,
            )],
        );
    }
    // Tenths keep apart what rounding to whole units would merge.
    let height = |point: &Point| {
        split.map_or(point.profit, |split| {
            (10 * point.profit).saturating_sub(split.worth_of(10 * point.weight))
        })
    };
    let label = |height: i64| {
        if is_relative {
            crate::model::Decimal::new(height, 1).grouped()
        } else {
            compact(height)
        }
    };
    let scale = if is_relative {
        Scale::over(points.iter().map(height))
    } else {
        Scale::linear(0, range)
    };
    let mut chart = Chart::new(
        canvas,
        &panel,
        &Ruler {
            scale: Scale::linear(0, range),
            name: "weight",
            label: &compact,
        },
        &Ruler {
            scale,
            name: "",
            label: &label,
        },
    );
    if is_relative {
        chart.dotted((0, 0), (range, 0), Ink::Bound);
    }
    for at in points.iter().map(|point| (point.weight, height(point))) {
        if points.len() <= FEW && is_relative {
            chart.marker(at, '●', Ink::Best)
        } else {
            chart.dot(at, Ink::Best)
        }
    }
    chart.finish(canvas);
}

pub fn climb(app: &App, canvas: &mut Surface, slot: Slot) {
    let Some(hunting) = &app.hunting else { return };
    let is_ratio = hunting.hunt.against.is_some();
    let mut panel = slot.open(
        canvas,
        if is_ratio {
            "Greatest ratio so far (log-log)"
        } else {
            "Most work so far (log-log)"
        },
    );
    let limit = hunting
        .hunt
        .options
        .limits
        .time
        .map(|limit| format!(" of {}", duration(limit.as_secs_f64())))
        .unwrap_or_default();
    let time = duration(hunting.elapsed.as_secs_f64());
    canvas.legend(
        &mut panel,
        &[vec![if hunting.is_busy() {
            Ink::Bound.on(format!("● {time}{limit}"))
        } else {
            Ink::Good.on(format!("ended after {time}"))
        }]],
    );
    let (sentence, ink) = match (&hunting.ending, &hunting.hardest) {
        (Some(Ok(Ending::Disagreement(_, why))), _) => (
            format!("THE ANSWERS DISAGREE: {why}. This is a bug; enter opens the instance."),
            Ink::Alarm,
        ),
        (Some(Err(why)), _) => (why.to_string(), Ink::Alarm),
        (_, Some(record)) => (
            format!(
                "The hardest, found after {}: {}",
                counted(record.tried, "instance"),
                hunting.hunt.cost(&record.find)
            ),
            Ink::Strong,
        ),
        (_, None) => return,
    };
    canvas.paragraph(&mut panel.inner, &sentence, ink);
    panel.inner.take_top(u16::from(panel.inner.height > 8));
    // A ratio is drawn in hundredths.
    let places = if is_ratio { 2 } else { 0 };
    let points = || {
        hunting.history.iter().map(|&(tried, score)| {
            (
                plotted(tried),
                ((score * 10_f64.powi(places)) as i64).max(1),
            )
        })
    };
    let label = |score: i64| {
        if is_ratio {
            crate::model::Decimal::new(score, 2).grouped()
        } else {
            compact(score)
        }
    };
    let x = Ruler {
        scale: Scale::over(points().map(|point| point.0)).logarithmic(),
        name: "instances tried",
        label: &compact,
    };
    let mut chart = Chart::new(
        canvas,
        &panel,
        &x,
        &Ruler {
            scale: Scale::over(points().map(|point| point.1)).logarithmic(),
            name: "",
            label: &label,
        },
    );
    chart.steps(points(), Ink::Good);
    chart.finish(canvas);
}
