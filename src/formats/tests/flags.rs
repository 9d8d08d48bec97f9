//! The three rules: a read is described, a flag is obeyed or refused, and a refusal leads somewhere.

use super::{assert_optimum, assert_refused, detected, files, first, foreign_files, said, with};
use crate::formats::remedy::way_on;
use crate::formats::{Blanks, DecimalMark, Flag, ReadOptions, Totals, joined, read_document};

fn order(profit: &str, weight: &str) -> ReadOptions {
    ReadOptions::default()
        .profit_column(profit)
        .weight_column(weight)
}

#[test]
fn a_flag_that_cannot_apply_is_named_with_its_value() {
    let named = [
        Flag::Profit,
        Flag::Weight,
        Flag::Name,
        Flag::Copies,
        Flag::Group,
        Flag::Ignore,
    ]
    .map(|flag| flag("nonsense".into()));
    let of_sheets = [
        Flag::Rows(2..=3),
        Flag::Totals(Totals::Skip),
        Flag::Blanks(Blanks::Zero),
        Flag::Decimal(DecimalMark::Comma),
    ];
    let written = files()
        .into_iter()
        .filter(|file| !matches!(file.0.name, "csv" | "xlsx"))
        .map(|file| file.2);
    for bytes in written.chain(foreign_files().into_iter().map(Vec::from)) {
        for flag in named.iter().chain(&of_sheets) {
            let (name, value) = flag.words();
            assert_refused(first(&bytes, &with([flag.clone()])), &[name, &value]);
        }
    }
    assert_refused(
        first(
            "\u{feff}1 5\n1 1".as_bytes(),
            &ReadOptions::default().encoding("shift_jis"),
        ),
        &["--encoding `shift_jis`"],
    );
}

#[test]
fn profit_and_weight_order_the_pairs_of_any_format() {
    for text in [
        "3 50\n10 60\n20 100\n30 120\n",
        "50 3\n10 60\n20 100\n30 120\n",
        "3\n50\n10 60\n20 100\n30 120\n",
        "3\n0 10 60\n1 20 100\n2 30 120\n50\n",
        "a\nn 3\nc 50\nz 7\ntime 0\n1,10,60,0\n2,20,100,0\n3,30,120,0\n-----\n",
        r#"{"capacity": 50, "items": [[10, 60], [20, 100], [30, 120]]}"#,
    ] {
        assert_optimum(text, &order("2", "1"), "220");
        assert_optimum(text, &ReadOptions::default().weight_column("1"), "220");
        assert_optimum(text, &order("1", "1"), "50");
        assert!(
            said(text, &ReadOptions::default())
                .contains("profit then weight (--profit 2 --weight 1 swaps them)\nnothing fits")
        );
        assert!(
            read_document(text.as_bytes(), "", &order("2", "1"))
                .unwrap()
                .entries[0]
                .optimum
                .is_none()
        );
    }
    assert_optimum(
        "3\n0 10 60\n1 20 100\n2 30 120\n50\n",
        &order("3", "2"),
        "220",
    );
    assert_optimum(
        "n: 1\nc: 7\nbegin data\n5 3\nend data\n",
        &order("1", "2"),
        "10",
    );
}

#[test]
fn the_note_says_what_was_read_and_warns() {
    let none = ReadOptions::default();
    assert_eq!(
        said("50 3\n60 10\n100 20\n120 30\n", &none),
        "read as `stanford`: 3 items; capacity 50; each pair as profit then weight (--profit 2 --weight 1 swaps them)"
    );
    let odd = said("4 9\n5 -1\n5 0\n5 0\n-2 20\n", &none);
    for warning in [
        "item 1 has a negative weight",
        "item 2 and 1 other item have a weight or price of zero",
        "item 4 has a negative profit",
    ] {
        assert!(odd.contains(warning), "{odd}");
    }
    assert_eq!(
        said(
            "1 9\n5 10\n",
            &ReadOptions {
                quiet: true,
                ..none
            }
        ),
        ""
    );
}

#[test]
fn a_column_of_amounts_is_not_taken_for_qkp() {
    assert!(
        !detected("Amount\n12\n30.5\n41\n7\n")
            .unwrap_err()
            .contains("qkp")
    );
}

#[test]
fn the_way_on_reads() {
    let way = |text: &str, options: ReadOptions| {
        let read = |options: &ReadOptions| read_document(text.as_bytes(), "", options).map(drop);
        let way = way_on(&read(&options).unwrap_err(), &options, text.len(), &read)?;
        let words = way
            .flags
            .iter()
            .map(Flag::words)
            .map(|(name, value)| format!("{name} {value}"));
        Some((joined(words, " "), way.missing_capacities))
    };
    let (none, plain) = (ReadOptions::default, "2 9\n6 2\n5 3\n");
    for (text, options, flags, missing) in [
        (
            plain,
            none().profit_column("nonsense").capacity(4),
            "--capacity 4",
            0,
        ),
        (plain, none().format("jooken"), "", 0),
        (
            "9\n6 2\n5 3\n",
            none(),
            "--layout capacity (profit weight)*",
            0,
        ),
        (
            "9\n6 2\n5 3\n",
            order("2", "1"),
            "--layout capacity (weight profit)*",
            0,
        ),
        (
            "joy = [1]; kg = [2];",
            none(),
            "--profit joy --weight kg",
            1,
        ),
        (
            r#"{"items": [{"profit": 1, "weights": [1, 2], "tag": 1}]}"#,
            none(),
            "--ignore tag",
            2,
        ),
    ] {
        assert_eq!(
            way(text, options),
            Some((flags.to_owned(), missing)),
            "{text}"
        );
    }
    assert_eq!(way("3 90\n6 2\n5 3\n", none()), None);
}

#[test]
fn a_sheet_whose_title_looks_like_another_format_is_still_a_sheet() {
    for title in ["Maximum spend", "Budget = 50", "set menu", "NAME", "META"] {
        let text = format!("{title}\nItem;Value;Cost [kg]\nBin liners;6;2\nEnd table;5;3\n");
        assert_optimum(&text, &ReadOptions::default().capacity(3), "6");
    }
}
