//! Running every solver on every instance, over threads and under a progress bar.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use indicatif::{ProgressBar, ProgressStyle};
use tempfile::TempPath;

use super::instances::Task;
use super::journal::Journal;
use super::peer::Peer;
use crate::analysis::bench::{Measurement, Record, measure};
use crate::cli::{Done, Failure};
use crate::formats::{self, Entry, Format, joined};
use crate::model::Order;
use crate::model::text::printable;
use crate::progress::default_memory_limit;
use crate::solvers::{Options, SolveError};

/// One of our algorithms, whose name is the label, or a peer.
pub struct Solver {
    pub label: String,
    pub peer: Option<Peer>,
}

pub struct Runner<'a> {
    solvers: &'a [Solver],
    options: Options,
    repeats: u32,
    settings: String,
    peer_format: &'static Format,
    journal: Journal,
    bar: ProgressBar,
}

impl<'a> Runner<'a> {
    pub fn new(
        solvers: &'a [Solver],
        options: Options,
        repeats: u32,
        peer_format: &'static Format,
        journal: Journal,
    ) -> Self {
        let (limits, tuning) = (&options.limits, options.settings);
        let given = [
            Some(format!("repeats={repeats}")),
            limits
                .time
                .map(|time| format!("time-limit={}", time.as_secs_f64())),
            limits.work.map(|work| format!("work-limit={work}")),
            limits.memory.map(|memory| format!("memory-limit={memory}")),
            (tuning.threads > 1).then(|| format!("threads={}", tuning.threads)),
            (tuning.epsilon != Options::default().settings.epsilon)
                .then(|| format!("epsilon={}", tuning.epsilon)),
            tuning.list_steps.map(|steps| format!("list-steps={steps}")),
            tuning.unrounded.then(|| "unrounded".to_owned()),
        ];
        let style = ProgressStyle::with_template("{bar:24} {pos}/{len} · {elapsed} · {wide_msg}");
        let bar = ProgressBar::no_length()
            .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
        Self {
            solvers,
            settings: joined(given.into_iter().flatten(), " "),
            options,
            repeats,
            peer_format,
            journal,
            bar,
        }
    }

    /// The records in the order of the tasks, as far as they got, and what ended the bench early.
    ///
    /// Threads share the instances and the memory limit. With one instance they go to its solver.
    pub fn run(mut self, tasks: &[Task]) -> (Vec<Record>, Done) {
        let workers = self.options.settings.threads.min(tasks.len()).max(1);
        if workers > 1 {
            let share = self
                .options
                .limits
                .memory
                .unwrap_or_else(default_memory_limit)
                / workers as u64;
            self.options = self.options.threads(1).memory_limit(share);
        }
        self.bar
            .set_length((tasks.len() * self.solvers.len()) as u64);
        if !self.bar.is_hidden() {
            self.bar
                .enable_steady_tick(std::time::Duration::from_millis(500));
        }
        let (next, failed) = (AtomicUsize::new(0), AtomicBool::new(false));
        let work = || {
            let (mut records, mut ended) = (Vec::new(), Ok(()));
            while !failed.load(Ordering::Relaxed) && !self.options.limits.interrupt.is_raised() {
                let index = next.fetch_add(1, Ordering::Relaxed);
                let Some(task) = tasks.get(index) else { break };
                ended = self.run_task(task, |record| records.push((index, record)));
                failed.fetch_or(ended.is_err(), Ordering::Relaxed);
            }
            (records, ended)
        };
        let (mut records, ended) = std::thread::scope(|scope| {
            let others: Vec<_> = (1..workers).map(|_| scope.spawn(work)).collect();
            others
                .into_iter()
                .fold(work(), |(mut records, ended), other| {
                    let (more, theirs) = other
                        .join()
                        .unwrap_or_else(|panic| std::panic::resume_unwind(panic));
                    records.extend(more);
                    (records, ended.and(theirs))
                })
        });
        self.bar.finish_and_clear();
        records.order_by_key(|(index, _)| *index);
        (
            records.into_iter().map(|(_, record)| record).collect(),
            ended,
        )
    }

    fn run_task(&self, task: &Task, mut deliver: impl FnMut(Record)) -> Done {
        let (mut loaded, mut file) = (None, None);
        for Solver { label, peer } in self.solvers {
            let command = peer.as_ref().map(|peer| &peer.command);
            if let Some(record) = self.journal.finished(&Record::key_of(
                &task.id,
                command.unwrap_or(label),
                &self.settings,
            )) {
                deliver(Record {
                    solver: label.clone(),
                    ..record.clone()
                });
                self.bar.inc(1);
                continue;
            }
            let (entry, subject) = match &mut loaded {
                Some(loaded) => loaded,
                none => none.insert(task.load()?),
            };
            self.bar
                .set_message(printable(&format!("{label} on {}", subject.name)));
            let answer = match peer {
                Some(peer) => self.ask(peer, entry, &mut file)?,
                None => match measure(
                    &entry.instance,
                    &self.options.clone().algorithm(label),
                    self.repeats,
                ) {
                    Err(SolveError::Refused(why)) => Err(why),
                    other => Ok(other?),
                },
            };
            if self.options.limits.interrupt.is_raised() {
                break;
            }
            let record = Record {
                bench: Record::VERSION,
                instance: subject.clone(),
                solver: label.clone(),
                command: command.cloned(),
                settings: self.settings.clone(),
                error: answer.as_ref().err().cloned(),
                result: answer.ok(),
            };
            let appended = self.journal.append(&record);
            deliver(record);
            appended?;
            self.bar.inc(1);
        }
        Ok(())
    }

    /// `file` holds the instance for all peers, without any optimum that its own file stores.
    fn ask(
        &self,
        peer: &Peer,
        entry: &Entry,
        file: &mut Option<TempPath>,
    ) -> Done<Result<Measurement, String>> {
        let path = match file {
            Some(path) => path,
            none => match formats::write(&[entry.instance.clone().into()], self.peer_format) {
                Ok(bytes) => none.insert(
                    super::peer::temporary(&bytes, self.peer_format)
                        .map_err(|why| Failure::writing("a temporary file", &why))?,
                ),
                Err(why) => return Ok(Err(why)),
            },
        };
        let mut fatal = Ok(());
        let answer = Measurement::best_of(self.repeats, || {
            peer.run(path, &self.options.limits)
                .unwrap_or_else(|failure| {
                    fatal = Err(failure);
                    Err(String::new())
                })
        });
        fatal.map(|()| answer)
    }
}
