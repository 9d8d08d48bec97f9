//! The command line that opens the explorer as it is now.

use crate::analysis::what_if::Allowed;
use crate::cli::retry::quoted;
use crate::formats::Flag;
use crate::model::ItemIndex;
use crate::model::text::printable;
use clap::ValueEnum;

use crate::formats::{ReadOptions, joined};
use crate::solvers::Options;
use crate::tui::state::{App, Origin, Screen};

type Flags = Vec<(&'static str, Option<String>)>;

/// A sentence that ends in the command.
pub fn command(app: &App) -> String {
    if app.screen == Screen::Collection {
        let (paths, names) = (
            app.collection
                .paths
                .iter()
                .map(|path| quoted(&path.to_string_lossy())),
            &app.collection.algorithms,
        );
        let flags = [
            reading_flags(&app.collection.reading),
            vec![(
                if names.len() > 1 { "--race" } else { "-a" },
                Some(names.join(",")),
            )],
        ]
        .concat();
        return format!(
            "This collection again: knapscope {}{}",
            joined(paths, " "),
            spelt(flags)
        );
    } else if let Some(hunt) = app
        .hunting
        .as_ref()
        .filter(|_| app.screen == Screen::Hunt)
        .map(|hunting| &hunting.hunt)
    {
        return format!(
            "A hunt from this seed: knapscope hunt -n {} --range {} --seed {}{}",
            hunt.items,
            hunt.range,
            hunt.seed,
            spelt(solving_flags(&hunt.options))
        );
    }
    let (start, mut flags): (String, Flags) = match &app.subject.origin {
        Origin::Nothing | Origin::Edited => {
            return "No command reproduces this view until the instance is saved.".into();
        }
        Origin::Recipe(recipe) => (
            recipe.command().replacen(" generate ", " --class ", 1),
            Vec::new(),
        ),
        Origin::Trace(path) => (
            format!("knapscope {}", quoted(&path.to_string_lossy())),
            Vec::new(),
        ),
        Origin::File {
            path,
            reading,
            instances,
            place,
            ..
        } => {
            let index = (
                "--index",
                (instances.len() > 1).then(|| (place + 1).to_string()),
            );
            (
                format!("knapscope {}", quoted(&path.to_string_lossy())),
                [vec![index], reading_flags(reading)].concat(),
            )
        }
    };
    flags.extend(app.recording.options.iter().flat_map(solving_flags));
    if let Some(solver) = &app.outside {
        flags.retain(|flag| flag.0 != "-a");
        flags.extend([
            ("--solver", Some(solver.peer.command.clone())),
            ("--solver-format", Some(solver.format.name.into())),
        ]);
    }
    for (&item, &allowed) in &app.workbench.pins {
        let instance = &app.subject.instance;
        let name = ItemIndex::new(instance.model())
            .unique_name(item)
            .filter(|&name| !name.starts_with('-') && printable(name) == name);
        let flag = if allowed == Allowed::OUT {
            "--leave"
        } else {
            "--take"
        };
        flags.push((
            flag,
            Some(name.map_or_else(|| (item + 1).to_string(), str::to_owned)),
        ));
    }
    let at_end = app.outcome_at_cursor().is_some();
    flags.extend([
        (
            "--screen",
            (app.screen != Screen::Run).then(|| name_of(app.screen)),
        ),
        (
            "--step",
            app.has_timeline().then(|| {
                if at_end {
                    "end".into()
                } else {
                    app.player.cursor.to_string()
                }
            }),
        ),
        (
            "--race",
            (app.screen == Screen::Race
                && app.race.entrants.len() > 1
                && app.race.finding.is_none())
            .then(|| {
                joined(
                    app.race
                        .entrants
                        .iter()
                        .map(|entrant| &entrant.name)
                        .filter(|&name| name != crate::cli::outside::NAME),
                    ",",
                )
            }),
        ),
    ]);

    let unrounded = app
        .recording
        .options
        .iter()
        .filter(|options| options.is_unrounded());
    format!(
        "This view again: {start}{}{}",
        spelt(flags),
        unrounded.map(|_| " --unrounded").collect::<String>()
    )
}

fn spelt(flags: Flags) -> String {
    let words = |(flag, value): (&str, Option<String>)| {
        value.map(|value| {
            if flag == "--minimise" {
                format!(" {flag}")
            } else {
                format!(" {flag} {}", quoted(&value))
            }
        })
    };
    flags.into_iter().filter_map(words).collect()
}

fn name_of(value: impl ValueEnum) -> String {
    value
        .to_possible_value()
        .map(|value| value.get_name().to_owned())
        .unwrap_or_default()
}

fn reading_flags(reading: &ReadOptions) -> Flags {
    reading
        .flags()
        .iter()
        .map(Flag::words)
        .map(|(flag, value)| (flag, Some(value)))
        .collect()
}

fn solving_flags(
    Options {
        algorithm,
        limits,
        settings,
        given: _,
    }: &Options,
) -> Flags {
    vec![
        ("-a", Some(algorithm.clone())),
        (
            "--time-limit",
            limits.time.map(|limit| limit.as_secs_f64().to_string()),
        ),
        ("--work-limit", limits.work.map(|limit| limit.to_string())),
        (
            "--memory-limit",
            limits.memory.map(|limit| limit.to_string()),
        ),
        (
            "--threads",
            (settings.threads > 1).then(|| settings.threads.to_string()),
        ),
        (
            "--epsilon",
            (settings.epsilon != Options::default().settings.epsilon)
                .then(|| settings.epsilon.to_string()),
        ),
        (
            "--list-steps",
            settings.list_steps.map(|steps| steps.to_string()),
        ),
    ]
}
