//! A dense tableau for the bounded dual simplex method.
//!
//! It holds a column for each nonbasic variable that can still move, so it shrinks as items are
//! fixed. Nothing here has to be exact: the tableau only proposes multipliers.

mod pivot;

pub use self::pivot::{Progress, Scratch};

pub const LANES: usize = 4;

/// As many numbers as a vector instruction takes.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub struct Lanes(pub [f64; LANES]);

#[inline(always)]
fn at(lanes: &[Lanes], index: usize) -> f64 {
    lanes[index / LANES].0[index % LANES]
}

#[inline(always)]
pub fn at_mut(lanes: &mut [Lanes], index: usize) -> &mut f64 {
    &mut lanes[index / LANES].0[index % LANES]
}

/// An item's place, or the number of items plus a row's for its slack.
pub type Variable = u32;

#[derive(Clone, Copy)]
pub struct Basic {
    pub variable: Variable,
    pub value: f64,
    pub low: f64,
    pub high: f64,
}

/// A nonbasic variable; it ranges from 0 to `high`.
#[derive(Clone, Copy)]
pub struct Column {
    pub variable: Variable,
    pub high: f64,
}

/// Raising column j by one lowers basic variable i by entry (i, j), and the objective by j's cost.
#[derive(Default)]
pub struct Tableau {
    /// The rows of the basic variables, and then the costs.
    entries: Vec<Lanes>,
    stride: usize,
    /// The way that each column can move: 1 from 0, -1 from its upper bound, 0 not at all.
    moves: Vec<Lanes>,
    pub columns: Vec<Column>,
    pub basics: Vec<Basic>,
    pub objective: f64,
    items: Variable,
}

impl Tableau {
    /// The slack basis with every item at 0. [`set_item`](Self::set_item) must follow for each.
    pub fn new(items: usize, slacks: impl Iterator<Item = (f64, f64)>) -> Self {
        let slack = |(row, (value, high))| Basic {
            variable: (items + row) as Variable,
            value,
            low: 0.0,
            high,
        };
        let (basics, stride) = (
            slacks.enumerate().map(slack).collect::<Vec<_>>(),
            items.div_ceil(LANES),
        );
        Self {
            entries: vec![Lanes::default(); (basics.len() + 1) * stride],
            stride,
            moves: vec![Lanes::default(); stride],
            columns: (0..items as Variable)
                .map(|variable| Column {
                    variable,
                    high: 1.0,
                })
                .collect(),
            basics,
            objective: 0.0,
            items: items as Variable,
        }
    }

    /// Fills an item's column, and puts the item at the bound that makes the basis dual feasible.
    pub fn set_item(&mut self, item: usize, profit: f64, weights: impl Iterator<Item = f64>) {
        for (row, entry) in weights.chain([-profit]).enumerate() {
            *at_mut(&mut self.entries[row * self.stride..], item) = entry;
        }
        *at_mut(&mut self.moves, item) = 1.0;
        if profit > 0.0 {
            self.flip(item);
        }
    }

    /// Becomes a copy of `other`, without the room of its dropped columns.
    #[inline(always)]
    pub fn copy_from(&mut self, other: &Self) {
        (self.stride, self.objective, self.items) = (other.width(), other.objective, other.items);
        self.entries.clear();
        if self.stride == other.stride {
            self.entries.extend_from_slice(&other.entries);
        } else {
            self.entries
                .reserve_exact((other.basics.len() + 1) * self.stride);
            (0..=other.basics.len()).for_each(|row| self.entries.extend_from_slice(other.row(row)));
        }
        self.moves.clone_from(&other.moves);
        self.columns.clone_from(&other.columns);
        self.basics.clone_from(&other.basics);
    }

    #[inline(always)]
    fn width(&self) -> usize {
        self.columns.len().div_ceil(LANES)
    }

    #[inline(always)]
    pub fn cells(&self) -> usize {
        self.columns.len() * self.basics.len()
    }

    #[inline(always)]
    fn row(&self, row: usize) -> &[Lanes] {
        &self.entries[row * self.stride..][..self.width()]
    }

    #[inline(always)]
    pub fn entry(&self, row: usize, column: usize) -> f64 {
        at(self.row(row), column)
    }

    #[inline(always)]
    pub fn cost(&self, column: usize) -> f64 {
        at(self.row(self.basics.len()), column)
    }

    #[inline(always)]
    pub fn value(&self, column: usize) -> f64 {
        if at(&self.moves, column) < 0.0 {
            self.columns[column].high
        } else {
            0.0
        }
    }

    /// Follows the items that `fixed` gives a value: a column is dropped, a basic variable has its
    /// bounds closed.
    #[inline(always)]
    pub fn apply(&mut self, fixed: &[Option<bool>]) {
        let value_of = |variable: Variable| {
            fixed
                .get(variable as usize)
                .copied()
                .flatten()
                .map(f64::from)
        };
        for column in (0..self.columns.len()).rev() {
            if let Some(value) = value_of(self.columns[column].variable) {
                if value != self.value(column) {
                    self.flip(column);
                }
                self.drop_column(column);
            }
        }
        for basic in &mut self.basics {
            if let Some(value) = value_of(basic.variable) {
                (basic.low, basic.high) = (value, value);
            }
        }
    }

    #[inline(always)]
    fn drop_column(&mut self, column: usize) {
        self.columns.swap_remove(column);
        let last = self.columns.len();
        for row in self
            .entries
            .chunks_exact_mut(self.stride)
            .chain([self.moves.as_mut_slice()])
        {
            *at_mut(row, column) = at(row, last);
            *at_mut(row, last) = 0.0;
        }
    }

    /// Raises a column's variable by `step`.
    #[inline(always)]
    fn shift(&mut self, column: usize, step: f64) {
        for (basic, row) in self
            .basics
            .iter_mut()
            .zip(self.entries.chunks_exact(self.stride))
        {
            basic.value -= step * at(row, column);
        }
        self.objective -= step * self.cost(column);
    }

    #[inline(always)]
    fn flip(&mut self, column: usize) {
        let way = at(&self.moves, column);
        self.shift(column, way * self.columns[column].high);
        *at_mut(&mut self.moves, column) = -way;
    }
}
