//! The default solver: maximise z, with z at most each scenario's profit. That is an instance with rules, in which z is one
//! more item with many copies, and `general` solves it in full view.

use super::{Presolved, narration, surrogate};
use crate::model::{Allowed, Column, Copies, Decimal, Instance, Model, ModelError, Profit, Rule};
use crate::progress::Run;
use crate::solvers::answer::SolveError;
use crate::solvers::general;
use crate::solvers::toolkit::open_items::BestSelection;
use crate::solvers::toolkit::thresholds;

thresholds! {
    struct Thresholds {
        /// A rule holds a scenario's profits and all copies of z, so larger totals would pass the limit on a sum.
        largest_total: i64 = 1 << 59, lowered 150;
    }
}

pub(super) fn search(
    presolved: &Presolved,
    best: &mut BestSelection,
    run: &mut Run,
) -> Result<(), SolveError> {
    let (instance, limit) = (presolved.instance, Thresholds::of(run).largest_total);
    if presolved
        .scenarios
        .iter()
        .any(|profits| profits.iter().map(|profit| profit.abs()).sum::<Profit>() > limit)
    {
        narration::too_large(run);
        return surrogate::search(presolved, best, run);
    }
    let equal = vec![1; presolved.scenarios.len()];
    best.offer(surrogate::greedy(presolved, &equal), run);
    narration::greedy_found(&best.x, run);
    let (items, lowest) = (instance.item_count(), best.value.min(0));
    if run.closed()
        || run
            .claim::<i64>(2 * items * presolved.scenarios.len())
            .is_err()
    {
        return Ok(());
    }
    let with_rules = transformed(presolved, lowest, run.bound()).map_err(|why| {
        SolveError::Internal(format!("the scenarios as rules were refused: {why}"))
    })?;
    narration::transformed(lowest, presolved.scenarios.len(), run);
    let all: Vec<usize> = (0..items).collect();
    let answer = run.derived(&with_rules, &all, lowest, |run| {
        general::solve(&with_rules, run)
    })?;
    if let Some(mut solution) = answer.solution {
        solution.x.pop();
        best.offer(solution.x, run);
    }
    Ok(())
}

/// The worst case is `lowest` and the worth of the copies of z.
fn transformed(
    presolved: &Presolved,
    lowest: Profit,
    highest: Profit,
) -> Result<Instance, ModelError> {
    let (instance, items) = (presolved.instance, presolved.instance.item_count());
    let places = instance.profit_column().places();
    let with_z =
        |numbers: &[i64], of_z: i64, places| Column::scaled([numbers, &[of_z]].concat(), places);
    let weights = with_z(instance.weights(), 0, instance.weight_column().places());
    let mut copies = vec![Copies::UpTo(1); items];
    copies.push(Copies::UpTo(highest.abs_diff(lowest)));
    let rule = |(index, profits): (usize, &&[Profit])| Rule {
        name: format!("z is within {}", instance.sum_name(index)),
        weights: Some(with_z(profits, -1, places)),
        min: Some(Decimal::new(lowest, places)),
        ..Rule::default()
    };
    let mut model = Model::binary(
        with_z(&vec![0; items], 1, places),
        weights,
        instance.limit(),
    )
    .with_copies(copies)
    .with_rules(presolved.scenarios.iter().enumerate().map(rule).collect());
    model.items.names.resize(items, String::new());
    model.items.names.push("z".into());
    instance
        .pins()
        .iter()
        .for_each(|(&item, &allowed): (_, &Allowed)| model.pin(item, allowed));
    model.finish()
}
