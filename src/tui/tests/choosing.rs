//! Finding an algorithm in the picker, and the sweep's preset.

use super::{assert_shows, keys, open, screen};
use crate::tui::state::{App, Overlay, Plan};

fn listed(app: &App) -> Vec<String> {
    let Some(Overlay::Picker(picker)) = &app.overlay else {
        panic!("no picker is open")
    };
    picker
        .visible()
        .into_iter()
        .map(|row| picker.rows[row].label.clone())
        .collect()
}

#[test]
fn the_picker_begins_with_a_short_list_of_those_that_take_the_instance() {
    let usual = [
        "auto",
        "greedy",
        "bellman",
        "horowitz-sahni",
        "minknap",
        "combo",
    ];
    for (instance, next) in [("textbook", "auto"), ("subset-sum", "bitset")] {
        let mut app = open(&format!("gallery:{instance}"));
        keys(&mut app, "a");
        assert_shows(&app, "To start with");
        assert_eq!(listed(&app)[..7], [&usual[..], &[next]].concat());
        keys(&mut app, "Home Down Enter");
        assert_eq!(app.recording.algorithm, "greedy");
    }
}

#[test]
fn typing_finds_algorithms_by_name_idea_and_author_once_each() {
    let mut app = open("gallery:textbook");
    let mut found = |typed: &str| {
        keys(&mut app, &format!("a {typed}"));
        let names = listed(&app);
        keys(&mut app, "Esc");
        names
    };
    assert_eq!(found("'bellman"), ["bellman"]);
    assert_eq!(found("'greedy")[..2], ["greedy", "plain-greedy"]);
    assert_eq!(found("'queues"), ["schroeppel-shamir"]);
    assert_eq!(found("'Toth Space '1988"), ["mt2"]);
    assert!(found("'nonsense").is_empty());
}

#[test]
fn the_preset_measures_a_falling_lp_gap() {
    let mut app = open("gallery:textbook");
    let mut plan = Plan::random_model();
    (plan.values[2], plan.seeds) = (vec!["10".into(), "60".into()], 8);
    app.sweep.restart(plan);
    keys(&mut app, "6");
    ["LP gap / range", "log²n/n", "Longest list"]
        .into_iter()
        .for_each(|text| assert_shows(&app, text));
    let gaps: Vec<f64> = app
        .sweep
        .tallies
        .iter()
        .map(|tally| tally.lp_gap.unwrap())
        .collect();
    // No gap reaches the greatest profit.
    assert!(
        0.0 < gaps[1] && gaps[1] < gaps[0] && gaps[0] < 1.0,
        "{gaps:?}"
    );
    app.sweep.switch_preset(crate::Problem::Binary);
    assert!(!screen(&app).contains("LP gap"));
    crate::tui::update::apply(&mut app, crate::tui::action::Action::Preset);
    assert_shows(&app, "Nothing is measured yet.");
}
