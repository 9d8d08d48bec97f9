//! Small pictures of an algorithm's inside, for the Search screen.

use crate::model::Instance;
use crate::model::text::grouped;
use serde::{Deserialize, Serialize};

use super::Cell;
use crate::model::{Profit, Weight};

/// About the most points that a view should hold, and cost to make; [`spread`] picks them.
pub const VIEW_POINTS: usize = 400;

/// At most `most` indices below `len`, evenly spread, with the first and the last.
pub fn spread(len: usize, most: usize) -> impl Iterator<Item = usize> + Clone {
    let count = len.min(most);
    (0..count).map(move |k| (k as u128 * (len as u128 - 1) / (count as u128 - 1).max(1)) as usize)
}

/// A picture under a title. A later view replaces an earlier one of the same title, except that rows stack.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct View {
    pub title: String,
    /// One sentence on how to read it.
    pub caption: String,
    pub picture: Picture,
}

impl View {
    pub fn new(title: impl Into<String>, caption: impl Into<String>, picture: Picture) -> Self {
        Self {
            title: title.into(),
            caption: caption.into(),
            picture,
        }
    }

    /// Roughly the bytes that the view holds.
    #[cfg(any(test, feature = "terminal"))]
    pub fn footprint(&self) -> usize {
        let row = |row: &TableRow| 64 + 16 * row.cells.len();
        200 + self.caption.len()
            + match &self.picture {
                Picture::Staircase {
                    states, cut_line, ..
                } => 24 * states.len() + 16 * cut_line.len(),
                Picture::Row {
                    columns, row: one, ..
                } => 8 * columns.len() + row(one),
                Picture::Grid { columns, rows, .. } => {
                    8 * columns.len() + rows.iter().map(row).sum::<usize>()
                }
                Picture::Sparse { entries, .. } => 24 * entries.len(),
                Picture::Strip { shares, .. } => shares.len(),
                Picture::Plot { series, .. } => {
                    series.iter().map(|one| 64 + 16 * one.points.len()).sum()
                }
                Picture::Bars(bars) => 128 * bars.len(),
                Picture::Rolls { rolls, .. } => {
                    rolls.iter().map(|roll| 80 + 16 * roll.pieces.len()).sum()
                }
                Picture::Depths { nodes, .. } => 8 * nodes.len(),
            }
    }
}

/// The kinds of picture.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Picture {
    /// A state list as weight against profit, in the algorithm's own terms.
    Staircase {
        states: Vec<(Weight, Profit, StateKind)>,
        capacity: Weight,
        /// Corners of the line below which a state is cut, by rising weight.
        cut_line: Vec<(Weight, Profit)>,
        /// The split item's profit and weight; a weight of 0 if there is no split item.
        slope: (Profit, Weight),
        /// None in a trace of the first version.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        counts: Option<StateCounts>,
    },
    /// The newest row of a table; the screen stacks it under the earlier rows with the same columns.
    Row {
        across: Axis,
        columns: Vec<i64>,
        unit: Unit,
        /// It has fewer cells than there are columns while it is being filled.
        row: TableRow,
        /// With it, the row replaces an earlier one of the same number.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        place: Option<RowPlace>,
    },
    /// A table of which few entries are defined.
    Sparse {
        across: Axis,
        down: Axis,
        unit: Unit,
        /// Here a cell's row is the number that heads it.
        entries: Vec<(Cell, i64)>,
    },
    /// A whole table or matrix.
    Grid {
        across: Axis,
        columns: Vec<i64>,
        unit: Unit,
        rows: Vec<TableRow>,
    },
    /// The sums `low..=high` in equal slices, each with the share that is reachable: 0 none, 255 all. Strips stack.
    Strip {
        label: String,
        low: Weight,
        high: Weight,
        shares: Vec<u8>,
    },
    Plot {
        x: Axis,
        y: Axis,
        series: Vec<Series>,
    },
    Bars(Vec<Bar>),
    /// Rolls of this length, each cut into pieces.
    Rolls {
        length: Weight,
        rolls: Vec<CutRoll>,
    },
    /// The nodes made at each depth, `stride` depths to an entry.
    Depths {
        stride: usize,
        nodes: Vec<u64>,
        current: usize,
    },
}

/// What a step did with a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum StateKind {
    Kept,
    New,
    Dominated,
    Cut,
    /// Its turn is still to come.
    Untested,
}

/// What a staircase's states are a sample of, and how to read them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct StateCounts {
    /// The length of the list before the step, and after it.
    pub before: usize,
    pub after: usize,
    /// The states that the step tested.
    pub tested: usize,
    /// What is earned outside the states' items, and counts towards their values.
    pub offset: Profit,
    /// Whether a state may stay beside a lighter one that is worth more.
    pub scattered: bool,
}

/// What a number in a view means, and so how it is labelled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Unit {
    /// The value of a whole solution, or a bound on it. On a plot's y axis the run adds what presolve has fixed.
    Value,
    Profit,
    SecondProfit,
    Weight,
    Count,
    /// A fraction, times 1,000.
    Thousandths,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Axis {
    pub label: String,
    pub unit: Unit,
}

impl Axis {
    pub fn new(label: impl Into<String>, unit: Unit) -> Self {
        Self {
            label: label.into(),
            unit,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TableRow {
    pub label: String,
    /// One per column; none where the entry is undefined.
    pub cells: Vec<Option<i64>>,
}

/// Where a row stands in its table.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct RowPlace {
    /// The row's 0-based number.
    pub row: usize,
    /// How many rows the finished table has.
    pub rows: usize,
    /// The column to keep in view while no cell is marked; without it, the last that is filled.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub focus: Option<i64>,
    /// The cells that the walk back has visited so far.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub path: Vec<Cell>,
}

/// How a series is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Mark {
    Line,
    Steps,
    Dots,
    /// A few points, each with a glyph of its own.
    Markers,
}

/// One named set of points in a plot. Series that share a name share a colour and a legend entry.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Series {
    pub name: String,
    pub mark: Mark,
    pub points: Vec<(i64, i64)>,
}

impl Series {
    pub fn new(
        name: impl Into<String>,
        mark: Mark,
        points: impl IntoIterator<Item = (i64, i64)>,
    ) -> Self {
        Self {
            name: name.into(),
            mark,
            points: points.into_iter().collect(),
        }
    }
}

/// How much of something is used.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Bar {
    pub label: String,
    pub used: i64,
    pub limit: i64,
    /// The figures to print beside the bar.
    pub text: String,
}

/// One way to cut a roll.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct CutRoll {
    pub label: String,
    /// Lengths, each with its number of pieces.
    pub pieces: Vec<(Weight, u64)>,
}

impl CutRoll {
    /// Pieces as in `6 + 2×3`, with at most so many lengths.
    pub fn written(pieces: &[(Weight, u64)], instance: &Instance, most: usize) -> String {
        let term = |&(length, count): &(Weight, u64)| match count {
            1 => instance.weight_number(length).grouped(),
            _ => format!(
                "{}×{}",
                grouped(count),
                instance.weight_number(length).grouped()
            ),
        };
        let terms = pieces
            .iter()
            .take(most)
            .map(term)
            .chain((pieces.len() > most).then(|| "…".into()));
        terms.collect::<Vec<_>>().join(" + ")
    }
}
