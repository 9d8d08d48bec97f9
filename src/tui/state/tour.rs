//! Guided walks over real runs. They are data: in `instances/tours.json`, or in a file of the user's.

use std::path::Path;
use std::sync::{Arc, LazyLock};

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::{Goal, Pane, Screen, Source};
use crate::formats::{gallery, read_file};
use crate::model::text::{self, grouped};
use crate::progress::{About, Work};
use crate::solvers::{Options, algorithms};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Tour {
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
    pub title: String,
    pub stops: Vec<Stop>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TourRun {
    /// A built-in instance.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub open: Option<String>,
    /// Or the instance itself, in the JSON format.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub instance: Option<Box<RawValue>>,
    pub algorithm: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub work_limit: Option<Work>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub epsilon: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub list_steps: Option<u32>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub unrounded: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Stop {
    /// Without it, the previous stop's run goes on.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub run: Option<TourRun>,
    #[serde(default)]
    pub screen: Screen,
    /// A title of the Search screen.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub view: Option<String>,
    /// What is selected there.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub select: Option<About>,
    /// The Instance screen shows distances from the split item's slope.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub distances: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub zoom: Option<Pane>,
    pub until: Goal,
    /// The caption. `{name}` is a figure at the cursor; `{before.name}` is one at the previous run's last stop.
    pub say: String,
}

impl Tour {
    pub const MOST_STOPS: usize = 1_000;
    const MOST_BYTES: usize = 64 << 20;

    fn parse(bytes: &[u8]) -> Result<Self, String> {
        if bytes.len() > Self::MOST_BYTES {
            return Err(format!(
                "a tour may take {}",
                text::bytes(Self::MOST_BYTES as u64)
            ));
        }
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        let tour: Self = serde_json::from_slice(bytes)
            .map_err(|why| format!("not a tour: {why}; R in the explorer records one"))?;
        if !(1..=Self::MOST_STOPS).contains(&tour.stops.len()) {
            return Err(format!(
                "a tour has 1 to {} stops",
                grouped(Self::MOST_STOPS)
            ));
        } else if tour.stops[0].run.is_none() {
            return Err("the first stop needs a `run`".into());
        }
        for (number, stop) in (1..).zip(&tour.stops) {
            stop.run
                .iter()
                .try_for_each(TourRun::check)
                .map_err(|why| format!("stop {number}: {why}"))?;
        }
        Ok(tour)
    }
}

impl TourRun {
    fn check(&self) -> Result<(), String> {
        let names = || algorithms().map(|row| row.name);
        match (&self.open, &self.instance) {
            _ if names().all(|name| name != self.algorithm) => {
                Err(text::unknown("algorithm", &self.algorithm, names()))
            }
            (Some(name), None) => gallery::find(name).map(drop).map_err(|why| why.to_string()),
            (None, Some(json)) => crate::formats::read(json.get().as_bytes(), &Default::default())
                .map(drop)
                .map_err(|why| why.to_string()),
            _ => Err(
                "a run has either `open`, the name of a built-in instance, or an `instance`".into(),
            ),
        }
    }

    pub fn source(&self) -> Source {
        match (&self.open, &self.instance) {
            (Some(name), _) => Source::file(format!("{}{name}", gallery::PREFIX)),
            (None, json) => Source::File {
                path: "-".into(),
                piped: Some(Arc::new(json.as_ref().map_or("", |json| json.get()).into())),
                reading: Box::default(),
            },
        }
    }

    /// Puts the run's own limit and settings in the place of the user's.
    pub fn configure(&self, options: &mut Options) {
        options.limits.work = self.work_limit.or(options.limits.work);
        options.settings.epsilon = self.epsilon.unwrap_or(options.settings.epsilon);
        options.settings.list_steps = self.list_steps.or(options.settings.list_steps);
        options.settings.unrounded = self.unrounded;
    }
}

pub fn tours() -> &'static [Arc<Tour>] {
    static ALL: LazyLock<Vec<Arc<Tour>>> = LazyLock::new(|| {
        serde_json::from_str(include_str!("../../../instances/tours.json")).unwrap_or_default()
    });
    &ALL
}

/// A built-in tour by its name, or else the one in that file.
pub fn find_tour(name: &str) -> Result<Arc<Tour>, String> {
    if let Some(tour) = tours().iter().find(|tour| tour.name == name) {
        return Ok(Arc::clone(tour));
    } else if !name.contains(['.', '/', '\\']) && !Path::new(name).is_file() {
        return Err(text::unknown(
            "tour",
            name,
            tours().iter().map(|tour| tour.name.as_str()),
        ));
    }
    let bytes = read_file(Path::new(name)).map_err(|why| why.to_string());
    bytes
        .and_then(|bytes| Tour::parse(&bytes))
        .map(Arc::new)
        .map_err(|why| format!("{}: {why}", text::printable(name)))
}
