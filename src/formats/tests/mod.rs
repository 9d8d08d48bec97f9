//! Tests of the readers and writers.

mod cutting;
mod fields;
mod flags;
mod formats;
mod layouts;
mod linear;
mod mutations;
mod objectives;
mod published;
mod rules;
mod sheets;
mod support;
mod tables;
mod traces;
mod workbooks;

use super::{Entry, FORMATS, Format, ReadOptions, read_document, write};
use crate::formats::Flag;
use crate::model::{Decimal, Instance, Solution, check};

/// A small instance of each problem.
const SAMPLES: [&str; 13] = [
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
    r#""capacities": [9, 7], "items": [{"profit": 6, "weights": [2, 4], "group": 1}, {"profit": 5, "weights": [3, 0], "group": 1}, {"profit": 1.5, "weights": [1, 1], "group": 2}, {"profit": 7, "weights": [8, 5], "group": 2}]"#,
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

/// Each sample in each format that holds it.
fn files() -> Vec<(&'static Format, Instance, Vec<u8>)> {
    let instances = SAMPLES.map(|fields| detected(format!("{{{fields}}}")).unwrap());
    let pairs = FORMATS
        .iter()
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

fn with(flags: impl IntoIterator<Item = Flag>) -> ReadOptions {
    let mut options = ReadOptions::default();
    flags.into_iter().for_each(|flag| options.set(flag));
    options
}

/// The note, the remarks and the warnings.
fn said(text: &str, options: &ReadOptions) -> String {
    let document = read_document(text.as_bytes(), "sample", options).unwrap();
    [document.remarks, document.warnings].concat().join("\n")
}

/// The optimum of a tiny instance with one knapsack, by trying up to 6 copies of each item; none if it is infeasible.
fn brute_force(instance: &Instance) -> Option<Decimal> {
    let mut all = vec![Vec::new()];
    for item in 0..instance.item_count() {
        let copies = 0..=instance.allowed(item).most.min(6);
        all = all
            .iter()
            .flat_map(|x| copies.clone().map(move |taken| [&x[..], &[taken]].concat()))
            .collect();
    }
    let values = all
        .into_iter()
        .filter_map(|x| check(instance, &Solution::from(x)).ok())
        .map(|totals| totals.value);
    let best = if instance.minimises() {
        values.min()
    } else {
        values.max()
    };
    best.map(|value| instance.profit_number(value))
}

#[track_caller]
fn assert_optimum(text: &str, options: &ReadOptions, value: &str) -> Instance {
    let instance = first(text.as_bytes(), options).unwrap_or_else(|why| panic!("{why}\n{text}"));
    assert_eq!(brute_force(&instance), value.parse().ok(), "{text}");
    instance
}

/// A text in each format that is only read, and in the other spellings of those that are written too.
fn foreign_files() -> Vec<&'static str> {
    [
        &fields::SAME[..],
        &linear::SAME,
        &[
            fields::GRAPH,
            linear::RANGED,
            published::ELECTION,
            published::THIEF,
            cutting::BINS,
        ],
    ]
    .concat()
}
