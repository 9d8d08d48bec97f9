//! The 0-1 problem with two profits: every pair of totals that no solution beats in both.
//!
//! Two 0-1 problems give the ends of the front. What lies between is searched by lists of weights
//! and profit vectors, thinned by dominance and by a bound on a weighted sum of the profits (see
//! `lists`). The default solver works in two phases (Ulungu and Teghem 1995): weighted sums first
//! give the corners of the front's convex hull, and then each stretch between two corners gets a
//! list of its own, whose bound is tight there.
//! Source: Kellerer, Pferschy and Pisinger (2004), section 13.1.2, which has no bounds in its
//! lists.

mod front;
mod list_narration;
mod lists;
mod narration;
mod supported;
#[cfg(test)]
mod tests;
mod vectors;

use front::Front;

use super::algorithm::BOOK;
use super::{Algorithm, Answer};
use crate::model::Problem::Biobjective;
use crate::model::{Instance, Profit, Weight};
use crate::progress::{Run, Step};

pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm::default_for(
        Biobjective,
        |instance, run| Ok(enter(instance, true, run)),
        "Weighted sums give the corners, and a list fills in each stretch",
    )
    .explained_by(narration::AUTO),
    Algorithm::exact("biobjective-lists", Biobjective, |instance, run| {
        Ok(enter(instance, false, run))
    })
    .described(
        "Tables and lists",
        BOOK,
        "One list of profit vectors for the whole front, with dominance and a bound",
    )
    .explained_by(narration::LISTS),
    Algorithm::greedy_front(Biobjective),
];

/// The first profit and the second.
type Pair = [Profit; 2];

/// The instance's numbers, of any sign.
#[derive(Clone, Copy)]
struct Columns<'a> {
    profits: [&'a [Profit]; 2],
    weights: &'a [Weight],
    capacity: Weight,
}

fn enter(instance: &Instance, with_corners: bool, run: &mut Run) -> Answer {
    let second = instance
        .second_profits()
        .map_or(instance.profits(), |second| second.values());
    let columns = Columns {
        profits: [instance.profits(), second],
        weights: instance.weights(),
        capacity: instance.capacity(),
    };
    let mut front = Front::new(instance.item_count());
    let _stopped = search(columns, with_corners, &mut front, run);
    narration::ended(&front, run);
    front.into_answer()
}

fn search(columns: Columns, with_corners: bool, front: &mut Front, run: &mut Run) -> Step {
    if !supported::find_ends(columns, front, run)? {
        return Ok(());
    }
    if with_corners {
        supported::find_corners(columns, front, run)?;
    }
    let corners = front.pairs();
    narration::corners_found(front, run);
    run.step();
    run.phase("filling in the front");
    for ends in corners.windows(2) {
        lists::fill_in(columns, [ends[0], ends[1]], front, run)?;
    }
    narration::front_completed(front, run);
    run.step();
    Ok(())
}
