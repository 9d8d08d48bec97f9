//! The record of a run, in bounded memory, for a cursor to move over.

use super::{Phase, Profile};
use std::collections::HashSet;
use std::sync::Arc;

use super::{Explanation, Fate, Node, NodeId, Note, Record, Sample, StepNumber, View};
use crate::model::Order;

const MOST_SAMPLES: usize = 24_000;
const MOST_NOTES: usize = 8_000;
const MOST_NODES: usize = 4_000;
const MOST_EXPLANATIONS: usize = 32_000;
const MOST_VIEW_BYTES: usize = 32 << 20;

/// Everything kept of a run, each list by rising step.
#[derive(Clone, Debug, Default)]
pub struct Timeline {
    pub samples: Vec<Sample>,
    pub notes: Vec<Note>,
    pub phases: Vec<(StepNumber, String)>,
    pub profiles: Vec<Profile>,
    pub nodes: Vec<Node>,
    pub fates: Vec<(StepNumber, NodeId, Fate)>,
    pub views: Vec<(StepNumber, Arc<View>)>,
    pub explanations: Vec<Arc<Explanation>>,
    view_bytes: usize,
}

impl Timeline {
    /// Adds a record, thinning older ones when a list is full.
    pub fn push(&mut self, record: Record) {
        match record {
            Record::Sample(sample) if sample.step > self.last_step() => {
                self.samples.push(sample);
                if self.samples.len() > MOST_SAMPLES {
                    self.thin_samples();
                }
            }
            Record::Note(note) => {
                self.notes.push(note);
                if self.notes.len() > MOST_NOTES {
                    self.thin_notes();
                }
            }
            Record::Phase(step, name) if self.phases.len() < MOST_NOTES => {
                self.phases.push((step, name))
            }
            Record::Profile(profile)
                if self
                    .profiles
                    .last()
                    .is_none_or(|last| last.step < profile.step) =>
            {
                self.profiles.push(profile);
                if self.profiles.len() > MOST_SAMPLES {
                    let mut keep = false;
                    self.profiles.retain(|_| {
                        keep = !keep;
                        keep
                    });
                }
            }
            Record::Node(node) if self.nodes.len() < MOST_NODES => self.nodes.push(node),
            Record::Fate(step, id, fate) if self.fates.len() < 4 * MOST_NODES => {
                self.fates.push((step, id, fate))
            }
            Record::Explanation(explanation)
                if self
                    .explanations
                    .last()
                    .is_none_or(|last| last.step <= explanation.step) =>
            {
                self.explanations.push(explanation);
                if self.explanations.len() > MOST_EXPLANATIONS {
                    self.thin_explanations();
                }
            }
            Record::View(step, view) => {
                self.view_bytes += view.footprint();
                let place = self.views.partition_point(|(at, _)| *at <= step);
                self.views.insert(place, (step, view));
                if self.view_bytes > MOST_VIEW_BYTES {
                    self.thin_views();
                }
            }
            _ => {}
        }
    }

    /// The step of the newest sample; 0 before the first.
    pub fn last_step(&self) -> StepNumber {
        self.samples.last().map_or(0, |sample| sample.step)
    }

    /// Whether some steps have no sample of their own.
    pub fn is_thinned(&self) -> bool {
        self.last_step() > self.samples.len() as u64
    }

    /// The samples at or before `step`.
    pub fn samples_until(&self, step: StepNumber) -> &[Sample] {
        &self.samples[..self.samples.partition_point(|sample| sample.step <= step)]
    }

    pub fn notes_until(&self, step: StepNumber) -> &[Note] {
        &self.notes[..self.notes.partition_point(|note| note.step <= step)]
    }

    pub fn views_until(&self, step: StepNumber) -> &[(StepNumber, Arc<View>)] {
        &self.views[..self.views.partition_point(|(at, _)| *at <= step)]
    }

    pub fn explanations_until(&self, step: StepNumber) -> &[Arc<Explanation>] {
        &self.explanations[..self.explanations.partition_point(|one| one.step <= step)]
    }

    /// The explanations of one step: its parts, and then its own.
    pub fn explanations_at(&self, step: StepNumber) -> &[Arc<Explanation>] {
        &self.explanations_until(step)[self.explanations.partition_point(|one| one.step < step)..]
    }

    pub fn phase_at(&self, step: StepNumber) -> Option<&str> {
        self.phases[..self.phases.partition_point(|(at, _)| *at <= step)]
            .last()
            .map(|(_, name)| name.as_str())
    }

    /// The newest profile at or before `step`.
    pub fn profile_at(&self, step: StepNumber) -> Option<&Profile> {
        self.profiles[..self
            .profiles
            .partition_point(|profile| profile.step <= step)]
            .last()
    }

    /// What each phase has used up to the sample `now`. All since the newest profile belongs to its current phase.
    pub fn phases_until(&self, now: &Sample) -> Vec<Phase> {
        let Some(profile) = self.profile_at(now.step) else {
            return Vec::new();
        };
        let mut phases = profile.phases.clone();
        let (work, seconds) = phases.iter().fold((0_u64, 0.0), |sum, phase| {
            (sum.0.saturating_add(phase.work), sum.1 + phase.seconds)
        });
        let since = self
            .samples_until(now.step)
            .iter()
            .rev()
            .take_while(|sample| sample.step > profile.step);
        if let Some(current) = phases.get_mut(profile.current) {
            current.work += now.work.saturating_sub(work);
            current.seconds += (now.seconds - seconds).max(0.0);
            current.peak_bytes = since
                .filter_map(|sample| sample.bytes)
                .fold(current.peak_bytes, u64::max);
        }
        phases
    }

    pub fn milestones(&self) -> impl DoubleEndedIterator<Item = &Note> {
        self.notes.iter().filter(|note| note.milestone.is_some())
    }

    /// Every record, by rising step, with each step's sample last.
    pub fn records(&self) -> Vec<Record> {
        let phases = self
            .phases
            .iter()
            .map(|(step, name)| (*step, Record::Phase(*step, name.clone())));
        let notes = self
            .notes
            .iter()
            .map(|note| (note.step, Record::Note(note.clone())));
        let nodes = self
            .nodes
            .iter()
            .map(|node| (node.step, Record::Node(node.clone())));
        let fates = self
            .fates
            .iter()
            .map(|&(step, id, fate)| (step, Record::Fate(step, id, fate)));
        let views = self
            .views
            .iter()
            .map(|(step, view)| (*step, Record::View(*step, Arc::clone(view))));
        let explanations = self
            .explanations
            .iter()
            .map(|one| (one.step, Record::Explanation(Arc::clone(one))));
        let samples = self
            .samples
            .iter()
            .map(|sample| (sample.step, Record::Sample(*sample)));
        let mut all: Vec<_> = phases
            .chain(
                self.profiles
                    .iter()
                    .map(|profile| (profile.step, Record::Profile(profile.clone()))),
            )
            .chain(notes)
            .chain(nodes)
            .chain(fates)
            .chain(views)
            .chain(explanations)
            .chain(samples)
            .collect();
        all.order_by_key(|(step, _)| *step);
        all.into_iter().map(|(_, record)| record).collect()
    }

    /// Folds every other sample into the next, which inherits its extremes. Milestones and both ends stay.
    fn thin_samples(&mut self) {
        let marked: HashSet<StepNumber> = self.milestones().map(|note| note.step).collect();
        let last = self.samples.len() - 1;
        let mut kept = Vec::with_capacity(MOST_SAMPLES + 1);
        let (mut folded, mut bytes) = (None, None);
        for (index, mut sample) in self.samples.drain(..).enumerate() {
            if index % 2 == 1 && index < last && !marked.contains(&sample.step) {
                (folded, bytes) = (sample.frontier, sample.bytes);
                continue;
            }
            if let (Some(frontier), Some(earlier)) = (&mut sample.frontier, folded.take()) {
                (frontier.low, frontier.high) = (
                    frontier.low.min(earlier.low),
                    frontier.high.max(earlier.high),
                );
            }
            sample.bytes = sample.bytes.max(bytes.take());
            kept.push(sample);
        }
        self.samples = kept;
    }

    /// Drops every other explanation of the later half.
    fn thin_explanations(&mut self) {
        let mut place = 0;
        self.explanations.retain(|_| {
            place += 1;
            place <= MOST_EXPLANATIONS / 2 || place % 2 == 1
        });
    }

    /// Drops every other note, sparing milestones unless they are most of the list.
    fn thin_notes(&mut self) {
        let spare_milestones = self.milestones().count() < MOST_NOTES * 3 / 4;
        let mut keep = false;
        self.notes.retain(|note| {
            (spare_milestones && note.milestone.is_some()) || {
                keep = !keep;
                keep
            }
        });
    }

    /// Drops every other view of each title, counting from the newest.
    fn thin_views(&mut self) {
        let mut skip_next: HashSet<String> = HashSet::new();
        self.views.reverse();
        self.views.retain(|(_, view)| {
            !skip_next.remove(&view.title) && skip_next.insert(view.title.clone())
        });
        self.view_bytes = 0;
        self.views.retain(|(_, view)| {
            let fits = self.view_bytes + view.footprint() <= MOST_VIEW_BYTES * 3 / 4;
            self.view_bytes += if fits { view.footprint() } else { 0 };
            fits
        });
        self.views.reverse();
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Frontier, Holding, Picture};
    use super::*;

    #[test]
    fn thinning_keeps_peaks_milestones_and_the_end() {
        let mut timeline = Timeline::default();
        for step in 1..=200_000 {
            if step == 778 {
                timeline.push(Record::Note(Note {
                    step,
                    milestone: Some("mark".into()),
                    text: String::new(),
                }));
            }
            timeline.push(Record::Note(Note {
                step,
                milestone: None,
                text: String::new(),
            }));
            let size = if step == 1_234 { 9_999 } else { 5 };
            let frontier = Frontier {
                holding: Holding::States,
                size,
                low: size,
                high: size,
                dominated: 0,
                cut: 0,
            };
            timeline.push(Record::Sample(Sample {
                step,
                frontier: Some(frontier),
                ..Sample::default()
            }));
        }
        assert!(
            timeline.samples.len() <= MOST_SAMPLES
                && timeline.notes.len() <= MOST_NOTES
                && timeline.is_thinned()
        );
        assert_eq!(
            timeline
                .samples
                .iter()
                .map(|sample| sample.frontier.unwrap().high)
                .max(),
            Some(9_999)
        );
        assert_eq!(timeline.samples_until(778).last().unwrap().step, 778);
        assert_eq!(
            (timeline.milestones().count(), timeline.last_step()),
            (1, 200_000)
        );
    }

    #[test]
    fn views_stay_within_their_bytes() {
        let view = Arc::new(View::new(
            "wide",
            "",
            Picture::Depths {
                stride: 1,
                nodes: vec![0; 10_000],
                current: 0,
            },
        ));
        let mut timeline = Timeline::default();
        (1..=5_000).for_each(|step| timeline.push(Record::View(step, Arc::clone(&view))));
        assert!(timeline.views.len() * view.footprint() <= MOST_VIEW_BYTES);
        assert_eq!(timeline.views.last().unwrap().0, 5_000);
    }
}
