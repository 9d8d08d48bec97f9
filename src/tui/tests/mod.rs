//! The explorer, driven by the same keys and actions as a user's.

mod agreement;
mod choosing;
mod editing;
mod explaining;
mod figures;
mod files;
mod importing;
#[cfg(target_os = "linux")]
mod outside;
mod panic;
mod robustness;
mod rules;
mod screens;
mod studying;
mod tables;
mod tours;
mod using;

use clap::Parser;

use super::snapshot::{press, settle};
use super::state::App;
use super::{export, start, view};
use crate::cli::explore::Start;

#[derive(Parser)]
struct Flags {
    #[command(flatten)]
    start: Start,
}

/// The explorer at 100x30 as these arguments start it, once its workers are idle.
fn open(arguments: &str) -> App {
    open_with(arguments.split_whitespace())
}

fn open_with<'a>(arguments: impl Iterator<Item = &'a str>) -> App {
    let flags = Flags::parse_from(["knapscope"].into_iter().chain(arguments));
    let mut app = start::explore(&flags.start, None).unwrap();
    (app.size, app.theme) = ((100, 30), super::draw::Theme(flags.start.view.theme));
    settle(&mut app);
    app
}

/// Presses keys by their names; `'word` types the word.
fn keys(app: &mut App, names: &str) {
    for name in names.split_whitespace() {
        match name.strip_prefix('\'') {
            Some(word) => word
                .chars()
                .for_each(|letter| press(app, &letter.to_string()).unwrap()),
            None => press(app, name).unwrap(),
        }
    }
}

fn screen(app: &App) -> String {
    export::text(&view::picture(app))
}

#[track_caller]
fn assert_shows(app: &App, text: &str) {
    let screen = screen(app);
    assert!(screen.contains(text), "`{text}` is not on\n{screen}");
}
