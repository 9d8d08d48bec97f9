//! Following a run, ranking and inspecting.

use knapscope::{Instance, Options, Recipe, best_solutions, inspect, solve_watched};

#[test]
fn progress_names_the_phase_and_the_core() {
    let instance = Recipe::new("weakly-correlated").generate().unwrap();
    let mut reports = Vec::new();
    let outcome = solve_watched(
        &instance,
        &Options::default().algorithm("minknap"),
        |progress| reports.push(progress.clone()),
    );
    assert_eq!(reports[0].phase.as_deref(), Some("finding the split item"));
    assert_eq!(reports[1].phase.as_deref(), Some("expanding the core"));
    let widest = reports
        .iter()
        .filter_map(|progress| Some(progress.core.as_ref()?.len() as u64))
        .max();
    assert_eq!(widest, outcome.unwrap().stats.core_size);
}

#[test]
fn the_best_solutions_of_three_items() {
    let instance = Instance::binary([(6, 2), (5, 3), (8, 6)], 8).unwrap();
    let ranking = best_solutions(&instance, 10, &Options::default()).unwrap();
    let values: Vec<_> = ranking
        .solutions
        .iter()
        .map(|one| one.value.to_i64().unwrap())
        .collect();
    assert_eq!((values, ranking.proved), (vec![14, 11, 8, 6, 5, 0], true));
    assert_eq!(ranking.solutions[1].x, [1, 1, 0]);
}

#[test]
fn an_inspection_finds_the_odd_capacity() {
    let inspection = inspect(
        &Recipe::new("even-odd").generate().unwrap(),
        &Options::default(),
    )
    .unwrap();
    assert_eq!(
        (inspection.class, inspection.measures.weight_divisor),
        (Some("even-odd"), 2.into())
    );
    assert!(
        inspection
            .diagnoses
            .iter()
            .any(|diagnosis| diagnosis.key == "weight-divisor")
    );
}
