//! The import screen.

use super::{assert_shows, keys, open};
use crate::tui::export::command;
use crate::tui::state::App;

fn opened(text: &str, flags: &str) -> (App, tempfile::NamedTempFile) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    (open(&format!("{} {flags}", file.path().display())), file)
}

#[test]
fn columns_get_their_roles_and_the_flags_repeat_the_choice() {
    let (mut app, _file) = opened("Thing,Joy,Kilos,Litres\na,6,2,9\nb,5,3,1\nc,8,6,1\n", "");
    assert_shows(&app, "Import ");
    keys(&mut app, "Right p Right w Right W Tab '8;9");
    assert_shows(
        &app,
        "Enter opens 3 items (profit/weight): a 6/2/9, b 5/3/1, c 8/6/1",
    );
    assert_shows(&app, "--profit Joy --weight Kilos --weight Litres");
    keys(&mut app, "Enter End");
    assert_shows(&app, "optimal 8");
    let again = open(command(&app).split_once("knapscope ").unwrap().1);
    assert_eq!(again.subject.instance, app.subject.instance);
}

#[test]
fn enter_tries_the_way_on_and_then_opens() {
    let (mut app, _file) = opened(
        "item,weight,value\na,2,6\nb,3,5\nc,6,8\nbag,about 8,?\n",
        "--capacity 8",
    );
    assert_shows(&app, "Enter tries: --rows 2-4 --capacity 8");
    keys(&mut app, "Enter Enter End");
    assert_shows(&app, "optimal 14");
}

#[test]
fn a_layout_is_chosen_among_those_that_fit() {
    let (mut app, _file) = opened("80\n60 20\n50 30\n81 60\n", "");
    keys(&mut app, "Tab Tab Tab Right");
    assert_shows(&app, "--layout 'capacity (profit weight)*'");
    keys(&mut app, "Enter End");
    assert_shows(&app, "optimal 141");
}

#[test]
fn a_loaded_file_is_read_again_in_another_way() {
    let (mut app, _file) = opened(
        "name,profit,weight,volume\na,6,2,9\nb,5,3,1\nc,8,6,1\n",
        "--capacity 8 --step end",
    );
    assert_shows(&app, "optimal 14");
    keys(&mut app, "O Right Right Right w Enter End");
    assert_shows(&app, "optimal 13");
}
