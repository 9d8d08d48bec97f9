//! What the actions do on the Instance and Hunt screens.

use super::{moved, runs};
use crate::Problem;
use crate::analysis::hunt::{Ending, Hunt};
use crate::cli::hunt::USUAL_TIME;
use crate::solvers::{algorithms, solve_only};
use crate::tui::action::Action;
use crate::tui::state::{App, Hunting, Opening, Pane, Screen, Source};

/// Returns whether the action is one of the Instance screen's own.
pub fn on_instance(app: &mut App, action: Action) -> bool {
    let insight = &mut app.insight;
    let points = insight.cloud.as_ref().map_or(0, |cloud| cloud.points.len());
    match action {
        Action::Move(rows) if matches!(app.focus, Pane::Scatter | Pane::Diagnoses) => {
            insight.selected = moved(insight.selected, rows, insight.sentences())
        }
        Action::Select(place) if place != insight.selected => insight.selected = place,
        Action::Select(_) | Action::Accept => race_experiment(app),
        Action::LogAxes => insight.lens.is_log ^= true,
        Action::Magnify(way) => insight.lens.zoom(way, points),
        Action::Beside(way) => insight.lens.pan(way, points),
        _ => return false,
    }
    true
}

/// With the plain run selected, the next experiment is the rival.
fn race_experiment(app: &mut App) {
    let done = &app.insight.trials.done;
    match done
        .get(app.insight.selected.max(1))
        .filter(|experiment| experiment.trial.is_some())
    {
        Some(experiment) => {
            app.race.stage([&done[0], experiment]);
            app.race_by_time = false;
            app.show(Screen::Race);
        }
        None => {
            app.toast = Some("Select an experiment that has run, marked ●, with ↑ and ↓.".into())
        }
    }
}

/// Hunts for the algorithm on show, or goes back to the hunt for it.
pub fn hunt(app: &mut App) {
    let name = algorithms()
        .find(|row| row.problem == Problem::Binary && row.name == app.recording.algorithm)
        .map_or("auto", |row| row.name);
    if app
        .hunting
        .as_ref()
        .is_none_or(|hunting| hunting.hunt.options.algorithm != name)
    {
        let options = app
            .options
            .clone()
            .algorithm(name)
            .or_time_limit(USUAL_TIME);
        app.hunting = Some(Hunting::start(
            Hunt {
                options,
                against: None,
                items: 40,
                range: 1000,
                seed: 1,
                solve: solve_only,
            },
            false,
        ));
    }
    app.show(Screen::Hunt);
}

/// Returns whether the action is one of the Hunt screen's own.
pub fn on_hunt(app: &mut App, action: Action) -> bool {
    let Some(hunting) = &mut app.hunting else {
        return false;
    };
    match action {
        Action::RunAgain => {
            *hunting = Hunting::start(
                Hunt {
                    seed: hunting.hunt.seed.wrapping_add(1),
                    ..hunting.hunt.clone()
                },
                false,
            )
        }
        Action::Stop => hunting.stop(),
        Action::Accept => {
            let instance = match &hunting.ending {
                Some(Ok(Ending::Disagreement(instance, _))) => Some(instance),
                _ => hunting.hardest.as_ref().map(|record| &record.find.instance),
            };
            let Some(source) = instance.map(|instance| Source::Typed(instance.clone().into()))
            else {
                return true;
            };
            hunting.stop();
            app.algorithm = Some(hunting.hunt.options.algorithm.clone());
            runs::open(app, Opening::from(source));
            app.show(Screen::Instance);
        }
        _ => return false,
    }
    true
}
