//! Reading why: the working, selecting, stepping into a step, running until, and the quiz.

use super::{assert_shows, keys, open};
use crate::tui::state::{Overlay, Purpose};

#[test]
fn a_long_runs_step_opens_into_its_parts() {
    let mut app = open("--class uncorrelated -n 40 -a bellman --screen search --step 3");
    keys(&mut app, "d Right");
    assert_shows(&app, "step 3, part 2 of");
    keys(&mut app, "Esc Right");
    assert_eq!((app.player.cursor, app.search.part), (4, None));
}

#[test]
fn running_until_stops_at_the_first_step_that_meets_the_condition() {
    let mut app = open("gallery:weakly-correlated --screen search --step 2");
    let start = *app.sample().unwrap();
    keys(&mut app, "u 'better Enter");
    assert!(app.sample().unwrap().best > start.best);
    keys(&mut app, "Left");
    assert_eq!(app.sample().unwrap().best, start.best);

    let bound = app.sample().unwrap().bound;
    keys(&mut app, "u 'bound Enter");
    assert!(app.sample().unwrap().bound < bound);
    keys(&mut app, "Left");
    assert_eq!(app.sample().unwrap().bound, bound);

    keys(&mut app, "u 'step Enter '7 Enter");
    assert_eq!(app.player.cursor, 7);
    let lines = app.pseudocode().unwrap().lines().len();
    keys(&mut app, &format!("u '{lines} Enter"));
    assert_eq!(app.line(), Some(lines - 1));
}

#[test]
fn the_quiz_asks_before_it_shows_and_keeps_the_score() {
    let mut app = open("gallery:textbook --quiz --step 1");
    let mut ask = |is_right: bool| {
        keys(&mut app, "End");
        let Some(Overlay::Form(form)) = &app.overlay else {
            panic!("no question")
        };
        let Purpose::Quiz(step, question) = form.purpose.clone() else {
            panic!("no question")
        };
        assert_eq!(app.player.cursor, step - 1);
        keys(
            &mut app,
            &format!(
                "'{} Enter",
                if is_right {
                    &question.answers[0]
                } else {
                    "999"
                }
            ),
        );
        assert_eq!(app.player.cursor, step);
    };
    [true, false, true].into_iter().for_each(&mut ask);
    assert_shows(&app, "Score 2 of 3");
}

#[test]
fn a_narrow_window_shows_the_limit_on_the_number_of_items_and_an_exact_weight() {
    let search = |class: &str| {
        open(&format!(
            "--class {class} --range 30 --screen search --step 3"
        ))
    };
    assert_shows(&search("cardinality-exact -n 6 -m 3"), ", exactly 3 items");
    assert_shows(&search("equality -n 6"), "exact weight");
}
