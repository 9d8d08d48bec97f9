//! What is said of an instance that reaches its algorithm transformed: a cover, negative weights, or pinned items.

use super::arithmetic::holds;
use super::trees::recorded;
use crate::formats::{ReadOptions, read};
use crate::model::{Allowed, Instance, Problem};
use crate::progress::{Picture, Timeline};
use crate::solvers::{Options, algorithms_for};

fn instance(json: &str, pins: &[(usize, Allowed)]) -> Instance {
    let mut model = read(json.as_bytes(), &ReadOptions::default()).unwrap()[0]
        .model()
        .clone();
    for &(item, allowed) in pins {
        model.pin(item, allowed);
    }
    model.finish().unwrap()
}

/// The run, whose working is true, and all its sentences.
fn told(instance: &Instance, name: &str) -> (Timeline, String) {
    let timeline = recorded(instance, &Options::default().algorithm(name));
    for statement in timeline.explanations.iter().flat_map(|one| &one.working) {
        assert_eq!(holds(statement), Ok(true), "{name}: {statement}");
    }
    let text: Vec<&str> = timeline
        .explanations
        .iter()
        .map(|one| one.text.as_str())
        .collect();
    let text = text.join(" ");
    (timeline, text)
}

/// Taking all six costs 1,219. The best cover is all but tent and lamp, and saves 103.
const COVER: &str = r#"{"demand": 31, "items": [
  {"name": "rope", "profit": 18, "weight": 2}, {"name": "tent", "profit": 47, "weight": 4},
  {"name": "stove", "profit": 37, "weight": 3}, {"name": "lamp", "profit": 56, "weight": 5},
  {"name": "map", "profit": 8, "weight": 1}, {"name": "boat", "profit": 1053, "weight": 25}]}"#;

#[test]
fn a_covers_search_speaks_of_savings_and_ends_on_the_cost() {
    let cover = instance(COVER, &[]);
    let exact = |row: &&crate::solvers::Algorithm| {
        row.exact && row.name != "general" && row.family != "Subset sum"
    };
    for row in algorithms_for(Problem::Covering).filter(exact) {
        let (_, text) = told(&cover, row.name);
        let (_, search) = text
            .split_once("Taking everything costs 1,219 and leaves 9")
            .unwrap();
        let (search, _) = search
            .split_once("Saving 103 leaves rope, stove, map and boat at a cost of 1,116.")
            .unwrap();
        // Every cost, and no saving, is over a thousand.
        let unlabelled = search.replace("As a cost, the bound is 1,", "");
        assert!(
            !unlabelled.contains(" 1,1") && !unlabelled.contains(" 1,2"),
            "{}: {search}",
            row.name
        );
        assert!(
            !search.contains("packed for good") && !search.contains("out for good"),
            "{}: {search}",
            row.name
        );
    }
}

#[test]
fn a_pinned_covers_savings_count_from_what_may_be_taken() {
    let (_, text) = told(
        &instance(COVER, &[(4, Allowed::IN), (0, Allowed::OUT)]),
        "lists",
    );
    assert!(text.contains("the demand, which is now 30"), "{text}");
    assert!(
        text.contains("Taking everything costs 1,201 and leaves 7"),
        "{text}"
    );
    assert!(
        text.contains(
            "Saving 84 leaves lamp and boat, beside what must be taken, at a cost of 1,117."
        ),
        "{text}"
    );
}

#[test]
fn an_item_of_negative_weight_is_named_by_what_the_search_does_with_it() {
    let json = r#"{"capacity": 7, "items": [
      {"name": "balloon", "profit": -12, "weight": -3}, {"name": "tent", "profit": 40, "weight": 4},
      {"name": "stove", "profit": 50, "weight": 3}, {"name": "lamp", "profit": 35, "weight": 5}]}"#;
    let (_, text) = told(&instance(json, &[]), "bellman");
    assert!(
        text.contains(
            "chosen not-balloon, tent and stove. What was settled before the table adds -12."
        ),
        "{text}"
    );
}

#[test]
fn a_front_is_drawn_and_told_with_both_profits_of_the_pinned_items() {
    let json = r#"{"capacity": 10, "items": [
      {"profits": [6, 1], "weight": 2}, {"profits": [5, 8], "weight": 3}, {"profits": [9, 2], "weight": 7},
      {"profits": [6, 9], "weight": 5}, {"profits": [100, 200], "weight": 1}]}"#;
    for name in ["auto", "biobjective-lists"] {
        let (timeline, text) = told(&instance(json, &[(4, Allowed::IN)]), name);
        let Picture::Plot { series, .. } = &timeline.views.last().unwrap().1.picture else {
            panic!("the front is a plot");
        };
        let mut points: Vec<_> = series.iter().flat_map(|one| one.points.clone()).collect();
        points.sort_unstable();
        assert_eq!(points, [(111, 217), (112, 210), (115, 203)]);
        assert!(text.contains("gives the point (115, 203)"), "{text}");
    }
}
