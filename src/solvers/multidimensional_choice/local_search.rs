//! A first solution: a tabu search from the relaxation's choices, one group at a time.
//!
//! A move is judged by its profit less a penalty on overweight. A row's penalty rises while the row is broken and falls
//! while it holds, so the search keeps crossing the edge of the feasible selections.

use super::choices::{Choices, range};
use super::dual::Dual;
use crate::progress::{Run, Step};
use crate::solvers::special::Presolved;

/// The moves for each group, and the most in all.
const MOVES_PER_GROUP: usize = 8;
const MOST_MOVES: usize = 1500;

pub fn search(presolved: &Presolved, choices: &Choices, dual: &Dual, run: &mut Run) -> Step {
    let (groups, mut selection) = (&choices.groups, dual.base.clone());
    let (mut value, mut slacks) = (dual.value, dual.slacks.clone());
    let width = |[least, most]: [i64; 2]| (most - least).max(1) as f64;
    let profits = width(range(groups, |choice| choice.profit));
    let least: Vec<f64> = (0..slacks.len())
        .map(|row| {
            dual.multipliers[row] as f64 / dual.scale.factor as f64
                + 0.01 * profits / width(range(groups, |choice| choice.weights[row]))
        })
        .collect();
    let (mut penalties, mut free_from) = (least.clone(), vec![0; groups.len()]);
    // Moves are among the choices of least reduced cost, about three for each group.
    let mut moves: Vec<(usize, usize)> = (0..groups.len())
        .flat_map(|group| (0..groups[group].len()).map(move |index| (group, index)))
        .collect();
    moves.sort_by_key(|&(group, index)| dual.costs[group][index]);
    moves.truncate(3 * groups.len() + 100);
    for turn in 0..=(MOVES_PER_GROUP * groups.len()).min(MOST_MOVES) {
        if value > run.best() && slacks.iter().all(|&slack| slack >= 0) {
            choices.offer(&selection, presolved, run);
        }
        run.spend(1 + moves.len() * slacks.len() / 8)?;
        let merit = |&(group, index): &(usize, usize)| {
            let (old, new) = (&groups[group][selection[group]], &groups[group][index]);
            let penalty = |row: usize| {
                penalties[row] * (new.weights[row] - old.weights[row] - slacks[row]).max(0) as f64
            };
            (
                (new.profit - old.profit) as f64 - (0..slacks.len()).map(penalty).sum::<f64>(),
                group,
                index,
            )
        };
        let allowed = moves
            .iter()
            .filter(|&&(group, index)| index != selection[group] && free_from[group] <= turn);
        let Some((_, group, index)) = allowed
            .map(merit)
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .filter(|_| !run.closed())
        else {
            break;
        };
        let (old, new) = (&groups[group][selection[group]], &groups[group][index]);
        value += new.profit - old.profit;
        for (row, (slack, penalty)) in slacks.iter_mut().zip(&mut penalties).enumerate() {
            *slack -= new.weights[row] - old.weights[row];
            *penalty = (*penalty * if *slack < 0 { 1.2 } else { 0.95 }).max(least[row]);
        }
        (selection[group], free_from[group]) =
            (index, turn + 1 + (2 + turn % 5).min(groups.len() / 3));
    }
    Ok(())
}
