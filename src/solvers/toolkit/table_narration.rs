//! What the narrations of all tables share: a row as a picture, and its cells as finer steps.
//!
//! A row is computed at once. Its cells are explained afterwards, from the entries that went in and those that came out.

use super::Item;
use crate::progress::{
    About, Axis, Cell, Explanation, Picture, RowPlace, Run, Say, TableRow, Unit, Units,
    VIEW_POINTS, View, spread,
};

/// No row of a table this short is passed over, so that the walk back can be traced through them.
const FEW_ROWS: usize = 64;

/// How a table is laid out.
#[derive(Clone, Copy)]
pub struct Table {
    pub caption: &'static str,
    pub across: (&'static str, Unit),
    pub unit: Unit,
    /// With row 0, which is over no items.
    pub rows: usize,
    pub width: usize,
    /// The number that heads the first column.
    pub first: i64,
    /// The column to keep in view, if that is not the last.
    pub focus: Option<i64>,
}

pub struct Row<'a> {
    pub place: usize,
    pub label: &'a dyn Fn(&Say) -> String,
    /// The entry in a 0-based column.
    pub entry: &'a dyn Fn(usize) -> Option<i64>,
}

/// What some cells of a row are computed from, noted before the row overwrites it.
pub struct Inputs<T> {
    /// By column; empty unless the finer steps are wanted.
    pub cells: Vec<(usize, T)>,
    /// Those of the last column, if the run is explained.
    pub last: Option<T>,
}

impl Table {
    /// The best profit at every capacity, with a row for each of `count` things.
    pub fn over_capacity(count: usize, width: usize) -> Self {
        Self {
            caption: "The best profit at each capacity, from the rows so far.",
            across: ("capacity", Unit::Weight),
            unit: Unit::Profit,
            rows: count + 1,
            width,
            first: 0,
            focus: None,
        }
    }

    /// Whether the picture holds every column.
    pub fn is_whole(&self) -> bool {
        self.width <= VIEW_POINTS
    }

    /// Whether the picture holds every row too.
    pub fn is_small(&self) -> bool {
        self.is_whole() && self.rows <= FEW_ROWS
    }

    /// Announces the cells of the next row, and notes what `read` gives for those that will be explained.
    pub fn inputs<T>(&self, run: &mut Run, read: impl Fn(usize) -> T) -> Inputs<T> {
        let count = if run.details(self.width) {
            VIEW_POINTS
        } else {
            0
        };
        Inputs {
            cells: spread(self.width, count)
                .map(|column| (column, read(column)))
                .collect(),
            last: run.is_explained().then(|| read(self.width - 1)),
        }
    }

    /// A cell and those that it was chosen among, each as a row and a 0-based column.
    pub fn about(
        &self,
        at: (usize, usize),
        from: impl IntoIterator<Item = (usize, usize)>,
    ) -> Option<About> {
        let cell = |(row, column): (usize, usize)| (row, self.first + column as i64);
        self.is_whole().then(|| About::Cell {
            at: cell(at),
            from: from.into_iter().map(cell).collect(),
        })
    }

    /// A finer step, after which the row's first `filled` columns are known.
    pub fn detail(
        &self,
        run: &mut Run,
        row: &Row,
        filled: usize,
        explain: &dyn Fn(&Say) -> Explanation,
    ) {
        let label = run.label(row.label).unwrap_or_default();
        run.detail_view(|_| self.view(label, row, filled, &[]));
        run.detail(explain);
    }

    /// Shows a finished row, with the cells that the walk back has visited.
    pub fn show(&self, run: &mut Run, row: &Row, path: &[Cell]) {
        if run.sampling() || (self.is_small() && run.is_watched()) {
            let label = run
                .label(row.label)
                .unwrap_or_else(|| format!("row {}", row.place));
            let draw = |_: &Units| self.view(label, row, self.width, path);
            if self.is_small() {
                run.exhibit(draw)
            } else {
                run.view(draw)
            }
        }
    }

    /// Shows row 0 as zeros.
    pub fn show_zeros(&self, run: &mut Run) {
        self.show(
            run,
            &Row {
                place: 0,
                label: &|_| "nothing".into(),
                entry: &|_| Some(0),
            },
            &[],
        );
    }

    fn view(&self, label: String, row: &Row, filled: usize, path: &[Cell]) -> View {
        let columns = spread(self.width, VIEW_POINTS);
        let cells = columns
            .clone()
            .take_while(|&column| column < filled)
            .map(row.entry)
            .collect();
        let picture = Picture::Row {
            across: Axis::new(self.across.0, self.across.1),
            columns: columns.map(|column| self.first + column as i64).collect(),
            unit: self.unit,
            row: TableRow { label, cells },
            place: Some(RowPlace {
                row: row.place,
                rows: self.rows,
                focus: self.focus,
                path: path.to_vec(),
            }),
        };
        View::new("Table", self.caption, picture)
    }
}

/// The cells that a walk back has visited, kept only if they can be drawn.
pub struct Walk {
    table: Table,
    path: Vec<Cell>,
}

impl Walk {
    pub fn new(table: Table) -> Self {
        Self {
            table,
            path: Vec::new(),
        }
    }

    /// Moves on to a cell. `last` is the table's last row.
    pub fn visit(&mut self, run: &mut Run, last: &Row, (row, column): (usize, usize)) {
        if run.is_watched() && self.table.is_small() {
            self.path.push((row, self.table.first + column as i64));
            self.table.show(run, last, &self.path);
        }
    }
}

/// The heading of an item's row, such as `tent 40/4`.
pub fn row_label(say: &Say, item: &Item) -> String {
    format!(
        "{} {}/{}",
        say.item(item.id),
        say.p(item.profit),
        say.w(item.weight)
    )
}
