//! Pictures of a round. `history` holds the lower bound and the list's size after each step, from step 0.

use super::bounds::Flip;
use crate::model::Profit;
use crate::model::text::{counted, grouped};
use crate::progress::{Axis, Mark, NO_VALUE, Picture, Series, Unit, VIEW_POINTS, View, spread};

/// The falling u, the rising l, and the items beyond where they meet.
pub fn sequences(round: usize, flips: &[Flip], history: &[(Profit, usize)]) -> View {
    let (listed, (best, states)) = (history.len() - 1, history[history.len() - 1]);
    let open = flips.partition_point(|flip| flip.bound > best);
    let finite = flips.partition_point(|flip| flip.bound != NO_VALUE);
    let upper = |first: usize, end: usize| {
        spread(end - first, VIEW_POINTS / 2)
            .map(move |k| ((first + k + 1) as i64, flips[first + k].bound))
    };
    let is_known = |point: &(i64, Profit)| point.1 != NO_VALUE;
    let lower = spread(history.len(), VIEW_POINTS).map(|k| (k as i64, history[k].0));
    let series = vec![
        Series::new("u: open", Mark::Line, upper(0, open)),
        Series::new("u: fixed", Mark::Dots, upper(open, finite)),
        Series::new(
            "l",
            Mark::Steps,
            lower.chain([(flips.len() as i64, best)]).filter(is_known),
        ),
        Series::new(
            "list's end",
            Mark::Markers,
            [(listed as i64, best)].into_iter().filter(is_known),
        ),
    ];
    let caption = format!(
        "Round {round}, step {listed}, {}: changing one of the last {} of {} cannot beat l, which fixes them.",
        counted(states, "state"),
        grouped(flips.len() - open),
        counted(flips.len(), "item"),
    );
    let (x, y) = (
        Axis::new("items by falling u", Unit::Count),
        Axis::new("value", Unit::Value),
    );
    View::new(
        "Upper and lower bounds",
        caption,
        Picture::Plot { x, y, series },
    )
}

pub fn sizes(round: usize, history: &[(Profit, usize)]) -> View {
    let sizes = spread(history.len(), VIEW_POINTS).map(|k| (k as i64, history[k].1 as i64));
    let (x, y) = (
        Axis::new("step", Unit::Count),
        Axis::new("states", Unit::Count),
    );
    let caption =
        format!("Round {round}: each step doubles the list, less the states that do not fit.");
    View::new(
        "List size",
        caption,
        Picture::Plot {
            x,
            y,
            series: vec![Series::new("states", Mark::Steps, sizes)],
        },
    )
}
