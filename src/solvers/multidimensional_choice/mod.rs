//! One item from each group, within several capacities.

use super::{Algorithm, general};
use crate::model::Problem;

pub const ALGORITHMS: &[Algorithm] = &[Algorithm::default_for(
    Problem::MultidimensionalChoice,
    general::solve,
    "The branch and cut of general",
)
.explained_by(general::PSEUDOCODE)];
