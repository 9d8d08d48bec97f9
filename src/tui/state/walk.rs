//! A tour under way, and the figures that its captions quote.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{App, Stop, Tour, TourRun};
use crate::model::Decimal;
use crate::model::text::{duration, grouped};

type Figures = Vec<(&'static str, String)>;

/// A tour under way.
pub struct Walk {
    pub tour: Arc<Tour>,
    pub place: usize,
    /// The figures at each stop that has been reached, by its place.
    pub seen: BTreeMap<usize, Figures>,
}

impl Walk {
    pub fn stop(&self) -> &Stop {
        &self.tour.stops[self.place]
    }

    /// The run that this stop shows, and the place of the stop that began it.
    pub fn run(&self) -> Option<(usize, &TourRun)> {
        (0..=self.place)
            .rev()
            .find_map(|place| Some((place, self.tour.stops[place].run.as_ref()?)))
    }

    pub fn has_arrived(&self) -> bool {
        self.seen.contains_key(&self.place)
    }

    pub fn caption(&self) -> String {
        let before = self
            .run()
            .and_then(|(first, _)| self.seen.get(&first.checked_sub(1)?));
        let earlier = before
            .into_iter()
            .flatten()
            .map(|(name, text)| (format!("{{before.{name}}}"), text.clone()));
        let now = self
            .seen
            .get(&self.place)
            .into_iter()
            .flatten()
            .map(|(name, text)| (format!("{{{name}}}"), text.clone()));
        earlier
            .chain(now)
            .fold(self.stop().say.clone(), |caption, (blank, text)| {
                caption.replace(&blank, &text)
            })
    }
}

impl App {
    /// What a caption can quote of the run at the cursor.
    pub fn figures(&self) -> Figures {
        let Some(sample) = self.sample() else {
            return Vec::new();
        };
        let (instance, timeline) = (&self.subject.instance, &self.recording.timeline);
        let peak = timeline
            .samples_until(sample.step)
            .iter()
            .filter_map(|sample| Some(sample.frontier?.high))
            .max();
        let note = timeline
            .notes_until(sample.step)
            .iter()
            .rfind(|note| note.milestone.is_some());
        let figures = [
            ("items", Some(grouped(instance.item_count()))),
            ("capacity", Some(instance.limit().grouped())),
            ("step", Some(grouped(sample.step))),
            ("work", Some(grouped(sample.work))),
            ("time", Some(duration(sample.seconds))),
            ("nodes", Some(grouped(sample.nodes))),
            ("best", sample.best.map(|best| self.subject.profit(best))),
            (
                "bound",
                sample.bound.map(|bound| self.subject.profit(bound)),
            ),
            (
                "gap",
                sample
                    .gap()
                    .map(|gap| Decimal::new(gap, instance.value_places()).grouped()),
            ),
            ("core", sample.core.map(|core| grouped(core.width()))),
            (
                "split",
                sample
                    .core
                    .map(|core| grouped(core.split.saturating_add(1))),
            ),
            (
                "states",
                sample.frontier.map(|frontier| grouped(frontier.size)),
            ),
            (
                "dominated",
                sample.frontier.map(|frontier| grouped(frontier.dominated)),
            ),
            ("cut", sample.frontier.map(|frontier| grouped(frontier.cut))),
            ("peak", peak.map(grouped)),
            ("note", note.map(|note| note.text.clone())),
        ];
        figures
            .into_iter()
            .filter_map(|(name, text)| Some((name, text?)))
            .collect()
    }
}
