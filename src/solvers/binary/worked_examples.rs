//! The papers' own examples, step by step, as an observer sees them.

use super::nemhauser_ullmann;
use super::tests::recorded;
use crate::model::{Column, Decimal, Instance, Model};
use crate::progress::{Fate, Picture, Record, Run};
use crate::solvers::toolkit::Item;
use crate::solvers::{Options, SolveError, solve};

pub fn instance<const N: usize>(profits: [i64; N], weights: [i64; N], capacity: i64) -> Instance {
    Instance::binary(profits.into_iter().zip(weights), capacity).unwrap()
}

/// Müller-Merbach's five items, with profits to this many decimal places.
fn five_items(places: u32) -> Instance {
    let profits = [15, 12, 7, 8, 9].map(|tenths| tenths * 10_i64.pow(places - 1));
    let profits = Column::scaled(profits.to_vec(), places);
    Model::binary(profits, vec![9, 8, 5, 6, 7], 20)
        .finish()
        .unwrap()
}

/// The running example of Kellerer, Pferschy and Pisinger.
pub fn running_example() -> Instance {
    instance([6, 5, 8, 9, 6, 7, 3], [2, 3, 6, 7, 5, 9, 4], 9)
}

pub fn pictures(records: &[Record]) -> impl Iterator<Item = &Picture> {
    records.iter().filter_map(|record| {
        if let Record::View(_, view) = record {
            Some(&view.picture)
        } else {
            None
        }
    })
}

pub fn last_row(records: &[Record]) -> (Vec<i64>, Vec<Option<i64>>) {
    match pictures(records).last() {
        Some(Picture::Row { columns, row, .. }) => (columns.clone(), row.cells.clone()),
        other => panic!("{other:?} is no row"),
    }
}

#[test]
fn the_cascading_tree_needs_three_nodes() {
    let (outcome, records) = recorded(
        &five_items(1),
        Options::default().algorithm("cascading-tree"),
    );
    let nodes: Vec<_> = records
        .iter()
        .filter_map(|record| {
            if let Record::Node(node) = record {
                Some(&node.info)
            } else {
                None
            }
        })
        .map(|info| {
            let fixings: Vec<_> = info
                .fixings
                .iter()
                .map(|fixing| (fixing.item + 1, fixing.value))
                .collect();
            let hundredths = (info.bound.unwrap() * 1000 + i64::from(info.thousandths) + 50) / 100;
            (fixings, hundredths, info.fate)
        })
        .collect();
    let expected = [
        (vec![], 312, Fate::Open),
        (vec![(1, 0)], 283, Fate::Open),
        (vec![(1, 1), (2, 0)], 300, Fate::NewBest),
    ];
    assert_eq!(nodes, expected);
    assert!(
        records
            .iter()
            .any(|record| matches!(record, Record::Sample(sample) if sample.best == Some(27)))
    );
    assert!(
        records
            .iter()
            .any(|record| matches!(record, Record::Fate(_, 1, Fate::Pruned)))
    );
    assert_eq!(
        (outcome.value, outcome.x),
        (Some(Decimal::from(3)), Some(vec![1, 0, 1, 1, 0]))
    );
}

#[test]
fn without_rounding_the_older_trees_need_the_papers_11_and_13_nodes() {
    for (name, nodes) in [
        ("kolesar", 11),
        ("greenberg-hegerich", 13),
        ("cascading-tree", 3),
    ] {
        assert_eq!(
            solve(&five_items(6), &Options::default().algorithm(name))
                .unwrap()
                .stats
                .nodes,
            Some(nodes)
        );
    }
}

#[test]
fn unrounded_bounds_give_the_papers_counts_on_its_own_numbers() {
    let example = five_items(1);
    for (name, nodes) in [
        ("kolesar", 11),
        ("greenberg-hegerich", 13),
        ("cascading-tree", 3),
    ] {
        let outcome = solve(&example, &Options::default().algorithm(name).unrounded()).unwrap();
        assert_eq!(
            (outcome.stats.nodes, outcome.value),
            (Some(nodes), Some(3.into())),
            "{name}"
        );
    }
    let refusal = solve(&example, &Options::default().algorithm("mt1").unrounded());
    assert!(
        matches!(refusal, Err(SolveError::Refused(why)) if why.contains("`mt1` has no unrounded bounds") && why.contains("kolesar"))
    );
}

#[test]
fn the_multiplier_search_goes_from_63_by_59_to_58() {
    let example = instance([15, 16, 19, 17, 19, 23], [10, 12, 15, 14, 17, 21], 48);
    let (outcome, records) = recorded(&example, Options::default().algorithm("mth"));
    let Some(Picture::Plot { series, .. }) = pictures(&records).next() else {
        panic!("no plot")
    };
    assert_eq!(series[1].points[..2], [(0, 63), (5, 59)]);
    assert!(series[1].points.contains(&(12, 58)));
    assert!(
        records.iter().any(
            |record| matches!(record, Record::Note(note) if note.text.ends_with("63, 59, 58."))
        )
    );
    assert_eq!(outcome.x, Some(vec![0, 1, 1, 0, 0, 1]));
}

#[test]
fn the_lists_have_the_books_sizes() {
    let example = running_example();
    let pairs = example.profits().iter().zip(example.weights());
    let items: Vec<_> = pairs
        .zip(0..)
        .map(|((&profit, &weight), id)| Item { profit, weight, id })
        .collect();
    let list = |count| {
        nemhauser_ullmann::enumerate(&items[..count], 9, None, &mut Run::unlimited()).unwrap()
    };
    assert_eq!(
        [1, 2, 3, 4, 5, 6, 7].map(|count| list(count).len()),
        [2, 3, 4, 5, 6, 6, 6]
    );
    let last: Vec<_> = list(7)
        .states()
        .iter()
        .map(|state| (state.weight, state.profit))
        .collect();
    assert_eq!(last, [(0, 0), (2, 6), (5, 11), (7, 12), (8, 14), (9, 15)]);
}

#[test]
fn the_tables_end_in_the_books_rows() {
    let (_, by_weight) = recorded(&running_example(), Options::default().algorithm("bellman"));
    assert_eq!(
        last_row(&by_weight).1,
        [0, 0, 6, 6, 6, 11, 11, 12, 14, 15].map(Some)
    );
    let (_, by_profit) = recorded(&running_example(), Options::default().algorithm("fptas"));
    let least_weights = [0, 10, 10, 4, 10, 3, 2, 9, 6, 6, 10, 5, 7, 9, 8, 9, 10];
    assert_eq!(
        last_row(&by_profit).1,
        least_weights.map(|weight| (weight < 10).then_some(weight))
    );
}

#[test]
fn balsub_fills_the_books_table() {
    let weights = [6, 4, 2, 6, 4, 3];
    let (outcome, records) = recorded(
        &instance(weights, weights, 15),
        Options::default().algorithm("balsub"),
    );
    // A row is drawn again after each move, and its last picture is the finished row.
    let mut rows: Vec<Vec<i64>> = Vec::new();
    for picture in pictures(&records) {
        if let Picture::Row {
            row,
            place: Some(place),
            ..
        } = picture
        {
            rows.truncate(place.row);
            rows.push(row.cells.iter().flatten().copied().collect());
        }
    }
    let book = [
        [0, 0, 4, 0, 0, 0, 1, 1, 1, 1, 1, 1],
        [1, 0, 4, 0, 2, 0, 3, 1, 4, 1, 1, 1],
        [1, 0, 4, 0, 3, 0, 4, 1, 4, 1, 1, 1],
        [1, 1, 4, 2, 3, 4, 4, 3, 4, 1, 1, 1],
    ];
    assert_eq!(rows, book);
    assert_eq!(last_row(&records).0, (10..=21).collect::<Vec<_>>());
    assert_eq!(outcome.value, Some(15.into()));
}

#[test]
fn the_bitset_reaches_the_books_sums() {
    let weights = [3, 5, 1, 4];
    // With a capacity of 9 the third item fills the knapsack.
    let (_, records) = recorded(
        &instance(weights, weights, 9),
        Options::default().algorithm("bitset"),
    );
    let sums: Vec<Vec<usize>> = pictures(&records)
        .filter_map(|picture| {
            if let Picture::Strip { shares, .. } = picture {
                Some(shares)
            } else {
                None
            }
        })
        .map(|shares| {
            (0..shares.len())
                .filter(|&sum| shares[sum] == 255)
                .collect()
        })
        .collect();
    assert_eq!(
        sums,
        [
            vec![0],
            vec![0, 3],
            vec![0, 3, 5, 8],
            vec![0, 1, 3, 4, 5, 6, 8, 9]
        ]
    );
}

#[test]
fn subset_sum_algorithms_refuse_other_profits() {
    for name in [
        "bitset",
        "balsub",
        "decomp",
        "wordsubsum",
        "mtsl",
        "schroeppel-shamir",
    ] {
        let refusal = solve(&running_example(), &Options::default().algorithm(name));
        assert!(
            matches!(refusal, Err(SolveError::Refused(why)) if why.contains("item 1 has profit 6 and weight 2"))
        );
    }
}

#[test]
fn the_books_worst_cases_are_as_bad_as_it_says() {
    let value = |instance: Instance, options: Options| solve(&instance, &options).unwrap().value;
    assert_eq!(
        value(
            instance([2, 10, 10], [1, 10, 10], 20),
            Options::default().algorithm("greedy")
        ),
        Some(12.into())
    );
    let four = instance([2, 10, 10, 10, 10], [1, 10, 10, 10, 10], 40);
    assert_eq!(
        value(four, Options::default().algorithm("ptas").epsilon(0.25)),
        Some(32.into())
    );
}
