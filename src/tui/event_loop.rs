//! The event loop.

use std::io;
use std::time::{Duration, Instant};

use crossterm::event::{self, Event};

use super::action::Action;
use super::mouse::Mouse;
use super::state::{App, Mode};
use super::terminal::{self, Guard, Signal};
use super::{keys, update, view};
use crate::cli::{Done, Failure};

/// Between frames: while a recording plays, while a worker runs, while it is followed live, and when only a signal could come.
const PLAYING: Duration = Duration::from_millis(25);
const WORKING: Duration = Duration::from_millis(50);
const LIVE: Duration = Duration::from_millis(100);
const IDLE: Duration = Duration::from_millis(200);
/// After a key, and while an instance is loaded: the next job waits for this thread to hear of the last.
const EAGER: Duration = Duration::from_millis(5);

pub fn run(app: &mut App) -> Done {
    run_with(app, update::apply)
}

pub fn run_with(app: &mut App, apply: fn(&mut App, Action)) -> Done {
    let ended = Guard::install().and_then(|guard| turn(app, &guard, apply));
    terminal::restore();
    app.recording.stop();
    app.writer.wait();
    let mut news = super::worker::News::default();
    app.writer.receive(&mut news);
    match (ended, news.faults.pop()) {
        (Err(why), _) => Err(Failure::Failed(format!("the terminal failed: {why}"))),
        (_, Some(fault)) => Err(Failure::Failed(fault)),
        (Ok(status), None) => status.map_or(Ok(()), |status| Err(Failure::Status(status))),
    }
}

/// Returns the exit status if a signal ends the loop.
fn turn(app: &mut App, guard: &Guard, apply: fn(&mut App, Action)) -> io::Result<Option<u8>> {
    let (mut screen, mut mouse) = (terminal::enter()?, Mouse::default());
    let (mut ticked, mut stale) = (Instant::now(), true);
    while !app.leaving {
        let prompted = stale;
        stale |= update::tick(
            app,
            std::mem::replace(&mut ticked, Instant::now())
                .elapsed()
                .min(LIVE),
        );
        if std::mem::take(&mut stale) {
            screen.draw(|frame| {
                app.size = (frame.area().width, frame.area().height);
                mouse.targets = view::draw(app, frame.buffer_mut());
            })?;
        }
        let mut wait = pause(app, prompted);
        let mut actions = Vec::new();
        match guard.take_signal() {
            Some(Signal::End(status)) => return Ok(Some(status)),
            Some(Signal::Suspend) => (screen, stale) = (terminal::suspend(guard, false)?, true),
            None => {}
        }
        // Keys that came together are all obeyed before the next frame.
        let began = Instant::now();
        loop {
            for action in actions.drain(..) {
                stale = true;
                if action == Action::Suspend {
                    screen = terminal::suspend(guard, true)?
                } else {
                    apply(app, action)
                }
            }
            wait = if stale { Duration::ZERO } else { wait };
            if app.leaving
                || began.elapsed() > wait + PLAYING
                || !poll(wait.saturating_sub(began.elapsed()))?
            {
                break;
            }
            match event::read()? {
                Event::Key(key) => actions.extend(keys::action_for(app, key)),
                Event::Mouse(event) => actions = mouse.actions(event),
                Event::Paste(text) => {
                    update::paste(app, &text);
                    stale = true;
                }
                Event::Resize(..) => stale = true,
                _ => {}
            }
        }
    }
    Ok(None)
}

fn pause(app: &App, prompted: bool) -> Duration {
    match app.is_busy() {
        true if prompted || app.loader.is_busy() => EAGER,
        true if app.player.mode == Mode::Live && app.has_timeline() => LIVE,
        true => WORKING,
        false if app.player.is_moving(&app.recording) && app.has_timeline() => PLAYING,
        false => IDLE,
    }
}

/// crossterm sleeps for whole milliseconds and spins through the rest, so it is left almost no rest.
fn poll(wait: Duration) -> io::Result<bool> {
    event::poll(Duration::from_micros(wait.as_millis() as u64 * 1000 + 40))
}
