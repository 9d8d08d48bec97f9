//! The pseudocode, and the sentences of presolve and of first fit.

mod pictures;
mod rolls;
mod rounds;

pub use self::rolls::{completed, dived, rounded_up, visited};
pub use self::rounds::{Rounds, started};
use super::master::Proof;
use super::plan::{Plan, Presolved, fewest};
use super::pricing::GREATEST_DENOMINATOR;
use crate::model::text::{counted, grouped};
use crate::model::{Decimal, Profit, Weight};
use crate::progress::{CutRoll, Explanation, Run, Say};
use crate::solvers::toolkit::pattern_lp::Pattern;
use crate::solvers::toolkit::{Pseudocode, as_fraction, common_divisor};

pub const COLUMN_GENERATION: Pseudocode = Pseudocode(&[
    ("presolve", "first bound: all pieces' length over a roll's"),
    ("start", "list a pattern for each length alone"),
    (
        "master",
        "solve the LP over the listed patterns, for prices y",
    ),
    (
        "price",
        "find the pattern worth most at y: a knapsack problem",
    ),
    ("add", "  if it is worth more than 1 roll: list it; go to 3"),
    (
        "stop",
        "  else the LP is optimal; rounded up, it is a bound",
    ),
    (
        "round",
        "round each pattern's rolls up, for a plan of z rolls",
    ),
    (
        "dive",
        "dive: cut the LP's whole rolls; do 3 to 6 for the rest",
    ),
    (
        "prune branch",
        "branch on a pattern's rolls, while the bound is below z",
    ),
    ("end", "z is optimal"),
]);

pub const AUTO: Pseudocode = Pseudocode(&[
    ("presolve", "first bound: all pieces' length over a roll's"),
    ("first-fit", "first fit decreasing, for a plan of z rolls"),
    (
        "master",
        "solve the LP over the listed patterns, for prices y",
    ),
    (
        "price",
        "find the pattern worth most at y: a knapsack problem",
    ),
    ("add", "  if it improves the LP: list it; go to 3"),
    ("stop", "  but stop once the bound can rise no further"),
    (
        "dive",
        "dive: cut the LP's whole rolls; do 3 to 6 for the rest",
    ),
    (
        "prune branch",
        "branch on a pattern's rolls, while the bound is below z",
    ),
    ("end", "z is optimal"),
]);

pub const GREEDY: Pseudocode = Pseudocode(&[
    ("presolve", "bound: all pieces' length over a roll's"),
    (
        "fill",
        "fill a roll, each time with the longest piece that fits",
    ),
    (
        "repeat",
        "  cut so while all its pieces are wanted; go to 2",
    ),
    (
        "first-fit",
        "once no piece is left, that is a plan of z rolls",
    ),
    ("end", "z is optimal if it meets the bound"),
]);

/// The most lengths that a sentence, or its working, lists.
const MOST_LISTED: usize = 5;

/// A pattern's lengths with their counts, the longest first.
fn pieces(presolved: &Presolved, pattern: &Pattern) -> Vec<(Weight, u64)> {
    pattern
        .iter()
        .rev()
        .map(|&(place, count)| (presolved.lengths[place as usize], count as u64))
        .collect()
}

/// `6 + 2×3`.
fn written(say: &Say, presolved: &Presolved, pattern: &Pattern) -> String {
    CutRoll::written(&pieces(presolved, pattern), say.instance, MOST_LISTED)
}

/// So many parts of a roll, exactly, for the working.
fn exact(parts: i128, scale: Profit) -> String {
    let divisor = common_divisor([scale, (parts % i128::from(scale)) as i64]);
    match scale / divisor {
        1 => (parts / i128::from(divisor)).to_string(),
        _ if scale > GREATEST_DENOMINATOR => Decimal::new(parts, scale.ilog10()).to_string(),
        denominator => format!("{} / {denominator}", parts / i128::from(divisor)),
    }
}

/// The same for a sentence.
fn rough(parts: impl Into<i128>, scale: Profit) -> String {
    as_fraction(parts.into() as f64 / scale as f64)
}

/// The expression for the rolls that a proof demands.
fn rounded_up_quotient(proof: Proof) -> String {
    let total = exact(proof.total, proof.scale);
    match proof.per_roll == proof.scale {
        true => format!("ceil({total})"),
        false => format!(
            "ceil(({total}) / ({}))",
            exact(proof.per_roll.into(), proof.scale)
        ),
    }
}

pub fn too_long(item: usize, run: &mut Run) {
    run.note_on(item as u32, |_, name| {
        format!("No roll is long enough for {name}.")
    });
    run.explained_step(|say| {
        let (length, roll) = (
            say.w(say.instance.weights()[item]),
            say.number(say.instance.limit()),
        );
        Explanation::new(
            "presolve",
            format!("No roll is long enough for {}.", say.item(item as u32)),
        )
        .with(format!("{length} > {roll}"))
    });
}

pub fn presolved(presolved: &Presolved, run: &mut Run) {
    let (total, bound) = (presolved.total_length(), presolved.material_bound());
    run.explain(|say| {
        let text = format!(
            "The order is for {} of {}, {} long in all. Even without waste that takes {}.",
            counted(presolved.demands.iter().sum::<i64>(), "piece"),
            counted(presolved.lengths.len(), "length"),
            say.weight(total),
            counted(bound, "roll"),
        );
        let working = (total > 0).then(|| {
            format!(
                "ceil({} / {}) = {bound}",
                say.w(total),
                say.w(presolved.roll)
            )
        });
        Explanation::new("presolve", text).with_all(working)
    });
    run.step();
}

/// The newest pattern of first fit.
pub fn fitted(presolved: &Presolved, plan: &Plan, run: &mut Run) {
    let Some((pattern, times)) = plan.cuts.last() else {
        return;
    };
    let picture = |say: &Say| pictures::first_fit(say, presolved, plan);
    run.named_view(picture);
    run.explain_first(|say| {
        let (roll, used) = (presolved.roll, presolved.length_of(pattern));
        let text = format!(
            "The longest pieces that fit are {}.",
            written(say, presolved, pattern)
        );
        Explanation::new("fill", text).with(say.fits(used, roll))
    });
    run.named_view(picture);
    run.explain(|_| {
        let text = format!(
            "The pieces last for {} cut so. That makes {}, with {} still to cut.",
            counted(times, "roll"),
            grouped(plan.rolls),
            counted(plan.left.iter().sum::<i64>(), "piece"),
        );
        Explanation::new("repeat", text).with(format!(
            "{} + {times} = {}",
            plan.rolls - times,
            plan.rolls
        ))
    });
    run.step();
}

pub fn first_plan(presolved: &Presolved, plan: &Plan, run: &mut Run) {
    run.milestone("first-fit", |_| {
        format!("First fit decreasing cuts {}.", counted(plan.rolls, "roll"))
    });
    if plan.rolls == fewest(run) {
        run.named_view(|say| pictures::best_plan(say, presolved, plan));
    }
    run.explain(|_| {
        let text = format!(
            "Filling each roll with the longest pieces that fit takes {}, in {}.",
            counted(plan.rolls, "roll"),
            counted(plan.cuts.len(), "pattern"),
        );
        Explanation::new("first-fit", text)
    });
    run.step();
}
