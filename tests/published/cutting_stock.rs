//! The bin packing instances of Falkenauer, and of Scholl, Klein and Jürgens.

use knapscope::{Options, Status, solve};

use crate::optima::listed_in;

#[test]
#[ignore = "needs the published data"]
fn the_uniform_bin_packing_instances_are_proved_at_their_listed_values() {
    for file in ["binpack/binpack1.txt", "binpack/binpack3.txt"] {
        for row in listed_in("data/optima-more.tsv", file) {
            for name in ["auto", "column-generation"] {
                let outcome = solve(&row.instance, &Options::default().algorithm(name)).unwrap();
                assert_eq!(
                    (outcome.status, outcome.value),
                    (Status::Optimal, row.value),
                    "{name} on {file} {}",
                    row.index
                );
            }
        }
    }
}

#[test]
#[ignore = "needs the published data"]
fn the_hard_bin_packing_instances_are_proved_at_their_listed_values() {
    for row in listed_in("data/optima-more.tsv", "binpack/binpack11.txt") {
        row.assert_proved_by("auto");
    }
}
