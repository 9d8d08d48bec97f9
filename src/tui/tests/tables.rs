//! Tables on the Search screen, against the book's example: c = 9, and the items 6/2, 5/3, 8/6, 9/7, 6/5, 7/9 and 3/4.

use super::{assert_shows, keys, open, screen};
use crate::progress::About;
use crate::tui::action::Action;
use crate::tui::state::App;
use crate::tui::update::apply;

fn textbook(step: &str, size: (u16, u16)) -> App {
    let mut app = open(&format!("gallery:textbook --screen search --step {step}"));
    app.size = size;
    app
}

/// The cells of the table's row with this label.
fn row(app: &App, label: &str) -> String {
    let screen = screen(app);
    let line = screen
        .lines()
        .find_map(|line| line.split_once(label))
        .unwrap_or_else(|| panic!("no `{label}` on\n{screen}"));
    line.1
        .split('│')
        .next()
        .unwrap()
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn a_cell_shows_its_sources_and_nothing_that_comes_later() {
    let app = textbook("18", (140, 40));
    assert_eq!(row(&app, "item 1 6/2"), "0 0 (6) 6* 6* <6> 6* 6* 6* 6*");
    assert_eq!(row(&app, "item 2 5/3"), "0 0 6 6 6 [11]");
    assert_shows(&app, "max(6, 5 + 6) = 11");
}

#[test]
fn the_walk_back_is_traced_to_the_books_solution() {
    let app = textbook("end", (140, 40));
    assert!(row(&app, "item 4 9/7").ends_with("{15}"));
    assert!(row(&app, "item 3 8/6").starts_with("0 0 {6} 6"));
    assert!(row(&app, "nothing").starts_with("{0} 0"));
    assert_shows(&app, "items 1 and 4");
}

#[test]
fn a_selected_cell_has_its_own_path_back() {
    let mut app = textbook("end", (140, 40));
    apply(&mut app, Action::Cell([4, 8]));
    keys(&mut app, "Up");
    assert!(matches!(app.marked(), Some(About::Cell { at: (3, 8), .. })));
    assert_eq!(row(&app, "item 2 5/3"), "0 0 (6) 6 6 11* 11* 11* <11> 11*");
    assert!(row(&app, "item 1 6/2").starts_with("0 0 {6}"));
    assert!(!row(&app, "item 4 9/7").contains('{'));
}

#[test]
fn a_wide_table_scrolls_to_the_cell_and_says_so() {
    let mut app = textbook("end -a fptas", (60, 30));
    app.search.chosen = Some("Table".into());
    apply(&mut app, Action::Cell([4, 15]));
    ["[9]", "(2)", "left out:", "7 + 2 = 9 <= 9"]
        .iter()
        .for_each(|text| assert_shows(&app, text));
}
