//! The 0-1 problem in which some pairs of items exclude each other.

use super::{Algorithm, general};
use crate::model::Problem;

pub const ALGORITHMS: &[Algorithm] = &[Algorithm::default_for(
    Problem::Conflict,
    general::solve,
    "The branch and cut of general",
)
.explained_by(general::PSEUDOCODE)];
