//! The problems whose value is no single sum, or whose capacity is no single number: read, checked and written.

use crate::formats::{Entry, FORMATS, ReadOptions, read, write};
use crate::model::{Instance, Pattern, Problem, Solution, check};

const MAX_MIN: &str = r#"{"objective": "max-min", "capacity": 5, "items": [
    {"profits": [6, 1.5], "weight": 2}, {"profits": [5, 8], "weight": 3}]}"#;
const SHARING: &str = r#"{"objective": "max-min", "capacity": 5, "items": [
    {"profit": 6, "weight": 2, "share": "a"}, {"profit": 5, "weight": 3, "share": 2}]}"#;
const RATIO: &str = r#"{"objective": "ratio", "base_cost": 0.5, "capacity": 5, "items": [
    {"profit": 6, "weight": 2, "cost": 4}, {"profit": 5, "weight": 3, "cost": 0}]}"#;
const COLLAPSING: &str = r#"{"capacity_by_count": [2, 5], "items": [
    {"profit": 6, "weight": 2}, {"profit": 5, "weight": 3}]}"#;
const THREE: &str = r#"{"capacity": 5, "items": [
    {"profits": [6, 1, 0.5], "weight": 2}, {"profits": [5, 8, 2], "weight": 3}]}"#;
const CUTTING: &str = r#"{"roll": 10, "items": [{"weight": 4, "copies": 3}, {"weight": 5.5}]}"#;

fn instance(file: impl AsRef<[u8]>) -> Result<Instance, String> {
    let all = read(file.as_ref(), &ReadOptions::default());
    all.map(|mut all| all.remove(0))
        .map_err(|why| why.to_string())
}

#[test]
fn each_is_read_valued_and_written_only_where_it_comes_back_whole() {
    let cases = [
        (MAX_MIN, Problem::MaxMin, Some("9.5")),
        (SHARING, Problem::Sharing, Some("5")),
        (RATIO, Problem::Ratio, Some("2.444444444")),
        (COLLAPSING, Problem::Collapsing, Some("11")),
        (THREE, Problem::Multiobjective, Some("11")),
        (CUTTING, Problem::CuttingStock, None),
    ];
    for (text, problem, value) in cases {
        let own = instance(text).unwrap();
        let worth = own.check(&[1, 1], None).ok().map(|value| value.to_string());
        assert_eq!((own.problem(), worth.as_deref()), (problem, value));
        // Numbers in quotes send the file through the reader of other programs' JSON.
        assert_eq!(
            instance(
                text.replace("\"weight\": 3", "\"size\": 3")
                    .replace("\"weight\": 2", "\"size\": \"2\"")
            ),
            Ok(own.clone())
        );
        for format in FORMATS.iter() {
            let written = write(&[Entry::from(own.clone())], format);
            assert!(written.is_ok() || format.name != "json");
            if let Ok(bytes) = written {
                assert_eq!(instance(bytes), Ok(own.clone()), "{}", format.name);
            }
        }
    }
}

#[test]
fn a_missing_or_stray_field_is_named() {
    let cases = [
        (RATIO, "\"base_cost\": 0.5,", "", "`base_cost` above 0"),
        (RATIO, "\"cost\": 4", "\"cost\": -4", "negative `cost`"),
        (RATIO, ", \"cost\": 0", "", "every item has a `cost`"),
        (RATIO, "\"ratio\"", "\"ration\"", "unknown variant `ration`"),
        (
            SHARING,
            "\"objective\": \"max-min\",",
            "",
            "unless `objective` is \"max-min\"",
        ),
        (
            SHARING,
            "\"capacity\"",
            "\"max_items\": 1, \"capacity\"",
            "no solver handles",
        ),
        (
            MAX_MIN,
            "[5, 8]",
            "[5, 8, 1]",
            "has 3 `profits`, and item 1 has 2",
        ),
        (COLLAPSING, "[2, 5]", "[]", "is empty"),
        (
            COLLAPSING,
            "[2, 5]",
            "[2], \"capacity\": 3",
            "no solver handles",
        ),
        (CUTTING, "3}", "\"unlimited\"}", "whole number of `copies`"),
        (CUTTING, "3}", "3, \"min_copies\": 1}", "every piece is cut"),
        (
            COLLAPSING,
            "\"capacity_by_count\": [2, 5]",
            "\"roll\": 5",
            "leave out the profits",
        ),
    ];
    for (text, old, new, cause) in cases {
        let why = instance(text.replace(old, new)).unwrap_err();
        assert!(why.contains(cause), "{why}");
    }
}

#[test]
fn the_capacity_is_that_of_the_count() {
    let fault = |text: &str, x: &[u64]| {
        instance(text)
            .unwrap()
            .check(x, None)
            .unwrap_err()
            .to_string()
    };
    assert_eq!(
        fault(COLLAPSING, &[0, 1]),
        "the weight 3 exceeds the capacity 2 for 1 item"
    );
    assert!(fault(&COLLAPSING.replace("[2, 5]", "[9]"), &[1, 1]).contains("only for up to 1"));
}

#[test]
fn patterns_must_fit_and_cut_every_piece() {
    let pieces = instance(CUTTING).unwrap();
    let cutting = |patterns: &[([u64; 2], u64)]| {
        Solution::cutting(
            patterns
                .iter()
                .map(|&(x, times)| Pattern { x: x.into(), times })
                .collect(),
            2,
        )
    };
    let verdict = |solution: &Solution| {
        check(&pieces, solution)
            .map(|totals| totals.value)
            .map_err(|why| why.to_string())
    };
    let mut right = cutting(&[([2, 0], 1), ([1, 1], 1)]);
    assert_eq!(verdict(&right), Ok(2));
    assert_eq!(verdict(&cutting(&[([1, 1], 3)])), Ok(3));
    assert!(
        verdict(&cutting(&[([3, 1], 1)]))
            .unwrap_err()
            .contains("the length 17.5")
    );
    assert!(
        verdict(&cutting(&[([1, 1], 2)]))
            .unwrap_err()
            .contains("2 pieces of item 1, which needs 3")
    );
    right.x[0] = 4;
    assert!(verdict(&right).unwrap_err().contains("`x` is not"));
}
