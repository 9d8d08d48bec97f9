//! The explorer's first state, from the command line.

use super::update::collecting;
use super::update::editing;
use crate::cli::outside::{self, Outside};
use std::path::Path;
use std::sync::Arc;

use super::draw::Theme;
use super::state::{App, Goal, Opening, Quiz, Race, Screen, Source, Tour};
use super::update::{runs, touring};
use crate::cli::explore::{ReplayArgs, Start, ThemeName, View};
use crate::cli::input::unreadable;
use crate::cli::{Done, Failure};
use crate::formats::{gallery, read_file, trace};
use crate::model::text;
use crate::solvers::algorithms;

/// The built-in instance that plays when none is named.
const WELCOME: &str = "showcase";

/// A mistyped name is bad usage, to be said before the screen is taken over.
pub fn check_names(start: &Start) -> Done {
    let names = || algorithms().map(|row| row.name);
    if let Some(name) = start
        .algorithm
        .iter()
        .chain(&start.race)
        .find(|name| names().all(|known| known != *name))
    {
        return Err(Failure::Input(text::unknown("algorithm", name, names())));
    } else if !start.race.is_empty()
        && !Race::SIZES.contains(&(start.race.len() + usize::from(start.solver.is_some())))
    {
        return Err(Failure::Input(
            "--race takes two to four algorithms, your solver among them if there is one".into(),
        ));
    }
    if let Some(first) = start.algorithm.iter().chain(&start.race).next() {
        start.solving.options(first).check_unrounded(first)?;
    }
    Ok(start
        .recipe()
        .map(|recipe| recipe.find_class())
        .transpose()
        .map(drop)?)
}

pub fn explore(start: &Start, tour: Option<Arc<Tour>>) -> Done<App> {
    let mut app = looking(&start.view);
    (app.options, app.algorithm, app.race.wanted) = (
        start.solving.options("auto"),
        start.algorithm.clone(),
        start.race.clone(),
    );
    if let Some(peer) = start.solver.clone() {
        let format = crate::formats::find_format(start.solver_format.as_deref().unwrap_or("json"))
            .map_err(Failure::Input)?;
        (app.outside, app.algorithm, app.race_by_time) = (
            Some(Outside { peer, format }),
            Some(outside::NAME.into()),
            true,
        );
        if !start.race.is_empty() {
            app.race.wanted.insert(0, outside::NAME.into());
        }
    }
    if let Some(tour) = tour {
        touring::begin(&mut app, tour);
        return Ok(app);
    } else if start.new {
        editing::begin(&mut app);
        return Ok(app);
    }
    if !start.more.is_empty() {
        collecting::open(
            &mut app,
            start.file.iter().chain(&start.more).cloned().collect(),
            start.input.options(),
        );
        return Ok(app);
    }
    let source = match start.recipe() {
        Some(recipe) if start.input.options().has_side_rules() => {
            let ruled = crate::formats::with_rules(&recipe.generate()?, &start.input.options());
            Source::Typed(Arc::new(
                ruled.map_err(|why| Failure::Input(why.to_string()))?,
            ))
        }
        Some(recipe) => Source::Recipe(recipe),
        None => file(start)?,
    };
    let (index, pause_at) = (
        Some(start.input.index.unwrap_or(1)),
        start.view.step.as_deref().map(Goal::parse),
    );

    runs::open(
        &mut app,
        Opening {
            source,
            index,
            algorithm: start.algorithm.clone(),
            pause_at,
        },
    );
    Ok(app)
}

pub fn replay(args: &ReplayArgs) -> Done<App> {
    let trace = read_file(&args.trace)
        .and_then(|bytes| trace::read(&bytes))
        .map_err(|why| unreadable(&args.trace, &why))?;
    let mut app = looking(&args.view);
    runs::replay(&mut app, args.trace.clone(), trace);
    args.view
        .step
        .as_deref()
        .inspect(|step| app.player.jump_to(Goal::parse(step)));
    Ok(app)
}

/// The explorer with nothing but a hunt.
pub fn hunt(hunt: crate::analysis::hunt::Hunt) -> App {
    let mut app = looking(&View {
        screen: Screen::Hunt,
        ..View::default()
    });
    app.hunting = Some(super::state::Hunting::start(hunt, true));
    app
}

fn looking(view: &View) -> App {
    let no_colour = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    let mut app = App {
        theme: Theme(view.theme.or(no_colour.then_some(ThemeName::Monochrome))),
        ..App::default()
    };
    app.show(if view.quiz {
        Screen::Search
    } else {
        view.screen
    });
    app.quiz = view.quiz.then(Quiz::default);
    app
}

/// The file named; without one, whatever is piped to an explorer on a terminal, or else the built-in instance.
fn file(start: &Start) -> Done<Source> {
    let (input, reading) = (Path::new("-"), Box::new(start.input.options()));
    let wanted = start
        .file
        .as_deref()
        .map_or_else(is_piped, |path| path == input);
    let piped = wanted
        .then(|| read_file(input))
        .transpose()
        .map_err(|why| unreadable(input, &why))?;
    let piped = piped
        .filter(|bytes| start.file.is_some() || !bytes.is_empty())
        .map(Arc::new);
    let unnamed = || {
        if piped.is_some() {
            input.into()
        } else {
            format!("{}{WELCOME}", gallery::PREFIX).into()
        }
    };
    Ok(Source::File {
        path: start.file.clone().unwrap_or_else(unnamed),
        piped,
        reading,
    })
}

fn is_piped() -> bool {
    use std::io::IsTerminal;
    std::io::stdout().is_terminal() && !std::io::stdin().is_terminal()
}
