//! The bounded solvers against brute force, the book and each other.

use crate::generate::{Random, Recipe};
use crate::model::Copies::{self, Unlimited, UpTo};
use crate::model::{Model, Problem};
use crate::solvers::tests::properties::{hold_for, optimum};
use crate::solvers::tests::support::{
    assert_optimum, generated, hold_for_own, hold_for_variants, proved_by,
};
use crate::solvers::toolkit::bundle_sizes;
use crate::solvers::{Options, SolveError, solve};

fn model(profits: &[i64], weights: &[i64], copies: &[Copies], capacity: i64) -> Model {
    Model::binary(profits.to_vec(), weights.to_vec(), capacity).with_copies(copies.to_vec())
}

#[test]
fn every_algorithm_agrees_with_brute_force() {
    hold_for_variants(400, 5, |model, random| {
        let copies = (0..model.item_count())
            .map(|_| UpTo(random.between(0, 4) as u64))
            .collect();
        let capacity = model.capacity() * random.between(1, 2);
        model.with_copies(copies).with_limits([capacity])
    });
}

#[test]
fn the_books_examples() {
    assert_optimum(
        model(
            &[10, 5, 7, 6, 1],
            &[3, 2, 3, 4, 1],
            &[2, 3, 2, 4, 5].map(UpTo),
            9,
        ),
        Some(27),
    );
    assert_optimum(
        model(&[11, 15, 10], &[5, 3, 1], &[2, 4, 6].map(UpTo), 10),
        Some(75),
    );
    assert_optimum(model(&[10, 11], &[10, 11], &[3, 3].map(UpTo), 40), Some(33));
    assert_optimum(
        model(&[9, 1, 9], &[7, 3, 5], &[1, 2, 1].map(UpTo), 9),
        Some(10),
    );
    assert_eq!(bundle_sizes(18).collect::<Vec<_>>(), [1, 2, 4, 8, 3]);
}

#[test]
fn the_lists_agree_with_the_table_on_every_class() {
    let shape = |seed, recipe| Recipe {
        items: 10 + 3 * seed as usize,
        range: Some(90),
        ..recipe
    };
    for instance in generated(Problem::Bounded, 12, shape) {
        hold_for_own(&instance, proved_by("bounded-table", &instance));
    }
}

#[test]
fn a_light_item_of_huge_profit_overflows_no_table() {
    let huge = 1_000_000_000_000_000_000;
    assert_optimum(
        model(&[huge, 31, 40], &[1, 30, 40], &[1, 2, 1].map(UpTo), 50),
        Some(huge + 40),
    );
}

#[test]
fn unlimited_copies_mix_with_limited_ones() {
    hold_for(
        &model(&[7, 5, 2], &[3, 4, 2], &[UpTo(2), Unlimited, Unlimited], 21)
            .finish()
            .unwrap(),
    );
}

#[test]
fn unlimited_signed_items_are_solved_or_shown_endless() {
    for seed in 0..300 {
        let mut random = Random::new(seed);
        let [profits, weights] = [(); 2].map(|()| [(); 2].map(|()| random.between(-4, 4)));
        let (first, capacity) = (
            if seed % 2 == 0 { UpTo(3) } else { Unlimited },
            random.between(-6, 9),
        );
        let with = |many| {
            model(
                &profits,
                &weights,
                &[if first == Unlimited { many } else { first }, many],
                capacity,
            )
        };
        let [near, far] = [30, 45].map(|many| optimum(&with(UpTo(many)).finish().unwrap()));
        let instance = with(Unlimited).finish().unwrap();
        if near == far {
            hold_for_own(&instance, near);
        } else {
            let refusal = solve(&instance, &Options::default()).unwrap_err();
            assert!(refusal.to_string().contains("no upper limit"), "{refusal}");
        }
    }
}

#[test]
fn a_billion_copies_need_little_memory_and_too_many_are_refused() {
    let (profits, weights) = ([901, 555, 310, 77], [700, 450, 260, 70]);
    let instance = model(
        &profits,
        &weights,
        &[UpTo(1_000_000_000); 4],
        900_000_000_123,
    )
    .finish()
    .unwrap();
    let outcome = solve(&instance, &Options::default().memory_limit(1 << 16)).unwrap();
    assert_eq!(outcome.status, crate::Status::Optimal);
    let instance = model(&[1 << 40, 1], &[1, 1], &[UpTo(1 << 40); 2], 1 << 40)
        .finish()
        .unwrap();
    assert!(
        matches!(solve(&instance, &Options::default()), Err(SolveError::Refused(why)) if why.contains("2^62"))
    );
}
