//! Taking over the terminal, and giving it back whatever happens.

use crossterm::event::{DisableBracketedPaste, EnableBracketedPaste};
use std::io::{self, BufWriter, IsTerminal, Stdout};
use std::mem::ManuallyDrop;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;
use std::time::Duration;

use crossterm::event::{DisableMouseCapture, EnableMouseCapture};
use crossterm::terminal::{
    Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode,
};
use crossterm::{cursor, execute};
use ratatui::backend::CrosstermBackend;
use signal_hook::consts::signal;

use crate::cli::{Done, Failure};

/// ratatui's own clean-up prints when it fails, which panics once the terminal is gone; [`restore`] does its work.
pub type Terminal = ManuallyDrop<ratatui::Terminal<CrosstermBackend<BufWriter<Stdout>>>>;

/// The status of a process whose terminal has hung up.
const HUNG_UP: i32 = 129;

pub fn require() -> Done {
    if io::stdout().is_terminal() {
        return Ok(());
    }
    Err(Failure::Input(
        "the explorer needs a terminal; `knapscope solve FILE` prints the answer, and `knapscope snapshot` a screen"
            .into(),
    ))
}

pub fn enter() -> io::Result<Terminal> {
    enable_raw_mode()?;
    execute!(
        io::stdout(),
        EnterAlternateScreen,
        EnableMouseCapture,
        EnableBracketedPaste,
        Clear(ClearType::All)
    )?;
    ratatui::Terminal::new(CrosstermBackend::new(BufWriter::with_capacity(
        1 << 16,
        io::stdout(),
    )))
    .map(ManuallyDrop::new)
}

/// Does all that it can; a terminal that refuses is beyond repair.
pub fn restore() {
    let _ = execute!(
        io::stdout(),
        DisableBracketedPaste,
        DisableMouseCapture,
        LeaveAlternateScreen,
        cursor::Show
    );
    let _ = disable_raw_mode();
}

/// Stops the process and returns after `fg`. Ctrl-Z stops the `whole_job`, as elsewhere: a script that has started
/// the explorer must stop too, or the shell never gets the terminal back.
pub fn suspend(guard: &Guard, whole_job: bool) -> io::Result<Terminal> {
    restore();
    #[cfg(unix)]
    {
        if whole_job {
            rustix::process::kill_current_process_group(rustix::process::Signal::TSTP)?;
        }
        signal_hook::low_level::emulate_default_handler(signal::SIGTSTP)?;
        let _other_signal = guard.0.compare_exchange(
            signal::SIGTSTP as usize,
            0,
            Ordering::Relaxed,
            Ordering::Relaxed,
        );
    }
    enter()
}

pub enum Signal {
    /// With the exit status that a shell expects.
    End(u8),
    Suspend,
}

/// The latest signal, or 0.
pub struct Guard(Arc<AtomicUsize>);

impl Guard {
    /// Catches the signals that would leave the terminal raw, panics of this thread, and the terminal's going away.
    pub fn install() -> io::Result<Self> {
        let (drawing, usual) = (thread::current().id(), std::panic::take_hook());
        // A worker's panic is caught by its worker, and shown as a message.
        std::panic::set_hook(Box::new(move |panic| {
            if thread::current().id() == drawing {
                restore();
                usual(panic);
            }
        }));
        let latest = Arc::default();
        #[cfg(unix)]
        let caught = [
            signal::SIGTERM,
            signal::SIGINT,
            signal::SIGQUIT,
            signal::SIGTSTP,
        ];
        #[cfg(not(unix))]
        let caught = [signal::SIGTERM, signal::SIGINT];
        for number in caught {
            signal_hook::flag::register_usize(number, Arc::clone(&latest), number as usize)?;
        }
        // SIGHUP stays fatal, but it may be ignored or never sent, and crossterm then spins inside `poll`.
        thread::Builder::new().spawn(|| {
            while io::stdout().is_terminal() {
                thread::sleep(Duration::from_millis(250));
            }
            std::process::exit(HUNG_UP);
        })?;
        Ok(Self(latest))
    }

    pub fn take_signal(&self) -> Option<Signal> {
        match self.0.swap(0, Ordering::Relaxed) as i32 {
            0 => None,
            #[cfg(unix)]
            signal::SIGTSTP => Some(Signal::Suspend),
            number => Some(Signal::End(128 + number as u8)),
        }
    }
}
