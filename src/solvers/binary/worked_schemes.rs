//! The book's examples and claims for the plain methods, the schemes and the subset-sum algorithms.

use super::tests::recorded;
use super::worked_examples::{instance, last_row, pictures, running_example};
use crate::formats::{ReadOptions, gallery};
use crate::generate::{Random, Recipe};
use crate::model::Instance;
use crate::progress::{Outcome, Picture, Record, StateKind, Status, Stop};
use crate::solvers::{Options, solve};

fn by(name: &str) -> Options {
    Options::default().algorithm(name)
}

fn value(instance: &Instance, name: &str) -> i128 {
    solve(instance, &by(name))
        .unwrap()
        .value
        .unwrap()
        .floor_at(0)
}

fn drawn(class: &str, items: usize) -> Instance {
    Recipe {
        items,
        ..Recipe::new(class)
    }
    .generate()
    .unwrap()
}

#[test]
fn plain_greedy_packs_the_books_items_and_fails_on_its_bad_case() {
    let outcome = solve(&running_example(), &by("plain-greedy")).unwrap();
    assert_eq!(
        (outcome.value, outcome.x),
        (Some(14.into()), Some(vec![1, 1, 0, 0, 0, 0, 1]))
    );
    for large in [10, 1_000_000] {
        let bad = instance([2, large], [1, large], large);
        assert_eq!(
            ["plain-greedy", "greedy"].map(|name| value(&bad, name)),
            [2, large.into()]
        );
    }
    let shown = gallery::find("greedy-failure")
        .unwrap()
        .open(&ReadOptions::default())
        .unwrap();
    assert_eq!(
        ["plain-greedy", "auto"].map(|name| value(&shown.entries[0].instance, name)),
        [2, 100]
    );
}

#[test]
fn dp_profits_fills_figure_2_7() {
    let (outcome, records) = recorded(&running_example(), by("dp-profits"));
    let mut rows: Vec<Vec<i64>> = Vec::new();
    for picture in pictures(&records) {
        if let Picture::Row {
            row,
            place: Some(place),
            ..
        } = picture
        {
            rows.truncate(place.row);
            rows.push(row.cells.iter().map(|cell| cell.unwrap_or(10)).collect());
        }
    }
    let book = [
        [
            0, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10,
        ],
        [
            0, 10, 10, 10, 10, 10, 2, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10,
        ],
        [
            0, 10, 10, 10, 10, 3, 2, 10, 10, 10, 10, 5, 10, 10, 10, 10, 10,
        ],
        [0, 10, 10, 10, 10, 3, 2, 10, 6, 10, 10, 5, 10, 9, 8, 10, 10],
        [0, 10, 10, 10, 10, 3, 2, 10, 6, 7, 10, 5, 10, 9, 8, 9, 10],
        [0, 10, 10, 10, 10, 3, 2, 10, 6, 7, 10, 5, 7, 9, 8, 9, 10],
        [0, 10, 10, 10, 10, 3, 2, 9, 6, 7, 10, 5, 7, 9, 8, 9, 10],
        [0, 10, 10, 4, 10, 3, 2, 9, 6, 6, 10, 5, 7, 9, 8, 9, 10],
    ];
    assert_eq!(rows, book);
    assert_eq!(last_row(&records).0, (0..=16).collect::<Vec<_>>());
    assert_eq!(outcome.x, Some(vec![1, 0, 0, 1, 0, 0, 0]));
}

#[test]
fn dp_profits_takes_weights_that_bellman_cannot() {
    let weights = [2, 3, 6, 7, 5, 9, 4].map(|weight| weight * 1_000_000_000_000 + 1);
    let heavy = instance([6, 5, 8, 9, 6, 7, 3], weights, 9_000_000_000_002);
    let outcome = |name| solve(&heavy, &by(name).memory_limit(1 << 20)).unwrap();
    assert_eq!(outcome("bellman").stopped_by, Some(Stop::Memory));
    assert_eq!(
        (outcome("dp-profits").status, outcome("dp-profits").value),
        (Status::Optimal, Some(15.into()))
    );
}

#[test]
fn nemhauser_ullmann_draws_the_lists_of_figure_3_7() {
    let (_, records) = recorded(&running_example(), by("nemhauser-ullmann"));
    let mut lists: Vec<Vec<(i64, i64)>> = Vec::new();
    for picture in pictures(&records) {
        if let Picture::Staircase { states, .. } = picture
            && states.iter().all(|state| state.2 != StateKind::Untested)
        {
            let kept = states
                .iter()
                .filter(|state| matches!(state.2, StateKind::Kept | StateKind::New));
            lists.push(kept.map(|state| (state.1, state.0)).collect());
        }
    }
    lists.dedup();
    let book: [&[(i64, i64)]; 5] = [
        &[(0, 0), (6, 2)],
        &[(0, 0), (6, 2), (11, 5)],
        &[(0, 0), (6, 2), (11, 5), (14, 8)],
        &[(0, 0), (6, 2), (11, 5), (14, 8), (15, 9)],
        &[(0, 0), (6, 2), (11, 5), (12, 7), (14, 8), (15, 9)],
    ];
    assert_eq!(lists, book);
}

#[test]
fn the_table_for_large_items_does_not_grow_with_their_number() {
    // Most items are large, as only about four fit together.
    let table = |name: &str, count: usize| {
        let mut random = Random::new(1);
        let pairs = (0..count)
            .map(|_| random.between(200_000, 300_000))
            .map(|weight| (weight + weight % 977, weight));
        let (outcome, records) = recorded(
            &Instance::binary(pairs, 1_000_000).unwrap(),
            by(name).epsilon(0.25).work_limit(2_000_000),
        );
        let rows = records.iter().find_map(|record| match record {
            Record::View(_, view) => match &view.picture {
                Picture::Row { place, .. } => Some(place.as_ref()?.rows),
                _ => None,
            },
            _ => None,
        });
        (outcome.stats.peak_states.unwrap(), rows)
    };
    // With m = 8 there are at most 2m² + 1 columns, and a little more for rounding K down.
    for count in [100, 1_000, 10_000] {
        let (columns, rows) = table("fptas-large-small", count);
        assert!(
            (64..=130).contains(&columns) && (10..=64).contains(&rows.unwrap()),
            "{count}: {columns} by {rows:?}"
        );
    }
    assert!(table("fptas", 1_000).0 > 4_000);
}

#[test]
fn a_small_core_fills_a_large_random_instance() {
    let instance = drawn("pthree", 10_000);
    for (name, most) in [("wordsubsum", 30), ("mtsl", 91)] {
        let Outcome { value, stats, .. } = solve(&instance, &by(name)).unwrap();
        assert_eq!(value, Some(2_500_000.into()));
        assert!(
            (1..=most).contains(&stats.core_size.unwrap()) && stats.peak_states < Some(20_000),
            "{name}: {stats:?}"
        );
    }
}

/// The pattern of the book's Table 4.1.
#[test]
fn mtsl_gives_up_on_even_weights_where_wordsubsum_does_not() {
    let instance = drawn("even-odd", 100);
    let stop = |name| {
        solve(&instance, &by(name).work_limit(100_000))
            .unwrap()
            .stopped_by
    };
    assert_eq!(["mtsl", "wordsubsum"].map(stop), [Some(Stop::Work), None]);
}

#[test]
fn schroeppel_shamir_holds_the_square_root_of_what_meet_in_the_middle_does() {
    let instance = drawn("todd", 24);
    let [four, two] = ["schroeppel-shamir", "meet-in-the-middle"]
        .map(|name| solve(&instance, &by(name)).unwrap());
    assert_eq!((four.status, four.value), (Status::Optimal, two.value));
    // Four lists and two queues of 2^6 each.
    assert_eq!(four.stats.peak_states, Some(6 << 6));
    assert!(two.stats.peak_states > Some(4_000));
}
