//! The few algorithms that the picker offers first, each with a reason to choose it.

use crate::model::Problem;
use crate::tui::state::{Choice, Row};

const HEADING: &str = "To start with";

/// A list of up to this many algorithms is short already.
const FEW: usize = 5;

const AUTO: (&str, &str) = ("auto", "For the answer: it chooses the method itself");
const GREEDY: (&str, &str) = ("greedy", "A simple rule: quick, but not always optimal");
const BELLMAN: (&str, &str) = ("bellman", "Dynamic programming as a course teaches it");
const TREE: (&str, &str) = ("horowitz-sahni", "Branch and bound as a course teaches it");
const COMBO: (&str, &str) = ("combo", "The usual yardstick for hard instances");

/// Names and reasons. A name that does not take the instance is passed over.
fn first_choices(problem: Problem) -> &'static [(&'static str, &'static str)] {
    match problem {
        Problem::Binary => &[
            AUTO,
            GREEDY,
            BELLMAN,
            TREE,
            ("minknap", "A core of items that grows only as needed"),
            COMBO,
            ("bitset", "For subset sum: every reachable sum"),
        ],
        Problem::Bounded => &[
            AUTO,
            GREEDY,
            ("bounded-table", "Dynamic programming with copies"),
            ("bouknap", "A core of item types that grows only as needed"),
        ],
        Problem::Equality => &[
            AUTO,
            ("equality-lists", "The best profit for each exact weight"),
            TREE,
        ],
        Problem::Covering => &[AUTO, GREEDY, BELLMAN, TREE, COMBO],
        _ => &[],
    }
}

/// Shortcuts to some of `all` the rows. For a problem without a list above, they are its first three.
pub fn rows(problem: Problem, all: &[Row]) -> Vec<Row> {
    if all.len() <= FEW {
        return Vec::new();
    }
    let usable = || {
        all.iter()
            .filter(|row| !matches!(row.choice, Choice::Barred))
    };
    let shortcut = |row: &Row, reason: &str| Row {
        heading: HEADING.into(),
        summary: reason.into(),
        is_shortcut: true,
        ..row.clone()
    };
    match first_choices(problem) {
        [] => usable()
            .take(3)
            .map(|row| shortcut(row, &row.summary))
            .collect(),
        chosen => chosen
            .iter()
            .filter_map(|&(name, reason)| {
                Some(shortcut(usable().find(|row| row.label == name)?, reason))
            })
            .collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solvers::algorithms_for;

    #[test]
    fn every_first_choice_is_an_algorithm_of_its_problem() {
        for problem in crate::solvers::algorithms().map(|row| row.problem) {
            for (name, _) in first_choices(problem) {
                assert!(
                    algorithms_for(problem).any(|row| row.name == *name),
                    "{name} for {problem}"
                );
            }
        }
    }
}
