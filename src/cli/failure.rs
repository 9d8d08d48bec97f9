//! How a command ends, and its exit status.

use std::io::{self, Write};
use std::process::ExitCode;

use crate::generate::GenerateError;
use crate::model::text::printable;
use crate::solvers::SolveError;

pub type Done<T = ()> = Result<T, Failure>;

/// Why a command did not succeed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Failure {
    /// Bad input: status 2.
    Input(String),
    /// A file that was refused, and lines that end in a command that reads it: status 2.
    Refused(String, Vec<String>),
    /// Bad usage, in the parser's own words: status 2.
    Usage(String),
    /// A check failed, or output could not be written: status 1.
    Failed(String),
    /// Nothing is left to say; this is the status.
    Status(u8),
}

impl Failure {
    pub const INTERRUPTED: Self = Self::Status(130);

    /// A closed pipe ends a command quietly.
    pub fn writing(what: &str, why: &io::Error) -> Self {
        if why.kind() == io::ErrorKind::BrokenPipe {
            Self::Status(0)
        } else {
            Self::Failed(format!("cannot write {what}: {why}"))
        }
    }

    pub fn message(&self) -> &str {
        match self {
            Self::Input(message)
            | Self::Refused(message, _)
            | Self::Usage(message)
            | Self::Failed(message) => message,
            Self::Status(_) => "",
        }
    }

    /// Prints the message now, for a command that carries on.
    pub fn report(self) -> Self {
        match &self {
            Self::Usage(text) => text.lines().for_each(warn),
            Self::Input(message) | Self::Failed(message) => warn(&format!("error: {message}")),
            Self::Refused(message, way_on) => {
                warn(&format!("error: {message}"));
                way_on.iter().for_each(|line| warn(line));
            }
            Self::Status(_) => {}
        }
        Self::Status(self.status())
    }

    fn status(&self) -> u8 {
        match self {
            Self::Input(_) | Self::Refused(..) | Self::Usage(_) => 2,
            Self::Failed(_) => 1,
            Self::Status(status) => *status,
        }
    }
}

impl From<SolveError> for Failure {
    fn from(why: SolveError) -> Self {
        if matches!(why, SolveError::Internal(_)) {
            Self::Failed(why.to_string())
        } else {
            Self::Input(why.to_string())
        }
    }
}

impl From<GenerateError> for Failure {
    fn from(why: GenerateError) -> Self {
        Self::Input(why.to_string())
    }
}

/// A line on standard error, if that can be written.
pub fn warn(line: &str) {
    let _nowhere_to_report = writeln!(io::stderr(), "{}", printable(line));
}

pub fn exit_code(done: Done) -> ExitCode {
    done.map_or_else(
        |failure| failure.report().status().into(),
        |()| ExitCode::SUCCESS,
    )
}
