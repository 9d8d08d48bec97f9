//! The default multiple-choice solver: mcknap, with more techniques that come in as its work grows.
//!
//! The LP is solved by chords. States are paired with single items outside the core whenever the
//! work has doubled. Then the capacity is rounded to what the weights can reach, and the 0-1
//! problem's cardinality bound is carried over: an item counts as its rank by weight within its
//! group, and the capacity limits the sum of the ranks.

use super::mcknap::{self, Search};
use super::presolved::{Choices, Presolved, magnitude};
use super::{Thresholds, chords, narration};
use crate::model::{Profit, TOTAL_LIMIT};
use crate::progress::{Run, Step, Stop, Work};
use crate::solvers::toolkit::{CountedLp, common_divisor, count_bound};

pub fn solve(presolved: &Presolved, best: &mut Option<Choices>, run: &mut Run) -> Step {
    let items = (Thresholds::of(run).size)(presolved.profits.len()) as Work;
    let (mut began, mut paired, mut relax_at) = (None, items.min(300), 40 * items);
    mcknap::solve_with(presolved, chords::relax, best, run, |search, run| {
        if run.work() >= relax_at {
            relax_at = Work::MAX;
            run.scratch(|run| relax(search, run))?;
        }
        // With large groups, the next merge alone is reason enough to pair first.
        let spent = run.work() - *began.get_or_insert(run.work()) + search.next_cost();
        if spent >= 2 * paired {
            run.phase("pairing");
            let before = run.best();
            search.pair_with_outside(spent / 5, run)?;
            super::mcknap_narration::paired(search, before, run);
            paired = spent;
        }
        Ok(())
    })
}

fn relax(search: &mut Search, run: &mut Run) -> Step {
    run.phase("rank bound");
    let divisor = common_divisor(search.presolved.weights.iter().map(|weight| weight.abs()));
    let unrounded = search.capacity;
    search.capacity -= search.capacity.rem_euclid(divisor);
    let (presolved, before) = (
        Presolved {
            capacity: search.capacity,
            ..*search.presolved
        },
        run.bound(),
    );
    let ranks = ranks(&presolved, run)?;
    let relaxed = |profits: &[Profit], run: &mut Run| {
        let presolved = Presolved {
            profits,
            largest: (magnitude(profits), presolved.largest.1),
            ..presolved
        };
        let lp = run
            .scratch(|run| chords::relax(&presolved, run))?
            .ok_or(Stop::Work)?;
        let count = lp.choices.iter().map(|&id| ranks[id as usize]).sum();
        Ok(CountedLp {
            bound: lp.bound(&presolved),
            count,
        })
    };
    let most = relaxed(&ranks, run)?.bound;
    let size: Profit = presolved.profits.iter().map(|profit| profit.abs()).sum();
    let largest = ((TOTAL_LIMIT - 1 - size) / ranks.iter().sum::<i64>().max(1)).min(size);
    let mut adjusted = run.table(ranks.len(), 0)?;
    let bound = count_bound(most, largest, run, |multiplier, run| {
        (0..ranks.len())
            .for_each(|item| adjusted[item] = presolved.profits[item] - multiplier * ranks[item]);
        relaxed(&adjusted, run)
    })?;
    run.tighten(bound);
    narration::ranks_bounded(most, divisor, [unrounded, search.capacity], before, run);
    run.step();
    Ok(())
}

/// Each item's rank by weight within its group.
fn ranks(presolved: &Presolved, run: &mut Run) -> Step<Vec<i64>> {
    let (mut ranks, mut ids) = (run.table(presolved.profits.len(), 0)?, Vec::new());
    for group in 0..presolved.group_count() {
        run.spend(4 * presolved.ids(group).len())?;
        ids.clear();
        run.grow(&mut ids, presolved.ids(group).len())?;
        ids.extend(presolved.ids(group).map(|id| id as usize));
        ids.sort_unstable_by_key(|&id| presolved.weights[id]);
        (0..).zip(&ids).for_each(|(rank, &id)| ranks[id] = rank);
    }
    Ok(ranks)
}
