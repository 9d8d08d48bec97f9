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
    let all = |count: usize| (0..count).collect::<Vec<_>>();
    let rows = instance.rows().len();
    let mut program = BinaryProgram::of(instance, &all(instance.item_count()), &all(rows), run)?;
    program.divisor = 1;
    let (lp, node, gain) = Lp::solved(&program, run)?;
    let prices = lp
        .multipliers()
        .zip(0..rows)
        .map(|(price, row)| shadow_price(instance, row, price))
        .collect();
    let bound = lp.rounded(&node, gain);
    Ok((bound != NO_VALUE).then_some(Relaxation { bound, prices }))
}

/// A row's multiplier in scaled profit per scaled weight, in the input's units.
pub(super) fn shadow_price(instance: &Instance, row: usize, price: f64) -> f64 {
    price
        * 10_f64.powi(
            instance.rows()[row].weights.places() as i32 - instance.profit_column().places() as i32,
        )
}
