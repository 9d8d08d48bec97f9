//! The sentences and pictures of Expknap.

use super::{Node, PrimalDualSearch};
use crate::model::{Profit, Weight};
use crate::progress::{Fate, NodeId, NodeInfo, Run};
use crate::solvers::toolkit::Item;

pub fn split(run: &mut Run, split_item: Item) {
    let (best, bound) = (run.best(), run.bound());
    run.milestone("split", |say| {
        format!(
            "The split item is item {}. One addition or swap gives {}; the LP bound is {}.",
            split_item.number(),
            say.value(best),
            say.value(bound)
        )
    });
}

/// Deeper than any node that is shown one by one.
const DEEPEST_SHOWN: usize = 1 << 16;

/// Takes the node in parts, so that the search can keep it in registers.
#[cold]
#[inline(never)]
pub fn node(
    search: &mut PrimalDualSearch,
    id: NodeId,
    profit: Profit,
    room: Weight,
    decided: (usize, usize),
    fate: Fate,
    run: &mut Run,
) {
    let (node, depth) = (
        Node {
            profit,
            room,
            decided: decided.into(),
        },
        decided.0 + decided.1,
    );
    let item = search.core[node.side() as usize].get(node.decided[node.side() as usize]);
    let fate = if item.is_none() && room < 0 {
        Fate::Infeasible
    } else {
        fate
    };
    search.ancestors.truncate(depth);
    let origin = search.ancestors.last().copied();
    search
        .ancestors
        .last_mut()
        .into_iter()
        .for_each(|parent| parent.2 ^= true);
    if search.ancestors.len() == depth && depth < DEEPEST_SHOWN {
        search
            .ancestors
            .extend(item.map(|item| (id, item.id, room >= 0)));
    }
    run.show_node(id, origin.map(|origin| origin.0), depth, || {
        let bound = profit + item.map_or(0, |item| item.worth_of(room));
        let fixing = origin.map(|(_, item, packed)| (item, u64::from(packed)));
        NodeInfo::new(fixing, (fate != Fate::Infeasible).then_some(bound), fate)
    });
    run.open_nodes(search.open.len());
    run.step();
}
