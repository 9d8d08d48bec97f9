//! What the Instance screen knows, and the job that finds it out.

use std::sync::Arc;

use super::cloud::Cloud;
use crate::analysis::inspect::{Inspection, inspect};
use crate::cli::inspect::PATIENCE;
use crate::model::Instance;
use crate::progress::Run;
use crate::solvers::Options;
use crate::tui::worker::{News, Worker};

enum Finding {
    Cloud(Cloud),
    Inspection(Box<Inspection>),
}

#[derive(Default)]
pub struct Insight {
    pub cloud: Option<Cloud>,
    pub inspection: Option<Box<Inspection>>,
    pub trials: super::trials::Trials,
    /// A place among the experiments and the diagnoses that follow them.
    pub selected: usize,
    pub scroll: crate::tui::draw::Scroll,
    pub lens: super::lens::Lens,
    asked: bool,
    worker: Worker<Finding>,
}

impl Insight {
    /// Starts the inspection, unless that has been done.
    pub fn wake(&mut self, instance: &Arc<Instance>, options: &Options) {
        if std::mem::replace(&mut self.asked, true) {
            return;
        }
        let (instance, options) = (
            Arc::clone(instance),
            options.clone().or_time_limit(PATIENCE),
        );
        self.worker.start(move |post| {
            let Ok(cloud) = Cloud::new(&instance, &mut Run::until(&post.interrupt)) else {
                return Ok(());
            };
            post.send(Finding::Cloud(cloud));
            post.send(Finding::Inspection(Box::new(
                inspect(&instance, &post.limit(&options)).map_err(|why| why.to_string())?,
            )));
            Ok(())
        });
    }

    /// The number of experiments and diagnoses.
    pub fn sentences(&self) -> usize {
        self.trials.done.len()
            + self
                .inspection
                .as_ref()
                .map_or(0, |inspection| inspection.diagnoses.len())
    }

    pub fn is_busy(&self) -> bool {
        self.worker.is_busy() || self.trials.is_busy()
    }

    pub fn receive(&mut self, news: &mut News) {
        self.trials.receive(news);
        for finding in self.worker.receive(news) {
            match finding {
                Finding::Cloud(cloud) => self.cloud = Some(cloud),
                Finding::Inspection(inspection) => self.inspection = Some(inspection),
            }
        }
    }
}
