//! The sentences and the working of the four lists.

use std::ops::Range;

use super::half::Half;
use super::plan::Plan;
use crate::model::text::{counted, grouped};
use crate::model::{Profit, Weight};
use crate::progress::{Explanation, Run};
use crate::solvers::binary::auto::lagrangian::Lagrangian;
use crate::solvers::toolkit::working;

pub fn started(plan: &Plan, halves: &[Half; 2], run: &mut Run) {
    let states: usize = halves.iter().flat_map(Half::lengths).sum();
    run.states(states);
    run.milestone("four-lists", |_| {
        format!(
            "Only a nearly exact fill can win: four lists over {} hold {}, and their sums are \
             matched interval by interval.",
            counted(plan.flips.len(), "item"),
            counted(states, "state")
        )
    });
}

/// `best` is the run's from before the interval.
#[inline]
pub fn interval_searched(
    rooms: Range<Weight>,
    counts: [usize; 2],
    pairs: usize,
    best: Profit,
    run: &mut Run,
) {
    let now = run.best();
    run.explain(|say| {
        let text = format!(
            "The second half leaves {} from {} to {}, and the first has {} in or just below that \
             interval. Pairs near enough to win: {}. The best {} {}.",
            counted(counts[1], "room"),
            say.w(rooms.start),
            say.w(rooms.end - 1),
            counted(counts[0], "sum"),
            grouped(pairs),
            if now > best { "rises to" } else { "stays at" },
            working::value(say, now)
        );
        Explanation::new("four-lists", text).with(say.versus(now, best))
    });
}

/// `bound` is the run's from before the search.
pub fn covered(lp: &Lagrangian, plan: &Plan, bound: Profit, run: &mut Run) {
    let (after, is_closed) = (run.bound(), run.closed());
    run.explain(|say| {
        let text = match is_closed {
            true => "The four lists have tried every packing that could be better.".to_owned(),
            false => format!(
                "The four lists have ruled out every better packing whose flips cost less than {}.",
                working::roughly(say, plan.uncovered, lp.slope)
            ),
        };
        working::bound_moved(say, Explanation::new("four-lists", text), bound, after)
    });
}
