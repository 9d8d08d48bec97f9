//! The cursor on a timeline, and how it moves.

use std::time::Duration;

use super::Recording;
use crate::formats::joined;
use crate::model::Order;
use crate::progress::{StepNumber, Timeline};

/// At its own pace, a finished run plays in about this many seconds.
const PLAYING_SECONDS: f64 = 8.0;
/// Samples per second.
const SPEEDS: [f64; 14] = [
    0.5, 1.0, 2.0, 5.0, 10.0, 20.0, 40.0, 100.0, 200.0, 400.0, 1e3, 2e3, 4e3, 1e4,
];
/// A run that outlasts this is followed live, unless the user has taken over.
const LIVE_AFTER: Duration = Duration::from_millis(1500);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Back,
    Forward,
}

impl Way {
    /// The neighbour of `index` in a ring of `len`.
    pub fn turn(self, index: usize, len: usize) -> usize {
        (index
            + if self == Self::Forward {
                1
            } else {
                len.max(1) - 1
            })
            % len.max(1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Transport {
    Toggle,
    Step(Way),
    Milestone(Way),
    Start,
    End,
    Speed(Way),
    /// To this share of the samples.
    Seek(f64),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Playing,
    Paused,
    /// At the newest sample, whatever comes.
    Live,
}

/// A place to pause at.
#[derive(Clone, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(untagged)]
pub enum Goal {
    Step(StepNumber),
    /// The first milestone with this key.
    Milestone(String),
}

impl Goal {
    pub fn parse(text: &str) -> Self {
        text.parse()
            .map_or_else(|_| Self::Milestone(text.to_owned()), Self::Step)
    }

    /// None while the run has not come that far.
    fn find(&self, recording: &Recording) -> Result<Option<StepNumber>, String> {
        let (timeline, over) = (&recording.timeline, !recording.is_running());
        match self {
            Self::Step(step) => Ok((over || *step <= timeline.last_step())
                .then(|| (*step).max(1).min(timeline.last_step()))),
            Self::Milestone(key) if key == "end" => Ok(over.then(|| timeline.last_step())),
            Self::Milestone(key) => match timeline
                .milestones()
                .find(|note| note.milestone.as_ref() == Some(key))
            {
                None if over => {
                    let mut keys: Vec<_> = timeline
                        .milestones()
                        .filter_map(|note| note.milestone.as_deref())
                        .collect();
                    keys.order();
                    keys.dedup();
                    Err(format!(
                        "the run has no milestone `{key}`; it has {}",
                        joined(keys, ", ")
                    ))
                }
                found => found.map_or(Ok(None), |note| Self::Step(note.step).find(recording)),
            },
        }
    }
}

#[derive(Debug, Default)]
pub struct Player {
    pub cursor: StepNumber,
    pub mode: Mode,
    /// Until it is reached. A player that is not playing jumps there.
    pub goal: Option<Goal>,
    speed: Option<f64>,
    /// Samples due but not yet passed.
    owed: f64,
    /// How long it has played unattended; none once the user has moved it.
    unattended: Option<Duration>,
}

impl Player {
    pub fn rewound() -> Self {
        Self {
            cursor: 1,
            unattended: Some(Duration::ZERO),
            ..Self::default()
        }
    }

    /// Samples per second.
    pub fn speed(&self, timeline: &Timeline) -> f64 {
        let own = timeline.samples.len() as f64 / PLAYING_SECONDS;
        self.speed.unwrap_or_else(|| {
            SPEEDS[2..]
                .iter()
                .copied()
                .find(|&speed| speed >= own)
                .unwrap_or(own)
        })
    }

    pub fn is_moving(&self, recording: &Recording) -> bool {
        self.mode != Mode::Paused
            && (recording.is_running() || self.cursor < recording.timeline.last_step())
    }

    pub fn pause(&mut self) {
        (self.mode, self.unattended) = (Mode::Paused, None);
    }

    pub fn jump_to(&mut self, goal: Goal) {
        self.pause();
        self.goal = Some(goal);
    }

    /// Lets time pass. Returns whether that has brought the cursor to its goal.
    pub fn advance(&mut self, recording: &Recording, elapsed: Duration) -> Result<bool, String> {
        let timeline = &recording.timeline;
        let goal = self
            .goal
            .as_ref()
            .map_or(Ok(None), |goal| goal.find(recording))
            .inspect_err(|_| self.goal = None)?;
        self.unattended = self.unattended.map(|so_far| so_far + elapsed);
        if recording.is_running()
            && self.goal.is_none()
            && self.unattended.is_some_and(|so_far| so_far > LIVE_AFTER)
        {
            self.mode = Mode::Live;
        }
        match self.mode {
            Mode::Playing => {
                self.owed += elapsed.as_secs_f64() * self.speed(timeline);
                if self.owed >= 1.0 {
                    self.move_to_sample(
                        timeline,
                        timeline.samples_until(self.cursor).len().saturating_sub(1)
                            + (self.owed as usize).min(timeline.samples.len()),
                    );
                    self.owed = self.owed.fract();
                }
            }
            Mode::Live => self.cursor = timeline.last_step().max(1),
            Mode::Paused => {}
        }
        let reached = goal.filter(|&step| self.mode != Mode::Playing || self.cursor >= step);
        if let Some(step) = reached {
            (self.cursor, self.goal) = (step.max(1), None);
            self.pause();
        }
        Ok(reached.is_some())
    }

    /// `detail` holds further samples to step through.
    pub fn obey(&mut self, transport: Transport, recording: &Recording, detail: &Timeline) {
        let (timeline, cursor, moving) =
            (&recording.timeline, self.cursor, self.is_moving(recording));
        self.unattended = None;
        if let Transport::Speed(way) = transport {
            self.speed = neighbour(SPEEDS, self.speed(timeline), way).or(self.speed);
            return;
        }
        (self.mode, self.goal) = (Mode::Paused, None);
        let last = timeline.last_step().max(1);
        match transport {
            Transport::Toggle if !moving => {
                self.mode = Mode::Playing;
                self.cursor = if cursor >= last && !recording.is_running() {
                    1
                } else {
                    cursor
                };
            }
            Transport::Step(way) => {
                let steps = timeline
                    .samples
                    .iter()
                    .chain(&detail.samples)
                    .map(|sample| sample.step);
                self.cursor = neighbour(steps, cursor, way).unwrap_or(cursor);
            }
            Transport::Milestone(way) => {
                let steps = timeline
                    .milestones()
                    .map(|note| note.step.clamp(1, last))
                    .chain([1, last]);
                self.cursor = neighbour(steps, cursor, way).unwrap_or(cursor);
            }
            Transport::Start => self.cursor = 1,
            Transport::End => (self.cursor, self.mode) = (last, Mode::Live),
            Transport::Seek(share) => self.move_to_sample(
                timeline,
                (share * (timeline.samples.len() as f64 - 1.0)).round() as usize,
            ),
            Transport::Toggle | Transport::Speed(_) => {}
        }
    }

    fn move_to_sample(&mut self, timeline: &Timeline, index: usize) {
        self.cursor = timeline
            .samples
            .get(index)
            .or(timeline.samples.last())
            .map_or(1, |sample| sample.step);
    }
}

/// The nearest value beyond `from`.
fn neighbour<T: PartialOrd + Copy>(
    values: impl IntoIterator<Item = T>,
    from: T,
    way: Way,
) -> Option<T> {
    let beyond = |a: T, b: T| if way == Way::Forward { a > b } else { a < b };
    values
        .into_iter()
        .filter(|&value| beyond(value, from))
        .reduce(|a, b| if beyond(a, b) { b } else { a })
}
