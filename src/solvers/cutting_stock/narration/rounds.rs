//! The sentences of the root's rounds.

use super::{MOST_LISTED, exact, pictures, rough, rounded_up_quotient, written};
use crate::model::text::{counted, grouped};
use crate::progress::{Explanation, Run, Say};
use crate::solvers::cutting_stock::master::{Master, Round};
use crate::solvers::cutting_stock::plan::{Presolved, Rolls};
use crate::solvers::cutting_stock::pricing::{GREATEST_DENOMINATOR, Prices};
use crate::solvers::toolkit::as_fraction;
use crate::solvers::toolkit::pattern_lp::PatternLp;
use crate::solvers::toolkit::working::relation;

pub fn started(master: &Master, rolls: Rolls, run: &mut Run) {
    run.named_view(|say| pictures::first_patterns(say, master));
    run.explain(|_| {
        let text = format!(
            "Each of the first patterns cuts one length alone, as often as it fits and is wanted. \
             By these the order takes {}.",
            counted(rolls, "roll")
        );
        Explanation::new("start", text)
    });
    run.step();
}

pub struct Rounds<'a> {
    presolved: &'a Presolved,
    /// While the run is watched: each round's LP value, and the best bound up to it before rounding.
    history: Vec<[f64; 2]>,
}

impl<'a> Rounds<'a> {
    pub fn new(presolved: &'a Presolved) -> Self {
        Self {
            presolved,
            history: Vec::new(),
        }
    }

    /// The LP of a round, and its prices.
    pub fn solved(&mut self, lp: &PatternLp, round: &Round, run: &mut Run) {
        let presolved = self.presolved;
        if run.is_watched() {
            let before = self.history.last().map_or(0.0, |last| last[1]);
            self.history
                .push([lp.objective(), round.proof.unrounded().max(before)]);
        }
        run.named_view(|say| pictures::in_lp(say, presolved, lp, None));
        run.named_view(|say| pictures::prices(say, presolved, round));
        run.named_view(|_| pictures::rounds(&self.history));
        run.explain(|say| {
            let (number, value) = (grouped(self.history.len()), as_fraction(lp.objective()));
            let mut text =
                format!("Round {number}. The LP may cut parts of rolls, and needs {value}.");
            let prices = &round.prices;
            let is_listed = presolved.lengths.len() <= MOST_LISTED && !round.is_smoothed;
            if round.is_smoothed {
                text += " Its prices are mixed with those of the best bound so far.";
            } else if is_listed {
                let price = |(&length, &price): (&i64, &i64)| {
                    format!(
                        "{} for length {}",
                        rough(price, prices.scale),
                        say.weight(length)
                    )
                };
                let listed: Vec<String> = presolved
                    .lengths
                    .iter()
                    .zip(&prices.values)
                    .map(price)
                    .collect();
                text += &format!(" Its prices, in rolls: {}.", listed.join(", "));
            }
            let wanted: Vec<(u32, i64)> = (0..).zip(presolved.demands.iter().copied()).collect();
            let sum = sum_of(&wanted, prices).filter(|_| is_listed);
            Explanation::new("master", text).with_all(
                sum.map(|sum| format!("{sum} = {}", exact(round.proof.total, prices.scale))),
            )
        });
        run.fine_step();
    }

    /// The best pattern at those prices, and what follows from it.
    pub fn priced(&self, lp: &PatternLp, round: &Round, run: &mut Run) {
        let (presolved, bound) = (self.presolved, -run.bound());
        let picture = |say: &Say| pictures::in_lp(say, presolved, lp, Some(round));
        run.named_view(picture);
        run.explain_first(|say| {
            let (worth, scale) = (round.worth, round.prices.scale);
            let text = format!(
                "At these prices the best pattern is {}, worth {}.",
                written(say, presolved, &round.pattern),
                rough(worth, scale)
            );
            let longest_first: Vec<_> = round.pattern.iter().rev().copied().collect();
            let value = exact(worth.into(), scale);
            let sum = sum_of(&longest_first, &round.prices).map(|sum| format!("{sum} = {value}"));
            Explanation::new("price", text).with_all(sum)
        });
        if round.is_last {
            run.milestone("root", |_| {
                format!(
                    "After {}, the bound is {}.",
                    counted(self.history.len(), "round"),
                    counted(bound, "roll")
                )
            });
        }
        run.named_view(picture);
        run.explain(|_| verdict(round));
        run.step();
    }
}

/// `4 * 1 / 3 + 1 / 2`, if the prices are fractions and the lengths few.
fn sum_of(pieces: &[(u32, i64)], prices: &Prices) -> Option<String> {
    let term = |&(place, count): &(u32, i64)| {
        let price = exact(prices.values[place as usize].into(), prices.scale);
        if count == 1 {
            price
        } else {
            format!("{count} * {price}")
        }
    };
    let is_short =
        (1..=MOST_LISTED).contains(&pieces.len()) && prices.scale <= GREATEST_DENOMINATOR;
    is_short.then(|| pieces.iter().map(term).collect::<Vec<_>>().join(" + "))
}

fn verdict(round: &Round) -> Explanation {
    let Round { proof, worth, .. } = *round;
    let (key, fate) = match (round.is_last, round.improves) {
        (false, true) => ("add", "It improves the LP, and is listed."),
        (false, false) => (
            "price",
            "It does not improve the LP, so the next prices are nearer to the LP's own.",
        ),
        (true, false) if !round.is_smoothed => {
            ("stop", "No pattern improves the LP, so it is optimal.")
        }
        (true, _) => ("stop", "Further rounds could not raise the bound."),
    };
    let text = format!(
        "{fate} The order is worth {} and a roll at most {}, so it takes {} or more.",
        rough(proof.total, proof.scale),
        rough(proof.per_roll, proof.scale),
        counted(proof.rolls(), "roll"),
    );
    let is_plain = !round.is_smoothed
        && round.improves == (worth > proof.scale)
        && round.improves != round.is_last;
    let explanation = Explanation::new(key, text)
        .with_all((is_plain && worth != proof.scale).then(|| {
            format!(
                "{} {} 1",
                exact(worth.into(), proof.scale),
                relation(worth, proof.scale)
            )
        }))
        .with(format!(
            "{} = {}",
            rounded_up_quotient(proof),
            proof.rolls()
        ));
    if is_plain {
        let question = format!(
            "The best pattern is worth {}. What now?",
            rough(worth, proof.scale)
        );
        explanation.ask_either(question, ["list it", "stop"], round.improves)
    } else {
        explanation
    }
}
