//! The sentences and pictures of the step-off.

use crate::model::text::counted;
use crate::model::{Profit, Weight};
use crate::progress::{Explanation, Run, Say, Unit};
use crate::solvers::toolkit::table_narration::{Row, Table};
use crate::solvers::unbounded::narration::completed;
use crate::solvers::unbounded::presolve::Presolved;

/// The most extensions that a step works out.
const LISTED: usize = 4;

/// Draws the table with the weight that is being extended in view, as a finer step if that has an explanation.
fn draw(
    run: &mut Run,
    profits: &[Profit],
    weight: usize,
    detail: Option<&dyn Fn(&Say) -> Explanation>,
) {
    let table = Table {
        caption: "The best profit found for each exact weight.",
        across: ("weight", Unit::Weight),
        focus: Some(weight as i64),
        ..Table::over_capacity(0, profits.len())
    };
    let row = Row {
        place: 0,
        label: &|_| "profit".into(),
        entry: &|column| Some(profits[column]).filter(|&profit| profit > 0 || column == 0),
    };
    match detail {
        Some(explain) => table.detail(run, &row, profits.len(), explain),
        None => table.show(run, &row, &[]),
    }
}

pub fn pass_starts(run: &mut Run, presolved: &Presolved, target: Profit) {
    let bound = run.bound();
    run.explain(|say| {
        let text = format!(
            "A table over the weights up to {} looks only for solutions above {}. The higher this target, the fewer types it needs.",
            say.weight(presolved.capacity),
            say.value(target)
        );
        Explanation::new("step-off-start", text).with(format!("{} < {}", say.v(target), say.v(bound)))
    });
}

/// The first `count` types have been added to the entry of this weight.
#[cold]
#[inline(never)]
pub fn extended(
    run: &mut Run,
    presolved: &Presolved,
    profits: &[Profit],
    weight: usize,
    count: usize,
) {
    if !run.details(profits.len() / 2) {
        return;
    }
    let explain = |say: &Say| {
        let (profit, room, best_type) = (
            profits[weight],
            presolved.capacity - weight as Weight,
            presolved.best_type,
        );
        let added = presolved.types[..count]
            .iter()
            .filter(|one| one.weight <= room);
        let text = format!(
            "Weight {} holds {}, more than any lighter one. Of the types that may follow and could pass the target, it steps off with {}.",
            say.weight(weight as Weight),
            say.profit(profit),
            say.items(added.clone().map(|one| one.id))
        );
        let filled = profit + room / best_type.weight * best_type.profit;
        let entries = added.take(LISTED).map(|one| {
            let entry = profits[weight + one.weight as usize];
            format!(
                "{} + {} {} {}",
                say.p(profit),
                say.p(one.profit),
                if profit + one.profit < entry {
                    "<"
                } else {
                    "="
                },
                say.p(entry)
            )
        });
        Explanation::new("step-off-extend", text)
            .with_all(entries)
            .with(completed(
                say,
                (profit, weight as Weight),
                best_type,
                presolved.capacity,
                filled,
            ))
    };
    draw(run, profits, weight, Some(&explain));
}

/// Every weight up to this one has had its turn; the best holds `top`, and was extended by `count` types.
#[inline]
pub fn stepped_off(run: &mut Run, profits: &[Profit], weight: usize, top: Profit, count: usize) {
    if run.sampling() {
        draw(run, profits, weight, None);
        run.explain(|say| {
            let text = format!(
                "Every weight up to {} has had its turn. The best of them holds {}, and stepped off with at most {}.",
                say.weight(weight as Weight),
                say.profit(top),
                counted(count, "type")
            );
            Explanation::new("step-off-extend", text)
        });
    }
}

pub fn joined(
    run: &mut Run,
    profits: &[Profit],
    [light, heavy]: [usize; 2],
    value: Profit,
    incumbent: Profit,
) {
    draw(run, profits, heavy, None);
    run.explain(|say| {
        let text = format!(
            "A solution is a part that passes half of the capacity, and a lighter rest. The best pair has the weights {} and {}, and {} {}.",
            say.weight(heavy as Weight),
            say.weight(light as Weight),
            if value > incumbent { "beats" } else { "does not beat" },
            say.value(incumbent)
        );
        Explanation::new("step-off-join", text).with(format!("{} + {} = {}", say.p(profits[heavy]), say.p(profits[light]), say.versus(value, incumbent)))
    });
}

pub fn pass_finished(run: &mut Run, target: Profit) {
    let (best, bound) = (run.best(), run.bound());
    run.milestone("step-off", |say| {
        format!(
            "A table up to half of the capacity shows that nothing beats {}.",
            say.value(bound)
        )
    });
    run.explain(|say| {
        let text = format!(
            "The pass would have found the optimum if that were above {}. So nothing beats {}.",
            say.value(target),
            say.value(bound)
        );
        Explanation::new("step-off-pass", text).with(format!(
            "max({}, {}) = {}",
            say.v(target),
            say.v(best),
            say.v(bound)
        ))
    });
}
