//! The dual simplex method against the `microlp` crate.

use microlp::{ComparisonOp, OptimizationDirection, Problem};

use super::{hard_instance, random_instance};
use crate::generate::Random;
use crate::model::{Column, Constraint, Decimal, Model, Row};
use crate::progress::{NO_VALUE, Run};
use crate::solvers::multidimensional::relaxation;
use crate::solvers::toolkit::program::BinaryProgram;
use crate::solvers::toolkit::simplex::{Lp, Node};

/// What the node's free items can add; none if the LP is infeasible.
fn their_gain(program: &BinaryProgram, node: &Node) -> Option<f64> {
    let mut problem = Problem::new(OptimizationDirection::Maximize);
    let free = (0..program.len()).filter(|&item| node.fixed[item].is_none());
    let variables: Vec<_> = free
        .map(|item| {
            (
                item,
                problem.add_var(program.profits[item] as f64, (0.0, 1.0)),
            )
        })
        .collect();
    let row = |row: usize| {
        variables
            .iter()
            .map(move |&(item, variable)| (variable, program.weights(item)[row] as f64))
    };
    for (index, &room) in node.residual.room.iter().enumerate() {
        problem.add_constraint(row(index), ComparisonOp::Le, room as f64);
    }
    problem.add_constraint(
        row(program.rows() - 1),
        ComparisonOp::Ge,
        node.residual.counts().0 as f64,
    );
    match problem.solve() {
        Ok(outcome) => Some(outcome.into_solution().unwrap().objective()),
        Err(microlp::Error::Infeasible) => None,
        Err(why) => panic!("{why}"),
    }
}

#[test]
fn cold_and_warm_starts_reach_the_crates_optimum() {
    let (mut solved, mut infeasible) = (0, 0);
    let small = (0..400).map(|seed| random_instance(seed, 30, &[1, 3, 30, 1000]));
    for (seed, instance) in
        (0..).zip(small.chain([hard_instance(100, 30, 1), hard_instance(300, 3, 1)]))
    {
        let (mut random, run) = (Random::new(seed), &mut Run::unlimited());
        let all = |count: usize| (0..count).collect::<Vec<_>>();
        let program = BinaryProgram::of(
            &instance,
            &all(instance.item_count()),
            &all(instance.rows().len()),
            run,
        )
        .unwrap();
        let (mut lp, mut node) = Lp::new(&program, run).unwrap();
        for _ in 0..program.len().min(12) {
            let gain = lp.solve(&mut node, NO_VALUE, run).unwrap();
            let Some(theirs) = their_gain(&program, &node) else {
                assert_eq!(lp.rounded(&node, gain), NO_VALUE, "seed {seed}");
                infeasible += 1;
                break;
            };
            assert!(
                (gain - theirs).abs() <= 1e-6 * theirs.abs().max(1.0),
                "seed {seed}: {gain} and {theirs}"
            );
            solved += 1;
            let free: Vec<_> = node.solution().map(|(item, _)| item).collect();
            // The basic items come last, and fixing one of them forces a pivot.
            let place = if random.below(2) == 0 {
                free.len() - 1
            } else {
                random.below(free.len())
            };
            node.fix(&program, free[place], random.below(2) == 0);
        }
    }
    assert!(
        solved > 1500 && infeasible > 50,
        "{solved} solved, {infeasible} infeasible"
    );
}

#[test]
fn shadow_prices_are_in_the_inputs_units() {
    // Profits 6 and 5; the first row binds with weights 0.2 and 0.5, so the second item sets its
    // price at 10.
    let rows = vec![
        Row::new(Column::scaled(vec![2, 5], 1), Decimal::new(4, 1)),
        Row::new(vec![1, 1], 9),
    ];
    let model = Model::new(vec![6, 5], Constraint::Capacities(rows));
    let relaxed = relaxation(&model.finish().unwrap()).unwrap();
    assert_eq!(relaxed.bound, 8);
    assert!(
        (relaxed.prices[0] - 10.0).abs() < 1e-9 && relaxed.prices[1] == 0.0,
        "{:?}",
        relaxed.prices
    );
}
