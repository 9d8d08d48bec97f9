//! The explanation on show: a sentence and its working. In a narrow window the pseudocode shares the panel.

use super::{Slot, Surface, pseudocode, wrapped};
use crate::model::Problem;
use crate::model::text::grouped;
use crate::progress::{About, Explanation, MOST_PARTS};
use crate::tui::draw::{Carve, Ink, Piece, width_of};
use crate::tui::state::App;
use crate::tui::view::layout::SIDE_BY_SIDE;

const BETWEEN: &str = "   ·   ";

pub fn draw(app: &App, canvas: &mut Surface, slot: Slot) {
    let mut panel = slot.open(canvas, "Why");
    let Some(explanation) = app.explanation() else {
        let text = if app.recording.is_running() {
            "No step has ended yet."
        } else {
            "This trace holds no explanations; r runs the algorithm again, with them."
        };
        return canvas.notice(panel.inner, text);
    };
    let score = app
        .quiz
        .map(|quiz| vec![Ink::Good.on(format!("score {} of {}", quiz.right, quiz.asked))]);
    canvas.legend(
        &mut panel,
        &[vec![Ink::Faint.on(whose(app, explanation))]]
            .into_iter()
            .chain(score)
            .collect::<Vec<_>>(),
    );
    // These two work on the cover itself, not on what it can do without.
    let counts_costs = matches!(app.recording.algorithm.as_str(), "general" | "greedy");
    if app.subject.instance.problem() == Problem::Covering && !counts_costs {
        canvas.line(
            panel.sill,
            &[Ink::Faint.on(" to pack is to drop; a value is the cost saved ")],
        );
    }
    let mut lines: Vec<_> = wrapped(&explanation.text, panel.inner.width, Ink::Plain).collect();
    let mut rows = working(&explanation.working, panel.inner.width, BETWEEN);
    if lines.len() + rows.len() >= panel.inner.height.into() {
        rows = working(&explanation.working, panel.inner.width, ";  ");
    }
    lines.extend(rows);
    if app.size.0 < SIDE_BY_SIDE {
        let spare = usize::from(panel.inner.height)
            .saturating_sub(lines.len())
            .max(1);
        pseudocode::around_current(
            app,
            canvas,
            panel
                .inner
                .take_top(spare.min(if app.zoomed { 20 } else { 3 }) as u16),
        );
    }
    slot.list(app, canvas, &panel, &lines);
}

fn whose(app: &App, explanation: &Explanation) -> String {
    let step = grouped(explanation.step);
    match (&app.search.selected, app.search.part) {
        (Some(About::Item(item)), _)
            if app.marked().and_then(About::item) != Some(*item as usize) =>
        {
            format!(
                "step {step}; {} has not been tested so far",
                app.subject.instance.item_label(*item as usize)
            )
        }
        (Some(_), _) => format!("the selection, from step {step}; esc returns"),
        (None, Some(_)) if app.probe.is_busy() => {
            format!("step {step}; running again for its parts")
        }
        (None, Some(part)) => {
            let count = app.parts().len();
            format!(
                "step {step}, part {} of {}{count}; esc steps out",
                part + 1,
                if count >= MOST_PARTS {
                    "the first "
                } else {
                    ""
                }
            )
        }
        (None, None) if explanation.step < app.player.cursor => {
            format!("step {step}, the last one recorded; d recovers this one")
        }
        (None, None) => format!("step {step}"),
    }
}

/// As many statements to a row as fit.
fn working(statements: &[String], width: u16, between: &str) -> Vec<Vec<Piece>> {
    let mut rows: Vec<Vec<Piece>> = Vec::new();
    for statement in statements {
        match rows.last_mut() {
            Some(row)
                if usize::from(width_of(row)) + between.chars().count() + statement.len()
                    <= width.into() =>
            {
                row.extend([Ink::Faint.on(between), Ink::Strong.on(statement)]);
            }
            _ => rows.extend(wrapped(statement, width, Ink::Strong)),
        }
    }
    rows
}
