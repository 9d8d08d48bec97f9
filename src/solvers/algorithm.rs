//! What the algorithm table says of one algorithm.

use super::toolkit::{Pseudocode, greedy};
use super::{Answer, SolveError};
use crate::model::{Instance, Problem, Solution};
use crate::progress::Run;

/// The citation of algorithms that are textbook material.
pub const BOOK: &str = "Kellerer, Pferschy and Pisinger (2004)";

/// Presolves an instance and solves it.
pub type Entry = fn(&Instance, &mut Run) -> Result<Answer, SolveError>;

/// One algorithm for one problem.
#[derive(Debug)]
pub struct Algorithm {
    pub(crate) name: &'static str,
    pub(crate) problem: Problem,
    /// The heading that the picker shows it under.
    #[cfg_attr(not(feature = "terminal"), allow(dead_code))]
    pub(crate) family: &'static str,
    pub(crate) summary: &'static str,
    pub(crate) citation: &'static str,
    pub(crate) exact: bool,
    /// Whether it can prune by bounds that are not rounded down.
    pub(crate) has_unrounded: bool,
    /// Why the algorithm cannot take an instance of its problem, if it cannot.
    pub(crate) refusal: fn(&Instance) -> Option<String>,
    pub(crate) entry: Entry,
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) pseudocode: Pseudocode,
}

impl Algorithm {
    /// The row of an exact algorithm that takes every instance of its problem, yet to be [described](Self::described).
    pub(super) const fn exact(name: &'static str, problem: Problem, entry: Entry) -> Self {
        Self {
            name,
            problem,
            family: "",
            summary: "",
            citation: "",
            exact: true,
            has_unrounded: false,
            refusal: |_| None,
            entry,
            pseudocode: Pseudocode(&[]),
        }
    }

    pub(super) const fn described(
        self,
        family: &'static str,
        citation: &'static str,
        summary: &'static str,
    ) -> Self {
        Self {
            family,
            citation,
            summary,
            ..self
        }
    }

    pub(super) const fn explained_by(self, pseudocode: Pseudocode) -> Self {
        Self { pseudocode, ..self }
    }

    /// The `auto` row of a problem.
    pub(super) const fn default_for(problem: Problem, entry: Entry, summary: &'static str) -> Self {
        Self::exact("auto", problem, entry).described("Default", "knapscope", summary)
    }

    /// The `greedy` row of a problem.
    pub(super) const fn greedy(
        problem: Problem,
        entry: Entry,
        citation: &'static str,
        summary: &'static str,
    ) -> Self {
        Self {
            exact: false,
            ..Self::exact("greedy", problem, entry).described("Approximation", citation, summary)
        }
    }

    /// The `greedy` row of a problem with several objectives.
    pub(super) const fn greedy_front(problem: Problem) -> Self {
        let entry: Entry = |instance, run| {
            let front: Vec<Solution> = greedy::front(instance, run)
                .into_iter()
                .map(Solution::from)
                .collect();
            let solution = front.first().cloned();
            Ok(Answer { solution, front })
        };
        Self::greedy(
            problem,
            entry,
            "knapscope",
            "A packing for each objective, and for their mean; no guarantee",
        )
        .explained_by(greedy::FRONT_PSEUDOCODE)
    }

    pub(super) const fn refusing(self, refusal: fn(&Instance) -> Option<String>) -> Self {
        Self { refusal, ..self }
    }

    /// The name that selects it.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The problem that it is written for.
    pub fn problem(&self) -> Problem {
        self.problem
    }

    /// What it does, in a line.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    /// Where it was published.
    pub fn citation(&self) -> &'static str {
        self.citation
    }

    /// Whether it always proves the optimum when no limit stops it.
    pub fn is_exact(&self) -> bool {
        self.exact
    }
}
