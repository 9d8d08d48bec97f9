//! The other members of the family.

use knapscope::{Decimal, Options, Status, solve};

use crate::optima::{Published, listed_in, path, published};

#[test]
#[ignore = "needs the published data"]
fn the_unbounded_optima() {
    for row in published("unbounded") {
        row.assert_proved_by("auto");
        if row.instance.item_count() <= 20_000 {
            row.assert_proved_by("eduk");
        }
    }
}

/// The whole numbers of the row's file.
fn numbers(row: &Published) -> Vec<i64> {
    let text = std::fs::read_to_string(path("data").join(&row.file)).unwrap();
    text.split_whitespace()
        .map(|word| word.parse().unwrap())
        .collect()
}

#[test]
#[ignore = "needs the published data"]
fn multiple_knapsacks_are_proved_with_many_items_each_and_nearly_so_with_few() {
    let number = |decimal: Option<Decimal>| decimal.unwrap().to_string().parse::<i64>().unwrap();
    for row in published("multiple") {
        if row.instance.item_count() as i64 >= 6 * numbers(&row)[0] {
            row.assert_proved_by("auto");
        }
        for (name, work) in [
            ("auto", 30_000_000),
            ("mulknap", 1_000_000),
            ("mtm", 1_000_000),
        ] {
            let outcome = solve(
                &row.instance,
                &Options::default().algorithm(name).work_limit(work),
            )
            .unwrap();
            assert!(
                outcome.value <= row.value && row.value <= outcome.bound,
                "{name} on {}",
                row.file
            );
            assert!(
                name != "auto" || 100 * number(outcome.value) >= 99 * number(row.value),
                "{}",
                row.file
            );
        }
    }
}

#[test]
#[ignore = "needs the published data"]
fn the_quadratic_optima() {
    for row in published("quadratic") {
        let outcome = row.assert_proved_by("auto");
        if row.instance.item_count() <= 200 {
            assert_eq!(
                row.assert_proved_by("quadknap").value,
                outcome.value,
                "{}",
                row.file
            );
        }
    }
}

#[test]
#[ignore = "needs the published data"]
fn the_biobjective_fronts() {
    for row in published("biobjective") {
        let items = row.instance.item_count();
        let mut front: Vec<_> = numbers(&row)[4 + 3 * items..].as_chunks::<2>().0.to_vec();
        front.sort_unstable();
        let front: Vec<_> = front
            .into_iter()
            .map(|point| point.map(Decimal::from))
            .collect();
        for name in ["auto", "biobjective-lists"]
            .into_iter()
            .take(if items <= 50 { 2 } else { 1 })
        {
            let outcome = solve(&row.instance, &Options::default().algorithm(name)).unwrap();
            assert_eq!(
                (outcome.status, outcome.front.as_ref()),
                (Status::Optimal, Some(&front)),
                "{name} on {}",
                row.file
            );
        }
    }
}

#[test]
#[ignore = "needs the published data"]
fn the_sharing_optima() {
    for row in listed_in("data/optima-more.tsv", "sharing") {
        row.assert_proved_by("auto");
        row.assert_proved_by("max-min-greedy");
    }
}

#[test]
#[ignore = "needs the published data"]
fn the_fronts_of_three_objectives() {
    for row in listed_in("data/optima-more.tsv", "triobjective") {
        let items = row.instance.item_count();
        let mut front = numbers(&row)[4 + 4 * items..].as_chunks::<3>().0.to_vec();
        front.sort_unstable();
        let front: Vec<_> = front
            .into_iter()
            .map(|point| point.map(Decimal::from).to_vec())
            .collect();
        for name in ["auto", "multiobjective-lists"]
            .into_iter()
            .take(if items <= 30 { 2 } else { 1 })
        {
            let outcome = solve(&row.instance, &Options::default().algorithm(name)).unwrap();
            assert_eq!(
                (outcome.status, outcome.front_points.as_ref()),
                (Status::Optimal, Some(&front)),
                "{name} on {}",
                row.file
            );
        }
    }
}
