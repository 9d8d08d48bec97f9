//! The sentences and pictures of Balev's reduction.

use super::bounds::Flip;
use super::start::Start;
use crate::model::Profit;
use crate::model::text::{counted, grouped};
use crate::progress::{
    Explanation, Mark, NO_VALUE, Run, Say, Series, Unit, Units, VIEW_POINTS, View, spread,
};
use crate::solvers::toolkit::program::BinaryProgram;
use crate::solvers::toolkit::{Bound, Pseudocode, plot};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("start", "x = the LP solution, its fractions solved exactly"),
    ("flip", "for each item j: u[j] = LP bound with x[j] flipped"),
    ("sorted", "sort the items by falling u; l = the best value"),
    (
        "list",
        "for k = 1..s: try all packings of items 1..k; raise l",
    ),
    ("met", "  if u[k+1] <= l: l is optimal; stop"),
    ("fix", "fix each item j with u[j] <= l at x[j]"),
    ("again", "go to 1 with the rest, unless nothing was fixed"),
]);

/// `bound` against the best value, if both exist.
pub fn compared(say: &Say, bound: Profit, best: Profit) -> Vec<String> {
    Bound::plain(bound).against(say, best)
}

pub fn lp_suffices(run: &mut Run, program: &BinaryProgram, (gain, bound): (f64, Profit)) {
    let best = run.best();
    run.explain(|say| {
        let text = match bound {
            NO_VALUE => "Not even fractions of the open items meet every constraint.".into(),
            _ => format!(
                "The LP bound of the open items is {}, which cannot beat {}.",
                say.value(bound),
                to_beat(say, best)
            ),
        };
        Explanation::new("met", text)
            .with_all(Bound::rounded(say, bound, program.residual.profit, gain).against(say, best))
    });
}

pub fn round_begins(
    run: &mut Run,
    number: usize,
    program: &BinaryProgram,
    (gain, bound): (f64, Profit),
    start: &Start,
) {
    let items = program.len();
    run.milestone("round", |say| {
        let (items, bound) = (counted(items, "item"), say.value(bound));
        let start = if start.residual.is_feasible() {
            format!("is worth {}", say.value(start.residual.profit))
        } else {
            "does not fit".into()
        };
        format!(
            "Round {number}, on {items}: the LP bound is {bound}, and the start made from \
            its solution {start}."
        )
    });
    run.explain(|say| {
        let packed = (0..items)
            .filter(|&item| start.packed[item])
            .map(|item| program.ids[item]);
        let worth = if start.residual.is_feasible() {
            format!("is worth {}", say.value(start.residual.profit))
        } else {
            "does not fit".into()
        };
        let text = format!(
            "Round {number}: the LP bound is {}. The start x keeps its whole items and solves \
             the others exactly: it packs {}, and {worth}.",
            say.value(bound),
            say.items(packed)
        );
        Explanation::new("start", text)
            .with_all(Bound::rounded(say, bound, program.residual.profit, gain).working(say))
    });
}

/// `history` holds the lower bound and the list's size after each step, from step 0.
pub fn list_step(
    run: &mut Run,
    number: usize,
    program: &BinaryProgram,
    flips: &[Flip],
    history: &[(Profit, usize)],
) {
    run.exhibit(|_| sequences(number, flips, history));
    run.exhibit(|_| sizes(number, history));
    let (listed, (best, states)) = (history.len() - 1, history[history.len() - 1]);
    let earlier = listed.checked_sub(1).map(|step| history[step].0);
    let open = flips.partition_point(|flip| flip.bound > best);
    match earlier {
        None => run.milestone("upper-bounds", |say| {
            format!(
                "Every item has its bound u, and {} of {} are above {}.",
                grouped(open),
                grouped(flips.len()),
                to_beat(say, best)
            )
        }),
        Some(earlier) if earlier < best => run.milestone("lower-bound", |say| {
            format!(
                "With {} in the list, l rises to {}.",
                counted(listed, "item"),
                say.value(best)
            )
        }),
        Some(_) if listed == 1 => run.milestone("list", |_| {
            "The list begins with the item of the highest u.".into()
        }),
        Some(_) => {}
    }
    run.explain(|say| {
        let name = |flip: &Flip| say.item(program.ids[flip.item]);
        let (line, opening) = match earlier {
            None => (
                "sorted",
                format!(
                    "By falling u, the order is {}; l is",
                    say.items(flips.iter().map(|flip| program.ids[flip.item]))
                ),
            ),
            Some(earlier) => (
                "list",
                format!(
                    "With {} the list holds {}. Each is completed from the start, and l {}",
                    name(&flips[listed - 1]),
                    counted(states, "packing"),
                    if earlier < best { "rises to" } else { "stays" }
                ),
            ),
        };
        let lower = if best == NO_VALUE {
            "unknown".into()
        } else {
            say.value(best)
        };
        let next = flips.get(listed).filter(|next| next.bound != NO_VALUE);
        let outlook = next.map_or("No other item can be changed.".into(), |next| {
            format!(
                "Next is {}, with u = {}.",
                name(next),
                say.value(next.bound)
            )
        });
        Explanation::new(line, format!("{opening} {lower}. {outlook}")).with_all(
            next.into_iter()
                .flat_map(|next| compared(say, next.bound, best)),
        )
    });
}

/// A round's result, as a milestone and as the step's explanation; `flip` is the item whose test
/// shows it.
fn conclude(
    run: &mut Run,
    (key, line): (&'static str, &'static str),
    flip: Option<&Flip>,
    text: &dyn Fn(&Units) -> String,
) {
    let best = run.best();
    run.milestone(key, text);
    run.explain(|say| {
        Explanation::new(line, text(say)).with_all(
            flip.into_iter()
                .flat_map(|flip| compared(say, flip.bound, best)),
        )
    });
}

pub fn bounds_met(run: &mut Run, flips: &[Flip], listed: usize, best: Profit) {
    conclude(run, ("met", "met"), flips.get(listed), &|say| {
        format!(
            "The bounds meet after {} of the list: no other item can be changed to beat {}.",
            counted(listed, "step"),
            to_beat(say, best)
        )
    });
}

pub fn stuck(run: &mut Run, flips: &[Flip]) {
    let open = flips.len();
    conclude(run, ("stuck", "again"), flips.last(), &|_| {
        format!(
            "Every item's bound is above the best value, so the reduction ends with {} open.",
            counted(open, "item")
        )
    });
}

pub fn fixed(run: &mut Run, flips: &[Flip], open: usize, best: Profit) {
    let count = flips.len() - open;
    conclude(run, ("fixed", "again"), flips.get(open), &|say| {
        let fixed = counted(count, "item");
        format!(
            "Changing any of {fixed} from the start cannot beat {}: they are fixed, and {} stay \
             open.",
            to_beat(say, best),
            grouped(open)
        )
    });
}

pub fn to_beat(say: &Units, best: Profit) -> String {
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
        "Round {round}, step {listed}, {}: changing one of the last {} of {} cannot beat l, \
         which fixes them.",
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
    let caption = format!(
        "Round {round}: each step doubles the list, less the states that do \
        not fit."
    );
    let axes = [("step", Unit::Count), ("states", Unit::Count)];
    plot("List size", caption, axes, series)
}
