//! A small tableau in single precision for the dual simplex method, with a column to a vector.
//!
//! One pass over the columns makes a pivot, and also does the ratio test of every row in both directions. Nothing here has
//! to be exact: the tableau only proposes multipliers.

use std::array::from_fn;

use super::certificate::{ITEMS, Items, Numbers};

/// Added to each cost in the ratio test, so that ties go to the greatest pivot.
const TIE_BREAK: f32 = 1e-6;
/// A basic value may be this far outside its bounds, and this far from 0 or 1 if it counts as whole.
const FEASIBLE: f32 = 2e-5;
const WHOLE: f32 = 2e-4;
/// The low bits of a key hold a column or a row, and the others the number that it is compared by.
const INDEX: u32 = ITEMS as u32 - 1;
/// A variable is an item's place, or [`ITEMS`] plus a row for its slack.
pub const VARIABLES: usize = 2 * ITEMS;

/// A number for each row, and in the last lane for the objective.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub struct Lanes<const L: usize>(pub [f32; L]);

/// All of a tableau but its columns.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub struct Basis<const L: usize> {
    pub values: [f32; L],
    low: [f32; L],
    high: [f32; L],
    /// For each row, the keys of the columns that lower it, and raise it, most for their cost; and its squared length.
    lowering: [i32; L],
    raising: [u32; L],
    lengths: [f32; L],
    /// The column of the count's slack, which never moves.
    count: [f32; L],
    /// Each column's variable, and each row's.
    variables: [u8; ITEMS],
    pub basics: [u8; L],
    pub width: usize,
    pub free: Items,
    /// The items that are fixed as packed, and the columns' items that stand at 1.
    pub ones: Items,
}

/// Moving a column's variable away from its bound by one lowers each row, and the objective, by the column's entry.
#[derive(Clone)]
#[repr(C, align(64))]
pub struct Tableau<const L: usize> {
    columns: [Lanes<L>; ITEMS],
    pub basis: Basis<L>,
}

/// A row that is outside its bounds, by an `excess` that is negative if it is below them.
#[derive(Clone, Copy)]
pub struct Violation {
    row: usize,
    pub excess: f32,
    /// The column that removes the excess most cheaply, and how much of it for a unit of the objective.
    column: usize,
    pub rate: f32,
}

#[inline(always)]
fn key(number: f32, index: usize) -> u32 {
    number.to_bits() & !INDEX | index as u32
}

/// The lane of the greatest number, if that is positive.
#[inline(always)]
fn greatest<const L: usize>(numbers: [f32; L]) -> Option<usize> {
    let mut top = 0;
    for (lane, number) in numbers.into_iter().enumerate() {
        top = top.max(key(number, lane) as i32);
    }
    (top > INDEX as i32).then_some(top as usize % L)
}

#[inline(always)]
fn bit(variable: u8) -> Items {
    Items::from(usize::from(variable) < ITEMS) << (usize::from(variable) % ITEMS)
}

/// The ratio tests, as far as the columns have been seen.
struct Ratios<const L: usize> {
    lowering: [i32; L],
    raising: [u32; L],
    lengths: [f32; L],
}

impl<const L: usize> Ratios<L> {
    #[inline(always)]
    fn new() -> Self {
        Self {
            lowering: [0; L],
            raising: [1 << 31; L],
            lengths: [1e-9; L],
        }
    }

    /// As integers, the bits of positive numbers are the greatest signed ones, and those of negative numbers the greatest
    /// unsigned ones.
    #[inline(always)]
    fn see(&mut self, index: usize, column: &[f32; L], cost: f32) {
        let inverse = 1.0 / (cost.abs() + TIE_BREAK);
        for (lane, &entry) in column.iter().enumerate() {
            let key = key(entry * inverse, index);
            self.lowering[lane] = self.lowering[lane].max(key as i32);
            self.raising[lane] = self.raising[lane].max(key);
            self.lengths[lane] += entry * entry;
        }
    }

    #[inline(always)]
    fn store(self, basis: &mut Basis<L>) {
        (basis.lowering, basis.raising, basis.lengths) =
            (self.lowering, self.raising, self.lengths);
    }
}

impl<const L: usize> Tableau<L> {
    const COST: usize = L - 1;
    /// For each row, 1 in its lane.
    const UNITS: [[f32; L]; L] = {
        let (mut units, mut row) = ([[0.0; L]; L], 0);
        while row < L {
            units[row][row] = 1.0;
            row += 1;
        }
        units
    };

    /// A dual feasible basis of the slacks, but for the count's: the item `split` stands in for that.
    pub fn new(numbers: &Numbers<L>, split: usize) -> Self {
        let (items, rows) = (numbers.items, numbers.rows);
        let mut columns = [Lanes([0.0; L]); ITEMS];
        let (mut values, mut count) = (numbers.rooms, numbers.column(split));
        let (wanted, of_split) = (values[rows - 1], count);
        count = count.map(|entry| -entry);
        count[rows - 1] = 1.0;
        values = from_fn(|lane| values[lane] - wanted * of_split[lane]);
        values[rows - 1] = wanted;
        let (mut variables, mut ones) = ([0; ITEMS], 0);
        for (index, item) in (0..items).filter(|&item| item != split).enumerate() {
            let own = numbers.column(item);
            let mut column: [f32; L] = from_fn(|lane| own[lane] + count[lane]);
            column[rows - 1] = 1.0;
            if column[Self::COST] < 0.0 {
                values = from_fn(|lane| values[lane] - column[lane]);
                (column, ones) = (column.map(|entry| -entry), ones | 1 << item);
            }
            (columns[index], variables[index]) = (Lanes(column), item as u8);
        }
        let basis = Basis {
            values,
            low: from_fn(|lane| if lane < rows { 0.0 } else { f32::MIN }),
            high: from_fn(|lane| if lane == rows - 1 { 1.0 } else { f32::MAX }),
            lowering: [0; L],
            raising: [0; L],
            lengths: [0.0; L],
            count,
            variables,
            basics: from_fn(|lane| if lane == rows - 1 { split } else { ITEMS + lane } as u8),
            width: items - 1,
            free: Items::MAX >> (ITEMS - items),
            ones,
        };
        let mut tableau = Self { columns, basis };
        tableau.test_ratios();
        tableau
    }

    #[inline(always)]
    pub fn copy_from(&mut self, other: &Self) {
        self.basis = other.basis;
        let width = other.basis.width;
        self.columns[..width].copy_from_slice(&other.columns[..width]);
    }

    #[inline(always)]
    pub fn objective(&self) -> f32 {
        self.basis.values[Self::COST]
    }

    #[inline(always)]
    fn test_ratios(&mut self) {
        let mut ratios = Ratios::new();
        for (index, column) in self.columns[..self.basis.width].iter().enumerate() {
            ratios.see(index, &column.0, column.0[Self::COST]);
        }
        ratios.store(&mut self.basis);
    }

    #[inline(always)]
    fn violation(&self, row: usize, excess: f32) -> Violation {
        let key = if excess > 0.0 {
            self.basis.lowering[row] as u32
        } else {
            self.basis.raising[row]
        };
        Violation {
            row,
            excess,
            column: (key & INDEX) as usize,
            rate: f32::from_bits(key & !INDEX).abs(),
        }
    }

    /// The row that is furthest from its bounds, relative to its length.
    #[inline(always)]
    pub fn most_violated(&self) -> Option<Violation> {
        let Basis {
            values,
            low,
            high,
            lengths,
            ..
        } = &self.basis;
        let (mut excesses, mut scores) = ([0.0; L], [0.0; L]);
        for lane in 0..L {
            let within = if values[lane] < low[lane] {
                low[lane]
            } else {
                values[lane]
            };
            let excess = values[lane]
                - if within > high[lane] {
                    high[lane]
                } else {
                    within
                };
            excesses[lane] = excess;
            scores[lane] = (excess * excess - FEASIBLE * FEASIBLE) / lengths[lane];
        }
        let row = greatest(scores)?;
        Some(self.violation(row, excesses[row]))
    }

    /// The row of the fractional item with the greatest product of penalties, and whether packing it has the lower one.
    #[inline(always)]
    pub fn branching(&self) -> Option<(usize, bool)> {
        let Basis {
            values,
            high,
            lowering,
            raising,
            ..
        } = &self.basis;
        let (mut scores, mut leads) = ([0.0; L], [0.0; L]);
        for lane in 0..L {
            let value = values[lane];
            let down = value / (f32::from_bits(lowering[lane] as u32) + 1e-3);
            let up = (1.0 - value) / (1e-3 - f32::from_bits(raising[lane]));
            let is_fractional = (high[lane] == 1.0) & (value > WHOLE) & (value < 1.0 - WHOLE);
            scores[lane] = if is_fractional { down * up } else { 0.0 };
            leads[lane] = down - up;
        }
        let row = greatest(scores)?;
        Some((row, leads[row] > 0.0))
    }

    /// Fixes a row's fractional item, which puts the row outside its bounds.
    #[inline(always)]
    pub fn fix(&mut self, row: usize, packed: bool) -> Violation {
        let (basis, value) = (&mut self.basis, f32::from(packed));
        let item = bit(basis.basics[row]);
        basis.free &= !item;
        basis.ones |= if packed { item } else { 0 };
        self.violation(row, self.basis.values[row] - value)
    }

    /// Brings the violated row's variable to its bound, and exchanges it with the column's.
    #[inline(always)]
    pub fn pivot(
        &mut self,
        Violation {
            row,
            excess,
            column,
            ..
        }: Violation,
    ) {
        let (basis, unit, row) = (&mut self.basis, &Self::UNITS[row % L], row % L);
        let (leaving, entering) = (basis.basics[row], basis.variables[column]);
        let inverse = 1.0 / self.columns[column].0[row];
        let from = f32::from(basis.ones & bit(entering) != 0);
        let (turned, high) = (
            (1.0 - 2.0 * from) * inverse,
            if bit(entering) == 0 { f32::MAX } else { 1.0 },
        );
        let value = from + excess * turned;
        let mut factors = [0.0; L];
        let (count, entries) = (basis.count[row], self.columns[column].0);
        for lane in 0..L {
            let is_row = unit[lane] != 0.0;
            factors[lane] = if is_row {
                1.0 - turned
            } else {
                entries[lane] * inverse
            };
            basis.values[lane] = if is_row {
                value
            } else {
                basis.values[lane] - excess * factors[lane]
            };
            basis.high[lane] = if is_row { high } else { basis.high[lane] };
            basis.count[lane] -= count * factors[lane];
        }
        basis.basics[row] = entering;
        basis.ones &= !bit(entering);
        if bit(leaving) & !basis.free != 0 {
            basis.width -= 1;
            basis.variables[column] = basis.variables[basis.width % ITEMS];
            self.columns[column] = self.columns[basis.width % ITEMS];
        } else {
            let way = if excess > 0.0 { -1.0 } else { 1.0 };
            basis.ones |= if excess > 0.0 { bit(leaving) } else { 0 };
            basis.variables[column] = leaving;
            self.columns[column].0 = from_fn(|lane| way * unit[lane]);
        }
        let mut ratios = Ratios::new();
        for (index, Lanes(column)) in self.columns[..basis.width].iter_mut().enumerate() {
            let entry = column[row];
            let cost = column[Self::COST] - entry * factors[Self::COST];
            let mut new = *column;
            for lane in 0..L {
                new[lane] -= entry * factors[lane];
            }
            *column = new;
            ratios.see(index, &new, cost);
        }
        ratios.store(basis);
    }

    /// Writes each variable's cost into `costs`, whose slacks must be 0, after a `step` along a violated row. Returns the
    /// cost of the count's slack.
    #[inline(always)]
    pub fn costs(&self, along: Option<(Violation, f32)>, costs: &mut [f32; VARIABLES]) -> f32 {
        let basis = &self.basis;
        let (row, step) = along.map_or((0, 0.0), |(at, step)| {
            (at.row % L, -step * at.excess.signum())
        });
        costs[usize::from(basis.basics[row]) % VARIABLES] = step;
        for (column, &variable) in self.columns[..basis.width].iter().zip(&basis.variables) {
            costs[usize::from(variable) % VARIABLES] = column.0[Self::COST] + step * column.0[row];
        }
        basis.count[Self::COST] + step * basis.count[row]
    }

    /// Fixes each column's item where it stands, if its reduced profit says that moving it loses more than `gap`.
    #[inline(always)]
    pub fn fix_columns(&mut self, reduced: &[f32; ITEMS], gap: f32) {
        let (mut packed, mut left_out) = (0, 0);
        for (item, &profit) in reduced.iter().enumerate() {
            packed |= Items::from(profit > gap) << item;
            left_out |= Items::from(profit < -gap) << item;
        }
        let basis = &mut self.basis;
        let wanted = basis.free & (packed & basis.ones | left_out & !basis.ones);
        if wanted == 0 {
            return;
        }
        let (mut kept, mut ratios) = (0, Ratios::new());
        for index in 0..basis.width.min(ITEMS) {
            let variable = basis.variables[index];
            let fixed = wanted & bit(variable);
            (self.columns[kept % ITEMS], basis.variables[kept % ITEMS]) =
                (self.columns[index], variable);
            basis.free &= !fixed;
            kept += usize::from(fixed == 0);
        }
        basis.width = kept;
        for (index, column) in self.columns[..kept].iter().enumerate() {
            ratios.see(index, &column.0, column.0[Self::COST]);
        }
        ratios.store(basis);
    }

    /// How many items are in the basis.
    #[inline(always)]
    pub fn basic_items(&self) -> u8 {
        self.basis
            .basics
            .iter()
            .map(|&variable| u8::from(variable < ITEMS as u8))
            .sum()
    }

    /// The items that the LP solution packs, when it is rounded.
    pub fn rounded(&self) -> Items {
        let basics = self.basis.basics.iter().zip(self.basis.values);
        basics
            .filter(|(_, value)| *value > 0.5)
            .fold(self.basis.ones, |ones, (&variable, _)| ones | bit(variable))
    }
}
