//! Classes are recognised, diagnoses fire where they should, and every rung is a valid bound.

use super::Diagnosis;
use super::{Inspection, inspect};
use crate::generate::{Recipe, classes};
use crate::model::Problem;
use crate::solvers::Options;
use crate::solvers::binary::tests::random_model;

fn inspected(class: &str, seed: u64) -> Inspection {
    let items = if matches!(class, "todd" | "avis" | "merkle-hellman") {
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
        // A public key is made to look like random weights.
        let expected = class.name.replace("merkle-hellman", "subset-sum");
        let right = judged.iter().filter(|&&name| name == expected).count();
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

#[test]
fn clusters_are_counted_at_every_scale() {
    for (groups, capacity) in [
        (2, 1_000_000),
        (6, 100_000_000),
        (10, 10_000_000_000),
        (14, 10_000_000_000),
    ] {
        let recipe = Recipe {
            items: 400,
            range: Some(capacity),
            constraints: Some(groups),
            ..Recipe::new("jooken")
        };
        let inspection = inspect(
            &recipe.generate().unwrap(),
            &Options::default().work_limit(1000),
        )
        .unwrap();
        assert_eq!(inspection.measures.weight_clusters, groups);
    }
}

#[test]
fn each_measure_is_what_the_generator_built_in() {
    let measures = |class: &str| inspected(class, 3).measures;
    let [even_odd, ceiling, strong, weak, none, spanner] = [
        "even-odd",
        "profit-ceiling",
        "strongly-correlated",
        "weakly-correlated",
        "uncorrelated",
        "spanner-strong",
    ]
    .map(measures);
    assert_eq!(
        (even_odd.weight_divisor, even_odd.distinct_efficiencies),
        (2.into(), 1)
    );
    assert_eq!(
        (ceiling.profit_divisor, ceiling.weight_divisor),
        (3.into(), 1.into())
    );
    // Profits of w + R/10 lie on a line; noise of a tenth of the range leaves 1 / sqrt(1.04); 400 free pairs leave under 3 / 20.
    assert!(
        strong.correlation.unwrap() > 0.999_999
            && (weak.correlation.unwrap() - 0.98).abs() < 0.01
            && none.correlation.unwrap().abs() < 0.15
    );
    // A spanner has two base items, each with up to ten multiples.
    assert!(spanner.distinct_efficiencies <= 2 && spanner.distinct_items <= 20);
    for one in [even_odd, ceiling, strong, weak, none] {
        assert!(
            one.weight_clusters == 1 && (one.fill.unwrap() - 0.5).abs() < 0.001,
            "{one:?}"
        );
    }
}

#[test]
fn the_optimum_is_compared_with_the_split_solution() {
    let changes = |items: &[(i64, i64)], capacity| {
        let instance = crate::Instance::binary(items.iter().copied(), capacity).unwrap();
        let measures = inspect(&instance, &Options::default()).unwrap().measures;
        (
            measures.changed_items.unwrap(),
            measures.minimal_core.unwrap(),
        )
    };
    // The split solution is the first item, and the optimum adds the last one.
    assert_eq!(
        changes(&[(100, 10), (45, 5), (40, 5), (35, 5), (1, 1)], 11),
        (1, 4)
    );
    // Equally efficient items can be put in an order in which the optimum is the split solution.
    assert_eq!(changes(&[(5, 5), (4, 4), (7, 7), (6, 6)], 13), (0, 0));
}

#[test]
fn a_diagnosis_quotes_a_figure_and_names_no_algorithm_that_has_not_run() {
    for class in classes() {
        let Ok(instance) = Recipe {
            items: 60,
            ..Recipe::new(class.name)
        }
        .generate() else {
            continue;
        };
        for Diagnosis { text, .. } in inspect(&instance, &Options::default().work_limit(20_000))
            .unwrap()
            .diagnoses
        {
            let names = |name: &str| {
                name != "auto"
                    && name != "greedy"
                    && text.split([' ', '.', ',', '\'']).any(|word| word == name)
            };
            assert!(
                text.contains(|letter: char| letter.is_ascii_digit())
                    && !crate::algorithms().any(|row| names(row.name)),
                "{text}"
            );
        }
    }
}
