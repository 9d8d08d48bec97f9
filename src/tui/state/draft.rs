//! The tour that the user is recording.

use serde_json::value::RawValue;

use super::{App, Goal, Screen, Stop, Tour, TourRun};
use crate::formats::{self, find_format};
use crate::model::Instance;
use crate::model::text::{grouped, to_json};
use crate::solvers::Options;

/// A tour holds its instances, and each may have this many items.
const MOST_ITEMS: usize = 100_000;

#[derive(Default)]
pub struct Draft {
    pub tour: Tour,
    pub is_unsaved: bool,
}

impl Draft {
    /// Adds a stop. It goes on with the run of the one before, if that is the same.
    pub fn push(&mut self, mut stop: Stop) {
        let previous = self
            .tour
            .stops
            .iter()
            .rev()
            .find_map(|stop| stop.run.as_ref());
        stop.run
            .take_if(|run| previous.is_some_and(|previous| to_json(previous) == to_json(run)));
        self.tour.stops.push(stop);
        self.is_unsaved = true;
    }

    /// The tour as JSON, with a stop to a line.
    pub fn file(&self, title: &str) -> String {
        let stops: Vec<String> = self.tour.stops.iter().map(to_json).collect();
        format!(
            "{{\"title\": {}, \"stops\": [\n  {}\n]}}\n",
            to_json(title),
            stops.join(",\n  ")
        )
    }
}

impl App {
    /// The stop that shows this view. The error says why none can.
    pub fn as_stop(&self, caption: &str) -> Result<Stop, String> {
        let instance = &self.subject.instance;
        let Some(options) = self.recording.repeatable() else {
            return Err("A tour needs a run made here, on one thread; r makes one.".into());
        };
        if matches!(self.screen, Screen::Collection | Screen::Hunt) {
            return Err(
                "A tour does not hold your collection or a hunt; record another screen.".into(),
            );
        } else if self.draft.tour.stops.len() >= Tour::MOST_STOPS {
            return Err(format!(
                "A tour has at most {} stops.",
                grouped(Tour::MOST_STOPS)
            ));
        } else if instance.item_count() > MOST_ITEMS {
            return Err(format!(
                "An instance in a tour has at most {} items.",
                grouped(MOST_ITEMS)
            ));
        } else if self.screen == Screen::Solution && !self.workbench.pins.is_empty() {
            return Err("A tour does not hold pins; u undoes them.".into());
        }
        let open = self.subject.exhibit().filter(|exhibit| {
            exhibit
                .open(&Default::default())
                .is_ok_and(|own| own.entries[0].instance == **instance)
        });
        // A run that was stopped is stopped again at the same point, whatever the machine.
        let stopped = self
            .recording
            .outcome
            .as_ref()
            .filter(|outcome| outcome.stopped_by.is_some());
        let is_at_end = self.outcome_at_cursor().is_some() || !self.has_timeline();
        let on_search = self.screen == Screen::Search;
        Ok(Stop {
            run: Some(TourRun {
                open: open.map(|exhibit| exhibit.name.clone()),
                instance: open.is_none().then(|| embedded(instance)).transpose()?,
                algorithm: options.algorithm,
                work_limit: options
                    .limits
                    .work
                    .or(stopped.map(|outcome| outcome.stats.work)),
                epsilon: Some(options.settings.epsilon)
                    .filter(|&own| own != Options::default().settings.epsilon),
                list_steps: options.settings.list_steps,
                unrounded: options.settings.unrounded,
            }),
            screen: self.screen,
            view: self.search.chosen.clone().filter(|_| on_search),
            select: self.search.selected.clone().filter(|_| on_search),
            distances: self.distances,
            zoom: self.zoomed.then_some(self.focus),
            until: if is_at_end {
                Goal::Milestone("end".into())
            } else {
                Goal::Step(self.player.cursor)
            },
            say: caption.to_owned(),
        })
    }
}

fn embedded(instance: &Instance) -> Result<Box<RawValue>, String> {
    let json = formats::write(
        &[instance.clone().into()],
        find_format("json").map_err(|why| why.to_string())?,
    )?;
    let line: String = String::from_utf8_lossy(&json)
        .lines()
        .map(str::trim)
        .collect();
    RawValue::from_string(line).map_err(|why| why.to_string())
}
