//! The figures that panels print, against what the run and the instance say.

use super::{assert_shows, keys, open, screen};

#[test]
fn a_coverings_core_counts_as_packed_what_the_solution_packs() {
    let app = open("gallery:covering --step end");
    assert_eq!(
        app.recording
            .outcome
            .as_ref()
            .unwrap()
            .x
            .as_ref()
            .unwrap()
            .iter()
            .sum::<u64>(),
        72
    );
    assert_shows(&app, "■ packed 66  ▒ core 13 (67–79)  · left out 121");
    assert_shows(&app, "│ split item 73");
}

#[test]
fn a_core_says_what_it_is_made_of() {
    let groups = open("gallery:multiple-choice --step end");
    assert_shows(&groups, "Core of groups");
    assert_shows(&groups, "▒ in the core 28  · outside 2");
    assert_shows(&open("gallery:bounded --step end"), "Core of item types");
    assert_shows(
        &open("gallery:bounded -a minknap --step end"),
        "Core of bundles",
    );
}

#[test]
fn bundles_of_equal_items_are_not_counted_as_packed_items() {
    let text = screen(&open(
        "--class multiple-strongly-correlated -n 1000 --range 30 -a auto --step end",
    ));
    assert!(
        text.contains("Core of bundles") && !text.contains("■ packed"),
        "{text}"
    );
}

#[test]
fn an_earlier_methods_core_is_not_shown_during_the_envelope() {
    for algorithm in ["auto", "envelope"] {
        let app = open(&format!(
            "--class jooken -n 600 --range 100000000 -a {algorithm} --step relaxed-pass"
        ));
        assert!(app.sample().unwrap().core.is_none());
        assert_shows(&app, "Free items");
        assert_shows(&app, "· fixed out");
    }
}

#[test]
fn a_ladder_of_long_numbers_keeps_its_names_and_distances() {
    let mut app = open("--class jooken -n 100 --range 10000000000 -m 6 --screen instance");
    app.size = (160, 45);
    assert_shows(&app, "Martello-Toth ");
    assert!(
        screen(&app)
            .lines()
            .any(|line| line.contains("│ Dantzig") && line.contains(" +"))
    );
}

#[test]
fn two_objectives_show_their_front_in_place_of_a_closed_gap() {
    let mut app = open("gallery:biobjective --step corners");
    assert_shows(&app, "on the front 11");
    keys(&mut app, "End");
    assert_shows(&app, "on the front 38");
    assert_shows(&app, "Pareto front");
    keys(&mut app, "5");
    assert_shows(&app, "Points on the front");
    assert_eq!(
        screen(&app)
            .lines()
            .filter(|line| line.starts_with('│') && line.contains(" 38 "))
            .count(),
        2
    );
}

#[test]
fn a_small_tree_fits_the_least_window_beside_its_items() {
    let mut app = open("gallery:moeini");
    app.size = (80, 24);
    keys(&mut app, "t 'cascade Enter Enter Enter");
    ["(8) ", "(9) ", "(11)", "#1 1.5/9", "capacity 20"]
        .iter()
        .for_each(|text| assert_shows(&app, text));
    assert!(!screen(&app).contains("part of the tree"));
}

#[test]
fn a_tables_first_row_marks_what_its_item_changed() {
    let text = screen(&open("gallery:textbook --screen search --step 12"));
    assert_eq!(
        text.lines()
            .find(|line| line.contains("item 1 6/2"))
            .unwrap()
            .matches("6*")
            .count(),
        8
    );
}

#[test]
fn a_state_list_is_counted_and_a_short_one_is_drawn_large() {
    assert_shows(
        &open("gallery:todd --screen search --step 10"),
        "1,024 states (was 512)",
    );
    let short = open("gallery:equality --screen search --step 21");
    assert_shows(&short, "2 states (was 9)");
    assert_eq!(
        screen(&short)
            .lines()
            .take(18)
            .flat_map(|line| line.matches('●'))
            .count(),
        3,
        "two states and the legend"
    );
}

#[test]
fn a_cluster_of_items_says_how_many_it_holds() {
    assert_shows(
        &open("--class jooken -n 1000 --range 100000000 -m 6 --screen instance --step 1"),
        " 160 items ",
    );
}

#[test]
fn legends_name_every_colour_once() {
    let hulls = screen(&open("gallery:multiple-choice --screen search --step 27"));
    assert!(
        hulls.matches("• group ").count() == 3 && !hulls.contains('`'),
        "{hulls}"
    );
    assert_shows(
        &open("gallery:avis --screen search --step 500"),
        "■ path to the selected ●",
    );
}

#[test]
fn an_inexact_algorithm_takes_the_place_that_the_exact_ones_leave() {
    let app = open("gallery:chu-beasley --screen race");
    assert_shows(&app, "B cover-cuts");
    assert_shows(&app, "C balev");
    assert!(app.race.disputes.is_empty());
}

#[test]
fn states_that_share_a_cell_are_counted() {
    assert_shows(
        &open("gallery:clusters --screen search --step 10"),
        "■ 19 here",
    );
}

#[test]
fn a_gallery_caption_names_its_algorithm_while_another_runs() {
    let shows = |arguments| screen(&open(arguments)).contains("If you run combo:");
    assert!(!shows("gallery:spanner-weak --step 1"));
    assert!(shows("gallery:spanner-weak -a auto --step 1"));
}

#[test]
fn no_core_is_drawn_once_a_cut_has_fixed_items() {
    assert_shows(&open("--class circle -n 200 --step end"), "Free items");
}
