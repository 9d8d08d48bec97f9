//! MiniZinc, AMPL and other programs' JSON.

use super::{assert_optimum, assert_refused, detected, said, with};
use crate::Problem;
use crate::formats::{Flag, ReadOptions};

/// Profits 60, 100 and 120, weights 10, 20 and 30, and a capacity of 50: the optimum is 220.
pub const SAME: [&str; 18] = [
    "% a bag\nn = 3;\ncapacity = 50;\nprofit = [60, 100, 120];\nsize = [10, 20, 30,];\n",
    "ITEM = {tent, rope, stove}; /* kg */ W = 50;\nv = [60,100,120]; w = array1d(ITEM, [10,20,30])\n",
    "N=3; M=2; z=220;\nc=[60,100,120];\nb=[50,9];\na=[|10,20,30|\n1,1,1|];\n",
    "n=3; m=2; values=[60,100,120]; capacities=[50,9];\nweights=array2d(1..n, 1..m, [10,1,20,1,30,1]);\n",
    "param n := 3;\nparam capacity := 50;\nparam : value weight :=\n1 60 10\n2 100 20\n3 120 30;\n",
    "data;\nset ITEMS := a 'b c' d;\nparam value := a 60, 'b c' 100, d 120;\nparam weight := d 30 a 10 'b c' 20; # turned\nparam max_weight := 50;\nend;\n",
    "set I := a b c;\nparam p := a 60 b 100 c 120;\nparam w default 20 := [a] 10 [c] 30;\nparam c = 50;\n",
    "param p := a 60 b 100 c 120;\nparam w : c b a :=\nkg 30 20 10\nl 1 1 1;\nparam cap := l 9 kg 50;\n",
    "param c; var x{1..3} binary;\ndata;\nparam c := 50;\nparam : I : name p w :=\n1 tent 60 10\n2 rope 100 20\n3 stove 120 30;\n",
    r#"{"capacity": 50, "items": [{"id": 1, "value": 60, "weight": 10, "colour": "red"}, {"id": 2, "value": 100, "weight": 20}, {"id": 3, "value": 120, "weight": 30}]}"#,
    r#"{"n": 3, "values": [60, 100, 120], "weights": [10, "20", 30], "capacity": 50}"#,
    r#"{"items": ["a", "b", "c"], "values": [60, 100, 120], "weights": [[10, 20, 30]], "capacities": [50]}"#,
    r#"{"capacity": 50, "items": [[60, 10], [100, 20], [120, 30]]}"#,
    r#"{"maxWeight": 50, "items": [["tent", 60, 10], ["rope", 100, 20], ["stove", 120, 30]]}"#,
    r#"{"Capacity": 50, "Items": {"a": {"Value": 60, "Size": 10}, "b": {"Value": 100, "Size": 20}, "c": {"Value": 120, "Size": 30}}}"#,
    r#"{"version": 1.0, "capacity": "50", "conflicts": [[1.0, 3.0]], "items": [{"profit": "60", "weight": 10.0}, {"profit": 100, "weight": "2e1"}, {"profit": 120, "weight": 30, "copies": "1"}]}"#,
    r#"{"budget": 50, "projects": [{"benefit": 60, "cost": 10}, {"benefit": 100, "cost": 20}, {"benefit": 120, "cost": 30}]}"#,
    r#"{"rules": [{"weights": ["10", 20, 30], "max": "50"}], "items": [{"value": 60}, {"value": 100}, {"value": 120}]}"#,
];

/// The same with ids from 0, of which the last two conflict.
pub const GRAPH: &str = "param n := 3;\nparam c := 50\nparam : V : p w :=\n0 60 10\n1 100 20\n2 120 30\n;\n\nset E :=\n1 2\n;\n";

#[test]
fn every_spelling_gives_the_same_optimum() {
    for text in SAME {
        assert_optimum(text, &ReadOptions::default(), "220");
    }
    let names = [1, 5, 8, 11, 13, 14].map(|sample| detected(SAME[sample]).unwrap().item_label(1));
    assert_eq!(names, ["rope", "b c", "rope", "b", "rope", "b"]);
    assert_eq!(
        assert_optimum(GRAPH, &ReadOptions::default(), "180").problem(),
        Problem::Conflict
    );
    assert_optimum(
        r#"[{"value": 6, "weight": 2}, {"value": 5, "weight": 3}]"#,
        &ReadOptions::default().capacity(3),
        "6",
    );
}

#[test]
fn what_is_left_unread_is_named() {
    let none = ReadOptions::default();
    assert!(said(SAME[2], &none).contains(
        "profit `c`, weight `a`, capacity `b`, each item at most once; left unread: `z`"
    ));
    assert!(said(SAME[8], &none).contains("the model before `data;` was not read"));
    assert!(said(SAME[9], &none).contains("left unread: `colour`"));
    assert!(said(SAME[12], &none).contains("--profit 2 --weight 1 swaps"));
}

#[test]
fn flags_name_the_fields() {
    let flags = with([
        Flag::Profit("joy".into()),
        Flag::Weight("kg".into()),
        Flag::Copies("stock".into()),
    ]);
    for text in [
        "capacity = 7; joy = [5, 1]; kg = [3, 1]; stock = [2, 4]; profit = [0, 0];",
        r#"{"capacity": 7, "joy": [5, 1], "kg": [3, 1], "stock": [2, 4]}"#,
        r#"{"capacity": 7, "items": [{"joy": 5, "kg": 3, "stock": 2, "profit": 0}, {"joy": 1, "kg": 1, "stock": 4, "profit": 0}]}"#,
    ] {
        assert_optimum(text, &flags, "11");
    }
    assert_optimum(GRAPH, &with([Flag::Ignore("E".into())]), "220");
}

#[test]
fn what_could_be_misread_is_refused() {
    for (text, cause) in [
        (
            "n = 3; capacity = 5; profit = [1, 2]; weight = [1, 2];",
            "`n` is a count of 3",
        ),
        (
            "capacity = 5; profit = [1, 2]; weight = [1];",
            "`weight` has 1 number",
        ),
        ("capacity = 5; profit = [1, 2+3]; weight = [1, 2];", "`2+3`"),
        (
            "capacity = 2 * 5; profit = [1]; weight = [1];",
            "`capacity` is not a plain number",
        ),
        (
            "capacity = 5; value = [1]; benefit = [2]; weight = [1];",
            "choose with --profit",
        ),
        (
            "capacity = 5; profit = [1]; weight = [1, 2",
            "closing bracket",
        ),
        ("q = 5; profit = [1]; weight = [1];", "`q` is 5"),
        (
            "param c := 5; param p := a 1 b 2; param w := a 1;",
            "`w` has no number for `b`",
        ),
        ("param c := 5; param p := a 1 a 2; param w := a 1;", "twice"),
        (
            "param c := 5; set I := a b; param p := a 1; param w := a 1;",
            "no number for `b`",
        ),
        (
            "param c := 5; param : p w := 0 1 1 1 2 2; set E := 0 2;",
            "names `2`",
        ),
        (
            "param c := 5; param : p w := 0 1 1 1 2 2; set E := 0 1",
            "the file ends",
        ),
        (
            r#"{"capacity": 5, "max_item": 1, "items": [{"value": 1, "weight": 1}]}"#,
            "unknown field `max_item`",
        ),
        (
            r#"{"capacity": 5, "max_items": 1, "values": [1], "weights": [1]}"#,
            "`max_items` is not read",
        ),
        (
            r#"{"capacity": 5, "items": [[1, 2, 3]]}"#,
            "expected two numbers",
        ),
        (
            r#"{"capacity": 5, "items": [{"value": 1, "value": 2, "weight": 1}]}"#,
            "duplicate",
        ),
        (
            r#"{"capacity": 5, "items": [{"value": "1,250", "weight": 1}]}"#,
            "not a number",
        ),
    ] {
        assert_refused(detected(text), &[cause]);
    }
}
