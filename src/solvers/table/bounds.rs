//! Each problem's own bounds, for the ladder.

use crate::model::{Instance, Problem};
use crate::progress::Run;
use crate::solvers::toolkit::NamedBounds;
use crate::solvers::{bounded, multidimensional, multiple, multiple_choice, quadratic, unbounded};

/// The bounds that are found within the run's limits. They take no account of pins.
pub fn own_bounds(instance: &Instance, run: &mut Run) -> NamedBounds {
    let bounds = match instance.problem() {
        Problem::Bounded => bounded::bounds,
        Problem::Unbounded => unbounded::bounds,
        Problem::Multidimensional => multidimensional::bounds,
        Problem::Multiple => multiple::bounds,
        Problem::MultipleChoice => multiple_choice::bounds,
        Problem::Quadratic => quadratic::bounds,
        _ => return NamedBounds::new(),
    };
    let mut found = NamedBounds::new();
    let _stopped = bounds(instance, &mut found, run);
    found
}
