//! What the format table says of one format, and what its reader and writer handle.

use std::sync::Arc;

use super::{ReadError, ReadOptions, Table};
use crate::model::{Decimal, Instance, Model};

/// An instance as a reader leaves it.
#[derive(Debug, Default)]
pub struct Found {
    pub model: Model,
    pub optimum: Option<Decimal>,
    pub front: Vec<[Decimal; 2]>,
    pub lacks_capacity: bool,
    pub has_decimal_commas: bool,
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
    pub optimum: Option<Decimal>,
    pub front: Vec<[Decimal; 2]>,
    /// The sheet that it was read from.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub table: Option<Arc<Table>>,
}

impl From<Instance> for Entry {
    fn from(instance: Instance) -> Self {
        Self {
            instance,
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
    None,
}

#[derive(Clone, Copy)]
pub enum Writer {
    /// Appends the file's only instance.
    One(fn(&Entry, &mut String)),
    Many(fn(&[Entry], &mut String)),
    Bytes(fn(&Entry) -> Result<Vec<u8>, String>),
}

/// A file format.
pub struct Format {
    pub name: &'static str,
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub summary: &'static str,
    /// Whether a text begins as this format does. A text that resembles none is read as a sheet.
    pub(super) resembles: fn(&str) -> bool,
    pub(super) reader: Reader,
    /// Whether the format can say everything that decides the instance's optimum.
    pub holds: fn(&Instance) -> bool,
    pub(super) writer: Writer,
}

#[cfg(any(test, feature = "cli"))]
impl Format {
    pub fn is_readable(&self) -> bool {
        !matches!(self.reader, Reader::None)
    }

    pub fn keeps_item_names(&self) -> bool {
        matches!(self.name, "json" | "csv" | "xlsx" | "lp")
    }
}
