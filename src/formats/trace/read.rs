//! Reading a trace.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::VERSION;
use crate::formats::decode::decode;
use crate::formats::{ReadError, json};
use crate::model::{Instance, check};
use crate::progress::{Outcome, Timeline};

/// A recorded run; without an outcome if it was cut short.
pub struct Trace {
    pub instance: Instance,
    pub algorithm: String,
    pub timeline: Timeline,
    pub outcome: Option<Outcome>,
}

#[derive(Deserialize)]
struct Header<'a> {
    knapscope_trace: u64,
    algorithm: String,
    #[serde(borrow)]
    instance: &'a RawValue,
}

#[derive(Deserialize)]
struct Ending {
    outcome: Outcome,
}

/// Whether a file begins as a trace does.
pub fn is_trace(bytes: &[u8]) -> bool {
    let start: Vec<u8> = bytes
        .iter()
        .take(100)
        .copied()
        .filter(u8::is_ascii_graphic)
        .collect();
    // A tool that sorts keys puts the algorithm first, and no instance has such a field.
    start.starts_with(b"{\"knapscope_trace\"") || start.starts_with(b"{\"algorithm\"")
}

pub fn read(bytes: &[u8]) -> Result<Trace, ReadError> {
    // A kill can cut the last line inside a character.
    let whole = match std::str::from_utf8(bytes) {
        Err(why) if why.error_len().is_none() => &bytes[..why.valid_up_to()],
        _ => bytes,
    };
    let (text, _) = decode(whole, None)?;
    let mut lines = (1..)
        .zip(text.lines())
        .filter(|(_, line)| !line.trim().is_empty())
        .peekable();
    let mut trace = read_header(lines.next().map_or("", |(_, line)| line))?;
    while let Some((number, line)) = lines.next() {
        let ending = line
            .trim_start_matches(['{', ' ', '\t'])
            .starts_with("\"outcome\"");
        let read = match ending {
            true => {
                serde_json::from_str(line).map(|Ending { outcome }| trace.outcome = Some(outcome))
            }
            false => serde_json::from_str(line).map(|record| trace.timeline.push(record)),
        };
        match read {
            Err(why) if lines.peek().is_some() || !why.is_eof() => {
                return Err(ReadError::at(number, ReadError::from(why).cause));
            }
            _ => {}
        }
    }
    trace
        .outcome
        .as_ref()
        .map(|outcome| confirm(&trace.instance, outcome))
        .transpose()?;
    Ok(trace)
}

fn read_header(line: &str) -> Result<Trace, ReadError> {
    let header: Header =
        serde_json::from_str(line).map_err(|why| match is_trace(line.as_bytes()) {
            true => ReadError::from(why),
            false => ReadError::at(
                1,
                "this is not a knapscope trace; `solve --trace` writes one",
            ),
        })?;
    if !(1..=VERSION).contains(&header.knapscope_trace) {
        return Err(ReadError::at(
            1,
            format!(
                "the trace is version {}, and this knapscope reads up to version {VERSION}",
                header.knapscope_trace
            ),
        ));
    }
    let found = json::read(header.instance.get())?
        .pop()
        .ok_or_else(|| ReadError::at(1, "the trace holds no instance"))?;
    Ok(Trace {
        instance: found.model.finish()?,
        algorithm: header.algorithm,
        timeline: Timeline::default(),
        outcome: None,
    })
}

/// A stored solution passes the checker like any other.
fn confirm(instance: &Instance, outcome: &Outcome) -> Result<(), ReadError> {
    let wrong = |why: String| ReadError::new(format!("the trace's solution is wrong: {why}"));
    let totals = outcome
        .solution()
        .map(|solution| check(instance, &solution))
        .transpose()
        .map_err(|why| wrong(why.to_string()))?;
    let value = totals.map(|totals| instance.profit_number(totals.value));
    if value == outcome.value {
        Ok(())
    } else {
        Err(wrong("it is not worth the value given".into()))
    }
}
