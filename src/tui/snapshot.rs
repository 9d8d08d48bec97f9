//! `knapscope snapshot`: the explorer without a terminal.

use std::time::Duration;

use super::state::{App, Overlay, Purpose, find_tour};
use super::{export, keys, start, update, view};
use crate::cli::explore::{Rendering, SnapshotArgs};
use crate::cli::{Done, Failure};
use crate::model::text::quoted;

pub fn run(args: &SnapshotArgs) -> Done {
    args.destination.check(&["svg", "txt"])?;
    start::check_names(&args.start)?;
    let mut first = args.start.clone();
    first.view.step.get_or_insert("end".into());
    let tour = args
        .tour
        .as_deref()
        .map(find_tour)
        .transpose()
        .map_err(Failure::Input)?;
    let mut app = start::explore(&first, tour)?;
    app.size = args.size;
    settle(&mut app);
    match &app.overlay {
        Some(Overlay::Message(fault)) => return Err(Failure::Input(fault.clone())),
        Some(Overlay::Form(form)) if matches!(form.purpose, Purpose::Reading(..)) => {
            return Err(Failure::Input(form.note.clone()));
        }
        _ => {}
    }
    for name in &args.keys {
        press(&mut app, name).map_err(Failure::Input)?;
    }
    let ends_in_svg = args
        .destination
        .file()
        .and_then(|path| path.extension())
        .is_some_and(|ending| ending.eq_ignore_ascii_case("svg"));
    args.destination.write(
        match args.to.unwrap_or(if ends_in_svg {
            Rendering::Svg
        } else {
            Rendering::Text
        }) {
            Rendering::Svg => export::svg(&view::picture(&app), app.theme),
            Rendering::Text => export::text(&view::picture(&app)),
        },
    )
}

/// Presses a key, and waits for all that it starts.
pub fn press(app: &mut App, name: &str) -> Result<(), String> {
    let key = keys::named(name).ok_or_else(|| {
        format!(
            "unknown key {}; expected a character, or a word such as Tab, Enter or Left",
            quoted(name)
        )
    })?;
    if let Some(action) = keys::action_for(app, key) {
        update::apply(app, action);
    }
    settle(app);
    Ok(())
}

/// Waits until every worker is idle and the cursor is at its goal; no other time passes.
pub fn settle(app: &mut App) {
    loop {
        let on_the_way = app.player.goal.is_some();
        if !update::tick(
            app,
            if on_the_way {
                Duration::from_secs(1000)
            } else {
                Duration::ZERO
            },
        ) && !app.is_busy()
            && !on_the_way
        {
            return;
        }
        std::thread::sleep(Duration::from_millis(1));
    }
}
