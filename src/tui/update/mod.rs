//! What each action does to the state.

mod browse;
pub mod collecting;
mod drafting;
pub mod editing;
mod examining;
mod forms;
mod importing;
mod pasting;
mod pickers;
mod quiz;
pub mod runs;
mod saving;
mod selecting;
mod short_list;
mod tick;
pub mod touring;
mod typing;
mod until;

pub use pasting::paste;
pub use tick::tick;

use super::action::Action;
use super::state::{App, Export, Overlay, Pane, Question, Screen, panes};
use crate::progress::About;

pub fn apply(app: &mut App, action: Action) {
    app.toast = None;
    match (action, app.overlay.take()) {
        (Action::QuitAtOnce, _)
        | (Action::Accept, Some(Overlay::Question(Question::QuitUnsaved))) => app.leaving = true,
        (Action::Quit, _) if app.only_hunts() => app.leaving = true,
        (Action::Quit, _)
            if app.subject.is_unsaved()
                || (!app.workbench.pins.is_empty() && app.workbench.pins != app.saved_pins)
                || app.draft.is_unsaved =>
        {
            app.overlay = Some(Overlay::Question(Question::QuitUnsaved))
        }
        (Action::Quit, _) => app.leaving = true,
        (Action::Accept, Some(Overlay::Question(Question::Overwrite(export, path)))) => {
            saving::write(app, export, path, true)
        }
        (_, Some(Overlay::Picker(picker))) => typing::in_picker(app, picker, action),
        (_, Some(Overlay::Form(form))) => typing::in_form(app, form, action),
        (_, Some(Overlay::Editor(editor))) => editing::obey(app, editor, action),
        (_, Some(Overlay::Import(import))) => importing::obey(app, import, action),
        (Action::Back, Some(_)) => {}
        (_, Some(overlay)) => {
            if let (Overlay::Help(scroll), Action::Move(rows)) = (&overlay, action) {
                scroll.shift(rows);
            }
            app.overlay = Some(overlay);
        }
        (_, None) => on_screen(app, action),
    }
}

fn on_screen(app: &mut App, action: Action) {
    let is_taken = match app.screen {
        Screen::Instance => examining::on_instance(app, action),
        Screen::Collection => collecting::obey(app, action),
        Screen::Hunt => examining::on_hunt(app, action),
        _ => false,
    };
    if is_taken {
        return;
    }
    let is_idle = app.is_idle_on_rolls(action);
    let listing = &mut app.workbench.listing;
    match action {
        _ if is_idle => app.toast = Some(
            "Every piece is cut, so there is nothing to pin and no rule; enter changes a quantity."
                .into(),
        ),
        Action::Back if app.search.selected.is_some() => app.search.selected = None,
        Action::Back if app.search.part.is_some() => app.search.part = None,
        Action::Back if app.zoomed && app.walk.is_none() => app.zoomed = false,
        Action::Back if app.walk.is_some() => touring::leave(app),
        Action::Back => listing.query.clear(),
        Action::Help => app.overlay = Some(Overlay::Help(Default::default())),
        Action::Show(screen) => app.show(screen),
        Action::NextPane(way) => {
            let mut all = panes(app.screen).to_vec();
            if app.subject.instance.has_rolls() {
                all.retain(|pane| !matches!(pane, Pane::WhatIf | Pane::Rules | Pane::Ranking));
            }
            app.focus_on(
                all[way.turn(
                    all.iter().position(|&pane| pane == app.focus).unwrap_or(0),
                    all.len(),
                )],
            );
        }
        Action::Focus(pane) => app.focus_on(pane),
        Action::Zoom => app.zoomed ^= true,
        Action::NextTheme => app.theme = app.theme.next(),
        Action::NextView => next_view(app),
        Action::View(place) => {
            app.search.chosen = app
                .view_titles()
                .0
                .get(place)
                .map(|&title| title.to_owned())
        }
        Action::Relative => app.search.relative = Some(!app.is_relative()),

        Action::Play(transport) => {
            selecting::play(app, transport);
            quiz::intercept(app);
        }
        Action::RunAgain => runs::again(app),
        Action::Stop => runs::stop(app),
        Action::Detail => selecting::step_into(app),
        Action::RunUntil => until::choose(app),
        Action::Quiz => quiz::toggle(app),
        Action::Beside(way) => selecting::shift(app, selecting::sign(way), true),
        Action::NextItem(way) => selecting::item(app, selecting::sign(way)),
        Action::Item(item) => app.search.selected = Some(About::Item(item)),

        Action::ChooseAlgorithm => pickers::algorithms(app),
        Action::Import => importing::again(app),
        Action::Open => browse::start(app),
        Action::Generate => forms::generator(app),
        Action::NextSeed => runs::next_instance(app),
        Action::Tours => pickers::tours(app),
        Action::Tour(way) => touring::go(app, way),
        Action::Export => pickers::exports(app),

        Action::Move(rows) => move_by(app, rows),
        Action::Across(way) => move_in_sweep(app, 1, selecting::sign(way)),
        Action::Select(place) if app.screen == Screen::Search => selecting::node(app, place),
        Action::Select(place) => app.workbench.selected = place,
        Action::Cell([row, column]) if app.screen == Screen::Search => {
            selecting::cell(app, (row, column as i64));
        }
        Action::Cell(cell) if cell != app.sweep.selected => app.sweep.selected = cell,
        Action::Cell(_) => runs::open_hardest(app),
        Action::Accept if app.screen == Screen::Sweep => runs::open_hardest(app),
        Action::Accept => forms::item(app, false),
        Action::AddItem => forms::item(app, true),
        Action::DeleteItem => forms::delete_item(app),
        Action::AddRule => forms::rules::add(app),
        Action::ChangeRule => forms::rules::change(app),
        Action::SwitchRule => forms::rules::switch(app),
        Action::DeleteRule => forms::rules::delete(app),
        Action::Rule(place) => app.workbench.rules.selected = place,
        Action::EditItems => editing::begin(app),
        Action::AddStop => drafting::ask_caption(app),

        Action::Find => forms::find(app),
        Action::NextSort => (listing.key, listing.reversed) = (listing.key.next(), false),
        Action::SortBy(key) => {
            (listing.key, listing.reversed) = (key, key == listing.key && !listing.reversed)
        }
        Action::Reverse => listing.reversed ^= true,
        Action::Pin(allowed) => runs::pin(app, allowed),
        Action::EditLimits => forms::limits(app),
        Action::Undo => runs::undo(app),
        Action::Save => forms::file_name(app, Export::Instance),
        Action::SetUp => forms::sweep(app),
        Action::Phases if app.zoomed && app.focus == Pane::Phases => app.show(Screen::Run),
        Action::Phases => {
            app.focus_on(Pane::Phases);
            app.zoomed = true;
        }
        Action::Hunt => examining::hunt(app),
        Action::Preset => app.sweep.switch_preset(app.subject.instance.problem()),
        Action::Quit
        | Action::QuitAtOnce
        | Action::Suspend
        | Action::Scrub
        | Action::Mark
        | Action::LogAxes
        | Action::Magnify(_)
        | Action::Axis(_)
        | Action::Assign(..)
        | Action::Type(_) => {}
    }
}

fn next_view(app: &mut App) {
    match app.screen {
        Screen::Run => app.axis = app.axis.next(),
        Screen::Search => {
            let (titles, place) = app.view_titles();
            if titles.len() < 2 {
                app.toast = Some("There is no other view at this step.".into());
            } else {
                on_screen(app, Action::View((place + 1) % titles.len()));
            }
        }
        Screen::Instance => app.distances ^= true,
        Screen::Race => app.race_by_time ^= true,
        Screen::Collection | Screen::Hunt => {}
        Screen::Sweep => app.sweep.measure = app.sweep.measure.next(),
        Screen::Solution => app.focus_on(if app.focus == Pane::Rules {
            Pane::Items
        } else {
            Pane::Rules
        }),
    }
}

/// `index` moved by `rows`, within a list of `len`.
fn moved(index: usize, rows: isize, len: usize) -> usize {
    index.saturating_add_signed(rows).min(len.saturating_sub(1))
}

fn move_by(app: &mut App, rows: isize) {
    match app.focus {
        Pane::Items | Pane::WhatIf => {
            app.workbench.selected = moved(app.workbench.selected, rows, app.workbench.rows.len())
        }
        Pane::Rules => {
            let list = &mut app.workbench.rules;
            list.selected = moved(list.selected, rows, list.len());
        }
        Pane::Heat => move_in_sweep(app, 0, rows),
        Pane::Inside => selecting::shift(app, rows, false),
        Pane::Roster => selecting::item(app, rows),
        // Its newest line is its first.
        Pane::Story => app.scroll.shift(rows.saturating_neg()),
        _ => app.scroll.shift(rows),
    }
}

fn move_in_sweep(app: &mut App, axis: usize, by: isize) {
    let size = app.sweep.plan.as_ref().map_or([0; 2], |plan| plan.size());
    app.sweep.selected[axis] = moved(app.sweep.selected[axis], by, size[axis]);
}
