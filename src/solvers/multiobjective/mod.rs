//! The 0-1 problem with three or more profits: every vector of totals that no solution beats in all.
//!
//! `multiobjective-lists` is the dynamic programme (13.2) of Kellerer, Pferschy and Pisinger (2004), the least weight for
//! each vector of profits. It lists only the entries that are reachable and undominated. The default solver is in `tree`.

mod front;
mod narration;
mod tables;
#[cfg(test)]
mod tests;
mod tree;
mod zones;

use self::front::Front;
use super::algorithm::{Algorithm, BOOK};
use super::answer::Answer;
use super::toolkit::open_items::OpenItems;
use super::toolkit::vector_list::VectorList;
use super::toolkit::{thresholds, total};
use crate::model::Problem::Multiobjective;
use crate::model::{Column, Instance, Profit};
use crate::progress::{Run, Step};

pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm::default_for(
        Multiobjective,
        |instance, run| Ok(enter(instance, true, run)),
        "A tree, cut by tables of weighted sums against the gaps in the front",
    )
    .explained_by(narration::AUTO),
    Algorithm::exact("multiobjective-lists", Multiobjective, |instance, run| {
        Ok(enter(instance, false, run))
    })
    .described(
        "Tables and lists",
        BOOK,
        "One list of undominated states, with a profit for each objective",
    )
    .explained_by(narration::LISTS),
    Algorithm::greedy_front(Multiobjective),
];

thresholds! {
    struct Thresholds {
        /// With more objectives than this, a front has too many gaps to list.
        most_objectives: usize = 6, lowered 3;
        /// The most entries of all tables together.
        table_entries: usize = 1 << 23, lowered 2_000;
    }
}

struct Presolved<'a> {
    open: OpenItems,
    objectives: Vec<&'a [Profit]>,
}

impl Presolved<'_> {
    fn base_profits(&self) -> Vec<Profit> {
        self.objectives
            .iter()
            .map(|profits| total(profits, &self.open.base))
            .collect()
    }
}

fn enter(instance: &Instance, prefers_tree: bool, run: &mut Run) -> Answer {
    let Some(open) = OpenItems::of(instance, run) else {
        return Answer::default();
    };
    let mut presolved = Presolved {
        open,
        objectives: instance.objective().columns().map(Column::values).collect(),
    };
    let mut front = Front::new(presolved.base_profits(), run);
    run.tighten(presolved.open.range(instance.profits())[1]);
    narration::started(&front, run);
    let finished =
        if prefers_tree && presolved.objectives.len() <= Thresholds::of(run).most_objectives {
            tree::order_flips(&mut presolved);
            tree::search(&presolved, &mut front, run)
        } else {
            by_lists(&presolved, &mut front, run)
        };
    if finished.is_ok() {
        run.prove();
    }
    narration::ended(&front, finished.is_ok(), run);
    front.into_answer(&presolved.open)
}

fn by_lists(presolved: &Presolved, front: &mut Front, run: &mut Run) -> Step {
    run.phase("listing the states");
    let mut list = VectorList::new(&presolved.open, &presolved.objectives);
    for place in 0..presolved.open.flips.len() {
        list.add(place, run)?;
        front.make_room(list.front().count(), &presolved.open, run)?;
        front.replace(
            list.front()
                .map(|state| {
                    (
                        state.profits.to_vec(),
                        list.flips(state).map(|place| place as u32).collect(),
                    )
                })
                .collect(),
            run,
        );
        narration::stage_ended(front, run);
    }
    Ok(())
}
