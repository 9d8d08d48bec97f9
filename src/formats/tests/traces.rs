//! The stored traces of each version, which every later release must open whole.

use serde_json::Value;

use crate::formats::trace;

/// Reads and writes each stored trace of a version, asserts that no line is lost, and returns all their text.
fn written_again(version: u32) -> String {
    let mut all = String::new();
    let folder = format!(
        "{}/tests/fixtures/v{version}-traces",
        env!("CARGO_MANIFEST_DIR")
    );
    for file in std::fs::read_dir(folder).unwrap() {
        let stored = std::fs::read_to_string(file.unwrap().path()).unwrap();
        let (trace, mut again) = (trace::read(stored.as_bytes()).unwrap(), Vec::new());
        trace::write_header(&mut again, &trace.instance, &trace.algorithm).unwrap();
        trace
            .timeline
            .records()
            .iter()
            .for_each(|record| trace::write_record(&mut again, record).unwrap());
        trace::write_outcome(&mut again, &trace.outcome.unwrap()).unwrap();
        let again: Vec<Value> = serde_json::Deserializer::from_slice(&again)
            .into_iter()
            .map(Result::unwrap)
            .collect();
        // What is written again is of the newest version.
        let newest = format!("\"knapscope_trace\": {}", again[0]["knapscope_trace"]);
        stored
            .replacen(&format!("\"knapscope_trace\": {version}"), &newest, 1)
            .lines()
            .for_each(|line| assert!(again.contains(&line.parse().unwrap()), "lost: {line}"));
        all += &stored;
    }
    all
}

#[test]
fn version_2_traces_keep_their_explanations() {
    let all = written_again(2);
    for kind in ["explanation", "profile", "sparse", "rolls", "solved_by"] {
        assert!(
            all.contains(&format!("\"{kind}\":")),
            "no stored trace has a {kind}"
        );
    }
}

#[test]
fn version_1_traces_lose_nothing_when_read_and_written() {
    let all = written_again(1);
    for kind in [
        "sample",
        "phase",
        "note",
        "node",
        "fate",
        "staircase",
        "row",
        "grid",
        "strip",
        "plot",
        "bars",
        "depths",
    ] {
        assert!(
            all.contains(&format!("{{\"{kind}\":")),
            "no stored trace has a {kind}"
        );
    }
}
