//! Which plane has the next turn, and whether it is searched or walked.

use super::plane::{Plane, Task};
use crate::model::Profit;
use crate::progress::{NO_VALUE, Work};
use crate::solvers::toolkit::program::Program;

/// The length of a walk, and the items that it moves.
const WALK_WORK: Work = 2_000_000;
const WALK_CORE: usize = 80;
/// From this many rows on a proof is seldom in reach, and walks get as much work as the search.
const MANY_ROWS: f64 = 24.0;
const LEAST_WALK_SHARE: f64 = 0.1;

/// None if there is no plane.
pub fn next_task(planes: &mut [Plane], program: &Program, best: Profit) -> Option<Task> {
    let searched: Work = planes.iter().map(|plane| plane.work).sum();
    let walked: Work = planes.iter().map(|plane| plane.walked).sum();
    let share = program.rows() as f64 / MANY_ROWS;
    let is_walk = (walked + WALK_WORK) as f64
        <= searched as f64 * (share * share).clamp(LEAST_WALK_SHARE, 1.0);
    // A plane's share of the work falls with the fourth power of its bound's lead over the best value.
    let floor = if best == NO_VALUE {
        f64::MIN
    } else {
        (best - program.frame.profit) as f64
    };
    let top = planes.iter().map(|plane| plane.gain).reduce(f64::max)?;
    let turn = |plane: &Plane| {
        let lead = ((plane.gain - floor) / (top - floor)).max(0.1);
        (if is_walk {
            plane.walked + WALK_WORK
        } else {
            plane.work
        }) as f64
            / (lead * lead * lead * lead)
    };
    let plane = planes
        .iter_mut()
        .min_by(|a, b| turn(a).total_cmp(&turn(b)))?;
    Some(match is_walk {
        true => plane.settings(plane.open_items(program, best).min(WALK_CORE), WALK_WORK),
        false => plane.take(program),
    })
}
