//! The sentences and the working of Gomory's cut.

use super::Cut;
use crate::model::Profit;
use crate::progress::{Explanation, Run};
use crate::solvers::binary::auto::lagrangian::Lagrangian;
use crate::solvers::toolkit::working;

/// `best` and `bound` are the run's from before the cut.
#[inline]
pub fn cut_made(lp: &Lagrangian, cut: &Cut, best: Profit, bound: Profit, run: &mut Run) {
    let (room, split_item) = (cut.row.room, cut.row.slope);
    let (now, after) = (run.best(), run.bound());
    if after < bound {
        run.milestone("gomory", |say| {
            format!(
                "Whole items cannot use the last {} of room as the LP does: Gomory's cut lowers \
                 the bound by {}.",
                say.weight(room),
                say.profit(bound - after)
            )
        });
    }
    run.explain(|say| {
        let mut text = format!(
            "In the LP, part of {} fills the last {} of room. Whole flips must fill it, modulo \
             that item's weight of {}, or leave it empty; Gomory's cut charges the cheapest way.",
            say.item(split_item.id),
            say.w(room),
            say.w(split_item.weight)
        );
        if now > best {
            text += &format!(
                " Adding or exchanging one item gives {}.",
                working::value(say, now)
            );
        }
        let told = Explanation::new("gomory", text).with(format!(
            "{} - {} = {}",
            say.w(lp.capacity),
            say.w(lp.split.weight),
            say.w(room)
        ));
        working::bound_moved(say, told, bound, after)
    });
}
