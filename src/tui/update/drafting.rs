//! Recording a tour, a stop at a time.

use super::forms;
use crate::tui::state::{App, Field, Form, Purpose};

const NOTE: &str = "What the tour says here. {best}, {bound}, {nodes} and {states} stand for the figures at this step.";

pub fn ask_caption(app: &mut App) {
    app.player.pause();
    if let Err(why) = app.as_stop("") {
        app.toast = Some(why);
        return;
    }
    let title = format!("Stop {} of your tour", app.draft.tour.stops.len() + 1);
    forms::show(
        app,
        Form::new(
            &title,
            Purpose::Caption,
            vec![Field::new("caption", "")],
            NOTE,
        ),
    );
}

pub fn add_stop(app: &mut App, caption: &str) -> Result<(), String> {
    if caption.is_empty() {
        return Err("caption: it is empty".into());
    }
    app.draft.push(app.as_stop(caption)?);
    app.toast = Some(format!(
        "Recorded stop {}. R adds another, t plays them, and e saves the tour.",
        app.draft.tour.stops.len()
    ));
    Ok(())
}
