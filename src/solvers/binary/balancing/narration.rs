//! The sentences and pictures of Balsub and Balknap.

use super::Balancing;
use crate::model::Weight;
use crate::model::text::{counted, grouped};
use crate::progress::{Axis, Picture, Run, TableRow, Unit, VIEW_POINTS, View, spread};
use crate::solvers::toolkit::Item;

pub fn window(run: &mut Run, heaviest: usize, layers: usize) {
    run.milestone("window", |_| {
            let (weights, profits) = (grouped(2 * heaviest as u128), counted(layers, "profit"));
            format!("Balanced packings stay within {weights} weights around the capacity, with {profits} for each.")
        });
}

/// The table after the stage of the `added` item, or at the start.
#[inline]
pub fn stage(run: &mut Run, table: &Balancing, added: Option<Item>) {
    run.view(|_| {
        view(
            table,
            added.map_or("start".into(), |item| format!("item {}", item.number())),
        )
    });
}

fn view(table: &Balancing, label: String) -> View {
    let weights = spread(
        2 * table.heaviest,
        if table.layers == 1 { VIEW_POINTS } else { 96 },
    );
    let lightest = table.capacity - table.heaviest as Weight + 1;
    let columns = weights
        .clone()
        .map(|weight| lightest + weight as Weight)
        .collect();
    let row = |label: String, layer: usize| TableRow {
        label,
        cells: weights
            .clone()
            .map(|weight| Some(table.current[weight * table.layers + layer].into()))
            .collect(),
    };
    let (across, unit) = (Axis::new("weight", Unit::Weight), Unit::Count);
    let picture = if table.layers == 1 {
        Picture::Row {
            across,
            columns,
            unit,
            row: row(label, 0),
        }
    } else {
        let rows = spread(table.layers, 24)
            .map(|layer| row(format!("bound - {layer}"), layer))
            .collect();
        Picture::Grid {
            across,
            columns,
            unit,
            rows,
        }
    };
    View::new(
        "Balanced table",
        "An entry a > 0: this weight is reached without touching the first a - 1 items.",
        picture,
    )
}
