//! The multidimensional problem.

use knapscope::{Options, Status, solve};

use crate::optima::published;

#[test]
#[ignore = "needs the published data"]
fn auto_proves_the_classic_sets_and_the_first_of_chu_and_beasley() {
    let files = [
        "mknap1", "mknap2", "hp1", "pb7", "sento1", "weing8", "weish30", "mknapcb1",
    ];
    for row in files
        .into_iter()
        .flat_map(|file| published(&format!("orlib/{file}")))
    {
        row.assert_proved_by("auto");
    }
}

#[test]
#[ignore = "needs the published data"]
fn two_threads_prove_instances_with_ten_constraints() {
    for row in published("orlib/mknapcb4")
        .into_iter()
        .filter(|row| row.index > 20)
    {
        let outcome = solve(&row.instance, &Options::default().threads(2)).unwrap();
        assert_eq!(
            (outcome.status, outcome.value),
            (Status::Optimal, row.value),
            "instance {}",
            row.index
        );
    }
}

#[test]
#[ignore = "needs the published data"]
fn every_published_value_lies_within_the_bounds_of_a_short_run() {
    for row in published("orlib")
        .into_iter()
        .filter(|row| row.value.is_some())
    {
        for algorithm in ["auto", "balev"] {
            let outcome = solve(
                &row.instance,
                &Options::default().algorithm(algorithm).work_limit(500_000),
            )
            .unwrap();
            let context = format!("{algorithm} on {} {}", row.file, row.index);
            assert!(row.value <= outcome.bound, "{context}");
            assert!(
                outcome.value.is_some() && (!row.proven || outcome.value <= row.value),
                "{context}"
            );
        }
    }
}
