//! Every tour, played to its end.

use super::{assert_shows, keys, screen, settle};
use crate::tui::state::{App, Screen, tours};
use crate::tui::update::touring;

#[test]
fn every_tour_plays_to_its_end_with_every_figure_filled_in() {
    assert!(tours().len() >= 6);
    for tour in tours() {
        let mut app = App {
            size: (80, 24),
            ..App::default()
        };
        touring::begin(&mut app, tour);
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
    keys(&mut app, "t 'cascade Enter Enter Enter Enter Enter");
    assert_shows(&app, "3 nodes prove 3, where Kolesar's tree needed 9.");
    keys(&mut app, "Backspace Backspace");
    assert_shows(&app, "It took 9 nodes to prove 3.");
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
    assert_shows(&app, "Node 1, bound 3.12, rounded down 3.1:");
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
