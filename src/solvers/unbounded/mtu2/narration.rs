//! The sentences and pictures of MTU2.

use super::Level;
use crate::model::Profit;
use crate::model::text::counted;
use crate::progress::{Fate, NodeId, NodeInfo, Run};
use crate::solvers::toolkit::ItemId;

pub fn core_solved(run: &mut Run, core: usize, outside: usize) {
    run.milestone("reduction", |_| {
        format!(
            "The core of {} is solved; {} outside it could still help.",
            counted(core, "type"),
            outside
        )
    });
}

#[cold]
#[inline(never)]
pub fn node(
    node: NodeId,
    (id, copies): (ItemId, i64),
    bound: Profit,

    fate: Fate,
    (root, path): (NodeId, &[Level]),
    run: &mut Run,
) {
    let describe = || NodeInfo::new([(id, copies as u64)], Some(bound), fate);
    run.show_node(
        node,
        Some(path.last().map_or(root, |level| level.node)),
        path.len() + 1,
        describe,
    );
    run.open_nodes(path.len());
    run.step();
}
