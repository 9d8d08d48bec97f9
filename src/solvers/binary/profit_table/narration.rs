//! The sentences and pictures of a table by profits. A weight over the capacity is told as "not reached", for it leads
//! to no packing that fits.

use crate::model::text::{counted, grouped};
use crate::model::{Profit, Weight};
use crate::progress::{Explanation, MOST_PARTS, Run, Say, Unit, Units, VIEW_POINTS};
use crate::solvers::toolkit::Item;
use crate::solvers::toolkit::table_narration::{Row, Table};

/// A column, and the weights in the row above that its cell is computed from: without the item, and beside it.
pub type Sources = (usize, Option<Weight>, Option<Weight>);

/// Its items are swapped: the weight is the scaled profit, and the profit is the negated weight.
pub struct Story<'a> {
    table: Table,
    /// The items as they were before scaling.
    originals: &'a [Item],
    capacity: Weight,
    /// None if the profits are not scaled.
    unit: Option<Profit>,
    newest: Option<Item>,
    has_shown_a_choice: bool,
}

impl<'a> Story<'a> {
    pub fn new(
        run: &mut Run,
        originals: &'a [Item],
        count: usize,
        row: &[i64],
        capacity: Weight,
        unit: Option<Profit>,
    ) -> Self {
        let caption = match (unit, row.len() <= VIEW_POINTS) {
            (Some(_), true) => "Least weight for each scaled profit; · if none fits.",
            (Some(_), false) => "Least weight for each range of scaled profits, if it fits.",
            (None, true) => "Least weight for each profit; · if none fits.",
            (None, false) => "Least weight for each range of profits, if it fits.",
        };
        let across = match unit {
            Some(_) => ("scaled profit", Unit::Count),
            None => ("profit", Unit::Profit),
        };
        let noun = across.0;
        let table = Table {
            caption,
            across,
            unit: Unit::Weight,
            ..Table::over_capacity(count, row.len())
        };
        let story = Self {
            table,
            originals,
            capacity,
            unit,
            newest: None,
            has_shown_a_choice: false,
        };
        run.milestone("table", |say| {
            format!(
                "The table has a column for each {noun} up to {}.",
                story.written(say, row.len() as Profit - 1)
            )
        });
        story.show(run, 0, row);
        run.explain(|_| {
            Explanation::new(
                "start",
                format!(
                    "The cell y[j][q] is the least weight with which the first j items earn a \
                     {noun} of exactly q. With no items, only q = 0 is reached."
                ),
            )
        });
        story
    }

    /// "profit" or "scaled profit".
    fn noun(&self) -> &'static str {
        self.table.across.0
    }

    /// A number of columns, for a sentence.
    fn written(&self, say: &Units, columns: Profit) -> String {
        if self.unit.is_some() {
            grouped(columns)
        } else {
            say.profit(columns)
        }
    }

    /// The same for the working.
    fn number(&self, say: &Say, columns: Profit) -> String {
        if self.unit.is_some() {
            columns.to_string()
        } else {
            say.p(columns)
        }
    }

    fn weight(&self, entry: i64) -> Option<Weight> {
        (entry >= -self.capacity).then(|| -entry)
    }

    /// A column of the picture stands for all up to the next, so that nothing reached is passed over.
    fn drawn(&self, row: &[i64], column: usize) -> Option<Weight> {
        let stride = (row.len() - 1).div_ceil(VIEW_POINTS - 1).max(1);
        self.weight(*row[column..].iter().take(stride).max()?)
    }

    fn label(&self, say: &Say) -> String {
        let Some(item) = self.newest else {
            return "nothing".into();
        };
        let original = self
            .originals
            .iter()
            .find(|own| own.id == item.id)
            .filter(|own| say.p(own.profit) != self.number(say, item.weight));
        let before = original
            .map(|own| format!("{}→", say.p(own.profit)))
            .unwrap_or_default();
        format!(
            "{} {before}{}/{}",
            say.item(item.id),
            self.number(say, item.weight),
            say.w(-item.profit)
        )
    }

    fn show(&self, run: &mut Run, place: usize, row: &[i64]) {
        self.table.show(
            run,
            &Row {
                place,
                label: &|say| self.label(say),
                entry: &|column| self.drawn(row, column),
            },
            &[],
        );
    }

    /// Announces the cells of the next row that anything leads to, and notes their sources if they are wanted.
    pub fn inputs(&self, run: &mut Run, above: &[i64], item: &Item) -> Vec<Sources> {
        let sources = (0..above.len()).map(|column| {
            let rest = column
                .checked_sub(item.weight as usize)
                .and_then(|rest| self.weight(above[rest]));
            (column, self.weight(above[column]), rest)
        });
        let reached = sources.filter(|(_, above, rest)| above.or(*rest).is_some());
        let count = if run.is_explained() && self.table.is_whole() {
            reached.clone().count()
        } else {
            above.len()
        };
        if run.details(count) {
            reached.take(MOST_PARTS).collect()
        } else {
            Vec::new()
        }
    }

    pub fn cells(
        &mut self,
        run: &mut Run,
        place: usize,
        item: &Item,
        inputs: &[Sources],
        entries: &[i64],
    ) {
        self.newest = Some(*item);
        for &sources @ (column, above, rest) in inputs {
            if self.table.is_small() && above.and(rest).is_some() && !self.has_shown_a_choice {
                self.has_shown_a_choice = true;
                run.milestone("choice", |_| {
                    format!(
                        "The first real choice: one {} can be earned in two ways.",
                        self.noun()
                    )
                });
            }
            let row = Row {
                place,
                label: &|say| self.label(say),
                entry: &|column| self.drawn(entries, column),
            };
            self.table.detail(run, &row, column + 1, &|say| {
                self.cell(say, place, item, sources, -entries[column])
            });
        }
    }

    pub fn row_filled(
        &self,
        run: &mut Run,
        place: usize,
        item: &Item,
        inputs: &[Sources],
        entries: &[i64],
    ) {
        if place == 1 {
            run.milestone("first-row", |_| {
                format!(
                    "The first row reaches two {}s: 0, and its item's.",
                    self.noun()
                )
            });
        }
        self.show(run, place, entries);
        run.explain(|say| {
            let column = entries
                .iter()
                .rposition(|&entry| self.weight(entry).is_some())
                .unwrap_or(0);
            let text = format!(
                "The row of {} is complete{}. The greatest {} that fits so far is {}, at a weight \
                 of {}.",
                say.item(item.id),
                if inputs.is_empty() || !self.table.is_whole() {
                    ""
                } else {
                    "; nothing leads to its other cells"
                },
                self.noun(),
                self.written(say, column as Profit),
                say.weight(-entries[column])
            );
            Explanation::new("row", text).with(say.fits(-entries[column], self.capacity))
        });
    }

    fn cell(
        &self,
        say: &Say,
        place: usize,
        item: &Item,
        (column, above, rest): Sources,
        least: Weight,
    ) -> Explanation {
        let (at, up, weight) = ((place, column), (place - 1, column), -item.profit);
        let noun = if self.unit.is_some() {
            "Scaled profit"
        } else {
            "Profit"
        };
        let heading = format!(
            "{noun} {}, {}.",
            self.written(say, column as Profit),
            say.item(item.id)
        );
        let needed = column as Profit - item.weight;
        let Some(rest) = rest else {
            let why = if needed < 0 {
                format!(
                    "It earns {} alone, which is too much",
                    self.written(say, item.weight)
                )
            } else {
                format!(
                    "It earns {}, but the row above does not reach the other {}",
                    self.written(say, item.weight),
                    self.written(say, needed)
                )
            };
            return Explanation::new(
                "copy",
                format!(
                    "{heading} {why}. So the cell copies the {} above.",
                    say.weight(least)
                ),
            )
            .with(format!(
                "{} - {} = {}",
                self.number(say, column as Profit),
                self.number(say, item.weight),
                self.number(say, needed)
            ))
            .about(self.table.about(at, [up]));
        };
        let (left, sum) = (
            (place - 1, needed as usize),
            format!("{} + {}", say.w(weight), say.w(rest)),
        );
        let facts = format!(
            "{heading} Leave it: {}. Take it: its weight {}, and {} for the other {}.",
            above.map_or("not reached".into(), |above| format!(
                "weight {}",
                say.weight(above)
            )),
            say.weight(weight),
            say.weight(rest),
            self.written(say, needed)
        );
        let prompt = format!("{facts} What is the least weight?");
        match above {
            Some(above) => Explanation::new("choose", facts)
                .with(format!("min({}, {sum}) = {}", say.w(above), say.w(least)))
                .about(self.table.about(
                    at,
                    if least < above {
                        [left, up]
                    } else {
                        [up, left]
                    },
                ))
                .ask(prompt, [say.w(least)]),
            None if least <= self.capacity => Explanation::new("choose", facts)
                .with(format!("{sum} = {}", say.fits(least, self.capacity)))
                .about(self.table.about(at, [left]))
                .ask(prompt, [say.w(least)]),
            None => Explanation::new("choose", format!("{facts} That is over the capacity."))
                .with(format!("{sum} > {}", say.w(self.capacity)))
                .about(self.table.about(at, [left])),
        }
    }

    pub fn richest(&self, run: &mut Run, row: &[i64], column: usize) {
        run.milestone("full", |say| {
            format!(
                "The table is full: the greatest {} that fits is {}.",
                self.noun(),
                self.written(say, column as Profit)
            )
        });
        self.show(run, self.table.rows - 1, row);
        run.explain(|say| {
            let earned = match self.unit {
                Some(unit) => format!("{} of {}", counted(column, "unit"), say.profit(unit)),
                None => format!("a profit of {}", say.profit(column as Profit)),
            };
            let text = format!(
                "The last entry of the last row is the best that fits: {earned}, at a weight of \
                 {}.",
                say.weight(-row[column])
            );
            Explanation::new("richest", text).with(say.fits(-row[column], self.capacity))
        });
    }
}
