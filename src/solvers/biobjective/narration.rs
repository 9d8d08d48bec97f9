//! The pseudocode, sentences and pictures of the biobjective solvers.

use super::Pair;
use super::front::Front;
use crate::model::Decimal;
use crate::model::text::{counted, grouped};
use crate::progress::{Explanation, Mark, Run, Say, Series, Unit, View};
use crate::solvers::toolkit::upper_envelope;
use crate::solvers::toolkit::working::relation;
use crate::solvers::toolkit::{Pseudocode, plot, sampled};

pub const LISTS: Pseudocode = Pseudocode(&[
    (
        "presolve ends",
        "solve for each profit alone: the ends of the front",
    ),
    (
        "corners",
        "weigh the profits so that the ends are worth the same",
    ),
    ("flip", "copy each state with the cheapest flip left"),
    (
        "point",
        "  a copy that fits and is unbeaten joins the front",
    ),
    ("cut", "  drop a state whose bound reaches no gap in it"),
    ("dominated", "  drop it if a lighter one is as good in both"),
    (
        "complete end",
        "when no state is left, the front is complete",
    ),
]);

pub const AUTO: Pseudocode = Pseudocode(&[
    LISTS.0[0],
    ("sum", "between two points, solve for their weighted sum"),
    ("corners", "for each stretch between two such corners:"),
    LISTS.0[2],
    LISTS.0[3],
    LISTS.0[4],
    LISTS.0[5],
    LISTS.0[6],
]);

fn second(say: &Say, profit: i64) -> String {
    say.number(
        say.instance
            .second_profits()
            .map_or(profit.into(), |column| column.unscale(profit)),
    )
}

/// `(40, 7)`.
pub fn point(say: &Say, pair: Pair) -> String {
    let pair = say.outer_pair(pair);
    format!("({}, {})", say.p(pair[0]), second(say, pair[1]))
}

/// The statement that a pair's second profit is at least another's.
pub fn second_at_least(say: &Say, pair: Pair, other: Pair) -> String {
    let (pair, other) = (say.outer_pair(pair), say.outer_pair(other));
    format!("{} >= {}", second(say, pair[1]), second(say, other[1]))
}

/// A weighted sum, in which each profit's factor is in the other's units.
pub fn weighted(say: &Say, sum: i128) -> String {
    let places = say.instance.profit_column().places()
        + say
            .instance
            .second_profits()
            .map_or(0, |column| column.places());
    say.number(Decimal::new(sum, places))
}

pub fn weighted_sum(factors: Pair, pair: Pair) -> i128 {
    i128::from(factors[0]) * i128::from(pair[0]) + i128::from(factors[1]) * i128::from(pair[1])
}

/// `3 × first + 6 × second`.
pub fn objective(say: &Say, factors: Pair) -> String {
    format!(
        "{} × first + {} × second",
        second(say, factors[0]),
        say.p(factors[1])
    )
}

/// The statement that computes a pair's weighted sum.
pub fn sum_worked(say: &Say, factors: Pair, pair: Pair) -> String {
    let pair = say.outer_pair(pair);
    format!(
        "{} * {} + {} * {} = {}",
        second(say, factors[0]),
        say.p(pair[0]),
        say.p(factors[1]),
        second(say, pair[1]),
        weighted(say, weighted_sum(factors, pair))
    )
}

pub fn end_found(front: &Front, which: &str, found: Option<Pair>, run: &mut Run) {
    if let Some(pair) = found.filter(|_| run.is_explained()) {
        run.view(|_| picture(front, None));
        run.explained_step(|say| {
            Explanation::new(
                "ends",
                format!(
                    "The 0-1 solver, for the {which} profit alone, gives the point {}.",
                    point(say, pair)
                ),
            )
        });
    }
}

/// The best point for a weighted sum, and whether it is a new corner between the `ends`.
#[inline]
pub fn sum_solved(
    factors: Pair,
    ends: [Pair; 2],
    found: Option<Pair>,
    is_corner: bool,
    run: &mut Run,
) {
    run.explain(|say| {
        let asked = format!(
            "Between {} and {}, maximise {}",
            point(say, ends[0]),
            point(say, ends[1]),
            objective(say, factors)
        );
        let Some(pair) = found else {
            return Explanation::new("sum", format!("{asked}: stopped without a result."));
        };
        let sum = |pair: Pair| weighted_sum(factors, say.outer_pair(pair));
        let worked = |pair: Pair| sum_worked(say, factors, pair);
        let result = if is_corner {
            "beyond their line: a new corner"
        } else {
            "so no corner lies between them"
        };
        Explanation::new("sum", format!("{asked}: {}, {result}.", point(say, pair)))
            .with(worked(ends[0]))
            .with(match relation(sum(pair), sum(ends[0])) {
                "=" => worked(pair),
                relation => format!(
                    "{} {relation} {}",
                    worked(pair),
                    weighted(say, sum(ends[0]))
                ),
            })
            .ask_either(
                format!(
                    "{asked}: the best is {}. Is that a new corner?",
                    point(say, pair)
                ),
                ["yes", "no"],
                is_corner,
            )
    });
}

#[inline]
pub fn stretch_searched(front: &Front, ends: [Pair; 2], run: &mut Run) {
    run.view(|_| picture(front, Some(ends)));
}

pub fn corners_found(front: &Front, run: &mut Run) {
    let corners = front.pairs().len();
    run.view(|_| picture(front, None));
    run.milestone("corners", |_| {
        format!(
            "Weighted sums of the two profits give {}.",
            counted(corners, "point")
        )
    });
    run.explain(|_| Explanation::new("corners", match corners {
1 => "One point is best in both profits, so it is the whole front.".to_owned(),
_ => format!("Weighted sums have given {corners} points. Between each two, a list looks for others, with the profits weighed so that those two are worth the same."),
}));
}

pub fn front_completed(front: &Front, run: &mut Run) {
    run.view(|_| picture(front, None));
    run.named_view(|say| parametric(say, front));
    run.milestone("front", |_| {
        let (all, hidden) = (front.pairs().len(), front.pairs_where(false).len());
        format!(
            "The front is complete: {}, of which the lists found {}.",
            counted(all, "point"),
            grouped(hidden)
        )
    });
    run.explain(|_| {
        Explanation::new(
            "complete",
            format!(
                "No state is left that could reach a gap: the front has {}.",
                counted(front.pairs().len(), "point")
            ),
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

    let caption = "The points found so far: none of them beats another in both profits.";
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

/// The optimum of first + t × second, from a complete front.
fn parametric(say: &Say, front: &Front) -> View {
    let pairs: Vec<Pair> = front
        .pairs()
        .into_iter()
        .map(|pair| say.outer_pair(pair))
        .collect();
    let in_units = |place: usize| {
        let mut columns = say.instance.objective().columns();
        pairs[place].map(|profit| {
            columns
                .next()
                .map_or(0.0, |column| column.unscale(profit).to_f64())
        })
    };
    let lines: Vec<[f64; 2]> = upper_envelope(&pairs).into_iter().map(in_units).collect();
    let at = |t: f64, [first, second]: [f64; 2]| {
        (
            (t * 1e3).round() as i64,
            ((first + t * second) * 1e3).round() as i64,
        )
    };
    let crossings: Vec<(f64, [f64; 2])> = lines
        .windows(2)
        .map(|two| ((two[0][0] - two[1][0]) / (two[1][1] - two[0][1]), two[1]))
        .collect();
    let breakpoints = || sampled(&crossings).map(|&(t, line)| at(t, line));
    let end = at(
        crossings.last().map_or(1.0, |last| 1.25 * last.0),
        lines[lines.len() - 1],
    );
    let series = vec![
        Series::new(
            "optimum",
            Mark::Line,
            [at(0.0, lines[0])]
                .into_iter()
                .chain(breakpoints())
                .chain([end]),
        ),
        Series::new("breakpoints", Mark::Markers, breakpoints()),
    ];
    let caption =
        "If each item earns first + t × second, the best selection changes at each breakpoint.";
    plot(
        "Parametric profits",
        caption,
        [("t", Unit::Thousandths), ("optimum", Unit::Thousandths)],
        series,
    )
}
