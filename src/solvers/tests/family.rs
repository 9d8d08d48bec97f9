//! What every algorithm of the family owes the explorer and the limits.

use crate::generate::Recipe;
use crate::model::Instance;
use crate::progress::{Record, Status, Stop};
use crate::solvers::binary::tests::recorded;
use crate::solvers::{Options, algorithms, solve};

fn draw(class: &str, items: usize, constraints: Option<usize>, range: i64) -> Instance {
    Recipe {
        items,
        constraints,
        range: Some(range),
        ..Recipe::new(class)
    }
    .generate()
    .unwrap()
}

#[test]
fn every_algorithm_tells_the_explorer_what_it_does() {
    let cases = [
        (
            draw("bounded-weak", 30, None, 100),
            "bouknap",
            "Tightened multiplicities",
        ),
        (
            draw("unbounded-strong", 30, None, 1000),
            "eduk",
            "Surviving types",
        ),
        (
            draw("choice-monotone", 60, Some(6), 100),
            "mcknap",
            "Hulls and the slope",
        ),
        (
            draw("knapsacks-similar-weak", 14, Some(4), 100),
            "mulknap",
            "Best loading",
        ),
        (draw("quadratic", 30, None, 100), "quadknap", "The root gap"),
        (draw("quadratic", 30, None, 100), "auto", "Profit matrix"),
        (
            draw("cardinality-exact", 40, None, 100),
            "auto",
            "The optimum against k",
        ),
        (draw("equality", 40, None, 1000), "equality-lists", "States"),
        (draw("biobjective", 20, None, 100), "auto", "Pareto front"),
    ];
    for (instance, painter, title) in cases {
        for algorithm in algorithms().filter(|row| row.problem == instance.problem()) {
            let (_, records) = recorded(
                &instance,
                Options::default()
                    .algorithm(algorithm.name)
                    .work_limit(400_000),
            );
            let any = |wanted: &dyn Fn(&Record) -> bool| records.iter().any(wanted);
            let told = [
                any(&|record| matches!(record, Record::Phase(..))),
                any(
                    &|record| matches!(record, Record::Note(note) if note.milestone.as_ref().is_some_and(|key| key != "end")),
                ),
                any(
                    &|record| matches!(record, Record::View(_, view) if algorithm.name != painter || view.title == title),
                ),
                any(&|record| matches!(record, Record::Sample(sample) if sample.gap().is_some())),
            ];
            assert_eq!(told, [true; 4], "{} on {}", algorithm.name, instance.name());
        }
    }
}

#[test]
fn a_stopped_run_has_a_solution_and_a_bound() {
    let cases = [
        draw("bounded-strong", 300, None, 1 << 30),
        draw("unbounded-strong", 300, None, 1 << 30),
        draw("choice-subset-sum", 300, Some(30), 1 << 45),
        draw("knapsacks-similar-subset-sum", 60, Some(20), 1 << 20),
        draw("quadratic", 120, Some(10), 100),
        draw("biobjective-conflicting", 150, None, 1000),
        draw("multiobjective", 60, None, 1000),
    ];
    for instance in cases {
        for algorithm in algorithms().filter(|row| row.problem == instance.problem()) {
            let options = Options::default()
                .algorithm(algorithm.name)
                .work_limit(20_000)
                .memory_limit(8 << 20);
            let (outcome, context) = (
                solve(&instance, &options).unwrap(),
                (algorithm.name, instance.name()),
            );
            assert!(
                Some(0.into()) < outcome.value && outcome.value <= outcome.bound,
                "{context:?}"
            );
            let stopped = matches!(outcome.stopped_by, Some(Stop::Work | Stop::Memory));
            assert!(
                (stopped == (outcome.status == Status::Feasible) || !algorithm.exact)
                    && outcome.stats.work < 100_000,
                "{context:?}"
            );
        }
    }
}
