//! Work, time and memory by phase, up to the cursor.

use super::Slot;
use super::axis::plotted;
use crate::model::text::{bytes, duration, grouped, percent};
use crate::tui::draw::{Carve, Ink, compact};
use crate::tui::state::App;
use crate::tui::view::Surface;

/// From this width on the work is written in full, with its share.
const WIDE: u16 = 60;

pub fn draw(app: &App, canvas: &mut Surface, slot: Slot) {
    let mut panel = slot.open(canvas, "Phases");
    let (timeline, outcome) = (&app.recording.timeline, app.outcome_at_cursor());
    let phases = outcome
        .map(|outcome| outcome.phases.clone())
        .or_else(|| Some(timeline.phases_until(app.sample()?)))
        .unwrap_or_default();
    if phases.is_empty() {
        let is_ours = timeline
            .samples
            .first()
            .is_none_or(|sample| sample.bytes.is_some());
        return canvas.notice(
            panel.inner,
            if is_ours {
                "No phase has begun."
            } else {
                "This run did not count work and memory by phase."
            },
        );
    }
    let total = phases.iter().fold((0_u64, 0.0, 0), |sum, phase| {
        (
            sum.0.saturating_add(phase.work),
            sum.1 + phase.seconds,
            phase.peak_bytes.max(sum.2),
        )
    });
    let is_wide = panel.inner.width >= WIDE;
    let figures = |(work, seconds, peak): (u64, f64, u64)| match is_wide {
        true => vec![
            grouped(work),
            percent(work as f64 / total.0.max(1) as f64),
            duration(seconds),
            bytes(peak),
        ],
        false => vec![
            compact(plotted(work)),
            duration(seconds).replace(' ', ""),
            bytes(peak).replace(" bytes", "B").replace(' ', ""),
        ],
    };
    let headings: &[&str] = if is_wide {
        &["", "work", "share", "time", "peak memory"]
    } else {
        &["", "work", "time", "memory"]
    };
    let current = timeline
        .profile_at(app.player.cursor)
        .filter(|_| outcome.is_none())
        .map(|profile| profile.current);
    let mut rows = Vec::from_iter(phases.iter().enumerate().map(|(place, phase)| {
        let ink = if current == Some(place) {
            Ink::Strong
        } else {
            Ink::Plain
        };
        let cells = figures((phase.work, phase.seconds, phase.peak_bytes))
            .into_iter()
            .map(|text| ink.on(text));
        Vec::from_iter([Ink::phase(place).on(&phase.name)].into_iter().chain(cells))
    }));
    rows.push(
        ["all".to_owned()]
            .into_iter()
            .chain(figures(total))
            .map(|text| Ink::Faint.on(text))
            .collect(),
    );
    let area = panel.inner;
    panel.inner.take_top(1);
    let shown = slot.window(app, canvas, &panel, rows.len());
    canvas.table(
        area,
        &[
            &[headings
                .iter()
                .map(|heading| Ink::Faint.on(heading))
                .collect()],
            &rows[shown],
        ]
        .concat(),
        &[0],
    );
}
