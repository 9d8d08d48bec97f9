//! The sentences and pictures of the biobjective solvers.

use super::Pair;
use super::front::Front;
use crate::model::text::{counted, grouped};
use crate::progress::{Mark, Run, Series, Unit, View};
use crate::solvers::toolkit::{plot, sampled};

#[inline]
pub fn stretch_searched(front: &Front, ends: [Pair; 2], run: &mut Run) {
    run.view(|_| picture(front, Some(ends)));
}

pub fn corners_found(corners: usize, run: &mut Run) {
    run.milestone("corners", |_| {
        format!(
            "Weighted sums of the two profits give {}.",
            counted(corners, "point")
        )
    });
}

pub fn front_completed(front: &Front, run: &mut Run) {
    run.milestone("front", |_| {
        let (all, hidden) = (front.pairs().len(), front.pairs_where(false).len());
        format!(
            "The front is complete: {}, of which the lists found {}.",
            counted(all, "point"),
            grouped(hidden)
        )
    });
}

pub fn ended(front: &Front, run: &mut Run) {
    run.exhibit(|_| picture(front, None));
}

fn picture(front: &Front, stretch: Option<[Pair; 2]>) -> View {
    let mut series = vec![
        Series::new(
            "found by the lists",
            Mark::Dots,
            sampled(&front.pairs_where(false)).copied(),
        ),
        Series::new(
            "found by a weighted sum",
            Mark::Markers,
            sampled(&front.pairs_where(true)).copied(),
        ),
    ];
    series.extend(
        stretch.map(|ends| Series::new("being searched", Mark::Line, ends.map(Into::into))),
    );

    let caption = "No solution beats a point in both profits. Most lie just inside the hull, \
                   where no weighted sum is best.";
    plot(
        "Pareto front",
        caption,
        [
            ("first profit", Unit::Profit),
            ("second profit", Unit::SecondProfit),
        ],
        series,
    )
}
