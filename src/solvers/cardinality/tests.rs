//! The cardinality solvers against brute force and a plain table.

use crate::generate::Recipe;
use crate::model::{Constraint, Count, Instance, Problem, Profit};
use crate::solvers::tests::support::{
    assert_optimum, generated, hold_for_variants, proved_by, running_example,
};

#[test]
fn every_algorithm_agrees_with_brute_force() {
    hold_for_variants(1200, 10, |model, random| {
        let count = random.below(model.item_count() + 2) as u64;
        model.with(Constraint::Count(
            [Count::AtMost, Count::Exactly][random.below(2)](count)
        ))
    });
}

#[test]
fn the_running_example() {
    let with = |count, capacity| running_example(capacity).with(Constraint::Count(count));
    for (count, optimum) in (1..).zip([9, 17, 23, 25]) {
        assert_optimum(with(Count::AtMost(count), 16), Some(optimum));
    }
    assert_optimum(with(Count::Exactly(3), 9), Some(14));
    assert_optimum(with(Count::Exactly(4), 9), None);
    assert_optimum(with(Count::AtMost(u64::MAX), 9), Some(15));
}

fn table_optimum(instance: &Instance) -> Option<Profit> {
    let (rule, capacity) = (instance.count().unwrap(), instance.capacity() as usize);
    let k = rule.limits().1.unwrap();
    let mut best =
        vec![vec![(rule == Count::AtMost(k)).then_some(0); capacity + 1]; k as usize + 1];
    best[0].fill(Some(0));
    for (&profit, &weight) in instance.profits().iter().zip(instance.weights()) {
        for (count, room) in (1..best.len())
            .rev()
            .flat_map(|count| (weight as usize..=capacity).map(move |room| (count, room)))
        {
            best[count][room] = best[count][room]
                .max(best[count - 1][room - weight as usize].map(|sum| sum + profit));
        }
    }
    best[k as usize][capacity]
}

#[test]
fn both_agree_with_a_plain_table_on_every_class() {
    let shape = |seed, recipe| Recipe {
        items: 40,
        range: Some(60),
        constraints: Some(8 + seed as usize),
        ..recipe
    };
    for instance in generated(Problem::Cardinality, 24, shape) {
        assert_eq!(
            ["auto", "cardinality-lists"].map(|name| proved_by(name, &instance)),
            [table_optimum(&instance); 2]
        );
    }
}
