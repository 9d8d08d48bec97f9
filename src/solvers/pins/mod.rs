//! Pins, for the problems without side rules: the algorithm solves what the pins leave, as an instance of its own problem.

mod narration;
mod remainder;
#[cfg(test)]
mod tests;

#[cfg(feature = "cli")]
pub use remainder::Remainder;
pub use remainder::remainder;

use super::algorithm::Entry;
use super::{Answer, SolveError, find};
use crate::model::{Allowed, Column, Instance, Profit, Solution, TOTAL_LIMIT};
use crate::progress::Run;

/// Runs `entry`, which is that of the algorithm `name`.
pub fn enter(
    whole: &Instance,
    run: &mut Run,
    name: &str,
    entry: Entry,
) -> Result<Answer, SolveError> {
    if whole.has_knapsacks() && whole.pins().values().any(|allowed| allowed.least > 0) {
        return enter_with_rewards(whole, run, name, entry);
    }
    let Some(left) = remainder(whole)? else {
        return Ok(nothing_feasible(whole, run));
    };
    narration::obeyed(whole, &left, run);
    let entry = if left.instance.problem() == whole.problem() {
        entry
    } else {
        let other = find(name, &left.instance).or_else(|_| find("auto", &left.instance))?;
        let problem = left.instance.problem();
        run.hand_over_to(format!("{problem} {}", other.name));
        narration::problem_changed(problem, other.name, run);
        other.entry
    };
    run.step();
    let offset = if whole.minimises() {
        -left.value
    } else {
        left.value
    };
    let answer = run.derived(&left.instance, &left.items, offset, |run| {
        run.earn_second(left.second_value);
        entry(&left.instance, run)
    })?;
    let restored = |part: Solution| {
        let mut solution = Solution {
            x: left.packed.clone(),
            bins: vec![
                0;
                if whole.has_knapsacks() {
                    left.packed.len()
                } else {
                    0
                }
            ],
            patterns: Vec::new(),
        };
        left.items
            .iter()
            .zip(part.x)
            .for_each(|(&item, taken)| solution.x[item] += taken);
        left.items
            .iter()
            .zip(part.bins)
            .for_each(|(&item, bin)| solution.bins[item] = bin);
        solution
    };
    Ok(Answer {
        solution: answer.solution.map(restored),
        front: answer.front.into_iter().map(restored).collect(),
    })
}

fn nothing_feasible(whole: &Instance, run: &mut Run) -> Answer {
    narration::contradicted(whole, run);
    run.prove();
    run.step();
    Answer::default()
}

/// An item that is pinned in may go into any knapsack, so it stays, with a profit that beats all others together.
/// Only the solutions that earn every such reward count.
fn enter_with_rewards(
    whole: &Instance,
    run: &mut Run,
    name: &str,
    entry: Entry,
) -> Result<Answer, SolveError> {
    let pinned: Vec<usize> = whole
        .pins()
        .keys()
        .copied()
        .filter(|&item| whole.allowed(item).least > 0)
        .collect();
    if pinned
        .iter()
        .any(|&item| whole.allowed(item) != (Allowed { least: 1, most: 1 }))
    {
        return Ok(nothing_feasible(whole, run));
    }
    let free = (0..whole.item_count())
        .filter(|&item| whole.allowed(item) == Allowed { least: 0, most: 1 });
    let reward = 1 + free
        .map(|item| whole.profits()[item].max(0))
        .sum::<Profit>();
    let rewards = reward.checked_mul(pinned.len() as Profit).filter(|&all| all < TOTAL_LIMIT / 2).ok_or_else(|| {
        SolveError::Refused("with several knapsacks, the total profit times the number of required items must be below 2^61".into())
    })?;
    let (mut model, mut profits) = (whole.model().clone(), whole.profits().to_vec());
    let own: Profit = pinned
        .iter()
        .map(|&item| std::mem::replace(&mut profits[item], reward))
        .sum();
    model.objective.profits = Column::scaled(profits, whole.profit_column().places());
    model.items.pins.retain(|_, allowed| allowed.least == 0);
    let rewarded = model
        .finish()
        .map_err(|why| SolveError::Refused(why.to_string()))?;
    narration::rewarded(&pinned, reward, run);
    run.step();
    let all: Vec<usize> = (0..whole.item_count()).collect();
    let answer = run.derived(&rewarded, &all, own - rewards, |run| {
        run.count_from(rewards);
        if rewarded.pins().is_empty() {
            entry(&rewarded, run)
        } else {
            enter(&rewarded, run, name, entry)
        }
    })?;
    Ok(Answer {
        solution: answer
            .solution
            .filter(|found| pinned.iter().all(|&item| found.x[item] > 0)),
        ..Answer::default()
    })
}
