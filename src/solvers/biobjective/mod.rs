//! The 0-1 problem with two profits: every pair of totals that no solution beats in both.
//!
//! Two 0-1 problems give the ends of the front. What lies between is searched by lists of weights and profit
//! vectors, thinned by dominance and by a bound on a weighted sum of the profits (see `lists`). The default solver
//! works in two phases (Ulungu and Teghem 1995): weighted sums first give the corners of the front's convex hull,
//! and then each stretch between two corners gets a list of its own, whose bound is tight there.
//! Source: Kellerer, Pferschy and Pisinger (2004), section 13.1.2, which has no bounds in its lists.

mod front;
mod lists;
mod supported;
#[cfg(test)]
mod tests;
mod vectors;

use front::Front;

use super::algorithm::BOOK;
use super::{Algorithm, Answer, SolveError};
use crate::model::Problem::Biobjective;
use crate::model::text::{counted, grouped};
use crate::model::{Instance, Profit, Weight};
use crate::progress::{Run, Step};

pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm::default_for(
        Biobjective,
        two_phases,
        "Weighted sums give the corners, and a list fills in each stretch",
    ),
    Algorithm::exact("biobjective-lists", Biobjective, one_list).described(
        "Tables and lists",
        BOOK,
        "One list of profit vectors for the whole front, with dominance and a bound",
    ),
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

fn two_phases(instance: &Instance, run: &mut Run) -> Result<Answer, SolveError> {
    Ok(enter(instance, true, run))
}

fn one_list(instance: &Instance, run: &mut Run) -> Result<Answer, SolveError> {
    Ok(enter(instance, false, run))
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
    run.exhibit(|_| front.picture(None));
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
    run.milestone("corners", |_| {
        format!(
            "Weighted sums of the two profits give {}.",
            counted(corners.len(), "point")
        )
    });
    run.step();
    run.phase("filling in the front");
    for ends in corners.windows(2) {
        lists::fill_in(columns, [ends[0], ends[1]], front, run)?;
    }
    run.milestone("front", |_| {
        let (all, hidden) = (front.pairs().len(), front.unsupported());
        format!(
            "The front is complete: {}, of which the lists found {}.",
            counted(all, "point"),
            grouped(hidden)
        )
    });
    run.step();
    Ok(())
}
