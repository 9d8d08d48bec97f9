//! The 0-1 problem in which some items need others.
//!
//! Items on a cycle become one vertex (`graph.rs`). `left-right` is a table for forests, and `closures` is branch and
//! bound for any graph. `auto` runs `closures`, and turns to the table once that would have been as quick.

mod closures;
mod flow;
mod forest;
mod graph;
mod left_right;
mod narration;
mod relaxation;
mod table_narration;
#[cfg(test)]
mod tests;

use self::forest::Forest;
use self::graph::Graph;
use super::Algorithm;
use super::algorithm::BOOK;
use super::special::{self, Presolved, Turns};
use super::toolkit::thresholds;
use crate::model::{Instance, Problem, Weight};
use crate::progress::{Run, Step, Work};

pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm::default_for(
        Problem::Precedence,
        |instance, run| {
            special::solve(instance, run, |presolved, run| {
                on_graph(presolved, run, auto)
            })
        },
        "closures, with left-right or general where that search is long",
    )
    .explained_by(narration::AUTO_PSEUDOCODE),
    Algorithm {
        refusal: not_a_forest,
        ..Algorithm::exact("left-right", Problem::Precedence, |instance, run| {
            special::solve(instance, run, |presolved, run| {
                on_graph(presolved, run, table)
            })
        })
        .described(
            "Dynamic programming",
            BOOK,
            "A table by weight for trees and forests, filled in depth-first order",
        )
        .explained_by(table_narration::PSEUDOCODE)
    },
    Algorithm {
        refusal: special::negative_weight,
        ..Algorithm::exact("closures", Problem::Precedence, |instance, run| {
            special::solve(instance, run, |presolved, run| {
                on_graph(presolved, run, tree)
            })
        })
        .described(
            "Branch and bound",
            "knapscope",
            "Branch and bound for any graph, with the LP solved by minimum cuts",
        )
        .explained_by(narration::PSEUDOCODE)
    },
];

thresholds! {
    struct Thresholds {
        /// So many cells of the table take as long as a unit of work in the tree.
        cells_per_work: u64 = 8, lowered 2;
        /// The least work that the tree gets before the table.
        least_work: Work = 50_000, lowered 0;
        /// The work after which `auto` first gives `general` a turn.
        first_turn: Work = 50_000_000, lowered 150;
    }
}

fn on_graph(
    presolved: &Presolved,
    run: &mut Run,
    search: fn(&Presolved, &Graph, Weight, &mut Run) -> Step,
) -> Step {
    let Some((weights, room)) = presolved.knapsack() else {
        return presolved.hand_over("A weight or the room is negative", run);
    };
    let program = &presolved.program;
    run.claim::<u8>(
        graph::BYTES_PER_VERTEX * program.len() + graph::BYTES_PER_ARC * program.requires.len(),
    )?;
    run.spend(program.size())?;
    let graph = Graph::new(&program.profits, &weights, &program.requires);
    narration::contracted(presolved, &graph, run);
    search(presolved, &graph, room, run)
}

fn auto(presolved: &Presolved, graph: &Graph, room: Weight, run: &mut Run) -> Step {
    let thresholds = Thresholds::of(run);
    let turns = Turns::from(thresholds.first_turn);
    let forest = Forest::of(graph)
        .filter(|forest| left_right::bytes(forest, room) < (run.memory_left() / 2) as f64);
    let Some(forest) = forest else {
        return closures::solve(presolved, graph, room, turns, run);
    };
    let work = (graph.len() as u64).saturating_mul(room as u64) / thresholds.cells_per_work;
    let searched = run.scratch(|run| {
        run.capped(work.max(thresholds.least_work), |run| {
            closures::solve(presolved, graph, room, turns, run)
        })
    });
    if searched.is_ok() || run.stopped().is_some() {
        return searched;
    }
    narration::turned_to_table(run);
    left_right::solve(presolved, graph, &forest, room, run)
}

fn tree(presolved: &Presolved, graph: &Graph, room: Weight, run: &mut Run) -> Step {
    closures::solve(presolved, graph, room, Turns::NEVER, run)
}

fn table(presolved: &Presolved, graph: &Graph, room: Weight, run: &mut Run) -> Step {
    let forest = Forest::of(graph).expect("presolve only takes vertices out of a forest");
    left_right::solve(presolved, graph, &forest, room, run)
}

fn not_a_forest(instance: &Instance) -> Option<String> {
    special::negative_weight(instance).or_else(|| {
        let graph = Graph::new(instance.profits(), instance.weights(), instance.requirements());
        Forest::of(&graph).is_none().then(|| {
            "among items that are linked, one needs several and one is needed by several, so they are not a tree with one root; use auto or closures".into()
        })
    })
}
