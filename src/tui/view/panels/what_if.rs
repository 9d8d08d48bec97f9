//! What it costs to force the selected item in or out.

use super::{Slot, Surface, wrapped};
use crate::progress::Status;
use crate::tui::draw::Ink;
use crate::tui::state::App;

pub fn draw(app: &App, canvas: &mut Surface, slot: Slot) {
    let (panel, bench) = (slot.open(canvas, "What if"), &app.workbench);
    let Some((item, verdict)) = bench.item().zip(bench.verdict.as_ref()) else {
        return canvas.notice(panel.inner, "What it costs to force an item in or out.");
    };
    let force = format!(
        "Forcing {} {}",
        app.subject.instance.item_label(item),
        if verdict.taken(item) > 0 { "out" } else { "in" }
    );
    let Some(flipped) = &bench.flipped else {
        return canvas.notice(panel.inner, &format!("{force}…"));
    };
    let text = match (flipped.value, verdict.value()) {
        (None, _) if flipped.status == Status::Infeasible => {
            format!(
                "{force} leaves no feasible selection{}",
                if flipped.changes.is_empty() {
                    "."
                } else {
                    ", because of:"
                }
            )
        }
        (None, _) => format!("{force}: no selection was found in time."),
        (Some(value), None) => format!("{force} gives {}.", app.subject.profit(value)),
        (Some(value), Some(best)) => {
            let loss = if app.subject.instance.minimises() {
                value.saturating_sub(best)
            } else {
                best.saturating_sub(value)
            };
            let hedge = if flipped.status == Status::Optimal {
                ""
            } else {
                "at most "
            };
            match loss {
                0 => format!("{force} costs nothing."),
                ..0 => format!(
                    "{force} gains {}.",
                    app.subject.profit(loss.saturating_neg())
                ),
                _ => format!(
                    "{force} costs {hedge}{}: the value is then {}.",
                    app.subject.profit(loss),
                    app.subject.profit(value)
                ),
            }
        }
    };
    let changes = wrapped(&flipped.changes, panel.inner.width, Ink::Faint);
    slot.list(
        app,
        canvas,
        &panel,
        &wrapped(&text, panel.inner.width, Ink::Plain)
            .chain(changes)
            .collect::<Vec<_>>(),
    );
}
