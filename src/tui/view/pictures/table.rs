//! A table: the numbers themselves when they fit, and a heat map when not.

use ratatui::layout::Rect;

use super::{Surface, written};
use crate::model::Instance;
use crate::progress::{Axis, TableRow, Unit, spread};
use crate::tui::draw::{Carve, HEAT_LEVELS, Ink, Panel, Piece, Scale, width_of};

pub struct Table<'a> {
    pub instance: &'a Instance,
    pub across: &'a Axis,
    pub columns: &'a [i64],
    pub unit: Unit,
    pub rows: Vec<&'a TableRow>,
    /// Each row follows from the one above, and the last is the newest.
    pub stacked: bool,
    /// The first row follows from one over no items, whose entries are zero or undefined.
    pub from_nothing: bool,
}

impl Table<'_> {
    pub fn draw(&self, canvas: &mut Surface, mut panel: Panel) {
        panel.inner.take_top(u16::from(panel.inner.height > 8));
        match self.numbers(panel.inner) {
            Some(rows) => {
                canvas.table(panel.inner, &rows, &[0]);
                canvas.legend(
                    &mut panel,
                    &Vec::from_iter(
                        self.stacked
                            .then(|| vec![Ink::Good.on("* changed by this row")]),
                    ),
                );
            }
            None => self.heat_map(canvas, panel),
        }
    }

    /// The newest rows, if every column fits.
    fn numbers(&self, area: Rect) -> Option<Vec<Vec<Piece>>> {
        let first = self
            .rows
            .len()
            .saturating_sub(area.height.saturating_sub(1).into());
        if self.columns.len() * 2 > area.width.into() || (first > 0 && !self.stacked) {
            return None;
        }
        let mark = if self.stacked { " " } else { "" };
        let heading = self
            .columns
            .iter()
            .map(|&column| Ink::Faint.on(written(self.instance, self.across.unit, column) + mark));
        let row = |place: usize| {
            let above = place
                .checked_sub(1)
                .filter(|_| self.stacked)
                .map(|above| &self.rows[above].cells);
            let changed = move |column: usize, cell: &Option<i64>| {
                above.map_or(self.from_nothing && *cell != Some(0), |above| {
                    above.get(column) != Some(cell)
                })
            };
            let cell = move |(column, cell): (usize, &Option<i64>)| match cell
                .map(|number| written(self.instance, self.unit, number))
            {
                None => Ink::Faint.on(format!("·{mark}")),
                Some(text) if changed(column, cell) => Ink::Good.on(text + "*"),
                Some(text) => Ink::Plain.on(text + mark),
            };
            [Ink::Faint.on(&self.rows[place].label)]
                .into_iter()
                .chain(self.rows[place].cells.iter().enumerate().map(cell))
                .collect()
        };
        let heading = [Ink::Faint.on(&self.across.label)]
            .into_iter()
            .chain(heading)
            .collect();
        let rows: Vec<Vec<Piece>> = [heading]
            .into_iter()
            .chain((first..self.rows.len()).map(row))
            .collect();
        let width = |column: usize| {
            rows.iter()
                .filter_map(|row| row.get(column..=column))
                .map(width_of)
                .max()
                .unwrap_or(0)
        };
        ((0..=self.columns.len())
            .map(|column| usize::from(width(column)) + 1)
            .sum::<usize>()
            <= usize::from(area.width) + 1)
            .then_some(rows)
    }

    fn heat_map(&self, canvas: &mut Surface, mut panel: Panel) {
        let shown =
            |height: u16| spread(self.rows.len(), height.into()).map(|place| self.rows[place]);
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
        for row in shown(area.height) {
            let line = area.take_top(1);
            canvas.line(labels.take_top(1), &[Ink::Faint.on(&row.label)]);
            for column in 0..line.width {
                let cell = row
                    .cells
                    .get(usize::from(column) * row.cells.len() / usize::from(line.width))
                    .copied()
                    .flatten();
                if let Some(level) =
                    cell.map(|number| (scale.share(number) * (f64::from(HEAT_LEVELS) - 0.01)) as u8)
                {
                    canvas.glyph(
                        line.x + column,
                        line.y,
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
