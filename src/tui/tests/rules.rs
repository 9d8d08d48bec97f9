//! The rules on the Solution screen.

use super::{assert_shows, keys, open, screen};
use crate::tui::snapshot::settle;
use crate::tui::state::App;
use crate::tui::update::paste;

/// The optimum is 13: walls and solar, beside the required doors. Roof and walls would give 18, but take too many days.
const SHEET: &str = "Project,Value,Cost,Days,Mandatory,Requires,Excludes
roof,15,4,9,,walls,
walls,2,3,2,,,
solar,10,4,1,,,gas
gas,4,1,1,,,
doors,1,1,1,yes,,
";

fn projects() -> (App, tempfile::TempDir) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("projects.csv");
    std::fs::write(&path, SHEET).unwrap();
    let mut app = open(&format!(
        "{} --capacity 8 --rule Days<=10 --screen solution",
        path.display()
    ));
    app.size = (120, 40);
    (app, folder)
}

#[track_caller]
fn assert_lists(app: &App, words: &str) {
    let text = screen(app);
    let rows = || {
        text.lines()
            .map(|row| row.split_whitespace().collect::<Vec<_>>().join(" "))
    };
    assert!(
        rows().any(|row| row.contains(words)),
        "`{words}` is not on\n{text}"
    );
}

fn value(app: &App) -> Option<i64> {
    app.workbench.verdict.as_ref().unwrap().value()
}

#[test]
fn each_rule_has_its_slack_and_its_cost() {
    let (app, _folder) = projects();
    assert_eq!(value(&app), Some(13));
    for row in [
        "Days<=10 4 6 5",
        "roof requires walls nothing",
        "solar excludes gas 2",
        "doors must be taken 1",
    ] {
        assert_lists(&app, row);
    }
}

#[test]
fn an_item_that_is_left_out_says_what_bars_it() {
    let (mut app, _folder) = projects();
    assert_lists(&app, "Forcing roof in leaves no feasible");
    assert_lists(&app, "Days<=10; roof requires walls");
    keys(&mut app, "i");
    [
        "These cannot hold together",
        "· roof must be taken",
        "· Days<=10",
    ]
    .iter()
    .for_each(|text| assert_shows(&app, text));
}

#[test]
fn a_rule_is_switched_off_changed_added_and_saved_with_the_pins() {
    let (mut app, folder) = projects();
    keys(&mut app, "v Down Space");
    assert_eq!(value(&app), Some(18));
    assert_lists(&app, "switched off");
    keys(&mut app, "Space");
    assert_eq!(value(&app), Some(13));
    keys(&mut app, "Enter Down '12 Enter");
    assert_eq!(value(&app), Some(18));
    assert_lists(&app, "Days <= 12 12 0");
    for (rule, optimum) in [
        ("walls excludes doors", Some(11)),
        ("Days >= 2", Some(11)),
        ("count <= 1", None),
    ] {
        keys(&mut app, "+");
        paste(&mut app, rule);
        keys(&mut app, "Enter");
        assert_eq!(value(&app), optimum, "{rule}");
    }
    keys(&mut app, "u v Down Down d w");
    let path = folder.path().join("mine.json");
    paste(&mut app, path.to_str().unwrap());
    keys(&mut app, "Enter");
    settle(&mut app);
    assert_eq!(
        (
            value(&app),
            value(&open(&format!("{} --screen solution", path.display())))
        ),
        (Some(5), Some(5))
    );
    keys(&mut app, "q");
    assert!(app.leaving);
}
