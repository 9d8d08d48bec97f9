//! LP bounds that rounding cannot make invalid.
//!
//! The simplex method (`tableau/`) proposes a multiplier y for each row. The bound is then the
//! Lagrangian value y·room + Σ max(0, p - y·w) over the free items, worked out from the program's
//! own numbers. That is an upper bound for any y ≥ 0, however it was found, so only this one sum
//! needs an error analysis.
//!
//! The sum has at most n + m + 1 terms, each of at most m + 1 products, so with the conversions to
//! `f64` no number passes through more than n + 2m + 8 roundings of relative size 2^-53. The error
//! is therefore below 1.01 (n + 2m + 8) 2^-53 S, where S sums the absolute values of all that
//! enters. A sum of reduced profits and the comparison with the incumbent each err by less. The
//! margin is four times that.

mod node;
mod tableau;

pub use self::node::Node;
use self::tableau::{LANES, Lanes, Progress, Scratch, Tableau, at_mut};
use super::program::BinaryProgram;
use super::vectorised;
use crate::model::{Profit, TOTAL_LIMIT};
use crate::progress::{NO_VALUE, Run, Step};

/// A value this close to 0 or 1 counts as whole.
pub const WHOLE: f64 = 1e-7;

/// Bounds the nodes of one program.
pub struct Lp<'a> {
    pub program: &'a BinaryProgram,
    /// The weights as floating-point numbers, item by item.
    weights: Vec<Lanes>,
    /// What the tableau multiplies each row, and the profits, by.
    row_scales: Vec<f64>,
    profit_scale: f64,
    /// The absolute values that can enter a bound: for each row, and for the profits.
    row_magnitudes: Vec<f64>,
    profit_magnitude: f64,
    /// No selection of the items is worth less.
    lowest: Profit,
    /// The last bound's multipliers, and its free items with their reduced profits.
    multipliers: Vec<Lanes>,
    pub reduced: Vec<(usize, f64)>,
    scratch: Scratch,
}

impl<'a> Lp<'a> {
    /// The LP and its root, with every item free. Their memory stays claimed.
    pub fn new(program: &'a BinaryProgram, run: &mut Run) -> Step<(Self, Node)> {
        let (items, rows, residual) = (program.len(), program.rows(), &program.residual);
        let stride = rows.div_ceil(LANES);
        run.claim::<u8>(Node::footprint(program) + 40 * items)?;
        let mut weights = run.table(items * stride, Lanes::default())?;
        let mut row_magnitudes: Vec<f64> = residual
            .room
            .iter()
            .map(|&room| room.abs() as f64)
            .collect();
        row_magnitudes[rows - 1] += residual.count_spread as f64;
        let mut greatest = vec![1.0_f64; rows];
        for (item, lanes) in weights.chunks_exact_mut(stride).enumerate() {
            run.spend(stride)?;
            for (row, &weight) in program.weights(item).iter().enumerate() {
                *at_mut(lanes, row) = weight as f64;
                row_magnitudes[row] += 2.0 * weight.abs() as f64;
                greatest[row] = greatest[row].max(weight.abs() as f64);
            }
        }
        let row_scales: Vec<f64> = greatest.iter().map(|greatest| greatest.recip()).collect();
        let profit_scale = (program
            .profits
            .iter()
            .fold(1, |most, profit| profit.abs().max(most)) as f64)
            .recip();
        let high = |row: usize| {
            if row + 1 == rows {
                residual.count_spread as f64
            } else {
                f64::INFINITY
            }
        };
        let mut tableau = Tableau::new(
            items,
            (0..rows).map(|row| (residual.room[row] as f64 * row_scales[row], high(row))),
        );
        for (item, &profit) in program.profits.iter().enumerate() {
            run.spend(stride)?;
            let scaled = program
                .weights(item)
                .iter()
                .zip(&row_scales)
                .map(|(&weight, scale)| weight as f64 * scale);
            tableau.set_item(item, profit as f64 * profit_scale, scaled);
        }
        let lp = Self {
            program,
            weights,
            row_scales,
            profit_scale,
            row_magnitudes,
            profit_magnitude: program
                .profits
                .iter()
                .map(|profit| profit.abs())
                .sum::<Profit>() as f64,
            lowest: program.profits.iter().map(|&profit| profit.min(0)).sum(),
            multipliers: vec![Lanes::default(); stride],
            reduced: Vec::new(),
            scratch: Scratch::default(),
        };
        Ok((
            lp,
            Node {
                residual: residual.clone(),
                fixed: vec![None; items],
                tableau,
            },
        ))
    }

    /// The LP, its root solved to optimality, and that root's bound on what the items can add.
    pub fn solved(program: &'a BinaryProgram, run: &mut Run) -> Step<(Self, Node, f64)> {
        let (mut lp, mut root) = Self::new(program, run)?;
        let gain = lp.solve(&mut root, NO_VALUE, run)?;
        Ok((lp, root, gain))
    }

    /// The least that the node's free items must add to beat `best`.
    #[inline]
    pub fn needed(&self, node: &Node, best: Profit) -> f64 {
        let beats = if best == NO_VALUE {
            self.lowest
        } else {
            best - node.residual.profit + self.program.divisor
        };
        beats.max(self.lowest) as f64
    }

    /// An upper bound on what the node's free items can add. It is the LP's optimum, except that
    /// the simplex method stops once it cannot beat `best`. Less the size of a reduced profit, it
    /// bounds flipping that item.
    #[inline]
    pub fn solve(&mut self, node: &mut Node, best: Profit, run: &mut Run) -> Step<f64> {
        vectorised(
            #[inline(always)]
            || {
                let settled = (node.residual.profit - self.program.residual.profit) as f64;
                let cutoff = (settled + self.needed(node, best)) * self.profit_scale;
                // The cutoff is lowered by more than the tableau's usual error, so that the bound
                // will confirm it.
                let cutoff = cutoff - 1e-11 * self.profit_magnitude * self.profit_scale;
                node.tableau.apply(&node.fixed);
                let mut ray = None;
                // The limit ends cycling; the multipliers are then valid, if not the best.
                for _ in 0..100 + 20 * self.program.rows().min(self.program.len()) {
                    run.spend(1 + node.tableau.cells() / 32)?;
                    if node.tableau.objective < cutoff {
                        break;
                    }
                    match node.tableau.iterate(cutoff, &mut self.scratch) {
                        Progress::Pivoted => continue,
                        Progress::Optimal => {}
                        Progress::Infeasible { row, step } => ray = Some((row, step)),
                    }
                    break;
                }
                self.read_multipliers(&node.tableau, ray);
                Ok(self.lagrangian(node))
            },
        )
    }

    /// The slacks' costs, moved along a dual ray if there is one. Only the count's may be negative.
    #[inline(always)]
    fn read_multipliers(&mut self, tableau: &Tableau, ray: Option<(usize, f64)>) {
        let (items, rows) = (self.program.len(), self.program.rows());
        self.multipliers.fill(Lanes::default());
        let mut set = |variable: u32, cost: &dyn Fn() -> f64| {
            if let Some(row) = (variable as usize).checked_sub(items) {
                let multiplier = cost() * self.row_scales[row] / self.profit_scale;
                let is_valid = multiplier.abs() < 1e100 && (multiplier > 0.0 || row + 1 == rows);
                *at_mut(&mut self.multipliers, row) = if is_valid { multiplier } else { 0.0 };
            }
        };
        for (index, column) in tableau.columns.iter().enumerate() {
            set(column.variable, &|| {
                tableau.cost(index)
                    + ray.map_or(0.0, |(row, step)| step * tableau.entry(row, index))
            });
        }
        if let Some((row, step)) = ray {
            set(tableau.basics[row].variable, &|| step);
        }
    }

    #[inline(always)]
    fn lagrangian(&mut self, node: &Node) -> f64 {
        let (mut bound, mut magnitude) = (0.0, self.profit_magnitude);
        for ((multiplier, &room), row_magnitude) in self
            .multipliers()
            .zip(&node.residual.room)
            .zip(&self.row_magnitudes)
        {
            bound += multiplier
                * (if multiplier < 0.0 {
                    room - node.residual.count_spread
                } else {
                    room
                }) as f64;
            magnitude += multiplier.abs() * row_magnitude;
        }
        self.reduced.clear();
        let stride = self.multipliers.len();
        for item in (0..node.fixed.len()).filter(|&item| node.fixed[item].is_none()) {
            let mut costs = [0.0; LANES];
            for (multipliers, weights) in self
                .multipliers
                .iter()
                .zip(&self.weights[item * stride..][..stride])
            {
                (0..LANES).for_each(|lane| costs[lane] += multipliers.0[lane] * weights.0[lane]);
            }
            let reduced =
                self.program.profits[item] as f64 - ((costs[0] + costs[2]) + (costs[1] + costs[3]));
            bound += if reduced > 0.0 { reduced } else { 0.0 };
            self.reduced.push((item, reduced));
        }
        bound
            + 2.02
                * f64::EPSILON
                * (self.program.len() + 2 * self.program.rows() + 8) as f64
                * magnitude
    }

    /// Fixes the items that cost more than `gap` to flip, and drops them from `reduced`.
    #[inline]
    pub fn fix_by_reduced_profits(&mut self, node: &mut Node, gap: f64) {
        self.reduced.retain(|&(item, reduced)| {
            let is_fixed = reduced.abs() > gap;
            if is_fixed {
                node.fix(self.program, item, reduced > 0.0);
            }
            !is_fixed
        });
    }

    /// The last bound's multiplier for each row.
    #[inline]
    pub fn multipliers(&self) -> impl Iterator<Item = f64> {
        self.multipliers
            .iter()
            .flat_map(|lanes| lanes.0)
            .take(self.program.rows())
    }

    /// A bound from [`solve`](Self::solve) as a bound on whole solutions; [`NO_VALUE`] if it shows
    /// that there is none.
    #[inline]
    pub fn rounded(&self, node: &Node, gain: f64) -> Profit {
        if gain < self.lowest as f64 {
            NO_VALUE
        } else {
            round_down(node.residual.profit, gain, self.program.divisor)
        }
    }
}

/// `profit` plus the greatest multiple of `divisor` within `gain`, kept within ±2^62.
#[inline]
pub fn round_down(profit: Profit, gain: f64, divisor: Profit) -> Profit {
    let gain = gain.floor() as Profit;
    let gain = if divisor == 1 {
        gain
    } else {
        gain.saturating_sub(gain.rem_euclid(divisor))
    };
    profit.saturating_add(gain).clamp(-TOTAL_LIMIT, TOTAL_LIMIT)
}
