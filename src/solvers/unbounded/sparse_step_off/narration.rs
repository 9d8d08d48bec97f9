//! The sentences and pictures of the sparse step-off.

use super::{Place, Search};
use crate::model::text::{counted, grouped};
use crate::model::{Profit, Weight};
use crate::progress::{About, Explanation, Run, Say};
use crate::solvers::toolkit::Item;
use crate::solvers::unbounded::presolve::Presolved;

/// The statement that gives the LP bound of the solutions with a copy of this type.
fn bound_with(say: &Say, presolved: &Presolved, one: &Item) -> String {
    let slope = (presolved.best_type.profit, presolved.best_type.weight);
    say.lp_bound(
        one.profit,
        presolved.capacity - one.weight,
        slope,
        presolved.bound_from(one.weight, one.profit),
    )
}

#[cold]
pub fn cut(run: &mut Run, presolved: &Presolved, one: &Item) {
    let best = run.best();
    run.detail(|say| {
        let facts = format!(
            "Take one copy of {}, and fill the rest at the rate of {}",
            say.item(one.id),
            say.item(presolved.best_type.id)
        );
        Explanation::new(
            "sparse-cut",
            format!(
                "{facts}: even that cannot beat {}. So the type is dropped.",
                say.value(best)
            ),
        )
        .with(format!(
            "{} <= {}",
            bound_with(say, presolved, one),
            say.v(best)
        ))
        .about(say.tested(one.id))
    });
}

pub fn sorted(run: &mut Run, search: &Search) {
    run.explain(|say| {
        let types = &search.presolved.types;
        let text = format!(
            "By falling efficiency, the types that may still help are {}. An extension is a kept \
             packing and one more copy; the empty packing's are queued first.",
            say.items(types.iter().map(|one| one.id))
        );
        Explanation::new("sparse-sort", text)
    });
}

/// Describes the extension of the point `source` by a type, and compares it with the point `last`.
fn extension(
    say: &Say,
    search: &Search,
    place: Place,
    source: usize,
    last: usize,
) -> (String, [String; 2]) {
    let (one, from, last) = (
        search.presolved.types[place as usize],
        search.points[source],
        search.points[last],
    );
    let (weight, profit) = (from.weight + one.weight, from.profit + one.profit);
    let text = format!(
        "The lightest extension is {} {}: weight {}, profit {}. The best packing kept so far \
         earns {}.",
        say.item(one.id),
        if source == 0 {
            "alone".into()
        } else {
            format!("on the packing of weight {}", say.weight(from.weight))
        },
        say.weight(weight),
        say.profit(profit),
        say.profit(last.profit)
    );
    let working = [
        format!(
            "{} + {} = {}",
            say.w(from.weight),
            say.w(one.weight),
            say.w(weight)
        ),
        format!(
            "{} + {} = {}",
            say.p(from.profit),
            say.p(one.profit),
            say.versus(profit, last.profit)
        ),
    ];
    (text, working)
}

const FATES: [&str; 2] = ["kept", "passed over"];

#[cold]
#[inline(never)]
pub fn passed_over(run: &mut Run, search: &Search, place: Place, source: usize) {
    if run.details(1) {
        run.detail(|say| {
            let (facts, working) = extension(say, search, place, source, search.points.len() - 1);
            let explanation = if source == 0 {
                Explanation::new(
                    "sparse-dominated",
                    format!(
                        "{facts} Other types do as well in no more room, so this one is dropped."
                    ),
                )
                .about(say.tested(search.presolved.types[place as usize].id))
            } else {
                Explanation::new(
                    "sparse-useless",
                    format!("{facts} It is no gain, and is passed over."),
                )
            };
            explanation.with_all(working).ask_either(
                format!("{facts} What becomes of it?"),
                FATES,
                false,
            )
        });
    }
}

/// The newest point has been kept; `incumbent` and `bound` are from before that.
#[inline]
pub fn state_added(run: &mut Run, search: &Search, incumbent: Profit, bound: Profit) {
    if run.sampling() {
        search.counts.draw(&search.points, run);
        let after = (run.best(), run.bound());
        run.explain(|say| kept(say, search, (incumbent, bound), after));
    }
}

#[cold]
fn kept(
    say: &Say,
    search: &Search,
    before: (Profit, Profit),
    (best, bound): (Profit, Profit),
) -> Explanation {
    let (newest, presolved) = (search.points.len() - 1, &*search.presolved);
    let point = search.points[newest];
    let (facts, working) = extension(say, search, point.credit, point.parent, newest - 1);
    let (mut line, mut text, mut working) = (
        "sparse-critical",
        format!("{facts} It is kept, for types no less efficient to extend."),
        working.to_vec(),
    );
    if best > before.0 {
        line = "sparse-critical-better";
        text += &format!(
            " Filled up with {}, it is a new best.",
            say.item(presolved.best_type.id)
        );
        working.push(presolved.completion(say, &point));
    }
    if bound < before.1 {
        let waiting = search
            .queue
            .iter()
            .filter(|extension| extension.place.0 > 0)
            .map(|extension| &presolved.types[extension.place.0 as usize]);
        match waiting.max_by_key(|one| presolved.bound_from(one.weight, one.profit)) {
            Some(one) => {
                text += &format!(
                    " No queued type but the best leads above {}.",
                    say.value(bound)
                );
                working.push(bound_with(say, presolved, one));
            }
            None => {
                text += &format!(
                    " Only {} has an extension left, so the values repeat from here, and nothing \
                     is better.",
                    say.item(presolved.best_type.id)
                )
            }
        }
    }
    Explanation::new(line, text)
        .with_all(working)
        .about(About::State(point.weight, point.profit))
        .ask_either(format!("{facts} What becomes of it?"), FATES, true)
}

pub fn periodic(run: &mut Run, search: &Search, reached: Weight) {
    let name = run.item_name(search.presolved.best_type.id);
    run.milestone("periodic", |say| {
        format!(
            "Beyond capacity {} only {name} is still of use, after {} and {} collectively \
             dominated.",
            say.weight(reached),
            counted(search.points.len(), "state"),
            grouped(search.dominated)
        )
    });
    run.exhibit(|_| search.counts.view());
    let best = run.best();
    run.explain(|say| {
        let text = format!(
            "Beyond capacity {}, no type but {name} has an extension left. Every kept packing has \
             been filled up with it, and the best gives {}.",
            say.weight(reached),
            say.value(best)
        );
        let working = search
            .best_point
            .map(|at| search.presolved.completion(say, &search.points[at]));
        Explanation::new("sparse-periodic", text).with_all(working)
    });
}
