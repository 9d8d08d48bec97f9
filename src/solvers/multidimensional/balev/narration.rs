//! The sentences and pictures of Balev's reduction.

use super::bounds::Flip;
use super::start::Start;
use crate::model::Profit;
use crate::model::text::{counted, grouped};
use crate::progress::{Mark, NO_VALUE, Run, Series, Unit, Units, VIEW_POINTS, View, spread};
use crate::solvers::toolkit::{ItemId, plot};

pub fn round_begins(run: &mut Run, number: usize, items: usize, bound: Profit, start: &Start) {
    run.milestone("round", |say| {
            let (items, bound) = (counted(items, "item"), say.value(bound));
            let start = if start.residual.is_feasible() {
                format!("is worth {}", say.value(start.residual.profit))
            } else {
                "does not fit".into()
            };
            format!(
                "Round {number}, on {items}: the LP bound is {bound}, and the start made from its solution {start}."
            )
        });
}

#[inline]
pub fn flip_bounded(run: &mut Run, id: ItemId, was_packed: bool, bound: Profit) {
    run.note(|say| {
        let change = if was_packed { "Without" } else { "With" };
        let bound = if bound == NO_VALUE {
            "nothing fits".into()
        } else {
            format!("the LP bound is {}", say.value(bound))
        };
        format!("{change} item {}, {bound}.", id + 1)
    });
}

/// `history` holds the lower bound and the list's size after each step, from step 0.
pub fn list_step(run: &mut Run, number: usize, flips: &[Flip], history: &[(Profit, usize)]) {
    run.exhibit(|_| sequences(number, flips, history));
    run.exhibit(|_| sizes(number, history));
}

pub fn bounds_met(run: &mut Run, listed: usize, best: Profit) {
    run.milestone("met", |say| {
        format!(
            "The bounds meet after {} of the list: no other item can be changed to beat {}.",
            counted(listed, "step"),
            to_beat(say, best)
        )
    });
}

pub fn stuck(run: &mut Run, open: usize) {
    run.milestone("stuck", |_| {
        format!(
            "Every item's bound is above the best value, so the reduction ends with {} open.",
            counted(open, "item")
        )
    });
}

pub fn fixed(run: &mut Run, count: usize, open: usize, best: Profit) {
    run.milestone("fixed", |say| {
        let fixed = counted(count, "item");
        format!(
            "Changing any of {fixed} from the start cannot beat {}: they are fixed, and {} stay open.",
            to_beat(say, best),
            grouped(open)
        )
    });
}

fn to_beat(say: &Units, best: Profit) -> String {
    if best == NO_VALUE {
        "any solution's value".into()
    } else {
        say.value(best)
    }
}

/// The falling u, the rising l, and the items beyond where they meet.
fn sequences(round: usize, flips: &[Flip], history: &[(Profit, usize)]) -> View {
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
    let axes = [("items by falling u", Unit::Count), ("value", Unit::Value)];
    plot("Upper and lower bounds", caption, axes, series)
}

fn sizes(round: usize, history: &[(Profit, usize)]) -> View {
    let sizes = spread(history.len(), VIEW_POINTS).map(|k| (k as i64, history[k].1 as i64));
    let series = vec![Series::new("states", Mark::Steps, sizes)];
    let caption =
        format!("Round {round}: each step doubles the list, less the states that do not fit.");
    let axes = [("step", Unit::Count), ("states", Unit::Count)];
    plot("List size", caption, axes, series)
}
