//! The optimum as a function of the capacity.

use super::{Slot, Surface, gap};
use crate::model::Headed;
use crate::tui::draw::{Chart, Ink, Ruler, Scale};
use crate::tui::state::App;

pub fn draw(app: &App, canvas: &mut Surface, slot: Slot) {
    let (curve, instance) = (&app.workbench.curve, &app.subject.instance);
    let mut panel = slot.open(
        canvas,
        if instance.has_rolls() {
            "Fewest rolls found, by roll"
        } else if curve.iter().all(|point| point.proved) {
            "Optimum by capacity"
        } else {
            "Best found by capacity"
        },
    );
    if !instance.has_limit() {
        return canvas.notice(
            panel.inner,
            "This instance has rules in place of a capacity.",
        );
    } else if curve.len() < 2 {
        let waiting = app.workbench.is_busy() || app.recording.is_running();
        return canvas.notice(
            panel.inner,
            if waiting {
                "Solving for other capacities…"
            } else {
                "No solution was found for another capacity."
            },
        );
    }
    let pinned = (!app.workbench.pins.is_empty()).then(|| vec![Ink::Faint.on("with pins")]);
    let several = instance.rows().len() > 1;
    canvas.legend(
        &mut panel,
        &pinned
            .into_iter()
            .chain([vec![Ink::Bound.on("● now")]])
            .collect::<Vec<_>>(),
    );
    let weight = |weight: i64| {
        instance.weight_number(weight).to_i64().map_or_else(
            || instance.weight_number(weight).grouped(),
            crate::tui::draw::compact,
        )
    };
    let own = instance.own_heading(Headed::Weight(0));
    let name = if instance.has_capacity_by_count() {
        "the largest, all scaled alike".into()
    } else if several {
        format!("{}, all scaled alike", own.as_deref().unwrap_or("limit 1"))
    } else {
        own.unwrap_or_default()
    };
    let x = Ruler {
        scale: Scale::over(curve.iter().map(|point| point.capacity)),
        name: &name,
        label: &weight,
    };
    let y = Ruler {
        scale: Scale::over(curve.iter().map(|point| point.value)),
        name: "",
        label: &|value| gap::label(instance, value),
    };
    let mut chart = Chart::new(canvas, &panel, &x, &y);
    chart.steps(
        curve.iter().map(|point| (point.capacity, point.value)),
        Ink::Best,
    );
    if let Some(now) = curve
        .iter()
        .find(|point| point.capacity == instance.capacity())
    {
        chart.marker((now.capacity, now.value), '●', Ink::Bound);
    }
    chart.finish(canvas);
}
