//! A run of screens, and the same as an SVG that plays itself.

use std::collections::BTreeMap;
use std::time::Duration;

use ratatui::buffer::Buffer;

use super::svg::{Placed, document, marks};
use crate::formats::put;
use crate::progress::{StepNumber, spread};
use crate::tui::draw::Theme;
use crate::tui::state::App;
use crate::tui::view;

/// A longer run is shown by this many of its steps, evenly spread.
pub const MOST_FRAMES: usize = 200;
/// The last screen stays for this many frames' time.
const LAST_FRAME: usize = 4;

/// Screens of one size, at least one.
pub struct Film {
    pub frames: Vec<Buffer>,
    pub frame_time: Duration,
    pub theme: Theme,
}

impl Film {
    /// Without a `frame_time`, a frame lasts a second, or less if the whole would take over a minute.
    pub fn new(frames: Vec<Buffer>, frame_time: Option<Duration>, theme: Theme) -> Self {
        let usual = Duration::from_secs(60) / frames.len().max(60) as u32;
        Self {
            frames,
            frame_time: frame_time.unwrap_or(usual).max(Duration::from_millis(1)),
            theme,
        }
    }

    /// The screen on show at the steps of the timeline. The explorer is left as it was.
    pub fn of_recorded_steps(app: &mut App) -> Self {
        let samples = &app.recording.timeline.samples;
        let steps: Vec<StepNumber> = spread(samples.len(), MOST_FRAMES)
            .map(|place| samples[place].step)
            .collect();
        let own = (
            app.player.cursor,
            app.search.selected.take(),
            app.search.part.take(),
        );
        let mut frames = Vec::new();
        for step in steps {
            app.player.cursor = step;
            frames.push(view::picture(app));
        }
        (app.player.cursor, app.search.selected, app.search.part) = own;
        Self::new(frames, None, app.theme)
    }

    /// Each cell is drawn once for each stretch of frames in which it stays the same. A viewer that does not play
    /// animations shows the last frame.
    pub fn svg(&self) -> String {
        let (count, area) = (self.frames.len(), self.frames[0].area);
        let mut stretches: BTreeMap<(usize, usize), Vec<Placed>> = BTreeMap::new();
        for place in area.positions() {
            let mut first = 0;
            for same in self.frames.chunk_by(|a, b| a[place] == b[place]) {
                stretches
                    .entry((first, first + same.len()))
                    .or_default()
                    .push((place, &same[0][place]));
                first += same.len();
            }
        }
        let length = count + LAST_FRAME - 1;
        let seconds = self.frame_time.as_secs_f64() * length as f64;
        let mut body = String::new();
        for ((first, end), cells) in stretches {
            let marks = marks(&cells, self.theme);
            let share = |frame: usize| frame as f64 / length as f64;
            let (at_rest, values, times) = match (first == 0, end == count) {
                _ if marks.is_empty() => continue,
                (true, true) => {
                    body += &marks;
                    continue;
                }
                (true, false) => ("hidden", "visible;hidden", format!("0;{:.5}", share(end))),
                (false, true) => (
                    "visible",
                    "hidden;visible",
                    format!("0;{:.5}", share(first)),
                ),
                (false, false) => (
                    "hidden",
                    "hidden;visible;hidden",
                    format!("0;{:.5};{:.5}", share(first), share(end)),
                ),
            };
            put!(
                body,
                r#"<g visibility="{at_rest}"><animate attributeName="visibility" values="{values}" keyTimes="{times}" calcMode="discrete" dur="{seconds:.3}s" repeatCount="indefinite"/>{marks}</g>"#
            );
        }
        document(area, self.theme, &body)
    }
}
