//! The pseudocode, sentences and picture of Dinkelbach's iteration.

use super::Fraction;
use crate::model::Decimal;
use crate::model::text::counted;
use crate::progress::{Explanation, Mark, Run, Say, Series, Unit, View};
use crate::solvers::toolkit::open_items::{OpenItems, packed};
use crate::solvers::toolkit::{Pseudocode, plot};

pub const DINKELBACH: Pseudocode = Pseudocode(&[
    ("presolve", "t = the ratio of the lightest selection"),
    ("reprice", "give each item the profit p - t * cost"),
    (
        "round",
        "solve that 0-1 problem; v(t) = profit - t * all costs",
    ),
    ("raise", "if v(t) > 0: t = that selection's ratio; go to 2"),
    ("root end", "v(t) = 0, so t is optimal"),
]);

pub const AUTO: Pseudocode = Pseudocode(&[
    ("presolve", "t = the ratio of a greedy selection"),
    DINKELBACH.0[1],
    DINKELBACH.0[2],
    DINKELBACH.0[3],
    DINKELBACH.0[4],
]);

fn cost(say: &Say, cost: i64) -> Decimal {
    say.instance
        .ratio()
        .map_or(cost.into(), |ratio| ratio.costs.unscale(cost))
}

/// `15 / 11`.
fn quotient(say: &Say, t: Fraction) -> String {
    format!("{} / {}", say.p(t.profit), cost(say, t.cost))
}

pub fn started(x: &[u64], t: Fraction, is_greedy: bool, run: &mut Run) {
    run.explain(|say| {
        let how = if is_greedy {
            "Greedy takes the items by profit per cost, each if it fits and raises the ratio"
        } else {
            "Begin with the lightest selection"
        };
        Explanation::new(
            "presolve",
            format!(
                "{how}: {}. With the base cost, its ratio is t = {}.",
                packed(say, x),
                quotient(say, t)
            ),
        )
    });
    run.step();
}

pub fn profits_changed(open: &OpenItems, gains: &[i128], t: Fraction, run: &mut Run) {
    run.details(gains.len());
    for (flip, &gain) in open.flips.iter().zip(gains) {
        run.detail(|say| {
            let change = say
                .instance
                .ratio()
                .map_or(0, |ratio| flip.gain(ratio.costs.values()));
            let (relation, verdict) = if gain > 0 {
                (">", "it is worth its cost")
            } else {
                ("<=", "it gains nothing")
            };
            let subject = format!("At t = {}, {}", quotient(say, t), flip.name(say));
            let profit = say.p(flip.gain(say.instance.profits()));
            Explanation::new(
                "reprice",
                format!(
                    "{subject} earns {profit} and costs {}: {verdict}.",
                    cost(say, change)
                ),
            )
            .with(format!(
                "{profit} - {} * {} {relation} 0",
                quotient(say, t),
                say.number(cost(say, change))
            ))
            .about(say.tested(flip.id))
            .ask_either(
                format!("{subject}: is its new profit positive?"),
                ["yes", "no"],
                gain > 0,
            )
        });
    }
    run.explain_first(|say| {
        let useful = counted(gains.iter().filter(|&&gain| gain > 0).count(), "item");
        Explanation::new(
            "round",
            format!(
                "At t = {}, the 0-1 problem has {useful} of positive profit.",
                quotient(say, t)
            ),
        )
    });
}

/// The last of the `rounds` is the fraction of `x`, which is best at the one before.
pub fn round_ended(x: &[u64], rounds: &[Fraction], run: &mut Run) {
    let (t, next) = (rounds[rounds.len() - 2], rounds[rounds.len() - 1]);
    let is_better = next.excess_over(t) > 0;
    run.milestone("round", |_| {
        format!(
            "Round {}: v(t) is {}.",
            rounds.len() - 1,
            if is_better {
                "above 0, so t rises"
            } else {
                "0, so t is optimal"
            }
        )
    });
    run.named_view(|say| newton_steps(say, rounds));
    run.explain(|say| {
        let v = format!(
            "{} - {} * {}",
            say.p(next.profit),
            quotient(say, t),
            cost(say, next.cost)
        );
        let best = format!(
            "Its best selection is {}, with a ratio of {}",
            packed(say, x),
            quotient(say, next)
        );
        let told = match is_better {
            true => Explanation::new(
                "raise",
                format!("{best}. So v(t) is above 0, and that ratio is the next t."),
            )
            .with_all([
                format!("{v} > 0"),
                format!("{} > {}", quotient(say, next), quotient(say, t)),
            ]),
            false => Explanation::new(
                "root",
                format!("{best}. So v(t) is 0, and no ratio is above t."),
            )
            .with(format!("{v} = 0")),
        };
        told.ask_either(
            format!("{best}. Is t = {} optimal?", quotient(say, t)),
            ["yes", "no"],
            !is_better,
        )
    });
    run.step();
}

fn newton_steps(say: &Say, rounds: &[Fraction]) -> View {
    let real = |of: Fraction| {
        (
            say.instance.profit_column().unscale(of.profit).to_f64(),
            cost(say, of.cost).to_f64(),
        )
    };
    let thousandths = |number: f64| (number * 1e3).round() as i64;
    let (mut series, mut values) = (Vec::new(), Vec::new());
    for pair in rounds.windows(2) {
        let (t, (profit, cost)) = (real(pair[0]).0 / real(pair[0]).1, real(pair[1]));
        let v = if pair[1].excess_over(pair[0]) > 0 {
            profit - t * cost
        } else {
            0.0
        };
        let top = (thousandths(t), thousandths(v));
        values.push(top);
        series.push(Series::new(
            "a selection's line",
            Mark::Line,
            [top, (thousandths(profit / cost), 0)],
        ));
    }
    series.push(Series::new("v(t)", Mark::Markers, values));
    let caption = "The best selection at t has a line, profit - t × cost. Where that \
         meets 0 is its ratio, and the next t.";
    plot(
        "Newton's steps",
        caption,
        [("t", Unit::Thousandths), ("v(t)", Unit::Thousandths)],
        series,
    )
}
