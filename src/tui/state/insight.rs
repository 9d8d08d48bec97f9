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

    pub fn is_busy(&self) -> bool {
        self.worker.is_busy()
    }

    pub fn receive(&mut self, news: &mut News) {
        for finding in self.worker.receive(news) {
            match finding {
                Finding::Cloud(cloud) => self.cloud = Some(cloud),
                Finding::Inspection(inspection) => self.inspection = Some(inspection),
            }
        }
    }
}
