//! Watching an outside solver: a program that gets an instance's file, and prints its progress as JSON lines.

mod follower;
mod output;
mod verdict;

use std::process::Stdio;
use std::sync::mpsc::RecvTimeoutError;
use std::time::{Duration, Instant};

use super::bench::{Peer, temporary};
use super::process::Group;
use crate::formats::{self, Format};
use crate::model::Instance;
use crate::model::text::{duration, quoted};
use crate::progress::{Outcome, Record, Stop};
use crate::solvers::Options;
use follower::Follower;

/// What stands in the place of an algorithm's name.
pub const NAME: &str = "your solver";
/// After this long without a line a note says so. Without a time limit, the solver is ended after the second.
const SILENCES: [Duration; 2] = [Duration::from_secs(3), Duration::from_secs(60)];
const BEAT: Duration = Duration::from_millis(10);

#[derive(Clone)]
pub struct Outside {
    pub peer: Peer,
    pub format: &'static Format,
}

impl Outside {
    /// Runs the solver within the time limit of `options`, and checks its answer. It is ended with all that it has
    /// started. An error is a sentence on how it failed.
    pub fn watch(
        &self,
        instance: &Instance,
        options: &Options,
        sink: &mut dyn FnMut(Record),
    ) -> Result<Outcome, String> {
        let mut follower = Follower::new(instance, sink);
        let judged = self
            .follow(instance, options, &mut follower)
            .and_then(|stop| {
                let claim = follower.claim(stop);
                verdict::judge(instance, options, claim)
            });
        let judged = judged.map_err(|why| format!("Your solver {why}."));
        follower.end(
            judged
                .as_ref()
                .map_or_else(Clone::clone, |(_, sentence)| sentence.clone()),
        );
        judged.map(|(outcome, _)| outcome)
    }

    /// Returns the limit that ended the solver, if one did.
    fn follow(
        &self,
        instance: &Instance,
        options: &Options,
        follower: &mut Follower,
    ) -> Result<Option<Stop>, String> {
        if instance.has_front() {
            return Err(
                "cannot be watched on a front, which is no single `x`; `bench --peer` can run it"
                    .into(),
            );
        }
        let unwritten = |why: String| format!("cannot be given the instance: {why}");
        let bytes = formats::write(&[instance.clone().into()], self.format).map_err(unwritten)?;
        let file = temporary(&bytes, self.format).map_err(|why| unwritten(why.to_string()))?;
        let mut child = Group::spawn(
            self.peer
                .on(&file)
                .stdout(Stdio::piped())
                .stderr(Stdio::piped()),
        )
        .map_err(|why| {
            format!(
                "{} cannot be started: {why}",
                quoted(&self.peer.program_name())
            )
        })?;
        let lost = |why: std::io::Error| format!("cannot be followed: {why}");
        let lines = output::lines(&mut child, instance.item_count()).map_err(lost)?;
        let (began, limits) = (child.began, &options.limits);
        let (mut heard, mut has_warned, mut exit) = (began, false, None);
        follower.start_clock();
        loop {
            if limits.interrupt.is_raised() {
                return Ok(Some(Stop::Interrupt));
            } else if exit.is_none() && limits.time.is_some_and(|limit| began.elapsed() > limit) {
                return Ok(Some(Stop::Time));
            }
            match lines.recv_timeout(BEAT) {
                Ok(line) => {
                    follower.read(line?)?;
                    heard = Instant::now();
                    continue;
                }
                Err(RecvTimeoutError::Disconnected) if exit.is_some() => break,
                // It has closed its output, and goes on.
                Err(RecvTimeoutError::Disconnected) => std::thread::sleep(BEAT / 10),
                Err(RecvTimeoutError::Timeout) => {}
            }
            if exit.is_none()
                && let Some(status) = child.try_wait().map_err(lost)?
            {
                // Its children may hold the output open.
                child.end();
                (exit, heard) = (Some(status), Instant::now());
            }
            let silence = heard.elapsed();
            if exit.is_some() && silence > 50 * BEAT {
                break;
            } else if silence > SILENCES[1] && limits.time.is_none() {
                return Err(format!(
                    "printed nothing for {}, and was ended; with --time-limit it has that long",
                    duration(silence.as_secs_f64())
                ));
            } else if silence > SILENCES[0] && !std::mem::replace(&mut has_warned, true) {
                follower.tell("Your solver has printed nothing for 3 seconds. It must flush each line; x ends it.");
            }
        }
        match exit.filter(|status| !status.success()) {
            Some(status) => Err(format!("failed with {status}{}", follower.last_words())),
            None => Ok(None),
        }
    }
}
