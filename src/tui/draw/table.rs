//! Rows of cells in columns.

use ratatui::layout::Rect;

use super::{Canvas, Carve, Piece, width_of};

impl<A> Canvas<'_, A> {
    /// Draws a row to a line. The columns in `left` go to the left, and the first of them gives way when room is short;
    /// after that, columns are dropped from the right. Returns each column's place.
    pub fn table(&mut self, area: Rect, rows: &[Vec<Piece>], left: &[usize]) -> Vec<Rect> {
        let rows = &rows[..rows.len().min(area.height.into())];
        let width = |column: usize| {
            rows.iter()
                .filter_map(|row| row.get(column..=column))
                .map(width_of)
                .max()
                .unwrap_or(0)
        };
        let mut widths: Vec<u16> = (0..rows.iter().map(Vec::len).max().unwrap_or(0))
            .map(|column| width(column).min(area.width))
            .collect();
        let needed = |gap: usize| {
            (widths
                .iter()
                .map(|&width| usize::from(width) + gap)
                .sum::<usize>())
            .saturating_sub(gap)
        };
        let gap = if needed(2) <= area.width.into() { 2 } else { 1 };
        let excess = needed(gap)
            .saturating_sub(area.width.into())
            .min(u16::MAX.into()) as u16;
        if let Some(&giving) = left.first().filter(|&&column| column < widths.len()) {
            let wanted = widths[giving];
            widths[giving] = wanted.saturating_sub(excess).max(wanted.min(12));
            // The room that dropped columns leave goes back to it.
            let ends = widths.iter().scan(0, |end, &width| {
                *end += usize::from(width) + gap;
                Some(*end - gap)
            });
            let spare = ends
                .skip(giving)
                .map_while(|end| usize::from(area.width).checked_sub(end))
                .last();
            widths[giving] = wanted.min(widths[giving].saturating_add(spare.unwrap_or(0) as u16));
        }
        let (mut free, mut places) = (area, Vec::new());
        for (column, &width) in widths.iter().enumerate() {
            if width > free.width && !left.contains(&column) {
                break;
            }
            let mut place = free.take_left(width);
            places.push(place);
            free.take_left(gap as u16);
            for row in rows {
                let (line, cell) = (place.take_top(1), row.get(column..=column).unwrap_or(&[]));
                if left.contains(&column) {
                    self.line(line, cell)
                } else {
                    self.line_right(line, cell)
                };
            }
        }
        places
    }
}
