//! Bounds and first solutions, each with its distance from the optimum.

use super::{Slot, Surface};
use crate::analysis::inspect::Rung;
use crate::model::text::signed;
use crate::tui::draw::{Carve, Ink, Scale, width_of};
use crate::tui::state::App;

pub fn draw(app: &App, canvas: &mut Surface, slot: Slot) {
    let two_profits = app.subject.instance.has_front();
    let panel = slot.open(
        canvas,
        if two_profits {
            "Ladder of the first profit"
        } else {
            "Ladder of bounds"
        },
    );
    let Some(inspection) = &app.insight.inspection else {
        return canvas.notice(panel.inner, "Solving, to compare with…");
    };
    if inspection.bounds.is_empty() {
        return canvas.notice(
            panel.inner,
            &format!("The instance is {}.", inspection.status),
        );
    }
    let shown = slot.window(app, canvas, &panel, inspection.bounds.len());
    let ink = |rung: &Rung| {
        let above = rung.excess > Some(0);
        if above == app.subject.instance.minimises() {
            Ink::Best
        } else {
            Ink::Bound
        }
    };
    let cells = |rung: &Rung| {
        let own = matches!(rung.name, "optimum" | "best found");
        let excess = rung.excess.filter(|_| !own).map(|excess| match excess {
            0 if matches!(rung.name, "greedy" | "first solution") => Ink::Good.on("as good"),
            0 => Ink::Good.on("tight"),
            _ => ink(rung).on(signed(app.subject.instance.profit_number(excess))),
        });
        let name = if own { Ink::Strong } else { Ink::Plain }.on(rung.name);
        [name, Ink::Plain.on(rung.value.grouped())]
            .into_iter()
            .chain(excess)
            .collect::<Vec<_>>()
    };
    let width = |column: usize| {
        inspection
            .bounds
            .iter()
            .filter_map(|rung| cells(rung).get(column..=column).map(width_of))
            .max()
            .unwrap_or(0)
    };
    // Where three columns do not fit, the distance stands in for the value.
    let brief = width(0) + width(1) + width(2) + 2 > panel.inner.width;
    let row = |rung: &Rung| {
        let mut row = cells(rung);
        if brief && row.len() == 3 {
            row.remove(1);
        }
        row
    };
    let rungs = &inspection.bounds[shown];
    if rungs.len() * 2 > panel.inner.height.into() {
        canvas.table(
            panel.inner,
            &rungs.iter().map(row).collect::<Vec<_>>(),
            &[0],
        );
        return;
    }
    // With room to spare, a bar under each rung shows its distance on a log scale.
    canvas.table(
        panel.inner,
        &rungs
            .iter()
            .flat_map(|rung| [row(rung), Vec::new()])
            .collect::<Vec<_>>(),
        &[0],
    );
    let distance = |rung: &Rung| rung.excess.unwrap_or(0).saturating_abs();
    let (scale, mut area) = (
        Scale::log(rungs.iter().map(distance).max().unwrap_or(0)),
        panel.inner,
    );
    for rung in rungs {
        canvas.bar(
            area.take_top(2).take_bottom(1),
            scale.share(distance(rung)),
            ink(rung),
        );
    }
    canvas.line_right(
        panel.sill,
        &[Ink::Faint.on(" distance from the best (log) ")],
    );
}
