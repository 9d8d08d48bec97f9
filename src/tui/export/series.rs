//! The figures behind the screen's charts, as CSV.

use crate::tui::state::Column;
use std::sync::Arc;

use super::Content;
use crate::formats::{Cell, csv_line, joined, put};
use crate::model::{Decimal, Instance};
use crate::progress::Sample;
use crate::tui::state::{App, Recording, Screen};

pub fn csv(app: &App) -> Content {
    let instance = Arc::clone(&app.subject.instance);
    let samples = |recording: &Recording| {
        (
            recording.algorithm.clone(),
            recording.timeline.samples.clone(),
        )
    };
    let runs: Vec<_> = match app.screen {
        Screen::Sweep | Screen::Solution | Screen::Collection | Screen::Hunt => {
            let text = match app.screen {
                Screen::Sweep => sweep(app),
                Screen::Collection => collection(app),
                Screen::Hunt => hunt(app),
                _ => curve(app),
            };
            return Box::new(|| Ok(text.into_bytes()));
        }
        Screen::Race => app
            .race
            .entrants
            .iter()
            .map(|entrant| samples(&entrant.recording))
            .collect(),
        _ => vec![samples(&app.recording)],
    };
    Box::new(move || {
        let mut text =
            "algorithm,step,work,seconds,best,bound,gap,core_first,core_last,held,held_peak,dominated,cut,nodes\n"
                .to_owned();
        for (algorithm, samples) in runs {
            let name = csv_line(&[Cell::Text(algorithm)]);
            samples
                .iter()
                .for_each(|sample| put!(text, "{},{}", name.trim_end(), row(&instance, sample)));
        }
        Ok(text.into_bytes())
    })
}

fn blank_or(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn row(instance: &Instance, sample: &Sample) -> String {
    let values = [
        sample.best.map(i128::from),
        sample.bound.map(i128::from),
        sample.gap().map(i128::from),
    ];
    let values = values
        .map(|value| blank_or(value.map(|value| Decimal::new(value, instance.value_places()))));
    let core = [
        sample.core.map(|core| core.first.saturating_add(1)),
        sample.core.map(|core| core.end),
    ]
    .map(blank_or);
    let held = sample
        .frontier
        .map_or([None; 4], |held| {
            [held.size, held.high, held.dominated, held.cut].map(Some)
        })
        .map(blank_or);
    format!(
        "{},{},{:.9},{},{}",
        sample.step,
        sample.work,
        sample.seconds,
        joined(values.iter().chain(&core).chain(&held), ","),
        sample.nodes
    )
}

fn curve(app: &App) -> String {
    let (instance, mut text) = (&app.subject.instance, "capacity,value,proved\n".to_owned());
    for point in &app.workbench.curve {
        put!(
            text,
            "{},{},{}",
            instance.weight_number(point.capacity),
            instance.profit_number(point.value),
            point.proved
        );
    }
    text
}

/// Times are in seconds, and shares are fractions.
fn collection(app: &App) -> String {
    let (collection, columns) = (&app.collection, app.collection.columns());
    let headings = columns
        .iter()
        .map(|column| column.heading(&collection.solvers))
        .chain(["error".into()]);
    let mut text = csv_line(&Vec::from_iter(headings.map(Cell::Text)));
    for row in collection
        .order
        .iter()
        .map(|&index| &collection.rows[index])
    {
        let cell = |&column: &Column| {
            let number = match column {
                Column::Value => collection
                    .solvers
                    .first()
                    .and_then(|first| row.result(first)?.value),
                _ => column
                    .number(row, &collection.solvers)
                    .and_then(|number| format!("{number:.9}").parse().ok()),
            };
            number.map_or_else(
                || Cell::Text(column.text(row, &collection.solvers).unwrap_or_default()),
                Cell::Number,
            )
        };
        text += &csv_line(&Vec::from_iter(
            columns
                .iter()
                .map(cell)
                .chain([Cell::Text(row.fault.clone().unwrap_or_default())]),
        ));
    }
    text
}

fn hunt(app: &App) -> String {
    let mut text = "tried,score\n".to_owned();
    for (tried, score) in app.hunting.iter().flat_map(|hunting| &hunting.history) {
        put!(text, "{tried},{score}");
    }
    text
}

fn sweep(app: &App) -> String {
    let mut text =
        "class,algorithm,items,range,fill,seed,status,seconds,work,peak_states,core_size\n"
            .to_owned();
    let Some(plan) = &app.sweep.plan else {
        return text;
    };
    for (at, tally) in plan.cells().zip(&app.sweep.tallies) {
        for (recipe, run) in tally.runs() {
            let stats = run
                .stats
                .map_or([None; 3], |stats| {
                    [Some(stats.work), stats.peak_states, stats.core_size]
                })
                .map(blank_or);
            let (algorithm, range, fill) = (
                plan.cell(at).map_or("", |cell| cell.1),
                blank_or(recipe.range),
                blank_or(recipe.fill),
            );
            put!(
                text,
                "{},{algorithm},{},{range},{fill},{},{},{:.9},{}",
                recipe.class,
                recipe.items,
                recipe.seed,
                run.status,
                run.seconds,
                stats.join(",")
            );
        }
    }
    text
}
