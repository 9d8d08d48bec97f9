//! A table: its numbers, scrolled to the cell in hand, or a heat map if it is too large for that.

mod heat;
mod marks;
mod numbers;
mod window;

use std::collections::{BTreeMap, BTreeSet};

pub use heat::label_ends;
use marks::Marks;

use super::{Surface, written};
use crate::model::Instance;
use crate::progress::{Axis, Cell, Picture, RowPlace, TableRow, Unit};
use crate::tui::draw::Panel;
use crate::tui::state::App;
use crate::tui::view::panels::LISTED;

struct Table<'a> {
    instance: &'a Instance,
    across: &'a Axis,
    columns: &'a [i64],
    unit: Unit,
    /// Each with its number, rising.
    rows: Vec<(usize, &'a TableRow)>,
    /// How many rows there will be.
    height: usize,
    /// Each row follows from the one numbered before it.
    stacked: bool,
    /// The first row follows from one over no items, whose entries are zero or undefined.
    from_nothing: bool,
    /// Whether a part of the numbers says more than a heat map of all.
    scrolls: bool,
    /// The cell to keep in view while none is marked.
    focus: Option<Cell>,
}

/// Draws the last picture of `history`; a row goes under the earlier ones of its table.
pub fn draw(app: &App, canvas: &mut Surface, panel: Panel, history: &[&Picture]) {
    let instance = &app.subject.instance;
    let plain = |across, columns, unit, rows: Vec<_>| Table {
        instance,
        across,
        columns,
        unit,
        height: rows.len(),
        rows,
        stacked: false,
        from_nothing: false,
        scrolls: false,
        focus: None,
    };
    match history.last() {
        Some(Picture::Row {
            across,
            columns,
            unit,
            row,
            place,
        }) => {
            let mut table = Table {
                stacked: true,
                ..plain(across, columns, *unit, stack(history, columns))
            };
            let Some(place) = place else {
                table.from_nothing = table.rows.len() == history.len() && *unit != Unit::Count;
                return table.draw(canvas, panel, &Marks::default());
            };
            let marks = Marks::new(app, &table, &place.path);
            let filled = row
                .cells
                .iter()
                .rposition(Option::is_some)
                .and_then(|last| columns.get(last).copied());
            let has_every_column = columns
                .windows(2)
                .all(|pair| pair[1].checked_sub(pair[0]) == Some(1));
            table.height = place.rows;
            table.focus = place.focus.or(filled).map(|column| (place.row, column));
            table.scrolls = has_every_column
                && (instance.item_count() <= LISTED || !marks.anchors().is_empty());
            table.draw(canvas, panel, &marks);
        }
        Some(Picture::Grid {
            across,
            columns,
            unit,
            rows,
        }) => {
            let rows = with_names(instance, across, columns, rows);
            plain(across, columns, *unit, rows.iter().enumerate().collect()).draw(
                canvas,
                panel,
                &Marks::default(),
            );
        }
        Some(Picture::Sparse {
            across,
            down,
            unit,
            entries,
        }) => {
            let (columns, rows) = spread_out(instance, down, entries);
            let table = Table {
                scrolls: true,
                focus: entries.iter().map(|&(cell, _)| cell).max(),
                ..plain(
                    across,
                    &columns,
                    *unit,
                    rows.iter().map(|(number, row)| (*number, row)).collect(),
                )
            };
            table.draw(canvas, panel, &Marks::new(app, &table, &[]));
        }
        _ => {}
    }
}

/// A matrix over pairs of items has the same ones across and down; its rows give the name for each number.
fn with_names(
    instance: &Instance,
    across: &Axis,
    columns: &[i64],
    rows: &[TableRow],
) -> Vec<TableRow> {
    let mut rows = rows.to_vec();
    for (row, &number) in rows
        .iter_mut()
        .zip(columns)
        .filter(|_| across.label == "item")
    {
        let name = usize::try_from(number)
            .ok()
            .filter(|number| (1..=instance.item_count()).contains(number))
            .and_then(|number| instance.item_name(number - 1));
        if let Some(name) = name {
            row.label = format!("{number} {name}");
        }
    }
    rows
}

/// The newest version of each row with these columns.
fn stack<'a>(history: &[&'a Picture], columns: &[i64]) -> Vec<(usize, &'a TableRow)> {
    let same = history.iter().rev().map_while(|picture| match picture {
        Picture::Row {
            columns: own,
            row,
            place,
            ..
        } if own == columns => Some((place, row)),
        _ => None,
    });
    let same: Vec<(&Option<RowPlace>, _)> = same.collect();
    let numbered = same
        .into_iter()
        .rev()
        .enumerate()
        .map(|(count, (place, row))| (place.as_ref().map_or(count, |place| place.row), row));
    let mut rows = BTreeMap::new();
    rows.extend(numbered);
    rows.into_iter().collect()
}

/// The columns and rows that hold any of these entries.
fn spread_out(
    instance: &Instance,
    down: &Axis,
    entries: &[(Cell, i64)],
) -> (Vec<i64>, Vec<(usize, TableRow)>) {
    let entries: BTreeMap<Cell, i64> = entries
        .iter()
        .copied()
        .take(crate::progress::VIEW_POINTS)
        .collect();
    let (numbers, columns): (BTreeSet<usize>, BTreeSet<i64>) = entries.keys().copied().unzip();
    let row = |number: usize| TableRow {
        label: format!(
            "{} {}",
            down.label,
            written(instance, down.unit, number as i64)
        ),
        cells: columns
            .iter()
            .map(|&column| entries.get(&(number, column)).copied())
            .collect(),
    };
    let rows = numbers
        .into_iter()
        .map(|number| (number, row(number)))
        .collect();
    (columns.into_iter().collect(), rows)
}

impl Table<'_> {
    fn draw(&self, canvas: &mut Surface, panel: Panel, marks: &Marks) {
        match self.layout(panel.inner, marks) {
            Some(layout) => self.numbers(canvas, panel, &layout, marks),
            None => self.heat_map(canvas, panel),
        }
    }

    /// A cell's places in `rows` and in `columns`.
    fn locate(&self, (row, column): Cell) -> Option<(usize, usize)> {
        let row = self.rows.binary_search_by_key(&row, |row| row.0).ok()?;
        Some((row, self.columns.iter().position(|&own| own == column)?))
    }

    fn entry(&self, cell: Cell) -> Option<i64> {
        let (row, column) = self.locate(cell)?;
        *self.rows[row].1.cells.get(column)?
    }
}
