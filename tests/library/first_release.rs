//! A program that uses every public name of the first release. It is never changed.

use std::collections::HashSet;
use std::time::Duration;

use knapscope::{
    Algorithm, Decimal, GenerateError, Instance, Interrupt, ModelError, NumberError, Options,
    Outcome, Problem, Progress, ReadError, ReadOptions, Recipe, SolveError, Stats, Status, Stop,
    algorithms, read, solve, solve_watched,
};

fn example() -> Result<Instance, ModelError> {
    Instance::binary(
        [(15, 10), (16, 12), (19, 15), (17, 14), (19, 17), (23, 21)],
        48,
    )
}

#[test]
fn types_can_still_be_shared_between_threads() {
    fn shareable<T: Clone + Send + Sync + std::fmt::Debug + std::panic::UnwindSafe + 'static>() {}
    fn error<T: std::error::Error + PartialEq + Send + Sync>() {}
    shareable::<(
        Instance,
        Options,
        Outcome,
        Progress,
        ReadOptions,
        Recipe,
        Interrupt,
        &Algorithm,
    )>();
    error::<ModelError>();
    error::<ReadError>();
    error::<SolveError>();
    error::<GenerateError>();
    error::<NumberError>();
    assert_eq!(HashSet::from([Problem::Binary, Problem::Binary]).len(), 1);
}

#[test]
fn solving_with_every_option() {
    let (instance, interrupt) = (example().unwrap(), Interrupt::default());
    let options = Options::default()
        .algorithm("minknap")
        .time_limit(Duration::from_secs(600))
        .work_limit(1 << 30)
        .memory_limit(1 << 30)
        .interrupt(&interrupt)
        .threads(1)
        .epsilon(0.5)
        .list_steps(3);
    let outcome = solve(&instance, &options).unwrap();
    assert_eq!(
        serde_json::from_str::<Outcome>(&serde_json::to_string(&outcome).unwrap())
            .unwrap()
            .x,
        outcome.x
    );
    let Outcome {
        name,
        problem,
        algorithm,
        status,
        stopped_by,
        value,
        bound,
        x,
        bins,
        front,
        front_x,
        seconds,
        stats,
        ..
    } = outcome;
    assert_eq!(
        (name.as_str(), problem, algorithm.as_str()),
        (instance.name(), instance.problem(), "minknap")
    );
    assert_eq!(
        (status, stopped_by, value, bound),
        (Status::Optimal, None, Some(58.into()), Some(58.into()))
    );
    assert_eq!(
        (x, bins, front, front_x),
        (Some(vec![0, 1, 1, 0, 0, 1]), None, None, None)
    );
    let Stats {
        work,
        nodes,
        peak_states,
        core_size,
        fixed,
        ..
    } = stats;
    assert!(
        seconds >= 0.0
            && work > 0
            && peak_states.and(core_size).is_some()
            && nodes.or(fixed).is_none()
    );
    interrupt.raise();
    assert!(interrupt.is_raised());
    assert_eq!(
        solve(&instance, &options).unwrap().stopped_by,
        Some(Stop::Interrupt)
    );
    assert!(matches!(
        solve(&instance, &Options::default().algorithm("?")),
        Err(SolveError::UnknownAlgorithm(_))
    ));
    assert!(matches!(
        solve(&instance, &Options::default().algorithm("eduk")),
        Err(SolveError::Refused(_))
    ));
}

#[test]
fn generating_and_watching() {
    let mut recipe = Recipe::new("chu-beasley");
    (
        recipe.items,
        recipe.range,
        recipe.seed,
        recipe.fill,
        recipe.constraints,
    ) = (20, Some(50), 3, Some(0.5), Some(2));
    let instance = recipe.generate().unwrap();
    assert_eq!(
        (recipe.class.as_str(), instance.item_count()),
        ("chu-beasley", 20)
    );
    let mut last = None;
    let outcome = solve_watched(&instance, &Options::default(), |progress| {
        last = Some(progress.clone())
    })
    .unwrap();
    let Progress {
        step,
        work,
        seconds,
        best,
        bound,
        held,
        notes,
        ..
    } = last.unwrap();
    assert_eq!(
        (work, best, bound),
        (outcome.stats.work, outcome.value, outcome.bound)
    );
    assert!(step > 0 && seconds >= 0.0 && held < Some(1 << 20) && !notes.is_empty());
}

#[test]
fn reading_numbers_and_listing() {
    let options = ReadOptions::default()
        .format("csv")
        .capacity(5)
        .profit_column("b")
        .weight_column("c")
        .name_column("a");
    let instances: Vec<Instance> = read(b"a,b,c\nx,1.5,2\ny,2,4\n", &options).unwrap();
    assert_eq!(instances[0].item_name(1), Some("y"));
    assert_eq!(
        read(
            b"2 5\n1 1\n1 x\n",
            &ReadOptions::default().format("coursera")
        )
        .unwrap_err()
        .line(),
        Some(3)
    );
    let number: Decimal = "2.50".parse().unwrap();
    assert_eq!(
        (number.to_string(), number.to_f64(), number.to_i64()),
        ("2.5".to_owned(), 2.5, None)
    );
    let combo = algorithms()
        .find(|algorithm| algorithm.name() == "combo")
        .unwrap();
    assert!(combo.is_exact() && !combo.summary().is_empty() && combo.citation().contains("1999"));
    assert_eq!(
        (combo.problem().name(), Problem::Covering.minimises()),
        ("binary", true)
    );
}
