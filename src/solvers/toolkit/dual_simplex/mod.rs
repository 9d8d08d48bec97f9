//! The dual simplex method for bounded variables and many sparse rows, of which few bind at a time.
//!
//! The tableau is dense, and holds only what matters now: a row enters when it is violated and may leave when it is
//! slack, and a column goes once its variable is fixed. Every variable, a row's sum included, has two finite bounds, so
//! any basis is dual feasible with each column at the right one.
//!
//! The tableau works in floating point, and nothing relies on it. It proposes multipliers, from which `certificate.rs`
//! works out a bound in integers.

mod certificate;
mod pivot;

pub use self::certificate::Certificate;
pub use self::pivot::{Scratch, Status};
use super::SparseRow;
use crate::model::Profit;

/// Rows are padded with zeros to a multiple of this, for vector instructions.
const LANES: usize = 4;
/// A basic variable may be this far outside its bounds. Rows are scaled to a greatest weight of 1.
const FEASIBLE: f64 = 1e-9;
/// The squared length of a row that has changed since it was measured.
const UNMEASURED: f64 = -1.0;

/// A variable of the program, or the scaled sum of a row.
#[derive(Clone, Copy, Debug)]
struct Variable {
    /// A row's is the number of the program's variables plus the row's own number.
    id: u32,
    low: f64,
    high: f64,
    value: f64,
    /// What a row's sum is multiplied by.
    scale: f64,
}

/// Each basic variable, and the objective, as a linear function of the others.
#[derive(Clone, Debug, Default)]
pub struct Tableau {
    /// How many variables the program has.
    variables: u32,
    profit_scale: f64,
    basics: Vec<Variable>,
    lengths: Vec<f64>,
    columns: Vec<Variable>,
    /// By column: the reduced profit, and the way that the variable can move: 1, -1, or 0 if it is fixed.
    costs: Vec<f64>,
    moves: Vec<f64>,
    entries: Vec<f64>,
    stride: usize,
    objective: f64,
}

impl Tableau {
    /// The optimum without rows, for variables from 0 to `highs`.
    pub fn new(profits: &[Profit], highs: &[i64]) -> Self {
        let profit_scale = (profits
            .iter()
            .fold(1, |most, profit| profit.abs().max(most)) as f64)
            .recip();
        let stride = profits.len().next_multiple_of(LANES);
        let mut tableau = Self {
            variables: profits.len() as u32,
            profit_scale,
            stride,
            ..Self::default()
        };
        // Slightly different costs keep the method from stalling on ties. Together they move the objective by less
        // than a thousandth of a unit of profit.
        let nudge =
            (1e-3 * profit_scale / highs.iter().map(|&high| high as f64).sum::<f64>()).min(1e-7);
        for (id, (&profit, &high)) in (0_u32..).zip(profits.iter().zip(highs)) {
            let share = f64::from(id.wrapping_mul(0x9e37_79b9) >> 16) / 131_072.0 + 0.5;
            let cost = profit as f64 * profit_scale - nudge * share;
            let value = if cost > 0.0 { high as f64 } else { 0.0 };
            tableau.columns.push(Variable {
                id,
                low: 0.0,
                high: high as f64,
                value,
                scale: 1.0,
            });
            tableau.costs.push(cost);
            tableau.moves.push(if cost > 0.0 { -1.0 } else { 1.0 });
            tableau.objective += cost * value;
        }
        tableau.costs.resize(stride, 0.0);
        tableau.moves.resize(stride, 0.0);
        tableau
    }

    /// The LP's value as the tableau has it, in units of profit.
    pub fn objective(&self) -> f64 {
        self.objective / self.profit_scale
    }

    pub fn row_count(&self) -> usize {
        self.basics.len()
    }

    pub fn column_count(&self) -> usize {
        self.columns.len()
    }

    /// About the bytes that it holds with `more` further rows.
    pub fn footprint(&self, more: usize) -> usize {
        (self.basics.len() + more + 7) * (self.stride + 6) * size_of::<f64>()
    }

    fn width(&self) -> usize {
        self.columns.len().next_multiple_of(LANES)
    }

    #[inline(always)]
    fn row(&self, row: usize) -> &[f64] {
        &self.entries[row * self.stride..][..self.width()]
    }

    /// Becomes a copy of `other` within its own buffers.
    pub fn copy_from(&mut self, other: &Self) {
        (self.variables, self.profit_scale) = (other.variables, other.profit_scale);
        (self.stride, self.objective) = (other.width(), other.objective);
        self.basics.clone_from(&other.basics);
        self.lengths.clone_from(&other.lengths);
        self.columns.clone_from(&other.columns);
        self.costs.clone_from(&other.costs);
        self.moves.clone_from(&other.moves);
        self.entries.clear();
        self.entries.reserve_exact(other.basics.len() * self.stride);
        (0..other.basics.len()).for_each(|row| self.entries.extend_from_slice(other.row(row)));
    }

    /// Takes on narrower bounds, and drops the columns that they fix.
    pub fn narrow(&mut self, low: &[i64], high: &[i64]) {
        for basic in self
            .basics
            .iter_mut()
            .filter(|basic| basic.id < self.variables)
        {
            (basic.low, basic.high) = (
                low[basic.id as usize] as f64,
                high[basic.id as usize] as f64,
            );
        }
        for column in (0..self.columns.len()).rev() {
            let Variable { id, value, .. } = self.columns[column];
            if id < self.variables {
                let (low, high) = (low[id as usize], high[id as usize]);
                (self.columns[column].low, self.columns[column].high) = (low as f64, high as f64);
                let target = if self.moves[column] < 0.0 { high } else { low } as f64;
                if target != value {
                    self.set_column(column, target);
                }
                if low == high {
                    self.drop_column(column);
                }
            }
        }
    }

    /// Gives a column's variable another value, which moves the basic ones.
    #[inline(always)]
    fn set_column(&mut self, column: usize, value: f64) {
        let step = value - std::mem::replace(&mut self.columns[column].value, value);
        self.objective += step * self.costs[column];
        for (row, basic) in self.basics.iter_mut().enumerate() {
            basic.value += step * self.entries[row * self.stride + column];
        }
    }

    fn drop_column(&mut self, column: usize) {
        self.columns.swap_remove(column);
        let last = self.columns.len();
        let rows = self.entries.chunks_exact_mut(self.stride);
        for numbers in rows.chain([&mut self.costs[..], &mut self.moves[..]]) {
            numbers[column] = numbers[last];
            numbers[last] = 0.0;
        }
        let width = self.width();
        self.costs.truncate(width);
        self.moves.truncate(width);
    }

    /// Writes the value of each variable that the tableau holds into `x`, and names the rows that it holds.
    #[inline]
    pub fn read(&self, x: &mut [f64], mut holds_row: impl FnMut(usize)) {
        for variable in self.basics.iter().chain(&self.columns) {
            match variable.id.checked_sub(self.variables) {
                None => x[variable.id as usize] = variable.value,
                Some(row) => holds_row(row as usize),
            }
        }
    }

    /// Adds a row under a number of the caller's choice. `x` is the present solution, over all variables.
    pub fn add_row(&mut self, number: usize, row: &SparseRow, x: &[f64], scratch: &mut Scratch) {
        let scale = (row.greatest_weight() as f64).recip();
        let weights = &mut scratch.weights;
        weights.resize(self.variables as usize, 0.0);
        row.terms
            .iter()
            .for_each(|&(id, weight)| weights[id as usize] = weight as f64 * scale);
        let weight_of =
            |variable: &Variable| weights.get(variable.id as usize).copied().unwrap_or(0.0);

        let start = self.entries.len();
        self.entries.extend(self.columns.iter().map(weight_of));
        self.entries.resize(start + self.stride, 0.0);
        let (old, new) = self.entries.split_at_mut(start);
        for (index, basic) in self.basics.iter().enumerate() {
            let weight = weight_of(basic);
            if weight != 0.0 {
                pivot::add_multiple(new, weight, &old[index * self.stride..][..self.stride]);
            }
        }
        row.terms
            .iter()
            .for_each(|&(id, _)| weights[id as usize] = 0.0);
        let (low, high, value) = (
            row.min as f64 * scale,
            row.max as f64 * scale,
            row.sum_at(x) * scale,
        );
        self.basics.push(Variable {
            id: self.variables + number as u32,
            low,
            high,
            value,
            scale,
        });
        self.lengths.push(UNMEASURED);
    }

    /// Removes the rows that do not bind, of those whose numbers `may_go`.
    pub fn drop_slack_rows(&mut self, may_go: impl Fn(usize) -> bool) {
        for row in (0..self.basics.len()).rev() {
            let number = self.basics[row].id.checked_sub(self.variables);
            if number.is_some_and(|number| may_go(number as usize)) {
                self.basics.swap_remove(row);
                self.lengths.swap_remove(row);
                let last = self.basics.len() * self.stride;
                self.entries.copy_within(last.., row * self.stride);
                self.entries.truncate(last);
            }
        }
    }

    /// Gives each row that it holds another number.
    pub fn renumber_rows(&mut self, mut new: impl FnMut(usize) -> usize) {
        for variable in self
            .basics
            .iter_mut()
            .chain(&mut self.columns)
            .filter(|variable| variable.id >= self.variables)
        {
            variable.id = self.variables + new((variable.id - self.variables) as usize) as u32;
        }
    }

    /// Gives the variable of one of the tableau's rows a least value, or else a greatest one.
    pub fn limit_basic(&mut self, row: usize, is_least: bool, value: i64) {
        let basic = &mut self.basics[row];
        *(if is_least {
            &mut basic.low
        } else {
            &mut basic.high
        }) = value as f64;
    }

    /// The program's variables in the basis, each with its row of the tableau and its value.
    #[inline]
    pub fn basic_variables(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        let own = self
            .basics
            .iter()
            .enumerate()
            .filter(|(_, basic)| basic.id < self.variables);
        own.map(|(row, basic)| (basic.id as usize, row, basic.value))
    }

    /// The number and the multiplier of each row that binds.
    pub fn multipliers(&self) -> impl Iterator<Item = (usize, f64)> + Clone {
        self.of_rows(&self.costs, self.profit_scale.recip())
    }

    /// Multipliers under which the rows contradict each other, if the tableau is right that this row of it cannot be met.
    pub fn ray(&self, row: usize) -> impl Iterator<Item = (usize, f64)> + Clone {
        let basic = self.basics[row];
        let sign = if basic.value < basic.low { 1.0 } else { -1.0 };
        let own = basic
            .id
            .checked_sub(self.variables)
            .map(|number| (number as usize, -sign * basic.scale));
        self.of_rows(self.row(row), sign).chain(own)
    }

    /// Those of a row of numbers that belong to rows' sums, for the sums as they were before scaling.
    fn of_rows<'a>(
        &'a self,
        numbers: &'a [f64],
        factor: f64,
    ) -> impl Iterator<Item = (usize, f64)> + Clone {
        self.columns
            .iter()
            .zip(numbers)
            .filter_map(move |(column, number)| {
                let row = column.id.checked_sub(self.variables)?;
                Some((row as usize, number * column.scale * factor))
            })
    }
}
