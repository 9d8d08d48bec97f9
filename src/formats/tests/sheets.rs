//! Sheets as people keep them.

use super::{assert_refused, detected, first};
use crate::formats::{Blanks, DecimalMark, ReadOptions, Totals, joined};

/// The items and limits, as `name:profit:weight.. / limit..`.
pub fn seen(text: &str, options: ReadOptions) -> String {
    let instance = first(text.as_bytes(), &options).unwrap_or_else(|why| panic!("{why}: {text}"));
    let item = |item| {
        format!(
            "{}:{}:{}",
            instance.item_label(item),
            instance.profit_column().get(item),
            joined(instance.rows().iter().map(|row| row.weights.get(item)), ":")
        )
    };
    format!(
        "{} / {}",
        joined((0..instance.item_count()).map(item), " "),
        joined(instance.rows().iter().map(|row| row.limit), " ")
    )
}

fn with_capacity() -> ReadOptions {
    ReadOptions::default().capacity(48)
}

#[test]
fn every_dress_of_one_sheet_reads_the_same() {
    let sheets = [
        "name,profit,weight\nRoof,1250,10.5\nLifts,19,15\ncapacity,48",
        "cost,profit,name\n10.5,1250,Roof\n15,19,Lifts\n48,,Budget",
        "sep=;\nPlan for next year\n\nBudget: 48\nWeight (kg);Notes;ITEM;Value\n10,5;\"a;b\";Roof;1.250 €\n15;;Lifts;19 €\n;;;\n",
        "Project\tExpected benefit\tCost_eur\nRoof\t\"1,250\"\t10.5\nLifts\t1.9e1\t15\n\nMax weight\t\t48\n",
        "Value report, cost of works\n , name , profit , size\n1, \"Roof\" , \"$1,250.00\" , 10.5\n2, Lifts , $19 , 15\n, Limit, , 48\n",
    ];
    for sheet in sheets {
        assert_eq!(
            seen(sheet, ReadOptions::default()),
            "Roof:1250:10.5 Lifts:19:15 / 48",
            "{sheet}"
        );
    }
}

#[test]
fn flags_name_the_columns() {
    let options = with_capacity()
        .capacity(3)
        .profit_column("npv")
        .weight_column("Cash")
        .weight_column("4")
        .name_column("id");
    assert_eq!(
        seen("id,NPV,Cash (k),Staff\n7,5,2,1\n", options),
        "7:5:2:1 / 48 3"
    );
    assert_eq!(
        seen(
            "a,5,2\nb,6,3\n",
            with_capacity().profit_column("2").weight_column("3")
        ),
        "a:5:2 b:6:3 / 48"
    );
}

#[test]
fn what_is_ambiguous_names_the_line_and_the_flag_that_settles_it() {
    let refused = |rows: &str, words: &[&str]| {
        assert_refused(
            first(
                format!("name,profit,weight\n{rows}").as_bytes(),
                &with_capacity(),
            ),
            words,
        )
    };
    let settled =
        |rows: &str, options: ReadOptions| seen(&format!("name,profit,weight\n{rows}"), options);
    refused(
        "a,1,2\nb,\"1,250\",3",
        &["line 3", "1250 or 1.25", "--decimal"],
    );
    assert_eq!(
        settled(
            "b,\"1,250\",3",
            ReadOptions {
                decimal: Some(DecimalMark::Comma),
                ..with_capacity()
            }
        ),
        "b:1.25:3 / 48"
    );
    refused("a,1,2\n\nTotal,1,2", &["line 4", "--totals"]);
    refused("a,1,2\nb,1,2\nc,1,2\n,3,6", &["line 5", "--totals"]);
    for last in ["Total:,3,6", ",3,6"] {
        assert_eq!(
            settled(
                &format!("a,1,2\nb,1,2\nc,1,2\n{last}"),
                ReadOptions {
                    totals: Some(Totals::Skip),
                    ..with_capacity()
                }
            ),
            "a:1:2 b:1:2 c:1:2 / 48"
        );
    }
    refused("a,1,\nb,2,3", &["line 2", "`weight` is empty", "--blanks"]);
    assert_eq!(
        settled(
            "a,1,\nb,2,3",
            ReadOptions {
                blanks: Some(Blanks::Zero),
                ..with_capacity()
            }
        ),
        "a:1:0 b:2:3 / 48"
    );
    refused("a,1,5,2", &["line 2", "more cells"]);
    refused("\"a,1,2\nb,3,4\n", &["line 2", "quote"]);
    refused("a,$1,2\nb,€1,2", &["line 3", "unit"]);
    assert_refused(
        detected("name;profit;weight\na;1.250;3\n"),
        &["line 2", "--decimal"],
    );
    assert_refused(
        detected("name,value,weight,cost\na,1,2,3\n"),
        &["line 1", "`weight` and `cost`", "--weight"],
    );
    assert_refused(detected("name,profit,weight\na,1,2\n"), &["--capacity"]);
}

#[test]
fn an_item_may_be_called_budget() {
    assert_eq!(
        seen(
            "name,profit,weight\nBudget,1,2\nTotal recall,3,4\nbudget,,9",
            ReadOptions::default()
        ),
        "Budget:1:2 Total recall:3:4 / 9"
    );
}

#[test]
fn a_subtotal_is_never_taken_for_an_item() {
    let skipping = || ReadOptions {
        totals: Some(Totals::Skip),
        ..with_capacity()
    };
    for [first, second, last] in [
        ["Roads subtotal", "Schools Total", "Grand total"],
        ["Total roads", "Summe Schulen", "Total of both"],
        ["", "", "Total"],
    ] {
        let sheet = format!(
            "name,profit,weight\na,1,2\nb,3,4\n{first},4,6\nc,5,6\nd,7,8\n{second},12,14\n{last},16,20"
        );
        assert_refused(
            super::first(sheet.as_bytes(), &with_capacity()),
            &["--totals"],
        );
        assert_eq!(
            seen(&sheet, skipping()),
            "a:1:2 b:3:4 c:5:6 d:7:8 / 48",
            "{sheet}"
        );
    }
    let headed =
        "name,profit,weight\nx,9,9\nRoads,,\na,1,2\nb,3,4\nTotal roads,4,6\nTotal recall,4,7";
    assert_eq!(
        seen(headed, skipping()),
        "x:9:9 a:1:2 b:3:4 Total recall:4:7 / 48"
    );
}

#[test]
fn a_typed_capacity_is_read_as_its_sheet_is_or_refused() {
    let typed = |text: &str| ReadOptions {
        capacities: vec![text.parse().unwrap()],
        ..ReadOptions::default()
    };
    let (points, commas) = ("name,profit,weight\na,1,2.5", "name;profit;weight\na;1;2,5");
    for (sheet, text, capacity) in [
        (points, "$5,000", "5000"),
        (points, "1.125", "1.125"),
        (commas, "7,5", "7.5"),
        (commas, "1.1250", "1.125"),
    ] {
        assert_eq!(seen(sheet, typed(text)), format!("a:1:2.5 / {capacity}"));
    }
    assert_refused(first(commas.as_bytes(), &typed("30.000")), &["30000 or 30"]);
    assert_refused(first(points.as_bytes(), &typed("48,12")), &["point"]);
    assert_eq!(
        seen(
            commas,
            ReadOptions {
                decimal: Some(DecimalMark::Comma),
                ..typed("30.000")
            }
        ),
        "a:1:2.5 / 30000"
    );
}
