//! "What happened": the run's sentences up to the cursor, the newest last.

use super::{Slot, Surface};
use crate::model::text::grouped;
use crate::progress::Note;
use crate::tui::draw::{Carve, Ink, Piece, Scroll, wrap};
use crate::tui::state::App;

/// Older sentences are reached by moving the cursor back.
const MOST_NOTES: usize = 200;

pub fn draw(app: &App, canvas: &mut Surface, slot: Slot) {
    let mut area = slot.open(canvas, "What happened").inner;
    let notes = app.recording.timeline.notes_until(app.player.cursor);
    let recent = &notes[notes.len().saturating_sub(MOST_NOTES)..];
    let margin = recent.last().map_or(0, |note| grouped(note.step).len());
    let mut lines: Vec<Vec<Piece>> = Vec::new();
    // A gallery caption describes its own algorithm's run.
    let exhibit = app
        .subject
        .exhibit()
        .filter(|exhibit| exhibit.algorithm != app.recording.algorithm);
    for remark in app
        .subject
        .remarks
        .iter()
        .filter(|_| recent.len() == notes.len())
    {
        let text = match exhibit.filter(|exhibit| exhibit.watch == *remark) {
            Some(exhibit) => format!("If you run {}: {remark}", exhibit.algorithm),
            None => remark.clone(),
        };
        lines.extend(super::wrapped(&text, area.width, Ink::Core));
    }
    let newest = recent.last().map(|note| note.step);
    let mut starts = vec![0];
    for (skipped, note) in recent.chunk_by(alike).flat_map(abridged) {
        starts.push(lines.len());
        lines.extend(
            (skipped > 0).then(|| {
                vec![Ink::Faint.on(format!("{:margin$}  … {skipped} more like that …", ""))]
            }),
        );
        let ink = match note.milestone {
            _ if Some(note.step) == newest => Ink::Strong,
            Some(_) => Ink::Plain,
            None => Ink::Faint,
        };
        for (index, line) in wrap(&note.text, area.width.saturating_sub(margin as u16 + 2))
            .into_iter()
            .enumerate()
        {
            let (step, mark) = if index == 0 {
                (
                    grouped(note.step),
                    if note.milestone.is_some() { "◆" } else { " " },
                )
            } else {
                (String::new(), " ")
            };
            lines.push(vec![
                Ink::Faint.on(format!("{step:>margin$}")),
                Ink::Bound.on(mark),
                ink.on(format!(" {line}")),
            ]);
        }
    }
    // A sentence is not shown without its beginning.
    let top = lines.len().saturating_sub(area.height.into());
    let whole = starts
        .into_iter()
        .find(|&start| start >= top)
        .filter(|_| !slot.focused)
        .unwrap_or(0);
    lines.drain(..whole);
    lines.reverse();
    let shown = if slot.focused {
        app.scroll.window(lines.len(), area.height)
    } else {
        Scroll::default().window(lines.len(), area.height)
    };
    lines[shown]
        .iter()
        .rev()
        .for_each(|line| _ = canvas.line(area.take_top(1), line));
}

/// Whether two plain notes are the same sentence up to their first figure.
fn alike(a: &Note, b: &Note) -> bool {
    let opening = |text| str::split(text, |letter: char| letter.is_ascii_digit()).next();
    a.milestone.is_none() && b.milestone.is_none() && opening(&a.text) == opening(&b.text)
}

/// The first and the last two of a long series, each with the number skipped before it.
fn abridged(series: &[Note]) -> impl Iterator<Item = (usize, &Note)> {
    let skipped = if series.len() > 5 {
        series.len() - 3
    } else {
        0
    };
    let rest = series[1 + skipped..].iter().enumerate();
    [(0, &series[0])]
        .into_iter()
        .chain(rest.map(move |(place, note)| (if place == 0 { skipped } else { 0 }, note)))
}
