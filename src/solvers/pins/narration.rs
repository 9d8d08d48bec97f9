//! The sentences about pins.

use super::remainder::Remainder;
use crate::model::text::counted;
use crate::model::{Instance, Profit};
use crate::progress::{Explanation, Run, Say};

fn pinned(whole: &Instance, say: &Say, is_taken: bool) -> String {
    let ranges = whole
        .pins()
        .keys()
        .map(|&item| (item as u32, whole.allowed(item)));
    say.items(
        ranges
            .filter(|(_, range)| {
                if is_taken {
                    range.least > 0
                } else {
                    range.most == 0
                }
            })
            .map(|(item, _)| item),
    )
}

pub fn obeyed(whole: &Instance, left: &Remainder, run: &mut Run) {
    let rest = counted(left.items.len(), "item");
    run.milestone("pins", |say| {
        format!(
            "What must be taken is worth {}. That leaves {rest} to decide on.",
            say.profit(left.value)
        )
    });
    run.explain(|say| {
        let text = format!(
            "The rules take {} and bar {}. What is taken is worth {}, and comes off the limits. That leaves {rest} to decide on.",
            pinned(whole, say, true), pinned(whole, say, false), say.profit(left.value)
        );
        Explanation::new("presolve", text)
    });
}

pub fn contradicted(whole: &Instance, run: &mut Run) {
    run.explain(|say| {
        let text = format!(
            "No selection that takes {} and leaves {} meets the other rules.",
            pinned(whole, say, true),
            pinned(whole, say, false)
        );
        Explanation::new("presolve", text)
    });
}

pub fn rewarded(pinned: &[usize], reward: Profit, run: &mut Run) {
    run.explain(|say| {
        let text = format!(
            "The rules take {}, into any knapsack. Each gets a profit of {}, more than all other items together; values are shown without that.",
            say.items(pinned.iter().map(|&item| item as u32)), say.profit(reward)
        );
        Explanation::new("presolve", text)
    });
}
