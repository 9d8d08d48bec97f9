//! A hunt under way, and the hardest instance so far.

use std::time::{Duration, Instant};

use super::cloud::Cloud;
use crate::analysis::hunt::{Ending, Find, Hunt};
use crate::progress::Run;
use crate::solvers::SolveError;
use crate::tui::worker::{News, Worker};

enum Report {
    Harder(Box<Record>),
    Ended(Box<Result<Ending, SolveError>>),
}

pub struct Record {
    pub find: Find,
    pub cloud: Cloud,
    /// The instances that were tried up to this one.
    pub tried: u64,
}

pub struct Hunting {
    pub hunt: Hunt,
    /// Whether it is the `hunt` command's, which ends with it and has no other screen.
    pub is_command: bool,
    pub hardest: Option<Box<Record>>,
    /// For each record, the instances tried and its score.
    pub history: Vec<(u64, f64)>,
    pub ending: Option<Result<Ending, SolveError>>,
    pub elapsed: Duration,
    began: Instant,
    worker: Worker<Report>,
}

impl Hunting {
    pub fn start(hunt: Hunt, is_command: bool) -> Self {
        let (mut worker, mut own) = (Worker::default(), hunt.clone());
        worker.start(move |post| {
            own.options = own.options.interrupt(&post.interrupt);
            let ending = own.run(&mut |find, tried| {
                if let Ok(cloud) = Cloud::new(&find.instance, &mut Run::unlimited()) {
                    post.send(Report::Harder(Box::new(Record {
                        find: find.clone(),
                        cloud,
                        tried,
                    })));
                }
            });
            post.send(Report::Ended(ending.into()));
            Ok(())
        });
        Self {
            hunt,
            is_command,
            hardest: None,
            history: Vec::new(),
            ending: None,
            elapsed: Duration::ZERO,
            began: Instant::now(),
            worker,
        }
    }

    pub fn is_busy(&self) -> bool {
        self.worker.is_busy()
    }

    pub fn stop(&self) {
        self.worker.stop();
    }

    /// Stops it, and waits for its ending.
    pub fn finish(&mut self, news: &mut News) {
        self.stop();
        self.worker.wait();
        while self.is_busy() {
            self.receive(news);
        }
    }

    pub fn receive(&mut self, news: &mut News) {
        if self.is_busy() && self.began.elapsed() > self.elapsed + Duration::from_millis(100) {
            (self.elapsed, news.changed) = (self.began.elapsed(), true);
        }
        for report in self.worker.receive(news) {
            match report {
                Report::Harder(record) => {
                    self.history.push((record.tried, record.find.score()));
                    self.hardest = Some(record);
                }
                Report::Ended(ending) => {
                    (self.ending, self.elapsed) = (Some(*ending), self.began.elapsed())
                }
            }
        }
    }
}
