//! The multiple-choice solvers against brute force, the book and each other.

use crate::generate::Recipe;
use crate::model::{Constraint, Groups, Model, Problem};
use crate::solvers::tests::support::{
    assert_optimum, generated, hold_for_own, hold_for_variants, proved_by,
};
use crate::solvers::{Options, solve};

fn grouped(model: Model, of_item: Vec<u32>, optional: Vec<bool>) -> Model {
    let names = (0..optional.len()).map(|group| group.to_string()).collect();
    model.with(Constraint::Groups(Groups {
        of_item,
        names,
        optional,
    }))
}

#[test]
fn every_algorithm_agrees_with_brute_force() {
    hold_for_variants(1200, 11, |mut model, random| {
        let count = 1 + random.below(4);
        let of_item = (0..model.item_count())
            .map(|_| random.below(count) as u32)
            .collect();
        let limit = model.capacity() / 2;
        model = model.with_limits([limit]);
        grouped(
            model,
            of_item,
            (0..count).map(|_| random.below(3) == 0).collect(),
        )
    });
}

#[test]
fn the_books_example() {
    let (weights, profits) = (
        [7, 12, 26, 65, 12, 36, 8, 24, 40, 85],
        [25, 55, 76, 89, 47, 95, 35, 59, 71, 80],
    );
    let at = |capacity| {
        let model = Model::binary(profits.to_vec(), weights.to_vec(), capacity);
        grouped(model, vec![0, 0, 0, 0, 1, 1, 2, 2, 2, 2], vec![false; 3])
    };
    [(100, Some(230)), (102, Some(242)), (26, None)]
        .into_iter()
        .for_each(|(c, best)| assert_optimum(at(c), best));
    let out_of_memory = Options::default()
        .algorithm("multiple-choice-table")
        .memory_limit(400);
    assert_eq!(
        solve(&at(100).finish().unwrap(), &out_of_memory)
            .unwrap()
            .bound,
        Some(240.into())
    );
}

#[test]
fn the_lp_ends_when_the_heavy_choices_weigh_exactly_the_capacity() {
    assert_optimum(
        grouped(
            Model::binary(vec![15, 10, 5], vec![5; 3], 10),
            vec![0, 1, 2],
            vec![true; 3],
        ),
        Some(25),
    );
}

#[test]
fn the_lists_agree_with_the_table_on_every_class() {
    let shape = |seed, recipe| Recipe {
        items: 90,
        range: Some(200),
        constraints: Some(3 + 2 * seed as usize),
        ..recipe
    };
    for instance in generated(Problem::MultipleChoice, 12, shape) {
        hold_for_own(&instance, proved_by("multiple-choice-table", &instance));
    }
}
