//! Two columns of the collection against each other, coloured by work or by the quickest solver.

use super::Slot;
use super::race_charts::letter;
use crate::tui::draw::{Chart, HEAT_LEVELS, Ink, Piece, Ruler, Scale, compact};
use crate::tui::state::{App, Collection, Column, Member};
use crate::tui::view::Surface;

/// An axis is logarithmic if its greatest value is this many times its least.
const WIDE: i64 = 50;
/// Up to this many instances get a glyph each.
const FEW: usize = 150;

pub fn draw(app: &App, canvas: &mut Surface, slot: Slot) {
    let (collection, axes) = (&app.collection, app.collection.axes());
    let place = |row: &Member| {
        let [x, y] = axes.map(|column| {
            column
                .number(row, &collection.solvers)
                .map(|number| (number * column.steps()).round() as i64)
        });
        x.zip(y)
    };
    let points = Vec::from_iter(
        collection
            .rows
            .iter()
            .filter_map(|row| Some((place(row)?, row))),
    );
    let scales = [0, 1].map(|axis| {
        scale(
            axes[axis],
            Scale::over(points.iter().map(|(at, _)| [at.0, at.1][axis])),
        )
    });
    let [across, up] = [0, 1].map(|axis| {
        axes[axis].heading(&collection.solvers) + if scales[axis].1 { " (log)" } else { "" }
    });
    let mut panel = slot.open(canvas, &up);
    if points.is_empty() {
        return canvas.notice(
            panel.inner,
            "No instance has both figures yet. X and Y put the selected column on an axis.",
        );
    }
    let work = |row: &Member| Column::Work(0).number(row, &collection.solvers);
    let works = points
        .iter()
        .filter_map(|(_, row)| work(row))
        .fold((f64::MAX, 0.0), |(low, high), work| {
            (work.min(low), work.max(high))
        });
    canvas.legend(&mut panel, &legend(app, works));
    let labels = axes.map(|column| move |tick: i64| column.label(tick as f64 / column.steps()));
    let mut chart = Chart::new(
        canvas,
        &panel,
        &Ruler {
            scale: scales[0].0,
            name: &across,
            label: &labels[0],
        },
        &Ruler {
            scale: scales[1].0,
            name: "",
            label: &labels[1],
        },
    );
    for &(at, row) in &points {
        let (glyph, ink) = match (winner(collection, row), work(row)) {
            (Some(place), _) if collection.by_winner => (letter(place), Ink::series(place)),
            (_, Some(work)) if !collection.by_winner => {
                let level = ((work.ln_1p() - works.0.ln_1p()) / (works.1.ln_1p() - works.0.ln_1p())
                    * (f64::from(HEAT_LEVELS) - 0.5)) as u8;
                (
                    if app.theme.has_colour() {
                        '●'
                    } else {
                        app.theme.shade(level)
                    },
                    Ink::Heat(level),
                )
            }
            _ => ('○', Ink::Faint),
        };
        if points.len() <= FEW || !app.theme.has_colour() {
            chart.marker(at, glyph, ink)
        } else {
            chart.dot(at, ink)
        }
    }
    collection
        .row()
        .and_then(place)
        .inspect(|&at| chart.marker(at, '★', Ink::Strong));
    chart.finish(canvas);
}

/// The scale of an axis, and whether it is logarithmic.
fn scale(column: Column, linear: Scale) -> (Scale, bool) {
    match linear.low {
        low if low < 0
            || linear.high / WIDE < low.max(1)
            || matches!(column, Column::Fill | Column::Correlation | Column::Fixed) =>
        {
            (linear, false)
        }
        0 => (Scale::log(linear.high), true),
        _ => (linear.logarithmic(), true),
    }
}

/// The place of the quickest solver, if that is one of the four that have a letter.
fn winner(collection: &Collection, row: &Member) -> Option<usize> {
    let winner = row.winner().filter(|_| collection.by_winner)?;
    collection
        .solvers
        .iter()
        .take(4)
        .position(|solver| solver == winner)
}

fn legend(app: &App, (least, most): (f64, f64)) -> Vec<Vec<Piece>> {
    let (collection, mut legend) = (&app.collection, vec![vec![Ink::Strong.on("★ selected")]]);
    if collection.by_winner {
        legend.push(vec![Ink::Faint.on("quickest:")]);
        legend.extend(
            collection
                .solvers
                .iter()
                .take(4)
                .enumerate()
                .map(|(place, name)| {
                    vec![Ink::series(place).on(format!("{} {name}", letter(place)))]
                }),
        );
    } else if least <= most {
        let ramp =
            (0..HEAT_LEVELS).map(|level| Ink::Heat(level).on(app.theme.shade(level).to_string()));
        let [least, most] = [least, most].map(|work| compact(work as i64));
        legend.push(
            [Ink::Faint.on(format!("work {least} "))]
                .into_iter()
                .chain(ramp)
                .chain([Ink::Faint.on(format!(" {most}"))])
                .collect(),
        );
    }
    legend
}
