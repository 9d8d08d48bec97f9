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
        Request::Hunt(watched) => {
            let (mut app, mut news) = (start::hunt(watched.hunt), worker::News::default());
            let ended = event_loop::run(&mut app);
            let Some(mut hunting) = app.hunting.take() else {
                return ended;
            };
            let is_cut_short = hunting.is_busy() && hunting.ending.is_none();
            hunting.finish(&mut news);
            let fault = || {
                crate::cli::Failure::Failed(
                    news.faults.pop().unwrap_or("the hunt has failed".into()),
                )
            };
            ended.and((watched.conclude)(
                hunting.ending.ok_or_else(fault)??,
                is_cut_short,
            ))
        }
        Request::Explore(args) => {
            let tour = args
                .tour
                .as_deref()
                .map(state::find_tour)
                .transpose()
                .map_err(crate::cli::Failure::Input)?;
            start::check_names(&args.start)?;
            terminal::require()?;
            event_loop::run(&mut start::explore(&args.start, tour)?)
        }
        Request::Replay(args) => {
            let mut app = start::replay(&args)?;
            terminal::require()?;
            event_loop::run(&mut app)
        }
        Request::Snapshot(args) => snapshot::run(&args),
    }
}
