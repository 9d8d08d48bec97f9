//! The sentences and pictures of Horowitz and Sahni's search and of MT1.

use super::Path;
use crate::model::{Profit, Weight};
use crate::progress::{Fate, NodeId, NodeInfo, Run};
use crate::solvers::toolkit::SortedItems;

pub fn root(run: &mut Run, sorted: &SortedItems, capacity: Weight) {
    let (bound, split) = (run.bound(), sorted.items[sorted.fitting(0, capacity)]);
    run.milestone("root", |say| {
        format!(
            "The LP bound is {}. The first dive packs every item before item {}.",
            say.value(bound),
            split.number()
        )
    });
}

/// `parent` is the node that was shown before this visit, and `decided` its items.
#[cold]
#[inline(never)]
pub fn node(
    path: &Path,
    parent: Option<NodeId>,
    decided: usize,
    open: usize,
    bound: Profit,
    fate: Fate,
    run: &mut Run,
) {
    match path.shown.id.filter(|_| path.reports_nodes) {
        Some(id) if Some(id) == parent => run.fate(id, fate),
        Some(id) => run.show_node(id, parent, path.next, || {
            let is_packed = |place| {
                path.stack
                    .binary_search_by_key(&place, |entry| entry.0)
                    .is_ok()
            };
            let fixings = (decided..path.next)
                .map(|place| (path.sorted.items[place].id, u64::from(is_packed(place))));
            NodeInfo::new(fixings, Some(bound), fate)
        }),
        None => {}
    }
    run.open_nodes(open);
    run.step();
}
