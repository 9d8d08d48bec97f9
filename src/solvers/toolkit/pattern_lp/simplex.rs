//! The revised simplex method for bounded variables, on a dense inverse: dual pivots until the basis meets the demands,
//! then primal ones until it is optimal.

use super::{ColumnId, OPTIMAL, PatternLp, Place, worth};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::vectorised;

/// No smaller entry is pivoted on.
const PIVOT: f64 = 1e-8;
/// A basic value may be this far outside its bounds.
const FEASIBLE: f64 = 1e-9;
/// Demands, and during dual pivots costs, are moved by up to this much, which keeps the method from stalling on ties.
const NUDGE: f64 = 1e-7;
/// The inverse is worked out afresh after this many pivots for each row.
const PIVOTS_PER_INVERSION: usize = 8;
/// Either kind of pivot ends after this many for each row, in case it cycles.
const MOST_PIVOTS: usize = 200;

/// A number between half of [`NUDGE`] and all of it, which differs from one index to the next.
fn nudge(index: usize) -> f64 {
    NUDGE * (0.5 + f64::from((index as u32).wrapping_mul(0x9e37_79b9) >> 16) / 131_072.0)
}

impl PatternLp {
    /// Solves the LP over the columns that it has.
    pub fn solve(&mut self, run: &mut Run) -> Step {
        if self.pivots > PIVOTS_PER_INVERSION * self.rows() {
            self.invert(run)?;
        }
        run.spend(1 + self.columns.len() / 4 + self.inverse.len() / 8)?;
        self.work_out_values(nudge);
        if self.most_violated().is_some() {
            self.work_out_prices();
            self.dual_pivots(run)?;
        }
        self.work_out_prices();
        self.primal_pivots(run)?;
        self.work_out_values(|_| 0.0);
        Ok(())
    }

    /// Starts from the surpluses, and pivots the basic patterns in. One that depends on the others is left out.
    pub(super) fn invert(&mut self, run: &mut Run) -> Step {
        let rows = self.rows();
        let wanted = std::mem::replace(&mut self.basis, (0..rows).collect());
        let mut is_free: Vec<bool> = self.columns[..rows]
            .iter()
            .map(|surplus| surplus.place != Place::Basis)
            .collect();
        self.columns[..rows]
            .iter_mut()
            .for_each(|surplus| surplus.place = Place::Basis);
        self.inverse.fill(0.0);
        self.inverse
            .iter_mut()
            .step_by(rows + 1)
            .for_each(|diagonal| *diagonal = -1.0);
        for column in wanted.into_iter().filter(|&column| column >= rows) {
            self.columns[column].place = Place::AtZero;
            let entries = self.entries_of(column);
            let free = (0..rows).filter(|&row| is_free[row] && entries[row].abs() > PIVOT);
            if let Some(row) = free.max_by(|&a, &b| entries[a].abs().total_cmp(&entries[b].abs())) {
                is_free[row] = false;
                self.pivot(row, column, &entries, Place::AtZero, run)?;
            }
        }
        self.pivots = 0;
        Ok(())
    }

    /// The basic values, with each row's demand lowered by its `relief`.
    fn work_out_values(&mut self, relief: fn(usize) -> f64) {
        let rows = self.rows();
        let mut left: Vec<f64> = (0..rows)
            .map(|row| self.demands[row] - relief(row))
            .collect();
        for column in self
            .columns
            .iter()
            .filter(|column| column.place == Place::AtLimit)
        {
            for &(row, count) in &column.pattern {
                left[row as usize] -= count as f64 * column.limit;
            }
        }
        self.values.fill(0.0);
        for (row, demand) in left.into_iter().enumerate() {
            add_multiple(
                &mut self.values,
                demand,
                &self.inverse[row * rows..][..rows],
            );
        }
    }

    fn work_out_prices(&mut self) {
        let rows = self.rows();
        let costs = self.basis.iter().map(|&column| self.columns[column].cost);
        let costs: Vec<(usize, f64)> = costs.enumerate().filter(|cost| cost.1 != 0.0).collect();
        for (row, price) in self.prices.iter_mut().enumerate() {
            let entries = &self.inverse[row * rows..][..rows];
            *price = costs
                .iter()
                .map(|&(place, cost)| entries[place] * cost)
                .sum();
        }
    }

    /// A column in terms of the basis.
    fn entries_of(&self, column: ColumnId) -> Vec<f64> {
        let rows = self.rows();
        let mut entries = vec![0.0; rows];
        for &(row, count) in &self.columns[column].pattern {
            add_multiple(
                &mut entries,
                count as f64,
                &self.inverse[row as usize * rows..][..rows],
            );
        }
        entries
    }

    fn inverse_row(&self, row: usize) -> Vec<f64> {
        self.inverse[row..]
            .iter()
            .step_by(self.rows())
            .copied()
            .collect()
    }

    /// The way that a column can move: 1, -1, or 0 if it is basic or held at 0.
    #[inline]
    fn way(&self, column: ColumnId) -> f64 {
        match self.columns[column].place {
            Place::AtZero if self.columns[column].limit > 0.0 => 1.0,
            Place::AtLimit => -1.0,
            _ => 0.0,
        }
    }

    #[inline]
    fn reduced_cost(&self, column: ColumnId) -> f64 {
        self.columns[column].cost - worth(&self.columns[column].pattern, &self.prices)
    }

    /// The place in the basis that is furthest outside its bounds, and by how much it is above them or, if negative, below.
    fn most_violated(&self) -> Option<(usize, f64)> {
        let excess = |row: usize| {
            let value = self.values[row];
            (
                row,
                value - value.min(self.columns[self.basis[row]].limit).max(0.0),
            )
        };
        let violated = (0..self.rows())
            .map(excess)
            .filter(|one| one.1.abs() > FEASIBLE);
        violated.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))
    }

    /// A column whose reduced cost has the wrong sign counts as if it were just right, until the primal pivots.
    fn dual_pivots(&mut self, run: &mut Run) -> Step {
        let columns = 0..self.columns.len();
        let loss = |column| (self.way(column) * self.reduced_cost(column)).max(0.0) + nudge(column);
        let mut losses: Vec<f64> = columns.clone().map(loss).collect();
        let mut helps = vec![0.0; losses.len()];
        for _ in 0..MOST_PIVOTS * self.rows() {
            let Some((row, excess)) = self.most_violated() else {
                break;
            };
            let (inverse_row, mut entering, mut least) =
                (self.inverse_row(row), None, f64::INFINITY);
            for column in columns.clone() {
                let way = self.way(column) * excess.signum();
                helps[column] = if way == 0.0 {
                    0.0
                } else {
                    way * worth(&self.columns[column].pattern, &inverse_row)
                };
                if helps[column] > PIVOT && losses[column] + OPTIMAL < least * helps[column] {
                    (entering, least) = (Some(column), (losses[column] + OPTIMAL) / helps[column]);
                }
            }
            let Some(column) = entering else { break };
            let rate = losses[column] / helps[column];
            for (loss, help) in losses.iter_mut().zip(&helps) {
                *loss = (*loss - rate * help).max(0.0);
            }
            losses[self.basis[row]] = rate;
            let entries = self.entries_of(column);
            self.enter(
                row,
                column,
                &entries,
                excess / entries[row],
                excess > 0.0,
                run,
            )?;
        }
        Ok(())
    }

    fn primal_pivots(&mut self, run: &mut Run) -> Step {
        for _ in 0..MOST_PIVOTS * self.rows() {
            let (mut entering, mut steepest) = (None, OPTIMAL / 2.0);
            for column in (0..self.columns.len()).filter(|&column| self.way(column) != 0.0) {
                let gain = -self.way(column) * self.reduced_cost(column);
                if gain > steepest {
                    (entering, steepest) = (Some(column), gain);
                }
            }
            let Some(column) = entering else { break };
            let (entries, way, limit) = (
                self.entries_of(column),
                self.way(column),
                self.columns[column].limit,
            );
            match self.blocking_row(&entries, way) {
                Some((row, step)) if step < limit => {
                    let (rate, inverse_row) = (
                        self.reduced_cost(column) / entries[row],
                        self.inverse_row(row),
                    );
                    add_multiple(&mut self.prices, rate, &inverse_row);
                    self.enter(
                        row,
                        column,
                        &entries,
                        way * step,
                        way * entries[row] < 0.0,
                        run,
                    )?;
                }
                _ if limit.is_finite() => {
                    add_multiple(&mut self.values, -way * limit, &entries);
                    self.columns[column].place = if way > 0.0 {
                        Place::AtLimit
                    } else {
                        Place::AtZero
                    };
                    run.spend(1 + self.columns.len() / 2)?;
                }
                _ => break,
            }
        }
        Ok(())
    }

    /// The basic value that first meets a bound as a column moves, and how far it has then moved. Near ties go to the
    /// greatest pivot.
    fn blocking_row(&self, entries: &[f64], way: f64) -> Option<(usize, f64)> {
        let room = |row: usize| match way * entries[row] > 0.0 {
            true => self.values[row].max(0.0),
            false => (self.columns[self.basis[row]].limit - self.values[row]).max(0.0),
        };
        let moved = (0..self.rows()).filter(|&row| entries[row].abs() > PIVOT);
        let reach = |row: usize| (room(row) + FEASIBLE / 10.0) / entries[row].abs();
        let row = moved.min_by(|&a, &b| reach(a).total_cmp(&reach(b)))?;
        Some((row, room(row) / entries[row].abs()))
    }

    /// Changes a column's value by `step`, and gives it the place of the basic one that this brings to a bound.
    fn enter(
        &mut self,
        row: usize,
        column: ColumnId,
        entries: &[f64],
        step: f64,
        meets_limit: bool,
        run: &mut Run,
    ) -> Step {
        let entering = &self.columns[column];
        add_multiple(&mut self.values, -step, entries);
        self.values[row] = step
            + if entering.place == Place::AtLimit {
                entering.limit
            } else {
                0.0
            };
        let stays_up = meets_limit && self.columns[self.basis[row]].limit > 0.0;
        run.spend(self.columns.len() / 2)?;
        self.pivot(
            row,
            column,
            entries,
            if stays_up {
                Place::AtLimit
            } else {
                Place::AtZero
            },
            run,
        )
    }

    fn pivot(
        &mut self,
        row: usize,
        column: ColumnId,
        entries: &[f64],
        left_at: Place,
        run: &mut Run,
    ) -> Step {
        let (rows, mut changed) = (self.rows(), 0);
        vectorised(
            #[inline(always)]
            || {
                for inverse in self.inverse.chunks_exact_mut(rows) {
                    let factor = inverse[row] / entries[row];
                    if inverse[row].abs() > 1e-20 {
                        add_multiple(inverse, -factor, entries);
                        changed += 1;
                    }
                    inverse[row] = factor;
                }
            },
        );
        self.columns[self.basis[row]].place = left_at;
        self.columns[column].place = Place::Basis;
        self.basis[row] = column;
        self.pivots += 1;
        run.spend(1 + rows + changed * rows / 32)
    }
}

#[inline(always)]
fn add_multiple(numbers: &mut [f64], factor: f64, others: &[f64]) {
    numbers
        .iter_mut()
        .zip(others)
        .for_each(|(number, other)| *number += factor * other);
}
