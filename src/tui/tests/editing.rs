//! Typing, pasting, adding and deleting items; pins from the command line.

use super::{assert_shows, keys, open, screen};
use crate::tui::export::command;
use crate::tui::snapshot::settle;
use crate::tui::state::App;
use crate::tui::update::paste;

fn optimum(app: &App) -> String {
    app.recording
        .outcome
        .as_ref()
        .unwrap()
        .value
        .unwrap()
        .to_string()
}

#[test]
fn a_new_instance_is_typed_and_keeps_the_algorithm() {
    let mut app = open("--new -a bellman");
    keys(
        &mut app,
        "'10 Enter 'tent Enter '40 Enter '4 Enter Enter '30 Enter '6 Enter 'pan Enter '50 Enter '5 Enter Enter Enter",
    );
    assert_eq!(
        (optimum(&app), app.recording.algorithm.as_str()),
        ("90".into(), "bellman")
    );
    assert_shows(&app, "tent");
    keys(&mut app, "E Down Delete Esc");
    assert_eq!(
        (optimum(&app), app.recording.algorithm.as_str()),
        ("50".into(), "bellman")
    );
    keys(&mut app, "4 u");
    assert_eq!(optimum(&app), "90");
}

#[test]
fn a_mistyped_cell_is_named_and_nothing_is_lost() {
    let mut app = open("--new");
    keys(&mut app, "'10 Enter 'tent Enter '4o Enter '4 Esc");
    assert_shows(&app, "item 1, profit:");
    keys(&mut app, "'40 Esc");
    assert_eq!(optimum(&app), "40");
}

#[test]
fn lines_and_whole_files_are_pasted() {
    for text in [
        "capacity 9\rsleeping bag 40 4\r30 6\rpan 50 5",
        "sleeping bag\t40\t4\r\nrope\t30\t6\r\npan\t50\t5\r\nCapacity\t9",
        "name,weight,value\nbag,4,40\nrope,6,30\npan,5,50\ncapacity,9,",
        r#"{"capacity": 9, "items": [{"profit": 40, "weight": 4},
           {"profit": 30, "weight": 6}, {"profit": 50, "weight": 5}]}"#,
    ] {
        let mut app = open("--new");
        paste(&mut app, text);
        keys(&mut app, "Esc");
        assert!(app.overlay.is_none(), "{}", screen(&app));
        assert_eq!(optimum(&app), "90", "{text}");
    }
    let mut app = open("--new");
    paste(&mut app, "1 40 4\n2 30 6 7");
    assert_shows(&app, "Nothing was pasted");
}

#[test]
fn a_pasted_path_is_not_taken_for_keys() {
    let mut app = open("gallery:textbook");
    paste(&mut app, "'/no/such/quite.csv'");
    settle(&mut app);
    assert!(!app.leaving);
    assert_shows(&app, "Enter opens /no/such/quite.csv");
}

#[test]
fn items_are_added_to_and_deleted_from_every_problem() {
    for name in [
        "moeini",
        "bounded",
        "quadratic",
        "multiple",
        "multiple-choice",
        "chu-beasley",
        "biobjective",
    ] {
        let mut app = open(&format!(
            "gallery:{name} --screen solution --work-limit 3000"
        ));
        let before = app.subject.instance.clone();
        keys(&mut app, "+ Enter");
        assert_eq!(
            app.subject.instance.items().last(),
            before.items().next(),
            "{name}"
        );
        keys(&mut app, "End Delete");
        assert_eq!(app.subject.instance, before, "{name}");
    }
}

#[test]
fn pins_follow_their_items_when_one_is_deleted() {
    let mut app = open("gallery:textbook --screen solution --take 1 --leave 3");
    keys(&mut app, "Delete");
    assert_eq!(app.subject.instance.pins().keys().collect::<Vec<_>>(), [&1]);
    let mut app = open("gallery:textbook --screen solution");
    keys(&mut app, "Down Down d Home i Delete");
    assert_eq!(app.workbench.pins.keys().collect::<Vec<_>>(), [&1]);
    assert_eq!(
        open("--class circle -n 5 --leave 2")
            .subject
            .instance
            .allowed(1)
            .most,
        0
    );
}

#[test]
fn the_command_of_a_view_holds_its_pins() {
    let mut app = open("gallery:textbook --screen solution");
    keys(&mut app, "d Down i");
    let again = command(&app);
    assert!(again.contains("--leave 1 --take 2"), "{again}");
    assert_eq!(
        *open(again.split_once("knapscope ").unwrap().1)
            .subject
            .instance
            .pins(),
        app.workbench.pins
    );
    assert_shows(&open("gallery:textbook --take 8"), "there is no item 8");
}

#[test]
fn shadow_prices_are_those_under_the_pins() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let json = r#"{"capacities": [10, 100], "items": [{"profit": 30, "weights": [6, 1]}, {"profit": 12, "weights": [6, 1]}, {"profit": 6, "weights": [6, 1]}]}"#;
    std::fs::write(&file, json).unwrap();
    let mut app = open(&format!("{} --screen solution", file.path().display()));
    // The split item is the second, and without it the third.
    assert_shows(&app, "6 of 10 at 2.00");
    keys(&mut app, "Down d");
    assert_shows(&app, "6 of 10 at 1.00");
}
