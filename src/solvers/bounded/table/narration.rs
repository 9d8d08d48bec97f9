//! The sentences and pictures of the bounded table.

use crate::model::text::grouped;
use crate::model::{Profit, Weight};
use crate::progress::{Explanation, Run, Say};
use crate::solvers::toolkit::table_narration::{Inputs, Row, Table, Walk, row_label};
use crate::solvers::toolkit::{Item, Pseudocode};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("*", "start from the split solution and its bound"),
    ("table-start", "z[0][d] = 0 for every capacity d"),
    ("table-row", "for each type j, along d = r, r + w[j], ...:"),
    ("table-copy", "  if w[j] > d: copy z[j-1][d]"),
    (
        "table-choose",
        "  else max(k * p[j] + z[j-1][d - k * w[j]])",
    ),
    ("table-walk", "walk back from z[n][c], reading each row's k"),
    ("end", "return the better of that and the start"),
]);

/// The most numbers of copies that a cell's working lists.
const LISTED: usize = 6;

/// The entries of the row above that 0, 1, 2 and so on copies would build on.
type Sources = Vec<Profit>;

pub struct Story {
    table: Table,
    walk: Walk,
    /// The newest row's number, its type, and how many copies that has.
    place: usize,
    one: Item,
    most: usize,
    /// The newest row, if the walk back can be drawn.
    newest: Vec<Profit>,
}

fn copies_of(count: impl Into<u64>) -> String {
    match count.into() {
        0 => "no copy".into(),
        1 => "1 copy".into(),
        count => format!("{} copies", grouped(count)),
    }
}

impl Story {
    pub fn new(count: usize, width: usize) -> Self {
        let table = Table::over_capacity(count, width);
        Self {
            table,
            walk: Walk::new(table),
            place: 0,
            one: Item::default(),
            most: 0,
            newest: Vec::new(),
        }
    }

    fn label(&self, say: &Say) -> String {
        format!("{}×{}", row_label(say, &self.one), self.most)
    }

    pub fn first_row(&self, run: &mut Run) {
        self.table.show_zeros(run);
        run.explain(|_| {
            Explanation::new("table-start", "The cell z[j][d] is the best profit from the first j types within capacity d. With no types, that is 0.")
        });
    }

    pub fn inputs(
        &mut self,
        run: &mut Run,
        above: &[Profit],
        one: Item,
        most: usize,
    ) -> Inputs<Sources> {
        (self.place, self.one, self.most) = (self.place + 1, one, most);
        let chain = |column: usize| above[..=column].iter().rev().step_by(one.weight as usize);
        let mut inputs = self.table.inputs(run, |column| {
            chain(column).take(LISTED.min(most + 1)).copied().collect()
        });
        inputs.cells.sort_by_key(|&(column, _)| self.turn(column));
        inputs
    }

    /// The cells are filled chain by chain.
    fn turn(&self, column: usize) -> (usize, usize) {
        (column % self.one.weight as usize, column)
    }

    /// The most copies that the capacity of a column has room for.
    fn fitting(&self, column: usize) -> usize {
        self.most.min(column / self.one.weight as usize)
    }

    fn working(
        &self,
        say: &Say,
        column: usize,
        sources: &Sources,
        value: Profit,
        copies: u64,
    ) -> String {
        let term = |count: u64, rest: Profit| match count {
            0 => say.p(rest),
            1 => format!("{} + {}", say.p(self.one.profit), say.p(rest)),
            _ => format!("{count} * {} + {}", say.p(self.one.profit), say.p(rest)),
        };
        if self.fitting(column) == 0 {
            say.fits(self.one.weight, column as Weight)
        } else if self.fitting(column) < LISTED {
            let terms: Vec<_> = (0..)
                .zip(sources)
                .map(|(count, &rest)| term(count, rest))
                .collect();
            format!("max({}) = {}", terms.join(", "), say.p(value))
        } else {
            let chosen = term(copies, value - copies as Profit * self.one.profit);
            format!("{chosen} = {} >= {}", say.p(value), say.p(sources[0]))
        }
    }

    pub fn cells(&self, run: &mut Run, inputs: &Inputs<Sources>, best: &[Profit], copies: &[u64]) {
        for &(column, ref sources) in &inputs.cells {
            let entry = |other: usize| (self.turn(other) <= self.turn(column)).then(|| best[other]);
            let row = Row {
                place: self.place,
                label: &|say| self.label(say),
                entry: &entry,
            };
            self.table.detail(run, &row, best.len(), &|say| {
                self.cell(say, column, sources, best[column], copies[column])
            });
        }
    }

    fn cell(
        &self,
        say: &Say,
        column: usize,
        sources: &Sources,
        value: Profit,
        copies: u64,
    ) -> Explanation {
        let heading = format!(
            "Capacity {}, {}.",
            say.weight(column as Weight),
            say.item(self.one.id)
        );
        let source = |count: usize| (self.place - 1, column - count * self.one.weight as usize);
        let others = (0..sources.len()).filter(|&count| count != copies as usize);
        let about = self.table.about(
            (self.place, column),
            [copies as usize].into_iter().chain(others).map(source),
        );
        let explanation = match self.fitting(column) {
            0 => Explanation::new(
                "table-copy",
                format!(
                    "{heading} No copy fits, so the cell copies the {} above, and a new chain begins.",
                    say.profit(value)
                ),
            ),
            most => {
                let facts = format!("{heading} Up to {} can be taken", copies_of(most as u64));
                let text = format!(
                    "{facts}, and a queue holds the best choice: {}, and {} from the {} left.",
                    copies_of(copies),
                    say.profit(value - copies as Profit * self.one.profit),
                    say.weight(source(copies as usize).1 as Weight)
                );
                let prompt = format!(
                    "{facts}, each of profit {} and weight {}. What goes in the cell?",
                    say.p(self.one.profit),
                    say.w(self.one.weight)
                );
                Explanation::new("table-choose", text).ask(prompt, [say.p(value)])
            }
        };
        explanation
            .with(self.working(say, column, sources, value, copies))
            .about(about)
    }

    /// `copies` are those behind the row's last cell.
    pub fn row_filled(
        &mut self,
        run: &mut Run,
        inputs: &Inputs<Sources>,
        best: &[Profit],
        copies: u64,
    ) {
        if run.is_watched() && self.table.is_small() {
            self.newest = best.to_vec();
        }
        self.table.show(
            run,
            &Row {
                place: self.place,
                label: &|say| self.label(say),
                entry: &|column| Some(best[column]),
            },
            &[],
        );
        run.explain(|say| {
            let last = best.len() - 1;
            let text = format!(
                "The row of {} is complete. Its last cell, {}, is the best profit so far within the whole capacity, and takes {} of it.",
                say.item(self.one.id),
                say.profit(best[last]),
                copies_of(copies)
            );
            Explanation::new("table-row", text).with_all(inputs.last.as_ref().map(|sources| self.working(say, last, sources, best[last], copies)))
        });
    }

    fn visit(&mut self, run: &mut Run, cell: (usize, usize)) {
        let label = run.label(&|say| self.label(say)).unwrap_or_default();
        let last = Row {
            place: self.place,
            label: &|_| label.clone(),
            entry: &|column| self.newest.get(column).copied(),
        };
        self.walk.visit(run, &last, cell);
    }

    /// The walk begins at the end of the last finished row. It is drawn only if no limit has cut a row short.
    pub fn walk_starts(&mut self, run: &mut Run, place: usize) {
        if place < self.place {
            self.walk = Walk::new(Table {
                rows: usize::MAX,
                ..self.table
            });
        }
        self.visit(run, (place, self.table.width - 1));
        run.explain(|_| Explanation::new("table-walk", "The table beats the split solution. Each cell remembers how many copies it took, so a walk back from the last one lists them."));
        run.step();
    }

    pub fn walked(
        &mut self,
        run: &mut Run,
        above: usize,
        one: &Item,
        copies: u64,
        [from, to]: [usize; 2],
    ) {
        self.visit(run, (above, to));
        run.explain(|say| {
            let [from, to] = [from, to].map(|column| column as Weight);
            let text = format!(
                "At capacity {}, the row of {} took {}, which leaves {}.",
                say.weight(from),
                say.item(one.id),
                copies_of(copies),
                say.weight(to)
            );
            Explanation::new("table-walk", text)
                .with(format!(
                    "{} - {copies} * {} = {}",
                    say.w(from),
                    say.w(one.weight),
                    say.w(to)
                ))
                .about(say.tested(one.id))
        });
    }
}

pub fn split_stays(run: &mut Run) {
    run.begin_last_step();
    run.explain(|_| {
        Explanation::new(
            "end",
            "The table has not beaten the split solution, so there is no need to walk back.",
        )
    });
}
