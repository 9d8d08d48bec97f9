//! Examples 1 and 2 of Balev, Yanev, Fréville and Andonov (2008), as the explorer is told them.

use super::model;
use crate::model::Instance;
use crate::progress::{Picture, Record, Series, Status};
use crate::solvers::binary::tests::recorded;
use crate::solvers::multidimensional::relaxation;
use crate::solvers::{Options, solve};

fn first_example() -> Instance {
    let rows: [(&[i64], i64); 2] = [
        (&[19, 83, 99, 56, 76, 91, 62, 89, 95, 16], 290),
        (&[42, 93, 49, 60, 2, 8, 38, 3, 24, 58], 200),
    ];
    model(&[31, 92, 53, 36, 44, 43, 54, 44, 42, 46], &rows)
        .finish()
        .unwrap()
}

fn second_example() -> Instance {
    let rows: [(&[i64], i64); 4] = [
        (
            &[7, 19, 30, 22, 30, 44, 11, 21, 35, 14, 29, 18, 3, 36, 42],
            87,
        ),
        (
            &[3, 5, 7, 35, 24, 31, 25, 37, 35, 25, 40, 21, 7, 17, 22],
            75,
        ),
        (
            &[20, 33, 17, 45, 12, 21, 20, 2, 7, 17, 21, 11, 11, 9, 21],
            65,
        ),
        (&[15, 17, 9, 11, 5, 5, 12, 21, 17, 10, 5, 13, 9, 7, 13], 55),
    ];
    model(
        &[36, 83, 59, 71, 43, 67, 23, 52, 93, 25, 67, 89, 60, 47, 64],
        &rows,
    )
    .finish()
    .unwrap()
}

/// The series of each plot with this title.
fn plots<'a>(records: &'a [Record], title: &str) -> Vec<&'a [Series]> {
    let plot = |record: &'a Record| match record {
        Record::View(_, view) if view.title == title => match &view.picture {
            Picture::Plot { series, .. } => Some(series.as_slice()),
            _ => None,
        },
        _ => None,
    };
    records.iter().filter_map(plot).collect()
}

/// Each bound u as "item: bound".
fn told_bounds(records: &[Record]) -> Vec<String> {
    let told = |record: &Record| {
        let Record::Note(note) = record else {
            return None;
        };
        let (item, rest) = note
            .text
            .split_once(" item ")
            .filter(|(with, _)| with.starts_with("With"))?
            .1
            .split_once(", ")?;
        Some(format!(
            "{item}: {}",
            rest.strip_prefix("the LP bound is ")
                .unwrap_or("none")
                .trim_end_matches('.')
        ))
    };
    records.iter().filter_map(told).collect()
}

fn heights(series: &Series) -> Vec<i64> {
    series.points.iter().map(|point| point.1).collect()
}

#[test]
fn the_first_example_meets_after_three_steps() {
    assert_eq!(relaxation(&first_example()).unwrap().bound, 265);
    let (outcome, records) = recorded(&first_example(), Options::default().algorithm("balev"));
    assert_eq!(
        (outcome.status, outcome.value),
        (Status::Optimal, Some(257.into()))
    );
    assert_eq!(outcome.x.unwrap(), [1, 1, 0, 0, 1, 0, 0, 1, 0, 1]);
    let bounds = [
        "264", "240", "243", "241", "257", "257", "260", "262", "246", "249",
    ];
    assert_eq!(
        told_bounds(&records),
        (1..)
            .zip(bounds)
            .map(|(item, bound)| format!("{item}: {bound}"))
            .collect::<Vec<_>>()
    );
    let last = plots(&records, "Upper and lower bounds").pop().unwrap();
    assert_eq!(heights(&last[0]), [264, 262, 260]);
    assert_eq!(heights(&last[1]), [257, 257, 249, 246, 243, 241, 240]);
    assert_eq!(heights(&last[2])[..4], [236, 236, 236, 257]);
    assert_eq!(
        heights(&plots(&records, "List size").pop().unwrap()[0]),
        [1, 2, 4, 8]
    );
}

/// The paper runs this example without a list.
#[test]
fn the_second_example_is_proved_by_repetition() {
    let (outcome, records) = recorded(
        &second_example(),
        Options::default().algorithm("balev").list_steps(0),
    );
    assert_eq!(
        (outcome.status, outcome.value),
        (Status::Optimal, Some(301.into()))
    );
    assert_eq!(
        outcome.x.unwrap(),
        [0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 1, 1, 0, 0]
    );
    let mut told = told_bounds(&records);
    let first = [
        308, 327, 332, 232, 311, 294, 277, 277, 309, 285, 285, 299, 304, 306, 295,
    ];
    assert_eq!(
        told[..15],
        (1..)
            .zip(first)
            .map(|(item, bound)| format!("{item}: {bound}"))
            .collect::<Vec<_>>()
    );
    // Later rounds take the items in the order of the round before.
    told[15..22].sort();
    assert_eq!(
        told[15..22],
        [
            "13: 300", "14: 306", "1: 301", "2: 325", "3: 328", "5: 311", "9: 290"
        ]
    );
    told[22..26].sort();
    assert_eq!(told[22..26], ["14: none", "2: none", "3: 326", "5: none"]);
    let open: Vec<_> = plots(&records, "Upper and lower bounds")
        .iter()
        .map(|plot| plot[0].points.len())
        .collect();
    assert_eq!(open[..3], [7, 4, 1]);
}

#[test]
fn both_algorithms_show_a_bar_and_a_price_for_each_constraint() {
    for algorithm in ["auto", "balev"] {
        let (_, records) = recorded(&first_example(), Options::default().algorithm(algorithm));
        let bars = records.iter().rev().find_map(|record| match record {
            Record::View(_, view) if let Picture::Bars(bars) = &view.picture => Some(bars),
            _ => None,
        });
        let texts: Vec<_> = bars.unwrap().iter().map(|bar| bar.text.as_str()).collect();
        // Items 1 and 8 are fractional: 19a + 42b = 31 and 89a + 3b = 44.
        assert_eq!(
            texts,
            [
                "283 of 290, shadow price 0.4768",
                "198 of 200, shadow price 0.5224"
            ],
            "{algorithm}"
        );
    }
}

/// With 15 steps of the list the first example is proved; with none, its start of 236 is below
/// every u.
#[test]
fn the_result_counts_the_fixed_items() {
    let fixed = |instance, steps| {
        solve(
            &instance,
            &Options::default().algorithm("balev").list_steps(steps),
        )
        .unwrap()
        .stats
        .fixed
    };
    assert_eq!(
        [fixed(first_example(), 15), fixed(first_example(), 0)],
        [Some(10), Some(0)]
    );
}
