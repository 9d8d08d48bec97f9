//! How an algorithm reports. Within a step: set gauges, add notes and views, then call `step`.
//!
//! Gauges are plain stores. The observer hears of them only at the steps that it asks for, and the
//! closures that build sentences and views run only when those are wanted. No closure may change
//! the search: a watched run does the same work as a silent one.

use std::time::{Duration, Instant};

use super::depths::Depths;
use super::explain::Detail;
use super::rate_limit::RateLimit;
use super::{
    Core, Event, Fate, Fixed, Frontier, Holding, NO_VALUE, NodeId, NodeInfo, Note, Observer,
    Picture, Run, Sample, StepNumber, Unit, Units, View,
};
use crate::model::Profit;

/// No step before this one is skimmed.
const CLOSELY_WATCHED: StepNumber = 1 << 16;
/// A slow run is sampled this often, or every thousandth of its age if that is rarer.
const PULSE_SECONDS: f64 = 0.04;

#[derive(Default)]
pub(super) struct Reporter {
    /// The step under way; the first is 1.
    pub step: StepNumber,
    due: StepNumber,
    /// The next step that is not skimmed; never after `due`.
    look: StepNumber,
    views_wanted: bool,
    pub nodes_wanted: NodeId,
    /// The run's own nodes, which are numbered; nested searches' are counted apart.
    pub nodes: u64,
    /// The branches that have been drawn without being nodes.
    pub unvisited: u64,
    gauges: Sample,
    /// The least and greatest frontier since the last sample.
    low: u64,
    high: u64,
    size: u64,
    dominated: u64,
    cut: u64,
    holding: Option<Holding>,
    depths: Depths,
    phase: &'static str,
    overhead: Duration,
    notes: RateLimit,
    bests: RateLimit,
    milestones: RateLimit,
    phases: RateLimit,
    exhibits: RateLimit,
}

impl Reporter {
    pub fn new(observer: Option<&mut (dyn Observer + '_)>) -> Self {
        let silent = Self {
            step: 1,
            due: StepNumber::MAX,
            look: StepNumber::MAX,
            low: u64::MAX,
            ..Self::default()
        };
        let Some(observer) = observer else {
            return silent;
        };
        Self {
            due: 1,
            look: 0,
            views_wanted: observer.wants_views(1, 0.0),
            nodes_wanted: observer.wanted_nodes(),
            ..silent
        }
    }

    /// The run's own nodes and those of nested searches.
    pub fn all_nodes(&self) -> u64 {
        self.nodes + self.gauges.nested.map_or(0, |nested| nested.nodes)
    }

    /// The stride is irregular, so that it cannot fall in with the rhythm of a search.
    #[cold]
    fn plan_look(&mut self) {
        let closely = self.step < CLOSELY_WATCHED || self.nodes < self.nodes_wanted;
        let stride = if closely {
            1
        } else {
            1 + (self.step.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 54)
        };
        self.look = self.due.min(self.step + stride);
    }

    /// Asks for a sample at `step`, if none is due before.
    fn hurry(&mut self, step: StepNumber) {
        (self.due, self.look) = (self.due.min(step), self.look.min(step));
    }
}

impl Run<'_> {
    /// Ends a step.
    #[inline]
    pub fn step(&mut self) {
        if self.sampling() {
            self.sample();
        }
        self.reporter.step += 1;
        self.explainer.detail = Detail::Skipped;
    }

    /// Whether the step under way will be sampled: a gauge that is dear to compute can wait for that.
    #[inline]
    pub fn sampling(&self) -> bool {
        self.reporter.step >= self.reporter.due
    }

    /// Solving time so far, without the time spent reporting.
    pub fn seconds(&self) -> f64 {
        self.budget
            .started
            .elapsed()
            .saturating_sub(self.reporter.overhead)
            .as_secs_f64()
    }

    /// Sets the size of the state list.
    #[inline]
    pub fn states(&mut self, size: usize) {
        self.holding(Holding::States, size);
    }

    /// Sets the number of open nodes.
    #[inline]
    pub fn open_nodes(&mut self, size: usize) {
        self.holding(Holding::OpenNodes, size);
    }

    /// Sets the size of whatever the algorithm holds many of.
    #[inline]
    pub fn holding(&mut self, holding: Holding, size: usize) {
        let size = size as u64;
        if holding != Holding::OpenNodes {
            self.stats.peak_states = self.stats.peak_states.max(Some(size));
        }
        if self.is_watched() {
            let reporter = &mut self.reporter;
            if reporter.holding != Some(holding) {
                (reporter.low, reporter.high) = (size, size);
            }
            (reporter.holding, reporter.size) = (Some(holding), size);
            (reporter.low, reporter.high) = (reporter.low.min(size), reporter.high.max(size));
        }
    }

    /// Counts states or nodes that dominance, and that bounds or overweight, have removed.
    #[inline]
    pub fn removed(&mut self, dominated: usize, cut: usize) {
        self.reporter.dominated += dominated as u64;
        self.reporter.cut += cut as u64;
    }

    /// Sets the core.
    #[inline]
    pub fn core(&mut self, core: Core) {
        self.stats.core_size = self.stats.core_size.max(Some(core.width() as u64));
        self.reporter.gauges.core = Some(core);
    }

    /// Shows the core during a step's finer steps. It counts in the result only once [`core`](Self::core) has set it.
    #[inline]
    pub fn show_core(&mut self, core: Core) {
        self.reporter.gauges.core = Some(core);
    }

    /// Says that the method which goes on from here keeps no core, and what is settled as it begins.
    #[inline]
    pub fn leave_core(&mut self, packed: usize, left_out: usize) {
        self.reporter.gauges.core = None;
        self.fixed(packed, left_out);
    }

    /// Sets how many items reduction has settled so far.
    #[inline]
    pub fn fixed(&mut self, packed: usize, left_out: usize) {
        self.reporter.gauges.fixed = Some(Fixed { packed, left_out });
    }

    /// Sets the number of points on the front of two objectives.
    #[inline]
    pub fn front(&mut self, points: usize) {
        self.reporter.gauges.front = Some(points.try_into().unwrap_or(u32::MAX));
    }

    /// Makes the number of fixed items part of the result, for an algorithm whose purpose that is.
    pub fn count_fixed(&mut self, items: usize) {
        self.stats.fixed = Some(items as u64);
    }

    /// Counts a new tree node; `describe` runs only for the first few thousand.
    #[inline]
    pub fn node(
        &mut self,
        parent: Option<NodeId>,
        depth: usize,
        describe: impl FnOnce() -> NodeInfo,
    ) -> NodeId {
        let id = self.next_node();
        self.show_node(id, parent, depth, describe);
        id
    }

    /// The first half of [`node`](Self::node), for a search that asks [`skims`](Self::skims).
    #[inline]
    pub fn next_node(&mut self) -> NodeId {
        self.reporter.nodes += 1;
        self.reporter.nodes - 1
    }

    /// The second half.
    #[inline]
    pub fn show_node(
        &mut self,
        id: NodeId,
        parent: Option<NodeId>,
        depth: usize,
        describe: impl FnOnce() -> NodeInfo,
    ) {
        if self.is_watched() {
            self.reporter.depths.count(depth, id);
            if id < self.reporter.nodes_wanted {
                self.report(|run| run.node_event(id, parent, describe()));
            }
        }
    }

    /// For a search whose steps take nanoseconds, where even setting gauges would show. Counts a pruned node, and either
    /// ends the step and returns true, or returns false: the caller then reports as usual, and calls `step`.
    /// After the first steps few are looked at, so the depth profile and the peak of open nodes come from a sample.
    #[inline]
    pub fn skims(&mut self, pruned: bool) -> bool {
        self.reporter.cut += u64::from(pruned);
        if self.reporter.step < self.reporter.look {
            self.reporter.step += 1;
            return true;
        }
        self.reporter.plan_look();
        false
    }

    /// Whether the step under way is one that [`skims`](Self::skims) will not pass over.
    #[inline]
    pub fn looks(&self) -> bool {
        self.reporter.step >= self.reporter.look
    }

    /// Counts the nodes of a search that ran out of sight, as on another thread.
    pub fn count_nodes(&mut self, nodes: u64) {
        self.reporter.gauges.nested.get_or_insert_default().nodes += nodes;
    }

    pub(super) fn count_nested(&mut self, peak_states: Option<u64>) {
        let nested = self.reporter.gauges.nested.get_or_insert_default();
        nested.searches += 1;

        nested.peak_states = nested.peak_states.max(peak_states.unwrap_or(0));
    }

    /// Says what has become of an earlier node.
    #[inline]
    pub fn fate(&mut self, id: NodeId, fate: Fate) {
        if id < self.reporter.nodes_wanted {
            self.report(|run| Event::Fate(run.reporter.step, id, fate));
        }
    }

    /// Names the part of the algorithm that begins here, in two or three lower-case words.
    #[inline]
    pub fn phase(&mut self, name: &'static str) {
        self.enter_phase(name);
        if self.is_watched() && self.reporter.phase != name && self.reporter.phases.allows() {
            self.reporter.phase = name;
            self.report(|run| Event::Phase(run.reporter.step, name));
        }
    }

    /// Adds a plain sentence to "What happened". New best values are told without being asked.
    #[inline]
    pub fn note(&mut self, sentence: impl FnOnce(&Units) -> String) {
        if self.is_watched() && self.reporter.notes.allows() {
            self.tell(None, Box::new(sentence));
        }
    }

    /// A [`note`](Self::note) that is given an item's name.
    #[inline]
    pub fn note_on(&mut self, id: u32, sentence: impl FnOnce(&Units, String) -> String) {
        if self.is_watched() && self.reporter.notes.allows() {
            let name = self.item_name(id);
            self.tell(None, Box::new(|units| sentence(units, name)));
        }
    }

    /// Adds a sentence that is also a mark on the timeline; tours find it by `key`.
    #[inline]
    pub fn milestone(&mut self, key: &'static str, sentence: impl FnOnce(&Units) -> String) {
        if self.is_watched() && self.reporter.milestones.allows() {
            self.reporter.hurry(self.reporter.step);
            self.tell(Some(key), Box::new(sentence));
        }
    }

    /// Offers a picture of the step under way; most steps of a long run are passed over.
    #[inline]
    pub fn view(&mut self, draw: impl FnOnce(&Units) -> View) {
        if self.sampling()
            && (self.reporter.views_wanted || (self.reporter.nodes_wanted > 0 && self.is_fine()))
        {
            self.show(Box::new(draw));
        }
    }

    /// Shows a picture of something that happens rarely and should not be passed over.
    #[inline]
    pub fn exhibit(&mut self, draw: impl FnOnce(&Units) -> View) {
        if self.reporter.nodes_wanted > 0 && self.reporter.exhibits.allows() {
            self.show(Box::new(draw));
        }
    }

    /// Makes the step under way one that is sampled.
    pub fn begin_last_step(&mut self) {
        if self.is_watched() {
            self.reporter.hurry(self.reporter.step);
        }
    }

    /// Ends the last step with a sample, whatever the observer asked for.
    pub fn last_step(&mut self) {
        if self.is_watched() {
            self.reporter.views_wanted = self.reporter.nodes_wanted > 0;
            self.sample();
        }
    }

    #[inline]
    pub(super) fn announce_best(&mut self, previous: Profit) {
        if self.is_watched() && previous != NO_VALUE && self.reporter.bests.allows() {
            let best = self.best();
            self.reporter.hurry(self.reporter.step);
            self.tell(
                None,
                Box::new(|say| {
                    format!(
                        "A better solution: {}, by {}.",
                        say.value(best),
                        say.profit(best.saturating_sub(previous))
                    )
                }),
            );
        }
    }

    /// Brings the next sample forward when the steps have become slow.
    pub(super) fn keep_pace(&mut self) {
        if self.is_watched() {
            let now = self.seconds();
            if now - self.reporter.gauges.seconds > PULSE_SECONDS.max(now / 1000.0) {
                self.reporter.hurry(self.reporter.step + 1);
            }
        }
    }

    /// The rare paths take their closures boxed, so that each is compiled once and not for every caller.
    #[cold]
    fn tell(
        &mut self,
        key: Option<&'static str>,
        sentence: Box<dyn FnOnce(&Units) -> String + '_>,
    ) {
        self.report(|run| {
            Event::Note(Note {
                step: run.reporter.step,
                milestone: key.map(str::to_owned),
                text: sentence(&run.bounds.units),
            })
        });
    }

    #[cold]
    fn show(&mut self, draw: Box<dyn FnOnce(&Units) -> View + '_>) {
        self.report(|run| {
            let mut view = draw(&run.bounds.units);
            if let Picture::Plot { y, series, .. } = &mut view.picture {
                let units = &run.bounds.units;
                for point in series.iter_mut().flat_map(|one| &mut one.points) {
                    match y.unit {
                        Unit::Value => point.1 = units.outer(point.1),
                        Unit::SecondProfit => *point = units.outer_pair((*point).into()).into(),
                        _ => {}
                    }
                }
            }
            Event::View(run.reporter.step, view)
        });
    }

    #[cold]
    fn report(&mut self, event: impl FnOnce(&Self) -> Event) {
        self.off_the_clock(|run| {
            let event = event(run);
            run.emit(event);
        });
    }

    /// Does something whose time is not the solver's.
    pub(super) fn off_the_clock<T>(&mut self, task: impl FnOnce(&mut Self) -> T) -> T {
        let began = Instant::now();
        let result = task(self);
        self.reporter.overhead += began.elapsed();
        result
    }

    #[cold]
    fn sample(&mut self) {
        if let Some(view) = self
            .reporter
            .views_wanted
            .then(|| {
                let own = self.reporter.nodes;
                self.reporter
                    .depths
                    .view(own, self.reporter.all_nodes() - own)
            })
            .flatten()
        {
            self.show(Box::new(|_| view));
        }
        self.send_explanation();
        let seconds = self.seconds().max(self.reporter.gauges.seconds);
        let (bytes, profile) = self.sample_profile(seconds);
        profile
            .into_iter()
            .for_each(|profile| self.report(|_| Event::Profile(profile)));
        let (best, bound) = self.outer_bounds();
        let r = &mut self.reporter;
        let frontier = r.holding.map(|holding| Frontier {
            holding,
            size: r.size,
            low: r.low.min(r.size),
            high: r.high.max(r.size),
            dominated: r.dominated,
            cut: r.cut,
        });
        r.gauges = Sample {
            step: r.step,
            work: self.budget.work,
            seconds,
            best,
            bound,
            frontier,
            nodes: r.all_nodes(),
            peak_states: self.stats.peak_states,
            bytes: Some(bytes),
            ..r.gauges
        };
        (r.low, r.high) = (u64::MAX, 0);
        if let Some(observer) = &mut self.observer {
            r.due = observer.next_sample(r.step);
            r.views_wanted = observer.wants_views(r.due, seconds);
        }
        self.report(|run| Event::Sample(run.reporter.gauges));
    }
}
