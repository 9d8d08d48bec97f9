//! The LP relaxation of a whole instance, for the screens and commands that describe it.

use crate::model::{Instance, Profit};
use crate::progress::{NO_VALUE, Run, Step, Work};
use crate::solvers::toolkit::program::BinaryProgram;
use crate::solvers::toolkit::simplex::Lp;

/// A few seconds.
const MOST_WORK: Work = 300_000_000;

pub struct Relaxation {
    /// The LP's optimum, rounded down.
    pub bound: Profit,
    /// Each constraint's shadow price, in the input's units of profit per unit of weight.
    pub prices: Vec<f64>,
}

/// None if the LP has no solution, or is too large to solve in a few seconds.
pub fn relaxation(instance: &Instance) -> Option<Relaxation> {
    Run::unlimited()
        .capped(MOST_WORK, |run| relax(instance, run))
        .ok()
        .flatten()
}

fn relax(instance: &Instance, run: &mut Run) -> Step<Option<Relaxation>> {
    let all: Vec<usize> = (0..instance.item_count()).collect();
    Ok(Solved::of(instance, &all, run)?.map(|lp| Relaxation {
        bound: lp.bound,
        prices: (0..instance.rows().len())
            .map(|row| shadow_price(instance, row, lp.multipliers[row]))
            .collect(),
    }))
}

/// The LP of some items under every constraint.
pub(super) struct Solved {
    pub program: BinaryProgram,
    pub bound: Profit,
    /// For each row of the program, and each of its items.
    pub multipliers: Vec<f64>,
    pub values: Vec<f64>,
}

impl Solved {
    /// None if the LP has no solution.
    pub fn of(instance: &Instance, items: &[usize], run: &mut Run) -> Step<Option<Self>> {
        let rows: Vec<usize> = (0..instance.rows().len()).collect();
        let mut program = BinaryProgram::of(instance, items, &rows, run)?;
        program.divisor = 1;
        let mut values = run.table(items.len(), 0.0)?;
        let (bound, multipliers) = run.scratch(|run| {
            let (lp, node, gain) = Lp::solved(&program, run)?;
            node.solution()
                .for_each(|(item, value)| values[item] = value);
            Step::Ok((lp.rounded(&node, gain), lp.multipliers().collect()))
        })?;
        Ok((bound != NO_VALUE).then_some(Self {
            program,
            bound,
            multipliers,
            values,
        }))
    }
}

/// A row's multiplier in scaled profit per scaled weight, in the input's units.
pub(super) fn shadow_price(instance: &Instance, row: usize, price: f64) -> f64 {
    price
        * 10_f64.powi(
            instance.rows()[row].weights.places() as i32 - instance.profit_column().places() as i32,
        )
}
