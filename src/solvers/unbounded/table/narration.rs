//! The sentences and pictures of the unbounded table. It is one row, which is drawn again for each type.

use crate::model::{Profit, Weight};
use crate::progress::{Explanation, Run, Say};
use crate::solvers::toolkit::table_narration::{Inputs, Row, Table, row_label};
use crate::solvers::toolkit::{Item, ItemId, Pseudocode};
use crate::solvers::unbounded::narration::copies_listed;

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("*", "z = copies of the best type (w < 0: bounded auto)"),
    ("table-start", "z[d] = 0 for every capacity d"),
    ("table-row", "for each type j, for d = 0 up to c:"),
    ("table-copy", "  if w[j] > d: z[d] stays"),
    ("table-choose", "  else z[d] = max(z[d], p[j] + z[d-w[j]])"),
    (
        "table-walk",
        "  if z[c] is a new best: read its copies back",
    ),
    ("end", "return the best solution"),
]);

/// The most copies that the working of a solution lists.
const LISTED: usize = 10;

pub struct Story {
    table: Table,
}

fn recursion(say: &Say, one: &Item, column: usize, above: Profit, best: &[Profit]) -> String {
    let rest = best[column - one.weight as usize];
    format!(
        "max({}, {} + {}) = {}",
        say.p(above),
        say.p(one.profit),
        say.p(rest),
        say.p(best[column])
    )
}

impl Story {
    pub fn new(run: &mut Run, count: usize, width: usize) -> Self {
        let table = Table::over_capacity(count, width);
        table.show_zeros(run);
        run.explain(|_| {
            Explanation::new(
                "table-start",
                "The entry z[d] is the best profit within capacity d from the types so far: at first, 0. There is one row, drawn again after each type.",
            )
        });
        Self { table }
    }

    pub fn inputs(&self, run: &mut Run, best: &[Profit]) -> Inputs<Profit> {
        self.table.inputs(run, |column| best[column])
    }

    pub fn cells(
        &self,
        run: &mut Run,
        place: usize,
        one: &Item,
        inputs: &Inputs<Profit>,
        best: &[Profit],
    ) {
        let row = Row {
            place,
            label: &|say| row_label(say, one),
            entry: &|column| Some(best[column]),
        };
        for &(column, above) in &inputs.cells {
            self.table.detail(run, &row, column + 1, &|say| {
                self.cell(say, (place, column), one, above, best)
            });
        }
    }

    fn cell(
        &self,
        say: &Say,
        at @ (place, column): (usize, usize),
        one: &Item,
        above: Profit,
        best: &[Profit],
    ) -> Explanation {
        let (heading, up) = (
            format!(
                "Capacity {}, {}.",
                say.weight(column as Weight),
                say.item(one.id)
            ),
            (place - 1, column),
        );
        let Some(rest) = column.checked_sub(one.weight as usize) else {
            return Explanation::new(
                "table-copy",
                format!(
                    "{heading} It weighs {} and does not fit, so the {} stays.",
                    say.weight(one.weight),
                    say.profit(above)
                ),
            )
            .with(say.fits(one.weight, column as Weight))
            .about(self.table.about(at, [up]));
        };
        let text = format!(
            "{heading} Without it: {}. With a copy: {}, and {} from the {} left, read in this same row so that it can be taken again.",
            say.profit(above),
            say.profit(one.profit),
            say.profit(best[rest]),
            say.weight(rest as Weight)
        );
        let prompt = format!(
            "{heading} It earns {} and weighs {}. The entry was {}, and this row has {} at {}. What is the entry now?",
            say.p(one.profit),
            say.w(one.weight),
            say.p(above),
            say.p(best[rest]),
            say.w(rest as Weight)
        );
        Explanation::new("table-choose", text)
            .with(recursion(say, one, column, above, best))
            .about(self.table.about(
                at,
                if best[column] > above {
                    [(place, rest), up]
                } else {
                    [up, (place, rest)]
                },
            ))
            .ask(prompt, [say.p(best[column])])
    }

    pub fn row_filled(
        &self,
        run: &mut Run,
        place: usize,
        one: &Item,
        inputs: &Inputs<Profit>,
        best: &[Profit],
    ) {
        self.table.show(
            run,
            &Row {
                place,
                label: &|say| row_label(say, one),
                entry: &|column| Some(best[column]),
            },
            &[],
        );
        run.explain(|say| {
            let last = best.len() - 1;
            let text = format!("The row of {} is complete. Its last entry, {}, is the best profit from the types so far.", say.item(one.id), say.profit(best[last]));
            Explanation::new("table-row", text).with_all(inputs.last.map(|above| recursion(say, one, last, above, best)))
        });
    }

    /// `last` holds the place among `types` of each entry's last copy, and `taken` is what that has led to.
    pub fn read_back(
        &self,
        run: &mut Run,
        place: usize,
        types: &[Item],
        best: &[Profit],
        last: &[u32],
        taken: &[(ItemId, u64)],
    ) {
        let weight = |room: usize| types[last[room] as usize].weight;
        let rooms = std::iter::successors(Some(best.len() - 1), |&room| {
            (best[room] > 0).then(|| room - weight(room) as usize)
        });
        if run.is_watched() && self.table.is_small() {
            let path: Vec<_> = rooms.clone().map(|room| (place, room as i64)).collect();
            self.table.show(
                run,
                &Row {
                    place,
                    label: &|say| row_label(say, &types[place - 1]),
                    entry: &|column| Some(best[column]),
                },
                &path,
            );
        }
        run.explain(|say| {
            let rooms: Vec<usize> = rooms.take(LISTED + 2).collect();
            let working = rooms.split_last().filter(|_| rooms.len() <= LISTED + 1).map(|(&left, passed)| {
                let weights: String = passed.iter().map(|&room| format!(" - {}", say.w(weight(room)))).collect();
                format!("{}{weights} = {}", say.w(rooms[0] as Weight), say.w(left as Weight))
            });
            let text = format!("Each entry remembers the type that last raised it. Going left from the capacity by those types' weights gives {}.", copies_listed(say, taken));
            Explanation::new("table-walk", text).with_all(working)
        });
    }
}
