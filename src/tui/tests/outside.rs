//! The user's own solver, honest or not. The instance is Martello and Toth's, whose optimum is 58.

use std::fs;

use super::{assert_shows, keys};
use crate::Status;
use crate::tui::state::{App, Overlay};

const OPTIMAL: &str = r#"echo '{"x": [0, 1, 1, 0, 0, 1]}'"#;

fn watch(script: &str, flags: &str) -> (App, tempfile::TempDir) {
    watch_on("gallery:martello-toth", script, flags)
}

fn watch_on(instance: &str, script: &str, flags: &str) -> (App, tempfile::TempDir) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("solver.sh");
    fs::write(&path, format!("cd '{}'\n{script}", folder.path().display())).unwrap();
    let command = format!("sh '{}' {{}}", path.display());
    let words = [instance, "--step", "end", "--solver", &command]
        .into_iter()
        .chain(flags.split_whitespace());
    (super::open_with(words), folder)
}

#[test]
fn an_honest_solver_is_charted_confirmed_and_raced() {
    let progress = r#"echo '{"best": 50, "bound": 63.6, "states": 4, "core": [3, 4], "phase": "first pass"}'; echo plain words"#;
    let (mut app, _folder) = watch(
        &format!("grep -q capacity \"$1\" && {progress}; {OPTIMAL}"),
        "",
    );
    [
        "optimal 58",
        "upper 63",
        "plain words",
        "├first pass",
        "auto confirms",
    ]
    .into_iter()
    .for_each(|text| assert_shows(&app, text));
    keys(&mut app, "5");
    let values = app.race.entrants.iter().map(|entrant| {
        (
            entrant.name.as_str(),
            entrant.recording.outcome.as_ref().unwrap().value.unwrap(),
        )
    });
    assert_eq!(
        Vec::from_iter(values.take(2)),
        [("your solver", 58.into()), ("auto", 58.into())]
    );
}

#[test]
fn a_worse_solution_without_a_false_claim_is_only_feasible() {
    let (app, _folder) = watch(r#"echo '{"x": [1, 0, 0, 0, 0, 0]}'"#, "");
    assert_eq!(
        app.recording.outcome.as_ref().unwrap().status,
        Status::Feasible
    );
    assert_shows(&app, "feasible 15");
}

#[test]
fn a_solver_that_fails_gets_a_sentence_and_no_result() {
    for (script, flags, sentence) in [
        (r#"echo '{"x": [1, 1, 1, 1, 1, 1]}'"#, "", "not feasible"),
        (r#"echo '{"x": [1]}'"#, "", "not feasible"),
        (
            r#"echo '{"best": 59, "x": [0, 1, 1, 0, 0, 1]}'"#,
            "",
            "claims a value of 59, but its `x` is worth 58",
        ),
        (
            r#"echo '{"bound": 15, "x": [1, 0, 0, 0, 0, 0]}'"#,
            "",
            "claims a bound of 15, but there is a solution worth 58",
        ),
        (
            r#"echo '{"bound": 15}'; echo '{"best": 16}'"#,
            "",
            "contradicts itself",
        ),
        (r#"echo '{"best": "much"}'"#, "", "not understood"),
        ("echo 58", "", "ended without a solution"),
        (
            "echo out of cheese >&2; exit 3",
            "",
            "exit status: 3, after printing `out of cheese`",
        ),
        ("yes", "", "floods its output"),
        ("cat /dev/zero", "", "a line of over 1 MiB"),
        (
            "sleep 600",
            "--time-limit 0.05",
            "stopped by the time limit",
        ),
    ] {
        let (app, _folder) = watch(script, flags);
        let Some(Overlay::Message(message)) = &app.overlay else {
            panic!("{script} passes")
        };
        assert!(
            message.contains(sentence) && app.recording.outcome.is_none(),
            "{script}: {message}"
        );
    }
}

#[test]
fn its_children_end_with_it() {
    let (app, folder) = watch(&format!("sleep 600 & echo $! > child; {OPTIMAL}"), "");
    assert_shows(&app, "optimal 58");
    let child = fs::read_to_string(folder.path().join("child")).unwrap();
    // The output ends only once the child is dead, though it may not have been reaped.
    let state = fs::read_to_string(format!("/proc/{}/stat", child.trim())).unwrap_or(") Z".into());
    assert!(
        state.contains(") Z") || state.contains(") X") || state.contains(") R"),
        "{state}"
    );
}

#[test]
fn a_plan_for_cutting_stock_is_given_as_patterns() {
    let plan = r#"{"best": 5, "patterns": [{"x": [1, 0, 1], "times": 2}, {"x": [0, 2, 0], "times": 2}, {"x": [2, 0, 0], "times": 1}]}"#;
    let (app, _folder) = watch_on("gallery:rolls", &format!("echo '{plan}'"), "");
    assert_shows(&app, "optimal 5");
    let (app, _folder) = watch_on("gallery:rolls", r#"echo '{"x": [4, 3, 2]}'"#, "");
    assert_shows(&app, r#"{"patterns":"#);
}

#[test]
fn a_ratio_is_optimal_only_if_none_is_better_beyond_the_places_shown() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("ratio.json");
    let items = r#"[{"profit": 100000000001, "weight": 1, "cost": 0}, {"profit": 100000000002, "weight": 1, "cost": 0}]"#;
    let fields = r#""objective": "ratio", "base_cost": 100000000000, "capacity": 1"#;
    fs::write(&file, format!(r#"{{{fields}, "items": {items}}}"#)).unwrap();
    for (x, status) in [("1, 0", Status::Feasible), ("0, 1", Status::Optimal)] {
        let script = format!(r#"echo '{{"best": 0.5, "bound": 1.5, "x": [{x}]}}'"#);
        let (app, _folder) = watch_on(file.to_str().unwrap(), &script, "");
        assert_eq!(app.recording.outcome.as_ref().unwrap().status, status);
        assert_shows(&app, "upper 1.5");
    }
}
