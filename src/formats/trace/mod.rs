//! A run as JSON lines: a header with the instance, the timeline's records, and the outcome.
//!
//! Each line stands alone, so a trace that was cut short opens as far as it goes.

#[cfg(any(test, feature = "terminal"))]
mod read;

use std::io::{self, Write};

use super::json;
use crate::model::Instance;
use crate::model::text::to_json;
use crate::progress::{Outcome, Record};
#[cfg(feature = "terminal")]
pub use read::Trace;
#[cfg(any(test, feature = "terminal"))]
pub use read::{is_trace, read};

const VERSION: u64 = 2;

pub fn write_header(out: &mut dyn Write, instance: &Instance, algorithm: &str) -> io::Result<()> {
    let mut line = format!(
        "{{\"knapscope_trace\": {VERSION}, \"algorithm\": {}, \"instance\": ",
        to_json(algorithm)
    );
    json::write_one(instance, "", &mut line);
    writeln!(out, "{line}}}")
}

pub fn write_record(out: &mut dyn Write, record: &Record) -> io::Result<()> {
    writeln!(out, "{}", to_json(record))
}

pub fn write_outcome(out: &mut dyn Write, outcome: &Outcome) -> io::Result<()> {
    writeln!(out, "{{\"outcome\": {}}}", to_json(outcome))
}
