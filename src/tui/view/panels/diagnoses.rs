//! What the experiments have shown, and what stands out in the instance's numbers.

use super::{Slot, wrapped};
use crate::tui::action::Action;
use crate::tui::draw::{Carve, Ink, figure};
use crate::tui::state::App;
use crate::tui::view::Surface;

pub fn draw(app: &App, canvas: &mut Surface, slot: Slot) {
    let (mut panel, insight) = (slot.open(canvas, "Diagnosis"), &app.insight);
    let Some(inspection) = &insight.inspection else {
        return canvas.notice(panel.inner, "Examining…");
    };
    let activity = insight
        .trials
        .is_busy()
        .then(|| vec![Ink::Bound.on(format!("experimenting with {}…", insight.trials.algorithm))]);
    canvas.legend(
        &mut panel,
        &Vec::from_iter(
            activity.into_iter().chain(
                inspection
                    .class
                    .map(|class| figure("looks", class, Ink::Plain)),
            ),
        ),
    );
    let experiments = insight.trials.done.iter().map(|one| {
        (
            if one.trial.is_some() {
                Ink::Best.on("● ")
            } else {
                Ink::Faint.on("○ ")
            },
            &one.text,
        )
    });
    let sentences = experiments.chain(
        inspection
            .diagnoses
            .iter()
            .map(|one| (Ink::Bound.on("◆ "), &one.text)),
    );
    let (mut lines, selected) = (
        Vec::new(),
        insight.selected.min(insight.sentences().saturating_sub(1)),
    );
    for (place, (mark, text)) in sentences.enumerate() {
        let ink = if place == selected {
            Ink::Strong
        } else {
            Ink::Plain
        };
        let mut margin = Some(vec![
            Ink::Accent.on(if place == selected { "▶" } else { " " }),
            mark,
        ]);
        for line in wrapped(text, panel.inner.width.saturating_sub(3), ink) {
            lines.push((
                place,
                [margin.take().unwrap_or(vec![Ink::Plain.on("   ")]), line].concat(),
            ));
        }
    }
    let (first, end) = (
        lines.partition_point(|line| line.0 < selected),
        lines.partition_point(|line| line.0 <= selected),
    );
    insight
        .scroll
        .around(end.saturating_sub(1), lines.len(), panel.inner.height);
    let shown = insight
        .scroll
        .around(first, lines.len(), panel.inner.height);
    canvas.line_right(
        panel.sill,
        &[Ink::Faint.on(if shown.end < lines.len() {
            " ↓ more "
        } else {
            ""
        })],
    );
    for (place, line) in &lines[shown] {
        let row = panel.inner.take_top(1);
        canvas.line(row, line);
        canvas.on_click(row, Action::Select(*place));
    }
}
