//! The sentences and pictures of EDUK.

use super::{Eduk, Undominated};
use crate::model::Profit;
use crate::model::text::{counted, grouped};
use crate::progress::{About, Explanation, Run, Say};
use crate::solvers::toolkit::working::item_with_rate;
use crate::solvers::toolkit::{Item, Pseudocode};
use crate::solvers::unbounded::critical::Critical;

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("*", "z = copies of the best type b (w < 0: bounded auto)"),
    ("eduk-simple", "drop each type that a lighter one matches"),
    ("eduk-sort", "sort the others by rising weight; F = {}"),
    ("eduk-slice", "for each slice: the next t types, or q units"),
    (
        "eduk-first",
        "  1: drop a type that z(d) or F's best matches",
    ),
    (
        "eduk-critical",
        "  for each d: z(d) = max z(d - w[j]) + p[j] in F",
    ),
    ("eduk-better", "    fill it up with b, to see if it beats z"),
    ("eduk-second", "    2: at d = w[f], drop f if p[f] <= z(d)"),
    ("eduk-join", "       else f joins F"),
    (
        "eduk-third",
        "  3: drop from F each j unused for w[j] units",
    ),
    (
        "eduk-periodic",
        "until d = c, or F = {b}: the values then repeat",
    ),
    ("end", "return the best solution"),
]);

#[inline]
pub fn simply_dominated(run: &mut Run, one: &Item, lighter: &Item) {
    run.detail(|say| {
        let text = format!(
            "Simple dominance: {} earns no more than {} and is no lighter, so it is dropped.",
            item_with_rate(say, *one),
            item_with_rate(say, *lighter)
        );
        Explanation::new("eduk-simple", text)
            .with(format!(
                "{} <= {}",
                say.p(one.profit),
                say.p(lighter.profit)
            ))
            .with(say.fits(lighter.weight, one.weight))
            .about(say.tested(one.id))
    });
}

pub fn sorted(run: &mut Run, types: &[Item], total: usize) {
    run.explain(|say| {
        let text = format!(
            "Simple dominance leaves {} of {}. By rising weight: {}.",
            grouped(types.len()),
            counted(total, "type"),
            say.items(types.iter().map(|one| one.id))
        );
        Explanation::new("eduk-sort", text)
    });
    run.step();
}

#[inline]
pub fn dominated_at_once(run: &mut Run, search: &Eduk, one: &Item, by_copies: Option<Item>) {
    run.detail(|say| {
        let (reason, worth) = match by_copies {
            Some(by) => (
                format!("{} × {}", grouped(one.weight / by.weight), say.item(by.id)),
                format!(
                    "floor({} / {}) * {}",
                    say.w(one.weight),
                    say.w(by.weight),
                    say.p(by.profit)
                ),
            ),
            None => (
                format!(
                    "the best packing of capacity {}",
                    say.weight(search.reached)
                ),
                say.p(search.best_profit()),
            ),
        };
        let text = format!(
            "Dominance 1: {} earns no more than {reason}, which is no heavier. It is dropped.",
            item_with_rate(say, *one)
        );
        Explanation::new("eduk-first", text)
            .with(format!("{} <= {worth}", say.p(one.profit)))
            .about(say.tested(one.id))
    });
}

pub fn slice_begun(run: &mut Run, search: &Eduk, slice: &[Item], entering: &[Item]) {
    run.explain(|say| {
        let all = say.items(slice.iter().map(|one| one.id));
        let text = match entering.last() {
            None => format!("The next slice has {all}, and dominance 1 leaves none of them."),
            Some(last) => format!(
                "The next slice has {all}. Dominance 1 leaves {}, so the table grows from capacity {} to {}.",
                grouped(entering.len()),
                say.weight(search.reached),
                say.weight(last.weight)
            ),
        };
        Explanation::new("eduk-slice", text)
    });
    run.step();
}

/// Adds that the newest packing, filled up, is a new best.
fn filled_up(say: &Say, search: &Eduk, told: Explanation) -> Explanation {
    let name = say.item(search.presolved.best_type.id);
    let text = format!("{} Filled up with {name}, it is a new best.", told.text);
    let newest = &search.points[search.points.len() - 1];
    Explanation { text, ..told }.with(search.presolved.completion(say, newest))
}

#[inline]
pub fn point_added(run: &mut Run, search: &Eduk, is_better: bool) {
    if run.sampling() {
        search.counts.draw(&search.points, run);
        run.explain(|say| critical(say, search, is_better));
    }
    run.step();
}

fn critical(say: &Say, search: &Eduk, is_better: bool) -> Explanation {
    let newest = search.points.len() - 1;
    let (last, point) = (search.points[newest - 1], search.points[newest]);
    let Critical { weight, profit, .. } = search.points[point.parent];
    let text = format!(
        "The best profit next rises at capacity {}, to {}: a copy of {} on the best packing of capacity {}.",
        say.weight(point.weight),
        say.profit(point.profit),
        say.item(point.credit),
        say.weight(weight)
    );
    let told = Explanation::new(
        if is_better {
            "eduk-better"
        } else {
            "eduk-critical"
        },
        text,
    )
    .with(format!(
        "{} + {} = {}",
        say.w(weight),
        say.w(point.weight - weight),
        say.w(point.weight)
    ))
    .with(format!(
        "{} + {} = {} > {}",
        say.p(profit),
        say.p(point.profit - profit),
        say.p(point.profit),
        say.p(last.profit)
    ))
    .about(About::State(point.weight, point.profit));
    if is_better {
        filled_up(say, search, told)
    } else {
        told
    }
}

/// Dominance 2, where the other types earn `best`.
pub fn tested(run: &mut Run, search: &Eduk, one: &Item, best: Profit, is_better: bool) {
    search.counts.draw(&search.points, run);
    run.explain(|say| {
        let facts = format!(
            "Dominance 2: {} earns {}, and in its weight of {} the lighter types earn {}.",
            say.item(one.id),
            say.profit(one.profit),
            say.weight(one.weight),
            say.profit(best)
        );
        let joins = one.profit > best;
        let (line, verdict, relation) = match joins {
            true => ("eduk-join", "It joins F.", ">"),
            false => ("eduk-second", "It is dropped.", "<="),
        };
        let told = Explanation::new(line, format!("{facts} {verdict}"))
            .with(format!("{} {relation} {}", say.p(one.profit), say.p(best)))
            .about(say.tested(one.id))
            .ask_either(
                format!("{facts} What becomes of it?"),
                ["joins", "dropped"],
                joins,
            );
        if is_better {
            filled_up(say, search, told)
        } else {
            told
        }
    });
    run.step();
}

pub fn past_threshold(run: &mut Run, search: &Eduk, dropped: &[Undominated]) {
    const MOST_WORKED: usize = 4;
    search.counts.draw(&search.points, run);
    run.explain(|say| {
        let text = format!(
            "Dominance 3, at capacity {}: a type that has ended no best packing for as long as it weighs need never end one again. That drops {}, and leaves {} in F.",
            say.weight(search.reached),
            say.items(dropped.iter().map(|own| own.one.id)),
            counted(search.undominated.len(), "type")
        );
        let test = |own: &Undominated| {
            format!("{} + {} <= {}", say.w(own.last_use), say.w(own.one.weight), say.w(search.reached))
        };
        Explanation::new("eduk-third", text)
            .with_all(dropped.iter().take(MOST_WORKED).map(test))
            .about(say.tested(dropped[0].one.id))
    });
    run.step();
}

pub fn finished(run: &mut Run, search: &Eduk) {
    let (name, best) = (run.item_name(search.presolved.best_type.id), run.best());
    let facts = |reached: String| match search.undominated.len() {
        1 => {
            format!("Beyond capacity {reached} only {name} is still of use, so the values repeat.")
        }
        left => format!(
            "The table has reached the capacity, {reached}, with {} in F.",
            counted(left, "type")
        ),
    };
    run.milestone("periodic", |say| facts(say.weight(search.reached)));
    run.exhibit(|_| search.counts.view());
    run.explain(|say| {
        let text = format!(
            "{} Every packing has been filled up with {name}, and nothing beats {}.",
            facts(say.weight(search.reached)),
            say.value(best)
        );
        let best_point = search.best_point.map(|at| &search.points[at]);
        Explanation::new("eduk-periodic", text)
            .with_all(best_point.map(|point| search.presolved.completion(say, point)))
    });
    run.step();
}
