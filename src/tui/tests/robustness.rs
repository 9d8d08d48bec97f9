//! Every screen and overlay, at any size, for any instance, under any keys.

use std::fs;

use super::{keys, open, screen};
use crate::formats::gallery::exhibits;
use crate::generate::{Random, rounds};
use crate::solvers::algorithms_for;
use crate::tui::state::{App, Overlay, Plan, Purpose};
use crate::tui::{export, update, view};

const AWKWARD: [&str; 5] = [
    r#"{"capacity": 0, "items": []}"#,
    r#"{"capacity": 5, "items": [{"name": "\u001b[2J<屋根>&\u202e=1", "profit": 3, "weight": 4}]}"#,
    r#"{"capacity": 2305843009213693952, "items": [{"profit": 2305843009213693952, "weight": 2305843009213693951},
        {"profit": 1152921504606846975, "weight": 1152921504606846976}, {"profit": 1, "weight": 2}]}"#,
    r#"{"capacity": -1, "items": [{"profit": -3, "weight": -4}, {"profit": 2, "weight": 0}, {"profit": 0, "weight": 0}, {"profit": 5, "weight": 4}]}"#,
    r#"{"capacity": 7, "exact_weight": true, "items": [{"profit": 3, "weight": 4}, {"profit": 3, "weight": 2}]}"#,
];
const SIZES: [(u16, u16); 11] = [
    (0, 0),
    (1, 1),
    (500, 1),
    (3, 200),
    (39, 9),
    (40, 10),
    (41, 13),
    (64, 17),
    (80, 24),
    (151, 12),
    (40, 70),
];

/// The awkward instances, each with a sweep that is over at once.
fn awkward() -> impl Iterator<Item = App> {
    AWKWARD.into_iter().map(|text| {
        let file = tempfile::NamedTempFile::new().unwrap();
        fs::write(&file, text).unwrap();
        let app = quick(&format!("{} --step end", file.path().display()));
        assert!(app.recording.outcome.is_some(), "{}", screen(&app));
        app
    })
}

fn quick(arguments: &str) -> App {
    let mut app = open(&format!(
        "{arguments} --work-limit 20000 --memory-limit 20MB"
    ));
    let mut plan = Plan::for_problem(crate::Problem::Binary);
    plan.values.iter_mut().for_each(|values| values.truncate(2));
    app.sweep.restart(plan);
    app.collection = crate::tui::state::Collection::new(
        vec!["gallery:moeini".into(), "absent".into()],
        Default::default(),
        vec!["auto".into()],
    );
    app
}

/// Draws the screen, which must hold only text and be no fault of the program's.
fn draw_at(app: &mut App, size: (u16, u16)) {
    app.size = size;
    let text = screen(app);
    assert!(
        text.chars()
            .all(|letter| letter == '\n' || !(letter.is_control() || letter == '\u{202e}')),
        "{text:?}"
    );
    assert!(
        !matches!(&app.overlay, Some(Overlay::Message(fault)) if fault.contains("internal error")),
        "{text}"
    );
    assert!(
        size.0 < 40 || size.1 < 10 || text.contains(['╭', '+']) || app.subject.is_nothing(),
        "{text}"
    );
}

#[test]
fn every_screen_and_overlay_draws_at_every_size() {
    let places = [
        "1",
        "z",
        "p",
        "2",
        "3",
        "l > .",
        "v",
        "Enter",
        "H",
        "4",
        "Enter",
        "Esc /",
        "Esc c",
        "Esc 5",
        "a",
        "Esc 7",
        "Right s X",
        "Esc 6",
        "s",
        "Esc 1 ?",
        "Esc a",
        "Esc o",
        "Esc g",
        "Esc t",
        "Esc e",
        "Enter",
        "Esc R",
        "Esc u",
        "Esc 2 d",
        "Esc i",
        "Esc O",
        "p Tab",
        "Esc 4 v",
        "+",
        "Esc E",
    ];
    let random = &mut Random::new(1);
    for (index, mut app) in awkward()
        .chain([quick("gallery:dominance --step 6")])
        .enumerate()
    {
        for pressed in places {
            keys(&mut app, pressed);
            let others = [(random.between(0, 130) as u16, random.between(0, 45) as u16)]
                .into_iter()
                .chain((index == 2).then_some((500, 200)));
            SIZES
                .into_iter()
                .chain(others)
                .for_each(|size| draw_at(&mut app, size));
        }
    }
}

#[test]
fn every_built_in_instance_fills_its_screens() {
    for exhibit in exhibits() {
        let mut app = quick(&format!("gallery:{} --step end", exhibit.name));
        assert_eq!(app.recording.algorithm, exhibit.algorithm);
        for pressed in ["1", "2", "3"] {
            keys(&mut app, pressed);
            draw_at(&mut app, (80, 24));
        }
    }
}

#[test]
fn every_algorithm_draws_each_of_its_views_and_exports_them() {
    let one_of_each = exhibits().iter().filter(|exhibit| {
        ["subset-sum", "martello-toth"].contains(&exhibit.name.as_str())
            || exhibit.open(&Default::default()).unwrap().entries[0]
                .instance
                .problem()
                != crate::Problem::Binary
    });
    for mut app in one_of_each
        .map(|exhibit| quick(&format!("gallery:{}", exhibit.name)))
        .chain(awkward())
    {
        let instance = app.subject.instance.clone();
        for algorithm in
            algorithms_for(instance.problem()).filter(|row| (row.refusal)(&instance).is_none())
        {
            update::runs::solve(&mut app, algorithm.name);
            keys(&mut app, "2 End");
            for _ in 0..app.view_titles().0.len() {
                [(40, 10), (80, 24)]
                    .into_iter()
                    .for_each(|size| draw_at(&mut app, size));
                keys(&mut app, "v");
            }
            keys(&mut app, "1");
            draw_at(&mut app, (80, 24));
        }
        keys(&mut app, "4");
        let svg = export::svg(&view::picture(&app), app.theme);
        assert!(
            !svg.contains(['\x1b', '\u{202e}'])
                && !svg.contains("<屋")
                && svg.ends_with("</svg>\n")
        );
    }
}

#[test]
fn a_trace_with_absurd_numbers_draws_or_is_refused() {
    let (random, mut drawn) = (&mut Random::new(3), 0);
    let absurd = [
        "0",
        "1",
        "7",
        "4294967295",
        "9223372036854775807",
        "-9223372036854775808",
        "18446744073709551615",
    ];
    let file = tempfile::NamedTempFile::new().unwrap();
    for stored in fs::read_dir(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tests/fixtures/v1-traces"
    ))
    .unwrap()
    {
        let text = fs::read_to_string(stored.unwrap().path()).unwrap();
        let (header, records) = text.split_once('\n').unwrap();
        let pieces: Vec<&[u8]> = records
            .as_bytes()
            .chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit())
            .collect();
        for _ in 0..rounds(40) {
            let mut damaged = pieces.clone();
            for _ in 0..3 {
                damaged[random.below(pieces.len() / 2) * 2 + 1] =
                    absurd[random.below(absurd.len())].as_bytes();
            }
            fs::write(
                &file,
                [header.as_bytes(), b"\n", &damaged.concat()].concat(),
            )
            .unwrap();
            let mut app = open(&format!(
                "{} --step {}",
                file.path().display(),
                random.between(1, 6)
            ));
            drawn += usize::from(app.overlay.is_none());
            for pressed in ["1", "2", "v", "p End", "1 v"] {
                keys(&mut app, pressed);
                draw_at(&mut app, (64, 20));
            }
        }
    }
    assert!(drawn > 50);
}

#[test]
fn random_keys_break_nothing() {
    let words = "Space Enter Esc Esc Tab Up Down Down Left Right Home End PageDown Backspace 1 2 3 4 4 5 6 7 H l < > X Y [ ] + - a o g n t e z v p r x d i c u s S / T ? w";
    let words: Vec<_> = words.split(' ').collect();

    for (seed, mut app) in (1..).zip(awkward().chain(
        ["moeini", "allotment", "chu-beasley"].map(|name| quick(&format!("gallery:{name}"))),
    )) {
        let random = &mut Random::new(seed);
        for _ in 0..rounds(120) {
            let word = words[random.below(words.len())];
            // No file is written, and no instance of a typed size is made.
            let risky = matches!(&app.overlay, Some(Overlay::Form(form)) if matches!(form.purpose, Purpose::Save(_) | Purpose::Generate | Purpose::Sweep));
            keys(
                &mut app,
                if risky && word == "Enter" {
                    "Esc"
                } else {
                    word
                },
            );
            draw_at(
                &mut app,
                (random.between(30, 110) as u16, random.between(8, 32) as u16),
            );
        }
    }
}
