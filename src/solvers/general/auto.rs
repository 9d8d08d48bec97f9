//! The default for any mix of rules: presolve, then the most specific solver that fits what is left.

use super::program::{Meaning, Program};
use super::special_case::{SpecialCase, special_case};
use super::{narration, presolve, solve_presolved};
use crate::model::{Instance, Solution};
use crate::progress::Run;
use crate::solvers::algorithm::Entry;
use crate::solvers::{Answer, SolveError};

/// `entry` runs the default solver of whichever problem it is given.
pub fn solve(instance: &Instance, run: &mut Run, entry: Entry) -> Result<Answer, SolveError> {
    let Some(program) = presolve(instance, run)? else {
        return Ok(Answer::default());
    };
    match special_case(
        &program,
        instance.minimises(),
        instance.profit_column().places(),
    ) {
        Some(case) => hand_over(&program, &case, run, entry),
        None => {
            narration::no_special_case(&program, run);
            Ok(solve_presolved(&program, run))
        }
    }
}

fn hand_over(
    program: &Program,
    case: &SpecialCase,
    run: &mut Run,
    entry: Entry,
) -> Result<Answer, SolveError> {
    let item = |meaning: &Meaning| {
        if let Meaning::Copies(item) = *meaning {
            Some(item as usize)
        } else {
            None
        }
    };
    let items: Vec<usize> = program.meanings.iter().filter_map(item).collect();
    narration::handed_over(case, run);
    let answer = run.derived(&case.instance, &items, case.offset, |run| {
        if let Some((_, least)) = case.reward {
            run.count_from(least);
        }
        entry(&case.instance, run)
    })?;
    let x = answer.solution.map(|solution| {
        solution
            .x
            .iter()
            .map(|&copies| copies as i64)
            .collect::<Vec<_>>()
    });
    // With a reward for weight, the best selection may still be too light.
    let x = x.filter(|x| case.reward.is_none() || program.is_feasible(x));
    Ok(x.map(|x| Solution::from(program.copies(&x)).into())
        .unwrap_or_default())
}
