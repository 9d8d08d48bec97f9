//! Which plane has the next turn, and whether that is branch and bound, a pass that prunes early, or tabu search.

use super::passes;
use super::plane::{Plane, Task};
use crate::model::Profit;
use crate::progress::{NO_VALUE, Work};
use crate::solvers::toolkit::program::BinaryProgram;

/// The work of a tabu search, and the items that it moves.
const TABU_WORK: Work = 2_000_000;
const TABU_CORE: usize = 80;
/// From this many rows on a proof is seldom in reach, and tabu search gets as much work as branch
/// and bound. No pass prunes early then: the LPs meet too few of the constraints exactly.
const MANY_ROWS: f64 = 24.0;
const LEAST_TABU_SHARE: f64 = 0.1;

/// None if there is no plane. The passes that prune early have taken `pruned_work`.
pub fn next_task(
    planes: &mut [Plane],
    program: &BinaryProgram,
    best: Profit,
    (may_prune, pruned_work): (bool, Work),
) -> Option<Task> {
    let searched = pruned_work + planes.iter().map(|plane| plane.work).sum::<Work>();
    let tabu_work: Work = planes.iter().map(|plane| plane.tabu_work).sum();
    let share = program.rows() as f64 / MANY_ROWS;
    let is_tabu = (tabu_work + TABU_WORK) as f64
        <= searched as f64 * (share * share).clamp(LEAST_TABU_SHARE, 1.0);
    // A plane's share of the work falls with the fourth power of the gap between its bound and the
    // best value.
    let floor = if best == NO_VALUE {
        f64::MIN
    } else {
        (best - program.residual.profit) as f64
    };
    if may_prune
        && !is_tabu
        && share < 1.0
        && best != NO_VALUE
        && let Some(task) = passes::next_task(planes, program.rows() - 1, floor)
    {
        return Some(task);
    }
    let top = planes.iter().map(|plane| plane.gain).reduce(f64::max)?;
    let turn = |plane: &Plane| {
        let lead = ((plane.gain - floor) / (top - floor)).max(0.1);
        (if is_tabu {
            plane.tabu_work + TABU_WORK
        } else {
            plane.work
        }) as f64
            / (lead * lead * lead * lead)
    };
    let plane = planes
        .iter_mut()
        .min_by(|a, b| turn(a).total_cmp(&turn(b)))?;
    Some(match is_tabu {
        true => plane.tabu_task(plane.open_items(program, best).min(TABU_CORE), TABU_WORK),
        false => plane.take(program),
    })
}
