//! A state list as weight against profit, with the capacity and the line below which states are cut.

use super::Surface;
use crate::model::text::{counted, grouped};
use crate::model::{Profit, Weight};
use crate::progress::StateKind;
use crate::solvers::toolkit::Item;
use crate::tui::draw::{Carve, Chart, Ink, Panel, Piece, Ruler, Scale};
use crate::tui::state::App;

/// In the order of drawing.
const KINDS: [(StateKind, char, &str, Ink); 4] = [
    (StateKind::Dominated, '○', "dominated", Ink::Faint),
    (StateKind::Cut, '×', "cut", Ink::Bound),
    (StateKind::Kept, '●', "kept", Ink::Best),
    (StateKind::New, '◆', "new", Ink::Good),
];

pub fn draw(
    app: &App,
    canvas: &mut Surface,
    mut panel: Panel,
    states: &[(Weight, Profit, StateKind)],
    capacity: Weight,
    cut_line: &[(Weight, Profit)],
    slope: (Profit, Weight),
) {
    let slope = Some(Item {
        profit: slope.0,
        weight: slope.1,
        id: 0,
    })
    .filter(|slope| slope.weight > 0 && app.is_relative());
    let above = |slope: Item, (weight, profit): (Weight, Profit)| {
        profit.saturating_sub(slope.worth_of(weight))
    };
    let base = slope
        .and_then(|slope| {
            states
                .iter()
                .map(|state| above(slope, (state.0, state.1)))
                .max()
        })
        .unwrap_or(0);
    let place = |weight: Weight, profit: Profit| {
        (
            weight,
            slope.map_or(profit, |slope| {
                above(slope, (weight, profit)).saturating_sub(base)
            }),
        )
    };
    let mut legend: Vec<_> = KINDS
        .iter()
        .rev()
        .map(|&(_, glyph, name, ink)| vec![ink.on(format!("{glyph} {name}"))])
        .collect();
    legend.splice(0..0, count(app));
    legend.extend(cut_line.first().map(|_| vec![Ink::Bound.on("─ cut line")]));
    legend.push(vec![Ink::Core.on("┊ capacity")]);
    canvas.legend(&mut panel, &legend);
    let name = if slope.is_some() {
        "profit along the split item's slope, from the highest state; p for plain"
    } else {
        "profit; p takes away the split item's slope"
    };
    canvas.line(
        panel.inner.take_top(u16::from(panel.inner.height > 6)),
        &[Ink::Faint.on(format!("↑ {name}"))],
    );
    let points = || {
        states
            .iter()
            .map(|&(weight, profit, _)| place(weight, profit))
    };
    let line = || {
        cut_line
            .iter()
            .map(|&(weight, profit)| place(weight, profit))
    };
    let (across, up) = (
        Scale::over(points().map(|point| point.0)),
        Scale::over(points().map(|point| point.1)),
    );
    let near = |scale: Scale| move |value: &i64| (-1.0..=2.0).contains(&scale.share(*value));
    let across = Scale::over(
        [across.low, across.high]
            .into_iter()
            .chain([capacity].into_iter().filter(near(across))),
    );
    let up = Scale::over(
        [up.low, up.high]
            .into_iter()
            .chain(line().map(|point| point.1).filter(near(up))),
    );
    let x = Ruler {
        scale: across.padded(),
        name: "weight",
        label: &|weight| app.subject.instance.weight_number(weight).grouped(),
    };
    let y = Ruler {
        scale: up.padded(),
        name: "",
        label: &|profit| app.subject.profit(profit),
    };
    let mut chart = Chart::new(canvas, &panel, &x, &y);
    chart.dotted((capacity, y.scale.low), (capacity, y.scale.high), Ink::Core);
    chart.line(line(), Ink::Bound);
    if slope.is_none() {
        let mut stairs: Vec<_> = states
            .iter()
            .filter(|state| matches!(state.2, StateKind::Kept | StateKind::New))
            .map(|state| (state.0, state.1))
            .collect();
        stairs.sort_unstable();
        chart.steps(stairs, Ink::Best);
    }
    for (kind, glyph, _, ink) in KINDS {
        states
            .iter()
            .filter(|state| state.2 == kind)
            .for_each(|state| chart.marker(place(state.0, state.1), glyph, ink));
    }
    chart.finish(canvas);
}

/// The length of the list on show, of which the picture may hold only a sample, and its length a step before.
fn count(app: &App) -> Option<Vec<Piece>> {
    let (step, _) = app.shown_view()?;
    let size = |step| {
        Some(
            app.samples()
                .rfind(|sample| sample.step == step)?
                .frontier?
                .size,
        )
    };
    let before = step
        .checked_sub(1)
        .and_then(size)
        .map(|size| Ink::Faint.on(format!(" (was {})", grouped(size))));
    Some(
        [Ink::Strong.on(counted(size(step)?, "state"))]
            .into_iter()
            .chain(before)
            .collect(),
    )
}
