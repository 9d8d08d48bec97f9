//! The sweep as a table whose cells are coloured by their figures.

use ratatui::layout::Rect;

use super::{Slot, Surface};
use crate::model::text::{counted, duration};
use crate::tui::action::Action;
use crate::tui::draw::{Carve, HEAT_LEVELS, Ink, compact, width_of};
use crate::tui::state::{App, DIMENSIONS, Measure, Plan, Sweep, Tally};

const LEAST_CELL: u16 = 8;

pub fn draw(app: &App, canvas: &mut Surface, slot: Slot) {
    let sweep = &app.sweep;
    let mut panel = slot.open(canvas, &format!("Mean {}", sweep.measure.name()));
    let Some(plan) = &sweep.plan else { return };
    let fixed = (0..DIMENSIONS.len()).filter(|dimension| {
        !plan.axes.contains(dimension) && plan.values[*dimension][0] != Plan::OWN
    });
    let mut legend: Vec<_> = fixed
        .map(|dimension| {
            crate::tui::draw::figure(
                DIMENSIONS[dimension],
                &plan.values[dimension][0],
                Ink::Plain,
            )
        })
        .collect();
    legend.push(vec![
        Ink::Faint.on(format!("{} a cell", counted(plan.seeds, "seed"))),
    ]);
    canvas.legend(&mut panel, &legend);
    let mut area = panel.inner;
    let mut footer = area.take_bottom((area.height / 4).min(4));
    footer.take_top(u16::from(footer.height > 3));
    canvas.paragraph(&mut footer.take_top(2), &describe(app, plan), Ink::Plain);
    let ramp = (0..HEAT_LEVELS)
        .map(|level| Ink::Heat(level).on(app.theme.shade(level).to_string().repeat(2)));
    let key = format!(
        " more (log)   > a run was stopped, after {} at most",
        duration(plan.limit.as_secs_f64())
    );
    canvas.line(
        footer,
        &[Ink::Faint.on("less ")]
            .into_iter()
            .chain(ramp)
            .chain([Ink::Faint.on(key)])
            .collect::<Vec<_>>(),
    );
    grid(sweep, plan, canvas, area);
}

fn grid(sweep: &Sweep, plan: &Plan, canvas: &mut Surface, mut area: Rect) {
    let ([row_names, column_names], [rows, columns]) =
        (plan.axes.map(|axis| &plan.values[axis]), plan.size());
    let widest = |names: &[String]| {
        names
            .iter()
            .map(|name| width_of(&[Ink::Plain.on(name)]))
            .max()
            .unwrap_or(0)
    };
    let corner = format!(
        "{} \\ {}",
        DIMENSIONS[plan.axes[0]], DIMENSIONS[plan.axes[1]]
    );
    let mut margin =
        area.take_left((widest(row_names).max(corner.len() as u16) + 2).min(area.width / 3));
    let width = (area.width / columns as u16)
        .min(widest(column_names).max(14) + 2)
        .max(LEAST_CELL);
    let (mut headings, height) = (
        area.take_top(1),
        (area.height.saturating_sub(1) / rows as u16).clamp(1, 3),
    );
    canvas.line(margin.take_top(1), &[Ink::Faint.on(corner)]);
    let shown_columns = sweep.scrolls[1].around(sweep.selected[1], columns, area.width / width);
    for column in shown_columns.clone() {
        canvas.line_centred(
            headings.take_left(width),
            &[if column == sweep.selected[1] {
                Ink::Accent
            } else {
                Ink::Plain
            }
            .on(&column_names[column])],
        );
    }
    canvas.line(
        headings,
        &[Ink::Faint.on(if shown_columns.end < columns {
            "→"
        } else {
            ""
        })],
    );
    let logs = || {
        sweep
            .tallies
            .iter()
            .filter_map(|tally| tally.mean(sweep.measure))
            .filter(|&mean| mean > 0.0)
            .map(f64::ln)
    };
    let (low, high) = (
        logs().fold(f64::MAX, f64::min),
        logs().fold(f64::MIN, f64::max),
    );
    for row in sweep.scrolls[0].around(sweep.selected[0], rows, area.height / height) {
        let (mut line, name) = (area.take_top(height), margin.take_top(height));
        canvas.line(
            Rect {
                width: name.width.saturating_sub(1),
                ..name.middle(name.width, 1)
            },
            &[if row == sweep.selected[0] {
                Ink::Accent
            } else {
                Ink::Plain
            }
            .on(&row_names[row])],
        );
        for column in shown_columns.clone() {
            let (cell, tally) = (line.take_left(width), sweep.tally([row, column]));
            let level = tally
                .and_then(|tally| tally.mean(sweep.measure))
                .map(|mean| {
                    ((mean.ln() - low) / (high - low) * (f64::from(HEAT_LEVELS) - 0.5)) as u8
                });
            let ink = level.map_or(Ink::Faint, Ink::OnHeat);
            canvas.fill(cell, ' ', ink);
            if let Some(level) = level.filter(|_| !canvas.theme.has_colour()) {
                canvas.fill(
                    Rect {
                        width: width / 7,
                        ..cell
                    },
                    canvas.theme.shade(level),
                    ink,
                );
            }
            canvas.line_centred(
                cell.middle(width, 1),
                &[ink.on(tally.map_or("·".into(), |tally| figure(tally, sweep.measure)))],
            );
            canvas.on_click(cell, Action::Cell([row, column]));
            if sweep.selected == [row, column] {
                let middle = cell.middle(width, 1);
                canvas.glyph(middle.x, middle.y, '[', ink);
                canvas.glyph(middle.right() - 1, middle.y, ']', ink);
                canvas.tint(middle, Ink::Selected);
            }
        }
    }
}

fn figure(tally: &Tally, measure: Measure) -> String {
    let more = if tally.stopped() > 0 { ">" } else { "" };
    match tally.mean(measure) {
        Some(mean) if measure == Measure::Time && (1e-3..0.01).contains(&mean) => {
            format!("{more}{:.1}ms", mean * 1e3)
        }
        Some(mean) if measure == Measure::Time => {
            more.to_owned() + &duration(mean).replace(' ', "")
        }
        Some(mean) => more.to_owned() + &compact(mean.round() as i64),
        None => "–".into(),
    }
}

fn describe(app: &App, plan: &Plan) -> String {
    let Some(tally) = app.sweep.tally(app.sweep.selected) else {
        return match () {
            () if app.sweep.halted => "The sweep is stopped. r starts it again.",
            () if app.recording.is_running() => {
                "Waiting for the solver, so that the times are fair. x stops it."
            }
            () => "This cell has not been measured yet.",
        }
        .into();
    };
    match (&tally.measured, tally.hardest()) {
        (Err(why), _) => format!("Not measured: {why}."),
        (_, None) => String::new(),
        (Ok(runs), Some((recipe, run))) => {
            let times = || runs.iter().map(|(_, run)| run.seconds);
            let [least, most] = [
                times().fold(f64::MAX, f64::min),
                times().fold(0.0, f64::max),
            ]
            .map(duration);
            format!(
                "{} finished {} of {}; a run took {}. The hardest, by work, is {}: {}.",
                plan.cell(app.sweep.selected).map_or("", |cell| cell.1),
                runs.len() - tally.stopped(),
                runs.len(),
                if least == most {
                    least
                } else {
                    format!("from {least} to {most}")
                },
                recipe.instance_name(),
                counted(run.stats.map_or(0, |stats| stats.work), "unit")
            )
        }
    }
}
