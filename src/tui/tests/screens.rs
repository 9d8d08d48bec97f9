//! Screens as text, against stored copies. `cargo insta review` shows what has changed.

use super::{keys, open, screen};

/// Without the header, which holds a time.
fn body(arguments: &str, size: (u16, u16), pressed: &str) -> String {
    let mut app = open(arguments);
    app.size = size;
    keys(&mut app, pressed);
    screen(&app).split_once('\n').unwrap().1.to_owned()
}

#[test]
fn run() {
    insta::assert_snapshot!(body("gallery:weakly-correlated --step 30", (80, 24), ""));
}

#[test]
fn run_in_ascii() {
    let text = body(
        "gallery:weakly-correlated --step 30 --theme ascii",
        (80, 24),
        "",
    );
    assert!(text.is_ascii());
    insta::assert_snapshot!(text);
}

#[test]
fn cascade() {
    insta::assert_snapshot!(body(
        "gallery:moeini --step end --screen search",
        (80, 24),
        ""
    ));
}

#[test]
fn table() {
    insta::assert_snapshot!(body(
        "gallery:textbook --step end --screen search",
        (80, 24),
        ""
    ));
}

#[test]
fn staircase() {
    insta::assert_snapshot!(body(
        "gallery:dominance --step 7 --screen search",
        (80, 24),
        ""
    ));
}

#[test]
fn instance() {
    let text = body(
        "gallery:martello-toth --step 1 --screen instance",
        (100, 30),
        "",
    );
    let timeless: Vec<_> = text
        .lines()
        .filter(|line| !line.contains("auto settles it after"))
        .collect();
    insta::assert_snapshot!(timeless.join("\n"));
}

#[test]
fn solution() {
    insta::assert_snapshot!(body(
        "gallery:allotment --screen solution",
        (100, 30),
        "Down Down Down"
    ));
}

#[test]
fn help() {
    insta::assert_snapshot!(body("gallery:moeini --step end", (120, 36), "?"));
}
