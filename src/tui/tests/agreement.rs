//! What holds for the screens of every built-in instance and algorithm: no panel is blank, and counts agree.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};

use super::{keys, open, screen};
use crate::formats::gallery::exhibits;
use crate::model::text::grouped;
use crate::progress::spread;
use crate::solvers::{algorithms_for, find, solve};
use crate::tui::action::Action;
use crate::tui::state::{App, Screen};
use crate::tui::view;

/// Each built-in instance under its own algorithm, and the first of each problem under every algorithm.
fn runs() -> impl Iterator<Item = App> {
    let (mut all, mut tried) = (Vec::new(), Vec::new());
    for exhibit in exhibits() {
        let instance = exhibit
            .open(&Default::default())
            .unwrap()
            .entries
            .remove(0)
            .instance;
        let own =
            algorithms_for(instance.problem()).filter(|row| row.problem == instance.problem());
        for row in
            own.filter(|row| instance.item_count() <= 300 && find(row.name, &instance).is_ok())
        {
            if !tried.contains(&(row.name, row.problem)) {
                tried.push((row.name, row.problem));
                all.push((&exhibit.name, row.name));
            }
        }
        all.push((&exhibit.name, &exhibit.algorithm));
    }
    all.into_iter().map(|(name, algorithm)| {
        open(&format!(
            "gallery:{name} -a {algorithm} --work-limit 20000 --step end"
        ))
    })
}

fn assert_no_panel_is_blank(app: &App) {
    let mut buffer = Buffer::empty(Rect::new(0, 0, app.size.0, app.size.1));
    for (area, action) in view::draw(app, &mut buffer) {
        let is_blank = area
            .inner(Margin::new(1, 1))
            .positions()
            .all(|place| buffer[place].symbol() == " ");
        assert!(
            !(matches!(action, Action::Focus(_)) && is_blank),
            "{action:?} is blank on\n{}",
            screen(app)
        );
    }
}

#[test]
fn no_panel_is_blank_at_any_step() {
    for mut app in runs() {
        let samples = &app.recording.timeline.samples;
        let places = (0..samples.len().min(3)).chain(spread(samples.len(), 4).skip(1));
        for step in places.map(|place| samples[place].step).collect::<Vec<_>>() {
            for (size, shown) in [
                ((80, 24), Screen::Run),
                ((80, 24), Screen::Search),
                ((140, 40), Screen::Search),
            ] {
                (app.size, app.player.cursor) = (size, step);
                app.show(shown);
                assert_no_panel_is_blank(&app);
            }
        }
    }
}

#[test]
fn run_search_race_and_the_result_give_the_same_counts() {
    for mut app in runs() {
        let stats = solve(&app.subject.instance, &app.recording.repeatable().unwrap())
            .unwrap()
            .stats;
        let counts = [stats.nodes, stats.peak_states]
            .into_iter()
            .flatten()
            .filter(|&count| count > 0)
            .map(grouped);
        let shows = |text: &str, count: &str| {
            text.split([' ', '(', ')'])
                .any(|word| word.trim_end_matches([',', '.', ';', ':']) == count)
        };
        app.size = (200, 24);
        keys(&mut app, "Tab Tab Tab z");
        let run = screen(&app);
        app.race.wanted = vec![app.recording.algorithm.clone(); 2];
        keys(&mut app, "5");
        let race = screen(&app);
        for count in counts {
            assert!(
                shows(&run, &count) && shows(&race, &count),
                "{count} is not on both of\n{run}{race}"
            );
        }
        app.search.chosen = Some(crate::tui::state::TREE.into());
        keys(&mut app, "2 z");
        if let Some(nodes) = stats.nodes.filter(|_| !app.nodes().is_empty()) {
            assert!(
                shows(&screen(&app), &grouped(nodes)),
                "{nodes} nodes are not on\n{}",
                screen(&app)
            );
        }
    }
}
