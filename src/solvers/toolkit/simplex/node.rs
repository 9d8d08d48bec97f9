//! A node of a search, as the LP sees it.

use super::tableau::{LANES, Tableau};
use crate::solvers::toolkit::program::{BinaryProgram, Residual};

/// A program with some items fixed, and the basis that its last LP ended in.
pub struct Node {
    pub residual: Residual,
    pub fixed: Vec<Option<bool>>,
    pub(super) tableau: Tableau,
}

impl Node {
    pub fn empty() -> Self {
        let residual = Residual {
            profit: 0,
            room: Vec::new(),
            count_spread: 0,
        };
        Self {
            residual,
            fixed: Vec::new(),
            tableau: Tableau::default(),
        }
    }

    /// The most bytes that a node of this program holds.
    pub fn footprint(program: &BinaryProgram) -> usize {
        (program.len() + LANES) * (8 * program.rows() + 33) + 40 * program.rows()
    }

    /// Becomes a copy of `other` within its own buffers.
    #[inline]
    pub fn copy_from(&mut self, other: &Self) {
        (self.residual.profit, self.residual.count_spread) =
            (other.residual.profit, other.residual.count_spread);
        self.residual.room.clone_from(&other.residual.room);
        self.fixed.clone_from(&other.fixed);
        self.tableau.copy_from(&other.tableau);
    }

    /// Fixes an item that is free.
    #[inline]
    pub fn fix(&mut self, program: &BinaryProgram, item: usize, packed: bool) {
        self.fixed[item] = Some(packed);
        if packed {
            self.residual.shift(program, item, 1);
        }
    }

    /// The items that are fixed as packed.
    pub fn packed(&self) -> impl Iterator<Item = usize> {
        (0..self.fixed.len()).filter(|&item| self.fixed[item] == Some(true))
    }

    /// The free items in the basis, each with its row and its value.
    #[inline]
    pub fn basic_items(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        let basics = self
            .tableau
            .basics
            .iter()
            .enumerate()
            .map(|(row, basic)| (basic.variable as usize, row, basic.value));
        basics.filter(|&(item, ..)| self.fixed.get(item) == Some(&None))
    }

    /// Each free item with its value in the LP solution.
    pub fn solution(&self) -> impl Iterator<Item = (usize, f64)> {
        let columns = self.tableau.columns.iter().enumerate();
        let nonbasic =
            columns.map(|(index, column)| (column.variable as usize, self.tableau.value(index)));
        let nonbasic = nonbasic.filter(|&(item, _)| self.fixed.get(item) == Some(&None));
        nonbasic.chain(self.basic_items().map(|(item, _, value)| (item, value)))
    }

    /// What the first pivot costs for each unit that a row's item moves down, and up, in scaled
    /// profit.
    #[inline(always)]
    pub fn unit_penalties(&self, row: usize) -> [f64; 2] {
        self.tableau.unit_penalties(row)
    }
}
