//! Small awkward inputs.

use knapscope::{Options, ReadOptions, SolveError, Status, algorithms, read, solve};

use crate::optima::{path, rows};

#[test]
#[ignore = "needs the published data"]
fn every_exact_algorithm_gets_each_case_right() {
    for row in rows("cases/expected.tsv") {
        let (file, optimum, may_refuse) = (&row[0], row[1].parse().ok(), row[2] == "yes");
        let options = if file.ends_with(".csv") {
            ReadOptions::default().capacity(48)
        } else {
            ReadOptions::default()
        };
        let instance = match read(&std::fs::read(path("cases").join(file)).unwrap(), &options) {
            Ok(mut instances) => instances.remove(0),
            Err(why) => {
                assert!(
                    may_refuse && why.to_string().contains("limit of 2^62"),
                    "{file}: {why}"
                );
                continue;
            }
        };
        for algorithm in algorithms().filter(|algorithm| algorithm.problem() == instance.problem())
        {
            let name = algorithm.name();
            let must_finish = matches!(name, "auto" | "combo" | "minknap" | "lists");
            match solve(
                &instance,
                &Options::default()
                    .algorithm(name)
                    .work_limit(5_000_000)
                    .memory_limit(64 << 20),
            ) {
                Ok(outcome) if outcome.status == Status::Optimal => {
                    assert_eq!(outcome.value, optimum, "{name} on {file}")
                }
                Ok(outcome) => {
                    assert!(
                        !must_finish && outcome.value <= optimum && optimum <= outcome.bound,
                        "{name} on {file}"
                    )
                }
                Err(why) => assert!(
                    !must_finish && matches!(why, SolveError::Refused(_)),
                    "{name} on {file}: {why}"
                ),
            }
        }
    }
}
