//! The pictures of Balsub and Balknap: the book's table by weight, or the states that have been reached.

use super::{Balancing, Entry};
use crate::model::text::grouped;
use crate::progress::{
    About, Axis, Explanation, Mark, Picture, Run, Say, Series, Unit, VIEW_POINTS, View,
};
use crate::solvers::toolkit::table_narration::{Row, Table, row_label};
use crate::solvers::toolkit::{Item, item_plot, plot, sampled};

const TITLE: &str = "Balanced packings";
/// Up to this many states are drawn as a table.
const FEW_STATES: usize = 60;

impl Balancing<'_> {
    /// Whether an entry of this cell stands for a packing that anything can be done with.
    pub(super) fn is_reached(&self, cell: usize, entry: Entry) -> bool {
        entry > Entry::from(cell >= self.heaviest * self.layers)
    }

    fn layout(&self) -> Table {
        Table {
            caption: "Entry a: only the first a - 1 items may still be taken out. Not reached: 0, or 1 over the capacity.",
            across: ("weight", Unit::Weight),
            unit: Unit::Count,
            rows: self.items.len() - self.split.place + 1,
            width: 2 * self.heaviest,
            first: self.totals(0).1,
            focus: Some(self.capacity),
        }
    }

    /// What a move to the cell `to`, which held `old`, is about. `source` is a cell of the stage before, or of this one.
    pub(super) fn about(
        &self,
        place: usize,
        (to, old): (usize, Entry),
        source: usize,
        is_added: bool,
    ) -> Option<About> {
        let has_changed = self.current[to] > old;
        if !self.is_by_weight {
            let [at, from] = [to, source]
                .map(|cell| self.totals(cell))
                .map(|(profit, weight)| (profit as usize, weight));
            return has_changed.then(|| About::Cell {
                at,
                from: vec![from],
            });
        }
        let row = place - self.split.place + 1;
        let (source, above) = ((row - usize::from(is_added), source), (row - 1, to));
        match (is_added, has_changed) {
            (true, true) => self.layout().about((row, to), [source, above]),
            (true, false) => self.layout().about((row, to), [above, source]),
            (false, true) => self.layout().about((row, to), [source]),
            (false, false) => None,
        }
    }

    /// Draws the stage of the item at `place`, or the start. The cells from `stale` on are drawn as they were before it.
    pub(super) fn draw(
        &self,
        run: &mut Run,
        place: Option<usize>,
        stale: usize,
        detail: Option<&dyn Fn(&Say) -> Explanation>,
    ) {
        let entry = |cell: usize| {
            if cell < stale {
                self.current[cell]
            } else {
                self.previous[cell]
            }
        };
        if self.is_by_weight {
            let row = Row {
                place: place.map_or(0, |place| place - self.split.place + 1),
                label: &|say| {
                    place.map_or("start".into(), |place| row_label(say, &self.items[place]))
                },
                entry: &|cell| Some(entry(cell).into()),
            };
            match detail {
                Some(explain) => self.layout().detail(run, &row, usize::MAX, explain),
                None => self.layout().show(run, &row, &[]),
            }
        } else if let Some(explain) = detail {
            run.detail_view(|_| self.states(&entry));
            run.detail(explain);
        } else {
            run.view(|_| self.states(&entry));
        }
    }

    fn states(&self, entry: &dyn Fn(usize) -> Entry) -> View {
        let reached: Vec<usize> = (0..self.current.len())
            .filter(|&cell| self.is_reached(cell, entry(cell)))
            .collect();
        if reached.len() <= FEW_STATES {
            let entries = reached.iter().map(|&cell| {
                let (profit, weight) = self.totals(cell);
                ((profit as usize, weight), entry(cell).into())
            });
            let picture = Picture::Sparse {
                across: Axis::new("weight", Unit::Weight),
                down: Axis::new("profit", Unit::Profit),
                unit: Unit::Count,
                entries: entries.collect(),
            };
            return View::new(
                TITLE,
                "Entry a: the first a - 1 items may still be taken out.",
                picture,
            );
        }
        let dots = |name, is_over: bool| {
            let points =
                sampled(&reached).map(|&cell| (self.totals(cell).1, (cell % self.layers) as i64));
            Series::new(
                name,
                Mark::Dots,
                points.filter(|point| (point.0 > self.capacity) == is_over),
            )
        };
        let sample = if reached.len() > VIEW_POINTS {
            format!(" {VIEW_POINTS} of {} are drawn.", grouped(reached.len()))
        } else {
            String::new()
        };
        let caption = format!(
            "Each packing reached, and how far its own bound is below the LP bound.{sample}"
        );
        plot(
            TITLE,
            caption,
            [
                ("weight", Unit::Weight),
                ("below the LP bound", Unit::Profit),
            ],
            vec![dots("fits", false), dots("too heavy", true)],
        )
    }
}

/// The items, before there is a table.
pub fn split_solution(run: &mut Run, items: &[Item], split: usize) {
    run.view(|_| {
        let picture = item_plot([
            ("split solution", &items[..split]),
            ("split item", &items[split..=split]),
            ("left out", &items[split + 1..]),
        ]);
        View::new(
            TITLE,
            "The table will start from the split solution.",
            picture,
        )
    });
}
