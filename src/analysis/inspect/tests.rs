//! Classes are recognised, diagnoses fire where they should, and every rung is a valid bound.

use super::{Inspection, inspect};
use crate::generate::{Recipe, classes};
use crate::model::Problem;
use crate::solvers::Options;
use crate::solvers::binary::tests::random_model;

fn inspected(class: &str, seed: u64) -> Inspection {
    let items = if matches!(class, "todd" | "avis") {
        16
    } else {
        400
    };
    let nameless = Recipe {
        items,
        seed,
        ..Recipe::new(class)
    }
    .generate()
    .unwrap()
    .model()
    .clone()
    .named("")
    .finish()
    .unwrap();
    inspect(&nameless, &Options::default().work_limit(1_000_000)).unwrap()
}

#[test]
fn every_class_is_recognised_from_its_numbers() {
    for class in classes().filter(|class| class.problem == Problem::Binary) {
        let judged: Vec<_> = (1..=6)
            .filter_map(|seed| inspected(class.name, seed).class)
            .collect();
        let right = judged.iter().filter(|&&name| name == class.name).count();
        let spanners = class.name.starts_with("spanner")
            && judged.iter().all(|name| name.starts_with("spanner"));
        assert!(
            right == 6 || (spanners && right >= 4),
            "{} looks like {judged:?}",
            class.name
        );
    }
}

#[test]
fn each_diagnosis_fires_on_one_class_and_not_on_another() {
    let cases = [
        ("weight-divisor", "even-odd", "subset-sum"),
        ("profit-divisor", "profit-ceiling", "strongly-correlated"),
        ("clusters", "jooken", "circle"),
        ("cardinality", "strongly-correlated", "uncorrelated"),
        ("cardinality", "inverse-strongly-correlated", "subset-sum"),
        ("subset-sum", "subset-sum", "profit-ceiling"),
        ("proportional-items", "spanner-strong", "weakly-correlated"),
        ("wide-core", "circle", "uncorrelated"),
        ("reducible", "uncorrelated", "strongly-correlated"),
    ];
    // One profit-ceiling instance in three has a Dantzig bound that is a multiple of 3, and so nothing to diagnose.
    let fires = |key: &str, class: &str| {
        (1..=3).any(|seed| {
            inspected(class, seed)
                .diagnoses
                .iter()
                .any(|diagnosis| diagnosis.key == key)
        })
    };
    for (key, must, must_not) in cases {
        assert!(fires(key, must), "{key} is silent on {must}");
        assert!(!fires(key, must_not), "{key} fires on {must_not}");
    }
}

#[test]
fn the_ladder_of_martello_and_toths_example() {
    let instance = crate::Instance::binary(
        [(15, 10), (16, 12), (19, 15), (17, 14), (19, 17), (23, 21)],
        48,
    )
    .unwrap();
    let rungs = inspect(&instance, &Options::default()).unwrap().bounds;
    let value = |name: &str| {
        rungs
            .iter()
            .find(|rung| rung.name == name)
            .unwrap()
            .value
            .to_i64()
            .unwrap()
    };
    assert_eq!(
        ["U0", "Dantzig", "cardinality", "optimum", "greedy"].map(value),
        [72, 63, 58, 58, 50]
    );
}

#[test]
fn no_bound_is_below_the_optimum() {
    for seed in 0..1500 {
        let instance = random_model(seed, 12).finish().unwrap();
        for rung in inspect(&instance, &Options::default()).unwrap().bounds {
            let excess = rung.excess.unwrap();
            assert!(
                if rung.name == "greedy" {
                    excess <= 0
                } else {
                    excess >= 0
                },
                "{} on {instance:?}",
                rung.name
            );
        }
    }
}

#[test]
fn the_fill_counts_every_copy() {
    let recipe = Recipe {
        items: 50,
        fill: Some(0.25),
        ..Recipe::new("bounded-weak")
    };
    let fill = inspect(&recipe.generate().unwrap(), &Options::default())
        .unwrap()
        .measures
        .fill
        .unwrap();
    assert!((fill - 0.25).abs() < 0.001, "{fill}");
}

#[test]
fn a_reduction_that_fixes_nothing_is_said_to() {
    let instance = Recipe {
        items: 100,
        range: Some(100_000_000),
        constraints: Some(6),
        ..Recipe::new("jooken")
    };
    let diagnoses = inspect(&instance.generate().unwrap(), &Options::default())
        .unwrap()
        .diagnoses;
    assert!(diagnoses.iter().any(|diagnosis| {
        diagnosis
            .text
            .starts_with("Reduction fixes none of the items")
    }));
}

#[test]
fn every_other_problem_has_a_rung_on_each_side_of_the_optimum() {
    for class in classes().filter(|class| class.problem != Problem::Binary) {
        let instance = Recipe {
            items: 20,
            ..Recipe::new(class.name)
        }
        .generate()
        .unwrap();
        let inspection = inspect(&instance, &Options::default().work_limit(1_000_000)).unwrap();
        let sign = if instance.minimises() { -1 } else { 1 };
        let excess = |names: &[&str]| {
            inspection
                .bounds
                .iter()
                .find(|rung| names.contains(&rung.name))
                .map(|rung| sign * rung.excess.unwrap())
        };
        if inspection.value.is_some() {
            assert!(
                excess(&["first bound", "LP"]).unwrap() >= 0,
                "{}",
                class.name
            );
            assert!(excess(&["first solution"]).unwrap() <= 0, "{}", class.name);
        }
    }
}
