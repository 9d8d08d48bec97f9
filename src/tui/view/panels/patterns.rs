//! Cutting stock: the patterns of the best plan, and the pieces that are wanted of each length.

use std::collections::BTreeMap;

use super::{Slot, Surface, wrapped};
use crate::cli::patterns::{named, needs_name, waste_text};
use crate::formats::patterns::{items, pieces};
use crate::model::text::{counted, grouped};
use crate::model::{Headed, Weight};
use crate::progress::{CutRoll, Status};
use crate::tui::draw::{Chart, Ink, Ruler, Scale};
use crate::tui::state::App;
use crate::tui::view::header::status_ink;
use crate::tui::view::pictures::roll_lines;

const MOST_PATTERNS: usize = 500;

pub fn plan(app: &App, canvas: &mut Surface, slot: Slot) {
    let (mut panel, instance) = (slot.open(canvas, "Patterns"), &app.subject.instance);
    let roll = instance.amount(Headed::Weight(0), instance.limit());
    canvas.legend(
        &mut panel,
        &[vec![Ink::Faint.on(format!("rolls of {roll}"))]],
    );
    let verdict = app.workbench.verdict.as_deref();
    let Some((status, (solution, totals))) =
        verdict.and_then(|verdict| Some((verdict.status, verdict.best.as_ref()?)))
    else {
        let text = match verdict.map(|verdict| verdict.status) {
            None if app.recording.is_running() => "Still solving. x stops with the best so far.",
            None => "Solving…",
            Some(Status::Infeasible) => {
                "Infeasible: a piece is longer than a roll. c changes the roll."
            }
            Some(_) => "The run ended without a solution. r runs it again.",
        };
        return canvas.notice(panel.inner, text);
    };
    let (patterns, width) = (&solution.patterns, panel.inner.width);
    let mut lines = vec![vec![
        status_ink(status).on(format!("{status} ")),
        Ink::Strong.on(counted(totals.value, "roll")),
        Ink::Faint.on(format!(" · {}", counted(patterns.len(), "pattern"))),
    ]];
    let waste = waste_text(instance, totals.value).map(|waste| format!("Waste: {waste}"));
    lines.extend(
        waste
            .iter()
            .flat_map(|waste| wrapped(waste, width, Ink::Plain)),
    );
    let rolls: Vec<CutRoll> = patterns
        .iter()
        .take(MOST_PATTERNS)
        .map(|pattern| CutRoll {
            label: format!("{} ×", grouped(pattern.times)),
            pieces: pieces(instance, pattern),
        })
        .collect();
    let names = |place: usize| {
        let has_names = items(instance, &patterns[place])
            .iter()
            .any(|item| needs_name(instance, item.0));
        has_names.then(|| named(instance, &patterns[place]))
    };
    lines.extend(roll_lines(
        instance,
        instance.capacity(),
        &rolls,
        &names,
        width,
    ));
    if patterns.len() > MOST_PATTERNS {
        let more = format!(
            "and {} more; e exports them all",
            grouped(patterns.len() - MOST_PATTERNS)
        );
        lines.extend(wrapped(&more, width, Ink::Faint));
    }
    slot.list(app, canvas, &panel, &lines);
}

pub fn order(app: &App, canvas: &mut Surface, slot: Slot) {
    let (mut panel, instance) = (slot.open(canvas, "Pieces by length"), &app.subject.instance);
    let mut wanted = BTreeMap::<Weight, i64>::new();
    for (item, &length) in instance.weights().iter().enumerate() {
        *wanted.entry(length).or_default() += instance.allowed(item).most as i64;
    }
    let Some(&most) = wanted.values().max() else {
        return canvas.notice(panel.inner, "There are no items.");
    };
    canvas.legend(&mut panel, &[vec![Ink::Bound.on("┊ roll")]]);
    let (roll, name) = (instance.capacity(), instance.own_heading(Headed::Weight(0)));
    let across = Ruler {
        scale: Scale::over(wanted.keys().copied().chain([0, roll])),
        name: name.as_deref().unwrap_or("length"),
        label: &|length| instance.weight_number(length).grouped(),
    };
    let up = Ruler {
        scale: Scale::over([0, most]),
        name: "",
        label: &grouped,
    };
    let mut chart = Chart::new(canvas, &panel, &across, &up);
    chart.dotted((roll, 0), (roll, most), Ink::Bound);
    for (&length, &count) in &wanted {
        chart.line([(length, 0), (length, count)], Ink::Best);
    }
    chart.finish(canvas);
}
