//! What a solve returns.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::Stop;
use crate::model::{Decimal, Pattern, Problem, Solution};

/// How much a run has established.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// The solution is proved best.
    Optimal,
    /// There is a solution, and a better one may exist.
    Feasible,
    /// It is proved that there is no solution.
    Infeasible,
    /// The run stopped with neither a solution nor that proof.
    Unknown,
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Optimal => "optimal",
            Self::Feasible => "feasible",
            Self::Infeasible => "infeasible",
            Self::Unknown => "unknown",
        })
    }
}

/// What a run counted. With one thread the figures are the same on every machine.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Stats {
    /// States, nodes, items and groups of table cells handled.
    pub work: u64,
    /// Nodes of the search tree.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub nodes: Option<u64>,
    /// The longest state list, or the largest table.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub peak_states: Option<u64>,
    /// The widest core.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub core_size: Option<u64>,
    /// The items that a reduction algorithm has fixed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fixed: Option<u64>,
    /// The most memory that the solver held beside the instance, in bytes, as it counts its own lists and tables.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub peak_bytes: Option<u64>,
}

/// The checked result of a solve. With `serde_json` it is the line that `solve --json` prints.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(
    from = "super::outcome_json::Layout",
    into = "super::outcome_json::Layout"
)]
#[non_exhaustive]
pub struct Outcome {
    /// The version of this JSON layout.
    pub(crate) version: u32,
    /// The instance's name.
    pub name: String,
    /// The problem that the instance poses.
    pub problem: Problem,
    /// The algorithm's name.
    pub algorithm: String,
    /// The algorithm that ran in its place, such as `bounded auto`, if it cannot take this instance itself.
    pub solved_by: Option<String>,
    /// How much has been established.
    pub status: Status,
    /// The limit that ended the run before it had finished.
    pub stopped_by: Option<Stop>,
    /// The solution's value: with several objectives the best first profit, and for a ratio that rounded down.
    pub value: Option<Decimal>,
    /// No solution is better than this.
    pub bound: Option<Decimal>,
    /// The copies taken of each item, in the instance's order.
    pub x: Option<Vec<u64>>,
    /// With several knapsacks, each item's 1-based knapsack, or 0.
    pub bins: Option<Vec<u32>>,
    /// With two objectives, the non-dominated pairs of profits, by rising first profit.
    pub front: Option<Vec<[Decimal; 2]>>,
    /// With three or more objectives, the non-dominated points in lexicographic order. In JSON this is `front` too.
    pub front_points: Option<Vec<Vec<Decimal>>>,
    /// For each point of the front, the `x` that reaches it.
    pub front_x: Option<Vec<Vec<u64>>>,
    /// With a ratio as the objective, the solution's exact profit and cost.
    pub ratio: Option<[Decimal; 2]>,
    /// For cutting stock, how the rolls are cut; `x` then has the pieces cut of each item.
    pub patterns: Option<Vec<Pattern>>,
    /// If the instance is infeasible, the names of some rules that cannot hold together.
    pub conflict: Option<Vec<String>>,
    /// Whether it is proved that the others can hold without any one of them.
    pub conflict_minimal: Option<bool>,
    /// Solving time, the solution vector included.
    pub seconds: f64,
    /// What the run counted.
    pub stats: Stats,
    /// In JSON they are part of `stats`.
    #[serde(skip)]
    pub(crate) phases: Vec<super::Phase>,
}

impl Outcome {
    pub(crate) fn current_version() -> u32 {
        1
    }

    /// The algorithm's name, with the one that ran in its place.
    #[cfg(feature = "cli")]
    pub(crate) fn method(&self) -> String {
        match &self.solved_by {
            Some(other) => format!("{other} in place of {}", self.algorithm),
            None => self.algorithm.clone(),
        }
    }

    pub(crate) fn solution(&self) -> Option<Solution> {
        Some(Solution {
            x: self.x.clone()?,
            bins: self.bins.clone().unwrap_or_default(),
            patterns: self.patterns.clone().unwrap_or_default(),
        })
    }

    /// The points of the front, of any number of objectives.
    pub(crate) fn points(&self) -> Option<Vec<&[Decimal]>> {
        let pairs = self
            .front
            .as_ref()
            .map(|front| front.iter().map(|pair| &pair[..]).collect());
        pairs.or_else(|| {
            Some(
                self.front_points
                    .as_ref()?
                    .iter()
                    .map(Vec::as_slice)
                    .collect(),
            )
        })
    }

    /// Puts a front into the field for its number of objectives.
    pub(crate) fn with_front(mut self, front: Option<Vec<Vec<Decimal>>>) -> Self {
        if self.problem == Problem::Multiobjective {
            self.front_points = front;
        } else {
            self.front = front.map(|front| {
                front
                    .into_iter()
                    .filter_map(|point| point.try_into().ok())
                    .collect()
            });
        }
        self
    }
}
