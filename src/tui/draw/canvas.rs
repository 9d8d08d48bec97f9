//! The surface that a screen is drawn on. It clips everything, and notes what a click on each part means.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::widgets::{Block, BorderType, Clear, Widget};

use super::{Carve, Ink, Piece, Theme, width_of, wrap};

/// `A` is what a click stands for.
pub struct Canvas<'a, A> {
    buffer: &'a mut Buffer,
    pub theme: Theme,
    /// Later ones lie on top.
    pub targets: Vec<(Rect, A)>,
}

/// A titled box, and what is still free in it.
pub struct Panel {
    pub inner: Rect,
    /// The top border right of the title.
    heading: Rect,
    /// The bottom border, where a chart writes its x labels.
    pub sill: Rect,
}

impl<'a, A> Canvas<'a, A> {
    pub fn new(buffer: &'a mut Buffer, theme: Theme) -> Self {
        Self {
            buffer,
            theme,
            targets: Vec::new(),
        }
    }

    pub fn on_click(&mut self, area: Rect, meaning: A) {
        self.targets.push((area, meaning));
    }

    pub fn glyph(&mut self, x: u16, y: u16, glyph: char, ink: Ink) {
        if let Some(cell) = self.buffer.cell_mut((x, y)) {
            cell.set_char(glyph).set_style(self.theme.style(ink));
        }
    }

    pub fn fill(&mut self, area: Rect, glyph: char, ink: Ink) {
        area.positions()
            .for_each(|at| self.glyph(at.x, at.y, glyph, ink));
    }

    /// Changes the ink of what is already there.
    pub fn tint(&mut self, area: Rect, ink: Ink) {
        self.buffer.set_style(area, self.theme.style(ink));
    }

    /// Writes on the first row of `area`, ending in an ellipsis if that is too short. Returns the cells written.
    pub fn line(&mut self, area: Rect, pieces: &[Piece]) -> Rect {
        let area = area.intersection(self.buffer.area);
        if area.is_empty() {
            return Rect::default();
        }
        let clipped = width_of(pieces) > area.width;
        let (mut x, end) = (area.x, area.right() - u16::from(clipped));
        for piece in pieces {
            x = self
                .buffer
                .set_stringn(
                    x,
                    area.y,
                    &piece.text,
                    usize::from(end - x),
                    self.theme.style(piece.ink),
                )
                .0;
        }
        if clipped {
            self.glyph(x, area.y, '…', Ink::Faint);
        }
        Rect {
            width: x + u16::from(clipped) - area.x,
            height: 1,
            ..area
        }
    }

    pub fn line_right(&mut self, mut area: Rect, pieces: &[Piece]) -> Rect {
        self.line(area.take_right(width_of(pieces)), pieces)
    }

    pub fn line_centred(&mut self, area: Rect, pieces: &[Piece]) -> Rect {
        self.line(area.middle(width_of(pieces), area.height), pieces)
    }

    /// Wraps text into the top of `area`, and takes the rows that it used.
    pub fn paragraph(&mut self, area: &mut Rect, text: &str, ink: Ink) {
        let lines = wrap(text, area.width);
        for (index, line) in lines.iter().enumerate().take(area.height.into()) {
            let rest = if area.height == 1 && index + 1 < lines.len() {
                " …"
            } else {
                ""
            };
            self.line(area.take_top(1), &[ink.on(line), Ink::Faint.on(rest)]);
        }
    }

    /// Says, in the middle of an area, why it is otherwise empty.
    pub fn notice(&mut self, area: Rect, text: &str) {
        let lines = wrap(text, area.width.min(90));
        let mut rows = area.middle(area.width, lines.len().min(500) as u16);
        for line in lines {
            self.line_centred(rows.take_top(1), &[Ink::Faint.on(line)]);
        }
    }

    /// Clears an area and draws a box round it.
    pub fn panel(&mut self, area: Rect, title: &str, focused: bool) -> Panel {
        let area = area.intersection(self.buffer.area);
        Clear.render(area, self.buffer);
        // A wide character just left of the box would cover its border.
        for y in area.top()..area.bottom() {
            let beside = self.buffer.cell_mut((area.x.wrapping_sub(1), y));
            beside
                .filter(|cell| width_of(&[Ink::Plain.on(cell.symbol())]) > 1)
                .map(|cell| cell.set_char(' '));
        }
        let border = self
            .theme
            .style(if focused { Ink::Best } else { Ink::Faint });
        Block::bordered()
            .border_type(BorderType::Rounded)
            .border_style(border)
            .render(area, self.buffer);
        let mut edges = area.inner(Margin::new(1, 0));
        let (mut heading, sill) = (edges.take_top(1), edges.take_bottom(1));
        let title = if focused {
            Ink::Accent.on(format!(" {title} "))
        } else {
            Ink::Strong.on(format!(" {title} "))
        };
        let used = self.line(heading, &[title]);
        heading.take_left(used.width + 1);
        Panel {
            inner: area.inner(Margin::new(2, 1)),
            heading,
            sill,
        }
    }

    /// Writes entries on the top border while they fit, and the others on the panel's first rows.
    pub fn legend(&mut self, panel: &mut Panel, entries: &[Vec<Piece>]) {
        let mut entries = entries;
        let fitting = |entries: &[Vec<Piece>], width: u16| {
            (0..=entries.len())
                .rev()
                .find(|&count| width_of(&spaced(&entries[..count])) <= width)
                .unwrap_or(0)
        };
        let on_border = fitting(entries, panel.heading.width.saturating_sub(2));
        if on_border > 0 {
            let padded = [
                vec![Ink::Plain.on(" ")],
                spaced(&entries[..on_border]),
                vec![Ink::Plain.on(" ")],
            ]
            .concat();
            self.line_right(panel.heading, &padded);
            (entries, panel.heading) = (&entries[on_border..], Rect::default());
        }
        while !entries.is_empty() && panel.inner.height > 3 {
            let count = fitting(entries, panel.inner.width).max(1);
            self.line_right(panel.inner.take_top(1), &spaced(&entries[..count]));
            entries = &entries[count..];
        }
    }

    /// A bar that is filled to `share` of its width.
    pub fn bar(&mut self, mut area: Rect, share: f64, ink: Ink) {
        let filled = (share.clamp(0.0, 1.0) * f64::from(area.width)).round() as u16;
        self.fill(area.take_left(filled.max(u16::from(share > 0.0))), '━', ink);
        self.fill(area, '·', Ink::Faint);
    }
}

fn spaced(entries: &[Vec<Piece>]) -> Vec<Piece> {
    entries.join(&Ink::Plain.on("  "))
}
