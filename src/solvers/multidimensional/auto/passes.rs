//! Passes over the tasks that prune early, to find good solutions long before the exact search reaches them.
//!
//! An LP solution meets many constraints exactly, and a whole solution leaves room in each, which costs it about a third of
//! the gap. So a node whose LP meets many constraints, and whose bound is only a little above the best value, seldom holds a
//! better solution; and most nodes are such. A pass counts a share of the gap as lost at a node that meets all constraints,
//! and less with the square of those that it meets. Each pass takes a smaller share than the one before.

use super::plane::{Plane, Task};

/// Each pass's share of the greatest gap of any plane.
const SHARES: [f64; 7] = [0.6, 0.46, 0.36, 0.28, 0.22, 0.17, 0.13];

/// How far a plane has come.
#[derive(Clone, Copy, Default)]
pub struct Pass {
    number: usize,
    rank: usize,
}

/// The task of the highest bound in the earliest pass; none after the last pass. The best value is a gain of `floor`.
pub fn next_task(planes: &mut [Plane], constraints: usize, floor: f64) -> Option<Task> {
    let gap = planes.iter().map(|plane| plane.gain).reduce(f64::max)? - floor;
    let lead =
        |plane: &Plane| Some(plane.gain - plane.ranking.order.get(plane.pass.rank)?.1 - floor);
    for plane in planes.iter_mut() {
        let reached = plane.reached?;
        plane.pass.rank = plane.pass.rank.max(reached);
        while let Some(share) = SHARES.get(plane.pass.number)
            && lead(plane).is_none_or(|lead| lead <= share * gap)
        {
            plane.pass = Pass {
                number: plane.pass.number + 1,
                rank: reached,
            };
        }
    }
    let number = planes.iter().map(|plane| plane.pass.number).min()?;
    let reserve = SHARES.get(number)? * gap / constraints.max(1).pow(2) as f64;
    let (_, plane) = planes
        .iter_mut()
        .filter(|plane| plane.pass.number == number)
        .filter_map(|plane| Some((lead(plane)?, plane)))
        .max_by(|a, b| a.0.total_cmp(&b.0))?;
    plane.pass.rank += 1;
    Some(plane.pruned_task(plane.pass.rank - 1, reserve))
}
