//! A chart in braille dots, two across and four down to a cell.
//!
//! Every point of a series is drawn, so a column of dots spans the least and the greatest value that fall in it.

use std::collections::BTreeMap;

use ratatui::layout::Rect;

use super::{Canvas, Carve, Ink, Panel, Scale, width_of};

const DOT_BITS: [[u8; 4]; 2] = [[0x01, 0x02, 0x04, 0x40], [0x08, 0x10, 0x20, 0x80]];

/// An axis: its scale, its name if it needs one, and how its numbers are written.
pub struct Ruler<'a> {
    pub scale: Scale,
    pub name: &'a str,
    pub label: &'a dyn Fn(i64) -> String,
}

#[derive(Clone, Copy, Default)]
struct Cell {
    dots: u8,
    marker: Option<char>,
    ink: Ink,
    /// The dots are only a backdrop, and yield the cell to any line.
    shaded: bool,
}

pub struct Chart {
    area: Rect,
    pub x: Scale,
    pub y: Scale,
    cells: Vec<Cell>,
    woven: bool,
}

/// In dots, from the bottom left corner.
type Spot = (f64, f64);

impl Chart {
    /// Labels both axes, and takes the rest of the panel to draw in. The y axis is named by the panel's title.
    pub fn new<A>(canvas: &mut Canvas<A>, panel: &Panel, x: &Ruler, y: &Ruler) -> Self {
        Self::with_margin(canvas, panel, x, y, None)
    }

    /// The same with this many columns for the y labels, so that charts above one another share their columns.
    pub fn with_margin<A>(
        canvas: &mut Canvas<A>,
        panel: &Panel,
        x: &Ruler,
        y: &Ruler,
        margin: Option<u16>,
    ) -> Self {
        let mut area = panel.inner;
        let widest = usize::from(margin.unwrap_or(area.width / 3)).max(4);
        let label = |tick: i64| match (y.label)(tick).chars().collect::<Vec<_>>() {
            long if long.len() > widest => ['…']
                .iter()
                .chain(&long[long.len() + 1 - widest..])
                .collect::<String>(),
            short => short.into_iter().collect(),
        };
        let labels: Vec<_> = y
            .scale
            .ticks(area.height / 3 + 1 + u16::from(area.height < 9))
            .into_iter()
            .map(|tick| (tick, [Ink::Faint.on(label(tick))]))
            .collect();
        let needed = labels
            .iter()
            .map(|(_, label)| width_of(label))
            .max()
            .unwrap_or(0);
        let margin = area.take_left(margin.unwrap_or(needed));
        area.take_left(1);
        let chart = Self {
            area,
            x: x.scale,
            y: y.scale,
            cells: vec![Cell::default(); area.area() as usize],
            woven: false,
        };
        let mut taken = None;
        for (tick, label) in labels.iter().filter(|_| !area.is_empty()) {
            let row = area.bottom()
                - 1
                - (chart.spot((x.scale.low, *tick)).1.max(0.0) as u16 / 4).min(area.height - 1);
            if taken.replace(row) != Some(row) {
                canvas.line_right(
                    Rect {
                        y: row,
                        height: 1,
                        ..margin
                    },
                    label,
                );
            }
        }
        chart.label_x(canvas, panel.sill, x);
        chart
    }

    /// The cells that it draws in.
    pub fn area(&self) -> Rect {
        self.area
    }

    /// A cell has one ink, so lines that share cells take turns with them instead of the later one taking all.
    pub fn woven(self) -> Self {
        Self {
            woven: true,
            ..self
        }
    }

    fn label_x<A>(&self, canvas: &mut Canvas<A>, mut free: Rect, x: &Ruler) {
        if !x.name.is_empty() {
            let name = canvas.line(free, &[Ink::Faint.on(format!(" {} ", x.name))]);
            free.take_left(name.width);
        }
        let end = free.right();
        let label = |tick: i64| [Ink::Faint.on(format!(" {} ", (x.label)(tick)))];
        let widest = width_of(&label(x.scale.low))
            .max(width_of(&label(x.scale.high)))
            .max(7);
        let column = |tick: i64| self.area.x + self.spot((tick, 0)).0.max(0.0) as u16 / 2;
        let spaced = |ticks: &Vec<i64>| {
            ticks
                .windows(2)
                .all(|pair| column(pair[0]).abs_diff(column(pair[1])) > widest + 1)
        };
        let mut choices = (2..=self.area.width / widest + 2)
            .rev()
            .map(|most| x.scale.ticks(most));
        for tick in choices.find(spaced).unwrap_or_else(|| x.scale.ticks(2)) {
            let (text, column) = (label(tick), column(tick));
            let start = column
                .saturating_sub(width_of(&text) / 2)
                .min(end.saturating_sub(width_of(&text)));
            if start >= free.x && start.saturating_add(width_of(&text)) <= free.right() {
                canvas.line(
                    Rect {
                        x: start,
                        width: width_of(&text),
                        ..free
                    },
                    &text,
                );
                free.width = (start - free.x).saturating_sub(1);
            }
        }
    }

    fn size(&self) -> Spot {
        (
            f64::from(self.area.width) * 2.0 - 1.0,
            f64::from(self.area.height) * 4.0 - 1.0,
        )
    }

    fn spot(&self, (x, y): (i64, i64)) -> Spot {
        (
            (self.x.share(x) * self.size().0).round(),
            (self.y.share(y) * self.size().1).round(),
        )
    }

    fn cell(&mut self, (x, y): Spot) -> Option<(&mut Cell, u8)> {
        let (right, top) = self.size();
        if !((0.0..=right).contains(&x) && (0.0..=top).contains(&y)) {
            return None;
        }
        let (x, y) = (x as usize, (top - y) as usize);
        Some((
            &mut self.cells[y / 4 * usize::from(self.area.width) + x / 2],
            DOT_BITS[x % 2][y % 4],
        ))
    }

    fn set(&mut self, spot: Spot, ink: Ink) {
        let yields = self.woven && (spot.0 as i64 / 2 + spot.1 as i64 / 4) % 2 == 0;
        if let Some((cell, bit)) = self.cell(spot).filter(|(cell, _)| cell.marker.is_none()) {
            let ink = if yields && cell.dots > 0 && !cell.shaded {
                cell.ink
            } else {
                ink
            };
            *cell = Cell {
                dots: bit | if cell.shaded { 0 } else { cell.dots },
                ink,
                ..Cell::default()
            };
        }
    }

    /// Draws every `gap`th dot of the visible part of a segment.
    fn segment(&mut self, from: Spot, to: Spot, gap: usize, ink: Ink) {
        let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
        for (start, end, most) in [(from.0, to.0, self.size().0), (from.1, to.1, self.size().1)] {
            if start != end {
                let (a, b) = (-start / (end - start), (most - start) / (end - start));
                (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
            }
        }
        let length = ((to.0 - from.0).abs().max((to.1 - from.1).abs()) * (leave - enter))
            .round()
            .min(4000.0);
        for dot in (0..=length as usize)
            .step_by(gap)
            .filter(|_| enter <= leave)
        {
            let share = enter + (leave - enter) * dot as f64 / length.max(1.0);
            self.set(
                (
                    (from.0 + (to.0 - from.0) * share).round(),
                    (from.1 + (to.1 - from.1) * share).round(),
                ),
                ink,
            );
        }
    }

    pub fn dot(&mut self, point: (i64, i64), ink: Ink) {
        self.set(self.spot(point), ink);
    }

    /// A vertical line through the cells that nothing else is drawn in. Call it last.
    pub fn cursor(&mut self, x: i64, ink: Ink) {
        let (x, _) = self.spot((x, 0));
        for row in 0..self.area.height {
            if let Some((cell, _)) = self
                .cell((x, 4.0 * f64::from(row)))
                .filter(|(cell, _)| cell.dots == 0 || cell.shaded)
            {
                *cell = Cell {
                    marker: cell.marker.or(Some('┊')),
                    ink,
                    ..Cell::default()
                };
            }
        }
    }

    /// A glyph that fills the point's cell.
    pub fn marker(&mut self, point: (i64, i64), glyph: char, ink: Ink) {
        if let Some((cell, _)) = self.cell(self.spot(point)) {
            *cell = Cell {
                marker: Some(glyph),
                ink,
                ..Cell::default()
            };
        }
    }

    /// One of the points of each cell that they fall in, and how many do.
    pub fn heaps(&self, points: impl IntoIterator<Item = (i64, i64)>) -> Vec<((i64, i64), usize)> {
        let mut heaps = BTreeMap::new();
        for point in points {
            let (x, y) = self.spot(point);
            heaps
                .entry((x as i64 / 2, y as i64 / 4))
                .or_insert((point, 0))
                .1 += 1;
        }
        heaps.into_values().collect()
    }

    /// Writes beside a point, on its right or else its left, if that hides no marker and touches none.
    pub fn annotate(&mut self, point: (i64, i64), text: &str, ink: Ink) {
        let ((x, y), len) = (self.spot(point), text.chars().count() as i32);
        let spot = |shift: i32| (x + 2.0 * f64::from(shift), y);
        let mut free = |shift: i32| {
            self.cell(spot(shift))
                .is_some_and(|(cell, _)| cell.marker.is_none())
        };
        let Some(start) = [1, -len - 2]
            .into_iter()
            .find(|&start| (start..start + len + 2).all(&mut free))
        else {
            return;
        };
        for (shift, glyph) in (start..).zip(format!(" {text} ").chars()) {
            if let Some((cell, _)) = self.cell(spot(shift)) {
                *cell = Cell {
                    marker: Some(glyph),
                    ink,
                    ..Cell::default()
                };
            }
        }
    }

    /// A marker that moves up or down a row rather than hide another.
    pub fn tag(&mut self, point: (i64, i64), glyph: char, ink: Ink) {
        let (x, y) = self.spot(point);
        let mut places = [0.0, 4.0, -4.0, 8.0, -8.0, 12.0, -12.0]
            .into_iter()
            .map(|shift| (x, y + shift));
        let free = places.find(|&spot| {
            self.cell(spot)
                .is_some_and(|(cell, _)| cell.marker.is_none())
        });
        if let Some((cell, _)) = free.and_then(|spot| self.cell(spot)) {
            *cell = Cell {
                marker: Some(glyph),
                ink,
                ..Cell::default()
            };
        }
    }

    fn path(
        &mut self,
        points: impl IntoIterator<Item = (i64, i64)>,
        mut join: impl FnMut(&mut Self, Spot, Spot),
    ) {
        let mut last = None;
        for point in points {
            let spot = self.spot(point);
            if last != Some(spot) {
                join(self, last.replace(spot).unwrap_or(spot), spot);
            }
        }
    }

    pub fn line(&mut self, points: impl IntoIterator<Item = (i64, i64)>, ink: Ink) {
        self.path(points, |chart, from, to| chart.segment(from, to, 1, ink));
    }

    pub fn dotted(&mut self, from: (i64, i64), to: (i64, i64), ink: Ink) {
        self.segment(self.spot(from), self.spot(to), 3, ink);
    }

    /// A step function: each value holds until the next point.
    pub fn steps(&mut self, points: impl IntoIterator<Item = (i64, i64)>, ink: Ink) {
        self.path(points, |chart, from, to| {
            chart.segment(from, (to.0, from.1), 1, ink);
            chart.segment((to.0, from.1), to, 1, ink);
        });
    }

    /// Shades between two step functions, given as `(x, low, high)`.
    pub fn band(&mut self, spans: impl IntoIterator<Item = (i64, i64, i64)>, ink: Ink) {
        let (right, top) = self.size();
        let mut columns = vec![(top, -1.0_f64); usize::from(self.area.width) * 2];
        let mut held: Option<(f64, f64, f64)> = None;
        for (x, low, high) in spans {
            let ((x, low), (_, high)) = (self.spot((x, low)), self.spot((x, high)));
            let (start, held_low, held_high) =
                held.replace((x, low, high)).unwrap_or((x, low, high));
            for column in columns
                .iter_mut()
                .take(x.min(right) as usize + 1)
                .skip(start as usize)
            {
                *column = (
                    column.0.min(held_low.max(0.0)),
                    column.1.max(held_high.min(top)),
                );
            }
        }
        for (x, (low, high)) in columns.into_iter().enumerate().step_by(2) {
            for y in (low as i32..=high as i32).filter(|y| (y + x as i32 / 2) % 2 == 0) {
                if let Some((cell, bit)) = self
                    .cell((x as f64, y.into()))
                    .filter(|(cell, _)| cell.shaded || cell.dots == 0)
                {
                    *cell = Cell {
                        dots: cell.dots | bit,
                        ink,
                        shaded: true,
                        ..*cell
                    };
                }
            }
        }
    }

    pub fn finish<A>(self, canvas: &mut Canvas<A>) {
        for (at, cell) in self.area.positions().zip(self.cells) {
            let braille = char::from_u32(0x2800 + u32::from(cell.dots)).filter(|_| cell.dots > 0);
            if let Some(glyph) = cell.marker.or(braille) {
                canvas.glyph(at.x, at.y, glyph, cell.ink);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn woven_lines_that_share_cells_both_keep_their_ink() {
        let (area, scale) = (Rect::new(0, 0, 4, 1), Scale::linear(0, 7));
        let mut chart = Chart {
            area,
            x: scale,
            y: scale,
            cells: vec![Cell::default(); 4],
            woven: false,
        }
        .woven();
        chart.steps([(0, 7), (7, 7)], Ink::Bound);
        chart.steps([(0, 3), (7, 3)], Ink::Best);
        let inks: Vec<_> = chart.cells.iter().map(|cell| cell.ink).collect();
        assert_eq!(inks, [Ink::Bound, Ink::Best, Ink::Bound, Ink::Best]);
    }
}
