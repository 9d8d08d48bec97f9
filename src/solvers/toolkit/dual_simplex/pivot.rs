//! The iterations: the steepest row, the bound-flipping ratio test, and the pivot.

use super::{FEASIBLE, LANES, Tableau, UNMEASURED};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::vectorised;

/// No smaller entry is pivoted on.
const PIVOT: f64 = 1e-9;
/// A smaller entry is taken for a rounded zero.
const NEGLIGIBLE: f64 = 1e-14;
/// Added to each reduced profit in the ratio test, so that ties go to the greatest pivot.
const TIE_BREAK: f64 = 1e-12;
/// Bounds flipped one by one in a ratio test before it sorts the rest.
const FEW_FLIPS: usize = 6;

/// Buffers that all tableaus of one program can share.
#[derive(Default)]
pub struct Scratch {
    /// By variable, and all 0 between uses.
    pub(super) weights: Vec<f64>,
    numbers: Vec<f64>,
    breakpoints: Vec<(u64, usize)>,
}

/// Why the iterations have ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Optimal,
    /// The objective has fallen below the cutoff.
    CutOff,
    /// This row of the tableau cannot be met.
    Infeasible(usize),
    OutOfPivots,
}

impl Tableau {
    /// Pivots at most `pivots` times. `cutoff` is in units of profit.
    pub fn optimise(
        &mut self,
        cutoff: f64,
        pivots: usize,
        scratch: &mut Scratch,
        run: &mut Run,
    ) -> Step<Status> {
        let cutoff = cutoff * self.profit_scale;
        vectorised(
            #[inline(always)]
            || {
                for _ in 0..pivots {
                    if self.objective < cutoff {
                        return Ok(Status::CutOff);
                    }
                    let Some(row) = self.leaving_row() else {
                        return Ok(Status::Optimal);
                    };
                    let Some(column) = self.entering_column(row, scratch) else {
                        return Ok(Status::Infeasible(row));
                    };
                    let changed = self.pivot(row, column, scratch);
                    run.spend(2 + (self.basics.len() * 4 + (changed + 4) * self.width()) / 32)?;
                }
                Ok(Status::OutOfPivots)
            },
        )
    }

    /// The least loss of profit for each unit that a row's variable moves: down, and up.
    pub fn unit_penalties(&self, row: usize) -> [f64; 2] {
        vectorised(
            #[inline(always)]
            || {
                let (mut down, mut up) = ([0.0; LANES], [0.0; LANES]);
                for ((entries, costs), moves) in lanes(self.row(row))
                    .zip(lanes(&self.costs))
                    .zip(lanes(&self.moves))
                {
                    for lane in 0..LANES {
                        let rate = entries[lane] * moves[lane] / (costs[lane].abs() + TIE_BREAK);
                        up[lane] = if rate > up[lane] { rate } else { up[lane] };
                        down[lane] = if -rate > down[lane] {
                            -rate
                        } else {
                            down[lane]
                        };
                    }
                }
                [down, up].map(|rates| {
                    (rates.into_iter().fold(PIVOT, f64::max) * self.profit_scale).recip()
                })
            },
        )
    }

    /// The row that is furthest from its bounds, relative to its length.
    #[inline(always)]
    fn leaving_row(&mut self) -> Option<usize> {
        let (mut leaving, mut steepest) = (None, 0.0);
        for (row, basic) in self.basics.iter().enumerate() {
            let excess = (basic.low - basic.value).max(basic.value - basic.high);
            if excess > FEASIBLE + 1e-14 * basic.value.abs() {
                if self.lengths[row] == UNMEASURED {
                    let mut squares = [PIVOT; LANES];
                    for entries in lanes(self.row(row)) {
                        (0..LANES).for_each(|lane| squares[lane] += entries[lane] * entries[lane]);
                    }
                    self.lengths[row] = squares.iter().sum();
                }
                if excess * excess > steepest * self.lengths[row] {
                    (leaving, steepest) = (Some(row), excess * excess / self.lengths[row]);
                }
            }
        }
        leaving
    }

    /// The ratio test: flips the cheapest columns for as long as that does not bring the row within its bounds.
    #[inline(always)]
    fn entering_column(&mut self, row: usize, scratch: &mut Scratch) -> Option<usize> {
        let basic = self.basics[row];
        let (direction, mut excess) = if basic.value < basic.low {
            (1.0, basic.low - basic.value)
        } else {
            (-1.0, basic.value - basic.high)
        };
        // A column's rate is the excess that it removes for each unit of profit lost.
        let rates = &mut scratch.numbers;
        rates.resize(self.width(), 0.0);
        for (rate, ((entry, cost), way)) in rates
            .iter_mut()
            .zip(self.row(row).iter().zip(&self.costs).zip(&self.moves))
        {
            let help = direction * entry * way;
            *rate = if help > PIVOT { help } else { 0.0 } / (cost.abs() + TIE_BREAK);
        }
        for _ in 0..FEW_FLIPS {
            let column = greatest(rates)?;
            if !self.flip_within(row, column, &mut excess) {
                return Some(column);
            }
            rates[column] = 0.0;
        }
        // Positive floating-point numbers have the order of their bits.
        let helping = rates.iter().enumerate().filter(|(_, rate)| **rate > 0.0);
        scratch.breakpoints.clear();
        scratch
            .breakpoints
            .extend(helping.map(|(column, rate)| (!rate.to_bits(), column)));
        scratch.breakpoints.sort_unstable();
        let mut columns = scratch.breakpoints.iter().map(|point| point.1);
        columns.find(|&column| !self.flip_within(row, column, &mut excess))
    }

    /// Moves a column to its other bound, unless that would use up the row's excess.
    #[inline(always)]
    fn flip_within(&mut self, row: usize, column: usize, excess: &mut f64) -> bool {
        let variable = self.columns[column];
        *excess -= self.entries[row * self.stride + column].abs() * (variable.high - variable.low);
        let flips = *excess > FEASIBLE;
        if flips {
            self.set_column(
                column,
                if self.moves[column] > 0.0 {
                    variable.high
                } else {
                    variable.low
                },
            );
            self.moves[column] = -self.moves[column];
        }
        flips
    }

    /// Exchanges the row's variable with the column's. Returns how many rows have changed.
    #[inline(always)]
    fn pivot(&mut self, row: usize, column: usize, scratch: &mut Scratch) -> usize {
        let (mut leaving, width) = (self.basics[row], self.width());
        let (target, way) = if leaving.value < leaving.low {
            (leaving.low, 1.0)
        } else {
            (leaving.high, -1.0)
        };
        let inverse = self.entries[row * self.stride + column].recip();
        let step = (target - leaving.value) * inverse;

        let pivot_row = &mut scratch.numbers[..width];
        pivot_row
            .iter_mut()
            .zip(self.row(row))
            .for_each(|(new, old)| *new = -old * inverse);
        pivot_row[column] = inverse;
        let mut changed = 0;
        let rows = self
            .entries
            .chunks_exact_mut(self.stride)
            .zip(&mut self.basics)
            .zip(&mut self.lengths);
        for (index, ((entries, basic), length)) in rows.enumerate() {
            let factor = entries[column];
            if index == row {
                entries[..width].copy_from_slice(pivot_row);
                *length = UNMEASURED;
            } else if factor.abs() > NEGLIGIBLE {
                add_multiple(entries, factor, pivot_row);
                entries[column] = factor * inverse;
                (basic.value, *length, changed) =
                    (basic.value + factor * step, UNMEASURED, changed + 1);
            } else if factor != 0.0 {
                entries[column] = 0.0;
            }
        }
        let cost = self.costs[column];
        add_multiple(&mut self.costs, cost, pivot_row);
        self.costs[column] = cost * inverse;
        self.objective += cost * step;

        leaving.value = target;
        self.basics[row] = std::mem::replace(&mut self.columns[column], leaving);
        self.basics[row].value += step;
        self.moves[column] = if leaving.low == leaving.high {
            0.0
        } else {
            way
        };
        changed
    }
}

#[inline(always)]
fn lanes(numbers: &[f64]) -> impl Iterator<Item = &[f64; LANES]> {
    numbers.as_chunks().0.iter()
}

#[inline(always)]
pub(super) fn add_multiple(row: &mut [f64], factor: f64, other: &[f64]) {
    for (own, other) in row.as_chunks_mut::<LANES>().0.iter_mut().zip(lanes(other)) {
        *own = [
            own[0] + factor * other[0],
            own[1] + factor * other[1],
            own[2] + factor * other[2],
            own[3] + factor * other[3],
        ];
    }
}

/// The index of the greatest number, if it is positive.
#[inline(always)]
fn greatest(numbers: &[f64]) -> Option<usize> {
    let mut tops = [0.0; LANES];
    for numbers in lanes(numbers) {
        for lane in 0..LANES {
            tops[lane] = if numbers[lane] > tops[lane] {
                numbers[lane]
            } else {
                tops[lane]
            };
        }
    }
    let top = tops
        .into_iter()
        .fold(0.0, |top, one| if one > top { one } else { top });
    numbers
        .iter()
        .position(|&number| number == top)
        .filter(|_| top > 0.0)
}
