//! Lists of states with a weight and two profits, and dominance among them.

use std::cmp::Reverse;

use super::Pair;
use crate::model::Weight;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::Trail;

#[derive(Clone, Copy, Default)]
pub struct Vector {
    pub weight: Weight,
    pub pair: Pair,
    pub trail: Trail,
}

impl AsMut<Trail> for Vector {
    fn as_mut(&mut self) -> &mut Trail {
        &mut self.trail
    }
}

/// Fills `out` with the states of two lists that no lighter or equal one matches in both profits.
/// Lists are by rising weight, and then by falling profits. With two profits, dominance needs a
/// staircase where the toolkit's merges need one running maximum.
pub fn merge(lists: [&[Vector]; 2], out: &mut Vec<Vector>, run: &mut Run) -> Step {
    let ([mut one, mut other], total) = (lists, lists[0].len() + lists[1].len());
    // The undominated pairs of the states so far, by rising first profit.
    let mut stairs: Vec<Pair> = Vec::new();
    out.clear();
    loop {
        let key = |state: &Vector| (state.weight, Reverse(state.pair));
        let first = other
            .first()
            .is_none_or(|b| one.first().is_some_and(|a| key(a) <= key(b)));
        let Some(&state) = if first { &mut one } else { &mut other }.split_off_first() else {
            break;
        };
        run.spend(2 + stairs.len() / 256)?;
        let at = stairs.partition_point(|step| step[0] < state.pair[0]);
        if stairs.get(at).is_none_or(|step| step[1] < state.pair[1]) {
            let end = at + usize::from(stairs.get(at).is_some_and(|step| step[0] == state.pair[0]));
            let beaten = stairs[..at]
                .iter()
                .rev()
                .take_while(|step| step[1] <= state.pair[1])
                .count();
            stairs.splice(at - beaten..end, [state.pair]);
            run.grow(out, 1)?;
            out.push(state);
        }
    }
    run.removed(total - out.len(), 0);
    Ok(())
}
