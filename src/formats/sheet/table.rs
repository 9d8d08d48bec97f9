//! The user's own table, kept beside the instance that was read from it.

use super::layout::Layout;
use super::numbers::Marks;
use super::source::Source;

#[derive(Debug)]
pub struct Table {
    pub(super) source: Source<'static>,
    pub(super) layout: Layout,
    /// The line of each item, in rising order.
    pub(super) lines: Vec<usize>,
    pub(super) marks: Marks,
    /// What a capacity of each weight is multiplied by, where durations count in a smaller unit.
    pub capacity_factors: Vec<i64>,
    /// Its name in a workbook.
    pub sheet: Option<String>,
}
