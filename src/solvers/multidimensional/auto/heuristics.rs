//! First solutions, after Kellerer, Pferschy and Pisinger (2004), section 9.5: greedy by weighted
//! efficiency, first with each capacity as its row's unit and then with the LP's multipliers, and
//! Bertsimas and Demir's adaptive fixing.

use super::narration;
use crate::progress::{NO_VALUE, Run, Step};
use crate::solvers::multidimensional::incumbent::Incumbent;
use crate::solvers::multidimensional::narration::loads;
use crate::solvers::multidimensional::presolve::Presolved;
use crate::solvers::toolkit::ItemId;
use crate::solvers::toolkit::program::{BinaryProgram, Residual, sort_by_falling_key};
use crate::solvers::toolkit::simplex::{Lp, Node, WHOLE};

/// Adaptive fixing leaves out the items below this value in the first LP (the book's γ).
const LEAST_SHARE: f64 = 0.25;

pub fn find_start(presolved: &Presolved, incumbent: &Incumbent, run: &mut Run) -> Step {
    let program = &presolved.program;
    run.phase("heuristics");
    run.scratch(|run| {
        let nothing = run.table(program.len(), None)?;
        let units: Vec<f64> = program
            .residual
            .room
            .iter()
            .map(|&room| 1.0 / room.max(1) as f64)
            .collect();
        let order = by_efficiency(program, &units, run)?;
        let filled = fill(program, &nothing, &order, incumbent, run)?;
        narration::greedy(run, program, &order, &filled);
        run.release(order);
        run.step();

        let (mut lp, mut node, gain) = Lp::solved(program, run)?;
        let (bound, multipliers) = (
            lp.rounded(&node, gain),
            lp.multipliers().collect::<Vec<_>>(),
        );
        run.tighten(bound);
        if bound == NO_VALUE {
            narration::lp_infeasible(run);
            return Ok(());
        }
        let order = by_efficiency(program, &multipliers, run)?;
        let filled = fill(program, &nothing, &order, incumbent, run)?;
        narration::priced(run, program, &order, &filled, (gain, bound));
        loads(run, presolved, incumbent, &multipliers);
        run.step();

        fix_adaptively(&mut lp, &mut node, run)?;
        let filled = fill(program, &node.fixed, &order, incumbent, run)?;
        narration::heuristics_finished(run, &filled, bound);
        loads(run, presolved, incumbent, &multipliers);
        run.step();
        Ok(())
    })
}

/// The items by falling profit for each unit of weight, with the rows weighted by `multipliers`.
fn by_efficiency(program: &BinaryProgram, multipliers: &[f64], run: &mut Run) -> Step<Vec<usize>> {
    let mut order = run.table(program.len(), 0)?;
    let key = |item: usize| {
        let cost: f64 = program
            .weights(item)
            .iter()
            .zip(multipliers)
            .map(|(&weight, multiplier)| weight as f64 * multiplier)
            .sum();
        let efficiency = program.profits[item].max(0) as f64 / cost.max(1e-100);
        // The bits of a number that is not negative are ordered as the number is.
        (efficiency.to_bits() as i64, item as ItemId)
    };
    run.spend(program.len() * program.rows() / 8)?;
    order
        .iter_mut()
        .zip(sort_by_falling_key((0..program.len()).map(key), run)?)
        .for_each(|(place, (_, item))| *place = item);
    Ok(order)
}

/// Packs the items that are `fixed` so, then in `order` each other that fits and is of use, and
/// offers the result.
fn fill(
    program: &BinaryProgram,
    fixed: &[Option<bool>],
    order: &[usize],
    incumbent: &Incumbent,
    run: &mut Run,
) -> Step<Residual> {
    let (mut residual, mut packing) = (program.residual.clone(), program.packed.clone());
    let is_given = |item: &usize| fixed[*item] == Some(true);
    for item in (0..program.len())
        .filter(is_given)
        .chain(order.iter().copied().filter(|item| !is_given(item)))
    {
        run.spend(1 + program.rows() / 8)?;
        let fits = || {
            program
                .weights(item)
                .iter()
                .zip(&residual.room)
                .all(|(&weight, &room)| weight <= room.max(0))
        };
        if is_given(&item) || (fits() && (program.profits[item] > 0 || !residual.is_feasible())) {
            residual.shift(program, item, 1);
            packing.insert(program.ids[item]);
        }
    }
    incumbent.offer(&residual, || packing, run);
    Ok(residual)
}

/// Fixes the whole items of each LP solution and leaves out the least fractional one, until none is
/// free.
fn fix_adaptively(lp: &mut Lp, node: &mut Node, run: &mut Run) -> Step {
    let mut threshold = LEAST_SHARE;
    run.claim::<(usize, f64)>(lp.program.len())?;
    loop {
        let values: Vec<(usize, f64)> = node.solution().collect();
        let fractional = values
            .iter()
            .filter(|(_, value)| (WHOLE..1.0 - WHOLE).contains(value));
        let least = fractional
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map(|&(item, _)| item);
        for &(item, value) in &values {
            run.spend(1 + lp.program.rows() / 8)?;
            if !(threshold..1.0 - WHOLE).contains(&value) || Some(item) == least {
                node.fix(lp.program, item, value >= 1.0 - WHOLE);
            }
        }
        if least.is_none() {
            return Ok(());
        }
        threshold = WHOLE;
        lp.solve(node, NO_VALUE, run)?;
    }
}
