//! The sentences and pictures of the unbounded problem's presolve and `auto`.

use crate::model::text::grouped;
use crate::model::{Profit, Weight};
use crate::progress::{Core, Explanation, Run, Say, View, Work};
use crate::solvers::toolkit::{Item, ItemId, add_slope, item_plot};

/// Some types and their copies, as in "2 × tent, 1 × map".
pub fn copies_listed(say: &Say, taken: &[(ItemId, u64)]) -> String {
    const MOST: usize = 5;
    let mut names: Vec<_> = taken
        .iter()
        .take(MOST)
        .map(|&(id, copies)| format!("{} × {}", grouped(copies), say.item(id)))
        .collect();
    names.extend((taken.len() > MOST).then(|| "and more".into()));
    names.join(", ")
}

/// The statement that a packing, filled up with whole copies of the most efficient type, is worth `value`.
pub fn completed(
    say: &Say,
    (profit, weight): (Profit, Weight),
    best_type: Item,
    capacity: Weight,
    value: Profit,
) -> String {
    format!(
        "{} + floor(({} - {}) / {}) * {} = {}",
        say.p(profit),
        say.w(capacity),
        say.w(weight),
        say.w(best_type.weight),
        say.p(best_type.profit),
        say.p(value)
    )
}

pub fn hand_over(run: &mut Run, effort: Work) {
    run.milestone("hand-over", |_| {
        "The tree is too large, so dynamic programming takes over.".into()
    });
    let best = run.best();
    run.explain(|say| {
        let text = format!(
            "The tree is not finished after {} units of work. Dynamic programming takes over, and looks only for what can beat {}.",
            grouped(effort),
            say.value(best)
        );
        Explanation::new("hand-over", text)
    });
}

pub fn negative_weight(run: &mut Run) {
    const TEXT: &str = "The unbounded algorithms take no negative weight, so the bounded problem's auto runs in their place.";
    run.milestone("hand-over", |_| TEXT.into());
    run.explained_step(|_| Explanation::new("presolve", TEXT));
}

pub fn nothing_fits(run: &mut Run) {
    const TEXT: &str = "Nothing worth packing fits.";
    run.note(|_| TEXT.into());
    run.explain(|_| Explanation::new("presolve", TEXT));
}

pub fn start(
    run: &mut Run,
    types: impl Iterator<Item = Item>,
    best_type: Item,
    capacity: Weight,
    copies: i64,
    bound: Profit,
) {
    let (name, value) = (run.item_name(best_type.id), copies * best_type.profit);
    run.milestone("start", |say| {
        format!(
            "The most efficient is {name}. Its copies alone give {}; the LP bound is {}.",
            say.value(value),
            say.value(bound)
        )
    });
    run.view(|_| {
        let others: Vec<_> = types.filter(|one| one.id != best_type.id).collect();
        let mut picture = item_plot([("most efficient", &[best_type]), ("other types", &others)]);
        add_slope(&mut picture, &best_type);
        View::new(
            "Types",
            "The most efficient type is steepest from the origin.",
            picture,
        )
    });
    run.explain(|say| {
        let text = format!(
            "The type with the most profit per weight is {name}. As many copies as fit, {}, give {}. Filling all of the capacity at its rate would give the bound, {}.",
            grouped(copies),
            say.value(value),
            say.value(bound)
        );
        let [room, weight, profit] = [say.w(capacity), say.w(best_type.weight), say.p(best_type.profit)];
        Explanation::new("presolve", text)
            .with(format!("floor({room} / {weight}) * {profit} = {}", say.p(value)))
            .with(format!("{} = {}", say.floor(&format!("{room} * {profit} / {weight}")), say.p(bound)))
            .about(say.tested(best_type.id))
    });
}

/// Of so many types, the first `end` are in use.
#[inline]
pub fn types_in_use(run: &mut Run, end: usize, items: usize) {
    run.core(Core {
        first: 0,
        end,
        split: 0,
        items,
    });
}
