//! The best selection in sum: its value, how full each constraint is, and how it differs from the greedy packing.

use super::short;
use super::{Slot, Surface, wrapped};
use crate::cli::summary::selected;
use crate::model::Headed;
use crate::model::text::{counted, grouped, signed};
use crate::progress::Status;
use crate::tui::draw::wrap;
use crate::tui::draw::{Ink, Piece, width_of};
use crate::tui::state::{App, Verdict};
use crate::tui::view::header::status_ink;

const MOST_BARS: usize = 500;
const LEAST_BAR: usize = 3;

pub fn draw(app: &App, canvas: &mut Surface, slot: Slot) {
    let (mut panel, pins) = (slot.open(canvas, "Solution"), app.workbench.pins.len());
    canvas.legend(
        &mut panel,
        &Vec::from_iter(
            (pins > 0).then(|| vec![Ink::Bound.on(format!("with {}", counted(pins, "pin")))]),
        ),
    );
    let Some(verdict) = &app.workbench.verdict else {
        return canvas.notice(
            panel.inner,
            if app.recording.is_running() {
                "Still solving. x stops with the best so far."
            } else {
                "Solving…"
            },
        );
    };
    let Some(value) = verdict.value() else {
        if !verdict.conflict.is_empty() {
            let heading = format!(
                "Infeasible. {} cannot hold{}:",
                if verdict.conflict.len() > 1 {
                    "These"
                } else {
                    "This"
                },
                if verdict.conflict.len() > 1 {
                    " together"
                } else {
                    ""
                }
            );
            let mut lines: Vec<_> = wrapped(&heading, panel.inner.width, Ink::Alarm).collect();
            lines.extend(verdict.conflict.iter().take(MOST_BARS).flat_map(|name| {
                let rows = wrap(name, panel.inner.width.saturating_sub(2))
                    .into_iter()
                    .enumerate();
                rows.map(|(row, text)| {
                    vec![
                        Ink::Faint.on(if row == 0 { "· " } else { "  " }),
                        Ink::Plain.on(text),
                    ]
                })
            }));
            return slot.list(app, canvas, &panel, &lines);
        }
        let text = match verdict.status {
            Status::Infeasible if pins > 0 => {
                "Infeasible: no selection obeys these pins. u undoes the last."
            }
            Status::Infeasible => "Infeasible: no selection meets every rule.",
            _ => "The run ended without a solution. r runs it again.",
        };
        return canvas.notice(panel.inner, text);
    };
    let (instance, width) = (&app.subject.instance, panel.inner.width);
    let status = status_ink(verdict.status).on(format!("{} ", verdict.status));
    let mut lines = vec![vec![
        status,
        Ink::Strong.on(instance.worth(instance.profit_number(value))),
    ]];
    let items = counted(verdict.packed, "item");
    if usize::from(width_of(&lines[0])) + 3 + items.len() <= width.into() {
        lines[0].push(Ink::Faint.on(format!(" · {items}")));
    } else {
        lines.push(vec![Ink::Faint.on(items)]);
    }
    lines.extend(loads(app, verdict, width));
    let sums = verdict
        .best
        .as_ref()
        .map(|(_, totals)| instance.named_sums(totals))
        .unwrap_or_default();
    let sums = sums
        .iter()
        .take(MOST_BARS)
        .map(|(name, sum)| format!("{name}: {}", sum.grouped()));
    lines.extend(sums.flat_map(|sum| wrapped(&sum, width, Ink::Plain)));
    let outcome = app.recording.outcome.as_ref();
    if let Some(free) = outcome
        .and_then(|outcome| instance.scaled_profit(outcome.value))
        .filter(|_| pins > 0)
    {
        let change = signed(instance.profit_number(value.saturating_sub(free)));
        let text = if value == free {
            "The pins cost nothing.".into()
        } else {
            format!("The pins change it by {change}.")
        };
        lines.extend(wrapped(&text, width, Ink::Plain));
    } else if let Some(front) = outcome.and_then(|outcome| outcome.points()) {
        lines.extend(wrapped(
            &format!(
                "The best in the first profit, of {} on the front.",
                counted(front.len(), "point")
            ),
            width,
            Ink::Plain,
        ));
    }
    if instance.pairs().is_some()
        && let Some((solution, _)) = &verdict.best
    {
        let own: i64 = instance
            .profits()
            .iter()
            .zip(&solution.x)
            .map(|(&profit, &taken)| profit * taken as i64)
            .sum();
        let (own, bonuses) = (app.subject.profit(own), app.subject.profit(value - own));
        lines.extend(wrapped(
            &format!("The items earn {own}, and their pairs {bonuses}."),
            width,
            Ink::Plain,
        ));
    }
    if let Some(recorded) = app.subject.recorded_selection() {
        lines.extend(wrapped(
            &format!("On file: {}.", selected(instance, recorded)),
            width,
            Ink::Plain,
        ));
    }
    if let Some(greedy) = &verdict.greedy {
        let text = match greedy.changes.as_str() {
            "" => "Greedy finds the same packing.".into(),
            changes => format!(
                "Greedy gets {}. From there: {changes}",
                app.subject.profit(greedy.value)
            ),
        };
        lines.extend(wrapped(&text, width, Ink::Plain));
    }
    slot.list(app, canvas, &panel, &lines);
}

/// A bar for each constraint or knapsack, with its shadow price where there is one.
fn loads(app: &App, verdict: &Verdict, width: u16) -> Vec<Vec<Piece>> {
    let Some((_, totals)) = &verdict.best else {
        return Vec::new();
    };
    let instance = &app.subject.instance;
    let loads: Vec<_> = app.subject.instance.loads(totals).take(MOST_BARS).collect();
    let word = if app.subject.instance.has_demand() {
        "for a demand of"
    } else {
        "of"
    };
    let texts = |index: usize| {
        let price = verdict
            .prices
            .get(index)
            .map(|&price| format!(" at {}", significant(price)))
            .unwrap_or_default();
        let [load, limit] = [loads[index].0, loads[index].1]
            .map(|number| instance.amount(instance.limited_by(index), number));
        [format!(" {load} {word} {limit}"), price]
    };
    let figures = |index: usize| {
        let [load, price] = texts(index);
        [Ink::Plain.on(load), Ink::Bound.on(price)]
    };
    let label = |index: usize| {
        let own = instance
            .own_heading(Headed::Weight(index))
            .filter(|_| !instance.has_knapsacks());
        own.map_or_else(|| grouped(index + 1), short)
    };
    let label_width = |index: usize| usize::from(width_of(&[Ink::Faint.on(label(index))]));
    let margin = (0..loads.len())
        .filter(|_| loads.len() > 1)
        .map(label_width)
        .max()
        .unwrap_or(0);
    let widest = (0..loads.len())
        .map(|index| width_of(&figures(index)))
        .max()
        .unwrap_or(0);
    let beside = usize::from(width.saturating_sub(widest)).saturating_sub(margin + 1);
    // Where the figures leave no room for a bar, they go below it.
    let stacked = beside < LEAST_BAR;
    let length = if stacked {
        usize::from(width).saturating_sub(margin + 1)
    } else {
        beside
    };
    let mut lines = Vec::new();
    for (index, (load, limit)) in loads.iter().enumerate() {
        let filled =
            ((load.to_f64() / limit.to_f64()).clamp(0.0, 1.0) * length as f64).round() as usize;
        let number = if margin > 0 {
            format!(
                "{}{} ",
                " ".repeat(margin - label_width(index)),
                label(index)
            )
        } else {
            String::new()
        };
        let bar = [
            Ink::Faint.on(number),
            Ink::Best.on("━".repeat(filled)),
            Ink::Faint.on("·".repeat(length - filled)),
        ];
        if stacked {
            lines.push(bar.to_vec());
            lines.extend(wrapped(
                texts(index).concat().trim_start(),
                width,
                Ink::Plain,
            ));
        } else {
            lines.push(bar.into_iter().chain(figures(index)).collect());
        }
    }
    if !verdict.prices.is_empty() {
        lines.extend(wrapped(
            &format!(
                "\"at\" gives the shadow price: what one more unit adds to the LP bound{}.",
                if app.workbench.pins.is_empty() {
                    ""
                } else {
                    ", with the pins"
                }
            ),
            width,
            Ink::Faint,
        ));
    }
    lines
}

/// With two places, or as many more as show two digits.
fn significant(price: f64) -> String {
    let places = if price > 1e-12 {
        (1.0 - price.log10().floor()).max(2.0) as usize
    } else {
        0
    };
    format!("{:.places$}", price.max(0.0))
}
