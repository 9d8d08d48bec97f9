//! Participatory budgets from Pabulib.

use knapscope::{Options, ReadOptions, Status, open, solve};

use crate::optima::{path, rows};

#[test]
#[ignore = "needs the published data"]
fn the_most_votes_within_each_budget() {
    let mut rows = rows("data/optima-more.tsv");
    rows.retain(|row| row[2] == "pabulib");
    assert!(!rows.is_empty());
    for row in rows {
        let opened = open(path("data").join(&row[0]), &ReadOptions::default()).unwrap();
        assert!(
            opened.notes[0].starts_with("read as `pabulib`"),
            "{:?}",
            opened.notes
        );
        let outcome = solve(&opened.instances[0], &Options::default()).unwrap();
        assert_eq!(
            (outcome.status, outcome.value),
            (Status::Optimal, row[3].parse().ok()),
            "{}",
            row[0]
        );
    }
}
