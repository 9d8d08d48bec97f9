//! The stack of open nodes that the dense and the sparse tree both keep.

use super::explanations;
use crate::model::Profit;
use crate::progress::Run;
use crate::solvers::toolkit::TreePosition;

pub struct Open<P> {
    pub problem: P,
    pub bound: Profit,
    pub position: TreePosition,
}

/// Ends a node's step: the bound is the highest on the stack.
pub fn end_step<P>(stack: &[Open<P>], run: &mut Run) {
    run.tighten(
        stack
            .iter()
            .map(|open| open.bound)
            .max()
            .unwrap_or(run.best()),
    );
    run.open_nodes(stack.len());
    run.step();
}

/// Accounts for the nodes that are still open when the best value meets the bound.
pub fn abandon<P>(stack: Vec<Open<P>>, run: &mut Run) {
    for Open {
        position, bound, ..
    } in stack.into_iter().rev()
    {
        if let Some((parent, fixing)) = position.parent.zip(position.fixing) {
            explanations::left_open(run, parent, fixing, bound);
        }
    }
}
