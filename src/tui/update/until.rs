//! Running until something happens.

use super::forms;
use crate::cli::limits::whole;
use crate::model::text::grouped;
use crate::progress::StepNumber;
use crate::tui::state::{
    App, Choice, Condition, Field, Form, Goal, Overlay, Picker, Purpose, Row, Until,
};

pub fn choose(app: &mut App) {
    let mut rows = vec![
        Row::new(
            "",
            "better",
            "The next better solution.",
            Choice::Until(Until::BetterSolution),
        ),
        Row::new(
            "",
            "bound",
            "The next move of the bound.",
            Choice::Until(Until::BoundMoves),
        ),
        Row::new("", "step…", "A step by its number.", Choice::Step),
    ];
    let lines = app
        .pseudocode()
        .into_iter()
        .flat_map(|pseudocode| pseudocode.lines())
        .enumerate();
    rows.extend(lines.map(|(line, text)| {
        Row::new(
            "A line of the pseudocode",
            &(line + 1).to_string(),
            text,
            Choice::Until(Until::Line(line)),
        )
    }));
    app.overlay = Some(Overlay::Picker(Picker::new("Run until", rows)));
}

pub fn run(app: &mut App, until: Until) {
    app.player.pause();
    let Some((&from, pseudocode)) = app.sample().zip(app.pseudocode()) else {
        return;
    };
    let condition = Condition {
        until,
        from: crate::progress::Sample {
            step: app.player.cursor,
            ..from
        },
        pseudocode,
    };
    match app
        .seeker
        .start(condition, &app.subject.instance, &app.recording)
    {
        Some(found) => arrive(app, found),
        None => app.toast = Some("Running again to find that step; x stops.".into()),
    }
}

pub fn arrive(app: &mut App, found: Option<StepNumber>) {
    let never = if app.recording.is_running() {
        "That has not happened after this step yet."
    } else {
        "That does not happen after this step."
    };
    app.toast = found.is_none().then(|| never.into());
    if let Some(step) = found {
        (app.player.cursor, app.search.selected, app.search.part) = (step, None, None);
        if app.lacks_detail() {
            app.probe.start(&app.subject.instance, &app.recording, step);
        }
    }
}

pub fn ask_step(app: &mut App) {
    let note = format!(
        "The run has {} steps{}.",
        grouped(app.recording.timeline.last_step()),
        if app.recording.is_running() {
            " so far"
        } else {
            ""
        }
    );
    forms::show(
        app,
        Form::new(
            "Run until a step",
            Purpose::Step,
            vec![Field::new("step", app.player.cursor)],
            &note,
        ),
    );
}

pub fn submit_step(app: &mut App, form: &Form) -> Result<(), String> {
    let step = form.fields[0].read(|text| whole(&text.replace(',', "")))?;
    (app.search.selected, app.search.part) = (None, None);
    app.player.jump_to(Goal::Step(step));
    Ok(())
}
