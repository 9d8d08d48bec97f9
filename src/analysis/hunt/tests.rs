use super::{Ending, Hunt};
use crate::model::Decimal;
use crate::solvers::{Options, solve_only};

fn hunt(algorithm: &str, seed: u64) -> Hunt {
    Hunt {
        options: Options::default().algorithm(algorithm).work_limit(400_000),
        against: None,
        items: 10,
        range: 50,
        seed,
        solve: solve_only,
    }
}

#[test]
fn a_hunt_repeats_from_its_seed_and_beats_every_draw() {
    let mut records = Vec::new();
    let ending = hunt("minknap", 1)
        .run(&mut |find, tried| records.push((find.work, tried)))
        .unwrap();
    assert_eq!(hunt("minknap", 1).run(&mut |_, _| ()).unwrap(), ending);
    let Ending::Hardest(find) = ending else {
        panic!("{ending:?}")
    };
    let Ok(Ending::Hardest(other)) = hunt("minknap", 2).run(&mut |_, _| ()) else {
        panic!()
    };
    assert_ne!(other.instance.weights(), find.instance.weights());
    assert!(
        records
            .last()
            .is_some_and(|&(work, tried)| work == find.work && tried > 400),
        "{records:?}"
    );
    assert!(
        find.instance
            .profits()
            .iter()
            .chain(find.instance.weights())
            .all(|number| (1..=50).contains(number))
    );
    let again = solve_only(&find.instance, &Options::default().algorithm("minknap")).unwrap();
    assert_eq!(
        (find.instance.item_count(), again.stats.work),
        (10, find.work)
    );
}

#[test]
fn a_wrong_optimum_ends_the_hunt_with_its_instance() {
    let lying = Hunt {
        against: Some("combo".into()),
        solve: |instance, options| {
            let mut outcome = solve_only(instance, options)?;
            if outcome.algorithm == "combo" && instance.capacity() % 7 == 0 {
                (outcome.value, outcome.bound) = (Some(Decimal::from(0)), Some(Decimal::from(0)));
            }
            Ok(outcome)
        },
        ..hunt("minknap", 1)
    };
    let Ok(Ending::Disagreement(instance, why)) = lying.run(&mut |_, _| ()) else {
        panic!("the lie went unnoticed")
    };
    assert!(
        instance.capacity() % 7 == 0 && why.contains("combo calls 0 the optimum"),
        "{why}"
    );
}
