//! Each problem's own bounds against brute force, the book's examples and its theorems.

use std::collections::BTreeMap;

use super::greedy::{bounded, small, three_groups, unbounded};
use super::properties::optimum;
use crate::generate::Recipe;
use crate::model::{Instance, Model, Problem, Profit};
use crate::progress::Run;
use crate::solvers::own_bounds;

fn bounds(instance: &Instance) -> BTreeMap<&'static str, Profit> {
    own_bounds(instance, &mut Run::unlimited())
        .into_iter()
        .collect()
}

fn values<const N: usize>(model: Model, names: [&str; N]) -> [Profit; N] {
    let found = bounds(&model.finish().unwrap());
    names.map(|name| found[name])
}

/// Asserts that no bound is below the optimum.
pub fn assert_valid(instance: &Instance, optimum: Option<Profit>) {
    let run = &mut Run::unlimited();
    for (name, bound) in run.capped(200_000, |run| own_bounds(instance, run)) {
        assert!(optimum <= Some(bound), "{name} {bound}: {instance:?}");
    }
}

#[test]
fn each_bound_is_valid_and_at_most_the_one_that_it_sharpens_and_sometimes_less() {
    let cases: [(Problem, &[[&str; 2]]); 6] = [
        (
            Problem::Bounded,
            &[["Martello-Toth", "LP"], ["cardinality", "LP"]],
        ),
        (Problem::Unbounded, &[["Martello-Toth", "LP"]]),
        (
            Problem::Multidimensional,
            &[
                ["composite", "surrogate"],
                ["surrogate", "Lagrangian"],
                ["Gavish-Pirkul", "Lagrangian"],
            ],
        ),
        (
            Problem::Multiple,
            &[["surrogate", "LP"], ["Lagrangian", "LP"]],
        ),
        (Problem::MultipleChoice, &[["Lagrangian", "LP"]]),
        (
            Problem::Quadratic,
            &[
                ["plane 2", "plane 1"],
                ["plane 3", "plane 1"],
                ["plane 4", "plane 2"],
                ["plane 4", "plane 3"],
            ],
        ),
    ];
    for (problem, pairs) in cases {
        let mut is_sharper = vec![false; pairs.len()];
        for instance in (0..300).map(|seed| small(problem, seed)) {
            assert_valid(&instance, optimum(&instance));
            let found = bounds(&instance);
            for ([sharp, loose], is_sharper) in pairs.iter().zip(&mut is_sharper) {
                if let Some((sharp, loose)) = found.get(sharp).zip(found.get(loose)) {
                    assert!(sharp <= loose, "{found:?}: {instance:?}");
                    *is_sharper |= sharp < loose;
                }
            }
        }
        assert!(!is_sharper.contains(&false), "{problem}: {is_sharper:?}");
    }
}

#[test]
fn the_lagrangian_bound_is_the_lps_and_the_composite_is_within_a_profit_of_it() {
    for seed in 0..3 {
        let recipe = Recipe {
            items: 25,
            constraints: Some(3),
            seed,
            ..Recipe::new("chu-beasley")
        };
        let instance = recipe.generate().unwrap();
        let lp = crate::solvers::multidimensional::relaxation(&instance)
            .unwrap()
            .bound;
        let (found, richest) = (bounds(&instance), instance.profits().iter().max().unwrap());
        assert_eq!(found["Lagrangian"], lp);
        assert!((lp - richest..lp).contains(&found["composite"]));
    }
}

#[test]
fn the_books_examples() {
    let types = [(10, 3), (5, 2), (7, 3), (6, 4), (1, 1)];
    assert_eq!(values(bounded(&types, &[2, 3, 2, 4, 5], 9), ["LP"]), [27]);
    let counted = bounded(&[(10, 10), (11, 11)], &[3, 3], 40);
    assert_eq!(values(counted, ["LP", "cardinality"]), [40, 33]);
    assert_eq!(values(three_groups(), ["LP"]), [240]);
    // With p = w + 5 the scale is 1, and no more than 3 copies fit: U3 is c + 3 * 5.
    let correlated = unbounded(&[(15, 10), (16, 11), (18, 13)], 39);
    assert_eq!(
        values(correlated, ["LP", "Martello-Toth", "Poirriez"]),
        [58, 57, 54]
    );
}
