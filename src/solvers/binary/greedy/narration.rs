//! The sentences and pictures of Greedy and Ext-Greedy.

use crate::model::{Profit, Weight};
use crate::progress::{Explanation, Run, Units, View};
use crate::solvers::toolkit::greedy::turns_view;
use crate::solvers::toolkit::working::relation;
use crate::solvers::toolkit::{Item, Packing, Pseudocode};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("sort *", "sort by falling p[j] / w[j]; U = the LP bound"),
    ("pack", "for each item j: if w[j] <= room, pack it"),
    ("skip", "                 else pass over it"),
    ("single", "take the richest item alone if it is better"),
    (
        "guarantee end",
        "return z; the guarantee, if any: z >= U / 2",
    ),
]);

pub const PLAIN_PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("sort *", "sort by falling p[j] / w[j]; U = the LP bound"),
    ("pack", "for each item j: if w[j] <= room, pack it"),
    ("skip", "                 else pass over it"),
    ("single", "(greedy would now try the richest item alone)"),
    ("end", "return z; no share of the optimum is guaranteed"),
]);

pub fn waiting(run: &mut Run, items: &[Item]) {
    run.view(|_| view(items, 0, &Packing::default()));
}

pub fn split(run: &mut Run, item: &Item, residual: Weight) {
    let name = run.item_name(item.id);
    run.milestone("split", |say| {
        format!(
            "The first that does not fit is {name}; {} of room is left for lighter ones.",
            say.weight(residual)
        )
    });
}

/// The most profitable item has been compared with the greedy packing, which is worth `value`.
pub fn single(run: &mut Run, single: &Item, value: Profit, is_better: bool) {
    let name = run.item_name(single.id);
    if is_better {
        run.milestone("single", |_| {
            format!("Alone, {name} beats the greedy packing.")
        });
    }
    run.explain(|say| {
        let verdict = if is_better {
            "it is taken in place of that packing"
        } else if single.profit > value {
            "but a solution found before is no worse"
        } else {
            "the packing stays"
        };
        let facts = format!("The most profitable item is {name}, with {}, and the packed items earn {}", say.profit(single.profit), say.profit(value));
        Explanation::new("single", format!("{facts}: {verdict}. Without this test, small items could keep out one that is worth far more."))
            .with(format!("max({}, {}) = {}", say.p(value), say.p(single.profit), say.p(value.max(single.profit))))
    });
}

/// Plain Greedy has ended with `value`, and does not look at the `richest` item.
pub fn no_guarantee(run: &mut Run, richest: &Item, value: Profit) {
    let name = run.item_name(richest.id);
    let facts = |say: &Units| {
        format!(
            "The packed items earn {}, and {name} alone would earn {}.",
            say.profit(value),
            say.profit(richest.profit)
        )
    };
    run.milestone("single", facts);
    run.explained_step(|say| {
        let verdict = match richest.profit > value {
            true => "More efficient items have kept it out. The greater its profit, the smaller the share of the optimum that plain greedy gets.",
            false => "So trying that item alone, as `greedy` does, would gain nothing here.",
        };
        Explanation::new("single", format!("{} {verdict}", facts(say)))
            .with(format!("{} {} {}", say.p(value), relation(value, richest.profit), say.p(richest.profit)))
            .about(say.tested(richest.id))
    });
}

/// `before` is the packing's value and residual capacity before the item at `place` had its turn.
#[inline]
pub fn tried(
    run: &mut Run,
    items: &[Item],
    place: usize,
    packing: &Packing,
    before: (Profit, Weight),
) {
    if run.sampling() {
        explain_turn(run, items, place, packing, before);
    }
}

#[cold]
fn explain_turn(
    run: &mut Run,
    items: &[Item],
    place: usize,
    packing: &Packing,
    (value, residual): (Profit, Weight),
) {
    run.view(|_| view(items, place + 1, packing));
    run.explain(|say| {
        let (item, is_packed) = (items[place], packing.contains(items[place].id));
        let facts = format!(
            "Next is {}: it weighs {}, and {} of room is left.",
            say.item(item.id),
            say.weight(item.weight),
            say.weight(residual)
        );
        let fits = say.fits(item.weight, residual);
        let explanation = if is_packed {
            Explanation::new(
                "pack",
                format!(
                    "{facts} It fits, and adds {} to the profit.",
                    say.profit(item.profit)
                ),
            )
            .with(fits)
            .with(format!(
                "{} + {} = {}",
                say.v(value),
                say.p(item.profit),
                say.v(value + item.profit)
            ))
            .with(format!(
                "{} - {} = {}",
                say.w(residual),
                say.w(item.weight),
                say.w(residual - item.weight)
            ))
        } else {
            Explanation::new(
                "skip",
                format!("{facts} It does not fit, and is passed over."),
            )
            .with(fits)
        };
        let explanation = explanation.about(say.tested(item.id));
        // Among equally efficient items, the order cannot be told from the numbers.
        if items
            .get(place + 1)
            .is_some_and(|next| item.by_efficiency(next).is_lt())
            && items.len() <= 20
        {
            explanation.ask(
                "Of the items not yet tried, which comes next?",
                say.item_answers(item.id),
            )
        } else {
            explanation.ask_either(
                format!("{facts} What becomes of it?"),
                ["packed", "passed over"],
                is_packed,
            )
        }
    });
}

/// The items once the first `tried` have had their turn.
fn view(items: &[Item], tried: usize, packing: &Packing) -> View {
    turns_view(items, tried, &|item| packing.contains(item.id))
}
