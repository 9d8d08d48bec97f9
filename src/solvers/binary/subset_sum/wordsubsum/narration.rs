//! The pseudocode, sentences and pictures of WordsubsumPD.

use super::Search;
use crate::model::Weight;
use crate::model::text::{counted, grouped};
use crate::progress::{Explanation, Run, Say, View};
use crate::solvers::binary::subset_sum::strip;
use crate::solvers::toolkit::{Item, Pseudocode};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("start *", "pack in order until s fails: weight W; R = {0}"),
    ("right", "next j from s on: R = R or (R shifted by w[j])"),
    ("left", "next j before s: the same, and W falls by w[j]"),
    ("stop", "go to 2 until bit c - W is set, or no j is left"),
    (
        "halves",
        "find the core items behind the best sum, by halves",
    ),
    ("end", "return them, and the items before the core"),
]);

fn show(run: &mut Run, search: &Search, label: &dyn Fn(&Say) -> String) {
    if !run.sampling() {
        return;
    }
    let label = run.label(label).unwrap_or_default();
    run.view(|_| {
        let strip = strip(label, search.packed, search.capacity, |totals| {
            let sums = totals.start - search.packed
                ..(totals.end - search.packed).min(search.sums.reach as Weight + 1);
            if sums.is_empty() {
                0
            } else {
                search.sums.count(sums)
            }
        });
        View::new(
            "Reachable totals",
            "The items before the core, plus each sum of core items.",
            strip,
        )
    });
}

pub fn start(run: &mut Run, search: &Search, packed: &[Item]) {
    let room = search.capacity - search.packed;
    run.milestone("split", |say| {
        format!(
            "In the given order, the split solution has {} and leaves {}.",
            counted(packed.len(), "item"),
            say.weight(room)
        )
    });
    show(run, search, &|_| "split".into());
    run.explain(|say| {
        let text = format!("The split solution packs {}, the items that fit in order, and leaves {}. The core is empty, so its only sum is 0.", say.items(packed.iter().map(|item| item.id)), say.weight(room));
        Explanation::new("start", text).with(format!("{} - {} = {}", say.w(search.capacity), say.w(search.packed), say.w(room)))
    });
}

pub fn entered(run: &mut Run, search: &Search, item: &Item, goes_right: bool) {
    show(run, search, &|say| {
        format!(
            "{} {}{}",
            say.item(item.id),
            if goes_right { '+' } else { '-' },
            say.w(item.weight)
        )
    });
    run.explain(|say| {
        let (line, change) = if goes_right { ("right", "may now be added") } else { ("left", "need no longer be packed") };
        let (room, total) = (search.capacity - search.packed, search.packed + search.best_sum);
        let text = format!("Now {} {change}: it joins the core, whose sums are shifted by {}. The items before the core leave {}, and the greatest sum within that is {}.", say.item(item.id), say.weight(item.weight), say.weight(room), say.weight(search.best_sum));
        Explanation::new(line, text)
            .with(format!("{} + {} = {}", say.w(search.packed), say.w(search.best_sum), say.fits(total, search.capacity)))
            .about(say.entering(item.id))
    });
}

pub fn ended(run: &mut Run, search: &Search, count: usize) {
    let total = search.packed + search.best_sum;
    let sentence = || match search.core.len() {
        size if total == search.capacity => format!(
            "With a core of {} of the {}, the knapsack is filled exactly.",
            grouped(size),
            counted(count, "item")
        ),
        size if size == count => {
            "Every item is in the core, and no sum fills the knapsack exactly.".into()
        }
        _ => "The best value has met the bound, so the core need not grow.".into(),
    };
    run.milestone("sum", |_| sentence());
    run.explain(|say| Explanation::new("stop", sentence()).with(say.fits(total, search.capacity)));
}
