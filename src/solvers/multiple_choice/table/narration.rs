//! The sentences and pictures of the multiple-choice table.

use crate::model::text::{counted, printable};
use crate::model::{Profit, Weight};
use crate::progress::{About, Explanation, Run, Say, Unit, VIEW_POINTS, spread};
use crate::solvers::multiple_choice::presolved::Presolved;
use crate::solvers::toolkit::table_narration::{Row, Table, Walk};
use crate::solvers::toolkit::{ItemId, Pseudocode};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("*", "start from the LP's selection and its bound"),
    (
        "table-start",
        "count weights from each group's lightest item",
    ),
    ("table-row", "for each group i, for each spare capacity d:"),
    (
        "table-choose",
        "  z[i][d] = max(p[j] + z[i-1][d-w[j]]), j in i",
    ),
    ("table-full", "if the last cell beats the LP's selection:"),
    ("table-walk", "  walk back from it, reading each row's item"),
    ("end", "return the better selection"),
]);

/// The most items that a cell's working lists.
const LISTED: usize = 6;

/// A group's finished row.
pub struct Group<'a> {
    pub number: usize,
    /// The weight of its lightest item.
    pub least: Weight,
    pub before: &'a [Profit],
    pub best: &'a [Profit],
    pub chosen: &'a [ItemId],
}

pub struct Story<'a> {
    presolved: &'a Presolved<'a>,
    table: Table,
    walk: Walk,
}

impl<'a> Story<'a> {
    pub fn new(run: &mut Run, presolved: &'a Presolved<'a>, spare: usize) -> Self {
        let table = Table {
            caption: "The best profit for each weight beyond the lightest items'.",
            across: ("spare", Unit::Weight),
            ..Table::over_capacity(presolved.group_count(), spare + 1)
        };
        table.show_zeros(run);
        run.explain(|say| {
            let (spare, lightest) = (spare as Weight, presolved.capacity - spare as Weight);
            let text = format!(
                "The lightest items of all groups weigh {} together, so {} is spare. From here on, an item costs only what it weighs beyond its group's lightest.",
                say.weight(lightest),
                say.weight(spare)
            );
            Explanation::new("table-start", text).with(format!("{} - {} = {}", say.w(presolved.capacity), say.w(lightest), say.w(spare)))
        });
        Self {
            presolved,
            table,
            walk: Walk::new(table),
        }
    }

    fn label(&self, group: usize) -> String {
        format!("group {}", printable(&self.presolved.names[group]))
    }

    /// The instance's own item; none for an optional group's choice of nothing.
    fn original(&self, say: &Say, id: ItemId) -> Option<usize> {
        let group = self.presolved.group_of(id);
        let members = say.instance.groups()?.of_item.iter().enumerate();
        let mut members = members.filter(|&(_, &own)| own as usize == group);
        members
            .nth((id - self.presolved.ids(group).start) as usize)
            .map(|(item, _)| item)
    }

    fn name(&self, say: &Say, id: ItemId) -> String {
        self.original(say, id)
            .map_or("nothing".into(), |item| say.instance.item_label(item))
    }

    fn cell(&self, say: &Say, group: &Group, column: usize) -> Explanation {
        let left = |weight: Weight| usize::try_from(column as Weight - (weight - group.least)).ok();
        let fitting: Vec<_> = self
            .presolved
            .items(group.number)
            .filter_map(|item| Some((item, left(item.weight)?)))
            .collect();
        let term = |profit: Profit, rest: usize| {
            format!("{} + {}", say.p(profit), say.p(group.before[rest]))
        };
        let (chosen, value) = (
            self.presolved.item(group.chosen[column]),
            say.p(group.best[column]),
        );
        let rest = left(chosen.weight).unwrap_or(0);
        let working = if (2..=LISTED).contains(&fitting.len()) {
            let terms: Vec<_> = fitting
                .iter()
                .map(|&(item, rest)| term(item.profit, rest))
                .collect();
            format!("max({}) = {value}", terms.join(", "))
        } else {
            format!("{} = {value}", term(chosen.profit, rest))
        };
        let heading = format!(
            "Spare capacity {}, {}.",
            say.weight(column as Weight),
            self.label(group.number)
        );
        let text = format!(
            "{heading} {} {}: it earns {} and weighs {} extra, and the {} left gives {}.",
            if fitting.len() == 1 {
                "The only choice that fits is".into()
            } else {
                format!(
                    "The best of {} that fit is",
                    counted(fitting.len(), "choice")
                )
            },
            self.name(say, chosen.id),
            say.profit(chosen.profit),
            say.weight(chosen.weight - group.least),
            say.weight(rest as Weight),
            say.profit(group.before[rest])
        );
        let others = fitting
            .iter()
            .map(|&(_, other)| other)
            .filter(|&other| other != rest)
            .take(LISTED);
        let sources = [rest]
            .into_iter()
            .chain(others)
            .map(|rest| (group.number, rest));
        let explanation = Explanation::new("table-choose", text)
            .with(working)
            .about(self.table.about((group.number + 1, column), sources));
        if !(2..=LISTED).contains(&fitting.len()) {
            return explanation;
        }
        let choices: Vec<_> = fitting
            .iter()
            .map(|(item, _)| {
                format!(
                    "{}/{}",
                    say.p(item.profit),
                    say.w(item.weight - group.least)
                )
            })
            .collect();
        explanation.ask(format!("{heading} As profit/extra weight, the choices that fit are {}. What goes in the cell?", choices.join(", ")), [value])
    }

    pub fn row_filled(&self, run: &mut Run, group: &Group) {
        let row = Row {
            place: group.number + 1,
            label: &|_| self.label(group.number),
            entry: &|column| Some(group.best[column]),
        };
        if run.details(self.table.width) {
            for column in spread(self.table.width, VIEW_POINTS) {
                self.table
                    .detail(run, &row, column + 1, &|say| self.cell(say, group, column));
            }
        }
        self.table.show(run, &row, &[]);
        run.explain(|say| {
            let last = self.table.width - 1;
            let text = format!(
                "The row of {} is complete. With all of the spare capacity it chooses {}, and the groups so far earn {}.",
                self.label(group.number),
                self.name(say, group.chosen[last]),
                say.profit(group.best[last])
            );
            Explanation::new("table-row", text).with_all(self.cell(say, group, last).working)
        });
    }

    fn visit(&mut self, run: &mut Run, last_row: &[Profit], cell: (usize, usize)) {
        if let Some(group) = self
            .presolved
            .group_count()
            .checked_sub(1)
            .filter(|_| run.is_watched())
        {
            let label = self.label(group);
            self.walk.visit(
                run,
                &Row {
                    place: group + 1,
                    label: &|_| label.clone(),
                    entry: &|column| Some(last_row[column]),
                },
                cell,
            );
        }
    }

    pub fn table_full(&mut self, run: &mut Run, last_row: &[Profit], incumbent: Profit) {
        let (column, value) = (last_row.len() - 1, last_row[last_row.len() - 1]);
        if value > incumbent {
            self.visit(run, last_row, (self.presolved.group_count(), column));
        }
        run.explain(|say| {
            let verdict = if value > incumbent {
                "so a walk back lists its items"
            } else {
                "so that selection stays"
            };
            let text = format!(
                "The last cell, {}, is the optimum. The LP's selection gave {}, {verdict}.",
                say.value(value),
                say.value(incumbent)
            );
            Explanation::new("table-full", text).with(say.versus(value, incumbent))
        });
    }

    /// The walk has read `id` in this column, and the item weighs `extra` more than its group's lightest.
    pub fn walked(
        &mut self,
        run: &mut Run,
        last_row: &[Profit],
        id: ItemId,
        column: usize,
        extra: usize,
    ) {
        let group = self.presolved.group_of(id);
        self.visit(run, last_row, (group, column - extra));
        run.explain(|say| {
            let [from, extra] = [column, extra].map(|weight| weight as Weight);
            let text = format!(
                "At spare capacity {}, {} chose {}. It weighs {} extra, which leaves {}.",
                say.weight(from),
                self.label(group),
                self.name(say, id),
                say.weight(extra),
                say.weight(from - extra)
            );
            Explanation::new("table-walk", text)
                .with(format!(
                    "{} - {} = {}",
                    say.w(from),
                    say.w(extra),
                    say.w(from - extra)
                ))
                .about(self.original(say, id).map(|item| About::Item(item as u32)))
        });
    }
}
