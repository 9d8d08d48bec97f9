//! The experiments of the Instance screen, as they fill in.

use std::sync::Arc;

use crate::analysis::experiments::{Experiment, experiments};
use crate::cli::inspect::PATIENCE;
use crate::model::Instance;
use crate::solvers::Options;
use crate::tui::worker::{News, Worker};

#[derive(Default)]
pub struct Trials {
    /// Empty until they have begun.
    pub algorithm: String,
    pub done: Vec<Experiment>,
    worker: Worker<Experiment>,
}

impl Trials {
    /// Starts the experiments, unless they are of this algorithm already.
    pub fn wake(&mut self, instance: &Arc<Instance>, options: Options) {
        if self.algorithm != options.algorithm {
            (self.algorithm, self.done) = (options.algorithm.clone(), Vec::new());
            let (instance, options) = (Arc::clone(instance), options.or_time_limit(PATIENCE));
            self.worker.start(move |post| {
                experiments(&instance, &post.limit(&options), &mut |one| {
                    post.send(one.clone())
                })
                .map(drop)
                .map_err(|why| why.to_string())
            });
        }
    }

    /// Cancels those under way, which will begin afresh.
    pub fn rest(&mut self) {
        if self.is_busy() {
            *self = Self::default();
        }
    }

    pub fn is_busy(&self) -> bool {
        self.worker.is_busy()
    }

    pub fn receive(&mut self, news: &mut News) {
        self.done.extend(self.worker.receive(news));
    }
}
