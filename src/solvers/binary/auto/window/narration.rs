//! The sentences and pictures of the table over a window.

use super::row::Cell;
use super::{UNREACHED, Window};
use crate::model::text::{counted, grouped};
use crate::model::{Profit, Weight};
use crate::progress::{Explanation, Mark, Run, Series, Unit, VIEW_POINTS, View, spread};
use crate::solvers::binary::auto::lagrangian::Lagrangian;
use crate::solvers::toolkit::{Item, plot, working};

pub fn started(cells: usize, rows: usize, run: &mut Run) {
    run.milestone("table", |_| {
        format!(
            "The weights are small: a table of {} cells and {} rows is now the cheapest way.",
            grouped(cells),
            grouped(rows)
        )
    });
}

#[inline]
pub fn row_filled(window: &Window, lp: &Lagrangian, cells: &[Cell], run: &mut Run) {
    run.view(|_| view(window, lp, cells));
}

/// The row of `item` has offered its flip to `reached` cells; the best value was `before`.
#[inline]
pub fn row_explained(
    window: &Window,
    item: Item,
    removes: bool,
    reached: usize,
    before: Profit,
    run: &mut Run,
) {
    let best = run.best();
    run.explain(|say| {
        let (name, way) = (
            working::item_with_rate(say, item),
            if removes { "without" } else { "with" },
        );
        let row = match reached {
            0 => format!(
                "No packing {way} {name} can return to the capacity within the gap, so its row is \
                 empty."
            ),
            _ => format!(
                "Row of {name}: {} take the better of their value and that of a packing {way} it.",
                counted(reached, "cell")
            ),
        };
        let result = if best > before {
            format!("One that fits is worth {}, a new best.", say.v(best))
        } else {
            format!("The window holds {}.", counted(window.live.len(), "weight"))
        };
        Explanation::new("window", format!("{row} {result}"))
            .with(say.versus(best, before))
            .about(say.entering(item.id))
    });
}

fn view(window: &Window, lp: &Lagrangian, cells: &[Cell]) -> View {
    let shown = spread(window.live.len(), VIEW_POINTS).map(|offset| window.live.start + offset);
    let points = shown
        .filter(|&cell| cells[cell] > UNREACHED / 2)
        .map(|cell| {
            let worth = lp.slope.worth_of(cell as Weight - window.origin as Weight);
            (
                cell as Weight - window.capacity_cell as Weight,
                worth - Profit::from(cells[cell]),
            )
        });

    let series = vec![Series::new("cells", Mark::Dots, points)];
    plot(
        "Window",
        "The window narrows as the items that could bring a packing back get dearer.",
        [
            ("weight over the capacity", Unit::Weight),
            ("profit lost against the LP's rate", Unit::Profit),
        ],
        series,
    )
}
