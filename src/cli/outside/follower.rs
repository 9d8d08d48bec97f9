//! From an outside solver's lines to the records of a timeline. Each line is a step.

use std::time::Instant;

use serde::Deserialize;

use super::output::Line;
use super::verdict::Claim;
use crate::analysis::inspect::Lineup;
use crate::model::text::{grouped, quoted};
use crate::model::{Decimal, Instance, Pattern, Profit, Solution};
use crate::progress::{
    Core, Density, Frontier, Holding, Note, Record, Run, Sample, StepNumber, Stop,
};

/// A solver that prints more lines than the first, or more of a log than the second, or more bytes, is ended.
const MOST_LINES: [u64; 2] = [2_000_000, 100_000];
const MOST_BYTES: usize = 1 << 30;
/// Notes and phases are all kept up to this many, and then only those at the steps that are sampled.
const FREE_REMARKS: u64 = 2_000;
/// The letters that are kept of a note, and of a phase's name.
const NOTE_LETTERS: usize = 300;
const PHASE_LETTERS: usize = 40;

/// One JSON line. Other fields are passed over.
#[derive(Default, Deserialize, PartialEq)]
struct Report {
    best: Option<Decimal>,
    /// As the last line of `bench --peer` has it.
    value: Option<Decimal>,
    bound: Option<Decimal>,
    states: Option<u64>,
    nodes: Option<u64>,
    core: Option<[usize; 2]>,
    phase: Option<String>,
    note: Option<String>,
    x: Option<Vec<u64>>,
    bins: Option<Vec<u32>>,
    patterns: Option<Vec<Pattern>>,
}

pub struct Follower<'a> {
    instance: &'a Instance,
    sink: &'a mut dyn FnMut(Record),
    began: Instant,
    /// The place of the split item, once a core needs it.
    split: Option<usize>,
    now: Sample,
    due: StepNumber,
    phase: String,
    logged: u64,
    bytes: usize,
    remarks: u64,
    last_words: String,
    claim: Claim,
}

impl<'a> Follower<'a> {
    pub fn new(instance: &'a Instance, sink: &'a mut dyn FnMut(Record)) -> Self {
        let (now, phase, last_words, claim) = Default::default();
        Self {
            instance,
            sink,
            began: Instant::now(),
            split: None,
            now,
            due: 1,
            phase,
            logged: 0,
            bytes: 0,
            remarks: 0,
            last_words,
            claim,
        }
    }

    pub fn start_clock(&mut self) {
        self.began = Instant::now();
    }

    /// An error completes "Your solver".
    pub fn read(&mut self, Line { text, is_error }: Line) -> Result<(), String> {
        (self.now.step, self.bytes) = (self.now.step + 1, self.bytes + text.len());
        let is_object = !is_error
            && text.starts_with('{')
            && serde_json::from_str::<serde::de::IgnoredAny>(&text).is_ok();
        let unclear = |why| {
            format!(
                "printed a line that is not understood ({why}): {}",
                quoted(&text)
            )
        };
        let report: Report = if is_object {
            serde_json::from_str(&text).map_err(unclear)?
        } else {
            Report::default()
        };
        if report != Report::default() {
            self.take(report)?;
        } else {
            self.logged += 1;
            if !text.is_empty() {
                self.remark(None, &text);
                self.last_words = text.chars().take(NOTE_LETTERS).collect();
            }
        }
        if self.now.step > MOST_LINES[0] || self.logged > MOST_LINES[1] || self.bytes > MOST_BYTES {
            let [lines, logged] = MOST_LINES.map(grouped);
            return Err(format!(
                "floods its output, and was ended; it may print {lines} lines and 1 GiB, of which {logged} lines may be a log"
            ));
        }
        if self.now.step >= self.due
            || self.began.elapsed().as_secs_f64() > 1.001 * self.now.seconds + 0.04
        {
            self.sample();
        }
        Ok(())
    }

    fn take(&mut self, report: Report) -> Result<(), String> {
        let minimises = self.instance.minimises();
        if let Some(best) = report.best.or(report.value) {
            self.now.best = Some(self.scaled(best, minimises, "best")?);
        }
        if let Some(bound) = report.bound {
            self.now.bound = Some(self.scaled(bound, minimises, "bound")?);
        }
        self.claim
            .hear(self.instance, self.now.best, self.now.bound)?;
        self.now.nodes = report.nodes.unwrap_or(self.now.nodes);
        if let Some(size) = report.states {
            let (low, high) = self.now.frontier.map_or((size, size), |held| {
                (held.low.min(size), held.high.max(size))
            });
            self.now.frontier = Some(Frontier {
                holding: Holding::States,
                size,
                low,
                high,
                dominated: 0,
                cut: 0,
            });
            self.now.peak_states = self.now.peak_states.max(Some(size));
        }
        if let Some([first, last]) = report.core {
            let (instance, items) = (self.instance, self.instance.item_count());
            let split = *self.split.get_or_insert_with(|| {
                Lineup::new(instance, &mut Run::unlimited()).map_or(0, |lineup| lineup.split)
            });
            let first = first.saturating_sub(1).min(items);
            let core = self.now.core.insert(Core {
                first,
                end: last.clamp(first, items),
                split,
                items,
            });
            self.claim.core_size = self.claim.core_size.max(Some(core.width() as u64));
        }
        if let Some(phase) = report
            .phase
            .map(|name| String::from_iter(name.chars().take(PHASE_LETTERS)))
            && phase != self.phase
            && self.has_room()
        {
            self.phase.clone_from(&phase);
            (self.sink)(Record::Phase(self.now.step, phase));
        }
        report.note.inspect(|note| self.remark(Some("note"), note));
        if self.instance.has_rolls() {
            if let Some(patterns) = report.patterns {
                self.claim.solution = Some(Solution::cutting(patterns, self.instance.item_count()));
            }
        } else if let Some(x) = report.x {
            self.claim.solution = Some(Solution {
                bins: report.bins.unwrap_or_default(),
                ..x.into()
            });
        }
        Ok(())
    }

    /// The nearest value that a solution can have, on the side of worse ones. A millionth of a unit is forgiven,
    /// for programs that compute in floating point.
    fn scaled(&self, number: Decimal, minimises: bool, field: &str) -> Result<Profit, String> {
        const FINE: i128 = 1_000_000;
        let fine = number.floor_at(self.instance.value_places() + FINE.ilog10());
        let scaled = if minimises {
            fine.saturating_add(FINE - 2)
        } else {
            fine.saturating_add(1)
        }
        .div_euclid(FINE);
        Profit::try_from(scaled).or_else(|_| match field {
            "bound" if (scaled < 0) == minimises => {
                Ok(if minimises { -Profit::MAX } else { Profit::MAX })
            }
            _ => Err(format!(
                "printed a `{field}` of {}, which is beyond any solution",
                quoted(&number.to_string())
            )),
        })
    }

    fn has_room(&mut self) -> bool {
        self.remarks += 1;
        self.remarks <= FREE_REMARKS || self.now.step >= self.due
    }

    fn remark(&mut self, milestone: Option<&str>, text: &str) {
        if self.has_room() {
            let text = text.chars().take(NOTE_LETTERS).collect();
            (self.sink)(Record::Note(Note {
                step: self.now.step,
                milestone: milestone.map(str::to_owned),
                text,
            }));
        }
    }

    fn sample(&mut self) {
        self.now.seconds = self.began.elapsed().as_secs_f64();
        self.due = self.now.step + (self.now.step / Density::FULL.samples).max(1);
        (self.sink)(Record::Sample(self.now));
        self.now.frontier = self.now.frontier.map(|held| Frontier {
            low: held.size,
            high: held.size,
            ..held
        });
    }

    /// A sentence of ours, as a step.
    pub fn tell(&mut self, text: &str) {
        self.now.step += 1;
        (self.sink)(Record::Note(Note {
            step: self.now.step,
            milestone: None,
            text: text.into(),
        }));
        self.sample();
    }

    /// The last line of its log, to end a sentence.
    pub fn last_words(&self) -> String {
        if self.last_words.is_empty() {
            String::new()
        } else {
            format!(", after printing `{}`", self.last_words)
        }
    }

    /// All that the solver has said of its answer, now that it has ended.
    pub fn claim(&mut self, stopped_by: Option<Stop>) -> Claim {
        self.now.seconds = self.began.elapsed().as_secs_f64();
        let Sample {
            seconds,
            nodes,
            peak_states,
            ..
        } = self.now;
        Claim {
            stopped_by,
            seconds,
            nodes,
            peak_states,
            last_words: self.last_words(),
            ..std::mem::take(&mut self.claim)
        }
    }

    /// The last step, which keeps the solver's own time.
    pub fn end(&mut self, text: String) {
        self.now.step += 1;
        (self.sink)(Record::Note(Note {
            step: self.now.step,
            milestone: Some("end".into()),
            text,
        }));
        (self.sink)(Record::Sample(self.now));
    }
}
