//! What an algorithm hands back.

use crate::model::Solution;

/// Why a solve gave no outcome.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// No algorithm has this name.
    #[error("{0}")]
    UnknownAlgorithm(String),
    /// The algorithm does not take this instance or these options.
    #[error("{0}")]
    Refused(String),
    /// The algorithm's answer failed the checker. This is a bug in knapscope.
    #[error("internal error, please report it: {0}")]
    Internal(String),
}

/// What an algorithm hands back; its value and bound are in the run.
#[derive(Clone, Debug, Default)]
pub struct Answer {
    pub solution: Option<Solution>,
    /// With two objectives, a solution for each non-dominated point found.
    pub front: Vec<Solution>,
}

impl From<Solution> for Answer {
    fn from(solution: Solution) -> Self {
        Self {
            solution: Some(solution),
            front: Vec::new(),
        }
    }
}
