//! Tests of the readers and writers.

mod formats;
mod mutations;
mod rules;
mod sheets;
mod support;
mod tables;
mod traces;
mod workbooks;

use super::{Entry, FORMATS, Format, ReadOptions, read_document, write};
use crate::model::Instance;

/// A small instance of each problem.
const SAMPLES: [&str; 12] = [
    r#""capacity": 9.5, "items": [{"name": "=Café, \"A\" <b>", "profit": 6.25, "weight": 2}, {"profit": -5, "weight": 1250}]"#,
    r#""capacity": 9, "items": []"#,
    r#""capacity": 9, "items": [{"profit": 6, "weight": 2, "copies": 3}, {"profit": 5, "weight": 3, "copies": "unlimited"}]"#,
    r#""capacity": 9, "items": [{"profit": 6, "weight": 2, "copies": "unlimited"}]"#,
    r#""capacities": [9, 7], "items": [{"profit": 6, "weights": [2, 4]}, {"profit": 5.125, "weights": [3, 0]}, {"profit": 1, "weights": [1, 1]}]"#,
    r#""knapsacks": [4, 5], "items": [{"profit": 6, "weight": 2}, {"profit": 5, "weight": 3}]"#,
    r#""capacity": 9, "items": [{"profit": 6, "weight": 2, "group": "a"}, {"profit": 5, "weight": 3, "group": 7}]"#,
    r#""capacity": 9, "optional_groups": ["a"], "items": [{"profit": 6, "weight": 2, "group": "a"}]"#,
    r#""capacity": 9, "pairs": [[1, 3, 4]], "items": [{"profit": 6, "weight": 2}, {"profit": 5, "weight": 3}, {"profit": 0, "weight": 1}]"#,
    r#""capacity": 9, "exact_items": 1, "items": [{"profit": 6, "weight": 2}, {"profit": 5, "weight": 3}]"#,
    r#""demand": 4, "items": [{"profit": 6, "weight": 2}, {"profit": 5, "weight": 3}]"#,
    r#""capacity": 4, "items": [{"profits": [6, 1], "weight": 2}, {"profits": [5, 7], "weight": 3}]"#,
];

fn first(bytes: &[u8], options: &ReadOptions) -> Result<Instance, String> {
    read_document(bytes, "sample", options)
        .map(|mut document| document.entries.remove(0).instance)
        .map_err(|why| why.to_string())
}

fn detected(text: impl AsRef<[u8]>) -> Result<Instance, String> {
    first(text.as_ref(), &ReadOptions::default())
}

/// Each sample in each readable format that holds it.
fn files() -> Vec<(&'static Format, Instance, Vec<u8>)> {
    let instances = SAMPLES.map(|fields| detected(format!("{{{fields}}}")).unwrap());
    let pairs = FORMATS
        .iter()
        .filter(|format| format.is_readable())
        .flat_map(|format| instances.iter().map(move |one| (format, one.clone())));
    let written = |(format, instance): (_, Instance)| {
        Some((
            format,
            instance.clone(),
            write(&[Entry::from(instance)], format).ok()?,
        ))
    };
    pairs.filter_map(written).collect()
}

fn assert_refused(result: Result<Instance, String>, words: &[&str]) {
    assert!(
        result
            .as_ref()
            .is_err_and(|why| words.iter().all(|word| why.contains(word))),
        "{result:?} lacks {words:?}"
    );
}
