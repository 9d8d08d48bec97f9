//! A run of screens as an asciicast of version 2, which asciinema plays.

use ratatui::backend::{Backend, CrosstermBackend};
use ratatui::buffer::Buffer;

use super::Film;
use crate::formats::put;
use crate::model::text::to_json;

/// Hides the cursor and clears the screen.
const OPENING: &str = "\x1b[?25l\x1b[2J";

impl Film {
    pub fn cast(&self) -> String {
        let area = self.frames[0].area;
        let mut cast = format!(
            "{{\"version\": 2, \"width\": {}, \"height\": {}}}\n",
            area.width, area.height
        );
        let mut write = |frame: usize, output: &str| {
            put!(
                cast,
                "[{:.3}, \"o\", {}]",
                self.frame_time.as_secs_f64() * frame as f64,
                to_json(output)
            );
        };
        write(0, OPENING);
        let blank = Buffer::empty(area);
        for (frame, (before, now)) in [&blank]
            .into_iter()
            .chain(&self.frames)
            .zip(&self.frames)
            .enumerate()
        {
            let mut output = Vec::new();
            let _memory_cannot_fail =
                CrosstermBackend::new(&mut output).draw(before.diff(now).into_iter());
            write(frame, &String::from_utf8_lossy(&output));
        }
        write(
            self.frames.len(),
            &format!("\x1b[{};1H\x1b[?25h", area.height),
        );
        cast
    }
}
