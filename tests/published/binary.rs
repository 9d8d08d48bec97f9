//! The 0-1 problem.

use crate::optima::published;

#[test]
#[ignore = "needs the published data"]
fn the_core_solvers_prove_the_classic_sets() {
    for row in ["pisinger-small", "pisinger-hard", "kplib"]
        .into_iter()
        .flat_map(published)
    {
        for algorithm in ["auto", "combo", "minknap"] {
            row.assert_proved_by(algorithm);
        }
    }
}

#[test]
#[ignore = "needs the published data"]
fn auto_proves_every_other_published_optimum() {
    for row in ["pisinger-large", "coursera", "jooken"]
        .into_iter()
        .flat_map(published)
    {
        if row.value.is_some() {
            row.assert_proved_by("auto");
        }
    }
}

#[test]
#[ignore = "needs the published data"]
fn envelope_alone_proves_the_smaller_clustered_instances() {
    for row in ["jooken/n_400_", "jooken/n_600_"]
        .into_iter()
        .flat_map(published)
        .filter(|row| row.value.is_some())
    {
        row.assert_proved_by("envelope");
    }
}

/// The second run has neither the reductions of `auto` nor the incumbents of its other methods.
#[test]
#[ignore = "needs the published data"]
fn two_different_runs_agree_on_the_open_instances() {
    for row in published("jooken")
        .into_iter()
        .filter(|row| row.value.is_none())
    {
        assert_eq!(
            row.assert_proved_by("auto").value,
            row.assert_proved_by("envelope").value,
            "{}",
            row.file
        );
    }
}
