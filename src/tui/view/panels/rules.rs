//! The rules, each with the best selection's total, its slack, and what the rule costs.

use ratatui::layout::Rect;

use super::Slot;
use crate::model::text::counted;
use crate::progress::Status;
use crate::tui::action::Action;
use crate::tui::draw::{Ink, Piece};
use crate::tui::state::{App, Relaxed, RuleLine};
use crate::tui::view::Surface;

pub fn draw(app: &App, canvas: &mut Surface, slot: Slot) {
    let (mut panel, list) = (slot.open(canvas, "Rules"), &app.workbench.rules);
    let Some(lines) = &list.lines else {
        return canvas.notice(
            panel.inner,
            "The rules are listed once the solver has ended; x stops it.",
        );
    };
    if lines.is_empty() {
        return canvas.notice(panel.inner, "There is no rule; + adds one.");
    }
    let advice = if slot.focused { "" } else { "; v selects" };
    canvas.legend(
        &mut panel,
        &[vec![Ink::Faint.on(counted(lines.len(), "rule") + advice)]],
    );
    let area = panel.inner;
    let shown = list
        .scroll
        .around(list.selected, lines.len(), area.height.saturating_sub(1));
    let more = if shown.end < lines.len() {
        "↓ more · "
    } else {
        ""
    };
    canvas.line_right(
        panel.sill,
        &[Ink::Faint.on(format!(
            " {more}a rule costs what is gained without it alone "
        ))],
    );
    let headings = ["rule", "total", "slack", "costs"]
        .map(|heading| Ink::Faint.on(heading))
        .to_vec();
    let rows = shown
        .clone()
        .map(|place| row(app, &lines[place], list.relaxed.get(&place)));
    canvas.table(
        area,
        &[headings].into_iter().chain(rows).collect::<Vec<_>>(),
        &[0],
    );
    for (y, place) in (area.y + 1..).zip(shown) {
        let line = Rect {
            y,
            height: 1,
            ..area
        };
        canvas.on_click(line, Action::Rule(place));
        if place == list.selected && slot.focused {
            canvas.tint(line, Ink::Selected);
            canvas.glyph(area.x - 1, y, '›', Ink::Accent);
        }
    }
}

fn row(app: &App, line: &RuleLine, relaxed: Option<&Relaxed>) -> Vec<Piece> {
    let ink = if line.is_off() {
        Ink::Faint
    } else {
        Ink::Plain
    };
    let (total, slack) = line
        .total
        .map(|(total, slack)| (total.grouped(), slack.grouped()))
        .unwrap_or_default();
    let cost = match relaxed {
        _ if line.is_off() => Ink::Bound.on("switched off"),
        None => Ink::Faint.on("…"),
        Some(relaxed) => cost(app, *relaxed),
    };
    vec![
        ink.on(app.subject.whole().rule_name(line.id)),
        ink.on(total),
        ink.on(slack),
        cost,
    ]
}

fn cost(app: &App, relaxed: Relaxed) -> Piece {
    let Some(((status, value), verdict)) = relaxed.zip(app.workbench.verdict.as_ref()) else {
        return Ink::Faint.on("not known");
    };
    let sign = if app.subject.instance.minimises() {
        -1
    } else {
        1
    };
    match (
        value
            .zip(verdict.value())
            .map(|(free, own)| free.saturating_sub(own).saturating_mul(sign)),
        status,
        verdict.status,
    ) {
        (Some(0), Status::Optimal, _) => Ink::Faint.on("nothing"),
        (Some(gain), Status::Optimal, Status::Optimal) => Ink::Bound.on(app.subject.profit(gain)),
        (Some(gain), Status::Optimal, _) => {
            Ink::Bound.on(format!("at most {}", app.subject.profit(gain)))
        }
        (Some(gain @ 1..), _, Status::Optimal) => {
            Ink::Bound.on(format!("at least {}", app.subject.profit(gain)))
        }
        (None, Status::Optimal | Status::Feasible, Status::Infeasible) => {
            Ink::Alarm.on("feasible without it")
        }
        (None, Status::Infeasible, _) => Ink::Faint.on("still infeasible"),
        _ => Ink::Faint.on("not found in time"),
    }
}
