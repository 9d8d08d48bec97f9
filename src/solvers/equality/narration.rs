//! The pseudocode and sentences of the equality and covering solvers.

use crate::model::{Instance, Profit, Weight};
use crate::progress::{Explanation, Run};
use crate::solvers::binary::auto;
use crate::solvers::toolkit::Pseudocode;

pub const LISTS: Pseudocode = Pseudocode(&[
    (
        "presolve multipliers",
        "solve the LP: rate r; L = {its selection}",
    ),
    (
        "next-flip",
        "copy L with the flip of least |p - r w|; update z",
    ),
    ("layer-cut", "  drop a state that cannot reach c, or beat z"),
    (
        "layer-dominated",
        "  drop it if one of equal weight is worth as much",
    ),
    ("layer-kept", "  else keep it in L"),
    (
        "layer-bound",
        "while L has states and flips are left, go to 2",
    ),
    ("end", "z is optimal; without one, no sum is c"),
]);

pub const AUTO: Pseudocode = Pseudocode(&lines_after((
    "presolve sift",
    "find an exact fill; reward weight, so only fills win",
)));
pub const COVERING: Pseudocode = Pseudocode(&lines_after((
    "presolve sift",
    "take all; pack items to drop into the spare weight",
)));

/// The default 0-1 solver's first lines, after a transformation.
const fn lines_after(first: (&'static str, &'static str)) -> [(&'static str, &'static str); 8] {
    let lines = auto::PSEUDOCODE.0;
    [
        first,
        lines[2],
        lines[4],
        (
            "flip-dominated flip-cut",
            "  drop states that are dominated, or over the gap",
        ),
        lines[7],
        (
            "flipped",
            "repeat from 3 while a flip costs at most the gap",
        ),
        ("*", "if that takes too long, reduce and try other methods"),
        ("end", "z = U: z is optimal"),
    ]
}

pub fn reward_too_large(run: &mut Run) {
    let best = run.best();
    run.explained_step(|say| {
        Explanation::new(
            "presolve",
            format!(
                "Subset sum finds an exact fill worth {}. A reward for weight would overflow, so \
                 equality-lists goes on from it.",
                say.v(best)
            ),
        )
    });
}

/// The search starts from every item that helps, which costs `start`.
pub fn complemented(instance: &Instance, start: Profit, run: &mut Run) {
    run.note(|_| {
        "Everything starts packed, and a 0-1 problem decides what the demand can do without.".into()
    });
    run.explained_step(|say| {
        let total: Weight = instance.weights().iter().map(|&weight| weight.max(0)).sum();
        let demand = instance.rows()[0].demand();
        let spare = total - demand;
        let (costs, weights) = (instance.profits(), instance.weights());
        let all = if weights.iter().all(|&weight| weight > 0) {
            "everything"
        } else {
            "all that helps"
        };
        let start = say.value(-start);
        let mut text = match spare {
            ..0 => format!(
                "Taking {all} costs {start}, and is {} short of the demand.",
                say.weight(-spare)
            ),
            _ => format!(
                "Taking {all} costs {start} and leaves {} of weight to spare. From here, to pack \
                 an item is to drop it: the capacity is that spare weight, and a value is the \
                 cost saved.",
                say.weight(spare)
            ),
        };
        if spare >= 0
            && costs
                .iter()
                .zip(weights)
                .any(|(&cost, &weight)| cost < 0 && weight < 0)
        {
            text += " An item of negative cost and weight starts out; to drop \"not-\" and its \
                     name is to take it.";
        }
        Explanation::new("presolve", text).with(format!(
            "{} - {} = {}",
            say.w(total),
            say.w(demand),
            say.w(spare)
        ))
    });
}

/// Turns what the search has saved from `start` back into the cover `x` and its cost.
pub fn covered(instance: &Instance, start: Profit, x: &[u64], run: &mut Run) {
    if !run.is_explained() || !run.minimises() {
        return;
    }
    run.begin_last_step();
    run.explain(|say| {
        let cost = crate::solvers::toolkit::total(instance.profits(), x);
        let (saved, whole) = (start - cost, say.outer(-cost));
        let taken = (0..)
            .zip(x)
            .filter(|&(_, &taken)| taken > 0)
            .map(|(item, _)| item);
        let beside = if whole == cost {
            ""
        } else {
            ", beside what must be taken,"
        };
        let text = format!(
            "Saving {} leaves {}{beside} at a cost of {}.",
            say.profit(saved),
            say.items(taken),
            say.profit(whole)
        );
        Explanation::new("end", text).with(format!(
            "{} - {} = {}",
            say.p(say.outer(-start)),
            say.p(saved),
            say.p(whole)
        ))
    });
}

pub fn out_of_range(least: Weight, most: Weight, capacity: Weight, run: &mut Run) {
    let sentence = |least, most| format!("Every selection weighs from {least} to {most}.");
    run.note(|say| sentence(say.weight(least), say.weight(most)));
    run.explained_step(|say| {
        Explanation::new("presolve", sentence(say.weight(least), say.weight(most))).with(
            match capacity > most {
                true => format!("{} > {}", say.w(capacity), say.w(most)),
                false => format!("{} < {}", say.w(capacity), say.w(least)),
            },
        )
    });
}

pub fn not_divisible(divisor: Weight, run: &mut Run) {
    let sentence =
        |divisor| format!("Every weight is a multiple of {divisor}, and the capacity is not.");
    run.note(|say| sentence(say.weight(divisor)));
    run.explained_step(|say| {
        let (capacity, step) = (say.instance.limits().next(), say.w(divisor));
        let working = capacity
            .map(|capacity| say.number(capacity))
            .map(|capacity| format!("floor({capacity} / {step}) * {step} != {capacity}"));
        Explanation::new("presolve", sentence(say.weight(divisor))).with_all(working)
    });
}

/// A `reward` that is not zero is the bound less the fill's `value`.
pub fn reward_set(value: Profit, reward: Profit, run: &mut Run) {
    run.milestone("reward", |say| {
        let (value, reward) = (say.value(value), say.profit(reward));
        format!(
            "An exact fill is worth {value}. From here each unit of weight earns {reward}, so \
             only exact fills beat it."
        )
    });
    let bound = run.bound();
    run.explain(|say| {
        let found = format!("Subset sum finds an exact fill worth {}.", say.value(value));
        if reward == 0 {
            return Explanation::new(
                "presolve",
                format!("{found} No lighter packing can beat it, so a 0-1 problem does the rest."),
            );
        }
        let text = format!(
            "{found} Nothing is worth over {}, so with {} of extra profit per {} of weight only a \
             full knapsack can beat it. Values leave out a full knapsack's extra.",
            say.value(bound),
            say.profit(reward),
            say.weight(1)
        );
        Explanation::new("presolve", text).with(format!(
            "{} - {} = {}",
            say.v(bound),
            say.v(value),
            say.p(reward)
        ))
    });
}

pub fn no_exact_fill(fullest: Weight, capacity: Weight, run: &mut Run) {
    let sentence = |fullest| format!("No selection within the capacity weighs over {fullest}.");
    run.note(|say| sentence(say.weight(fullest)));
    run.explained_step(|say| {
        Explanation::new("presolve", sentence(say.weight(fullest))).with(format!(
            "{} < {}",
            say.w(fullest),
            say.w(capacity)
        ))
    });
}
