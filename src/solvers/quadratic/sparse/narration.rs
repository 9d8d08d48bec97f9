//! The sentences of the search by minimum cuts.

use super::flow::Cut;
use super::graph::{Graph, Scaled};
use crate::model::Profit;
use crate::model::text::counted;
use crate::progress::{Explanation, Fate, Fixing, Run, Say};
use crate::solvers::toolkit::{Bound, ItemId};

/// A cut at the root, whose bound is `own`.
pub fn cut(run: &mut Run, graph: &Graph, cut: &Cut, own: Scaled) {
    let (best, bound) = (run.best(), run.bound());
    run.explain(|say| {
        let count = cut.taken.iter().filter(|&&taken| taken).count();
        let text = format!(
            "With a price on weight in place of the capacity, a minimum cut finds the best selection. That takes {}, and {}. \
             The lowest bound so far is {}.",
            counted(count, "free item"),
            if cut.weight <= graph.room { "fits" } else { "is too heavy" },
            say.value(bound)
        );
        let priced = format!(
            "{} + ({} - {}) * {} / {}",
            say.v(graph.value + cut.profit),
            say.w(graph.room),
            say.w(cut.weight),
            say.p(cut.price),
            say.w(graph.unit)
        );
        let is_short = own.max(cut.price) < 1 << 62;
        Explanation::new("cut", text)
            .with(say.fits(cut.weight, graph.room))
            .with_all(is_short.then(|| format!("{} = {}", say.floor(&priced), say.v(own))))
            .with(say.versus(bound, best))
    });
}

pub fn root_finished(run: &mut Run, items: usize, free: usize) {
    let gap = run.bound() - run.best();
    run.milestone("cuts", |say| {
        format!(
            "Minimum cuts leave a gap of {}, and {free} of {} free.",
            say.profit(gap),
            counted(items, "item")
        )
    });
}

/// A node whose flows have fixed so many items, and which may branch on one.
pub fn node(
    say: &Say,
    fixing: Option<Fixing>,
    (fixed, branching): (usize, Option<ItemId>),
    (bound, best): (Profit, Profit),
    fate: Fate,
) -> Explanation {
    let mut premise = match fixing {
        None => "At the root, the best price is found.".into(),
        Some(Fixing { item, value: 0, .. }) => {
            format!("Leave out {}, and find the best price.", say.item(item))
        }
        Some(Fixing { item, .. }) => format!("Pack {}, and find the best price.", say.item(item)),
    };
    if fixed > 0 {
        premise += &format!(" The flow fixes {}.", counted(fixed, "item"));
    }
    if let Some(id) = branching {
        premise += &format!(
            " The cuts just below and above that price differ in {}, the item to branch on.",
            say.item(id)
        );
    } else if bound > best {
        premise += " The items that a better solution needs do not fit together.";
    }
    Bound::plain(bound).judge(say, "flow", &premise, best, fate)
}
