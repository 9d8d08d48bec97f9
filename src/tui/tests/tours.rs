//! Every tour, played to its end.

use super::{assert_shows, keys, screen, settle};
use crate::tui::state::find_tour;
use crate::tui::state::{App, Screen, tours};
use crate::tui::update::touring;

#[test]
fn every_tour_plays_to_its_end_with_every_figure_filled_in() {
    assert!(tours().len() >= 10);
    for tour in tours() {
        let mut app = App {
            size: (80, 24),
            ..App::default()
        };
        touring::begin(&mut app, tour.clone());
        settle(&mut app);
        for (place, stop) in tour.stops.iter().enumerate() {
            let walk = app.walk.as_ref().unwrap();
            assert!(
                app.overlay.is_none() && walk.has_arrived() && walk.place == place,
                "{}:\n{}",
                tour.name,
                screen(&app)
            );
            let caption = walk.caption();
            assert!(
                !caption.contains('{') && !caption.split([' ', '.']).any(|word| word == "0"),
                "{}: {caption}",
                tour.name
            );
            assert_shows(&app, caption.rsplit(' ').next().unwrap());
            assert!(
                stop.screen != Screen::Search || !app.view_titles().0.is_empty(),
                "{} stop {place} has no view",
                tour.name
            );
            keys(&mut app, "Enter");
        }
        assert!(app.walk.is_none());
    }
}

#[test]
fn a_tour_goes_back_across_runs_and_quotes_the_earlier_one() {
    let mut app = App {
        size: (200, 40),
        ..App::default()
    };
    keys(&mut app, "t 'cascade Enter Enter Enter Enter Enter Enter");
    assert_shows(&app, "3 nodes prove 3, where the last tree needed 13.");
    keys(&mut app, "Backspace Backspace Backspace");
    assert_shows(&app, "It took 11 nodes to prove 3.");
    keys(&mut app, "Esc");
    assert!(app.walk.is_none() && app.recording.algorithm == "kolesar");
}

#[test]
fn the_figures_that_captions_spell_out_are_those_of_the_runs() {
    let mut app = App {
        size: (200, 40),
        ..App::default()
    };
    keys(&mut app, "t 'cascade Enter");
    assert_shows(&app, "(1) 3.12");
    keys(&mut app, "Enter Enter");
    ["(3) 3.12", "(5) 3.12", "(8) 3.09"]
        .iter()
        .for_each(|node| assert_shows(&app, node));
    keys(&mut app, "Esc t 'jooken Enter");
    let relaxed = app.sample().unwrap().bound.unwrap();
    keys(&mut app, "Enter");
    let optimum = app.sample().unwrap().best.unwrap();
    assert_eq!(
        (100.0 * (relaxed - optimum) as f64 / optimum as f64).round(),
        3.0
    );
    keys(&mut app, "Enter Enter");
    assert_eq!(app.sample().unwrap().bound, Some(optimum));
}

#[test]
fn a_recorded_tour_is_saved_whole_and_plays_from_its_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("week.json").display().to_string();
    let mut app = super::open("--class uncorrelated -n 6 -a kolesar --screen search --step 2");
    keys(
        &mut app,
        "R 'first Enter End R '{nodes}-nodes Enter o 'textbook Enter End 4 R 'last Enter q",
    );
    assert_shows(&app, "The recorded stops would be lost");
    keys(&mut app, &format!("n e 'tour Enter '{path} Enter q"));
    assert!(app.leaving);

    let mut app = App {
        size: (100, 30),
        ..App::default()
    };
    touring::begin(&mut app, find_tour(&path).unwrap());
    settle(&mut app);
    assert_eq!(
        (
            app.player.cursor,
            app.screen,
            app.recording.algorithm.as_str()
        ),
        (2, Screen::Search, "kolesar")
    );
    keys(&mut app, "Enter");
    assert_shows(
        &app,
        &format!(
            "{}-nodes",
            app.recording.outcome.as_ref().unwrap().stats.nodes.unwrap()
        ),
    );
    keys(&mut app, "Enter");
    assert_eq!(
        (app.subject.instance.item_count(), app.screen),
        (7, Screen::Solution)
    );
}

#[test]
fn a_faulty_tour_is_refused_with_its_cause() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let stop =
        |run: &str| format!(r#"{{"title": "t", "stops": [{{{run} "until": 1, "say": ""}}]}}"#);
    for (text, cause) in [
        ("[".to_owned(), "not a tour"),
        (
            r#"{"title": "t", "stops": []}"#.to_owned(),
            "1 to 1,000 stops",
        ),
        (stop(""), "needs a `run`"),
        (stop(r#""run": {"algorithm": "auto"},"#), "either `open`"),
        (
            stop(r#""run": {"open": "moeini", "algorithm": "belman"},"#),
            "bellman",
        ),
        (
            stop(r#""run": {"instance": {"items": 3}, "algorithm": "auto"},"#),
            "stop 1: ",
        ),
    ] {
        std::fs::write(&file, text).unwrap();
        let why = find_tour(file.path().to_str().unwrap()).unwrap_err();
        assert!(why.contains(cause), "{why}");
    }
}
