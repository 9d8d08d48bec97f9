//! The pseudocode, sentences and rows of the left-right table. A step is a row, and its working is the last cell's.

use super::forest::Forest;
use super::graph::Graph;
use super::left_right::choices;
use super::narration::names;
use crate::model::text::counted;
use crate::model::{Profit, Weight};
use crate::progress::{
    Axis, Explanation, NO_VALUE, Picture, RowPlace, Run, Say, TableRow, Unit, View, spread,
};
use crate::solvers::special::Presolved;
use crate::solvers::toolkit::Pseudocode;

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    (
        "rules-presolve cycles *",
        "presolve; join the items of each cycle",
    ),
    ("row-start", "start with z(d) = 0 for each capacity d"),
    (
        "row-down",
        "down to j, which needs its parent: z(d - wj) + pj",
    ),
    (
        "row-up",
        "  back up: the better of j's row and the parent's",
    ),
    (
        "row-down-out",
        "down to j, which needs its children: leave j out",
    ),
    (
        "row-up-all",
        "  back up: j's row, or pack all of j's subtree",
    ),
    ("row-back", "undo the moves from z(c) to find the items"),
    ("end", "z(c) is optimal"),
]);

/// The most columns that are drawn.
const COLUMNS: usize = 200;

pub struct Narrator<'a> {
    pub presolved: &'a Presolved<'a>,
    pub graph: &'a Graph,
    pub forest: &'a Forest,
}

impl Narrator<'_> {
    fn name(&self, say: &Say, place: usize) -> String {
        names(
            say,
            self.presolved,
            self.graph,
            &[self.forest.stops[place].vertex],
        )
    }

    fn draw(&self, number: usize, row: &[Profit], label: &dyn Fn(&Say) -> String, run: &mut Run) {
        run.named_view(|say| {
            let columns = spread(row.len(), COLUMNS);
            let cells = columns.clone().map(|capacity| Some(row[capacity]).filter(|&cell| cell != NO_VALUE)).collect();
            let picture = Picture::Row {
                across: Axis::new("capacity", Unit::Weight),
                columns: columns.map(|capacity| capacity as i64).collect(),
                unit: Unit::Profit,
                row: TableRow { label: label(say), cells },
                place: Some(RowPlace { row: number, rows: self.forest.moves.len() + 1, focus: None, path: Vec::new() }),
            };
            View::new("Left-right table", "A row for each move of the walk: the best profit at each capacity, with the path to that point decided.", picture)
        });
    }

    pub fn begin(&self, row: &[Profit], run: &mut Run) {
        let size = format!(
            "{} of {}",
            counted(self.forest.moves.len(), "row"),
            counted(row.len(), "cell")
        );
        run.milestone("left-right", |_| format!("The walk will fill {size}."));
        self.draw(0, row, &|_| "start".into(), run);
        run.explained_step(|_| Explanation::new("row-start", format!("With no item, every capacity earns 0. A walk down and up each tree will fill {size}.")));
    }

    pub fn went_down(
        &self,
        number: usize,
        place: usize,
        parent: &[Profit],
        child: &[Profit],
        run: &mut Run,
    ) {
        self.draw(
            number + 1,
            child,
            &|say| format!("down {}", self.name(say, place)),
            run,
        );
        run.explain(|say| {
            let (stop, name, last) = (&self.forest.stops[place], self.name(say, place), child.len() - 1);
            if !stop.needs_parent {
                return Explanation::new("row-down-out", format!("Go down to {name} and leave it out, which frees what it needs to be chosen one by one. The row is a copy."));
            }
            let [(profit, weight), _] = choices(self.graph, stop);
            let text = format!("Go down to {name} and pack it: the row moves right by {} and gains {}.", say.weight(weight), say.profit(profit));
            if child[last] == NO_VALUE {
                return Explanation::new("row-down", format!("{text} The path to it fits no capacity."));
            }
            let (rest, capacity) = (last - weight as usize, say.weight(last as Weight));
            let (before, at) = (parent[rest], say.weight(rest as Weight));
            Explanation::new("row-down", format!("{text} Capacity {capacity} builds on the {} at capacity {at}.", say.profit(before)))
                .with(format!("{} + {} = {}", say.p(before), say.p(profit), say.p(child[last])))
        });
    }

    /// `compared` is the last cell without the child's row, and in it.
    pub fn came_up(
        &self,
        number: usize,
        place: usize,
        compared: [Profit; 2],
        row: &[Profit],
        run: &mut Run,
    ) {
        self.draw(
            number + 1,
            row,
            &|say| format!("up {}", self.name(say, place)),
            run,
        );
        run.explain(|say| {
            let (name, last) = (self.name(say, place), row.len() - 1);
            let [other, own] = compared.map(|cell| {
                if cell == NO_VALUE {
                    "no fit".into()
                } else {
                    say.profit(cell)
                }
            });
            let (line, choice) = match self.forest.stops[place].needs_parent {
                true => ("row-up", format!("{own} with it, {other} without")),
                false => (
                    "row-up-all",
                    format!("{own} without it, {other} with it and all that it needs"),
                ),
            };
            let text = format!(
                "Come up from {name}, keeping the better cell at each capacity. At {}: {choice}.",
                say.weight(last as Weight)
            );
            let working = (!compared.contains(&NO_VALUE)).then(|| {
                format!(
                    "max({}, {}) = {}",
                    say.p(compared[1]),
                    say.p(compared[0]),
                    say.p(row[last])
                )
            });
            Explanation::new(line, text).with_all(working)
        });
    }

    pub fn walked_back(&self, taken: &[u32], profit: Profit, run: &mut Run) {
        run.explained_step(|say| {
            let items = names(say, self.presolved, self.graph, taken);
            Explanation::new(
                "row-back",
                format!(
                    "The last cell holds {}. Undoing the moves from there packs {items}.",
                    say.profit(profit)
                ),
            )
        });
    }
}
