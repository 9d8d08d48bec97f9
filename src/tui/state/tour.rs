//! Guided walks over real runs. They are data, in `instances/tours.json`.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::Deserialize;

use super::{App, Goal, Pane, Screen};
use crate::model::text::{self, duration, grouped};
use crate::progress::Work;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Tour {
    pub name: String,
    pub title: String,
    pub stops: Vec<Stop>,
}

#[derive(Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TourRun {
    /// A built-in instance.
    pub open: String,
    pub algorithm: String,
    pub work_limit: Option<Work>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Stop {
    /// Without it, the previous stop's run goes on.
    pub run: Option<TourRun>,
    #[serde(default)]
    pub screen: Screen,
    /// A title of the Search screen.
    pub view: Option<String>,
    /// The Instance screen shows distances from the split item's slope.
    #[serde(default)]
    pub distances: bool,
    pub zoom: Option<Pane>,
    pub until: Goal,
    /// The caption. `{name}` is a figure at the cursor; `{before.name}` is one at the previous run's last stop.
    pub say: String,
}

pub fn tours() -> &'static [Tour] {
    static ALL: LazyLock<Vec<Tour>> = LazyLock::new(|| {
        serde_json::from_str(include_str!("../../../instances/tours.json")).unwrap_or_default()
    });
    &ALL
}

pub fn find_tour(name: &str) -> Result<&'static Tour, String> {
    tours()
        .iter()
        .find(|tour| tour.name == name)
        .ok_or_else(|| text::unknown("tour", name, tours().iter().map(|tour| tour.name.as_str())))
}

type Figures = Vec<(&'static str, String)>;

/// A tour under way.
pub struct Walk {
    pub tour: &'static Tour,
    pub place: usize,
    /// The figures at each stop that has been reached, by its place.
    pub seen: BTreeMap<usize, Figures>,
}

impl Walk {
    pub fn stop(&self) -> &'static Stop {
        &self.tour.stops[self.place]
    }

    /// The run that this stop shows, and the place of the stop that began it.
    pub fn run(&self) -> Option<(usize, &'static TourRun)> {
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
                    .map(|gap| instance.profit_column().unscale(gap).grouped()),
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
