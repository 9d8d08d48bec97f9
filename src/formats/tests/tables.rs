//! Tables of other shapes, computed columns, and refusals that lead somewhere.

use super::sheets::seen;
use super::support::{found, instance, optimum, options, refusal, remedies};
use super::{assert_refused, detected, first};
use crate::formats::{Entry, Role, find_format, grid, write};
use crate::model::{Headed, Problem, RuleId};

#[test]
fn every_shape_of_one_table_reads_the_same() {
    let tables = [
        (
            "name value weight\noak desk 30 4\nlamp 12 2.5\ncapacity 9",
            "",
        ),
        (
            "item name   net value   weight (kg)\n---------   ---------   ---\noak desk    30          4\nlamp        12          2.5",
            "capacity 9",
        ),
        (
            "name weight (kg) value\n\"oak desk\" 4 kg 30\nlamp 2.5 kg 12",
            "capacity 9",
        ),
        (
            "# Move\n\n**Capacity:** 9\n\n| Name | Value | Weight |\n|:--|--:|--:|\n| **oak desk** | 30 | 4 |\n| lamp | 12 | 2.5 |\n\nThat is all.",
            "",
        ),
        (
            "+------+\n| name | value | weight |\n+------+\n| oak desk | 30 | 4 |\n| lamp | 12 | 2.5 |\n+------+\n(2 rows)",
            "capacity 9",
        ),
        (
            "name,oak desk,lamp\nvalue,30,12\nweight,4,2.5\ncapacity,9",
            "",
        ),
        (
            "name,oak desk,lamp\nvalue,30,12\nweight,4,2.5",
            "profit 2|weight 3|capacity 9",
        ),
        (
            "name,value,weight\n,EUR,kg\noak desk,30,4\nlamp,12,2.5\nAvailable,,9",
            "",
        ),
        (
            ",Used,0\n,Available,9\nname,value,weight\noak desk,30,4\nlamp,12,2.5",
            "",
        ),
        (
            "Available: 2\nBudget: 9\nname,value,weight\noak desk,30,4\nlamp,12,2.5",
            "",
        ),
        (
            "name,value,weight,capacity\noak desk,30,4,9\nlamp,12,2.5,9",
            "",
        ),
        (
            "name,value,weight,,,\noak desk,30,4,,Capacity:,9\nlamp,12,2.5,,,",
            "",
        ),
        (
            "name,value,weight\noak desk,３０,4\nrug,N/A,1\nlamp,12,２．５",
            "capacity 9|blanks skip",
        ),
        (
            "Ding;Wert;Gewicht\noak desk;30;4\nlamp;12;2,5\nKapazität;;9",
            "",
        ),
        (
            "name,value,time\noak desk,30,4:00\nlamp,12,2:30\nlimit,,9:00",
            "",
        ),
        (
            "name,value,weight\nx,1,1\n\nthing,weight,value\noak desk,4,30\nlamp,2.5,12\nend,of,list",
            "rows 5-6|capacity 9",
        ),
        (
            "name,base,rise %,rise,half\noak desk,20,50,50%,2\nlamp,10,20,20%,1.25",
            "profit base * (1 + [rise %] / 100)|weight half*2|capacity 9",
        ),
        (
            "name,base,rise,weight\noak desk,20,50%,4\nlamp,10,20%,2.5",
            "profit base + base * rise * 100%|capacity 9",
        ),
        (
            "name,value,weight\noak desk,29.96,3.91\nlamp,12.04,2.401",
            "round 1|capacity 9",
        ),
    ];
    for (table, flags) in tables {
        assert_eq!(
            seen(table, options(flags)),
            "oak desk:30:4 lamp:12:2.5 / 9",
            "{table}"
        );
    }
}

#[test]
fn one_column_of_amounts_is_both_profit_and_weight() {
    let table = "Amount\n$1,200.50\n$80.25\n\"$2,000.00\"\nBudget: 2100";
    assert_eq!(
        remedies(&refusal(table, "")),
        ["profit Amount|weight Amount"]
    );
    assert_eq!(
        optimum(&instance(table, "profit Amount|weight Amount")),
        "2080.25"
    );
    assert_eq!(
        found("1,200.50\n80.25\n", "profit 1|weight 1")
            .model
            .objective
            .profits
            .values(),
        [120_050, 8025]
    );
    assert_eq!(
        optimum(&instance(
            "Bill,Amount\na,5\nb,7\nBudget,8",
            "profit Amount|weight Amount"
        )),
        "7"
    );
}

#[test]
fn a_refusal_offers_only_what_keeps_the_items_right() {
    let items = "name,value,weight\na,5,2\nb,7,3\n";
    let cases: [(String, &[&str]); 13] = [
        ("name,value,weight\na,5,about 2\nb,7,3".into(), &[]),
        (
            "name,value,weight\na,5,\nb,7,3".into(),
            &["blanks skip", "blanks zero"],
        ),
        (format!("{items}bag,at most 4,?"), &["rows 2-3"]),
        (format!("{items}spare,4,"), &["blanks skip"]),
        (format!("{items}\nstaff,rate,days\nx,1,1"), &["rows 2-3"]),
        (
            format!("{items}c,,1\nd,1,1\nspare,4,"),
            &["blanks skip", "blanks zero|rows 2-5"],
        ),
        (
            format!("{items}c,,1\nd,1,1\n\nstaff,rate,days\nx,1,1"),
            &["blanks skip|rows 2-5", "blanks zero|rows 2-5"],
        ),
        (format!("{items}c,1o,1\nd,1,1"), &[]),
        (format!("{items}Total,12,5"), &["totals skip"]),
        (
            "name,value,size,price\na,5,S,2\nb,7,M,3".into(),
            &["weight price"],
        ),
        (
            "name,value,weight,cost\na,5,2,1".into(),
            &["weight weight", "weight cost"],
        ),
        ("name,rating,cost\na,5,2".into(), &["profit rating"]),
        (
            "name,value,weight,group\na,5,2,x\nb,1,1,".into(),
            &["ignore group"],
        ),
    ];
    for (table, ways) in cases {
        assert_eq!(remedies(&refusal(&table, "capacity 4")), ways, "{table}");
        ways.iter()
            .for_each(|way| drop(instance(&table, &format!("capacity 4|{way}"))));
    }
}

#[test]
fn what_could_be_misread_is_refused() {
    let cases = [
        ("name,value,weight\na,10%,2\nb,12,3", "", "percentage"),
        ("name,value,time\na,1,1:30\nb,2,90", "", "duration"),
        ("name,value,time\na,1,1:30\nb,2,1:30:00", "", "another unit"),
        ("name value weight bonus\na 1 2 3\nb 4 5", "", "3 cells"),
        ("name value weight\na 1 2\nb 1 250 3", "", "4 cells"),
        (
            "name,cost,return\na,1,2",
            "profit cost * [retrun]",
            "did you mean `return`",
        ),
        (
            "name,cost,return\na,1,0",
            "profit cost / return|weight cost",
            "divides by zero",
        ),
        (
            "name,cost,return\na,1,3",
            "profit cost / return|weight cost",
            "--round",
        ),
        ("name,value,weight\na,1,2", "copies 9", "no column 9"),
        (
            "name,value,weight\na,1,2",
            "profit value|ignore value",
            "both ignored",
        ),
        ("name,value,weight\na,1,2", "rows 5-9", "no item"),
        ("name,value,weight\na,1,2", "sheet 1", "--sheet"),
    ];
    for (table, flags, cause) in cases {
        assert_refused(
            first(table.as_bytes(), &options(flags).capacity(9)),
            &[cause],
        );
    }
    assert!(
        refusal("name,value,weight (g)\na,1,2", "capacity 5 kg")
            .to_string()
            .contains("must be in `g`")
    );
    assert_refused(
        detected("name,value,weight\na,1,2 g\ncapacity,,5 kg"),
        &["line 3", "`kg`"],
    );
}

#[test]
fn durations_that_are_no_decimals_stay_exact() {
    let table = "job,value,time\na,5,0:40:00\nb,5,0:40:00\nc,5,0:40:00\nd,1,0:20:00";
    assert_eq!(optimum(&instance(table, "capacity 2")), "15");
    assert_eq!(
        optimum(&instance(format!("{table}\nlimit,,1:40:00"), "")),
        "11"
    );
    assert_eq!(optimum(&instance(table, "minimise|rule time >= 1")), "6");
}

#[test]
fn rounding_keeps_the_answer_feasible_in_any_format() {
    let json = |limit: &str| {
        format!(
            r#"{{{limit}, "items": [{{"profit": 0.12345678901234567, "weight": 1.01}}, {{"profit": -9000.55, "weight": 1.99}}]}}"#
        )
    };
    assert_eq!(
        remedies(&refusal(json(r#""capacity": 3"#), "")),
        ["round 6"]
    );
    assert_eq!(
        seen(&json(r#""capacity": 3"#), options("round 1")),
        "item 1:0.1:1.1 item 2:-9000.6:2 / 3"
    );
    assert_eq!(
        instance(json(r#""demand": 3"#), "round 1").weights(),
        [10, 19]
    );
    assert_eq!(
        remedies(&refusal(
            json(r#""capacity": 3, "exact_weight": true"#),
            "round 1"
        )),
        ["round 2"]
    );
    assert_eq!(
        seen(
            "name,a,b\nx,2,3\ny,3001,3000",
            options("profit a/b|weight a/b|round 2|capacity 9")
        ),
        "x:0.67:0.67 y:1:1.01 / 9"
    );
}

#[test]
fn repeated_capacities_are_knapsacks_unless_a_column_could_be_a_weight() {
    assert_eq!(
        instance("id,value,weight\n1,5,2", "capacity 2|capacity 3").problem(),
        Problem::Multiple
    );
    let table = "value,weight,volume\n5,2,1";
    assert_eq!(
        remedies(&refusal(table, "capacity 2|capacity 3")),
        ["weight weight|weight volume", "ignore volume"]
    );
}

#[test]
fn what_was_taken_and_left_is_told() {
    let read = found(
        "Job,NPV,Cost,Area,piece(s),Kind\na,5,2,1,2,x\nb,1,1,1,1,y\nc,1,1,1,1,y\n\nUsed,3,3,1,1,y\nBudget,,4",
        "group Kind",
    );
    assert_eq!(
        read.taken,
        "profit `NPV`, weight `Cost`, group `Kind`, copies `piece(s)`, name `Job`, capacity from `Budget` in line 7"
    );
    assert_eq!(read.unread, ["`Area`"]);
    assert!(
        read.remarks
            .iter()
            .any(|remark| remark.contains("--rows 2-4")),
        "{:?}",
        read.remarks
    );
}

#[test]
fn headings_and_units_survive_every_format_that_has_names() {
    let read = instance(
        "Job,NPV,Cost,Staff\n,,,days\na,$5,€2,1",
        "weight Cost|weight Staff|capacity 1500|capacity 3",
    );
    assert_eq!(read.amount(Headed::Profit, (-1200).into()), "-$1,200");
    assert_eq!(
        [0, 1].map(|row| read.rule_name(RuleId::Limit(row))),
        [
            "capacity €1,500 of Cost (€)",
            "capacity 3 days of Staff (days)"
        ]
    );
    for format in ["json", "csv", "xlsx"] {
        assert_eq!(
            detected(write(&[Entry::from(read.clone())], find_format(format).unwrap()).unwrap())
                .unwrap(),
            read,
            "{format}"
        );
    }
}

#[test]
fn a_table_that_does_not_read_still_has_a_grid() {
    let shown = grid(
        b"Plan\n\nthing;rating;cost\na;5;2",
        &options("profit 2|weight nothing"),
    )
    .unwrap();
    assert_eq!(
        (shown.header, shown.roles[0], shown.lines[2].0),
        (Some(3), (1, Role::Profit), 4)
    );
    assert_eq!(shown.lines[2].1, ["a", "5", "2"]);
    assert_eq!(
        grid(b"1 2 3\n4 5 6", &options("")).unwrap().lines[1].1,
        ["4", "5", "6"]
    );
    let across = grid(b"value,5,6\nweight,1,2\ncapacity,2", &options("")).unwrap();
    assert!(across.is_turned && across.roles.contains(&(2, Role::Capacity)));
}

#[test]
fn damaged_tables_and_rules_never_panic() {
    let mut random = crate::generate::Random::new(3);
    let tables = [
        "| name | value | time |\n|--|--|--|\n| a | 5% | 1:20 |\n| b | 7% | 0:45 |",
        "name value time needs\na 5 2 b\nb 7 3 n/a\nlimit 4",
        "name,a,b\nvalue,5,7\ntime,2,3\nmandatory,x,\ncapacity,4",
    ];
    let mut read = 0;
    for round in 0..900 {
        let mut damaged = |text: &str, is_due: bool| {
            if is_due {
                String::from_utf8_lossy(&super::mutations::mutate(text.as_bytes(), &mut random))
                    .into_owned()
            } else {
                text.to_owned()
            }
        };
        let (table, rule) = (
            damaged(tables[round % 3], round % 2 == 0),
            damaged(
                "1 <= (value - 2) * [time][name=a] per name <= 50%",
                round % 2 == 1,
            ),
        );
        let options = options("round 2").rule(&rule);
        read += usize::from(first(table.as_bytes(), &options).is_ok());
        let _any = grid(table.as_bytes(), &options);
    }
    assert!((50..850).contains(&read), "{read}");
}
