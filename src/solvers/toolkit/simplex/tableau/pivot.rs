//! One iteration of the dual simplex method: the steepest row, the bound-flipping ratio test, and
//! the pivot.

use super::{Basic, Column, LANES, Lanes, Tableau, at, at_mut};

/// A basic variable may be this far outside its bounds. Rows are scaled to a greatest entry of 1.
const FEASIBLE: f64 = 1e-10;
/// No smaller entry is pivoted on.
const PIVOT: f64 = 1e-9;
/// Added to each reduced cost in the ratio test, so that ties go to the greatest pivot.
const TIE_BREAK: f64 = 1e-14;
/// Bounds flipped one by one in a ratio test before it turns to partitioning.
const FEW_FLIPS: usize = 8;

/// Buffers for one pivot.
#[derive(Default)]
pub struct Scratch {
    lanes: Vec<Lanes>,
    breakpoints: Vec<(f64, usize)>,
}

/// The result of a pivot.
pub enum Progress {
    Pivoted,
    Optimal,
    /// A row cannot be met. Adding `step` times that row to the costs takes the objective below the
    /// cutoff.
    Infeasible {
        row: usize,
        step: f64,
    },
}

impl Tableau {
    /// One iteration of the dual simplex method.
    #[inline(always)]
    pub fn iterate(&mut self, cutoff: f64, scratch: &mut Scratch) -> Progress {
        let Some(row) = self.leaving_row() else {
            return Progress::Optimal;
        };
        let Basic {
            value, low, high, ..
        } = self.basics[row];
        let target = if value < low { low } else { high };
        let direction = (target - value).signum();
        match self.entering_column(row, direction, (target - value).abs(), scratch) {
            Some(column) => {
                self.pivot(row, column, target, scratch);
                Progress::Pivoted
            }
            None => {
                // Every column that helps has been flipped, so no step is too long.
                let shortfall = (target - self.basics[row].value).abs().max(FEASIBLE);
                let least =
                    (0..self.columns.len()).filter(|&column| self.entry(row, column).abs() > PIVOT);
                let least = least
                    .map(|column| (self.cost(column) / self.entry(row, column)).abs())
                    .fold(0.0, f64::max);
                let step = direction
                    * (least + (2.0 * (self.objective - cutoff).max(0.0) + 1.0) / shortfall);
                Progress::Infeasible { row, step }
            }
        }
    }

    /// The row that is furthest from its bounds, relative to its length.
    #[inline(always)]
    fn leaving_row(&self) -> Option<usize> {
        let (mut leaving, mut steepest) = (None, 0.0);
        for (row, basic) in self.basics.iter().enumerate() {
            let excess = (basic.low - basic.value).max(basic.value - basic.high);
            if excess > FEASIBLE {
                let mut squares = [PIVOT; LANES];
                for lanes in self.row(row) {
                    (0..LANES).for_each(|lane| squares[lane] += lanes.0[lane] * lanes.0[lane]);
                }
                let steepness = excess * excess / squares.iter().sum::<f64>();
                if steepness > steepest {
                    (leaving, steepest) = (Some(row), steepness);
                }
            }
        }
        leaving
    }

    /// The least cost of moving a row's variable by one: down, and up.
    #[inline(always)]
    pub fn unit_penalties(&self, row: usize) -> [f64; 2] {
        let (mut down, mut up) = ([0.0; LANES], [0.0; LANES]);
        for ((entries, costs), moves) in self
            .row(row)
            .iter()
            .zip(self.row(self.basics.len()))
            .zip(&self.moves)
        {
            for lane in 0..LANES {
                let rate = entries.0[lane] * moves.0[lane] / (costs.0[lane].abs() + TIE_BREAK);
                down[lane] = if rate > down[lane] { rate } else { down[lane] };
                up[lane] = if -rate > up[lane] { -rate } else { up[lane] };
            }
        }
        [down, up].map(|rates| {
            1.0 / rates
                .into_iter()
                .fold(PIVOT, |a, b| if b > a { b } else { a })
        })
    }

    /// The ratio test: flips the cheapest columns while that is not enough to remove the row's
    /// `excess`.
    #[inline(always)]
    fn entering_column(
        &mut self,
        row: usize,
        direction: f64,
        mut excess: f64,
        scratch: &mut Scratch,
    ) -> Option<usize> {
        // A column's rate is the excess that it removes for each unit of cost.
        let rates = &mut scratch.lanes;
        rates.resize(self.width(), Lanes::default());
        let columns = self
            .row(row)
            .iter()
            .zip(self.row(self.basics.len()))
            .zip(&self.moves);
        for (rates, ((entries, costs), moves)) in rates.iter_mut().zip(columns) {
            for lane in 0..LANES {
                let help = -direction * entries.0[lane] * moves.0[lane];
                rates.0[lane] =
                    if help > PIVOT { help } else { 0.0 } / (costs.0[lane].abs() + TIE_BREAK);
            }
        }
        for _ in 0..FEW_FLIPS {
            let column = greatest(rates)?;
            excess -= self.reach(row, column);
            if excess <= FEASIBLE {
                return Some(column);
            }
            self.flip(column);
            *at_mut(rates, column) = 0.0;
        }
        scratch.breakpoints.clear();
        let helping = (0..self.columns.len()).map(|column| (at(rates, column), column));
        scratch
            .breakpoints
            .extend(helping.filter(|point| point.0 > 0.0));
        self.flip_many(row, excess, &mut scratch.breakpoints)
    }

    /// The rest of the ratio test, in linear time.
    fn flip_many(
        &mut self,
        row: usize,
        mut excess: f64,
        mut breakpoints: &mut [(f64, usize)],
    ) -> Option<usize> {
        while !breakpoints.is_empty() {
            let middle = (breakpoints.len() - 1) / 2;
            breakpoints
                .select_nth_unstable_by(middle, |a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
            let (cheap, dear) = breakpoints.split_at_mut(middle + 1);
            let reach: f64 = cheap.iter().map(|point| self.reach(row, point.1)).sum();
            if excess - reach > FEASIBLE {
                excess -= reach;
                cheap.iter().for_each(|point| self.flip(point.1));
                breakpoints = dear;
            } else if middle == 0 {
                return Some(cheap[0].1);
            } else {
                breakpoints = cheap;
            }
        }
        None
    }

    /// How far flipping a column moves a row's variable.
    #[inline(always)]
    fn reach(&self, row: usize, column: usize) -> f64 {
        self.entry(row, column).abs() * self.columns[column].high
    }

    /// Exchanges the row's variable, which ends at `target`, with the column's.
    #[inline(always)]
    fn pivot(&mut self, row: usize, column: usize, target: f64, scratch: &mut Scratch) {
        let (leaving, entering, width) = (self.basics[row], self.columns[column], self.width());
        let inverse = 1.0 / self.entry(row, column);
        let step = (leaving.value - target) * inverse;
        let value = self.value(column) + step;
        self.shift(column, step);
        self.basics[row] = Basic {
            variable: entering.variable,
            value,
            low: 0.0,
            high: entering.high,
        };
        let pivot_row = &mut scratch.lanes[..width];
        for (scaled, entries) in pivot_row.iter_mut().zip(self.row(row)) {
            scaled.0 = entries.0.map(|entry| entry * inverse);
        }
        *at_mut(pivot_row, column) = inverse;
        for (index, entries) in self.entries.chunks_exact_mut(self.stride).enumerate() {
            if index == row {
                entries[..width].copy_from_slice(pivot_row);
            } else {
                let factor = at(entries, column);
                subtract(entries, factor, pivot_row);
                *at_mut(entries, column) = -factor * inverse;
            }
        }
        self.columns[column] = Column {
            variable: leaving.variable,
            high: leaving.high,
        };
        let is_fixed = leaving.low == leaving.high;
        *at_mut(&mut self.moves, column) = if is_fixed {
            0.0
        } else if target == leaving.low {
            1.0
        } else {
            -1.0
        };
        if is_fixed && leaving.variable < self.items {
            self.drop_column(column);
        }
    }
}

#[inline(always)]
fn subtract(row: &mut [Lanes], factor: f64, other: &[Lanes]) {
    for (lanes, other) in row.iter_mut().zip(other) {
        lanes.0 = std::array::from_fn(|lane| lanes.0[lane] - factor * other.0[lane]);
    }
}

/// The index of the greatest number, if it is positive.
#[inline(always)]
fn greatest(numbers: &[Lanes]) -> Option<usize> {
    let (mut tops, mut places) = ([0.0; LANES], [0; LANES]);
    for (index, lanes) in numbers.iter().enumerate() {
        for lane in 0..LANES {
            let is_greater = lanes.0[lane] > tops[lane];
            tops[lane] = if is_greater {
                lanes.0[lane]
            } else {
                tops[lane]
            };
            places[lane] = if is_greater { index } else { places[lane] };
        }
    }
    let lane = (1..LANES).fold(
        0,
        |best, lane| if tops[lane] > tops[best] { lane } else { best },
    );
    (tops[lane] > 0.0).then(|| places[lane] * LANES + lane)
}
