//! The sentences and the picture of the relaxations.

use super::problem::Relaxed;
use super::{Kind, Search};
use crate::model::Profit;
use crate::model::text::grouped;
use crate::progress::{Explanation, Mark, Run, Say, Series, Unit, View};
use crate::solvers::toolkit::{Pseudocode, plot};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("*", "solve the LP: a price for each constraint"),
    (
        "lagrangian",
        "Lagrangian: L = the prices; no constraint stays",
    ),
    (
        "surrogate",
        "surrogate: add the constraints up, at M; raise",
    ),
    (
        "surrogate-met",
        "  M on those broken, until the packing fits",
    ),
    ("composite", "composite: under the best M, steps on L"),
    ("single", "solve for each constraint alone"),
    ("one-kept", "keep the tightest; steps on L for the others"),
    ("end", "return the least bound, and the best packing"),
]);

pub fn infeasible(run: &mut Run) {
    run.explain(|_| {
        Explanation::new(
            "presolve",
            "Not even fractions of items meet every constraint.",
        )
    });
}

pub fn lp_solved(bound: Profit, run: &mut Run) {
    let text = |bound: String| {
        format!("The LP bound is {bound}. Its shadow prices are the first multipliers.")
    };
    run.milestone("lp", |say| text(say.value(bound)));
    run.explain(|say| Explanation::new("presolve", text(say.value(bound))));
    run.step();
}

/// The first few numbers, in brackets.
fn listed(numbers: impl ExactSizeIterator<Item = String>) -> String {
    const MOST: usize = 5;
    let more = (numbers.len() > MOST).then(|| "…".to_owned());
    format!(
        "({})",
        numbers
            .take(MOST)
            .chain(more)
            .collect::<Vec<_>>()
            .join(", ")
    )
}

fn premise(say: &Say, kind: Kind, relaxed: &Relaxed) -> (&'static str, String) {
    let rows = say.instance.rows();
    let lambda = listed(relaxed.lambda.iter().enumerate().map(
        |(index, &own)| match rows.get(index) {
            Some(row) => relaxed.scale.multiplier(say, own, row).to_string(),
            None => relaxed.scale.profit(say, own).to_string(),
        },
    ));
    let mu = listed(relaxed.mu.iter().enumerate().map(|(index, &own)| {
        let places = rows.get(index).map_or(0, |row| row.weights.places());
        i128::from(own)
            .saturating_mul(10_i128.pow(places))
            .to_string()
    }));
    let kept = match relaxed.mu.iter().position(|&own| own > 0) {
        Some(row) if row < rows.len() => format!("constraint {}", grouped(row + 1)),
        _ => "the count".into(),
    };
    match kind {
        Kind::Lagrangian => (
            "lagrangian",
            format!(
                "Lagrangian: each profit is less its weights at L = {lambda}, and every item that \
                 then gains is packed."
            ),
        ),
        Kind::Surrogate => (
            "surrogate",
            format!("Surrogate: one knapsack, the sum of the constraints at M = {mu}."),
        ),
        Kind::Composite => (
            "composite",
            format!(
                "Composite: the surrogate knapsack, with profits less the weights at L = {lambda}."
            ),
        ),
        Kind::Single => ("single", format!("One knapsack with {kept} alone.")),
        Kind::OneKept => (
            "one-kept",
            format!("Only {kept} stays, and profits are less the weights at L = {lambda}."),
        ),
    }
}

pub fn evaluated(search: &Search, kind: Kind, relaxed: &Relaxed, is_feasible: bool, run: &mut Run) {
    run.view(|_| view(search));
    run.explain(|say| {
        let (line, premise) = premise(say, kind, relaxed);
        let line = if is_feasible && kind == Kind::Surrogate {
            "surrogate-met"
        } else {
            line
        };
        let verdict = if is_feasible {
            "meets every constraint"
        } else {
            "breaks a constraint"
        };
        let text = format!(
            "{premise} The bound is {}; the packing {verdict}.",
            say.value(relaxed.bound)
        );
        let outside = i128::from(say.gain_outside()) * i128::from(relaxed.scale.factor);
        let [packed, constant] = [
            outside + i128::from(relaxed.packed),
            relaxed.constant.into(),
        ]
        .map(|scaled| say.number(relaxed.scale.profit(say, scaled)));
        let sum = (relaxed.lambda.iter().any(|&own| own > 0)).then(|| {
            format!(
                "{} = {}",
                say.floor(&format!("{packed} + {constant}")),
                say.v(relaxed.bound)
            )
        });
        Explanation::new(line, text)
            .with_all(sum)
            .with(say.versus(relaxed.bound, search.lp_bound))
    });
    run.step();
}

fn view(search: &Search) -> View {
    // A bound far above the LP's would flatten the others.
    let shown = (1..)
        .zip(&search.rounds)
        .filter(|(_, round)| round.0 != Kind::Single);
    let least = shown.clone().map(|(_, round)| round.1).min().unwrap_or(0);
    let top = search.lp_bound.saturating_add(
        search
            .lp_bound
            .saturating_sub(least)
            .saturating_mul(2)
            .max(2),
    );
    let line = |name: &str, kind: Kind| {
        let own = shown
            .clone()
            .filter(|(_, round)| round.0 == kind && round.1 <= top);
        Series::new(
            name,
            Mark::Dots,
            own.map(|(number, round)| (number, round.1)),
        )
    };
    let ends = [0, search.rounds.len() as i64].map(|number| (number, search.lp_bound));
    let mut series = vec![
        Series::new("LP, Lagrangian", Mark::Line, ends),
        line("surrogate", Kind::Surrogate),
        line("composite", Kind::Composite),
        line("one kept", Kind::OneKept),
    ];
    series.retain(|one| !one.points.is_empty());
    let caption = "Each round solves one 0-1 problem; the lowest is the bound. Rounds far above \
                   the LP are not drawn.";
    plot(
        "Bounds by round",
        caption,
        [("round", Unit::Count), ("bound", Unit::Value)],
        series,
    )
}
