//! A panic on either thread, in a real terminal. The test runs itself there, with a key that panics.
#![cfg(unix)]

#[path = "../../../tests/terminal/pty.rs"]
#[allow(dead_code, reason = "shared with the tests of the binary")]
mod pty;

use crate::tui::action::Action;
use crate::tui::state::App;
use crate::tui::{event_loop, update};

const INSIDE: &str = "KNAPSCOPE_TEST_PANIC";

fn sabotaged(app: &mut App, action: Action) {
    match action {
        Action::Zoom => panic!("the drawing thread broke"),
        Action::Stop => app.loader.start(|_| panic!("the worker broke")),
        _ => update::apply(app, action),
    }
}

#[test]
fn a_panic_leaves_the_terminal_as_it_was() {
    if std::env::var_os(INSIDE).is_some() {
        return event_loop::run_with(&mut super::open("gallery:moeini"), sabotaged).unwrap();
    }
    let own = std::env::current_exe().unwrap();
    let mut terminal = pty::Terminal::run(&format!(
        "{INSIDE}=1 RUST_BACKTRACE=0 exec '{}' --nocapture a_panic_leaves_the_terminal",
        own.display()
    ));
    terminal.wait_for("Bounds");
    terminal.press("x");
    terminal.wait_for("the worker broke");
    assert!(
        !terminal.is_restored(),
        "a worker's panic is only a message"
    );
    terminal.press("\rz");
    assert_ne!(terminal.status(), 0);
    terminal.wait_for("the drawing thread broke");
    assert!(terminal.is_restored());
}
