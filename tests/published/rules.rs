//! Instances with side rules.

use knapscope::{Options, Status, solve};

use crate::optima::{Published, listed_in};

fn more(prefix: &str) -> Vec<Published> {
    listed_in("data/optima-more.tsv", prefix)
}

/// Asserts a proof of the listed value or, where that is only the best known, of one that is at least as good.
fn assert_proved(row: &Published, algorithm: &str) {
    let outcome = solve(&row.instance, &Options::default().algorithm(algorithm)).unwrap();
    let status = if row.value.is_some() {
        Status::Optimal
    } else {
        Status::Infeasible
    };
    let is_better = if row.instance.minimises() {
        outcome.value < row.value
    } else {
        outcome.value > row.value
    };
    assert_eq!(outcome.status, status, "{algorithm} on {}", row.file);
    assert!(
        outcome.value == row.value || (is_better && !row.proven),
        "{algorithm} on {}: {:?}",
        row.file,
        outcome.value
    );
}

#[test]
#[ignore = "needs the published data"]
fn the_optima_under_rules() {
    for row in more("rules/") {
        assert_proved(&row, "auto");
        if row.instance.item_count() <= 800 {
            assert_proved(&row, "general");
        }
    }
}

#[test]
#[ignore = "needs the published data"]
fn the_multi_demand_optima() {
    more("multi-demand/")
        .iter()
        .for_each(|row| assert_proved(row, "auto"));
}

#[test]
#[ignore = "needs the published data"]
fn the_best_known_set_unions_are_found() {
    for row in more("set-union/") {
        let outcome = solve(
            &row.instance,
            &Options::default()
                .algorithm("general")
                .work_limit(300_000_000),
        )
        .unwrap();
        assert!(
            row.value <= outcome.value && outcome.value <= outcome.bound,
            "{}: {:?}",
            row.file,
            outcome.value
        );
    }
}

#[test]
#[ignore = "needs the published data"]
fn the_optima_under_precedence() {
    for row in more("rules/forest").iter().chain(&more("rules/acyclic")) {
        assert_proved(row, "closures");
    }
    more("rules/forest-200-")
        .iter()
        .for_each(|row| assert_proved(row, "left-right"));
}

#[test]
#[ignore = "needs the published data"]
fn the_quick_optima_under_conflicts() {
    let sets = [
        "C1-",
        "C3-",
        "R3-",
        "C10-BPPC_1",
        "R10-BPPC_1",
        "R15-BPPC_1",
        "sparse_rand-test_500",
    ];
    for row in sets.iter().flat_map(|set| more(&format!("conflict/{set}"))) {
        assert_proved(&row, "auto");
    }
}

#[test]
#[ignore = "needs the published data"]
fn the_multidimensional_choice_optima() {
    for row in (1..=6).flat_map(|number| more(&format!("mmkp/I0{number}"))) {
        assert_proved(&row, "auto");
    }
}
