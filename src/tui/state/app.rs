//! The explorer's whole state.

use super::Draft;
use super::Quiz;
use super::insight::Insight;
use super::player::Player;
use super::probe::Probe;
use super::race::Race;
use super::search::Search;
use super::until::Seeker;
use super::workbench::Workbench;
use super::{
    Loaded, Opening, Overlay, Pane, Recording, Screen, Subject, Sweep, Walk, Written, panes,
};
use crate::analysis::what_if::Pins;
use crate::model::{Profit, Weight};
use crate::progress::{Density, Outcome, Sample};
use crate::solvers::Options;
use crate::tui::action::Action;
use crate::tui::draw::{Scroll, Theme};
use crate::tui::worker::Worker;

/// What the charts of a run are drawn against.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum XAxis {
    #[default]
    Steps,
    Work,
    Time,
}

impl XAxis {
    pub fn next(self) -> Self {
        [Self::Work, Self::Time, Self::Steps][self as usize]
    }

    pub fn name(self) -> &'static str {
        ["steps", "work", "time"][self as usize]
    }

    /// Time is in nanoseconds.
    pub fn of(self, sample: &Sample) -> i64 {
        match self {
            Self::Steps => sample.step.try_into().unwrap_or(i64::MAX),
            Self::Work => sample.work.try_into().unwrap_or(i64::MAX),
            Self::Time => (sample.seconds * 1e9) as i64,
        }
    }
}

#[derive(Default)]
pub struct App {
    pub theme: Theme,
    /// The terminal's columns and rows.
    pub size: (u16, u16),
    pub screen: Screen,
    pub focus: Pane,
    pub zoomed: bool,
    /// The focused panel's, if it holds text.
    pub scroll: Scroll,
    pub overlay: Option<Overlay>,
    /// Shown in place of the hints until the next key.
    pub toast: Option<String>,
    pub leaving: bool,

    /// The limits and settings of every solve.
    pub options: Options,
    /// The algorithm that the user last asked for.
    pub algorithm: Option<String>,
    pub subject: Subject,
    pub recording: Recording,
    pub player: Player,
    pub probe: Probe,
    pub seeker: Seeker,
    pub quiz: Option<Quiz>,
    pub axis: XAxis,
    pub walk: Option<Walk>,
    pub draft: Draft,
    /// What each pin and edit replaced, the newest last.
    pub undo: Vec<(Subject, Pins)>,

    pub search: Search,
    pub insight: Insight,
    /// The scatter shows distances from the split item's slope.
    pub distances: bool,
    pub workbench: Workbench,
    /// The pins as the instance was last saved with them.
    pub saved_pins: Pins,
    pub race: Race,
    pub race_by_time: bool,
    pub sweep: Sweep,
    pub collection: super::Collection,
    pub hunting: Option<super::Hunting>,
    /// The user's own solver, which runs under the name [`crate::cli::outside::NAME`].
    pub outside: Option<crate::cli::outside::Outside>,

    /// What the loader is working on.
    pub opening: Option<Opening>,
    pub loader: Worker<Loaded>,
    /// The generator form's items, or why there are none.
    pub preview: Option<Result<Vec<(Weight, Profit)>, String>>,
    pub previewer: Worker<Result<Vec<(Weight, Profit)>, String>>,
    pub writer: Worker<Written>,
}

impl App {
    pub fn show(&mut self, screen: Screen) {
        (self.screen, self.zoomed) = (screen, false);
        self.focus_on(panes(screen)[0]);
    }

    pub fn focus_on(&mut self, pane: Pane) {
        if std::mem::replace(&mut self.focus, pane) != pane {
            self.scroll = Scroll::default();
        }
    }

    /// Whether the Solution screen lists the rules in the place of the optimum by capacity.
    pub fn shows_rules(&self) -> bool {
        let has_rules =
            self.subject.instance.problem().has_side_rules() || self.subject.switched_off.is_some();
        self.focus == Pane::Rules || (has_rules && self.focus != Pane::Curve)
    }

    /// Whether an action is one of pins or rules, which cutting stock has no use for.
    pub fn is_idle_on_rolls(&self, action: Action) -> bool {
        self.subject.instance.has_rolls()
            && self.screen == Screen::Solution
            && matches!(action, Action::Pin(_) | Action::NextView)
    }

    pub fn has_timeline(&self) -> bool {
        matches!(self.screen, Screen::Run | Screen::Search | Screen::Instance)
    }

    /// The run's gauges at the cursor.
    pub fn sample(&self) -> Option<&Sample> {
        let timelines = [&self.probe.detail, &self.recording.timeline];
        timelines
            .into_iter()
            .filter_map(|timeline| timeline.samples_until(self.player.cursor).last())
            .max_by_key(|sample| sample.step)
    }

    /// The samples up to the cursor.
    pub fn samples(&self) -> impl DoubleEndedIterator<Item = &Sample> + Clone {
        let recorded = self.recording.timeline.samples_until(self.player.cursor);
        let recovered = self.probe.detail.samples_until(self.player.cursor);
        let last = recorded.last().map_or(0, |sample| sample.step);
        recorded
            .iter()
            .chain(&recovered[recovered.partition_point(|sample| sample.step <= last)..])
    }

    /// Whether steps next to the cursor were passed over, and have not been asked for.
    pub fn lacks_detail(&self) -> bool {
        let (timeline, cursor) = (&self.recording.timeline, self.player.cursor);
        let sampled = |step| {
            timeline
                .samples
                .binary_search_by_key(&step, |sample| sample.step)
                .is_ok()
        };
        let thinned =
            !(sampled(cursor.saturating_sub(1).max(1)) && sampled(cursor.saturating_add(1)));
        let stale = self.screen == Screen::Search
            && cursor > Density::FULL.views
            && timeline
                .views_until(cursor)
                .last()
                .is_some_and(|view| view.0 < cursor);
        cursor < timeline.last_step() && !self.probe.covers(cursor) && (thinned || stale)
    }

    /// The outcome, once the cursor has come to it.
    pub fn outcome_at_cursor(&self) -> Option<&Outcome> {
        self.recording
            .outcome
            .as_deref()
            .filter(|_| self.player.cursor >= self.recording.timeline.last_step())
    }

    /// Whether a job is running that would distort the times of a race or a sweep.
    pub fn is_computing(&self) -> bool {
        self.recording.is_running()
            || self.loader.is_busy()
            || self.probe.is_busy()
            || self.seeker.is_busy()
            || self.insight.is_busy()
            || self.workbench.is_busy()
            || self.hunting.as_ref().is_some_and(super::Hunting::is_busy)
    }

    /// Whether the explorer only shows the hunt of the `hunt` command.
    pub fn only_hunts(&self) -> bool {
        self.hunting
            .as_ref()
            .is_some_and(|hunting| hunting.is_command)
    }

    pub fn is_busy(&self) -> bool {
        self.is_computing()
            || self.race.is_busy()
            || self.sweep.is_busy()
            || self.collection.is_busy()
            || self.previewer.is_busy()
            || matches!(&self.overlay, Some(Overlay::Import(import)) if import.is_busy())
            || self.writer.is_busy()
    }
}
