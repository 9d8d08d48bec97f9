//! The sentences and pictures of MTU2.

use crate::model::text::{counted, grouped};
use crate::model::{Profit, Weight};
use crate::progress::{Explanation, Run};
use crate::solvers::toolkit::{Bound, Item, Pseudocode};
use crate::solvers::unbounded::presolve::Presolved;

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("*", "z = copies of the best type (w < 0: bounded auto)"),
    (
        "mtu-dominated",
        "core = the best types, less the dominated ones",
    ),
    ("mtu-core", "sort the core; bound the instance by U2"),
    (
        "mtu-branch",
        "take the most copies of the next type that fits",
    ),
    ("mtu-better", "  z = max(z, value)"),
    (
        "mtu-prune rest",
        "  if U <= z: one copy fewer of the type before",
    ),
    (
        "mtu-outside",
        "drop the other types with U <= z; grow the core",
    ),
    ("end", "stop when none is left; z is optimal"),
]);

#[inline]
pub fn dominated(run: &mut Run, one: &Item, other: &Item) {
    if run.details(1) {
        run.detail(|say| {
            let copies = one.weight / other.weight;
            let text = format!(
                "There is room for {} × {} in the weight of {}, with at least as much profit, so it is dropped.",
                grouped(copies),
                say.item(other.id),
                say.item(one.id)
            );
            Explanation::new("mtu-dominated", text)
                .with(format!(
                    "{copies} * {} <= {}",
                    say.w(other.weight),
                    say.w(one.weight)
                ))
                .with(format!(
                    "{copies} * {} >= {}",
                    say.p(other.profit),
                    say.p(one.profit)
                ))
                .about(say.tested(one.id))
        });
    }
}

/// `bound` is U2, in the first round.
pub fn core_chosen(run: &mut Run, core: &[Item], capacity: Weight, bound: Option<Profit>) {
    run.explain(|say| {
        let order = format!(
            "By falling efficiency, the core is {}.",
            say.items(core.iter().map(|one| one.id))
        );
        let (&[first, second, third, ..], Some(bound)) = (core, bound) else {
            return Explanation::new("mtu-core", order);
        };
        let (firsts, room) = (capacity / first.weight, capacity % first.weight);
        let packed = |firsts: i64, seconds: i64, slope: &Item| {
            let room = capacity - firsts * first.weight - seconds * second.weight;
            say.floor(&format!(
                "{firsts} * {} + {seconds} * {} + {} * {} / {}",
                say.p(first.profit),
                say.p(second.profit),
                say.w(room),
                say.p(slope.profit),
                say.w(slope.weight)
            ))
        };
        let seconds = room / second.weight;
        let (without, left) = (
            packed(firsts, seconds, &third),
            capacity - (seconds + 1) * second.weight,
        );
        let formula = if left < 0 {
            without
        } else {
            format!(
                "max({without}, {})",
                packed(left / first.weight, seconds + 1, &second)
            )
        };
        let text = format!("{order} U2, from the first three, is {}.", say.value(bound));
        Explanation::new("mtu-core", text).with_all(Bound::of(bound, formula).working(say))
    });
    run.step();
}

pub fn outside_tested(run: &mut Run, presolved: &Presolved, outside: &[Item]) {
    if outside.is_empty() || !run.details(outside.len()) {
        return;
    }
    let best = run.best();
    for one in outside {
        run.detail(|say| {
            let value = presolved.bound_from(one.weight, one.profit);
            let bound = Bound::at_slope(
                say,
                value,
                one.profit,
                presolved.capacity - one.weight,
                &presolved.best_type,
            );
            let verdict = if presolved.may_beat(one.weight, one.profit, best) {
                "it stays"
            } else {
                "it is dropped"
            };
            let text = format!(
                "One copy of {}, with the rest at the efficiency of {}, gives at most {} against \
                 {}: {verdict}.",
                say.item(one.id),
                say.item(presolved.best_type.id),
                say.value(value),
                say.value(best)
            );
            Explanation::new("mtu-outside", text)
                .with_all(bound.against(say, best))
                .about(say.tested(one.id))
        });
    }
}

pub fn core_solved(run: &mut Run, core: usize, outside: usize) {
    let text = || {
        format!(
            "The core of {} is solved; {} outside it could still help.",
            counted(core, "type"),
            grouped(outside)
        )
    };
    run.milestone("reduction", |_| text());
    run.explain(|_| Explanation::new("mtu-outside", text()));
}
