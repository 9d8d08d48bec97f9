//! What the keys and the mouse do.

use std::sync::Arc;
use std::time::Duration;

use crossterm::event::{KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::{assert_shows, keys, open, screen, settle};
use crate::progress::{Outcome, Stop};
use crate::tui::action::Action;
use crate::tui::mouse::Mouse;
use crate::tui::state::{App, Mode, Screen};
use crate::tui::{update, view};

#[test]
fn the_cursor_plays_steps_and_jumps() {
    let mut app = open("gallery:weakly-correlated");
    let last = app.recording.timeline.last_step();
    update::tick(&mut app, Duration::from_secs(1));
    assert!(
        (2..last / 2).contains(&app.player.cursor),
        "a quick run is played slowly"
    );
    let mut cursor_after = |pressed| {
        keys(&mut app, pressed);
        app.player.cursor
    };
    assert_eq!(
        ["Home", "Right Right", "Left", "End", "Left"].map(&mut cursor_after),
        [1, 3, 2, last, last - 1]
    );
    let milestone = cursor_after("Home ]");
    assert!(
        app.recording
            .timeline
            .milestones()
            .any(|note| note.step == milestone)
            && milestone > 1
    );
    assert_shows(&app, "paused");
    keys(&mut app, "End");
    assert_shows(
        &app,
        &format!(
            "optimal {}",
            app.recording
                .outcome
                .as_ref()
                .unwrap()
                .value
                .unwrap()
                .grouped()
        ),
    );
}

#[test]
fn a_thinned_run_can_still_be_stepped_one_step_at_a_time() {
    let mut app = open("gallery:avis --step 15000");
    keys(&mut app, "d");
    assert!(app.recording.timeline.is_thinned());
    for step in [15_001, 15_002, 15_003] {
        keys(&mut app, "Right");
        assert_eq!(app.sample().unwrap().step, step);
    }
    let recorded = |step| {
        app.recording
            .timeline
            .samples
            .iter()
            .find(|sample| sample.step == step)
    };
    let twins: Vec<_> = app
        .probe
        .detail
        .samples
        .iter()
        .filter_map(|again| Some((again, recorded(again.step)?)))
        .collect();
    assert!(
        !twins.is_empty()
            && twins
                .iter()
                .all(|(again, first)| (again.work, again.best) == (first.work, first.best))
    );
}

#[test]
fn choosing_another_algorithm_cancels_a_solve_that_would_never_end() {
    let mut app = open("--class avis -n 200 -a greedy");
    update::runs::solve(&mut app, "horowitz-sahni");
    update::runs::solve(&mut app, "greedy");
    settle(&mut app);
    assert_eq!(app.recording.outcome.as_ref().unwrap().algorithm, "greedy");
    update::runs::solve(&mut app, "horowitz-sahni");
    keys(&mut app, "x");
    assert_eq!(
        app.recording.outcome.as_ref().unwrap().stopped_by,
        Some(Stop::Interrupt)
    );
}

#[test]
fn a_memory_limit_is_told_and_the_explorer_carries_on() {
    let mut app = open("gallery:jooken -a bellman --memory-limit 10MB --step end");
    assert_shows(&app, "memory limit");
    keys(&mut app, "a 'envelope Enter End");
    assert_shows(&app, "optimal");
}

#[test]
fn pins_and_edits_solve_again_and_are_undone() {
    let mut app = open("gallery:martello-toth --screen solution");
    let value = |app: &App| app.workbench.verdict.as_ref().unwrap().value().unwrap();
    assert_shows(&app, "Forcing item 1 in costs 1");
    let mut value_after = |pressed| {
        keys(&mut app, pressed);
        value(&app)
    };
    assert_eq!(
        ["i", "i", "Enter '100 Enter", "c '10 Enter", "u", "u", "u"].map(&mut value_after),
        [57, 58, 142, 100, 142, 58, 57]
    );
    keys(&mut app, "c 'ten Enter");
    assert_shows(&app, "capacity: ");
    keys(&mut app, "Esc c '20 Enter q");
    assert!(!app.leaving, "an unsaved edit is not lost to one key");
    keys(&mut app, "y");
    assert!(app.leaving);
}

#[test]
fn the_table_is_sorted_and_searched() {
    let mut app = open("gallery:allotment --screen solution");
    let first = |app: &App| {
        app.subject
            .instance
            .item_label(app.workbench.rows[0] as usize)
    };
    keys(&mut app, "s s");
    assert_eq!(first(&app), "Accessible paths");
    keys(&mut app, "s S");
    assert_eq!(first(&app), "Noticeboard");
    keys(&mut app, "/ 'PON Enter");
    assert_eq!((app.workbench.rows.len(), first(&app)), (1, "Pond".into()));
}

#[test]
fn the_generator_makes_the_next_seed() {
    let mut app = open("gallery:circle");
    keys(&mut app, "g Down '0 Enter");
    assert_shows(&app, "the number of items must be");
    keys(&mut app, "Backspace '40 n Enter n");
    assert_eq!(app.subject.instance.name(), "circle-n40-s3");
}

#[test]
fn a_race_flags_answers_that_disagree() {
    let mut app = open("gallery:weakly-correlated --screen race --race minknap,expknap");
    assert!(
        app.race
            .entrants
            .iter()
            .all(|entrant| entrant.recording.outcome.is_some())
    );
    assert!(!screen(&app).contains("DISAGREE"));
    let honest = app.race.entrants[1].recording.outcome.take().unwrap();
    app.race.entrants[1].recording.outcome = Some(Arc::new(Outcome {
        value: Some(5.into()),
        bound: Some(5.into()),
        ..Outcome::clone(&honest)
    }));
    app.race.compare(&app.subject.instance);
    assert_shows(&app, "THE ANSWERS DISAGREE");
}

#[test]
fn a_sweep_fills_in_and_opens_its_hardest_instance() {
    let mut app = open("gallery:textbook");
    update::apply(&mut app, Action::Show(Screen::Sweep));
    update::tick(&mut app, Duration::ZERO);
    app.sweep.halted = true;
    app.sweep.rest();
    keys(
        &mut app,
        "s Down Down 'circle,subset-sum Down Down '10,30 Down Down Down Down '60 Enter Right",
    );
    assert_eq!(
        app.sweep
            .tallies
            .iter()
            .map(|tally| tally.runs().len())
            .collect::<Vec<_>>(),
        [3; 4]
    );
    let most = app
        .sweep
        .tally([0, 1])
        .unwrap()
        .runs()
        .iter()
        .map(|(_, run)| run.stats.unwrap().work)
        .max();
    keys(&mut app, "Enter");
    assert_eq!(
        (app.screen, app.subject.instance.item_count()),
        (Screen::Run, 30)
    );
    assert_eq!(
        Some(app.recording.outcome.as_ref().unwrap().stats.work),
        most
    );
}

#[test]
fn the_mouse_drags_the_timeline_and_selects_tabs_and_rows() {
    let (mut app, mut mouse) = (open("gallery:allotment -a lists"), Mouse::default());
    let mut point = |app: &mut App, kind, column, row| {
        mouse.targets = view::draw(app, &mut Buffer::empty(Rect::new(0, 0, 100, 30)));
        let actions = mouse.actions(MouseEvent {
            kind,
            column,
            row,
            modifiers: KeyModifiers::NONE,
        });
        actions
            .into_iter()
            .for_each(|action| update::apply(app, action));
        settle(app);
    };
    let click = MouseEventKind::Down(MouseButton::Left);
    point(&mut app, click, 1, 28);
    point(&mut app, MouseEventKind::Drag(MouseButton::Left), 99, 5);
    assert_eq!(
        (app.player.cursor, app.player.mode),
        (app.recording.timeline.last_step(), Mode::Paused)
    );
    point(&mut app, click, 35, 1);
    point(&mut app, click, 10, 7);
    point(&mut app, MouseEventKind::ScrollDown, 10, 7);
    assert_eq!((app.screen, app.workbench.selected), (Screen::Solution, 4));
}
