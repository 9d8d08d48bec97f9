//! Opening and exporting.

use std::fs;

use super::{assert_shows, keys, open, screen};
use crate::tui::export::command;

#[test]
fn a_bad_file_is_a_message_and_the_explorer_carries_on() {
    let folder = tempfile::tempdir().unwrap();
    let bad = folder.path().join("bad.json");
    fs::write(&bad, "{\"capacity\": 5,\n\"items\": [{\"profit\": 1}]}").unwrap();
    let mut app = open(bad.to_str().unwrap());
    assert_shows(&app, "That did not work");
    keys(&mut app, "Esc o 'moeini Enter End");
    assert_shows(&app, "optimal 3");
    keys(&mut app, &format!("o '{} Enter Esc", bad.display()));
    assert_shows(&app, "optimal 3");
}

#[test]
fn a_missing_capacity_is_asked_for() {
    let folder = tempfile::tempdir().unwrap();
    let sheet = folder.path().join("sheet.csv");
    fs::write(&sheet, "name,value,cost\na,6,2\nb,5,3\nc,8,6\n").unwrap();
    let mut app = open(sheet.to_str().unwrap());
    assert_shows(&app, "›capacity");
    keys(&mut app, "8 Enter End");
    assert_shows(&app, "optimal 14");
    assert!(
        command(&app).ends_with("sheet.csv --capacity 8 -a auto --step end"),
        "{}",
        command(&app)
    );
}

#[test]
fn an_instance_is_chosen_from_a_file_of_several() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("two.json");
    let one = |profit| {
        format!("{{\"capacity\": 5, \"items\": [{{\"profit\": {profit}, \"weight\": 1}}]}}\n")
    };
    fs::write(&file, one(7) + &one(9)).unwrap();
    let mut app = open("gallery:textbook");
    keys(
        &mut app,
        &format!("o '{} Enter Down Enter End", file.display()),
    );
    assert_shows(&app, "optimal 9");
    keys(&mut app, "n End");
    assert_shows(&app, "optimal 7");
}

#[test]
fn an_exported_trace_replays_the_same_screens() {
    let folder = tempfile::tempdir().unwrap();
    let trace = folder.path().join("run.jsonl");
    for name in ["moeini", "showcase", "textbook", "balev"] {
        let mut app = open(&format!("gallery:{name} --screen search --step 4"));
        app.subject.remarks.clear();
        let before = screen(&app);
        keys(
            &mut app,
            &format!("e 'trace Enter '{} Enter", trace.display()),
        );
        assert_eq!(
            screen(&open(&format!(
                "{} --screen search --step 4",
                trace.display()
            ))),
            before
        );
        fs::remove_file(&trace).unwrap();
    }
}

#[test]
fn an_export_asks_before_it_overwrites() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("chosen.csv");
    fs::write(&file, "precious").unwrap();
    let (mut app, export) = (
        open("gallery:allotment"),
        format!("e Down Down Enter '{} Enter", file.display()),
    );
    keys(&mut app, &format!("{export} Enter n"));
    assert_eq!(fs::read_to_string(&file).unwrap(), "precious");
    keys(&mut app, &format!("{export} y"));
    assert!(fs::read_to_string(&file).unwrap().contains("Compost bays"));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn the_series_and_an_edited_instance_are_saved() {
    let folder = tempfile::tempdir().unwrap();
    let (series, edited) = (
        folder.path().join("series.csv"),
        folder.path().join("edited.csv"),
    );
    let mut app = open("gallery:moeini");
    keys(
        &mut app,
        &format!(
            "e 'series Enter '{} Enter 4 c '9 Enter w '{} Enter q",
            series.display(),
            edited.display()
        ),
    );
    assert!(app.leaving, "nothing is unsaved");
    let text = fs::read_to_string(&series).unwrap();
    let last: Vec<_> = text.lines().last().unwrap().split(',').collect();
    assert_eq!(
        (last.len(), &last[4..7]),
        (
            text.lines().next().unwrap().split(',').count(),
            &["3", "3", "0"][..]
        )
    );
    assert_shows(
        &open(&format!("{} --step end", edited.display())),
        "optimal 1.5",
    );
}

#[test]
fn the_command_shown_reproduces_the_view() {
    let mut app = open("--class circle -n 300 --seed 1 --work-limit 90000");
    keys(&mut app, "a 'minknap Enter 2 Right Right Right");
    let again = open(command(&app).split_once("knapscope ").unwrap().1);
    assert_eq!(screen(&again), screen(&app));
}

#[test]
fn all_that_a_sheet_leaves_open_is_asked_for_in_turn() {
    let folder = tempfile::tempdir().unwrap();
    let sheet = folder.path().join("sheet.csv");
    fs::write(
        &sheet,
        "Thing;Price;Rating\na;1.200;6\nb;;5\nc;900;8\nTotal;2.100;19\n",
    )
    .unwrap();
    let mut app = open(sheet.to_str().unwrap());
    for (question, answer) in [
        ("no column is the profit", "Right Right p"),
        ("no column is the weight", "Left w"),
        ("is empty", "BackTab BackTab BackTab Right"),
        ("looks like a total", "BackTab Right"),
        ("is 1.2 or 1200", "BackTab Right Right"),
        ("gives no capacity", "BackTab BackTab BackTab '1.000"),
    ] {
        assert_shows(&app, question);
        keys(&mut app, answer);
    }
    keys(&mut app, "Enter End");
    assert_shows(&app, "optimal 8");
    keys(&mut app, "4 c '$2,100 Enter");
    assert_shows(&app, "optimal 14");
}

#[test]
fn nothing_is_lost_without_a_word() {
    let folder = tempfile::tempdir().unwrap();
    let sheet = folder.path().join("sheet.csv");
    fs::write(&sheet, "name,owner,value,cost\na,x,6,2\nb,y,5,3\n").unwrap();
    let mut app = open(&format!("{} --capacity 4", sheet.display()));
    keys(&mut app, "4 d q");
    assert_shows(&app, "The pins would be lost");
    assert_shows(&app, "without pins: optimal 6");
    keys(&mut app, &format!("n w '{} Enter", sheet.display()));
    assert_shows(&app, "other columns");
    keys(&mut app, "n w 'sheet.pdf Enter");
    assert_shows(&app, "cannot be written as pdf");
}
