//! The 0-1 problem in which some items need others.

use super::{Algorithm, general};
use crate::model::Problem;

pub const ALGORITHMS: &[Algorithm] = &[Algorithm::default_for(
    Problem::Precedence,
    general::solve,
    "The branch and cut of general",
)
.explained_by(general::PSEUDOCODE)];
