//! A table's numbers, spread over the panel if they are few, and scrolled if they are many.

use std::collections::BTreeSet;

use ratatui::layout::Rect;

use super::Table;
use super::marks::{Marks, Role};
use super::window::window;
use crate::model::text::counted;
use crate::progress::Cell;
use crate::tui::action::Action;
use crate::tui::draw::{Carve, Ink, Panel, width_of};
use crate::tui::view::Surface;
use crate::tui::view::pictures::written;

/// The most that a column is widened by, and the most lines to a row.
const MOST_PADDING: usize = 5;
const MOST_LINES: usize = 3;

pub struct Layout {
    /// Places in the table's rows and columns; none where some are left out.
    rows: Vec<Option<usize>>,
    columns: Vec<Option<usize>>,
    /// The columns that are left out because they hold nothing.
    empty: usize,
    label_width: u16,
    column_width: u16,
    row_height: u16,
}

impl Table<'_> {
    /// None if a heat map suits better.
    pub(super) fn layout(&self, area: Rect, marks: &Marks) -> Option<Layout> {
        let lines = usize::from(area.height.saturating_sub(1));
        let mut anchors = marks.anchors();
        anchors.extend(self.focus.filter(|_| anchors.is_empty()));
        let anchors: Vec<_> = anchors
            .into_iter()
            .filter_map(|cell| self.locate(cell))
            .collect();
        let mut row_anchors: Vec<usize> = anchors.iter().map(|anchor| anchor.0).collect();
        row_anchors.extend(
            self.rows
                .len()
                .checked_sub(1)
                .filter(|_| anchors.is_empty()),
        );
        let rows = window(self.rows.len(), lines, &row_anchors);
        let shown = || rows.iter().flatten().map(|&row| self.rows[row].1);

        let labels = shown().map(|row| &row.label).chain([&self.across.label]);
        let label_width = labels
            .map(|label| width_of(&[Ink::Plain.on(label)]))
            .max()?
            .min(area.width / 3)
            + 1;
        let entries = shown().flat_map(|row| row.cells.iter().flatten());
        let entry_width = entries
            .map(|&entry| written(self.instance, self.unit, entry).len())
            .max()
            .unwrap_or(1);
        let width_for = |columns: &[usize]| {
            let headings = columns.iter().map(|&column| {
                written(self.instance, self.across.unit, self.columns[column]).len()
            });
            headings.fold(entry_width, usize::max)
                + if self.stacked || self.scrolls { 2 } else { 1 }
        };
        let mut wanted: Vec<usize> = (0..self.columns.len()).collect();
        let free = usize::from(area.width.saturating_sub(label_width));
        let fits = wanted.len() <= free / width_for(&wanted);
        if !(self.scrolls || fits && (self.stacked || rows.len() == self.rows.len())) {
            return None;
        }

        let is_wanted = |&column: &usize| {
            fits || anchors.iter().any(|anchor| anchor.1 == column)
                || shown().any(|row| row.cells.get(column).is_some_and(Option::is_some))
        };
        wanted.retain(is_wanted);
        let least_width = width_for(&wanted);
        let column_anchors: Vec<usize> = anchors
            .iter()
            .filter_map(|anchor| wanted.binary_search(&anchor.1).ok())
            .collect();
        let columns = window(wanted.len(), free / least_width, &column_anchors);
        Some(Layout {
            column_width: (free / columns.len().max(1)).min(least_width + MOST_PADDING) as u16,
            row_height: (lines / self.height.max(self.rows.len()).max(1)).clamp(1, MOST_LINES)
                as u16,
            columns: columns
                .into_iter()
                .map(|place| place.map(|place| wanted[place]))
                .collect(),
            empty: self.columns.len() - wanted.len(),
            rows,
            label_width,
        })
    }

    fn has_changed(&self, row: usize, column: usize) -> bool {
        let (number, own) = (self.rows[row].0, self.rows[row].1.cells.get(column));
        match row.checked_sub(1).map(|above| self.rows[above]) {
            Some((above, row)) => {
                self.stacked
                    && above + 1 == number
                    && row
                        .cells
                        .get(column)
                        .is_some_and(|above| Some(above) != own)
            }
            None => self.from_nothing && own != Some(&Some(0)),
        }
    }

    pub(super) fn numbers(
        &self,
        canvas: &mut Surface,
        mut panel: Panel,
        layout: &Layout,
        marks: &Marks,
    ) {
        let lines = self
            .height
            .max(layout.rows.len())
            .saturating_mul(layout.row_height.into());
        let width = layout.label_width + layout.columns.len() as u16 * layout.column_width;
        let mut area = panel.inner.middle(width, lines.min(1000) as u16 + 1);
        let mut labels = area.take_left(layout.label_width);
        labels.take_right(1);
        let has_brackets = self.stacked || self.scrolls;
        // The place of a cell among those shown; the headings are row 0.
        let place = |row: usize, column: usize| {
            Rect::new(
                area.x + column as u16 * layout.column_width,
                area.y + row as u16 * layout.row_height,
                layout.column_width,
                1,
            )
        };
        let write = |canvas: &mut Surface, mut place: Rect, text: String, ink: Ink| {
            place.take_right(u16::from(has_brackets));
            canvas.line_right(place, &[ink.on(text)]);
        };
        canvas.line(labels, &[Ink::Faint.on(&self.across.label)]);
        for (x, column) in layout.columns.iter().enumerate() {
            let heading = column.map_or("…".into(), |column| {
                written(self.instance, self.across.unit, self.columns[column])
            });
            write(canvas, place(0, x), heading, Ink::Faint);
        }

        let (mut roles, mut drawn) = (BTreeSet::new(), Vec::new());
        for (y, row) in (1..).zip(&layout.rows) {
            let line = Rect {
                y: place(y, 0).y,
                height: 1,
                ..labels
            };
            canvas.line(
                line,
                &[Ink::Faint.on(row.map_or("…", |row| &self.rows[row].1.label))],
            );
            let Some(row) = *row else { continue };
            for (x, column) in layout.columns.iter().enumerate() {
                let Some((column, entry)) =
                    column.and_then(|column| Some((column, self.rows[row].1.cells.get(column)?)))
                else {
                    continue;
                };
                let cell = (self.rows[row].0, self.columns[column]);
                let text = entry.map_or("·".into(), |entry| {
                    written(self.instance, self.unit, entry)
                });
                match marks
                    .role(cell)
                    .or((entry.is_some() && self.has_changed(row, column)).then_some(Role::Changed))
                {
                    Some(role) => {
                        let (left, right, ink, _) = role.look();
                        canvas.line_right(place(y, x), &[ink.on(format!("{left}{text}{right}"))]);
                        roles.insert(role);
                        drawn.push((cell, place(y, x)));
                    }
                    None => write(
                        canvas,
                        place(y, x),
                        text,
                        if entry.is_some() {
                            Ink::Plain
                        } else {
                            Ink::Faint
                        },
                    ),
                }
                if let Some(column) = usize::try_from(cell.1)
                    .ok()
                    .filter(|_| marks.explained.contains_key(&cell))
                {
                    canvas.on_click(place(y, x), Action::Cell([cell.0, column]));
                }
            }
        }
        connect(canvas, &marks.path, &drawn, layout.row_height);
        self.tell_what_is_left_out(canvas, panel.sill, layout);
        // The legend may use the border only, for the rows below it are taken.
        panel.inner = Rect::default();
        let legend: Vec<_> = roles
            .into_iter()
            .map(Role::look)
            .map(|(_, _, ink, words)| vec![ink.on(words)])
            .collect();
        canvas.legend(&mut panel, &legend);
    }

    fn tell_what_is_left_out(&self, canvas: &mut Surface, sill: Rect, layout: &Layout) {
        let hidden = [
            (
                self.rows.len() - layout.rows.iter().flatten().count(),
                "row",
            ),
            (
                self.columns.len() - layout.empty - layout.columns.iter().flatten().count(),
                "column",
            ),
            (layout.empty, "empty column"),
        ];
        let hidden: Vec<_> = hidden
            .into_iter()
            .filter(|&(count, _)| count > 0)
            .map(|(count, noun)| counted(count, noun))
            .collect();
        if !hidden.is_empty() {
            canvas.line_right(
                sill,
                &[Ink::Faint.on(format!(" left out: {} ", hidden.join(", ")))],
            );
        }
    }
}

/// Joins each cell of the path to the next in the row above, if there are lines between the rows.
fn connect(canvas: &mut Surface, path: &[Cell], drawn: &[(Cell, Rect)], row_height: u16) {
    let find = |cell: &Cell| {
        drawn
            .iter()
            .find(|own| own.0 == *cell)
            .map(|own| (own.1.right().saturating_sub(2), own.1.y))
    };
    for pair in path.windows(2).filter(|_| row_height > 1) {
        let Some(((x, y), (from_x, from_y))) = find(&pair[0]).zip(find(&pair[1])) else {
            continue;
        };
        if from_y + row_height == y {
            (from_y + 1..y).for_each(|y| canvas.glyph(from_x, y, '│', Ink::Core));
            if from_x < x {
                (from_x..x).for_each(|x| canvas.glyph(x, y - 1, '─', Ink::Core));
                canvas.glyph(from_x, y - 1, '╰', Ink::Core);
                canvas.glyph(x, y - 1, '╮', Ink::Core);
            }
        }
    }
}
