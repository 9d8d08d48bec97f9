//! The size of the state list, or of what stands in its place, on a log scale.

use super::axis::{self, plotted};
use super::{Slot, Surface};
use crate::model::text::{counted, grouped};
use crate::progress::Holding;
use crate::tui::draw::{Ink, Scale, compact, figure};
use crate::tui::state::App;

fn is_tree(holding: Holding) -> bool {
    holding == Holding::OpenNodes
}

pub fn draw(app: &App, canvas: &mut Surface, slot: Slot) {
    let now = app.sample().and_then(|now| now.frontier);
    let holding = now
        .or_else(|| app.recording.timeline.samples.last()?.frontier)
        .map_or(Holding::States, |frontier| frontier.holding);
    let title = match holding {
        Holding::States => "States (log)".into(),
        Holding::OpenNodes => "Open nodes (log)".into(),
        other => format!("States: {} (log)", other.name()),
    };
    let mut panel = slot.open(canvas, &title);
    let nested = app.sample().and_then(|now| now.nested);
    let Some(now) = now else {
        if let Some(nested) = nested {
            let held = Some(nested.peak_states)
                .filter(|&peak| peak > 0)
                .map(|peak| format!(", with a peak of {}", counted(peak, "state")));
            let nodes = Some(nested.nodes)
                .filter(|&nodes| nodes > 0)
                .map(|nodes| format!(", in {}", counted(nodes, "node")));
            let text = format!(
                "No list of its own so far. Nested searches: {}{}{}.",
                grouped(nested.searches),
                nodes.unwrap_or_default(),
                held.unwrap_or_default()
            );
            return canvas.notice(panel.inner, &text);
        }
        return canvas.notice(
            panel.inner,
            if app.outcome_at_cursor().is_some() {
                "This run needed no list and no tree."
            } else {
                "Nothing is held yet."
            },
        );
    };
    let frontiers = || {
        app.samples().filter_map(|sample| {
            Some((
                app.axis.of(sample),
                sample
                    .frontier
                    .filter(|held| is_tree(held.holding) == is_tree(holding))?,
            ))
        })
    };
    let peak = frontiers()
        .map(|(_, frontier)| frontier.high)
        .max()
        .unwrap_or(0);
    let count = |count: u64| {
        if panel.inner.width < 50 {
            compact(plotted(count))
        } else {
            grouped(count)
        }
    };
    let nodes = app.sample().map_or(0, |now| now.nodes);
    let mut legend = vec![figure("now", count(now.size), Ink::Best)];
    match app.sample().and_then(|now| now.peak_states) {
        Some(all) if is_tree(holding) => legend.extend([
            figure("peak open", count(peak), Ink::Plain),
            figure("peak states", count(all), Ink::Plain),
        ]),
        Some(all) if all > peak => legend.extend([
            figure("peak", count(all) + " nested", Ink::Plain),
            vec![Ink::Plain.on(count(peak) + " here")],
        ]),
        _ => legend.push(figure(
            if is_tree(holding) {
                "peak open"
            } else {
                "peak"
            },
            count(peak),
            Ink::Plain,
        )),
    }
    let totals = [
        ("nodes", nodes),
        ("of them nested", nested.map_or(0, |nested| nested.nodes)),
        ("dominated", now.dominated),
        (
            if holding == Holding::OpenNodes {
                "pruned"
            } else {
                "cut"
            },
            now.cut,
        ),
    ];
    legend.extend(
        totals
            .into_iter()
            .filter(|total| total.1 > 0)
            .map(|(name, total)| figure(name, count(total), Ink::Plain)),
    );
    legend.extend(
        app.samples()
            .filter_map(|sample| sample.bytes)
            .max()
            .map(|peak| figure("memory", crate::model::text::bytes(peak), Ink::Plain)),
    );
    canvas.legend(&mut panel, &legend);
    if peak == 0 {
        let text = match nested.map_or(0, |nested| nested.nodes) {
            _ if !is_tree(holding) => "Nothing has been held.".into(),
            0 => "No node has had to wait for another.".into(),
            nodes => format!(
                "Nested searches, which are not charted, made {}. The run's own tree has kept none open.",
                counted(nodes, "node")
            ),
        };
        return canvas.notice(panel.inner, &text);
    }
    let mut chart = axis::chart(app, canvas, &panel, Scale::log(plotted(peak)), &compact);
    chart.band(
        frontiers().map(|(x, frontier)| (x, 0, plotted(frontier.size))),
        Ink::Best,
    );
    chart.steps(
        frontiers().flat_map(|(x, frontier)| {
            [frontier.high, frontier.low, frontier.size].map(|size| (x, plotted(size)))
        }),
        Ink::Best,
    );
    axis::finish(app, canvas, chart);
}
