//! An LP whose columns are too many to list, and column generation on it (Kellerer, Pferschy and Pisinger 2004, section
//! 15.2).
//!
//! It minimises `Σ cost · x` with each row's sum at least its demand, and each x between 0 and a limit. Numbers may have
//! either sign, so a packing problem is written with negative costs, counts and demands. Demands and limits may change
//! between solves, and the basis is kept.
//!
//! It works in floating point, and nothing may rely on it: it proposes values to round, and dual prices from which the
//! caller works out a bound in integers. The memory is that of a dense inverse, 8 bytes times the square of the rows.

mod simplex;
#[cfg(test)]
mod tests;

use std::collections::HashMap;

use crate::progress::{Run, Step};

/// A column's entries: rising rows, each with a count that is not 0.
pub type Pattern = Vec<(u32, i64)>;
/// A column's number. The first are the rows' surpluses, and the patterns follow in the order of their entry.
pub type ColumnId = usize;

/// A column improves the LP if its reduced cost is below the negative of this.
const OPTIMAL: f64 = 1e-10;

struct Column {
    pattern: Pattern,
    cost: f64,
    limit: f64,
    place: Place,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Basis,
    AtZero,
    AtLimit,
}

/// The restricted master problem: the columns that have been generated so far, and a basis.
pub struct PatternLp {
    demands: Vec<f64>,
    columns: Vec<Column>,
    known: HashMap<Pattern, ColumnId>,
    /// The basic columns, and their values.
    basis: Vec<ColumnId>,
    values: Vec<f64>,
    prices: Vec<f64>,
    /// The basis's inverse, column by column, and the pivots since it was worked out afresh.
    inverse: Vec<f64>,
    pivots: usize,
}

impl PatternLp {
    /// An LP without patterns, with every demand 0. Its memory stays claimed.
    pub fn new(rows: usize, run: &mut Run) -> Step<Self> {
        run.claim::<u8>(160 * rows)?;
        let surplus = |row| Column {
            pattern: vec![(row as u32, -1)],
            cost: 0.0,
            limit: f64::INFINITY,
            place: Place::Basis,
        };
        let mut lp = Self {
            inverse: run.table(rows.saturating_mul(rows), 0.0)?,
            demands: vec![0.0; rows],
            columns: (0..rows).map(surplus).collect(),
            known: HashMap::new(),
            basis: (0..rows).collect(),
            values: vec![0.0; rows],
            prices: vec![0.0; rows],
            pivots: 0,
        };
        lp.invert(run)?;
        Ok(lp)
    }

    fn rows(&self) -> usize {
        self.demands.len()
    }

    /// Adds a column without a limit, unless the LP has this pattern.
    pub fn add(&mut self, pattern: Pattern, cost: f64, run: &mut Run) -> Step {
        if !self.known.contains_key(&pattern) {
            run.claim::<u8>(footprint(&pattern))?;
            self.known.insert(pattern.clone(), self.columns.len());
            self.columns.push(Column {
                pattern,
                cost,
                limit: f64::INFINITY,
                place: Place::AtZero,
            });
        }
        Ok(())
    }

    /// Drops the patterns that stand at 0 outside the basis and that `keeps` refuses, given their reduced costs. Those before
    /// `first` stay, and the others get new numbers.
    pub fn retain(
        &mut self,
        first: ColumnId,
        keeps: impl Fn(&Pattern, f64) -> bool,
        run: &mut Run,
    ) -> Step {
        run.spend(4 * self.columns.len())?;
        let (mut numbers, mut kept) = (vec![None; self.columns.len()], 0);
        for (id, number) in numbers.iter_mut().enumerate() {
            let Column {
                pattern,
                cost,
                place,
                ..
            } = &self.columns[id];
            if id < first.max(self.rows())
                || *place != Place::AtZero
                || keeps(pattern, cost - worth(pattern, &self.prices))
            {
                self.columns.swap(kept, id);
                (*number, kept) = (Some(kept), kept + 1);
            } else {
                run.unclaim::<u8>(footprint(pattern));
            }
        }
        self.columns.truncate(kept);
        let mut renumber = |id: &mut ColumnId| numbers[*id].map(|new| *id = new).is_some();
        self.basis.retain_mut(&mut renumber);
        self.known.retain(|_, id| renumber(id));
        Ok(())
    }

    /// The reduced costs of the patterns at the present prices.
    pub fn reduced_costs(&self) -> impl Iterator<Item = f64> {
        let columns = self.columns[self.rows()..].iter();
        columns.map(|column| column.cost - worth(&column.pattern, &self.prices))
    }

    pub fn find(&self, pattern: &Pattern) -> Option<ColumnId> {
        self.known.get(pattern).copied()
    }

    pub fn pattern(&self, column: ColumnId) -> &Pattern {
        &self.columns[column].pattern
    }

    /// The columns that are patterns.
    pub fn patterns(&self) -> std::ops::Range<ColumnId> {
        self.rows()..self.columns.len()
    }

    pub fn set_demand(&mut self, row: usize, demand: i64) {
        self.demands[row] = demand as f64;
    }

    pub fn set_limit(&mut self, column: ColumnId, limit: Option<i64>) {
        let column = &mut self.columns[column];
        column.limit = limit.map_or(f64::INFINITY, |limit| limit as f64);
        if column.place == Place::AtLimit && limit.is_none_or(|limit| limit == 0) {
            column.place = Place::AtZero;
        }
    }

    /// Each row's dual price in the last solve.
    pub fn prices(&self) -> &[f64] {
        &self.prices
    }

    /// The patterns that the last solve uses, in the order of their entry, each with its value.
    pub fn solution(&self) -> Vec<(ColumnId, f64)> {
        let basic = self.basis.iter().copied().zip(self.values.iter().copied());
        let at_limit = self
            .patterns()
            .filter(|&column| self.columns[column].place == Place::AtLimit);
        let mut used: Vec<_> = basic
            .chain(at_limit.map(|column| (column, self.columns[column].limit)))
            .filter(|&(column, value)| column >= self.rows() && value > 1e-9)
            .collect();
        used.sort_unstable_by_key(|one| one.0);
        used
    }

    pub fn objective(&self) -> f64 {
        let cost = |(column, value): (ColumnId, f64)| self.columns[column].cost * value;
        self.solution().into_iter().map(cost).sum()
    }

    /// Whether a pattern is new, and costs less than it is worth at the present prices.
    pub fn is_improved_by(&self, pattern: &Pattern, cost: f64) -> bool {
        cost - worth(pattern, &self.prices) < -OPTIMAL && !self.known.contains_key(pattern)
    }

    /// Column generation: solves the LP, and adds the patterns, each with its cost, that `price` finds for the solution.
    /// It ends when `price` finds none that is new. The columns that the LP has must be able to meet its demands.
    pub fn generate(&mut self, price: Pricer, run: &mut Run) -> Step {
        loop {
            self.solve(run)?;
            let before = self.columns.len();
            for (pattern, cost) in price(self, run)? {
                self.add(pattern, cost, run)?;
            }
            if self.columns.len() == before {
                return Ok(());
            }
        }
    }
}

/// Solves the pricing problem of an LP that has just been solved.
pub type Pricer<'a> = &'a mut dyn FnMut(&PatternLp, &mut Run) -> Step<Vec<(Pattern, f64)>>;

/// The bytes that the LP holds for a pattern.
fn footprint(pattern: &Pattern) -> usize {
    256 + 2 * size_of_val(&pattern[..])
}

#[inline]
fn worth(pattern: &Pattern, prices: &[f64]) -> f64 {
    pattern
        .iter()
        .map(|&(row, count)| count as f64 * prices[row as usize])
        .sum()
}
