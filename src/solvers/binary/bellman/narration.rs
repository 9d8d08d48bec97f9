//! The sentences and pictures of Bellman's recursion.

use crate::model::text::{counted, grouped};
use crate::model::{Profit, Weight};
use crate::progress::{Explanation, Run, Say};
use crate::solvers::binary::row::Cell;
use crate::solvers::toolkit::table_narration::{Inputs, Row, Table, Walk, row_label};
use crate::solvers::toolkit::{Item, Packing, Pseudocode};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("start *", "z[0][d] = 0 for every capacity d"),
    ("row", "for each item j, for each capacity d:"),
    ("copy", "  if w[j] > d: copy z[j-1][d]"),
    ("choose", "  else max(z[j-1][d], p[j] + z[j-1][d-w[j]])"),
    ("walk", "walk back from z[n][c]; for j = n to 1:"),
    ("not-chosen", "  if z[j][d] = z[j-1][d]: j is not chosen"),
    ("chosen", "  else j is chosen, and d falls by w[j]"),
    ("halves", "(a large table: find the items by halves)"),
    ("end", "return the chosen items, worth z[n][c]"),
]);

/// The entries of the row above that a cell is computed from.
#[derive(Clone, Copy)]
pub struct Sources {
    above: Profit,
    /// The entry for the room that the item leaves, if it fits.
    rest: Option<Profit>,
}

/// A row's entries, by column.
type Entries<'a> = &'a dyn Fn(usize) -> Profit;

pub struct Story {
    table: Table,
    walk: Walk,
    has_shown_a_choice: bool,
}

impl Story {
    pub fn new(run: &mut Run, count: usize, width: usize) -> Self {
        run.milestone("table", |_| {
            format!(
                "The table has a row of {} cells for each of {}.",
                grouped(width),
                counted(count, "item")
            )
        });
        let table = Table::over_capacity(count, width);
        Self {
            table,
            walk: Walk::new(table),
            has_shown_a_choice: false,
        }
    }

    pub fn capacity(&self) -> usize {
        self.table.width - 1
    }

    pub fn first_row(&self, run: &mut Run) {
        self.table.show_zeros(run);
        run.explain(|say| {
            let text = format!(
                "The cell z[j][d] is the best profit from the first j items within capacity d. With no items, that is 0 for every d up to {}.",
                say.weight(self.capacity() as Weight)
            );
            Explanation::new("start", text)
        });
    }

    pub fn inputs<T: Cell>(&self, run: &mut Run, above: &[T], item: &Item) -> Inputs<Sources> {
        self.table.inputs(run, |column| Sources {
            above: above[column].into(),
            rest: column
                .checked_sub(item.weight as usize)
                .map(|rest| above[rest].into()),
        })
    }

    pub fn cells(
        &mut self,
        run: &mut Run,
        place: usize,
        item: &Item,
        inputs: &Inputs<Sources>,
        entries: Entries,
    ) {
        let row = Row {
            place,
            label: &|say| row_label(say, item),
            entry: &|column| Some(entries(column)),
        };
        for &(column, sources) in &inputs.cells {
            if self.table.is_small()
                && sources.above > 0
                && sources.rest.is_some()
                && !self.has_shown_a_choice
            {
                self.has_shown_a_choice = true;
                run.milestone("choice", |_| {
                    "The first real choice: the item fits, but the cell above has a profit too."
                        .into()
                });
            }
            self.table.detail(run, &row, column + 1, &|say| {
                self.cell(say, (place, column), item, sources, entries(column))
            });
        }
    }

    fn cell(
        &self,
        say: &Say,
        at: (usize, usize),
        item: &Item,
        sources: Sources,
        value: Profit,
    ) -> Explanation {
        let (room, above) = (at.1 as Weight, (at.0 - 1, at.1));
        let heading = format!("Capacity {}, {}.", say.weight(room), say.item(item.id));
        let Some(rest) = sources.rest else {
            let text = format!(
                "{heading} It weighs {} and does not fit, so the cell copies the {} above.",
                say.weight(item.weight),
                say.profit(value)
            );
            return Explanation::new("copy", text)
                .with(say.fits(item.weight, room))
                .about(self.table.about(at, [above]));
        };
        let text = format!(
            "{heading} Leave it: {}. Take it: {}, and {} from the {} left.",
            say.profit(sources.above),
            say.profit(item.profit),
            say.profit(rest),
            say.weight(room - item.weight)
        );
        let left = (above.0, at.1 - item.weight as usize);
        let prompt = format!(
            "What goes in the cell for capacity {} in the row of {} (profit {}, weight {})? The row above has {} there, and {} at {}.",
            say.w(room),
            say.item(item.id),
            say.p(item.profit),
            say.w(item.weight),
            say.p(sources.above),
            say.p(rest),
            say.w(room - item.weight)
        );
        Explanation::new("choose", text)
            .with(recursion(say, item, sources.above, rest, value))
            .about(self.table.about(
                at,
                if value > sources.above {
                    [left, above]
                } else {
                    [above, left]
                },
            ))
            .ask(prompt, [say.p(value)])
    }

    pub fn row_filled(
        &self,
        run: &mut Run,
        place: usize,
        item: &Item,
        inputs: &Inputs<Sources>,
        entries: Entries,
    ) {
        if place + 1 == self.table.rows {
            let value = entries(self.capacity());
            run.milestone("full", |say| {
                format!(
                    "The table is full, and its last cell gives the optimum: {}.",
                    say.value(value)
                )
            });
        }
        if place == 1 {
            run.milestone("first-row", |_| {
                "The first row holds its item's profit wherever the item fits.".into()
            });
        }
        self.table.show(
            run,
            &Row {
                place,
                label: &|say| row_label(say, item),
                entry: &|column| Some(entries(column)),
            },
            &[],
        );
        run.explain(|say| {
            let value = entries(self.capacity());
            let text = format!(
                "The row of {} is complete. Its last cell, {}, is the best profit within the whole capacity from the first {}.",
                say.item(item.id),
                say.profit(value),
                if place == 1 { "item".into() } else { counted(place, "item") }
            );
            let working = inputs.last.and_then(|last| Some(recursion(say, item, last.above, last.rest?, value)));
            Explanation::new("row", text).with_all(working)
        });
    }

    pub fn walk_starts(&mut self, run: &mut Run, items: &[Item], last_row: Entries) {
        run.milestone("recovery", |_| {
            "The walk back from the last cell lists the items.".into()
        });
        self.visit(run, items, last_row, (items.len(), self.capacity()));
        run.explain(|say| {
            let text = format!(
                "The last cell says that {} is the most that can be earned, but not how. Walking back up the table, a row at a time, tells which items earn it.",
                say.profit(last_row(self.capacity()))
            );
            Explanation::new("walk", text)
        });
    }

    /// The walk has gone from column `from` of an item's row, which holds `own`, to column `to` of the row `above`.
    pub fn walked(
        &mut self,
        run: &mut Run,
        items: &[Item],
        last_row: Entries,
        above: usize,
        [from, to]: [usize; 2],
        [own, without]: [Profit; 2],
    ) {
        self.visit(run, items, last_row, (above, to));
        run.explain(|say| {
            let (item, [from, to]) = (&items[above], [from, to].map(|column| column as Weight));
            let name = say.item(item.id);
            let heading = format!("At capacity {}, the row of {name} has {}", say.weight(from), say.profit(own));
            let explanation = if own == without {
                Explanation::new("not-chosen", format!("{heading}, as the row above has. So {name} is not needed, and the walk goes straight up."))
                    .with(format!("{} = {}", say.p(own), say.p(without)))
            } else {
                let text = format!("{heading}, and the row above only {}. So {name} is chosen, which leaves a capacity of {}.", say.profit(without), say.weight(to));
                Explanation::new("chosen", text)
                    .with(format!("{} > {}", say.p(own), say.p(without)))
                    .with(format!("{} - {} = {}", say.w(from), say.w(item.weight), say.w(to)))
            };
            let prompt = format!("{heading}, and the row above has {}. Is {name} chosen?", say.profit(without));
            explanation.about(say.tested(item.id)).ask_either(prompt, ["chosen", "not chosen"], own != without)
        });
    }

    fn visit(&mut self, run: &mut Run, items: &[Item], last_row: Entries, cell: (usize, usize)) {
        let place = items.len();
        let last = Row {
            place,
            label: &|say| row_label(say, &items[place - 1]),
            entry: &|column| Some(last_row(column)),
        };
        self.walk.visit(run, &last, cell);
    }
}

fn recursion(say: &Say, item: &Item, above: Profit, rest: Profit, value: Profit) -> String {
    format!(
        "max({}, {} + {}) = {}",
        say.p(above),
        say.p(item.profit),
        say.p(rest),
        say.p(value)
    )
}

pub fn lightest_optimum(run: &mut Run, value: Profit, weight: Weight) {
    run.explain(|say| {
        let text = format!("The last row first reaches {} at capacity {}, so an optimal packing weighs exactly that.", say.profit(value), say.weight(weight));
        Explanation::new("halves", text)
    });
}

pub fn packed(run: &mut Run, items: &[Item], packing: &Packing, value: Profit) {
    run.begin_last_step();
    run.explain(|say| {
        let profits: Vec<_> = items
            .iter()
            .filter(|item| packing.contains(item.id))
            .map(|item| say.p(item.profit))
            .collect();
        let sum = (2..=8)
            .contains(&profits.len())
            .then(|| format!("{} = {}", profits.join(" + "), say.p(value)));
        let chosen = format!("The walk has chosen {}.", say.items(packing.ids()));
        match say.gain_outside() {
            0 => Explanation::new("end", chosen).with_all(sum),
            outside => {
                let text = format!(
                    "{chosen} What was settled before the table adds {}.",
                    say.profit(outside)
                );
                let total = format!("{} + {} = {}", say.p(value), say.p(outside), say.v(value));
                Explanation::new("end", text).with_all(sum).with(total)
            }
        }
    });
}
