//! What every later release must keep. The files in `tests/fixtures` are only ever added to.

use serde_json::Value;

use super::Folder;

fn lines(text: &str) -> Vec<Value> {
    serde_json::Deserializer::from_str(text)
        .into_iter()
        .map(Result::unwrap)
        .collect()
}

#[test]
fn version_1_instances_and_results_open_whole() {
    let (folder, instances) = (Folder::new(), include_str!("../fixtures/v1-instances.json"));
    let results = include_str!("../fixtures/v1-results.jsonl");
    folder.write("instances.json", instances);
    folder.write("results.jsonl", results);
    folder.run("check instances.json results.jsonl").text();
    assert_eq!(
        folder.run("convert instances.json --to json").json(),
        Value::Array(lines(instances))
    );
    let (then, now) = (
        lines(results),
        lines(&folder.run("solve instances.json --json").text()),
    );
    assert_eq!((then.len(), now.len()), (11, 11));
    for (then, now) in then.iter().zip(&now) {
        assert!(
            then.as_object()
                .unwrap()
                .keys()
                .all(|field| now.get(field).is_some()),
            "{now}"
        );
        ["name", "problem", "status", "value", "front"]
            .into_iter()
            .for_each(|field| assert_eq!(then[field], now[field]));
    }
}

#[test]
fn instances_and_results_with_rules_open_whole() {
    let (folder, instances) = (
        Folder::new(),
        include_str!("../fixtures/v1-rules-instances.json"),
    );
    folder.write("instances.json", instances);
    assert_eq!(
        lines(&folder.run("convert instances.json --to json").text()),
        lines(instances)
    );
    let then = lines(include_str!("../fixtures/v1-rules-results.jsonl"));
    let now = lines(&folder.run("solve instances.json --json").text());
    assert_eq!((then.len(), now.len()), (5, 5));
    for (then, now) in then.iter().zip(&now) {
        for field in ["name", "problem", "status", "value", "conflict"] {
            assert_eq!(then[field], now[field]);
        }
        if then["x"].is_array() {
            folder
                .pipe(&then.to_string(), "check instances.json -")
                .text();
        }
    }
}

#[test]
fn instances_and_results_of_the_further_objectives_open_whole() {
    let (folder, instances) = (
        Folder::new(),
        include_str!("../fixtures/v1-objectives-instances.json"),
    );
    let results = include_str!("../fixtures/v1-objectives-results.jsonl");
    folder.write("instances.json", instances);
    folder.write("results.jsonl", results);
    folder.run("check instances.json results.jsonl").text();
    let again = folder.run("convert instances.json --to json").text();
    assert_eq!(lines(&again), lines(instances));
    let now = lines(&folder.run("solve instances.json --json").text());
    assert_eq!((lines(results).len(), now.len()), (7, 7));
    for (then, now) in lines(results).iter().zip(&now) {
        for field in ["name", "problem", "status", "value", "front", "ratio"] {
            assert_eq!(then[field], now[field]);
        }
    }
}

#[cfg(feature = "terminal")]
#[test]
fn a_stored_tour_plays() {
    let folder = Folder::new();
    folder.write("tour.json", include_str!("../fixtures/v1-tour.json"));
    let screen = folder.run("snapshot --tour tour.json --keys Enter").text();
    assert!(screen.contains("The optimum is 7."), "{screen}");
}

/// Each line is a digest of an instance, and the arguments that generate it.
#[test]
fn a_seed_always_gives_the_same_instance() {
    let (folder, digests) = (Folder::new(), include_str!("../fixtures/digests.txt"));
    for (digest, arguments) in digests.lines().map(|line| line.split_once(' ').unwrap()) {
        let canonical = folder
            .run(&format!("generate {arguments}"))
            .json()
            .to_string();
        let fnv = canonical
            .bytes()
            .fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| {
                (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
            });
        assert_eq!(format!("{fnv:016x}"), digest, "{arguments}");
    }
    for class in folder.run("list classes --json").json().as_array().unwrap() {
        assert!(
            digests.contains(&format!(" {} ", class["name"].as_str().unwrap())),
            "{class} has no digest"
        );
    }
}
