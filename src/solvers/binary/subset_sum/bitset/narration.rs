//! The sentences and pictures of Wordsubsum.

use super::Sums;
use crate::model::Weight;
use crate::model::text::counted;
use crate::progress::{Explanation, Run, Say, VIEW_POINTS, View};
use crate::solvers::binary::subset_sum::strip;
use crate::solvers::toolkit::{Item, Pseudocode};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("start *", "R = one bit for each sum up to c; set bit 0"),
    ("shift", "for each item j:  R = R or (R shifted by w[j])"),
    ("fill", "  if bit c is set: stop"),
    ("greatest", "z = the greatest sum in R"),
    ("halves", "find the items behind z, by halves"),
    ("end", "return them"),
]);

/// The most new sums that a step works out.
const LISTED: usize = 5;

/// The sums before an item is added.
pub struct Before {
    greatest: Weight,
    /// A copy of the bits, if they are few.
    words: Vec<u64>,
}

fn show(run: &mut Run, sums: &Sums, label: &dyn Fn(&Say) -> String) {
    if run.sampling() {
        let label = run.label(label).unwrap_or_default();
        run.view(|_| {
            let strip = strip(label, 0, sums.limit as Weight, |range| sums.count(range));
            View::new(
                "Reachable sums",
                "Each item adds the earlier sums, shifted by its weight.",
                strip,
            )
        });
    }
}

pub fn start(run: &mut Run, sums: &Sums) {
    show(run, sums, &|_| "nothing".into());
    run.explain(|say| {
        let text = format!("Each sum from 0 to {} has a bit, which is set once some items add up to it. With no items, only 0 is reached.", say.weight(sums.limit as Weight));
        Explanation::new("start", text)
    });
}

#[inline]
pub fn before(run: &Run, sums: &Sums) -> Option<Before> {
    run.is_explained().then(|| Before {
        greatest: sums.greatest(),
        words: if sums.limit < VIEW_POINTS {
            sums.words.to_vec()
        } else {
            Vec::new()
        },
    })
}

pub fn shifted(run: &mut Run, sums: &Sums, item: Item, before: Option<Before>, greatest: Weight) {
    show(run, sums, &|say| {
        format!("{} +{}", say.item(item.id), say.w(item.weight))
    });
    let Some(before) = before else { return };
    run.explain(|say| {
        let (name, weight, capacity) = (say.item(item.id), say.weight(item.weight), sums.limit as Weight);
        let is_new = |&sum: &usize| before.words.get(sum / 64).is_some_and(|word| word >> (sum % 64) & 1 == 0) && sums.contains(sum);
        let mut new: Vec<Weight> = (0..=sums.limit.min(VIEW_POINTS)).filter(is_new).map(|sum| sum as Weight).collect();
        let gain = match new.len() {
            _ if before.words.is_empty() => String::new(),
            0 => " Within the capacity, none is new.".into(),
            count => format!(" Within the capacity, that gives {}.", counted(count, "new sum")),
        };
        if new.is_empty() && greatest > before.greatest {
            new.push(greatest);
        }
        let text = format!(
            "Adding {name} moves every reached sum up by {weight}, all at once.{gain} The greatest {} {}.",
            if greatest > before.greatest { "is now" } else { "stays at" },
            say.weight(greatest)
        );
        let working = new[new.len().saturating_sub(LISTED)..].iter().map(|&sum| format!("{} + {} = {}", say.w(sum - item.weight), say.w(item.weight), say.w(sum)));
        let explanation = Explanation::new("shift", text).with_all(working).about(say.tested(item.id));
        let earlier: Vec<_> = (0..64 * before.words.len()).filter(|sum| before.words[sum / 64] >> (sum % 64) & 1 == 1).map(|sum| say.w(sum as Weight)).collect();
        if !(1..=16).contains(&earlier.len()) {
            return explanation;
        }
        let prompt = format!(
            "The sums so far are {}. With {name}, of weight {weight}, what is the greatest within {}?",
            earlier.join(", "),
            say.weight(capacity)
        );
        explanation.ask(prompt, [say.w(greatest)])
    });
}

pub fn greatest_sum(run: &mut Run, used: usize, best: Weight, capacity: Weight) {
    run.milestone("sum", |say| {
        format!(
            "After {} the greatest sum is {}.",
            counted(used, "item"),
            say.weight(best)
        )
    });
    run.explain(|say| {
        let (count, sum) = (counted(used, "item"), say.weight(best));
        let (line, text, relation) = if best == capacity {
            ("fill", format!("After {count}, the capacity itself, {sum}, is reached. No sum can be better."), "=")
        } else {
            ("greatest", format!("After {count}, the greatest sum reached is {sum}, and no greater one is possible."), "<")
        };
        Explanation::new(line, text).with(format!("{} {relation} {}", say.w(best), say.w(capacity)))
    });
}
