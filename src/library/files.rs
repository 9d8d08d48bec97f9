//! Opening and writing files.

use std::path::Path;

use crate::formats::{self, Entry, ReadError, ReadOptions};
use crate::model::Instance;

/// What a file holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Opened {
    /// At least one.
    pub instances: Vec<Instance>,
    /// How the file was read, what the reader assumed or passed over, and what looks wrong, in sentences.
    pub notes: Vec<String>,
}

/// Reads a file as the command does: a path, `-` for standard input, or `gallery:NAME`.
///
/// # Errors
/// When the file cannot be read, or its content is malformed, ambiguous or beyond the limits.
pub fn open(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Opened, ReadError> {
    let document = formats::open(path.as_ref(), options)?;
    Ok(Opened {
        instances: document
            .entries
            .into_iter()
            .map(|entry| entry.instance)
            .collect(),
        notes: [document.remarks, document.warnings].concat(),
    })
}

/// Why some instances were not written.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct WriteError(String);

/// The bytes of a file that holds these instances, in a format such as `json`, `csv`, `xlsx` or `lp`.
///
/// # Errors
/// When the format is unknown, or cannot hold these instances.
pub fn write(instances: &[Instance], format: &str) -> Result<Vec<u8>, WriteError> {
    if instances.is_empty() {
        return Err(WriteError("a file needs at least one instance".into()));
    }
    let entries: Vec<Entry> = instances.iter().cloned().map(Entry::from).collect();
    formats::find_format(format)
        .and_then(|format| formats::write(&entries, format))
        .map_err(WriteError)
}
