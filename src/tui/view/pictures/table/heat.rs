//! A table that is too large for its numbers, as a heat map.

use ratatui::layout::Rect;

use super::Table;
use crate::progress::spread;
use crate::tui::draw::{Carve, HEAT_LEVELS, Ink, Panel, Scale, width_of};
use crate::tui::view::Surface;
use crate::tui::view::pictures::written;

impl Table<'_> {
    pub(super) fn heat_map(&self, canvas: &mut Surface, mut panel: Panel) {
        let shown =
            |height: u16| spread(self.rows.len(), height.into()).map(|place| self.rows[place].1);
        let scale = Scale::over(
            shown(panel.inner.height).flat_map(|row| row.cells.iter().flatten().copied()),
        );
        let ramp = (0..HEAT_LEVELS)
            .map(|level| Ink::Heat(level).on(canvas.theme.shade(level).to_string()));
        let [low, high] = [scale.low, scale.high]
            .map(|end| Ink::Faint.on(format!(" {} ", written(self.instance, self.unit, end))));
        canvas.legend(
            &mut panel,
            &[[low].into_iter().chain(ramp).chain([high]).collect()],
        );
        let mut area = panel.inner;
        let mut labels = area.take_left(
            (shown(area.height)
                .map(|row| width_of(&[Ink::Plain.on(&row.label)]))
                .max()
                .unwrap_or(0)
                + 1)
            .min(area.width / 4),
        );
        let thickness =
            (usize::from(area.height) / self.height.max(self.rows.len()).max(1)).clamp(1, 3) as u16;
        for row in shown(area.height) {
            let band = area.take_top(thickness);
            canvas.line(labels.take_top(thickness), &[Ink::Faint.on(&row.label)]);
            let edge = |x: u16| usize::from(x) * self.columns.len() / usize::from(band.width);
            for x in 0..band.width {
                // A column of the screen may stand for several of the table, and is empty only if they all are.
                let cells = row
                    .cells
                    .iter()
                    .take(edge(x + 1).max(edge(x) + 1))
                    .skip(edge(x));
                if let Some(&number) = cells.flatten().next() {
                    let level = (scale.share(number) * (f64::from(HEAT_LEVELS) - 0.01)) as u8;
                    canvas.fill(
                        Rect {
                            x: band.x + x,
                            width: 1,
                            ..band
                        },
                        canvas.theme.shade(level),
                        Ink::Heat(level),
                    );
                }
            }
        }
        let ends = [self.columns.first(), self.columns.last()].map(|end| {
            end.map(|&end| written(self.instance, self.across.unit, end))
                .unwrap_or_default()
        });
        label_ends(
            canvas,
            Rect {
                x: area.x,
                width: area.width,
                ..panel.sill
            },
            &self.across.label,
            ends,
        );
    }
}

/// Names a horizontal axis in its middle, and its values at both ends.
pub fn label_ends(canvas: &mut Surface, row: Rect, name: &str, [low, high]: [String; 2]) {
    canvas.line_centred(row, &[Ink::Faint.on(format!(" {name} "))]);
    canvas.line(row, &[Ink::Faint.on(format!(" {low} "))]);
    canvas.line_right(row, &[Ink::Faint.on(format!(" {high} "))]);
}
