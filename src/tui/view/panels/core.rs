//! The items by efficiency with the core among them, and the core's reach over time.

use ratatui::layout::Rect;

use super::members::{self, Members};
use super::{Slot, Surface, axis};
use crate::model::text::{grouped, signed};
use crate::progress::{Core, Fixed, Sample};
use crate::tui::draw::{Carve, Ink, Panel, Scale, compact, figure};
use crate::tui::state::App;

pub fn draw(app: &App, canvas: &mut Surface, slot: Slot) {
    let made_of = Members::at_cursor(app);
    let title = if made_of == Members::Items {
        "Core".into()
    } else {
        format!("Core of {}", made_of.plural())
    };
    match app.sample().map_or((None, None), |now| {
        (members::core(app, now), members::fixed(app, now))
    }) {
        (Some(core), _) if made_of == Members::Merged => {
            merged(app, slot.open(canvas, &title), core, canvas)
        }
        (Some(core), _) if matches!(made_of, Members::Unsided(_)) => {
            growth(app, slot.open(canvas, &title), core, canvas)
        }
        (Some(core), _) => expansion(app, slot.open(canvas, &title), core, canvas),
        (None, Some(fixed)) => {
            let free = if made_of == Members::Merged {
                "items"
            } else {
                made_of.plural()
            };
            reduction(
                app,
                slot.open(canvas, &format!("Free {free}")),
                fixed,
                canvas,
            );
        }
        (None, None) => {
            let last = app.recording.timeline.samples.last();
            let comes = app.recording.is_running()
                || last.is_some_and(|last| last.core.is_some() || last.fixed.is_some());
            let inner = slot.open(canvas, "Core").inner;
            canvas.notice(
                inner,
                if comes {
                    "No core has been chosen yet."
                } else {
                    "This run keeps no core: every item takes part."
                },
            );
        }
    }
}

fn expansion(app: &App, mut panel: Panel, core: Core, canvas: &mut Surface) {
    let range = if core.width() > 0 {
        format!(
            " ({}–{})",
            grouped(core.first.saturating_add(1)),
            grouped(core.end)
        )
    } else {
        String::new()
    };
    let legend = [
        figure("■ packed", grouped(core.first), Ink::Best),
        figure("▒ core", grouped(core.width()) + &range, Ink::Core),
        figure(
            "· left out",
            grouped(core.items.saturating_sub(core.end)),
            Ink::Plain,
        ),
        figure(
            "│ split item",
            grouped(core.split.saturating_add(1)),
            Ink::Plain,
        ),
    ];
    let row = panel.inner.take_top(1);
    canvas.legend(&mut panel, &legend);
    strip(canvas, row, core, true);
    if panel.inner.height < 2 {
        return;
    }
    let span = |sample: &Sample| {
        let core = members::core(app, sample)?;
        let offset = |place: usize| (place as i64).saturating_sub(core.split as i64);
        Some((app.axis.of(sample), offset(core.first), offset(core.end)))
    };
    let spans: Vec<_> = app.samples().map(span).collect();
    let reach = Scale::over(
        spans
            .iter()
            .flatten()
            .flat_map(|&(_, first, end)| [first, end])
            .chain([-1, 1]),
    );
    let label = |offset| {
        if offset == 0 {
            "split".into()
        } else {
            signed(offset)
        }
    };
    let mut chart = axis::chart(app, canvas, &panel, reach, &label);
    // The chart is blank while a method without a core has its turn.
    for turn in spans.split(Option::is_none).filter(|turn| !turn.is_empty()) {
        let spans = || turn.iter().flatten().copied();
        chart.band(spans(), Ink::Core);
        chart.steps(spans().map(|(x, first, _)| (x, first)), Ink::Core);
        chart.steps(spans().map(|(x, _, end)| (x, end)), Ink::Core);
    }
    axis::finish(app, canvas, chart);
}

/// A core that has no sides has only a size.
fn growth(app: &App, mut panel: Panel, core: Core, canvas: &mut Surface) {
    let legend = [
        figure("▒ in the core", grouped(core.width()), Ink::Core),
        figure(
            "· outside",
            grouped(core.items.saturating_sub(core.width())),
            Ink::Plain,
        ),
    ];
    let row = panel.inner.take_top(1);
    canvas.legend(&mut panel, &legend);
    strip(
        canvas,
        row,
        Core {
            first: 0,
            end: core.width(),
            ..core
        },
        false,
    );
    sizes(app, canvas, &panel, core.items, |sample| {
        Some(sample.core?.width())
    });
}

fn merged(app: &App, mut panel: Panel, core: Core, canvas: &mut Surface) {
    canvas.legend(
        &mut panel,
        &[figure("▒ in the core", grouped(core.width()), Ink::Core)],
    );
    canvas.line(
        panel.inner.take_top(1),
        &[Ink::Faint.on("Equal items are bundled, and enter the core together.")],
    );
    let size = |sample: &Sample| Some(sample.core?.width());
    sizes(
        app,
        canvas,
        &panel,
        app.samples().filter_map(size).max().unwrap_or(0),
        size,
    );
}

/// Without an order of the items, the core is whatever reduction has left free.
fn reduction(app: &App, mut panel: Panel, fixed: Fixed, canvas: &mut Surface) {
    let was_split = app.subject.instance.has_limited_copies();
    let bundles = was_split
        .then(|| app.samples().rev().find_map(|sample| sample.core))
        .flatten();
    let items = bundles.map_or(app.subject.instance.item_count(), |core| core.items);
    let free = |fixed: Fixed| {
        items
            .saturating_sub(fixed.packed)
            .saturating_sub(fixed.left_out)
    };
    let legend = [
        figure("■ fixed in", grouped(fixed.packed), Ink::Best),
        figure("▒ free", grouped(free(fixed)), Ink::Core),
        figure("· fixed out", grouped(fixed.left_out), Ink::Plain),
    ];
    let row = panel.inner.take_top(1);
    canvas.legend(&mut panel, &legend);
    strip(
        canvas,
        row,
        Core {
            first: fixed.packed,
            end: fixed.packed.saturating_add(free(fixed)),
            split: 0,
            items,
        },
        false,
    );
    sizes(app, canvas, &panel, items, |sample| {
        Some(free(sample.fixed.unwrap_or_default()))
    });
}

fn sizes(
    app: &App,
    canvas: &mut Surface,
    panel: &Panel,
    most: usize,
    size: impl Fn(&Sample) -> Option<usize>,
) {
    if panel.inner.height >= 2 {
        let counts = || axis::series(app, |sample| Some(size(sample)? as i64));
        let mut chart = axis::chart(app, canvas, panel, Scale::linear(0, most as i64), &compact);
        chart.band(counts().map(|(x, count)| (x, 0, count)), Ink::Core);
        chart.steps(counts(), Ink::Core);
        axis::finish(app, canvas, chart);
    }
}

/// A cell that holds any of the core shows the core, so it is never too narrow to see.
fn strip(canvas: &mut Surface, row: Rect, core: Core, with_split: bool) {
    let place =
        |column: u16| (u128::from(column) * core.items as u128 / u128::from(row.width)) as usize;
    for column in (0..row.width).filter(|_| !row.is_empty()) {
        let (low, high) = (
            place(column),
            place(column + 1).max(place(column).saturating_add(1)),
        );
        let starts_split =
            (low..high).contains(&core.split) && (column == 0 || place(column - 1) != low);
        let (glyph, ink) = match (low < core.end && high > core.first, low < core.first) {
            (in_core, _) if with_split && starts_split => {
                ('│', if in_core { Ink::Core } else { Ink::Strong })
            }
            (true, _) => ('▒', Ink::Core),
            (false, true) => ('█', Ink::Best),
            (false, false) => ('·', Ink::Faint),
        };
        canvas.glyph(row.x + column, row.y, glyph, ink);
    }
}
