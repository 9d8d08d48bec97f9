//! The explorer: keys become actions, actions change the state, and the state is drawn.
//!
//! `draw` and `worker` are tools; `state` uses them; `keys` and `view` read the state; `export` and `update` build on
//! those; and `event_loop` and `snapshot` drive it all, with and without a terminal.

mod action;
mod draw;
mod event_loop;
mod export;
mod keys;
mod mouse;
mod snapshot;
mod start;
mod state;
mod terminal;
#[cfg(test)]
mod tests;
mod update;
mod view;
mod worker;

use crate::cli::Done;
use crate::cli::explore::Request;

pub fn run(request: Request) -> Done {
    match request {
        Request::Explore(args) => {
            let tour = args
                .tour
                .as_deref()
                .map(state::find_tour)
                .transpose()
                .map_err(crate::cli::Failure::Input)?;
            start::check_names(&args.start)?;
            terminal::require()?;
            event_loop::run(start::explore(&args.start, tour)?)
        }
        Request::Replay(args) => {
            let app = start::replay(&args)?;
            terminal::require()?;
            event_loop::run(app)
        }
        Request::Snapshot(args) => snapshot::run(&args),
    }
}
