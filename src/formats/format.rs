//! What the format table says of one format, and what its reader and writer handle.

use std::sync::Arc;

use super::{ReadError, ReadOptions, Table};
use crate::model::{Column, Constraint, Decimal, Instance, Model, Row, Solution};

/// An instance as a reader leaves it.
#[derive(Debug, Default)]
pub struct Found {
    pub model: Model,
    pub optimum: Option<Decimal>,
    pub front: Vec<Vec<Decimal>>,
    pub selection: Option<Solution>,
    pub lacks_capacity: bool,
    pub has_decimal_commas: bool,
    /// What looks wrong.
    pub warnings: Vec<String>,
    /// What was taken as the profit and the weight, for the note, as in "profit `NPV`, weight `Cost`".
    pub taken: String,
    /// Each column or field that was left unread, as a message names it.
    pub unread: Vec<String>,
    pub remarks: Vec<String>,
    pub table: Option<Arc<Table>>,
}

impl From<Model> for Found {
    fn from(model: Model) -> Self {
        Self {
            model,
            ..Self::default()
        }
    }
}

/// An instance, and the answer that its file stores. That is for display and checking; no solver sees it.
#[derive(Clone, Debug)]
pub struct Entry {
    pub instance: Instance,
    /// The selection that the file records: a known solution, or what a city chose. It need not be feasible.
    pub selection: Option<Solution>,
    pub optimum: Option<Decimal>,
    pub front: Vec<Vec<Decimal>>,
    /// The sheet that it was read from.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub table: Option<Arc<Table>>,
}

impl From<Instance> for Entry {
    fn from(instance: Instance) -> Self {
        Self {
            instance,
            selection: None,
            optimum: None,
            front: Vec::new(),
            table: None,
        }
    }
}

pub type Reading = Result<Vec<Found>, ReadError>;

#[derive(Clone, Copy)]
pub enum Reader {
    Text(fn(&str, &ReadOptions) -> Reading),
    Bytes(fn(&[u8], &ReadOptions) -> Reading),
}

#[derive(Clone, Copy)]
pub enum Writer {
    /// Appends the file's only instance.
    One(fn(&Entry, &mut String)),
    Many(fn(&[Entry], &mut String)),
    Bytes(fn(&Entry) -> Result<Vec<u8>, String>),
    /// The format is only read.
    None,
}

/// What says which of a format's numbers are profits and which are weights, and so which flags it obeys.
#[derive(Clone, Copy)]
pub enum Columns {
    /// The format itself; the note says so in these words, unless the reader has its own.
    Fixed(&'static str),
    /// Convention only, which `--profit` and `--weight` may overrule by position.
    Pair(Pair),
    /// The names of its fields, which the flags may give.
    Fields,
    /// A sheet's headings, with all the flags for sheets.
    Sheet,
    /// `--layout`.
    Template,
}

/// How a format lists an item's two unlabelled numbers.
#[derive(Clone, Copy)]
pub struct Pair {
    pub weight_first: bool,
    pub after_id: bool,
}

impl Pair {
    pub const PROFIT_FIRST: Self = Self {
        weight_first: false,
        after_id: false,
    };
    pub const WEIGHT_FIRST: Self = Self {
        weight_first: true,
        after_id: false,
    };
    pub const AFTER_ID: Self = Self {
        weight_first: false,
        after_id: true,
    };
}

/// A file format.
pub struct Format {
    pub name: &'static str,
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub summary: &'static str,
    /// Whether a text begins as this format does. A text that resembles none is read as a sheet.
    pub(super) resembles: fn(&str) -> bool,
    pub(super) columns: Columns,
    pub(super) reader: Reader,
    /// Whether the format can say everything that decides the instance's optimum.
    pub holds: fn(&Instance) -> bool,
    pub(super) writer: Writer,
}

#[cfg(any(test, feature = "cli"))]
impl Format {
    pub fn is_writable(&self) -> bool {
        !matches!(self.writer, Writer::None)
    }

    pub fn keeps_item_names(&self) -> bool {
        matches!(self.name, "json" | "csv" | "xlsx" | "lp")
    }
}

/// One capacity for each column of weights, or several knapsacks for a single column. A missing capacity is left at 0.
pub fn constraint(mut weights: Vec<Column>, capacities: Vec<Decimal>) -> Constraint {
    let limits = capacities
        .clone()
        .into_iter()
        .chain(std::iter::repeat(Decimal::default()));
    if weights.len() == 1 && capacities.len() > 1 {
        return Constraint::Knapsacks {
            weights: weights.remove(0),
            capacities,
        };
    }
    let mut rows: Vec<Row> = weights
        .into_iter()
        .zip(limits)
        .map(|(weights, limit)| Row::new(weights, limit))
        .collect();
    if rows.len() == 1 {
        Constraint::Weight(rows.remove(0))
    } else {
        Constraint::Capacities(rows)
    }
}
