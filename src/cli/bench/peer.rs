//! An outside solver: a command that gets an instance's file and prints a value.

use crate::cli::process::Group;
use crate::formats::Format;
use std::fs::File;
use std::io::Write;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;
use tempfile::TempPath;

use serde::Deserialize;

use crate::analysis::bench::Measurement;
use crate::cli::{Done, Failure};
use crate::model::Decimal;
use crate::model::text::quoted;
use crate::progress::{Limits, Status, Stop};

/// What a peer gets beyond the time limit, to start and to read its file.
const GRACE: Duration = Duration::from_secs(1);
/// The answer is looked for in this much of the end of the output, which leaves room for a long solution vector.
const TAIL_BYTES: u64 = 64 << 20;

#[derive(Clone, Debug)]
pub struct Peer {
    pub command: String,
    words: Vec<String>,
}

/// A peer's answer as JSON, in the fields of `solve --json`.
#[derive(Default, Deserialize)]
struct Reply {
    value: Option<Decimal>,
    bound: Option<Decimal>,
    seconds: Option<f64>,
    status: Option<Status>,
    stopped_by: Option<Stop>,
}

impl Peer {
    /// Splits as a POSIX shell does, at blanks outside quotes and backslash escapes. No shell is involved.
    pub fn parse(command: &str) -> Result<Self, String> {
        let words = shell_words::split(command).map_err(|_| "a quote is not closed")?;
        if !words.iter().skip(1).any(|word| word.contains("{}")) {
            return Err(
                "expected a command with {} where the instance's file goes, such as './solver {}'"
                    .into(),
            );
        }
        Ok(Self {
            command: command.to_owned(),
            words,
        })
    }

    pub fn program_name(&self) -> String {
        Path::new(&self.words[0])
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned()
    }

    /// The command for an instance's file. It gets no input.
    pub fn on(&self, instance: &Path) -> Command {
        let mut command = Command::new(&self.words[0]);
        command.args(
            self.words[1..]
                .iter()
                .map(|word| word.replace("{}", &instance.to_string_lossy())),
        );
        command.stdin(Stdio::null());
        command
    }

    /// Runs the peer once. Failing to start it ends the bench; a crash or a bad answer is a result, the inner error.
    pub fn run(&self, instance: &Path, limits: &Limits) -> Done<Result<Measurement, String>> {
        let trouble = |why: io::Error| {
            Failure::Failed(format!(
                "cannot follow the peer {}: {why}",
                quoted(&self.command)
            ))
        };
        let (mut output, mut errors) = (
            tempfile::tempfile().map_err(trouble)?,
            tempfile::tempfile().map_err(trouble)?,
        );
        let mut command = self.on(instance);
        command
            .stdout(output.try_clone().map_err(trouble)?)
            .stderr(errors.try_clone().map_err(trouble)?);
        let unstarted = |why| {
            Failure::Input(format!(
                "cannot start the peer {}: {why}",
                quoted(&self.words[0])
            ))
        };
        let mut child = Group::spawn(&mut command).map_err(unstarted)?;
        let began = child.began;
        let exit = loop {
            if let Some(exit) = child.try_wait().map_err(trouble)? {
                break exit;
            }
            let late = limits
                .time
                .filter(|&limit| began.elapsed() > limit.saturating_add(GRACE));
            if late.is_some() || limits.interrupt.is_raised() {
                let stopped_by = Some(if late.is_some() {
                    Stop::Time
                } else {
                    Stop::Interrupt
                });
                let reply = Reply {
                    status: Some(Status::Unknown),
                    stopped_by,
                    ..Reply::default()
                };
                return Ok(reply.measurement(late.unwrap_or(began.elapsed())));
            }
            // The wait is short beside the time so far, which is the measurement if the peer gives none.
            std::thread::sleep(
                (began.elapsed() / 100)
                    .clamp(Duration::from_micros(100), Duration::from_millis(10)),
            );
        };
        let elapsed = began.elapsed();
        if !exit.success() {
            let said = last_line(&mut errors).map_err(trouble)?;
            return Ok(Err(if said.is_empty() {
                format!("it ended with {exit}")
            } else {
                format!("it ended with {exit}, after {}", quoted(&said))
            }));
        }
        let line = last_line(&mut output).map_err(trouble)?;
        let unclear = || {
            format!(
                "expected `VALUE`, `VALUE SECONDS` or a JSON object as its last line, found {}",
                quoted(&line)
            )
        };
        Ok(Reply::parse(&line)
            .ok_or_else(unclear)
            .and_then(|reply| reply.measurement(elapsed)))
    }
}

impl Reply {
    fn parse(line: &str) -> Option<Self> {
        if line.starts_with('{') {
            return serde_json::from_str(line).ok();
        }
        let mut words = line.split_whitespace();
        let (first, seconds) = (
            words.next()?,
            words.next().map(str::parse).transpose().ok()?,
        );
        let reply = match first {
            "infeasible" => Self {
                status: Some(Status::Infeasible),
                ..Self::default()
            },
            value => Self {
                value: Some(value.parse().ok()?),
                ..Self::default()
            },
        };
        words.next().is_none().then_some(Self { seconds, ..reply })
    }

    /// A value without a status is taken as a claim that it is optimal.
    fn measurement(self, elapsed: Duration) -> Result<Measurement, String> {
        let Self {
            value,
            bound,
            seconds,
            status,
            stopped_by,
        } = self;
        let (status, seconds) = (
            status.unwrap_or(Status::Optimal),
            seconds.unwrap_or(elapsed.as_secs_f64()),
        );
        if matches!(status, Status::Optimal | Status::Feasible) && value.is_none() {
            return Err("its answer has no value".into());
        } else if !(seconds.is_finite() && seconds >= 0.0) {
            return Err(format!("its time of {seconds} seconds is impossible"));
        }
        let bound = if status == Status::Optimal {
            value
        } else {
            bound
        };
        Ok(Measurement {
            status,
            stopped_by,
            value,
            bound,
            front: None,
            seconds,
            stats: None,
        })
    }
}

/// A file that holds an instance for an outside solver, and goes when it is dropped.
pub fn temporary(bytes: &[u8], format: &Format) -> io::Result<TempPath> {
    let mut file = tempfile::Builder::new()
        .prefix("knapscope")
        .suffix(&format!(".{}", format.name))
        .tempfile()?;
    file.write_all(bytes)?;
    Ok(file.into_temp_path())
}

fn last_line(file: &mut File) -> io::Result<String> {
    file.seek(SeekFrom::Start(
        file.metadata()?.len().saturating_sub(TAIL_BYTES),
    ))?;
    let mut tail = Vec::new();
    file.take(TAIL_BYTES).read_to_end(&mut tail)?;
    Ok(String::from_utf8_lossy(&tail)
        .trim_end()
        .lines()
        .next_back()
        .unwrap_or_default()
        .trim()
        .to_owned())
}
