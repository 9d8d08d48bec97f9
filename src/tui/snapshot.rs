//! `knapscope snapshot`: the explorer without a terminal.

use crate::cli::input::unreadable;
use std::ops::RangeInclusive;
use std::time::Duration;

use super::export::{Film, MOST_FRAMES};
use super::state::{App, Goal, Overlay, find_tour};
use super::{export, keys, start, update, view};
use crate::cli::explore::{Rendering, SnapshotArgs};
use crate::cli::{Done, Failure, warn};
use crate::model::text::{counted, grouped, quoted};
use crate::progress::{StepNumber, spread};

/// The most files that one command writes.
const MOST_FILES: usize = 1_000;

pub fn run(args: &SnapshotArgs) -> Done {
    let rendering = rendering(args)?;
    args.destination.check(&["svg", "cast", "txt"])?;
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
        // Keys may answer the import screen; without any, the file is refused as by the other commands.
        Some(Overlay::Import(import)) if args.keys.is_empty() => {
            if let Some(Err(why)) = import.preview.as_ref().map(|preview| &preview.outcome) {
                return Err(unreadable(&import.path, why));
            }
        }
        _ => {}
    }
    for name in &args.keys {
        press(&mut app, name).map_err(Failure::Input)?;
    }
    match &args.steps {
        Some(steps) => write_steps(&mut app, args, steps.clone(), rendering),
        None => args.destination.write(still(&app, rendering)),
    }
}

fn rendering(args: &SnapshotArgs) -> Done<Rendering> {
    let ending = args
        .destination
        .file()
        .and_then(|path| path.extension())
        .unwrap_or_default()
        .to_ascii_lowercase();
    let rendering = args.to.unwrap_or(match ending.to_str() {
        Some("svg") => Rendering::Svg,
        Some("cast") => Rendering::Cast,
        _ => Rendering::Text,
    });
    if args.frame_time.is_some() && (rendering == Rendering::Text || pattern(args).is_some()) {
        return Err(Failure::Input(
            "--frame-time is for an animation: one file that ends in .svg or .cast".into(),
        ));
    }
    Ok(rendering)
}

/// The output's name, if it stands for a file for each step.
fn pattern(args: &SnapshotArgs) -> Option<&str> {
    args.destination
        .file()?
        .to_str()
        .filter(|name| name.contains("{}"))
}

fn still(app: &App, rendering: Rendering) -> String {
    let screen = view::picture(app);
    match rendering {
        Rendering::Svg => export::svg(&screen, app.theme),
        Rendering::Text => export::text(&screen),
        Rendering::Cast => Film::new(vec![screen], None, app.theme).cast(),
    }
}

fn write_steps(
    app: &mut App,
    args: &SnapshotArgs,
    steps: RangeInclusive<StepNumber>,
    rendering: Rendering,
) -> Done {
    let (first, end) = (*steps.start(), app.recording.timeline.last_step());
    let last = end.min(*steps.end());
    if !app.has_timeline() {
        return Err(Failure::Input(
            "--steps needs --screen run, search or instance".into(),
        ));
    } else if first > end {
        return Err(Failure::Input(format!(
            "the run has only {}; choose --steps among them",
            counted(end, "step")
        )));
    }
    let count = usize::try_from(last - first + 1).unwrap_or(usize::MAX);
    if let Some(pattern) = pattern(args) {
        if count > MOST_FILES {
            return Err(Failure::Input(format!(
                "that would be {} files; choose at most {} steps",
                grouped(count),
                grouped(MOST_FILES)
            )));
        }
        // Numbers of one length sort in order.
        let digits = last.to_string().len();
        let file = |step: StepNumber| {
            args.destination
                .renamed(pattern.replace("{}", &format!("{step:0digits$}")))
        };
        (first..=last).try_for_each(|step| file(step).check(&["svg", "cast", "txt"]))?;
        return (first..=last).try_for_each(|step| {
            go_to(app, step);
            file(step).write(still(app, rendering))
        });
    }
    if count > MOST_FRAMES {
        warn(&format!(
            "note: {MOST_FRAMES} of the {} steps are shown, evenly spread",
            grouped(count)
        ));
    }
    let frames = spread(count, MOST_FRAMES).map(|offset| {
        go_to(app, first + offset as StepNumber);
        view::picture(app)
    });
    let film = Film::new(frames.collect(), args.frame_time, app.theme);
    args.destination.write(match rendering {
        Rendering::Svg => film.svg(),
        Rendering::Cast => film.cast(),
        Rendering::Text => film
            .frames
            .iter()
            .map(export::text)
            .collect::<Vec<_>>()
            .join("\n"),
    })
}

fn go_to(app: &mut App, step: StepNumber) {
    app.player.jump_to(Goal::Step(step));
    settle(app);
    if app.lacks_detail() && app.probe.start(&app.subject.instance, &app.recording, step) {
        settle(app);
    }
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
