//! Why a file was not read.

use super::Flag;
use std::fmt;

use super::Setting;
use crate::model::ModelError;

/// Why some bytes give no instance: the line, where there is one, the cause, and the flag that settles it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError {
    line: Option<usize>,
    pub(super) cause: String,
    /// What the user can be asked for, to go on.
    pub(crate) setting: Option<Setting>,
    /// The ways on, the likeliest first. Each takes the place of any given flags of the same names.
    pub(crate) remedies: Vec<Vec<Flag>>,
    /// Given flags that cannot apply; leaving them out is a way on too.
    pub(super) needless: Vec<Flag>,
    /// How many capacities the instance needs, if too few were given.
    pub(super) capacities_needed: usize,
}

impl ReadError {
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self {
            line: None,
            cause: cause.into(),
            setting: None,
            remedies: Vec::new(),
            needless: Vec::new(),
            capacities_needed: 0,
        }
    }

    pub(crate) fn at(line: usize, cause: impl Into<String>) -> Self {
        Self {
            line: Some(line),
            ..Self::new(cause)
        }
    }

    pub(super) fn settled_by(self, setting: impl Into<Option<Setting>>) -> Self {
        Self {
            setting: setting.into(),
            ..self
        }
    }

    /// Adds a way on: flags that settle this fault without misreading the file.
    pub(super) fn remedied_by(mut self, flags: impl IntoIterator<Item = Flag>) -> Self {
        self.remedies.push(flags.into_iter().collect());
        self
    }

    pub(super) fn remedied_without(self, flags: &[Flag]) -> Self {
        Self {
            needless: flags.to_vec(),
            ..self
        }
    }

    pub(super) fn needing_capacities(self, count: usize) -> Self {
        Self {
            capacities_needed: count,
            ..self.settled_by(Setting::Capacity)
        }
    }

    pub(super) fn is_remedied(&self) -> bool {
        !self.remedies.is_empty() || !self.needless.is_empty()
    }

    /// The 1-based line, or row of a sheet, that holds the fault.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        f.write_str(&crate::model::text::printable(&self.cause))
    }
}

impl std::error::Error for ReadError {}

impl From<ModelError> for ReadError {
    fn from(why: ModelError) -> Self {
        Self::new(why.to_string())
    }
}

impl From<serde_json::Error> for ReadError {
    fn from(why: serde_json::Error) -> Self {
        let text = why.to_string();
        let cause: String = text
            .rsplit_once(" at line ")
            .map_or(&*text, |(cause, _)| cause)
            .chars()
            .take(400)
            .collect();
        Self::at(
            why.line().max(1),
            format!("{cause} (column {})", why.column()),
        )
    }
}
